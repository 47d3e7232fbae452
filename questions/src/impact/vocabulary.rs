//! How alike the words of an item and of the changed items are.

use sylva_dataset::{ItemId, Selection, Words};

/// The changed items as one vector of tf-idf weights.
pub(super) struct Vocabulary<'a> {
    words: &'a Words,
    rarities: Vec<f32>,
    weights: Vec<f32>,
    length: f32,
}

impl<'a> Vocabulary<'a> {
    pub fn new(words: &'a Words, changed: &Selection) -> Self {
        let rarity = |users: u32| (words.item_count() as f32 / users.max(1) as f32).ln();
        let rarities: Vec<f32> = words.document_frequencies().into_iter().map(rarity).collect();
        let mut weights = vec![0.0; rarities.len()];
        for &(word, count) in changed.iter().flat_map(|item| words.counts(item)) {
            weights[word as usize] += weight(count, rarities[word as usize]);
        }
        let length = weights.iter().map(|weight| weight * weight).sum::<f32>().sqrt();
        Self { words, rarities, weights, length }
    }

    /// The cosine of the two vectors, from 0 to 1.
    pub fn similarity(&self, item: ItemId) -> f64 {
        let (mut product, mut square) = (0.0, 0.0);
        for &(word, count) in self.words.counts(item) {
            let own = weight(count, self.rarities[word as usize]);
            product += own * self.weights[word as usize];
            square += own * own;
        }
        (product / (square.sqrt() * self.length).max(f32::MIN_POSITIVE)).into()
    }
}

fn weight(count: u32, rarity: f32) -> f32 {
    (count as f32).ln_1p() * rarity
}
