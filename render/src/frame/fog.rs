//! The grid in which a frame's fog is marched.
//!
//! The space that holds fog is cut into slabs that face the camera, each a small picture. Within a
//! slab, volumes add up as one gas. The slabs then cover each other from front to back, and whatever
//! lies among them is veiled by those before it.

use glam::{UVec2, Vec2};

use crate::camera::Lens;
use crate::prepare::Fog;

/// The columns and rows in which one texture holds the slabs' pictures.
pub(crate) const ATLAS: UVec2 = UVec2::new(4, 6);
pub(crate) const SLABS: usize = (ATLAS.x * ATLAS.y) as usize;
/// The longest side of a texture that every WebGL2 browser takes.
const LONGEST_ATLAS: u32 = 2048;
/// Fog has no sharp edges, so it is marched for a quarter of the pixels, within these bounds.
const PIXELS: [f32; 2] = [40_000.0, 150_000.0];

#[derive(Clone, Copy, Debug)]
pub(crate) struct FogGrid {
    /// The size of a slab's picture.
    pub size: UVec2,
    /// The depth at which the first slab starts.
    pub front: f32,
    pub thickness: f32,
}

impl FogGrid {
    /// `None` if no fog lies ahead of the camera.
    pub fn new(lens: &Lens, fogs: &[Fog]) -> Option<Self> {
        let depths = fogs.iter().map(|fog| {
            let middle = lens.view(fog.bounds.center()).z;
            let reach = lens.forward.abs().dot(fog.bounds.size()) / 2.0;
            [(middle - reach).max(0.0), middle + reach]
        });
        let [front, back] = depths
            .filter(|[front, back]| front < back)
            .reduce(|a, b| [a[0].min(b[0]), a[1].max(b[1])])?;
        let pixels = lens.size.element_product();
        let step = (pixels / (pixels / 4.0).clamp(PIXELS[0], PIXELS[1])).sqrt().max(1.0);
        let size = (lens.size / step).ceil().max(Vec2::ONE).as_uvec2();
        Some(Self { size, front, thickness: (back - front) / SLABS as f32 }.within(LONGEST_ATLAS))
    }

    /// The same grid for textures that have a longest side.
    pub fn within(self, longest: u32) -> Self {
        Self { size: self.size.min(longest / ATLAS), ..self }
    }

    /// How many slabs lie before a depth, with the fraction of the one that it is in.
    #[inline]
    pub fn slabs_before(&self, depth: f32) -> f32 {
        ((depth - self.front) / self.thickness).clamp(0.0, SLABS as f32)
    }
}
