//! The inner loop of training: collapsed variational updates (CVB0) of (document, word) pairs.
//!
//! Each pair holds a *message*: its count, shared out among the topics. The word-topic and
//! document-topic counts are sums of messages. An update shares the count out anew, in proportion
//! to
//!
//! ```text
//! (word's count in topic - message + beta) * (document's count in topic + alpha)
//! ------------------------------------------------------------------------------
//!                    topic's total + vocabulary size * beta
//! ```
//!
//! Textbook CVB0 takes one token out of the word's count. Taking the whole message out keeps a word
//! that is repeated in one document from voting for itself, which gives more coherent topics.

use fearless_simd::{Level, dispatch, f32x16, prelude::*};

use crate::lanes::{self, Lanes, Packed};

/// The pairs that are weighed together.
const BATCH: usize = 16;
/// Messages are fetched from memory this many pairs before their turn.
const AHEAD: usize = 2 * BATCH;
/// How far past its target an update goes while exploring, as a share of the step.
const OVERSHOOT: f32 = 0.75;
/// Until the last sweeps, counts are raised to this power. Words come in bursts, so the tenth
/// mention in a document says less about topics than the first.
const DAMPING: f32 = 0.8;

/// A word of a document. `word` is a row of the block's word shard.
#[derive(Clone, Copy)]
pub(crate) struct Pair {
    word: u32,
    count: f32,
    damped: f32,
}

impl Pair {
    pub(crate) fn new(word: u32, count: u32) -> Self {
        let count = count as f32;
        Self { word, count, damped: if count > 1.0 { count.powf(DAMPING) } else { count } }
    }
}

/// Consecutive pairs of one document. `document` is a row of the block's document shard.
#[derive(Clone, Copy)]
pub(crate) struct Run {
    pub document: u32,
    pub pairs: u32,
}

/// The pairs whose document is in one shard and whose word is in one shard.
#[derive(Clone, Default)]
pub(crate) struct Block {
    pub runs: Vec<Run>,
    pub pairs: Vec<Pair>,
    /// One row a pair; allocated by the first sweep, on the thread that uses it.
    pub messages: Vec<Packed>,
}

/// How a sweep treats the pairs.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Phase {
    /// Plain updates of damped counts.
    Start,
    /// Damped counts, and updates that overshoot (successive over-relaxation). Topics drift the
    /// same way for many sweeps, so this about halves the sweeps needed.
    Explore,
    /// Plain updates of the true counts.
    Settle,
}

/// What all blocks read during a sweep.
pub(crate) struct Shared<'a> {
    pub phase: Phase,
    /// 1 for a topic and 0 for padding.
    pub live: &'a [Lanes],
    pub totals: &'a [Lanes],
    pub alpha: f32,
    pub beta: f32,
    /// `beta` times the size of the vocabulary.
    pub beta_sum: f32,
}

impl Block {
    /// Updates every pair once. Returns the change in the topics' totals.
    pub(crate) fn sweep(
        &mut self,
        documents: &mut [Lanes],
        words: &mut [Lanes],
        shared: &Shared,
    ) -> Vec<Lanes> {
        self.messages.resize(self.pairs.len() * shared.live.len(), Packed::default());
        dispatch!(Level::new(), simd => {
            let zero = f32x16::splat(simd, 0.0);
            match shared.live.len() {
                // With a constant width, the loops over topics unroll and the rows stay in registers.
                3 => self.sweep_with(simd, &mut [zero; 6], documents, words, shared),
                4 => self.sweep_with(simd, &mut [zero; 8], documents, words, shared),
                5 => self.sweep_with(simd, &mut [zero; 10], documents, words, shared),
                6 => self.sweep_with(simd, &mut [zero; 12], documents, words, shared),
                7 => self.sweep_with(simd, &mut [zero; 14], documents, words, shared),
                width => self.sweep_with(simd, &mut vec![zero; 2 * width], documents, words, shared),
            }
        })
    }

    /// `rows` is room for two rows of topics.
    #[inline(always)]
    fn sweep_with<S: Simd>(
        &mut self,
        simd: S,
        rows: &mut [f32x16<S>],
        documents: &mut [Lanes],
        words: &mut [Lanes],
        shared: &Shared,
    ) -> Vec<Lanes> {
        let width = rows.len() / 2;
        let (affinity, change) = rows.split_at_mut(width);
        let overshoot = if shared.phase == Phase::Explore { OVERSHOOT } else { 0.0 };
        let mut total_change = vec![Lanes::default(); width];
        let mut weights = vec![Lanes::default(); BATCH * width];
        let mut end = 0;
        for run in &self.runs {
            let start = end;
            end += run.pairs as usize;
            // The document's side is held still during a run, and a batch is weighed before any of
            // it is shared out, so that pairs do not wait for each other.
            let document = &mut documents[run.document as usize * width..][..width];
            find_affinity(simd, document, &total_change, shared, affinity);
            change.fill(f32x16::splat(simd, 0.0));
            let messages = self.messages[start * width..end * width].chunks_mut(BATCH * width);
            for (pairs, messages) in self.pairs[start..end].chunks(BATCH).zip(messages) {
                let (mut counts, mut sums) = ([0.0; BATCH], [1.0; BATCH]);
                for (i, (pair, (count, sum))) in
                    pairs.iter().zip(counts.iter_mut().zip(&mut sums)).enumerate()
                {
                    let word = &words[pair.word as usize * width..][..width];
                    let message = &messages[i * width..][..width];
                    let weights = &mut weights[i * width..][..width];
                    *sum = weigh(simd, word, message, affinity, shared.beta, weights);
                    *count = if shared.phase == Phase::Settle { pair.count } else { pair.damped };
                }
                let scales = f32x16::load_array(simd, counts) * (1.0 + overshoot)
                    / f32x16::load_array(simd, sums);
                let scales: [f32; BATCH] = scales.into();
                for (i, (pair, scale)) in pairs.iter().zip(scales).enumerate() {
                    let word = &mut words[pair.word as usize * width..][..width];
                    let message = &mut messages[i * width..][..width];
                    let weights = &weights[i * width..][..width];
                    lanes::prefetch(simd, message, AHEAD * width);
                    share_out(simd, weights, scale, overshoot, message, word, change);
                }
            }
            for i in 0..width {
                for sum in [&mut document[i], &mut total_change[i]] {
                    sum.store_wide(sum.load_wide(simd) + change[i]);
                }
            }
        }
        total_change
    }
}

/// Writes the factor of each topic's weight that all of a document's pairs have in common.
#[inline(always)]
fn find_affinity<S: Simd>(
    simd: S,
    document: &[Lanes],
    total_change: &[Lanes],
    shared: &Shared,
    affinity: &mut [f32x16<S>],
) {
    for i in 0..document.len() {
        let total = shared.totals[i].load_wide(simd) + total_change[i].load_wide(simd);
        let count = document[i].load_wide(simd).max(0.0) + shared.alpha;
        affinity[i] = shared.live[i].load_wide(simd) * (count / (total.max(0.0) + shared.beta_sum));
    }
}

/// Writes each topic's weight for a pair, and returns their sum.
#[inline(always)]
fn weigh<S: Simd>(
    simd: S,
    word: &[Lanes],
    message: &[Packed],
    affinity: &[f32x16<S>],
    beta: f32,
    weights: &mut [Lanes],
) -> f32 {
    let mut sums = f32x16::splat(simd, 0.0);
    for i in 0..word.len() {
        let others = word[i].load_wide(simd) - message[i].load(simd);
        let weight = affinity[i] * (others.max(0.0) + beta);
        sums += weight;
        weights[i].store_wide(weight);
    }
    let (low, high) = sums.split();
    (low + high).reduce_sum()
}

/// Replaces the message by `weights * scale - message * overshoot`, and adds the difference to
/// `word` and `change`.
#[inline(always)]
fn share_out<S: Simd>(
    simd: S,
    weights: &[Lanes],
    scale: f32,
    overshoot: f32,
    message: &mut [Packed],
    word: &mut [Lanes],
    change: &mut [f32x16<S>],
) {
    for i in 0..word.len() {
        let (weight, old) = (weights[i].load_wide(simd), message[i].load(simd));
        let step = message[i].store(weight.mul_sub(scale, old * overshoot).max(0.0)) - old;
        word[i].store_wide(word[i].load_wide(simd) + step);
        change[i] += step;
    }
}
