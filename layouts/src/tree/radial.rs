//! A tidy tree, measured in angles and wrapped around its root.
//!
//! A ring with more nodes than fit side by side would push everything far out. Such a ring is
//! split into lanes instead, so that the radius grows with the square root of the number of nodes.

use std::f64::consts::{FRAC_PI_2, TAU};

use super::Forest;
use super::tidy::{self, Cell};
use crate::graph::{Lists, resolvable_gap, valid_length};
use crate::{Graph, Layout, Rect};

/// The share of the distance between two rings that extra lanes may take.
const LANE_SHARE: f64 = 0.5;
/// The share of a ring that its nodes can expect to fill, given the gaps between subtrees.
const RING_FILL: f64 = 0.7;

/// A tree in rings around its root, which is at the origin.
///
/// Children follow each other clockwise from the top. A graph that is no tree is laid out by its
/// [spanning forest](Graph::spanning_forest), and several roots share the first ring.
#[derive(Debug, Clone, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(default))]
pub struct RadialTree {
    reversed: bool,
    #[cfg_attr(feature = "serde", serde(deserialize_with = "crate::stored::length"))]
    sibling_gap: f64,
    #[cfg_attr(feature = "serde", serde(deserialize_with = "crate::stored::length"))]
    ring_gap: f64,
    lanes: bool,
}

impl Default for RadialTree {
    fn default() -> Self {
        Self { reversed: false, sibling_gap: 8.0, ring_gap: 32.0, lanes: true }
    }
}

impl RadialTree {
    /// The reversed radial tree: a node's ring tells its distance from its farthest leaf, not from
    /// the root, so all leaves are on the rim.
    pub fn reversed() -> Self {
        Self { reversed: true, ..Self::default() }
    }

    /// Sets the least room between any two nodes (8 by default), and the room added between rings
    /// (32). A gap that is negative or not a number counts as 0.
    #[must_use]
    pub fn with_gaps(self, sibling: f64, ring: f64) -> Self {
        Self { sibling_gap: valid_length(sibling), ring_gap: valid_length(ring), ..self }
    }

    /// Sets whether a crowded ring is split into lanes (the default), or grows until all fit.
    #[must_use]
    pub fn with_lanes(self, lanes: bool) -> Self {
        Self { lanes, ..self }
    }

    /// Places the nodes of `graph`.
    pub fn layout(&self, graph: &Graph) -> Layout {
        let rings = Rings::new(self, graph);
        let radii = rings.least_radii();
        let scale = rings.least_scale(&radii);
        let radii: Vec<f64> = radii.iter().map(|radius| radius * scale).collect();
        let mut rects = vec![Rect::default(); graph.sizes.len()];
        rings.place(&radii, |slot, center| {
            if let Some(node) = rings.forest.node(slot) {
                rects[node] = Rect::from_center(center, graph.sizes[node]);
            }
        });
        Layout::new(rects)
    }
}

/// The slots of a forest, sorted into rings. Ring 0 is the center.
struct Rings<'a> {
    options: &'a RadialTree,
    forest: Forest,
    /// The ring of each slot.
    ring: Vec<usize>,
    /// The diameter of the circle around each slot's node, gap included.
    diameter: Vec<f64>,
    /// For each ring, the largest diameter and the sum of all.
    largest: Vec<f64>,
    demand: Vec<f64>,
}

impl<'a> Rings<'a> {
    fn new(options: &'a RadialTree, graph: &Graph) -> Self {
        let forest = Forest::spanning(graph);
        let first_ring = usize::from(forest.children(0).len() > 1);
        let mut ring = vec![0; forest.len()];
        if options.reversed {
            let heights = forest.heights();
            for slot in 1..forest.len() {
                ring[slot] = heights[0] - 1 - heights[slot] + first_ring;
            }
        } else {
            for (depth, level) in forest.levels().enumerate() {
                ring[level].fill(depth + first_ring);
            }
        }
        let gap = resolvable_gap(options.sibling_gap, &graph.sizes);
        let diameter: Vec<f64> = (0..forest.len())
            .map(|slot| forest.node(slot).map(|node| graph.sizes[node]))
            .map(|size| size.map_or(0.0, |[width, height]| (width.hypot(height) + gap).max(1e-100)))
            .collect();
        let count = ring.iter().max().map_or(1, |last| last + 1);
        let (mut largest, mut demand) = (vec![0.0; count], vec![0.0; count]);
        for (&ring, &diameter) in ring.iter().zip(&diameter) {
            largest[ring] = diameter.max(largest[ring]);
            demand[ring] += diameter;
        }
        Self { options, forest, ring, diameter, largest, demand }
    }

    /// Radii that keep the rings apart, and give each about the room that it needs by itself.
    fn least_radii(&self) -> Vec<f64> {
        let count = self.largest.len();
        // Rings inside a crowded one spread out evenly, so that the root is not left alone.
        let mut even_step = vec![0.0_f64; count + 1];
        for ring in (1..count).rev() {
            let single = self.demand[ring] / TAU / ring as f64;
            let split = (single * self.largest[ring] / LANE_SHARE).sqrt();
            let step = if self.options.lanes { single.min(split) } else { single };
            even_step[ring] = step.max(even_step[ring + 1]);
        }
        let mut radii = vec![0.0; count];
        for ring in 1..count {
            let clear = (self.largest[ring - 1] + self.largest[ring]) / 2.0 + self.options.ring_gap;
            radii[ring] = radii[ring - 1] + clear.max(even_step[ring]);
        }
        radii
    }

    /// About the least factor by which `radii` must grow for the tree to fit into a full turn.
    fn least_scale(&self, radii: &[f64]) -> f64 {
        let turns = |scale: f64| {
            let span = tidy::span(&self.angles(&Vec::from_iter(radii.iter().map(|r| r * scale))));
            (span.end - span.start) / TAU
        };
        let (mut low, mut high) = (1.0, 1.0);
        while turns(high) > 1.0 {
            (low, high) = (high, high * 1.5);
        }
        while high > low * 1.03 {
            let middle = (low + high) / 2.0;
            *(if turns(middle) > 1.0 { &mut low } else { &mut high }) = middle;
        }
        high
    }

    fn lanes(&self, radii: &[f64], ring: usize) -> f64 {
        if ring == 0 || !self.options.lanes {
            return 1.0;
        }
        let wanted = (self.demand[ring] / (TAU * RING_FILL * radii[ring])).ceil();
        let room = LANE_SHARE * (radii[ring] - radii[ring - 1]);
        wanted.min((room / self.largest[ring]).floor()).max(1.0)
    }

    fn half_angle(&self, slot: usize, radius: f64) -> f64 {
        if self.ring[slot] == 0 {
            0.0
        } else {
            (self.diameter[slot] / 2.0 / radius).min(1.0).asin()
        }
    }

    /// The tidy tree in which each slot is as broad as its share of the angle that it covers.
    fn angles(&self, radii: &[f64]) -> Vec<Cell> {
        let lanes: Vec<f64> = (0..radii.len()).map(|ring| self.lanes(radii, ring)).collect();
        let mut cells: Vec<Cell> = (self.ring.iter().enumerate())
            .map(|(slot, &ring)| {
                Cell::new(2.0 * self.half_angle(slot, radii[ring]) / lanes[ring], ring as f64)
            })
            .collect();
        tidy::arrange(&self.forest, &mut cells);
        cells
    }

    /// Reports the center of each slot. A node that would touch its neighbor moves out a lane.
    fn place(&self, radii: &[f64], mut put: impl FnMut(usize, [f64; 2])) {
        let cells = self.angles(radii);
        let span = tidy::span(&cells);
        let stretch = TAU / (span.end - span.start).max(1e-100);
        let angle = |slot: usize| (cells[slot].x - span.start) * stretch;
        let by_ring = (1..cells.len()).map(|slot| (self.ring[slot] as u32, slot));
        let by_ring = Lists::new(radii.len(), by_ring);

        by_ring.of(0).iter().for_each(|&root| put(root, [0.0; 2]));
        let mut reached = self.largest[0] / 2.0;
        for (ring, &planned) in radii.iter().enumerate().skip(1) {
            let mut slots = by_ring.of(ring).to_vec();
            slots.sort_by(|&a, &b| cells[a].x.total_cmp(&cells[b].x));
            let radius = planned.max(reached + self.options.ring_gap + self.largest[ring] / 2.0);
            let lanes = first_fit(slots.iter().map(|&slot| {
                let half = self.half_angle(slot, radius) * (1.0 - 1e-9);
                (slot, angle(slot) - half, angle(slot) + half)
            }));
            for (number, lane) in lanes.iter().enumerate() {
                let half = lane.iter().map(|&slot| self.diameter[slot]).fold(0.0, f64::max) / 2.0;
                let radius = if number == 0 { radius } else { reached + half };
                for &slot in lane {
                    let (sin, cos) = (angle(slot) - FRAC_PI_2).sin_cos();
                    put(slot, [radius * cos, radius * sin]);
                }
                reached = radius + half;
            }
        }
    }
}

/// Puts each `(slot, start, end)` arc into the first lane in which it touches no other.
fn first_fit(arcs: impl Iterator<Item = (usize, f64, f64)>) -> Vec<Vec<usize>> {
    let mut lanes: Vec<Vec<usize>> = Vec::new();
    let mut free: Vec<[f64; 2]> = Vec::new();
    for (slot, start, end) in arcs {
        if let Some(lane) = free.iter().position(|&[from, to]| from <= start && end <= to) {
            free[lane][0] = end;
            lanes[lane].push(slot);
        } else {
            free.push([end, start + TAU]);
            lanes.push(vec![slot]);
        }
    }
    lanes
}
