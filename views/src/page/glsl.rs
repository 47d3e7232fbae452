//! The renderer's WGSL shaders, translated for WebGL2.

use naga::back::glsl::{Options, PipelineOptions, Version, Writer, WriterFlags};
use naga::compact::{KeepUnused, compact};
use naga::valid::{Capabilities, ValidationFlags, Validator};
use serde_json::{Map, Value, json};
use sylva_render::Shaders;

use crate::Error;

/// The renderer's programs with GLSL in place of their entry points: `Shaders` in `player/content.js`.
pub(super) fn translate() -> Result<Value, Error> {
    let Shaders { wgsl, mut programs, square_indices } = Shaders::default();
    let module = naga::front::wgsl::parse_str(&wgsl).map_err(Error::data)?;
    for program in &mut programs {
        // Textures keep wgpu's order of rows, top first. The canvas alone has OpenGL's.
        let flags = if program["name"] == "finish" {
            WriterFlags::empty()
        } else {
            WriterFlags::ADJUST_COORDINATE_SPACE
        };
        let mut textures = Map::new();
        for stage in ["vertex", "fragment"] {
            let entry_point = program[stage].as_str().unwrap_or_default();
            program[stage] =
                translate_stage(module.clone(), entry_point, flags, &mut textures)?.into();
        }
        program["textures"] = textures.into();
    }
    Ok(json!({ "programs": programs, "squareIndices": square_indices }))
}

/// Also notes the GLSL name of each texture under its WGSL name.
fn translate_stage(
    mut module: naga::Module,
    entry_point: &str,
    writer_flags: WriterFlags,
    textures: &mut Map<String, Value>,
) -> Result<String, Error> {
    module.entry_points.retain(|entry| entry.name == entry_point);
    compact(&mut module, KeepUnused::No);
    let shader_stage = module
        .entry_points
        .first()
        .ok_or_else(|| Error::data(format!("no shader is called {entry_point}")))?
        .stage;
    let info = Validator::new(ValidationFlags::all(), Capabilities::default())
        .validate(&module)
        .map_err(Error::data)?;
    let options = Options {
        version: Version::Embedded { version: 300, is_webgl: true },
        writer_flags,
        ..Options::default()
    };
    let pipeline =
        PipelineOptions { shader_stage, entry_point: entry_point.into(), multiview: None };
    let mut source = String::new();
    let reflection =
        Writer::new(&mut source, &module, &info, &options, &pipeline, Default::default())
            .and_then(|mut writer| writer.write())
            .map_err(Error::data)?;
    for (name, mapping) in reflection.texture_mapping {
        textures.extend(
            module.global_variables[mapping.texture].name.clone().map(|own| (own, name.into())),
        );
    }
    textures.sort_keys();
    Ok(source)
}
