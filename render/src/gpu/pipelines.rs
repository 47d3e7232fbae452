//! Render pipelines, each built when it is first needed.

use std::collections::HashMap;

use wgpu::{ColorWrites, CompareFunction, TextureFormat, VertexFormat};

use crate::bake::{Attribute, Program, wgsl};

pub(super) const SOLID_FORMAT: TextureFormat = TextureFormat::Rgba8UnormSrgb;
pub(super) const LIGHT_FORMAT: TextureFormat = TextureFormat::Rgba16Float;
pub(super) const DEPTH_FORMAT: TextureFormat = TextureFormat::Depth32Float;
pub(super) const PICTURE_FORMAT: TextureFormat = TextureFormat::Rgba8Unorm;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Variant {
    pub program: Program,
    pub samples: u32,
    pub culls: bool,
}

#[derive(Debug)]
pub(super) struct Pipelines {
    module: wgpu::ShaderModule,
    built: HashMap<Variant, wgpu::RenderPipeline>,
}

impl Pipelines {
    pub fn new(device: &wgpu::Device) -> Self {
        let source = wgpu::ShaderSource::Wgsl(wgsl().into());
        let module = device
            .create_shader_module(wgpu::ShaderModuleDescriptor { label: Some("sylva"), source });
        Self { module, built: HashMap::new() }
    }

    pub fn get(&mut self, device: &wgpu::Device, variant: Variant) -> &wgpu::RenderPipeline {
        self.built.entry(variant).or_insert_with(|| build(device, &self.module, variant))
    }
}

fn build(
    device: &wgpu::Device,
    module: &wgpu::ShaderModule,
    variant: Variant,
) -> wgpu::RenderPipeline {
    let Variant { program, samples, culls } = variant;
    let attributes = attributes(program);
    let buffers: Vec<_> = (program.streams().iter().zip(&attributes))
        .map(|(stream, attributes)| {
            Some(wgpu::VertexBufferLayout {
                array_stride: attributes.iter().map(|attribute| attribute.format.size()).sum(),
                step_mode: if stream.per_instance {
                    wgpu::VertexStepMode::Instance
                } else {
                    wgpu::VertexStepMode::Vertex
                },
                attributes,
            })
        })
        .collect();
    let [vertex, fragment] = program.entry_points();
    let targets: Vec<_> = color_target(program).into_iter().map(Some).collect();
    let shades = !targets.is_empty() || program == Program::CutoutShadow;
    device.create_render_pipeline(&wgpu::RenderPipelineDescriptor {
        label: Some(vertex),
        layout: None,
        vertex: wgpu::VertexState {
            module,
            entry_point: Some(vertex),
            compilation_options: Default::default(),
            buffers: &buffers,
        },
        primitive: wgpu::PrimitiveState {
            cull_mode: culls.then_some(wgpu::Face::Back),
            ..Default::default()
        },
        depth_stencil: depth_test(program),
        multisample: wgpu::MultisampleState { count: samples, ..Default::default() },
        fragment: shades.then(|| wgpu::FragmentState {
            module,
            entry_point: Some(fragment),
            compilation_options: Default::default(),
            targets: &targets,
        }),
        multiview_mask: None,
        cache: None,
    })
}

/// The attributes of each of a program's vertex buffers.
fn attributes(program: Program) -> Vec<Vec<wgpu::VertexAttribute>> {
    let mut locations = 0..;
    let mut lay_out = |attributes: &[Attribute]| {
        let mut end = 0;
        let place = |(&attribute, shader_location)| {
            let format = vertex_format(attribute);
            end += format.size();
            wgpu::VertexAttribute { format, offset: end - format.size(), shader_location }
        };
        attributes.iter().zip(&mut locations).map(place).collect()
    };
    program.streams().iter().map(|stream| lay_out(stream.attributes)).collect()
}

fn vertex_format(attribute: Attribute) -> VertexFormat {
    match attribute {
        Attribute::Float1 => VertexFormat::Float32,
        Attribute::Float2 => VertexFormat::Float32x2,
        Attribute::Float3 => VertexFormat::Float32x3,
        Attribute::Float4 => VertexFormat::Float32x4,
        Attribute::Uint2 => VertexFormat::Uint32x2,
        Attribute::Unorm4 => VertexFormat::Unorm8x4,
        Attribute::Snorm4 => VertexFormat::Snorm8x4,
    }
}

fn color_target(program: Program) -> Option<wgpu::ColorTargetState> {
    let add = wgpu::BlendComponent {
        dst_factor: wgpu::BlendFactor::One,
        ..wgpu::BlendComponent::REPLACE
    };
    let (format, blend) = match program {
        Program::MeshShadow | Program::CutoutShadow | Program::CuboidShadow => return None,
        Program::Fog | Program::Sprite => {
            (LIGHT_FORMAT, Some(wgpu::BlendState { color: add, alpha: add }))
        }
        Program::Veil => (LIGHT_FORMAT, None),
        Program::Line => (SOLID_FORMAT, Some(wgpu::BlendState::PREMULTIPLIED_ALPHA_BLENDING)),
        Program::Finish => (PICTURE_FORMAT, None),
        _ => (SOLID_FORMAT, None),
    };
    // A line leaves the depth in fog that the solid behind it has noted in alpha.
    let write_mask = if program == Program::Line { ColorWrites::COLOR } else { ColorWrites::ALL };
    Some(wgpu::ColorTargetState { format, blend, write_mask })
}

fn depth_test(program: Program) -> Option<wgpu::DepthStencilState> {
    let (writes, compare) = match program {
        Program::Fog | Program::Veil | Program::Sprite | Program::Finish => return None,
        Program::Sea | Program::Line => (false, CompareFunction::GreaterEqual),
        _ => (true, CompareFunction::Greater),
    };
    Some(wgpu::DepthStencilState {
        format: DEPTH_FORMAT,
        depth_write_enabled: Some(writes),
        depth_compare: Some(compare),
        stencil: Default::default(),
        bias: Default::default(),
    })
}
