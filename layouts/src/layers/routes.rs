//! The way of each edge, in a layout whose levels run from top to bottom.

use super::levels::Levels;
use crate::Rect;
use crate::graph::{Lists, NONE};

/// The share of a node's side on which edges can meet it.
const PORT_SHARE: f64 = 0.76;

pub(super) struct Router<'a> {
    pub levels: &'a Levels,
    pub edges: &'a [[u32; 2]],
    pub rects: &'a [Rect],
    /// The center of each block.
    pub centers: &'a [f64],
    /// The top and the bottom of each level.
    pub bands: &'a [[f64; 2]],
    pub edge_gap: f64,
}

impl Router<'_> {
    /// From source to target; empty for an edge within one level.
    pub fn routes(&self) -> Vec<Vec<[f64; 2]>> {
        let ports = self.ports();
        let route = |(edge, [start, end]): (usize, [f64; 2])| {
            let Some([upper, lower]) = self.ends(edge) else { return Vec::new() };
            let (top, bottom) = (self.level(upper), self.level(lower));
            let mut points = vec![[start, self.rects[upper].bottom()], [start, self.bands[top][1]]];
            if let Some(middle) = self.middle(edge) {
                points.extend([
                    [middle, self.bands[top + 1][0]],
                    [middle, self.bands[bottom - 1][1]],
                ]);
            }
            points.extend([[end, self.bands[bottom][0]], [end, self.rects[lower].y]]);
            points.dedup();
            if upper != self.edges[edge][0] as usize {
                points.reverse();
            }
            points
        };
        ports.into_iter().enumerate().map(route).collect()
    }

    fn level(&self, node: usize) -> usize {
        self.levels.spans[node].start
    }

    /// As `[upper, lower]`, if they are on two levels.
    fn ends(&self, edge: usize) -> Option<[usize; 2]> {
        let mut ends = self.edges[edge].map(|end| end as usize);
        ends.sort_by_key(|&end| self.level(end));
        (self.level(ends[0]) != self.level(ends[1])).then_some(ends)
    }

    fn middle(&self, edge: usize) -> Option<f64> {
        let block = self.levels.middles[edge];
        (block != NONE).then(|| self.centers[block as usize])
    }

    fn port_range(&self, node: usize) -> [f64; 2] {
        [-0.5, 0.5].map(|side| self.centers[node] + side * PORT_SHARE * self.rects[node].width)
    }

    /// Where each edge meets its upper and its lower node: straight on if it can be, and else near the middle.
    fn ports(&self) -> Vec<[f64; 2]> {
        let mut ports = vec![[0.0; 2]; self.edges.len()];
        for side in [0, 1] {
            let ends = (0..self.edges.len()).filter_map(|edge| {
                let ends = self.ends(edge)?;
                let [own, other] = [ends[side], ends[1 - side]];
                let [[left, right], [other_left, other_right]] =
                    [own, other].map(|node| self.port_range(node));
                let toward = self.middle(edge).unwrap_or(self.centers[other]);
                let shared = left.max(other_left).midpoint(right.min(other_right));
                let straight = self.middle(edge).unwrap_or(shared);
                let wanted =
                    if (left..=right).contains(&straight) { straight } else { self.centers[own] };
                Some((own as u32, (toward, wanted, edge)))
            });
            let at_nodes = Lists::new(self.rects.len(), ends);
            for node in 0..self.rects.len() {
                let mut ends = at_nodes.of(node).to_vec();
                ends.sort_by(|a, b| a.0.total_cmp(&b.0));
                let wanted: Vec<f64> = ends.iter().map(|end| end.1).collect();
                let places = spread(&wanted, self.port_range(node), self.edge_gap);
                ends.iter().zip(places).for_each(|(end, place)| ports[end.2][side] = place);
            }
        }
        ports
    }
}

/// Places in order within a range, near the wanted ones, and `gap` apart if there is room.
fn spread(wanted: &[f64], [left, right]: [f64; 2], gap: f64) -> Vec<f64> {
    let gaps = wanted.len().saturating_sub(1) as f64;
    let gap = gap.min((right - left) / gaps.max(1.0));
    // With the gaps taken out, the places only need to be in order.
    let closed = |(index, place): (usize, &f64)| {
        (place - index as f64 * gap).min(right - gaps * gap).max(left)
    };
    let mut rising: Vec<f64> = wanted.iter().enumerate().map(closed).collect();
    let mut falling = rising.clone();
    (1..wanted.len()).for_each(|index| rising[index] = rising[index].max(rising[index - 1]));
    (1..wanted.len())
        .rev()
        .for_each(|index| falling[index - 1] = falling[index - 1].min(falling[index]));
    (0..wanted.len())
        .map(|index| rising[index].midpoint(falling[index]) + index as f64 * gap)
        .collect()
}
