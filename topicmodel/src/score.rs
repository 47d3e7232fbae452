//! How good a model is: perplexity on unseen text, and the coherence of its top words.

use rayon::prelude::*;

use crate::{Corpus, TopicModel};

/// The top words of a topic whose coherence is measured.
const COHERENCE_WORDS: usize = 10;

impl TopicModel {
    /// The perplexity of documents that the model was not fitted to. Lower is better.
    ///
    /// A repeatable coin splits each document's tokens. One half gives the mixture, and the other
    /// half is predicted. Words outside the vocabulary are ignored, and the result is `None` if no
    /// token is left to predict.
    pub fn perplexity(&self, held_out: &Corpus) -> Option<f64> {
        let scores: Vec<(f64, f64)> = (0..held_out.len())
            .into_par_iter()
            .map(|index| self.complete(held_out.document(index), index as u64))
            .collect();
        let (log_likelihood, tokens) =
            scores.iter().fold((0.0, 0.0), |sum, score| (sum.0 + score.0, sum.1 + score.1));
        (tokens > 0.0).then(|| (-log_likelihood / tokens).exp())
    }

    /// The log-likelihood and the number of the tokens that were hidden from inference.
    fn complete(&self, document: &[(u32, u32)], seed: u64) -> (f64, f64) {
        let mut coin = fastrand::Rng::with_seed(seed);
        let known = document.partition_point(|pair| (pair.0 as usize) < self.vocabulary_size());
        let document = &document[..known];
        let seen: Vec<_> = document.iter().map(|&(word, n)| (word, heads(n, &mut coin))).collect();
        let mut mixture = self.infer(&seen);
        if mixture.iter().all(|&share| share == 0.0) {
            mixture.copy_from_slice(self.shares());
        }
        let (mut log_likelihood, mut tokens) = (0.0, 0.0);
        for (&(word, count), &(_, seen)) in document.iter().zip(&seen) {
            let hidden = f64::from(count - seen);
            let probability: f32 =
                (0..self.topics()).map(|t| mixture[t] * self.probability(t, word)).sum();
            log_likelihood += hidden * f64::from(probability).ln();
            tokens += hidden;
        }
        (log_likelihood, tokens)
    }

    /// Each topic's coherence: the mean normalized pointwise mutual information (NPMI) of the pairs
    /// of its ten top words, from -1 (never in one document) through 0 (chance) to 1 (never apart).
    pub fn coherence(&self, corpus: &Corpus) -> Vec<f64> {
        let top_words = self.top_words(COHERENCE_WORDS);
        // For each top word, one bit a document.
        let mut occurrences: Vec<Vec<u64>> = vec![Vec::new(); self.vocabulary_size()];
        for &word in top_words.iter().flatten() {
            occurrences[word as usize].resize(corpus.len().div_ceil(64), 0);
        }
        for (index, document) in corpus.documents().enumerate() {
            for &(word, _) in document {
                let bits = occurrences.get_mut(word as usize).and_then(|b| b.get_mut(index / 64));
                if let Some(bits) = bits {
                    *bits |= 1 << (index % 64);
                }
            }
        }
        let share_with = |a: u32, b: u32| {
            let both = occurrences[a as usize].iter().zip(&occurrences[b as usize]);
            let documents: u32 = both.map(|(a, b)| (a & b).count_ones()).sum();
            f64::from(documents) / corpus.len().max(1) as f64
        };
        let mean_npmi = |words: &Vec<u32>| {
            let scores: Vec<f64> = (0..words.len())
                .flat_map(|i| words[..i].iter().map(move |&b| (words[i], b)))
                .map(|(a, b)| npmi(share_with(a, b), share_with(a, a) * share_with(b, b)))
                .collect();
            scores.iter().sum::<f64>() / scores.len().max(1) as f64
        };
        top_words.iter().map(mean_npmi).collect()
    }
}

fn npmi(joint: f64, by_chance: f64) -> f64 {
    match joint {
        0.0 => -1.0,
        1.0 => 0.0,
        _ => (joint / by_chance).ln() / -joint.ln(),
    }
}

/// The number of heads in `tosses` tosses of a fair coin.
fn heads(tosses: u32, coin: &mut fastrand::Rng) -> u32 {
    let whole: u32 = (0..tosses / 64).map(|_| coin.u64(..).count_ones()).sum();
    whole + (coin.u64(..) & ((1 << (tosses % 64)) - 1)).count_ones()
}
