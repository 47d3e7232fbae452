//! One view under one spec, as the player takes it: `Variant` in `player/content.js`.

use std::collections::BTreeSet;

use serde_json::{Value, json};
use sylva_render::{AnimationWriter, Backend, Baker, Camera, Drawing, Renderer, Scene, Shot};

use super::labels;
use crate::{Error, Frame, Preset, View};

/// The widths, for a height of 1, at which the camera is fitted. The player takes the nearest.
const ASPECTS: [f32; 6] = [0.6, 0.8, 1.0, 1.25, 1.6, 2.1];
const WIDE: [f32; 2] = [1100.0, 850.0];
const TALL: [f32; 2] = [420.0, 520.0];
/// A drawing with more marks is not laid out a second time for phones.
const MOST_MARKS_TWICE: usize = 1000;
pub(super) const UNNAMED: &str = "overview";
const STILL: [u32; 2] = [720, 500];

/// Only the `main` variant of a view has a still and every step of a series, which keeps the page small.
pub(super) fn describe(view: &View, main: bool, baker: &mut Baker) -> Result<Value, Error> {
    let (chrome, picture) = (view.chrome(), view.picture(&bare(WIDE)));
    let theme = chrome.theme();
    let mut picks = BTreeSet::new();
    let mut variant = json!({
        "name": name(view),
        "subtitle": chrome.subtitle(),
        "legend": chrome.legend_blocks().iter().map(Drawing::to_svg).collect::<Value>(),
        "colors": {
            "background": picture.scene.as_ref().map_or(theme.background, |(scene, _)| scene.background).to_string(),
            "panel": theme.panel.to_string(),
            "text": theme.text.to_string(),
            "halo": theme.halo.to_string(),
        },
    });
    if picture.scene.is_some() {
        variant["spatial"] = spatial(view, main, &mut picks, baker)?;
    } else {
        let tall =
            (picture.drawing.len() <= MOST_MARKS_TWICE).then(|| view.picture(&bare(TALL)).drawing);
        let drawings = [Some(picture.drawing), tall];
        picks.extend(
            drawings.iter().flatten().flat_map(|drawing| drawing.ids().map(|(pick, _)| pick)),
        );
        variant["drawings"] = drawings.iter().flatten().map(Drawing::to_svg).collect();
    }
    variant["groups"] = groups(view, &picks, baker);
    Ok(variant)
}

pub(super) fn bare(size: [f32; 2]) -> Frame {
    Frame::new(size).with_chrome(false)
}

/// The spec's preset, or else one that would change nothing.
pub(super) fn name(view: &View) -> &str {
    let changes_nothing = |preset: &&Preset| {
        preset.encodings.is_empty()
            && preset.options.iter().all(|&(name, value)| view.option(name) == Some(value))
    };
    let plain = view.spec().view().description().presets().iter().find(changes_nothing);
    view.spec().preset().or(plain.map(|preset| preset.name)).unwrap_or(UNNAMED)
}

fn spatial(
    view: &View,
    main: bool,
    picks: &mut BTreeSet<u32>,
    baker: &mut Baker,
) -> Result<Value, Error> {
    let revisions = view.dataset().revisions();
    let count = revisions.len().saturating_sub(1).max(1);
    let first = if main { 0 } else { count - 1 };
    let mut steps = Vec::new();
    for step in first..count {
        let frame = bare(WIDE).with_time((step as f32 + 0.999) / count as f32);
        let Some((scene, _)) = view.picture(&frame).scene else { continue };
        picks.extend(ids(&scene));
        let labels = labels::anchored(view, frame.time);
        picks.extend(labels.iter().map(|label| label.pick));
        steps.push(json!({ "scene": baker.bake(&scene), "labels": labels }));
    }
    let water_at = |frame: Frame| {
        view.picture(&frame).scene.and_then(|(_, Shot { water_level, .. })| water_level)
    };
    let water = water_at(bare(WIDE)).zip(water_at(bare(WIDE).with_water_level(1.0)));
    let camera =
        |aspect: f32| Some((aspect, camera_numbers(view.camera(&bare([800.0 * aspect, 800.0]))?)));
    Ok(json!({
        "steps": steps,
        "revisions": revisions.iter().skip(first).map(|revision| revision.name.as_str()).collect::<Value>(),
        "duration": view.duration().map(|seconds| (seconds * (count - first) as f32 / count as f32).max(2.0)),
        "water": water.map(|(level, highest)| json!({ "share": level / highest, "highest": highest })),
        "cameras": ASPECTS.into_iter().filter_map(camera).collect::<Vec<_>>(),
        "still": if main { Some(baker.array(still(view)?)) } else { None },
    }))
}

fn camera_numbers(camera: Camera) -> [f32; 9] {
    let Camera {
        target: [x, y, z], yaw, pitch, distance, field_of_view, shift: [right, down], ..
    } = camera;
    [x, y, z, yaw, pitch, distance, field_of_view, right, down]
}

fn ids(scene: &Scene) -> impl Iterator<Item = u32> {
    let instances = scene
        .batches()
        .iter()
        .flat_map(|batch| &batch.instances)
        .filter_map(|instance| instance.id);
    instances
        .chain(scene.cuboids().iter().map(|cuboid| cuboid.id))
        .chain(scene.sprites().iter().filter_map(|sprite| sprite.id))
        .chain(scene.volumes().iter().filter_map(|volume| volume.id))
}

/// The pick ids that stand for something other than the item of that number.
fn groups(view: &View, picks: &BTreeSet<u32>, baker: &mut Baker) -> Value {
    let others = picks.range(view.dataset().len() as u32..u32::MAX);
    let targets: Vec<_> = others.filter_map(|&pick| Some((pick, view.target(pick)?))).collect();
    json!({
        "picks": baker.array(targets.iter().map(|(pick, _)| *pick)),
        "labels": targets.iter().map(|(_, target)| target.label.as_str()).collect::<Value>(),
        "members": super::content::lists(baker, targets.iter().map(|(_, target)| target.items.iter().map(|item| item.index() as u32))),
    })
}

/// A GIF for browsers without WebGL. The CPU draws it, so that the page is the same on every machine.
fn still(view: &View) -> Result<Vec<u8>, Error> {
    let image = view
        .picture(&bare(STILL.map(|side| side as f32)))
        .to_image(&mut Renderer::new(Backend::Cpu)?, 1.0)?;
    let mut bytes = Vec::new();
    let mut writer = AnimationWriter::gif(&mut bytes, STILL, 1.0).map_err(Error::data)?;
    writer.push(&image).map_err(Error::data)?;
    writer.finish().map_err(Error::data)?;
    Ok(bytes)
}
