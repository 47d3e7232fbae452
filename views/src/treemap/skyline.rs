//! The greatest height that each part of the map ever has. Camera and labels go by it, so they hold
//! still while the blocks move.

use glam::Vec3;
use sylva_dataset::Selection;
use sylva_layouts::Rect;

use super::folders::State;
use super::look::{Scales, footprint, level};
use super::plan::Plan;
use crate::context::Context;

const CELLS: usize = 192;
/// The camera is fitted to one point for each square of this many cells a side.
const OUTLINE_STRIDE: usize = 8;
/// The margin around items that the camera aims at.
const SURROUNDINGS: f64 = 0.04;

pub(super) struct Skyline {
    size: [f32; 2],
    /// Row by row, from the far side.
    tops: Vec<f32>,
    highest: f32,
}

impl Skyline {
    pub fn new(plan: &Plan, scales: &Scales, context: &Context) -> Self {
        let mut tops = vec![0.0_f32; CELLS * CELLS];
        let cell = |place: f64, axis: usize| cell_at(place as f32, plan.size[axis]);
        for (rect, top) in roofs(plan, scales, context, &context.shown) {
            for row in cell(rect.y, 1)..=cell(rect.bottom(), 1) {
                let under = &mut tops[row * CELLS..][cell(rect.x, 0)..=cell(rect.right(), 0)];
                under.iter_mut().for_each(|known| *known = known.max(top));
            }
        }
        Self { size: plan.size, highest: tops.iter().copied().fold(0.0, f32::max), tops }
    }

    /// Points that a camera must see to see everything.
    pub fn outline(&self) -> Vec<[f32; 3]> {
        let [width, depth] = self.size;
        let squares = CELLS / OUTLINE_STRIDE;
        let mut points = vec![[0.0; 3]; squares * squares];
        for (index, &top) in self.tops.iter().enumerate() {
            let [column, row] = [index % CELLS, index / CELLS];
            let point = &mut points[row / OUTLINE_STRIDE * squares + column / OUTLINE_STRIDE];
            if top > point[1] {
                *point =
                    [width * column as f32 / CELLS as f32, top, depth * row as f32 / CELLS as f32];
            }
        }
        let corners = [[0.0, 0.0], [width, 0.0], [0.0, depth], [width, depth]];
        points.extend(corners.map(|[x, z]| [x, -2.0 * level(1), z]));
        points
    }

    pub fn top_at(&self, [x, z]: [f32; 2]) -> f32 {
        self.tops[cell_at(z, self.size[1]) * CELLS + cell_at(x, self.size[0])]
    }

    /// Whether a block ever stands between a point and the eye.
    pub fn hides(&self, point: [f32; 3], eye: [f32; 3]) -> bool {
        let stride =
            (Vec3::from(eye) - Vec3::from(point)).normalize_or_zero() * (1.5 / CELLS as f32);
        // The first stride is left out, as the point's own cell may hold the edge of a block.
        let ray = (2..2 * CELLS).map(|step| Vec3::from(point) + stride * step as f32);
        let is_over_map =
            |at: &Vec3| (0.0..self.size[0]).contains(&at.x) && (0.0..self.size[1]).contains(&at.z);
        ray.take_while(|at| at.y < self.highest && is_over_map(at))
            .any(|at| at.y < self.top_at([at.x, at.z]))
    }
}

/// The corners of a box around some items and a little of their neighborhood; none if none is shown.
pub(super) fn surroundings(
    plan: &Plan,
    scales: &Scales,
    context: &Context,
    items: &Selection,
) -> Vec<[f32; 3]> {
    let all = roofs(plan, scales, context, items).reduce(|a, b| (a.0.union(&b.0), a.1.max(b.1)));
    let Some((rect, top)) = all else { return Vec::new() };
    let [x0, z0, x1, z1] = footprint(rect.expanded(SURROUNDINGS));
    let corners = [[x0, z0], [x1, z0], [x0, z1], [x1, z1]];
    corners.into_iter().flat_map(|[x, z]| [[x, 0.0, z], [x, top, z]]).collect()
}

/// The lot of each item in each state, and the y of its roof.
fn roofs<'a>(
    plan: &'a Plan,
    scales: &'a Scales,
    context: &'a Context,
    items: &'a Selection,
) -> impl Iterator<Item = (Rect, f32)> {
    (0..State::count(&context.dataset)).flat_map(move |state| {
        let table = State::of(&context.dataset, state).table;
        items.iter().filter_map(move |item| {
            let leaf = plan.folders.leaf(state, item)?;
            let base = level(plan.folders.depths[plan.folders.parent(leaf)] + 1);
            Some((plan.tiling.rects()[leaf], base + scales.height_of(table, item)))
        })
    })
}

fn cell_at(place: f32, side: f32) -> usize {
    ((place / side * CELLS as f32) as usize).min(CELLS - 1)
}
