//! Topic mixtures for documents, with the topics held fixed, by expectation-maximization.

use fearless_simd::{Level, dispatch};
use rayon::prelude::*;

use crate::fit::Report;
use crate::lanes::{self, Lanes, add_scaled, dot};
use crate::mixtures::normalize_into;
use crate::{Corpus, Error, Mixtures, TopicModel};

const MAX_STEPS: usize = 100;
/// A document has settled when a step moves less than this share of its tokens.
const TOLERANCE: f32 = 0.002;
/// Documents between two reports of progress.
const BATCH: usize = 1024;

pub(crate) fn infer_all(
    model: &TopicModel,
    corpus: &Corpus,
    report: Report,
) -> Result<Mixtures, Error> {
    let topics = model.topics();
    let mut mixtures = Mixtures::zeros(corpus.len(), topics);
    for (batch, rows) in mixtures.as_mut_slice().chunks_mut(BATCH * topics).enumerate() {
        let first = batch * BATCH;
        report(first as f32 / corpus.len() as f32)?;
        rows.par_chunks_mut(topics).enumerate().for_each(|(offset, shares)| {
            infer_into(model, corpus.document(first + offset), shares);
        });
    }
    report(1.0)?;
    Ok(mixtures)
}

/// Leaves `shares` as it is if the model knows none of the document's words.
pub(crate) fn infer_into(model: &TopicModel, document: &[(u32, u32)], shares: &mut [f32]) {
    let words: Vec<(&[Lanes], f32)> = document
        .iter()
        .filter(|&&(word, count)| count > 0 && (word as usize) < model.vocabulary_size())
        .map(|&(word, count)| (model.word_row(word), count as f32))
        .collect();
    if words.is_empty() {
        return;
    }
    let (topics, alpha) = (model.topics(), model.alpha());
    let tokens: f32 = words.iter().map(|&(_, count)| count).sum();
    let mut mixture = lanes::row_from_fn(topics, |_| tokens / topics as f32 + alpha);
    let mut support = vec![Lanes::default(); model.width()];
    for _ in 0..MAX_STEPS {
        support.fill(Lanes::default());
        dispatch!(Level::new(), simd => for &(word, count) in &words {
            add_scaled(simd, &mut support, word, count / dot(simd, word, &mixture));
        });
        let mut moved = 0.0;
        for topic in 0..topics {
            let count = lanes::value_mut(&mut mixture, topic);
            let next = *count * lanes::value(&support, topic) + alpha;
            moved += (next - *count).abs() / 2.0;
            *count = next;
        }
        if moved < TOLERANCE * tokens {
            break;
        }
    }
    normalize_into(shares, &mixture, 0.0);
}

/// The expected count of each word in each topic, a row a word, given the documents' mixtures.
pub(crate) fn word_counts(model: &TopicModel, corpus: &Corpus, mixtures: &Mixtures) -> Vec<Lanes> {
    let width = model.width();
    let mut counts = vec![Lanes::default(); model.vocabulary_size() * width];
    for (index, document) in corpus.documents().enumerate() {
        let shares = mixtures.document(index);
        let mixture = lanes::row_from_fn(model.topics(), |topic| shares[topic]);
        dispatch!(Level::new(), simd => for &(word, count) in document {
            let scale = count as f32 / dot(simd, model.word_row(word), &mixture);
            add_scaled(simd, &mut counts[word as usize * width..][..width], &mixture, scale);
        });
    }
    for (word, row) in counts.chunks_exact_mut(width).enumerate() {
        let probabilities = lanes::values(model.word_row(word as u32));
        lanes::values_mut(row).zip(probabilities).for_each(|(count, p)| *count *= p);
    }
    counts
}
