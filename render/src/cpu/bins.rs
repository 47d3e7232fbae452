//! Which things reach into which tile.

use glam::{Mat4, Vec2};
use rayon::prelude::*;

use super::raster::TILE;
use crate::prepare::Bounds;

/// The least and the greatest corner of an area of pixels.
pub(super) type Area = [Vec2; 2];

pub(super) struct Bins {
    pub columns: usize,
    lists: Vec<Vec<u32>>,
}

impl Bins {
    /// Sorts `count` things by the area that each may cover. Every list keeps their order.
    pub fn new(size: [u32; 2], count: usize, area: impl Fn(usize) -> Option<Area> + Sync) -> Self {
        let [columns, rows] = size.map(|side| (side as usize).div_ceil(TILE));
        let last = Vec2::from(size.map(|side| side as f32 - 0.5));
        let tiles_of = |index| {
            let [low, high] = area(index)
                .filter(|[low, high]| low.cmple(last).all() && high.cmpge(Vec2::ZERO).all())?;
            Some(
                [low.max(Vec2::ZERO), high.min(last)]
                    .map(|corner| (corner / TILE as f32).as_u16vec2()),
            )
        };
        let ranges: Vec<_> = (0..count).into_par_iter().with_min_len(1024).map(tiles_of).collect();
        let mut lists = vec![Vec::new(); columns * rows];
        for (index, range) in (0..).zip(ranges) {
            let Some([low, high]) = range else { continue };
            for row in low.y..=high.y {
                for column in low.x..=high.x {
                    lists[usize::from(row) * columns + usize::from(column)].push(index);
                }
            }
        }
        Self { columns, lists }
    }

    pub fn list(&self, column: usize, row: usize) -> &[u32] {
        &self.lists[row * self.columns + column]
    }
}

/// The pixels that a box may cover: all of them if it reaches behind the camera.
#[inline]
pub(super) fn area_of(bounds: &Bounds, pixel_from_box: &Mat4, near: f32) -> Option<Area> {
    let (mut low, mut high, mut behind) = (Vec2::MAX, Vec2::MIN, 0);
    for corner in bounds.corners() {
        let projected = *pixel_from_box * corner.extend(1.0);
        let pixel = Vec2::new(projected.x, projected.y) / projected.w;
        (low, high) = (low.min(pixel), high.max(pixel));
        behind += usize::from(projected.w < near);
    }
    match behind {
        0 => Some([low, high]),
        8 => None,
        _ => Some([Vec2::MIN, Vec2::MAX]),
    }
}
