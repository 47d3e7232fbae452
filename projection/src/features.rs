use fearless_simd::{Level, dispatch, f32x8, prelude::*};
use rayon::prelude::*;

use crate::Error;

/// How much words count beside mixtures. Mixtures find the region, and words the exact spot.
const WORD_WEIGHT: f32 = 2.0;
/// An item keeps this many of its heaviest words, which bounds the cost of a comparison.
const MAX_TERMS: usize = 128;
/// Items that are fetched from memory together, before they are compared.
const PRELOADED: usize = 16;

/// A word of an item.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Term {
    pub word: u32,
    pub weight: f32,
}

/// What items are compared by: a mixture each, and optionally their words.
///
/// The similarity of two items is the cosine of the square roots of their mixtures, averaged one to
/// two with the cosine of their sublinear tf-idf vectors if there are words. It runs from 0 to 1.
#[derive(Clone, Debug)]
pub struct Features {
    /// Unit vectors of `width` chunks each.
    roots: Vec<[f32; 8]>,
    width: usize,
    /// Unit vectors, heaviest term first; empty without words.
    terms: Vec<Vec<Term>>,
    vocabulary_size: usize,
}

impl Features {
    /// Describes items by `mixtures`: a row of `parts` weights each, which is scaled to sum to 1.
    ///
    /// Items whose weights are all 0 are like each other and unlike the rest.
    ///
    /// # Errors
    /// [`Error::RaggedMatrix`] or [`Error::InvalidWeight`].
    pub fn new(mixtures: &[f32], parts: usize) -> Result<Self, Error> {
        let len = Error::check_weights(mixtures, parts)?;
        let width = (parts + 1).div_ceil(8);
        let mut roots = vec![[0.0; 8]; len * width];
        for (row, mixture) in roots.chunks_exact_mut(width).zip(mixtures.chunks(parts.max(1))) {
            let row = row.as_flattened_mut();
            let sum: f64 = mixture.iter().copied().map(f64::from).sum();
            if sum == 0.0 {
                row[parts] = 1.0;
                continue;
            }
            for (root, &weight) in row.iter_mut().zip(mixture) {
                *root = ((f64::from(weight) / sum) as f32).sqrt();
            }
        }
        Ok(Self { roots, width, terms: Vec::new(), vocabulary_size: 0 })
    }

    /// Adds each item's `(word, count)` pairs, in which no word may occur twice.
    ///
    /// Words are indices into a vocabulary: memory grows with the greatest.
    ///
    /// # Errors
    /// [`Error::WrongLength`] unless there is one document an item.
    pub fn with_words<'a>(
        self,
        documents: impl IntoIterator<Item = &'a [(u32, u32)]>,
    ) -> Result<Self, Error> {
        let documents: Vec<_> = documents.into_iter().collect();
        Error::check_size(self.len(), documents.len())?;
        let rarities = inverse_frequencies(&documents);
        let terms = documents.par_iter().map(|words| heaviest_terms(words, &rarities)).collect();
        Ok(Self { terms, vocabulary_size: rarities.len(), ..self })
    }

    /// The number of items.
    pub fn len(&self) -> usize {
        self.roots.len() / self.width
    }

    /// Whether there are no items.
    pub fn is_empty(&self) -> bool {
        self.roots.is_empty()
    }

    /// The similarity of one item to every item, itself included.
    ///
    /// # Panics
    /// If there is no such item.
    pub fn similarities(&self, item: usize) -> Vec<f32> {
        let mut similarities = Vec::with_capacity(self.len());
        let all: Vec<u32> = (0..self.len() as u32).collect();
        self.comparer().compare(item, &all, |_, similarity| similarities.push(similarity));
        similarities
    }

    pub(crate) fn comparer(&self) -> Comparer<'_> {
        Comparer { features: self, weights: vec![0.0; self.vocabulary_size] }
    }

    pub(crate) fn vocabulary_size(&self) -> usize {
        self.vocabulary_size
    }

    #[inline]
    pub(crate) fn root(&self, item: usize) -> &[[f32; 8]] {
        &self.roots[item * self.width..][..self.width]
    }

    #[inline]
    pub(crate) fn terms(&self, item: usize) -> &[Term] {
        self.terms.get(item).map_or(&[], Vec::as_slice)
    }

    /// Touches each cache line of some items, so that the waits for memory overlap.
    #[inline(always)]
    fn preload(&self, items: &[u32]) {
        let mut seen = 0;
        for &item in items {
            self.root(item as usize).iter().step_by(2).for_each(|chunk| seen ^= chunk[0].to_bits());
            self.terms(item as usize).iter().step_by(8).for_each(|term| seen ^= term.word);
        }
        std::hint::black_box(seen);
    }
}

fn inverse_frequencies(documents: &[&[(u32, u32)]]) -> Vec<f32> {
    let mut frequencies: Vec<u32> = Vec::new();
    for &(word, count) in documents.iter().copied().flatten() {
        if word as usize >= frequencies.len() {
            frequencies.resize(word as usize + 1, 0);
        }
        frequencies[word as usize] += u32::from(count > 0);
    }
    let total = documents.len() as f32 + 1.0;
    frequencies.iter().map(|&frequency| (total / frequency.max(1) as f32).ln()).collect()
}

fn heaviest_terms(document: &[(u32, u32)], rarities: &[f32]) -> Vec<Term> {
    let term = |&(word, count): &(u32, u32)| Term {
        word,
        weight: (1.0 + (count as f32).ln()) * rarities[word as usize],
    };
    let mut terms: Vec<Term> = document.iter().map(term).filter(|term| term.weight > 0.0).collect();
    // Positive floats sort as their bits do.
    let heaviest_first =
        |term: &Term| u64::from(!term.weight.to_bits()) << 32 | u64::from(term.word);
    if terms.len() > MAX_TERMS {
        terms.select_nth_unstable_by_key(MAX_TERMS, heaviest_first);
        terms.truncate(MAX_TERMS);
    }
    terms.sort_unstable_by_key(heaviest_first);
    let norm = terms.iter().map(|term| term.weight * term.weight).sum::<f32>().sqrt();
    terms.iter().map(|term| Term { weight: term.weight / norm, ..*term }).collect()
}

/// Scratch space for comparing one item with many.
pub(crate) struct Comparer<'a> {
    features: &'a Features,
    /// The item's term weights by word; all 0 between calls.
    weights: Vec<f32>,
}

impl Comparer<'_> {
    /// Calls `found` with each of `others` and its similarity to `item`.
    pub(crate) fn compare(&mut self, item: usize, others: &[u32], mut found: impl FnMut(u32, f32)) {
        let features = self.features;
        let (root, terms) = (features.root(item), features.terms(item));
        let word_weight = if features.vocabulary_size > 0 { WORD_WEIGHT } else { 0.0 };
        let scale = 1.0 / (1.0 + word_weight);
        terms.iter().for_each(|term| self.weights[term.word as usize] = term.weight);
        dispatch!(Level::new(), simd => for batch in others.chunks(PRELOADED) {
            features.preload(batch);
            for &other in batch {
                let by_mixture = dot(simd, root, features.root(other as usize));
                let by_words = sparse_dot(&self.weights, features.terms(other as usize));
                found(other, (by_mixture + word_weight * by_words) * scale);
            }
        });
        terms.iter().for_each(|term| self.weights[term.word as usize] = 0.0);
    }
}

#[inline(always)]
pub(crate) fn dot<S: Simd>(simd: S, a: &[[f32; 8]], b: &[[f32; 8]]) -> f32 {
    let mut sum = f32x8::splat(simd, 0.0);
    for (a, b) in a.iter().zip(b) {
        sum = f32x8::load_array_ref(simd, a).mul_add(f32x8::load_array_ref(simd, b), sum);
    }
    sum.reduce_sum()
}

#[inline(always)]
fn sparse_dot(weights: &[f32], terms: &[Term]) -> f32 {
    let product = |term: &Term| weights[term.word as usize] * term.weight;
    // Four sums, so that the additions do not wait for each other.
    let (fours, rest) = terms.as_chunks::<4>();
    let mut sums = [0.0; 4];
    for four in fours {
        for lane in 0..4 {
            sums[lane] += product(&four[lane]);
        }
    }
    sums.into_iter().chain(rest.iter().map(product)).sum()
}
