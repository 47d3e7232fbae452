//! The repulsion of every point by every other, by the method of Barnes and Hut.
//!
//! Points are kept in a k-d tree whose leaves are full vectors. The tree is walked once a leaf
//! rather than once a point, and each distant cell or nearby point then acts on the whole leaf at
//! once.

use std::array::from_fn;

use fearless_simd::{Level, dispatch, f32x16, prelude::*};
use rayon::prelude::*;

use crate::point;

const LEAF_POINTS: usize = 16;
/// A cell acts as one body if its diagonal is less than this times its distance.
const OPENING: f32 = 0.9;
/// Points are sorted into cells anew when the leaves have grown by this factor.
const MAX_GROWTH: f32 = 1.1;

/// Points as one body.
#[derive(Clone, Copy)]
struct Body<const D: usize> {
    center: [f32; D],
    mass: f32,
}

/// Cells are stored depth first, so a cell's first child follows it.
#[derive(Clone, Copy)]
struct Cell<const D: usize> {
    body: Body<D>,
    low: [f32; D],
    high: [f32; D],
    /// The squared distance beyond which the cell acts as one body.
    reach: f32,
    /// The cell's first point, in the order of the tree.
    first: u32,
    /// The cell that follows this one's descendants.
    next: u32,
}

/// The sums that one point needs.
#[derive(Clone, Copy)]
pub(crate) struct Push<const D: usize> {
    /// The sum of `q * q * offset`, where `q = 1 / (1 + distance^2)`.
    pub force: [f32; D],
    /// The sum of `q` over the other points.
    pub closeness: f32,
}

pub(crate) struct Repulsion<const D: usize> {
    /// Each point and its index, in the order of the tree.
    sorted: Vec<([f32; D], u32)>,
    cells: Vec<Cell<D>>,
    /// The spread when the points were last sorted into cells.
    tight_spread: f32,
}

impl<const D: usize> Repulsion<D> {
    pub(crate) fn new(len: usize) -> Self {
        let sorted = (0..len as u32).map(|item| ([0.0; D], item)).collect();
        Self { sorted, cells: Vec::new(), tight_spread: 0.0 }
    }

    /// Takes in new positions. Points stay in their cells, which is quick and as accurate, until the
    /// cells have grown so much that they would slow the walk.
    pub(crate) fn update(&mut self, points: &[[f32; D]]) {
        for (point, item) in &mut self.sorted {
            *point = points[*item as usize];
        }
        if self.spread() >= MAX_GROWTH * self.tight_spread {
            partition(&mut self.sorted);
            self.tight_spread = self.spread();
        }
        self.cells.clear();
        add_cells(&mut self.cells, &self.sorted, 0);
    }

    /// The sum of the leaves' diagonals.
    fn spread(&self) -> f32 {
        let boxes = self.sorted.chunks(LEAF_POINTS).map(bounds);
        boxes.map(|(low, high)| point::distance_squared(low, high).sqrt()).sum()
    }

    /// The push on each point, by its index.
    pub(crate) fn pushes(&self, pushes: &mut [Push<D>]) {
        let mut in_order = pushes.to_vec();
        (in_order.par_chunks_mut(LEAF_POINTS), self.sorted.par_chunks(LEAF_POINTS))
            .into_par_iter()
            .with_min_len(16)
            .for_each_init(Vec::new, |bodies, (pushes, leaf)| {
                self.collect_bodies(leaf, bodies);
                dispatch!(Level::new(), simd => push_leaf(simd, leaf, bodies, pushes));
            });
        for (push, &(_, item)) in in_order.into_iter().zip(&self.sorted) {
            pushes[item as usize] = push;
        }
    }

    /// Lists the distant cells and the nearby points that together stand for all points.
    fn collect_bodies(&self, leaf: &[([f32; D], u32)], bodies: &mut Vec<Body<D>>) {
        let (low, high) = bounds(leaf);
        bodies.clear();
        let mut index = 0;
        while let Some(cell) = self.cells.get(index) {
            let center = cell.body.center;
            let gap = |axis: usize| {
                larger(larger(low[axis] - center[axis], center[axis] - high[axis]), 0.0)
            };
            if (0..D).map(|axis| gap(axis) * gap(axis)).sum::<f32>() > cell.reach {
                bodies.push(cell.body);
                index = cell.next as usize;
                continue;
            }
            index += 1;
            if cell.next as usize == index {
                let points = &self.sorted[cell.first as usize..][..cell.body.mass as usize];
                bodies.extend(points.iter().map(|&(center, _)| Body { center, mass: 1.0 }));
            }
        }
    }
}

#[inline(always)]
fn push_leaf<S: Simd, const D: usize>(
    simd: S,
    leaf: &[([f32; D], u32)],
    bodies: &[Body<D>],
    pushes: &mut [Push<D>],
) {
    let zero = f32x16::splat(simd, 0.0);
    let mut position = [zero; D];
    for (axis, position) in position.iter_mut().enumerate() {
        let lanes = from_fn(|lane| leaf[lane.min(leaf.len() - 1)].0[axis]);
        *position = f32x16::load_array(simd, lanes);
    }
    let (mut force, mut closeness) = ([zero; D], zero);
    for body in bodies {
        let mut offset = position;
        let mut denominator = f32x16::splat(simd, 1.0);
        for (offset, center) in offset.iter_mut().zip(body.center) {
            *offset -= center;
            denominator = offset.mul_add(*offset, denominator);
        }
        let q = denominator.recip();
        let weighted = q * body.mass;
        closeness += weighted;
        for (force, offset) in force.iter_mut().zip(offset) {
            *force = offset.mul_add(weighted * q, *force);
        }
    }
    for (lane, push) in pushes.iter_mut().enumerate() {
        // A point has met itself, at distance 0.
        *push = Push { force: from_fn(|axis| force[axis][lane]), closeness: closeness[lane] - 1.0 };
    }
}

/// Where a cell of `len` points is cut: near the middle, between two leaves.
fn cut(len: usize) -> usize {
    len.div_ceil(LEAF_POINTS) / 2 * LEAF_POINTS
}

fn partition<const D: usize>(points: &mut [([f32; D], u32)]) {
    if points.len() <= LEAF_POINTS {
        return;
    }
    let (low, high) = bounds(points);
    let extent = |axis: &usize| high[*axis] - low[*axis];
    let axis = (0..D).max_by(|a, b| extent(a).total_cmp(&extent(b))).unwrap_or(0);
    let middle = cut(points.len());
    points.select_nth_unstable_by(middle, |a, b| a.0[axis].total_cmp(&b.0[axis]));
    let (left, right) = points.split_at_mut(middle);
    if middle > 1024 {
        rayon::join(|| partition(left), || partition(right));
    } else {
        partition(left);
        partition(right);
    }
}

/// Appends the cell of `points`, which start at `first`, and its descendants. Returns that cell.
fn add_cells<const D: usize>(
    cells: &mut Vec<Cell<D>>,
    points: &[([f32; D], u32)],
    first: usize,
) -> Cell<D> {
    let (index, mass) = (cells.len(), points.len() as f32);
    let (body, zero) = (Body { center: [0.0; D], mass }, [0.0; D]);
    let mut cell = Cell { body, low: zero, high: zero, reach: 0.0, first: first as u32, next: 0 };
    cells.push(cell);
    if points.len() <= LEAF_POINTS {
        (cell.low, cell.high) = bounds(points);
        cell.body.center = from_fn(|axis| points.iter().map(|p| p.0[axis]).sum::<f32>() / mass);
    } else {
        let middle = cut(points.len());
        let a = add_cells(cells, &points[..middle], first);
        let b = add_cells(cells, &points[middle..], first + middle);
        cell.low = from_fn(|axis| a.low[axis].min(b.low[axis]));
        cell.high = from_fn(|axis| a.high[axis].max(b.high[axis]));
        let moment = |body: Body<D>, axis: usize| body.center[axis] * body.mass;
        cell.body.center = from_fn(|axis| (moment(a.body, axis) + moment(b.body, axis)) / mass);
    }
    // Within a distance of 1 the kernel is flat, so a tiny cell is one body even from inside.
    cell.reach = point::distance_squared(cell.low, cell.high) / (OPENING * OPENING) - 0.02;
    cell.next = cells.len() as u32;
    cells[index] = cell;
    cell
}

fn bounds<const D: usize>(points: &[([f32; D], u32)]) -> ([f32; D], [f32; D]) {
    let (mut low, mut high) = ([f32::INFINITY; D], [f32::NEG_INFINITY; D]);
    for (point, _) in points {
        low = from_fn(|axis| -larger(-low[axis], -point[axis]));
        high = from_fn(|axis| larger(high[axis], point[axis]));
    }
    (low, high)
}

/// `f32::max` without its care for NaN, which makes it one instruction.
#[inline(always)]
fn larger(a: f32, b: f32) -> f32 {
    if a > b { a } else { b }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn points_change_cells_after_a_leap_but_not_after_a_small_step() {
        let mut random = fastrand::Rng::with_seed(1);
        let mut scattered = || (0..1000).map(|_| point::jitter(&mut random)).collect::<Vec<_>>();
        let (start, leap): (Vec<[f32; 2]>, _) = (scattered(), scattered());
        let order = |tree: &Repulsion<2>| tree.sorted.iter().map(|p| p.1).collect::<Vec<_>>();
        let mut repulsion = Repulsion::new(start.len());
        repulsion.update(&start);
        let (first_order, first_spread) = (order(&repulsion), repulsion.spread());

        let step: Vec<_> =
            start.iter().zip(&leap).map(|(a, b)| [a[0] + 0.01 * b[0], a[1]]).collect();
        repulsion.update(&step);
        assert_eq!(order(&repulsion), first_order);
        repulsion.update(&leap);
        assert!(repulsion.spread() < 1.1 * first_spread);
    }

    #[test]
    fn pushes_match_the_sum_over_all_pairs() {
        let mut random = fastrand::Rng::with_seed(1);
        let points: Vec<[f32; 3]> =
            (0..1001).map(|_| point::jitter(&mut random).map(|x| 20.0 * x.powi(3))).collect();
        let mut repulsion = Repulsion::new(points.len());
        repulsion.update(&points);
        let mut pushes = vec![Push { force: [0.0; 3], closeness: 0.0 }; points.len()];
        repulsion.pushes(&mut pushes);

        let (mut error, mut size) = (0.0, 0.0);
        for (&point, push) in points.iter().zip(&pushes) {
            let q = |other: &[f32; 3]| 1.0 / (1.0 + point::distance_squared(point, *other));
            let force: [f32; 3] =
                from_fn(|axis| points.iter().map(|p| (point[axis] - p[axis]) * q(p) * q(p)).sum());
            let closeness = points.iter().map(q).sum::<f32>() - 1.0;
            assert!((push.closeness / closeness - 1.0).abs() < 0.05);
            error += point::distance_squared(force, push.force);
            size += point::distance_squared(force, [0.0; 3]);
        }
        assert!((error / size).sqrt() < 0.03, "relative error {}", (error / size).sqrt());
    }
}
