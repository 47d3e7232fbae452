//! Rows of one number a topic, padded and aligned for vector instructions.

use fearless_simd::{f32x8, f32x16, prelude::*, u32x8, u32x16};

/// Topics in one [`Lanes`].
pub(crate) const LANES: usize = 16;

/// The values of 16 topics: one cache line, two vectors.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[repr(align(64))]
pub(crate) struct Lanes([[f32; 8]; 2]);

impl Lanes {
    #[inline(always)]
    pub(crate) fn load<S: Simd>(&self, simd: S) -> [f32x8<S>; 2] {
        [f32x8::load_array_ref(simd, &self.0[0]), f32x8::load_array_ref(simd, &self.0[1])]
    }

    #[inline(always)]
    pub(crate) fn store<S: Simd>(&mut self, [low, high]: [f32x8<S>; 2]) {
        low.store_array(&mut self.0[0]);
        high.store_array(&mut self.0[1]);
    }

    #[inline(always)]
    pub(crate) fn load_wide<S: Simd>(&self, simd: S) -> f32x16<S> {
        f32x16::from_slice(simd, self.0.as_flattened())
    }

    #[inline(always)]
    pub(crate) fn store_wide<S: Simd>(&mut self, values: f32x16<S>) {
        values.store_slice(self.0.as_flattened_mut());
    }
}

/// [`Lanes`] in half the space: only the upper 16 bits of each float are kept (bfloat16).
#[derive(Clone, Copy, Debug, Default)]
#[repr(align(32))]
pub(crate) struct Packed([u32; 8]);

impl Packed {
    const UPPER: u32 = 0xffff_0000;

    #[inline(always)]
    pub(crate) fn load<S: Simd>(&self, simd: S) -> f32x16<S> {
        let bits = u32x8::load_array_ref(simd, &self.0);
        f32x16::from_bits((bits << 16).combine(bits & Self::UPPER))
    }

    /// Stores the values, and returns them as [`Self::load`] will, so that totals stay exact.
    #[inline(always)]
    pub(crate) fn store<S: Simd>(&mut self, values: f32x16<S>) -> f32x16<S> {
        let bits: u32x16<S> = values.to_bits() & Self::UPPER;
        let (low, high) = bits.split();
        ((low >> 16) | high).store_array(&mut self.0);
        f32x16::from_bits(bits)
    }
}

/// Asks for the row that starts `ahead` places after this one, which need not exist.
#[inline(always)]
#[cfg_attr(not(target_arch = "x86_64"), expect(unused_variables))]
pub(crate) fn prefetch<S: Simd>(simd: S, row: &[Packed], ahead: usize) {
    #[cfg(target_arch = "x86_64")]
    if let Some(sse2) = simd.level().as_sse2() {
        use std::arch::x86_64::{_MM_HINT_T0, _mm_prefetch};
        fearless_simd::kernel!(
            #[inline(always)]
            fn fetch(sse2: Sse2, line: *const Packed) {
                _mm_prefetch::<_MM_HINT_T0>(line.cast());
            }
        );
        for line in 0..row.len().div_ceil(2) {
            fetch(sse2, row.as_ptr().wrapping_add(ahead + 2 * line));
        }
    }
}

/// The number of [`Lanes`] in a row of this many topics.
pub(crate) fn width_for(topics: usize) -> usize {
    topics.div_ceil(LANES)
}

/// A row of `value(topic)`, padded with zeros.
pub(crate) fn row_from_fn(topics: usize, mut value: impl FnMut(usize) -> f32) -> Vec<Lanes> {
    let mut row = vec![Lanes::default(); width_for(topics)];
    for (topic, slot) in values_mut(&mut row).take(topics).enumerate() {
        *slot = value(topic);
    }
    row
}

#[inline]
pub(crate) fn value(row: &[Lanes], topic: usize) -> f32 {
    row[topic / LANES].0.as_flattened()[topic % LANES]
}

#[inline]
pub(crate) fn value_mut(row: &mut [Lanes], topic: usize) -> &mut f32 {
    &mut row[topic / LANES].0.as_flattened_mut()[topic % LANES]
}

/// Every value of a row, padding included.
#[inline]
pub(crate) fn values(row: &[Lanes]) -> impl Iterator<Item = f32> + Clone {
    row.iter().flat_map(|lanes| lanes.0.as_flattened()).copied()
}

#[inline]
pub(crate) fn values_mut(row: &mut [Lanes]) -> impl Iterator<Item = &mut f32> {
    row.iter_mut().flat_map(|lanes| lanes.0.as_flattened_mut())
}

/// Adds `source` to `target`, value by value.
#[inline(always)]
pub(crate) fn add(target: &mut [Lanes], source: &[Lanes]) {
    for (target, source) in target.iter_mut().zip(source) {
        for (sum, term) in target.0.as_flattened_mut().iter_mut().zip(source.0.as_flattened()) {
            *sum += term;
        }
    }
}

/// The sum of each topic over consecutive rows. Rounding errors below zero count as zero.
pub(crate) fn column_sums(rows: &[Lanes], topics: usize) -> Vec<f64> {
    let mut sums = vec![0.0; topics];
    for row in rows.chunks_exact(width_for(topics)) {
        for (topic, sum) in sums.iter_mut().enumerate() {
            *sum += f64::from(value(row, topic).max(0.0));
        }
    }
    sums
}

#[inline(always)]
pub(crate) fn dot<S: Simd>(simd: S, a: &[Lanes], b: &[Lanes]) -> f32 {
    let mut sums = [f32x8::splat(simd, 0.0); 2];
    for (a, b) in a.iter().zip(b) {
        let (a, b) = (a.load(simd), b.load(simd));
        sums = [a[0].mul_add(b[0], sums[0]), a[1].mul_add(b[1], sums[1])];
    }
    (sums[0] + sums[1]).reduce_sum()
}

#[inline(always)]
pub(crate) fn add_scaled<S: Simd>(simd: S, target: &mut [Lanes], source: &[Lanes], scale: f32) {
    for (target, source) in target.iter_mut().zip(source) {
        let (sum, term) = (target.load(simd), source.load(simd));
        target.store([term[0].mul_add(scale, sum[0]), term[1].mul_add(scale, sum[1])]);
    }
}
