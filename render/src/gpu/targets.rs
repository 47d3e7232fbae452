//! The textures that a frame is drawn into.

use glam::UVec2;
use wgpu::{TextureFormat, TextureUsages, TextureView};

use super::pipelines::{DEPTH_FORMAT, LIGHT_FORMAT, PICTURE_FORMAT, SOLID_FORMAT};
use crate::frame::{ATLAS, Frame};

/// The sizes of the targets. A layer that the scene does not use is one pixel.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Sizes {
    pub tile: [u32; 2],
    pub samples: u32,
    shadow: [u32; 2],
    fog: [u32; 2],
    glow: [u32; 2],
}

impl Sizes {
    pub fn new(frame: &Frame<'_>, tile: [u32; 2]) -> Self {
        Self {
            tile,
            samples: if frame.scene.antialias && frame.prepared.solids.is_valid() { 4 } else { 1 },
            shadow: [frame.shadow.as_ref().map_or(1, |shadow| shadow.side); 2],
            fog: frame.fog.map_or([1; 2], |grid| grid.size.into()),
            glow: if frame.scene.sprites().is_empty() { [1; 2] } else { tile },
        }
    }
}

#[derive(Debug)]
pub(super) struct Targets {
    pub sizes: Sizes,
    pub shadow: TextureView,
    pub slabs: TextureView,
    pub fog: TextureView,
    pub glow: TextureView,
    pub depth: TextureView,
    /// Resolved into `solid`.
    pub multisampled: Option<TextureView>,
    pub solid: TextureView,
    pub picture: TextureView,
}

impl Targets {
    pub fn new(device: &wgpu::Device, sizes: Sizes) -> Self {
        let target =
            |label, [width, height]: [u32; 2], format: TextureFormat, sample_count, usage| {
                let texture = device.create_texture(&wgpu::TextureDescriptor {
                    label: Some(label),
                    size: wgpu::Extent3d { width, height, depth_or_array_layers: 1 },
                    mip_level_count: 1,
                    sample_count,
                    dimension: wgpu::TextureDimension::D2,
                    format,
                    usage: TextureUsages::RENDER_ATTACHMENT | usage,
                    view_formats: &[],
                });
                texture.create_view(&Default::default())
            };
        let (sampled, unread) = (TextureUsages::TEXTURE_BINDING, TextureUsages::empty());
        let Sizes { tile, samples, .. } = sizes;
        Self {
            sizes,
            shadow: target("shadow map", sizes.shadow, DEPTH_FORMAT, 1, sampled),
            slabs: target(
                "slabs",
                (ATLAS * UVec2::from(sizes.fog)).into(),
                LIGHT_FORMAT,
                1,
                sampled,
            ),
            fog: target("fog", sizes.fog, LIGHT_FORMAT, 1, sampled),
            glow: target("glow", sizes.glow, LIGHT_FORMAT, 1, sampled),
            depth: target("depth", tile, DEPTH_FORMAT, samples, unread),
            multisampled: (samples > 1)
                .then(|| target("samples", tile, SOLID_FORMAT, samples, unread)),
            solid: target("solids", tile, SOLID_FORMAT, 1, sampled),
            picture: target("picture", tile, PICTURE_FORMAT, 1, sampled | TextureUsages::COPY_SRC),
        }
    }
}
