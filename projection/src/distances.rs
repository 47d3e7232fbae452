use fearless_simd::{Level, dispatch, f32x8, prelude::*};
use rayon::prelude::*;

use crate::Error;

/// The distance between every two of a set of items.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(
    feature = "serde",
    serde(try_from = "crate::saved::Triangle", into = "crate::saved::Triangle")
)]
pub struct Distances {
    len: usize,
    /// The lower triangle, row by row, without the diagonal.
    triangle: Vec<f32>,
}

impl Distances {
    /// Calls `distance(i, j)` once for every `j < i < len`.
    ///
    /// # Errors
    /// [`Error::InvalidWeight`] if a distance is negative or not finite.
    pub fn from_fn(
        len: usize,
        mut distance: impl FnMut(usize, usize) -> f32,
    ) -> Result<Self, Error> {
        let checked = |(item, other)| match distance(item, other) {
            value @ 0.0..=f32::MAX => Ok(value),
            _ => Err(Error::InvalidWeight { item }),
        };
        Ok(Self { len, triangle: pairs(len).map(checked).collect::<Result<_, _>>()? })
    }

    /// The Jensen-Shannon distances between distributions: 0 for equal ones, and 1 for those with
    /// nothing in common. `weights` has a row of `columns` for each, which is scaled to sum to 1.
    ///
    /// # Errors
    /// [`Error::RaggedMatrix`] or [`Error::InvalidWeight`].
    pub fn jensen_shannon(weights: &[f32], columns: usize) -> Result<Self, Error> {
        let len = Error::check_weights(weights, columns)?;
        let rows: Vec<_> = weights.par_chunks(columns.max(1)).map(distribution).collect();
        let mixed_entropy = |a: usize, b: usize| dispatch!(Level::new(), simd => entropy_of_mean(simd, &rows[a], &rows[b]));
        let entropies: Vec<f64> = (0..len).map(|row| mixed_entropy(row, row)).collect();
        let distance = |(a, b): (usize, usize)| {
            let divergence = mixed_entropy(a, b) - (entropies[a] + entropies[b]) / 2.0;
            divergence.clamp(0.0, 1.0).sqrt() as f32
        };
        let triangle = pairs(len).collect::<Vec<_>>().into_par_iter().map(distance).collect();
        Ok(Self { len, triangle })
    }

    /// The number of items.
    pub fn len(&self) -> usize {
        self.len
    }

    /// Whether there are no items.
    pub fn is_empty(&self) -> bool {
        self.len == 0
    }

    /// The distance between two items.
    ///
    /// # Panics
    /// If there is no such item.
    pub fn get(&self, a: usize, b: usize) -> f32 {
        let (low, high) = (a.min(b), a.max(b));
        assert!(high < self.len, "item {high} of {}", self.len);
        if low == high { 0.0 } else { self.triangle[high * (high - 1) / 2 + low] }
    }
}

/// Every `(i, j)` with `j < i < len`, in the order of the triangle.
pub(crate) fn pairs(len: usize) -> impl Iterator<Item = (usize, usize)> {
    (0..len).flat_map(|i| (0..i).map(move |j| (i, j)))
}

/// The weights scaled to sum to 1, and padded to whole vectors.
fn distribution(weights: &[f32]) -> Vec<[f32; 8]> {
    let sum = weights.iter().copied().map(f64::from).sum::<f64>().max(f64::MIN_POSITIVE);
    let mut row = vec![[0.0; 8]; weights.len().div_ceil(8)];
    for (share, &weight) in row.as_flattened_mut().iter_mut().zip(weights) {
        *share = (f64::from(weight) / sum) as f32;
    }
    row
}

/// The entropy, in bits, of the mean of two distributions.
#[inline(always)]
fn entropy_of_mean<S: Simd>(simd: S, a: &[[f32; 8]], b: &[[f32; 8]]) -> f64 {
    let mut entropy = 0.0;
    // Short partial sums keep single precision from losing the small terms.
    for (a, b) in a.chunks(32).zip(b.chunks(32)) {
        let mut sum = f32x8::splat(simd, 0.0);
        for (a, b) in a.iter().zip(b) {
            let mean = (f32x8::load_array_ref(simd, a) + f32x8::load_array_ref(simd, b)) * 0.5;
            sum = mean.mul_add(log2(mean), sum);
        }
        entropy -= f64::from(sum.reduce_sum());
    }
    entropy
}

/// The binary logarithm to about seven digits; finite at 0.
#[inline(always)]
fn log2<S: Simd>(x: f32x8<S>) -> f32x8<S> {
    const SQRT_HALF: u32 = std::f32::consts::FRAC_1_SQRT_2.to_bits();
    // x = mantissa * 2^exponent, with the mantissa between sqrt(1/2) and sqrt(2).
    let bits = x.to_bits() + (1f32.to_bits() - SQRT_HALF);
    let exponent = (bits >> 23).cast_signed().to_float::<f32x8<S>>() - 127.0;
    let mantissa = f32x8::from_bits((bits & 0x007f_ffff) + SQRT_HALF);
    // ln(mantissa) = 2 atanh(t), whose series converges quickly.
    let t = (mantissa - 1.0) / (mantissa + 1.0);
    let t2 = t * t;
    let series = t2.mul_add(1.0 / 7.0, 1.0 / 5.0).mul_add(t2, 1.0 / 3.0).mul_add(t2, 1.0);
    (t * series).mul_add(2.0 * std::f32::consts::LOG2_E, exponent)
}
