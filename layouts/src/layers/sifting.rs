//! Global sifting (Bachmaier, Brandenburg, Brunner and Hübner, 2010): each block in turn moves to the
//! place among all blocks where it has the fewest crossings.

use super::levels::Levels;
use crate::graph::Lists;

/// The steps that all rounds may take together. A graph that needs more for one round is not sifted.
const MOST_WORK: usize = 1_500_000_000;
const MOST_ROUNDS: usize = 20;
/// Sifting stops after two rounds in a row that each remove less than one crossing in this many.
const LEAST_GAIN: u64 = 100;

pub(super) struct Sifting<'a> {
    levels: &'a Levels,
    /// Each block's neighbors above, and below.
    neighbors: [Lists<u32>; 2],
    /// For the gap under each level, the segments that join two blocks.
    joints: Lists<[u32; 2]>,
    /// For the gap under each level, the blocks that pass through it.
    passing: Lists<u32>,
}

impl<'a> Sifting<'a> {
    pub fn new(levels: &'a Levels) -> Self {
        let (spans, joints) = (&levels.spans, levels.joints.iter());
        let neighbors = [0, 1].map(|side| {
            Lists::new(spans.len(), joints.clone().map(|ends| (ends[1 - side], ends[side])))
        });
        let gap = |lower: u32| spans[lower as usize].start as u32 - 1;
        let joints = Lists::new(levels.count, joints.map(|&ends| (gap(ends[1]), ends)));
        let passing = (0..).zip(spans).flat_map(|(block, span)| {
            (span.start..span.end - 1).map(move |gap| (gap as u32, block))
        });
        Self { levels, neighbors, joints, passing: Lists::new(levels.count, passing) }
    }

    /// About how many steps a round takes.
    pub fn work(&self) -> usize {
        let (blocks, vertices) = (self.levels.spans.len(), self.levels.block_of.len());
        let joints_in_gap = self.levels.joints.len() / self.levels.count.max(1);
        blocks
            .saturating_mul(blocks)
            .saturating_add((vertices + blocks).saturating_mul(joints_in_gap))
    }

    /// Takes an order of the blocks and its crossings, and returns the same with fewer.
    pub fn improve(&self, mut order: Vec<u32>, mut crossings: u64) -> (Vec<u32>, u64) {
        let mut places = vec![0; order.len()];
        (0..).zip(&order).for_each(|(place, &block)| places[block as usize] = place);
        let (mut steps, mut around) = (vec![0; order.len()], Vec::new());
        let mut idle_rounds = 0;
        for round in 0..(MOST_WORK / self.work().max(1)).min(MOST_ROUNDS) {
            if crossings == 0 || idle_rounds == 2 {
                break;
            }
            let before = crossings;
            for block in order.clone() {
                self.count_steps(block, &places, &mut steps, &mut around);
                let from = places[block as usize] as usize;
                // Moving on among equally good places, to one side and then the other, leaves plateaus.
                let (to, gain) = best_place(&steps, from, round % 2 == 0);
                let moved = from.min(to)..=from.max(to);
                if from < to {
                    order[moved.clone()].rotate_left(1);
                } else {
                    order[moved.clone()].rotate_right(1);
                }
                moved.for_each(|place| places[order[place] as usize] = place as u32);
                crossings -= gain;
            }
            idle_rounds =
                if (before - crossings) * LEAST_GAIN < before { idle_rounds + 1 } else { 0 };
        }
        (order, crossings)
    }

    /// Sets, for each place, how the crossings change as `block` passes it from left to right.
    fn count_steps(&self, block: u32, places: &[u32], steps: &mut [i32], around: &mut Vec<u32>) {
        let span = &self.levels.spans[block as usize];
        let place = |block: u32| places[block as usize];
        steps.fill(0);
        // The block crosses a segment beside it while it stands between the segment's ends.
        for &[upper, lower] in (span.start..span.end - 1).flat_map(|gap| self.joints.of(gap)) {
            steps[place(upper).min(place(lower)) as usize] += 1;
            steps[place(upper).max(place(lower)) as usize] -= 1;
        }
        for (side, neighbors) in self.neighbors.iter().enumerate() {
            around.clear();
            around.extend(neighbors.of(block as usize).iter().map(|&other| place(other)));
            if around.is_empty() {
                continue;
            }
            around.sort_unstable();
            // Past a segment's near end, it crosses the joints to neighbors left of the far end, and
            // no longer those to neighbors right of it.
            let mut pass = |far: u32, near: u32| {
                let left = around.partition_point(|&other| other < far);
                let right = around.len() - around.partition_point(|&other| other <= far);
                steps[near as usize] += left as i32 - right as i32;
            };
            let gap = if side == 0 { span.start - 1 } else { span.end - 1 };
            for ends in self.joints.of(gap).iter().filter(|ends| ends[1 - side] != block) {
                pass(place(ends[side]), place(ends[1 - side]));
            }
            self.passing.of(gap).iter().for_each(|&other| pass(place(other), place(other)));
        }
    }
}

/// The place with the fewest crossings for the block at `from`, and how many that saves.
fn best_place(steps: &[i32], from: usize, prefers_right: bool) -> (usize, u64) {
    let (mut best, mut least, mut crossings) = (0, 0, 0_i64);
    for (passed, &step) in steps.iter().enumerate() {
        crossings += i64::from(step);
        if crossings < least + i64::from(prefers_right) {
            (best, least) = (passed + 1, crossings);
        }
    }
    let present: i64 = steps[..from].iter().map(|&step| i64::from(step)).sum();
    (if best > from { best - 1 } else { best }, (present - least) as u64)
}
