//! The shadow map.

use glam::{Mat4, Vec3, Vec3A};
use rayon::prelude::*;

use super::raster::{Samples, TILE, Tile};
use super::solids::Solids;
use crate::frame::ShadowView;

/// How far a surface is lifted, in texels, so that it does not shadow itself.
const LIFT: f32 = 2.0;

pub(super) struct ShadowMap<'a> {
    view: &'a ShadowView,
    /// One minus the depth, row by row.
    nearness: Vec<f32>,
}

impl<'a> ShadowMap<'a> {
    /// The four samples of a tile's pixel serve as four texels.
    pub fn new(view: &'a ShadowView, solids: &Solids<'_>) -> Self {
        let (side, half) = (view.side as usize, view.side / 2);
        let pixel_from_map = Mat4::from_translation(Vec3::Z)
            * Mat4::from_scale(Vec3::new(half as f32, half as f32, -1.0));
        let pixel_from_world = pixel_from_map * view.map_from_world;
        let bins = solids.bins([half; 2], &pixel_from_world, 0.0);
        let mut nearness = vec![0.0; side * side];
        nearness.par_chunks_mut(2 * TILE * side).enumerate().for_each(|(row, band)| {
            let mut tile = Tile::new(Samples::GRID, 0.0);
            for column in (0..bins.columns).filter(|&column| !bins.list(column, row).is_empty()) {
                tile.reset(column, row);
                solids.draw(bins.list(column, row), &pixel_from_world, &mut tile);
                for (index, samples) in tile.nearness.iter().enumerate() {
                    let at = 2 * (index / TILE * side + column * TILE + index % TILE);
                    band[at..at + 2].copy_from_slice(&[samples.x, samples.y]);
                    band[at + side..at + side + 2].copy_from_slice(&[samples.z, samples.w]);
                }
            }
        });
        Self { view, nearness }
    }

    /// The share of the sun that reaches a surface, filtered over three by three texels.
    #[inline]
    pub fn sunlight(&self, point: Vec3A, normal: Vec3A) -> f32 {
        let mapped =
            self.view.map_from_world.transform_point3a(point + normal * (self.view.texel * LIFT));
        let side = self.view.side as usize;
        let texel = mapped.truncate() * side as f32 - 1.0;
        if !(texel.min_element() >= 0.0 && texel.max_element() < (side - 2) as f32) {
            return 1.0;
        }
        let first = texel.as_ivec2();
        let share = texel - first.as_vec2();
        let lit_in = |row: usize| {
            let stored = &self.nearness[(first.y as usize + row) * side + first.x as usize..][..3];
            let lit = Vec3A::from_slice(stored).cmple(Vec3A::splat(1.0 - mapped.z));
            Vec3A::select(lit, Vec3A::new(1.0 - share.x, 1.0, share.x), Vec3A::ZERO)
        };
        (lit_in(0) * (1.0 - share.y) + lit_in(1) + lit_in(2) * share.y).element_sum() / 4.0
    }
}
