//! A scene's buffers and textures on the device.

use bytemuck::{Pod, cast_slice};
use wgpu::util::DeviceExt;
use wgpu::{BufferUsages, TextureDimension};

use super::pipelines::SOLID_FORMAT;
use crate::bake::{cuboid_record, fog_record, line_record, sprite_record};
use crate::frame::Frame;
use crate::prepare::{PackedMesh, Texture};
use crate::{Color, Highlight, RenderError, Wrap};

#[derive(Clone, Debug)]
pub(super) struct Device {
    pub device: wgpu::Device,
    pub queue: wgpu::Queue,
}

impl Device {
    pub fn buffer<T: Pod>(
        &self,
        usage: BufferUsages,
        records: &[T],
    ) -> Result<wgpu::Buffer, RenderError> {
        let (contents, limit): (&[u8], _) =
            (cast_slice(records), self.device.limits().max_buffer_size);
        if contents.len() as u64 > limit {
            return Err(RenderError::Gpu(format!(
                "the scene needs a buffer of {} bytes, and the limit is {limit}",
                contents.len()
            )));
        }
        Ok(self.device.create_buffer_init(&wgpu::util::BufferInitDescriptor {
            label: Some("scene data"),
            contents,
            usage,
        }))
    }

    pub fn vertices<T: Pod>(
        &self,
        records: impl Iterator<Item = T>,
    ) -> Result<wgpu::Buffer, RenderError> {
        self.buffer(BufferUsages::VERTEX, &records.collect::<Vec<T>>())
    }

    pub fn texture(
        &self,
        dimension: TextureDimension,
        [width, height, depth]: [u32; 3],
        texels: &[Color],
    ) -> wgpu::TextureView {
        let descriptor = wgpu::TextureDescriptor {
            label: Some("scene texture"),
            size: wgpu::Extent3d { width, height, depth_or_array_layers: depth },
            mip_level_count: 1,
            sample_count: 1,
            dimension,
            format: SOLID_FORMAT,
            usage: wgpu::TextureUsages::TEXTURE_BINDING,
            view_formats: &[],
        };
        let texture = self.device.create_texture_with_data(
            &self.queue,
            &descriptor,
            Default::default(),
            cast_slice(texels),
        );
        texture.create_view(&Default::default())
    }

    pub fn sampler(
        &self,
        wrap: [Wrap; 2],
        compare: Option<wgpu::CompareFunction>,
    ) -> wgpu::Sampler {
        let [address_mode_u, address_mode_v] = wrap.map(|wrap| match wrap {
            Wrap::Repeat => wgpu::AddressMode::Repeat,
            Wrap::Clamp => wgpu::AddressMode::ClampToEdge,
            Wrap::Mirror => wgpu::AddressMode::MirrorRepeat,
        });
        self.device.create_sampler(&wgpu::SamplerDescriptor {
            address_mode_u,
            address_mode_v,
            mag_filter: wgpu::FilterMode::Linear,
            min_filter: wgpu::FilterMode::Linear,
            compare,
            ..Default::default()
        })
    }
}

#[derive(Debug)]
pub(super) struct MeshBuffers {
    pub vertices: wgpu::Buffer,
    pub indices: wgpu::Buffer,
    pub texture: Option<wgpu::TextureView>,
}

impl MeshBuffers {
    fn new(device: &Device, mesh: &PackedMesh) -> Result<Self, RenderError> {
        let texture = match &mesh.texture {
            Some(Texture { image, .. }) => Some(device.texture(
                TextureDimension::D2,
                [image.width(), image.height(), 1],
                image.pixels(),
            )),
            None => mesh
                .is_ground
                .then(|| device.texture(TextureDimension::D2, [1; 3], &[Color::WHITE])),
        };
        Ok(Self {
            vertices: device.buffer(BufferUsages::VERTEX, &mesh.vertices)?,
            indices: device.buffer(BufferUsages::INDEX, &mesh.triangles)?,
            texture,
        })
    }
}

/// What stays the same in all frames.
#[derive(Debug)]
pub(super) struct Uploaded {
    pub stamp: u64,
    pub meshes: Vec<MeshBuffers>,
    pub cuboids: wgpu::Buffer,
    pub sprites: wgpu::Buffer,
    pub fogs: wgpu::Buffer,
    pub voxels: Vec<wgpu::TextureView>,
    pub emphasis: Emphasis,
}

impl Uploaded {
    pub fn new(device: &Device, frame: &Frame<'_>) -> Result<Self, RenderError> {
        let Frame { scene, prepared, .. } = frame;
        Ok(Self {
            stamp: prepared.stamp,
            meshes: prepared
                .meshes
                .iter()
                .map(|mesh| MeshBuffers::new(device, mesh))
                .collect::<Result<_, _>>()?,
            cuboids: device.vertices(scene.cuboids().iter().map(cuboid_record))?,
            sprites: device.vertices(scene.sprites().iter().map(sprite_record))?,
            fogs: device.vertices(prepared.fogs.iter().map(fog_record))?,
            voxels: (prepared.fogs.iter())
                .map(|fog| {
                    device.texture(TextureDimension::D3, fog.resolution.into(), &fog.texels())
                })
                .collect(),
            emphasis: Emphasis::new(device, frame)?,
        })
    }
}

/// What changes with the highlight: a flag that dims each thing, and the lines that show.
#[derive(Debug)]
pub(super) struct Emphasis {
    pub highlight: Option<Highlight>,
    pub cuboids: wgpu::Buffer,
    pub sprites: wgpu::Buffer,
    pub fogs: wgpu::Buffer,
    pub lines: wgpu::Buffer,
    pub line_count: usize,
}

impl Emphasis {
    pub fn new(device: &Device, frame: &Frame<'_>) -> Result<Self, RenderError> {
        let flag = |id| f32::from(frame.shot.dims(id));
        Ok(Self {
            highlight: frame.shot.highlight.clone(),
            cuboids: device
                .vertices(frame.scene.cuboids().iter().map(|cuboid| flag(cuboid.known_id())))?,
            sprites: device.vertices(frame.scene.sprites().iter().map(|sprite| flag(sprite.id)))?,
            fogs: device.vertices(frame.prepared.fogs.iter().map(|fog| flag(fog.id)))?,
            lines: device.vertices(frame.lines().map(line_record))?,
            line_count: frame.lines().count(),
        })
    }
}
