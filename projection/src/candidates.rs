//! Cheap first guesses at an item's neighbors, from its mixture and from its rarest words.

use fearless_simd::{Level, dispatch};
use rayon::prelude::*;

use crate::Features;
use crate::features::dot;

const ORDERINGS: usize = 3;
const LEAF_ITEMS: usize = 8;
/// An item is listed under, and looked up by, this many of its heaviest words.
const INDEXED_TERMS: usize = 24;
/// A word lists at most this many items: those that it weighs most in.
const MAX_POSTINGS: usize = 96;

/// The items in the leaf order of a random projection tree, where similar mixtures are often close.
struct Ordering {
    items: Vec<u32>,
    positions: Vec<u32>,
}

impl Ordering {
    fn new(features: &Features, seed: u64) -> Self {
        let mut keyed: Vec<(f32, u32)> = (0..features.len() as u32).map(|i| (0.0, i)).collect();
        split(features, &mut keyed, &mut fastrand::Rng::with_seed(seed));
        let items: Vec<u32> = keyed.iter().map(|&(_, item)| item).collect();
        let mut positions = vec![0; items.len()];
        for (position, &item) in items.iter().enumerate() {
            positions[item as usize] = position as u32;
        }
        Self { items, positions }
    }

    /// The item and `count` others around it, or all if there are fewer.
    fn around(&self, item: usize, count: usize) -> &[u32] {
        let start = (self.positions[item] as usize).saturating_sub(count / 2);
        let end = (start + count + 1).min(self.items.len());
        &self.items[end.saturating_sub(count + 1)..end]
    }
}

/// Halves the items along the line through two of them, again and again.
fn split(features: &Features, keyed: &mut [(f32, u32)], random: &mut fastrand::Rng) {
    if keyed.len() <= LEAF_ITEMS {
        return;
    }
    let [a, b] = [(); 2].map(|()| features.root(keyed[random.usize(..keyed.len())].1 as usize));
    dispatch!(Level::new(), simd => for (key, item) in keyed.iter_mut() {
        let root = features.root(*item as usize);
        *key = dot(simd, root, a) - dot(simd, root, b);
    });
    let middle = keyed.len() / 2;
    keyed.select_nth_unstable_by(middle, |a, b| a.0.total_cmp(&b.0));
    let (low, high) = keyed.split_at_mut(middle);
    split(features, low, random);
    split(features, high, random);
}

pub(crate) struct Candidates<'a> {
    features: &'a Features,
    orderings: Vec<Ordering>,
    /// For each word, items and its weight in them.
    postings: Vec<Vec<(u32, f32)>>,
}

impl<'a> Candidates<'a> {
    pub(crate) fn new(features: &'a Features, seed: u64) -> Self {
        let mut random = fastrand::Rng::with_seed(seed);
        let seeds = [(); ORDERINGS].map(|()| random.u64(..));
        let orderings = seeds.par_iter().map(|&seed| Ordering::new(features, seed)).collect();
        let mut postings = vec![Vec::new(); features.vocabulary_size()];
        for item in 0..features.len() {
            for term in features.terms(item).iter().take(INDEXED_TERMS) {
                postings[term.word as usize].push((item as u32, term.weight));
            }
        }
        for items in postings.iter_mut().filter(|items| items.len() > MAX_POSTINGS) {
            items.select_nth_unstable_by(MAX_POSTINGS, |a, b| b.1.total_cmp(&a.1));
            items.truncate(MAX_POSTINGS);
        }
        Self { features, orderings, postings }
    }

    /// Items with a similar mixture: at least `count` others, if there are that many.
    pub(crate) fn by_mixture(&self, item: usize, count: usize) -> impl Iterator<Item = u32> {
        self.orderings.iter().flat_map(move |ordering| ordering.around(item, count)).copied()
    }

    /// The `count` items that share the most weight in heavy words.
    ///
    /// `scores` is scratch space with a 0 for each item, and is left so.
    pub(crate) fn by_words(&self, item: usize, count: usize, scores: &mut [f32]) -> Vec<u32> {
        let mut touched = Vec::new();
        for term in self.features.terms(item).iter().take(INDEXED_TERMS) {
            for &(other, weight) in &self.postings[term.word as usize] {
                let score = &mut scores[other as usize];
                if *score == 0.0 {
                    touched.push(other);
                }
                *score += weight * term.weight;
            }
        }
        let mut ranked: Vec<(u32, u32)> = touched
            .into_iter()
            .map(|other| (!std::mem::take(&mut scores[other as usize]).to_bits(), other))
            .collect();
        if ranked.len() > count {
            ranked.select_nth_unstable_by_key(count, |&(rank, _)| rank);
            ranked.truncate(count);
        }
        ranked.into_iter().map(|(_, other)| other).collect()
    }
}
