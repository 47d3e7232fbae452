//! Metric multidimensional scaling.

use std::array::from_fn;

use nalgebra::DMatrix;

use crate::Distances;
use crate::distances::pairs;

const MAX_STEPS: usize = 500;
/// SMACOF ends when a step removes less than this share of the stress.
const TOLERANCE: f64 = 1e-6;

/// Points around the origin whose distances match the given ones as closely as `D` dimensions
/// allow.
///
/// Classical scaling (Torgerson 1952) gives the start, so no seed is needed, and SMACOF (de Leeuw
/// 1977) then lowers the sum of squared errors. Time is cubic in the number of items.
pub fn mds<const D: usize>(distances: &Distances) -> Vec<[f32; D]> {
    if distances.len() < 2 {
        return vec![[0.0; D]; distances.len()];
    }
    let axes = classical_axes(distances, D);
    let mut points: Vec<[f64; D]> = (0..distances.len())
        .map(|item| from_fn(|axis| axes.get(axis).map_or(0.0, |axis| axis[item])))
        .collect();
    part_coincident(&mut points, distances);
    let mut previous = f64::INFINITY;
    for _ in 0..MAX_STEPS {
        let stress = guttman_transform(&mut points, distances);
        if stress >= previous * (1.0 - TOLERANCE) {
            break;
        }
        previous = stress;
    }
    points.iter().map(|point| point.map(|x| x as f32)).collect()
}

/// The items' coordinates along up to `dimensions` principal axes.
fn classical_axes(distances: &Distances, dimensions: usize) -> Vec<Vec<f64>> {
    let n = distances.len();
    let squared = DMatrix::from_fn(n, n, |i, j| f64::from(distances.get(i, j)).powi(2));
    let (means, mean) = (squared.column_mean(), squared.mean());
    let gram = DMatrix::from_fn(n, n, |i, j| (means[i] + means[j] - mean - squared[(i, j)]) / 2.0);
    let eigen = gram.symmetric_eigen();
    let mut order: Vec<usize> = (0..n).collect();
    order.sort_by(|&a, &b| eigen.eigenvalues[b].total_cmp(&eigen.eigenvalues[a]));
    let axis = |&index: &usize| {
        let vector = eigen.eigenvectors.column(index);
        // An eigenvector's sign is arbitrary; fixing it keeps similar inputs from flipping.
        let scale = eigen.eigenvalues[index].max(0.0).sqrt() * vector[vector.iamax()].signum();
        vector.iter().map(|x| x * scale).collect()
    };
    order.iter().take(dimensions).map(axis).collect()
}

/// Nudges the points, since SMACOF cannot part items that classical scaling put on one spot.
fn part_coincident<const D: usize>(points: &mut [[f64; D]], distances: &Distances) {
    let longest = pairs(points.len()).map(|(i, j)| distances.get(i, j)).fold(0.0, f32::max);
    let mut random = fastrand::Rng::with_seed(0);
    for x in points.as_flattened_mut() {
        *x += (random.f64() - 0.5) * 1e-6 * f64::from(longest);
    }
}

/// One step of SMACOF. Returns the stress before it.
fn guttman_transform<const D: usize>(points: &mut [[f64; D]], distances: &Distances) -> f64 {
    let mut next = vec![[0.0; D]; points.len()];
    let mut stress = 0.0;
    for (i, j) in pairs(points.len()) {
        let offset: [f64; D] = from_fn(|axis| points[i][axis] - points[j][axis]);
        let actual = offset.iter().map(|x| x * x).sum::<f64>().sqrt();
        let wanted = f64::from(distances.get(i, j));
        stress += (actual - wanted).powi(2);
        if actual > 0.0 {
            let scale = wanted / actual / points.len() as f64;
            for (axis, offset) in offset.iter().enumerate() {
                next[i][axis] += offset * scale;
                next[j][axis] -= offset * scale;
            }
        }
    }
    points.copy_from_slice(&next);
    stress
}
