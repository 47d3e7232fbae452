//! Volumes, marched in a small picture that is then enlarged.

use glam::{Mat4, UVec2, Vec2, Vec3A, Vec4};
use rayon::prelude::*;

use super::bins::area_of;
use crate::frame::Frame;

pub(super) struct FogLayer {
    /// Color times optical depth, and optical depth, summed over all volumes.
    sums: Vec<Vec4>,
    size: UVec2,
    /// The layer's size over the picture's.
    scale: Vec2,
}

impl FogLayer {
    pub fn new(frame: &Frame<'_>, pixel_from_world: &Mat4) -> Self {
        let size = UVec2::from(frame.fog_size());
        let scale = size.as_vec2() / frame.lens.size;
        let fogs: Vec<_> = (frame.prepared.fogs.iter())
            .filter_map(|fog| Some((fog, area_of(&fog.bounds, pixel_from_world, 1e-9)?)))
            .map(|(fog, area)| {
                (fog, area.map(|corner| (corner * scale + 0.5).as_uvec2().min(size)))
            })
            .collect();
        let mut sums = vec![Vec4::ZERO; size.element_product() as usize];
        sums.par_chunks_mut(size.x as usize).zip(0..size.y).for_each(|(row, y)| {
            for (fog, [low, high]) in
                fogs.iter().filter(|(_, [low, high])| (low.y..high.y).contains(&y))
            {
                let strength = frame.fog_strength(fog);
                for x in low.x..high.x {
                    let ray = frame.lens.through((UVec2::new(x, y).as_vec2() + 0.5) / scale);
                    row[x as usize] += fog.march(frame.lens.eye, ray.normalize()) * strength;
                }
            }
        });
        Self { sums, size, scale }
    }

    /// A color as it shows through the fog at a pixel.
    #[inline]
    pub fn veil(&self, color: Vec3A, pixel: Vec2) -> Vec3A {
        let last = self.size - 1;
        let place = (pixel * self.scale - 0.5).max(Vec2::ZERO).min(last.as_vec2());
        let low = place.as_uvec2();
        let (high, share) = ((low + 1).min(last), place - low.as_vec2());
        let at = |x: u32, y: u32| self.sums[(y * self.size.x + x) as usize];
        let row = |y: u32| at(low.x, y).lerp(at(high.x, y), share.x);
        let sum = row(low.y).lerp(row(high.y), share.y);
        if sum.w <= 1e-6 {
            return color;
        }
        (Vec3A::from_vec4(sum) / sum.w).lerp(color, (-sum.w).exp())
    }
}
