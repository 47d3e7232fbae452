//! An order from left to right with few crossings: sweeps find a rough one, and sifting improves it.

use fastrand::Rng;
use rayon::prelude::*;

use super::levels::{Levels, Rows};
use super::sifting::Sifting;
use crate::graph::Lists;

const SWEEPS: usize = 10;
/// A small graph is ordered from many starts, within about this many steps of sifting a round.
const RESTART_WORK: usize = 3_000_000;
const MOST_STARTS: usize = 48;

/// Orders of all blocks from left to right, and the number of crossings that each has.
pub(super) fn orders(levels: &Levels) -> (Vec<Vec<u32>>, u64) {
    let sifting = Sifting::new(levels);
    let attempt = |start: usize| {
        let (rows, crossings) = sweep(levels, depth_first(levels, start), start);
        sifting.improve(blocks_in_order(levels, &rows), crossings)
    };
    let starts = (RESTART_WORK / sifting.work().max(1)).clamp(1, MOST_STARTS);
    let attempts: Vec<_> = (0..starts).into_par_iter().map(attempt).collect();
    let fewest = attempts.iter().map(|attempt| attempt.1).min().unwrap_or(0);
    let best = attempts.into_iter().filter(|attempt| attempt.1 == fewest);
    (best.map(|attempt| attempt.0).collect(), fewest)
}

/// The order in which a search meets the vertices, which has no crossings if the graph is a tree.
/// The first start keeps to the order of the graph's nodes.
fn depth_first(levels: &Levels, start: usize) -> Rows {
    let mut random = Rng::with_seed(start as u64);
    let [back, forth] = [start % 2, 1 - start % 2].map(|side| &levels.neighbors[side]);
    let mut pending: Vec<u32> = (0..levels.block_of.len() as u32).rev().collect();
    pending.retain(|&vertex| back.of(vertex as usize).is_empty());
    let mut shuffle = |vertices: &mut [u32]| {
        if start > 0 {
            random.shuffle(vertices);
        }
    };
    shuffle(&mut pending);
    let mut is_met = vec![false; levels.block_of.len()];
    let mut met = Vec::with_capacity(is_met.len());
    while let Some(vertex) = pending.pop() {
        if !std::mem::replace(&mut is_met[vertex as usize], true) {
            met.push(vertex);
            let before = pending.len();
            pending.extend(back.of(vertex as usize).iter().rev());
            pending.extend(forth.of(vertex as usize).iter().rev());
            shuffle(&mut pending[before..]);
        }
    }
    levels.rows(met)
}

/// Sorts each row by the mean place of its neighbors in the row before, down and up by turns, and
/// keeps the best result. After a sweep, no two middles of edges cross.
fn sweep(levels: &Levels, mut rows: Rows, start: usize) -> (Rows, u64) {
    let mut places = levels.places(&rows);
    let mut best = (Vec::new(), u64::MAX);
    let mut keyed: Vec<(f64, u32)> = Vec::new();
    for side in (start..start + SWEEPS).map(|turn| turn % 2) {
        let neighbors = |vertex: u32| levels.neighbors[side].of(vertex as usize);
        for step in 1..levels.count {
            let row = &mut rows[if side == 0 { step } else { levels.count - 1 - step }];
            // A vertex with no neighbor on that side keeps its place.
            let is_linked = |vertex: u32| !neighbors(vertex).is_empty();
            keyed.clear();
            keyed.extend(row.iter().filter(|&&vertex| is_linked(vertex)).map(|&vertex| {
                let others =
                    neighbors(vertex).iter().map(|&other| f64::from(places[other as usize]));
                (others.sum::<f64>() / neighbors(vertex).len() as f64, vertex)
            }));
            keyed.sort_by(|a, b| a.0.total_cmp(&b.0));
            let slots = (0..).zip(row.iter_mut()).filter(|(_, slot)| is_linked(**slot));
            for ((place, slot), &(_, vertex)) in slots.zip(&keyed) {
                (*slot, places[vertex as usize]) = (vertex, place);
            }
        }
        let crossings = levels.crossings(&rows);
        if crossings < best.1 {
            best = (rows.clone(), crossings);
        }
        if crossings == 0 {
            break;
        }
    }
    best
}

/// One order of all blocks that agrees with every row: a topological sort.
fn blocks_in_order(levels: &Levels, rows: &Rows) -> Vec<u32> {
    let blocks = levels.spans.len();
    let rights = Lists::new(blocks, levels.adjacent(rows));
    let mut lefts = vec![0; blocks];
    levels.adjacent(rows).for_each(|(_, right)| lefts[right as usize] += 1);
    let mut order: Vec<u32> =
        (0..blocks as u32).filter(|&block| lefts[block as usize] == 0).collect();
    for index in 0..blocks {
        for &right in rights.of(order[index] as usize) {
            lefts[right as usize] -= 1;
            order.extend((lefts[right as usize] == 0).then_some(right));
        }
    }
    order
}
