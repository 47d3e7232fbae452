//! Repulsion between all pairs of bodies in O(n log n) time (Barnes and Hut, 1986).
//!
//! Bodies are sorted along a Z curve, so that each cell of the tree is a run of them. The bodies of
//! one leaf share a single walk of the tree, and sum over the resulting list in vector lanes.

use std::ops::Range;

use fearless_simd::{Level, dispatch, f32x8, prelude::*};
use rayon::prelude::*;

use super::system::{Body, Load};

/// A cell acts as one body from farther away than its side divided by this.
const OPENING: f32 = 0.75;
/// Its border must also be this many sides away, or a near body would count as a far one.
const CLEARANCE: f32 = 1.0;
const LEAF_BODIES: usize = 24;
const LANES: usize = 8;
/// Keeps the force between bodies at one spot finite.
const SOFTENING: f32 = 1e-6;
/// Fewer leaves than this are not worth handing to another thread.
const LEAVES_PER_TASK: usize = 256;

#[derive(Debug, Clone, Copy, Default)]
struct Charge {
    at: [f32; 2],
    amount: f32,
}

#[derive(Debug, Clone)]
struct Cell {
    total: Charge,
    low: [f32; 2],
    high: [f32; 2],
    run: Range<usize>,
    /// The first cell that is not inside this one. Cells are stored in depth-first order.
    after: usize,
}

impl Cell {
    fn is_far_from(&self, leaf: &Self) -> bool {
        let squared_gap = |low: [f32; 2], high: [f32; 2]| {
            let [x, y] =
                [0, 1].map(|i| (leaf.low[i] - high[i]).max(low[i] - leaf.high[i]).max(0.0));
            x * x + y * y
        };
        let side = (self.high[0] - self.low[0]).max(self.high[1] - self.low[1]);
        (side / OPENING).powi(2) < squared_gap(self.total.at, self.total.at)
            && (side * CLEARANCE).powi(2) < squared_gap(self.low, self.high)
    }
}

#[derive(Debug, Clone, Default)]
pub(super) struct Quadtree {
    /// Each body's place on the Z curve in the high half, and its index in the low half.
    keys: Vec<u64>,
    charges: Vec<Charge>,
    cells: Vec<Cell>,
}

impl Quadtree {
    /// The load on each body when each pair repels with `charge · charge / distance²`.
    pub fn repulsion(&mut self, positions: &[[f32; 2]], bodies: &[Body]) -> Vec<Load> {
        self.rebuild(positions, bodies);
        let mut sorted = vec![Load::default(); bodies.len()];
        let mut rest = sorted.as_mut_slice();
        let leaves: Vec<(&Cell, &mut [Load])> = (self.cells.iter().enumerate())
            .filter(|(index, cell)| cell.after == index + 1)
            .filter_map(|(_, leaf)| Some((leaf, rest.split_off_mut(..leaf.run.len())?)))
            .collect();
        let sum = |sources: &mut Sources, (leaf, loads): (&Cell, &mut [Load])| {
            self.gather(leaf, sources);
            let targets = loads.iter_mut().zip(&self.charges[leaf.run.clone()]);
            dispatch!(Level::new(), simd => for (load, charge) in targets {
                *load = sources.load_on(simd, charge);
            });
        };
        if leaves.len() < 2 * LEAVES_PER_TASK {
            let mut sources = Sources::default();
            leaves.into_iter().for_each(|leaf| sum(&mut sources, leaf));
        } else {
            leaves
                .into_par_iter()
                .with_min_len(LEAVES_PER_TASK)
                .for_each_init(Sources::default, sum);
        }
        let mut loads = vec![Load::default(); bodies.len()];
        self.keys.iter().zip(sorted).for_each(|(&key, load)| loads[key as u32 as usize] = load);
        loads
    }

    fn rebuild(&mut self, positions: &[[f32; 2]], bodies: &[Body]) {
        let (low, high) = bounds(positions.iter().copied());
        let scale = 65535.0 / (high[0] - low[0]).max(high[1] - low[1]);
        self.keys.clear();
        self.keys.extend(positions.iter().zip(0..).map(|(at, body): (_, u64)| {
            let [x, y] =
                [0, 1].map(|axis| every_second_bit(((at[axis] - low[axis]) * scale) as u16));
            (x << 1 | y) << 32 | body
        }));
        self.keys.sort_unstable();
        self.charges.clear();
        let order = self.keys.iter().map(|&key| key as u32 as usize);
        self.charges.extend(order.map(|i| Charge { at: positions[i], amount: bodies[i].charge }));
        self.cells.clear();
        if !bodies.is_empty() {
            self.add_cell(0..bodies.len());
        }
    }

    /// Recurses at most 16 levels deep, one for each pair of bits.
    fn add_cell(&mut self, run: Range<usize>) {
        let index = self.cells.len();
        let charges = &self.charges[run.clone()];
        let (low, high) = bounds(charges.iter().map(|charge| charge.at));
        let amount: f32 = charges.iter().map(|charge| charge.amount).sum();
        let moment = |axis: usize| charges.iter().map(|c| c.amount * c.at[axis]).sum::<f32>();
        let at = if amount > 0.0 { [moment(0) / amount, moment(1) / amount] } else { low };
        self.cells.push(Cell {
            total: Charge { at, amount },
            low,
            high,
            run: run.clone(),
            after: 0,
        });

        let differing = (self.keys[run.start] ^ self.keys[run.end - 1]) >> 32;
        if run.len() > LEAF_BODIES && differing != 0 {
            let shift = 32 + (differing.ilog2() & !1);
            let mut start = run.start;
            while start < run.end {
                let quadrant = self.keys[start] >> shift;
                let count =
                    self.keys[start..run.end].partition_point(|key| key >> shift == quadrant);
                self.add_cell(start..start + count);
                start += count;
            }
        }
        self.cells[index].after = self.cells.len();
    }

    /// Lists what acts on a leaf: far cells as a whole, near bodies one by one.
    fn gather(&self, leaf: &Cell, sources: &mut Sources) {
        sources.count = 0;
        let mut index = 0;
        while let Some(cell) = self.cells.get(index) {
            if cell.is_far_from(leaf) {
                sources.push(&cell.total);
                index = cell.after;
                continue;
            }
            index += 1;
            if cell.after == index {
                self.charges[cell.run.clone()].iter().for_each(|charge| sources.push(charge));
            }
        }
        while !sources.count.is_multiple_of(LANES) {
            sources.push(&Charge::default());
        }
    }
}

/// Charges in blocks of x, y and amount, one vector each.
#[derive(Default)]
struct Sources {
    blocks: Vec<[[f32; LANES]; 3]>,
    count: usize,
}

impl Sources {
    fn push(&mut self, charge: &Charge) {
        let (block, lane) = (self.count / LANES, self.count % LANES);
        if block == self.blocks.len() {
            self.blocks.push(Default::default());
        }
        let [x, y, amount] = &mut self.blocks[block];
        (x[lane], y[lane], amount[lane]) = (charge.at[0], charge.at[1], charge.amount);
        self.count += 1;
    }

    #[inline(always)]
    fn load_on<S: Simd>(&self, simd: S, target: &Charge) -> Load {
        let splat = |value: f32| f32x8::splat(simd, value);
        let (at_x, at_y, zero) = (splat(target.at[0]), splat(target.at[1]), splat(0.0));
        let (mut force_x, mut force_y, mut stiffness) = (zero, zero, zero);
        for [x, y, amount] in &self.blocks[..self.count / LANES] {
            let dx = at_x - f32x8::load_array_ref(simd, x);
            let dy = at_y - f32x8::load_array_ref(simd, y);
            let square = dx * dx + dy * dy;
            // The target is among the sources, and must not stiffen itself.
            let amount = square.simd_gt(zero).select(f32x8::load_array_ref(simd, amount), zero);
            let soft = square + splat(SOFTENING);
            let push = amount / (soft * soft.sqrt());
            force_x += push * dx;
            force_y += push * dy;
            stiffness += push;
        }
        // Summed lane by lane, so that the result does not depend on the instruction set.
        let total = |lanes: f32x8<S>| target.amount * lanes.as_slice().iter().sum::<f32>();
        Load { force: [total(force_x), total(force_y)], stiffness: total(stiffness) }
    }
}

fn bounds(points: impl Iterator<Item = [f32; 2]>) -> ([f32; 2], [f32; 2]) {
    points.fold(([f32::MAX; 2], [f32::MIN; 2]), |(low, high), at| {
        (
            [0, 1].map(|i| if at[i] < low[i] { at[i] } else { low[i] }),
            [0, 1].map(|i| if at[i] > high[i] { at[i] } else { high[i] }),
        )
    })
}

fn every_second_bit(value: u16) -> u64 {
    let steps = [(8, 0x00ff_00ff), (4, 0x0f0f_0f0f), (2, 0x3333_3333), (1, 0x5555_5555)];
    steps.iter().fold(u64::from(value), |bits, (shift, mask)| (bits | bits << shift) & mask)
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    use super::*;

    fn all_pairs(positions: &[[f32; 2]], bodies: &[Body], target: usize) -> ([f32; 2], f32) {
        let (mut force, mut magnitudes) = ([0.0; 2], 0.0);
        for (source, at) in positions.iter().enumerate().filter(|(source, _)| *source != target) {
            let offset = [0, 1].map(|i| positions[target][i] - at[i]);
            let distance = offset[0].hypot(offset[1]);
            let push = bodies[target].charge * bodies[source].charge / distance.powi(2);
            force = [0, 1].map(|i| force[i] + push * offset[i] / distance);
            magnitudes += push;
        }
        (force, magnitudes)
    }

    #[test]
    fn forces_are_the_same_on_any_number_of_threads() {
        let mut random = fastrand::Rng::with_seed(1);
        let positions: Vec<_> =
            (0..2 * LEAVES_PER_TASK * LEAF_BODIES).map(|_| [random.f32(), random.f32()]).collect();
        let bodies = vec![Body { charge: 1.0, ..Body::default() }; positions.len()];
        let on_threads = |threads| {
            let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
            let loads = pool.install(|| Quadtree::default().repulsion(&positions, &bodies));
            Vec::from_iter(loads.iter().map(|load| load.force))
        };
        assert!(on_threads(1) == on_threads(3));
    }

    proptest! {
        #![proptest_config(ProptestConfig { cases: 24, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]

        #[test]
        fn forces_are_near_the_sum_over_all_pairs(count in 2..900_usize, clusters in 1..6_u8, seed: u64) {
            let mut random = fastrand::Rng::with_seed(seed);
            let positions: Vec<[f32; 2]> = (0..count)
                .map(|_| [0, 1].map(|_| 900.0 * f32::from(random.u8(..clusters)) + 500.0 * random.f32()))
                .collect();
            let bodies: Vec<Body> =
                (0..count).map(|_| Body { charge: 0.1 + 5.0 * random.f32(), ..Body::default() }).collect();
            let loads = Quadtree::default().repulsion(&positions, &bodies);
            let mut total_error = 0.0;
            for (body, load) in loads.iter().enumerate() {
                let (exact, magnitudes) = all_pairs(&positions, &bodies, body);
                let error = (load.force[0] - exact[0]).hypot(load.force[1] - exact[1]) / magnitudes;
                prop_assert!(error < 0.12, "body {body} is off by {error}");
                total_error += error;
            }
            prop_assert!(total_error / (count as f32) < 0.02);
        }
    }
}
