//! Arithmetic on points of any dimension.

use std::array::from_fn;

use nalgebra::DMatrix;

#[inline(always)]
pub(crate) fn distance_squared<const D: usize>(a: [f32; D], b: [f32; D]) -> f32 {
    (0..D).map(|axis| (a[axis] - b[axis]) * (a[axis] - b[axis])).sum()
}

/// The weighted mean of points, or `None` if the weights sum to 0.
pub(crate) fn weighted_mean<const D: usize>(
    points: impl IntoIterator<Item = ([f32; D], f32)>,
) -> Option<[f32; D]> {
    let (mut sum, mut total) = ([0.0; D], 0.0);
    for (point, weight) in points {
        sum = from_fn(|axis| sum[axis] + f64::from(point[axis]) * f64::from(weight));
        total += f64::from(weight);
    }
    (total > 0.0).then(|| sum.map(|x| (x / total) as f32))
}

/// The mean of points, or the origin if there are none.
pub(crate) fn mean<const D: usize>(points: &[[f32; D]]) -> [f32; D] {
    weighted_mean(points.iter().map(|&point| (point, 1.0))).unwrap_or([0.0; D])
}

/// A random point in the cube from -1 to 1.
pub(crate) fn jitter<const D: usize>(random: &mut fastrand::Rng) -> [f32; D] {
    from_fn(|_| random.f32() * 2.0 - 1.0)
}

/// The points relative to `center`, a column each.
pub(crate) fn centered<const D: usize>(points: &[[f32; D]], center: [f32; D]) -> DMatrix<f64> {
    DMatrix::from_fn(D, points.len(), |axis, i| {
        f64::from(points[i][axis]) - f64::from(center[axis])
    })
}
