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

use fearless_simd::{Level, dispatch, f32x8, prelude::*};

use crate::lanes::{self, Lanes, Packed};

/// The pairs that are weighed together.
const BATCH: usize = 16;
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
        dispatch!(Level::new(), simd => match shared.live.len() {
            // With a constant width, the compiler unrolls the loops over topics.
            4 => self.sweep_with(simd, 4, documents, words, shared),
            5 => self.sweep_with(simd, 5, documents, words, shared),
            width => self.sweep_with(simd, width, documents, words, shared),
        })
    }

    #[inline(always)]
    fn sweep_with<S: Simd>(
        &mut self,
        simd: S,
        width: usize,
        documents: &mut [Lanes],
        words: &mut [Lanes],
        shared: &Shared,
    ) -> Vec<Lanes> {
        let overshoot = if shared.phase == Phase::Explore { OVERSHOOT } else { 0.0 };
        let mut total_change = vec![Lanes::default(); width];
        let mut scratch = vec![Lanes::default(); (2 + BATCH) * width];
        let (affinity, rest) = scratch.split_at_mut(width);
        let (change, weights) = rest.split_at_mut(width);
        let mut end = 0;
        for run in &self.runs {
            let start = end;
            end += run.pairs as usize;
            // The document's side is held still during a run, and a batch is weighed before any of
            // it is shared out, so that pairs do not wait for each other.
            let document = &mut documents[run.document as usize * width..][..width];
            find_affinity(simd, document, &total_change, shared, affinity);
            change.fill(Lanes::default());
            let messages = self.messages[start * width..end * width].chunks_mut(BATCH * width);
            for (pairs, messages) in self.pairs[start..end].chunks(BATCH).zip(messages) {
                let mut scales = [0.0; BATCH];
                for (i, (pair, scale)) in pairs.iter().zip(&mut scales).enumerate() {
                    let word = &words[pair.word as usize * width..][..width];
                    let message = &messages[i * width..][..width];
                    let weights = &mut weights[i * width..][..width];
                    let sum = weigh(simd, word, message, affinity, shared.beta, weights);
                    let count =
                        if shared.phase == Phase::Settle { pair.count } else { pair.damped };
                    *scale = (1.0 + overshoot) * count / sum;
                }
                for (i, (pair, scale)) in pairs.iter().zip(scales).enumerate() {
                    let word = &mut words[pair.word as usize * width..][..width];
                    let message = &mut messages[i * width..][..width];
                    let weights = &weights[i * width..][..width];
                    share_out(simd, weights, scale, overshoot, message, word, change);
                }
            }
            lanes::add(document, change);
            lanes::add(&mut total_change, change);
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
    affinity: &mut [Lanes],
) {
    for i in 0..document.len() {
        let (count, mut result) = (document[i].load(simd), shared.live[i].load(simd));
        let (total, moved) = (shared.totals[i].load(simd), total_change[i].load(simd));
        for h in 0..2 {
            let size = (total[h] + moved[h]).max(0.0) + shared.beta_sum;
            result[h] *= (count[h].max(0.0) + shared.alpha) / size;
        }
        affinity[i].store(result);
    }
}

/// Writes each topic's weight for a pair, and returns their sum.
#[inline(always)]
fn weigh<S: Simd>(
    simd: S,
    word: &[Lanes],
    message: &[Packed],
    affinity: &[Lanes],
    beta: f32,
    weights: &mut [Lanes],
) -> f32 {
    let mut sums = [f32x8::splat(simd, 0.0); 2];
    for i in 0..word.len() {
        let (count, own) = (word[i].load(simd), message[i].load(simd));
        let mut weight = affinity[i].load(simd);
        for h in 0..2 {
            weight[h] *= (count[h] - own[h]).max(0.0) + beta;
            sums[h] += weight[h];
        }
        weights[i].store(weight);
    }
    (sums[0] + sums[1]).reduce_sum()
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
    change: &mut [Lanes],
) {
    for i in 0..word.len() {
        let (weight, old) = (weights[i].load(simd), message[i].load(simd));
        let new = message[i].store([
            weight[0].mul_sub(scale, old[0] * overshoot).max(0.0),
            weight[1].mul_sub(scale, old[1] * overshoot).max(0.0),
        ]);
        let step = [new[0] - old[0], new[1] - old[1]];
        let (count, moved) = (word[i].load(simd), change[i].load(simd));
        word[i].store([count[0] + step[0], count[1] + step[1]]);
        change[i].store([moved[0] + step[0], moved[1] + step[1]]);
    }
}
