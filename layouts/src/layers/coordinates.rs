//! Where along its levels each block stands: near its neighbors, in order, and apart from the others.

use super::levels::Levels;
use crate::graph::Lists;

/// About how many blocks and segments may be visited in all.
const MOST_WORK: usize = 3_000_000;
const ROUNDS: [usize; 2] = [10, 600];
/// Enough rounds to tell a good order from a poor one.
const TRIAL_ROUNDS: usize = 30;
/// How often in a round each pair of blocks is pressed apart.
const SWEEPS: usize = 4;
/// How far a block goes toward its neighbors in one round.
const STEP: f64 = 0.5;
/// The pull toward the middle, beside a neighbor's 1. It brings separate components together.
const GRAVITY: f64 = 0.04;

/// The center of each block, in whichever of the orders gives the shortest edges. `room` is the least
/// distance between the centers of two blocks.
pub(super) fn centers(
    levels: &Levels,
    orders: &[Vec<u32>],
    room: impl Fn(u32, u32) -> f64,
) -> Vec<f64> {
    let length = |order: &[u32]| -> f64 {
        let centers = placed(levels, order, &room, TRIAL_ROUNDS);
        levels
            .joints
            .iter()
            .map(|&[a, b]| (centers[a as usize] - centers[b as usize]).powi(2))
            .sum()
    };
    let mut best = (&orders[0], f64::INFINITY);
    for order in orders.iter().filter(|_| orders.len() > 1) {
        let length = length(order);
        // Mirror images differ only by rounding, and the earlier keeps closer to the graph's own order.
        if length < 0.98 * best.1 {
            best = (order, length);
        }
    }
    placed(levels, best.0, &room, ROUNDS[1])
}

/// Centers for the least sum of the edges' squared offsets.
fn placed(
    levels: &Levels,
    order: &[u32],
    room: impl Fn(u32, u32) -> f64,
    most_rounds: usize,
) -> Vec<f64> {
    let blocks = order.len();
    let mut pairs: Vec<(u32, u32)> = levels.adjacent(&levels.rows_of_blocks(order)).collect();
    pairs.sort_unstable();
    pairs.dedup();
    let spaced = pairs.iter().map(|&(left, right)| (left, right, room(left, right)));
    let fences = Fences {
        lefts: Lists::new(blocks, spaced.clone().map(|(left, right, room)| (right, (left, room)))),
        rights: Lists::new(blocks, spaced.clone().map(|(left, right, room)| (left, (right, room)))),
    };
    let neighbors = Lists::new(blocks, levels.joints.iter().flat_map(|&[a, b]| [(a, b), (b, a)]));

    let masses: Vec<f64> =
        (0..blocks).map(|block| neighbors.of(block).len() as f64 + GRAVITY).collect();
    let mut contacts: Vec<Contact> = spaced
        .map(|(left, right, room)| Contact {
            ends: [left as usize, right as usize],
            room,
            pressure: 0.0,
        })
        .collect();

    let mut centers = fences.separate(order, vec![0.0; blocks]);
    let work = blocks + SWEEPS * pairs.len() + levels.joints.len() + 1;
    for _ in 0..(MOST_WORK / work).clamp(ROUNDS[0], most_rounds) {
        let wanted = |block: usize| {
            let others = neighbors.of(block).iter().map(|&other| centers[other as usize]);
            centers[block] + STEP * (others.sum::<f64>() / masses[block] - centers[block])
        };
        centers = (0..blocks).map(wanted).collect();
        press_apart(&mut contacts, &masses, &mut centers);
    }
    let mut centers = fences.separate(order, centers);
    // An edge that lines up with one of its ends has one bend rather than two.
    for &block in order.iter().chain(order.iter().rev()) {
        let block = block as usize;
        if let ends @ ([_] | [_, _]) = neighbors.of(block) {
            let free = fences.least(block, &centers)..=fences.most(block, &centers);
            let distance = |to: &f64| (to - centers[block]).abs();
            let reachable =
                ends.iter().map(|&end| centers[end as usize]).filter(|to| free.contains(to));
            let nearest = reachable.min_by(|a, b| distance(a).total_cmp(&distance(b)));
            centers[block] = nearest.unwrap_or(centers[block]);
        }
    }
    centers
}

/// Two blocks side by side, as `[left, right]`.
struct Contact {
    ends: [usize; 2],
    room: f64,
    pressure: f64,
}

/// Hildreth's method, going on from the last round's pressures. Each acts on both its blocks alike, so
/// a crowded level does not push the others aside.
fn press_apart(contacts: &mut [Contact], masses: &[f64], centers: &mut [f64]) {
    let press = |centers: &mut [f64], [left, right]: [usize; 2], pressure: f64| {
        centers[left] -= pressure / masses[left];
        centers[right] += pressure / masses[right];
    };
    contacts.iter().for_each(|contact| press(centers, contact.ends, contact.pressure));
    for _ in 0..SWEEPS {
        for contact in contacts.iter_mut() {
            let [left, right] = contact.ends;
            let lack = contact.room - (centers[right] - centers[left]);
            let more =
                (lack / (masses[left].recip() + masses[right].recip())).max(-contact.pressure);
            contact.pressure += more;
            press(centers, contact.ends, more);
        }
    }
}

/// For each block, those beside it and the distance that it must keep from them.
struct Fences {
    lefts: Lists<(u32, f64)>,
    rights: Lists<(u32, f64)>,
}

impl Fences {
    fn least(&self, block: usize, centers: &[f64]) -> f64 {
        let bounds = self.lefts.of(block).iter().map(|&(left, room)| centers[left as usize] + room);
        bounds.fold(f64::NEG_INFINITY, f64::max)
    }

    fn most(&self, block: usize, centers: &[f64]) -> f64 {
        let bounds =
            self.rights.of(block).iter().map(|&(right, room)| centers[right as usize] - room);
        bounds.fold(f64::INFINITY, f64::min)
    }

    /// Pushing all to the right keeps the distances, as does pushing left, and so does their mean.
    fn separate(&self, order: &[u32], wanted: Vec<f64>) -> Vec<f64> {
        let (mut right, mut left) = (wanted.clone(), wanted);
        for block in order.iter().map(|&block| block as usize) {
            right[block] = right[block].max(self.least(block, &right));
        }
        for block in order.iter().rev().map(|&block| block as usize) {
            left[block] = left[block].min(self.most(block, &left));
        }
        left.into_iter().zip(right).map(|(left, right)| left.midpoint(right)).collect()
    }
}
