use std::cmp::Reverse;

use super::Forest;
use super::tidy::{self, Cell};
use crate::graph::{resolvable_gap, valid_length};
use crate::{Graph, Layout, Rect};

/// The way in which a tree grows from its root.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize, serde::Deserialize),
    serde(rename_all = "lowercase")
)]
pub enum Direction {
    /// The root is at the top, and siblings run from left to right.
    #[default]
    Down,
    /// The root is at the bottom, and siblings run from left to right.
    Up,
    /// The root is on the left, and siblings run from top to bottom.
    Right,
    /// The root is on the right, and siblings run from top to bottom.
    Left,
}

/// A tidy tree that takes as little room as its nodes allow, in linear time.
///
/// Each parent is centered on the span of its children, which keep their order. The far side of
/// the roots lies on an axis, and the first root's tree is the leftmost or topmost. A graph that is
/// no tree is laid out by its [spanning forest](Graph::spanning_forest).
#[derive(Debug, Clone, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(default))]
pub struct CompactTree {
    direction: Direction,
    #[cfg_attr(feature = "serde", serde(deserialize_with = "crate::stored::length"))]
    sibling_gap: f64,
    #[cfg_attr(feature = "serde", serde(deserialize_with = "crate::stored::length"))]
    level_gap: f64,
    aligned_levels: bool,
    reordering: bool,
    staggering: bool,
}

impl Default for CompactTree {
    fn default() -> Self {
        Self {
            direction: Direction::Down,
            sibling_gap: 8.0,
            level_gap: 24.0,
            aligned_levels: false,
            reordering: false,
            staggering: false,
        }
    }
}

impl CompactTree {
    /// Sets the way in which the tree grows. The default is down.
    #[must_use]
    pub fn with_direction(self, direction: Direction) -> Self {
        Self { direction, ..self }
    }

    /// Sets the least room between neighbors (8 by default), and the room between a parent and its
    /// children (24). A gap that is negative or not a number counts as 0.
    #[must_use]
    pub fn with_gaps(self, sibling: f64, level: f64) -> Self {
        Self { sibling_gap: valid_length(sibling), level_gap: valid_length(level), ..self }
    }

    /// Starts all nodes of one depth on one line, instead of right behind their parents.
    #[must_use]
    pub fn with_aligned_levels(self, aligned_levels: bool) -> Self {
        Self { aligned_levels, ..self }
    }

    /// Lets children change places to save room. The tree never gets wider by it.
    #[must_use]
    pub fn with_reordering(self, reordering: bool) -> Self {
        Self { reordering, ..self }
    }

    /// Moves every second leaf of a row behind its neighbors, which leave a slit for its edge.
    /// The tree never gets wider by it.
    #[must_use]
    pub fn with_staggering(self, staggering: bool) -> Self {
        Self { staggering, ..self }
    }

    /// Places the nodes of `graph`.
    pub fn layout(&self, graph: &Graph) -> Layout {
        let gaps = [self.sibling_gap, self.level_gap];
        let least = resolvable_gap(0.0, &graph.sizes);
        let options = self.clone().with_gaps(gaps[0].max(least), gaps[1].max(least));
        let mut forests = vec![Forest::spanning(graph)];
        if self.reordering {
            forests.extend(other_orders(&forests[0]));
        }
        let breadth = |layout: &Layout| {
            let bounds = layout.bounds();
            self.along_tree([bounds.width, bounds.height])[0]
        };
        let plain = forests.iter().map(|forest| options.place(graph, forest, &[]));
        let staggered = forests.iter().filter(|_| self.staggering).map(|forest| {
            let (forest, stems) = forest.with_stems(&options.stems(graph, forest));
            options.place(graph, &forest, &stems)
        });
        plain.chain(staggered).min_by(|a, b| breadth(a).total_cmp(&breadth(b))).unwrap_or_default()
    }

    /// Turns `[width, height]` into `[breadth, depth]`, or back.
    fn along_tree(&self, [width, height]: [f64; 2]) -> [f64; 2] {
        match self.direction {
            Direction::Down | Direction::Up => [width, height],
            Direction::Right | Direction::Left => [height, width],
        }
    }

    /// For every second leaf of a row, how far it must drop to clear its neighbors.
    fn stems(&self, graph: &Graph, forest: &Forest) -> Vec<Option<f64>> {
        let leaf_depth = |slot: usize| {
            let node = forest.node(slot).filter(|_| forest.children(slot).is_empty())?;
            Some(self.along_tree(graph.sizes[node])[1])
        };
        let mut stems = vec![None; forest.len()];
        for family in (1..forest.len()).map(|slot| forest.children(slot)) {
            for slot in family.clone().skip(1) {
                if let (Some(before), Some(_), None) =
                    (leaf_depth(slot - 1), leaf_depth(slot), stems[slot - 1])
                {
                    let after = family.contains(&(slot + 1)).then(|| leaf_depth(slot + 1));
                    stems[slot] = Some(before.max(after.flatten().unwrap_or(0.0)));
                }
            }
        }
        stems
    }

    fn place(&self, graph: &Graph, forest: &Forest, stems: &[f64]) -> Layout {
        let mut cells: Vec<Cell> = (0..forest.len())
            .map(|slot| {
                let [breadth, depth] = match forest.node(slot) {
                    Some(node) => self.along_tree(graph.sizes[node]),
                    None => [0.0, stems.get(slot).copied().unwrap_or(0.0)],
                };
                Cell::new(breadth + self.sibling_gap, depth + self.level_gap)
            })
            .collect();
        let parents = forest.parent_slots();
        self.stack_levels(forest, &parents, &mut cells);
        tidy::arrange_families(forest, &mut cells);

        let mut rects: Vec<Rect> =
            graph.sizes.iter().map(|&[w, h]| Rect::new(0.0, 0.0, w, h)).collect();
        for slot in 1..forest.len() {
            let parent = &cells[parents[slot] as usize];
            let (x, top) = (cells[slot].x + parent.x, parent.bottom);
            cells[slot].x = x;
            let Some(node) = forest.node(slot) else { continue };
            let rect = &mut rects[node];
            (rect.x, rect.y) = match self.direction {
                Direction::Down => (x - rect.width / 2.0, top),
                Direction::Up => (x - rect.width / 2.0, -top - rect.height),
                Direction::Right => (top, x - rect.height / 2.0),
                Direction::Left => (-top - rect.width, x - rect.height / 2.0),
            };
        }
        Layout::new(rects)
    }

    /// Turns the depth of each cell into the position of its bottom.
    fn stack_levels(&self, forest: &Forest, parents: &[u32], cells: &mut [Cell]) {
        cells[0].bottom = 0.0;
        if self.aligned_levels {
            for level in forest.levels() {
                let deepest = cells[level.clone()].iter().map(|c| c.bottom).fold(0.0, f64::max);
                cells[level].iter_mut().for_each(|cell| cell.bottom = deepest);
            }
        }
        for slot in 1..forest.len() {
            cells[slot].bottom += cells[parents[slot] as usize].bottom;
        }
    }
}

/// Orders of the children that tend to be narrow. Finding the narrowest is NP-hard.
fn other_orders(forest: &Forest) -> [Forest; 3] {
    let heights = forest.heights();
    let mut leaves = vec![1_usize; forest.len()];
    for slot in (0..forest.len()).rev() {
        leaves[slot] = forest.children(slot).map(|child| leaves[child]).sum::<usize>().max(1);
    }
    let by_bulk = |slots: &mut [usize]| slots.sort_by_key(|&s| Reverse((heights[s], leaves[s])));
    // Small subtrees fit into the room between the tops of two large ones.
    let small_between_large = |slots: &mut [usize]| {
        by_bulk(slots);
        let large = slots.iter().filter(|&&slot| heights[slot] > 0).count();
        if large > 1 {
            let small = slots.len() - large;
            let mut keyed: Vec<(usize, usize)> = (slots.iter().enumerate())
                .map(|(rank, &slot)| match rank.checked_sub(large) {
                    None => (2 * rank, slot),
                    Some(leaf) => (2 * (leaf * (large - 1) / small) + 1, slot),
                })
                .collect();
            keyed.sort_unstable();
            slots.iter_mut().zip(keyed).for_each(|(slot, (_, moved))| *slot = moved);
        }
    };
    // The largest subtree spreads out beneath its siblings on both sides.
    let largest_in_the_middle = |slots: &mut [usize]| {
        by_bulk(slots);
        let left = slots.iter().skip(1).step_by(2).rev();
        let order: Vec<usize> = left.chain(slots.iter().step_by(2)).copied().collect();
        slots.copy_from_slice(&order);
    };
    [
        forest.reordered(by_bulk),
        forest.reordered(small_between_large),
        forest.reordered(largest_in_the_middle),
    ]
}
