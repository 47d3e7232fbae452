//! A graph whose edges are cut into segments between neighboring levels.

use std::ops::Range;

use crate::Error;
use crate::graph::{Lists, NONE};

/// The most times that edges may pass through a level.
const MOST_PASSES: usize = 1 << 24;

/// The vertices of each level, from left to right.
pub(super) type Rows = Vec<Vec<u32>>;

/// Levels count from the top. A *block* is what moves as one: a node, or the straight middle of an edge
/// that passes through levels. It has a *vertex* on each of its levels. The graph's nodes come first,
/// both among the blocks and among the vertices.
pub(super) struct Levels {
    pub count: usize,
    /// The levels of each block.
    pub spans: Vec<Range<usize>>,
    /// The block in the middle of each edge, or `NONE`.
    pub middles: Vec<u32>,
    pub block_of: Vec<u32>,
    pub level_of: Vec<u32>,
    /// Each vertex's neighbors on the level above, and on the level below.
    pub neighbors: [Lists<u32>; 2],
    /// The segments that join two blocks, as `[upper, lower]` blocks.
    pub joints: Vec<[u32; 2]>,
}

impl Levels {
    /// Edges within one level are passed over.
    pub fn new(levels: &[usize], edges: &[[u32; 2]]) -> Result<Self, Error> {
        let level = |node: u32| levels[node as usize];
        let passes =
            edges.iter().map(|&[a, b]| level(a).abs_diff(level(b)).saturating_sub(1)).sum();
        if passes > MOST_PASSES {
            return Err(Error::TooManyLayers { passes, most: MOST_PASSES });
        }
        let mut spans: Vec<_> = levels.iter().map(|&level| level..level + 1).collect();
        let mut block_of: Vec<u32> = (0..levels.len() as u32).collect();
        let mut level_of: Vec<u32> = levels.iter().map(|&level| level as u32).collect();
        let mut middles = vec![NONE; edges.len()];
        let mut segments = Vec::with_capacity(edges.len() + passes);
        for (&[a, b], middle) in edges.iter().zip(&mut middles) {
            let [mut upper, lower] = if level(a) < level(b) { [a, b] } else { [b, a] };
            let span = level(upper) + 1..level(lower);
            if !span.is_empty() {
                *middle = spans.len() as u32;
                spans.push(span.clone());
            }
            for passed in span {
                let vertex = block_of.len() as u32;
                block_of.push(*middle);
                level_of.push(passed as u32);
                segments.push([std::mem::replace(&mut upper, vertex), vertex]);
            }
            segments.extend((level(a) != level(b)).then_some([upper, lower]));
        }
        let neighbors = [0, 1].map(|side| {
            Lists::new(block_of.len(), segments.iter().map(|ends| (ends[1 - side], ends[side])))
        });
        let joints = segments.iter().map(|ends| ends.map(|end| block_of[end as usize]));
        let joints = joints.filter(|[upper, lower]| upper != lower).collect();
        let count = levels.iter().max().map_or(0, |last| last + 1);
        Ok(Self { count, spans, middles, block_of, level_of, neighbors, joints })
    }

    /// Puts vertices on their levels in the given order.
    pub fn rows(&self, vertices: impl IntoIterator<Item = u32>) -> Rows {
        let mut rows = vec![Vec::new(); self.count];
        for vertex in vertices {
            rows[self.level_of[vertex as usize] as usize].push(vertex);
        }
        rows
    }

    /// The rows that follow from an order of all blocks.
    pub fn rows_of_blocks(&self, order: &[u32]) -> Rows {
        let vertices = Lists::new(self.spans.len(), self.block_of.iter().copied().zip(0_u32..));
        self.rows(order.iter().flat_map(|&block| vertices.of(block as usize)).copied())
    }

    /// The pairs of blocks that stand side by side on some level, as `(left, right)`.
    pub fn adjacent<'a>(&'a self, rows: &'a Rows) -> impl Iterator<Item = (u32, u32)> + Clone + 'a {
        let pairs = rows.iter().flat_map(|row| row.windows(2));
        pairs.map(|pair| (self.block_of[pair[0] as usize], self.block_of[pair[1] as usize]))
    }

    /// Each vertex's place in its row.
    pub fn places(&self, rows: &Rows) -> Vec<u32> {
        let mut places = vec![0; self.block_of.len()];
        for (place, &vertex) in rows.iter().flat_map(|row| (0..).zip(row)) {
            places[vertex as usize] = place;
        }
        places
    }

    /// Counts with a Fenwick tree, after Barth, Jünger and Mutzel (2002).
    pub fn crossings(&self, rows: &Rows) -> u64 {
        let places = self.places(rows);
        let (mut crossings, mut counts) = (0, Vec::new());
        for pair in rows.windows(2) {
            let width = pair[1].len();
            counts.clear();
            counts.resize(width + 1, 0_u64);
            for &vertex in &pair[0] {
                // Counted from the right, so that a prefix holds the ends farther right.
                let ends = self.neighbors[1].of(vertex as usize).iter();
                let ends = ends.map(|&lower| width - places[lower as usize] as usize);
                for end in ends.clone() {
                    let mut index = end - 1;
                    while index > 0 {
                        crossings += counts[index];
                        index &= index - 1;
                    }
                }
                for mut index in ends {
                    while index <= width {
                        counts[index] += 1;
                        index += index & index.wrapping_neg();
                    }
                }
            }
        }
        crossings
    }
}
