//! Radial trees with labels that lead outward, each turned flat and packed with its labels.

use std::f32::consts::PI;

use glam::Vec2;
use sylva_layouts::{Error, Graph, RadialTree};
use sylva_render::Rect;

use super::placement::{
    Caption, Form, LABEL_SIZE, Placement, Planner, bounds, centers, forest, leaves, roots,
};

impl Planner<'_> {
    pub fn radial(&self, options: RadialTree) -> Result<Placement, Error> {
        let parents = self.parents()?;
        let (roots, is_leaf) = (roots(&parents), leaves(&parents));
        let mut slots = self.bare_slots(Caption::Beside);
        // Lanes would put nodes where the labels go.
        let options = options
            .with_gaps(2.0, 30.0)
            .with_lanes(self.labels.iter().all(|&length| length == 0.0));
        let layout = self
            .packing(0.0)
            .layout_components(&forest(&slots, &parents)?, |tree| options.layout(tree));
        let absolute = centers(&layout);
        let mut offsets: Vec<Vec2> =
            (0..slots.len()).map(|node| absolute[node] - absolute[roots[node]]).collect();
        let is_along = |node: usize| is_leaf[node] && self.labels[node] > 0.0;
        let extents = |turn: Vec2| {
            let mut extents = vec![Rect::new([0.0; 2], [0.0; 2]); slots.len()];
            for (node, slot) in slots.iter().enumerate() {
                let extent = &mut extents[roots[node]];
                *extent = extent.union(radial_extent(
                    turn.rotate(offsets[node]),
                    slot.size,
                    self.labels[node],
                    is_along(node),
                ));
            }
            extents
        };
        // Each tree is turned to be as flat as it can, which suits the frame and levels most labels.
        let upright = Vec2::NEG_Y;
        let mut best: Vec<(Rect, Vec2)> =
            extents(upright).into_iter().map(|extent| (extent, upright)).collect();
        for turn in
            (1..12_u8).map(|step| Vec2::from_angle(f32::from(step) * PI / 12.0).rotate(upright))
        {
            let flatter = best
                .iter_mut()
                .zip(extents(turn))
                .filter(|(best, new)| new.height() < best.0.height() - 1.0);
            flatter.for_each(|(best, new)| *best = (new, turn));
        }
        for (node, slot) in slots.iter_mut().enumerate() {
            offsets[node] = best[roots[node]].1.rotate(offsets[node]);
            if is_along(node) {
                slot.caption = Caption::Along(offsets[node].normalize_or(Vec2::X).to_angle());
            }
        }
        let extents: Vec<Rect> = best.into_iter().map(|(extent, _)| extent).collect();
        let (origins, bounds) = self.pack_trees(&extents, &roots)?;
        let centers =
            offsets.iter().zip(&roots).map(|(offset, &root)| origins[root] + offset).collect();
        Ok(Placement {
            form: Form::Radial,
            slots,
            centers,
            parents,
            roots,
            bounds,
            forces: None,
            routing: None,
            grid: None,
        })
    }

    /// From each root's extent around itself, where each root goes, and the bounds of all.
    fn pack_trees(&self, extents: &[Rect], roots: &[usize]) -> Result<(Vec<Vec2>, Rect), Error> {
        let trees: Vec<usize> = (0..roots.len()).filter(|&node| roots[node] == node).collect();
        let sizes: Vec<_> = trees.iter().map(|&root| extents[root].size().map(f64::from)).collect();
        let packed = self.packing(10.0).layout(&Graph::new(&sizes, &[])?);
        let mut origins = vec![Vec2::ZERO; roots.len()];
        for (&root, center) in trees.iter().zip(centers(&packed)) {
            origins[root] = center - Vec2::from(extents[root].center());
        }
        Ok((origins, bounds(&packed)))
    }
}

/// Around a mark at `offset` from its root and its label, which leads outward or stands beside it.
fn radial_extent(offset: Vec2, mark: Vec2, label: f32, is_along: bool) -> Rect {
    let tip = offset + offset.normalize_or(Vec2::X) * (mark.length() / 2.0 + label);
    let (center, size) = if is_along {
        (tip, [LABEL_SIZE; 2])
    } else {
        (offset, [label, mark.y + 3.0 * LABEL_SIZE])
    };
    Rect::from_center(center.into(), size).union(Rect::from_center(offset.into(), mark.into()))
}
