use crate::lanes::{self, Lanes};

/// The share of each topic in each document.
///
/// A document's shares sum to 1, unless it has no words that the model knows: then all are 0.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(try_from = "crate::saved::SavedMixtures"))]
pub struct Mixtures {
    pub(crate) topics: usize,
    pub(crate) shares: Vec<f32>,
}

impl Mixtures {
    /// The number of documents.
    pub fn len(&self) -> usize {
        self.shares.len() / self.topics
    }

    /// Whether there are no documents.
    pub fn is_empty(&self) -> bool {
        self.shares.is_empty()
    }

    /// The number of topics, which is at least 1.
    pub fn topics(&self) -> usize {
        self.topics
    }

    /// One document's shares.
    ///
    /// # Panics
    /// If there is no such document.
    pub fn document(&self, index: usize) -> &[f32] {
        &self.shares[index * self.topics..][..self.topics]
    }

    /// The topic with the greatest share in a document, or `None` if it has no words.
    ///
    /// # Panics
    /// If there is no such document.
    pub fn dominant(&self, index: usize) -> Option<usize> {
        let shares = self.document(index);
        (0..self.topics)
            .filter(|&topic| shares[topic] > 0.0)
            .min_by(|&a, &b| shares[b].total_cmp(&shares[a]))
    }

    /// All shares, a row a document.
    pub fn as_slice(&self) -> &[f32] {
        &self.shares
    }

    /// All shares, a row a document.
    pub fn into_vec(self) -> Vec<f32> {
        self.shares
    }

    pub(crate) fn zeros(documents: usize, topics: usize) -> Self {
        Self { topics, shares: vec![0.0; documents * topics] }
    }

    pub(crate) fn as_mut_slice(&mut self) -> &mut [f32] {
        &mut self.shares
    }

    pub(crate) fn set_from_counts(&mut self, document: usize, counts: &[Lanes], alpha: f32) {
        normalize_into(&mut self.shares[document * self.topics..][..self.topics], counts, alpha);
    }

    /// Makes the old topic `order[t]` the new topic `t`.
    pub(crate) fn reorder_topics(&mut self, order: &[usize]) {
        let mut old = vec![0.0; self.topics];
        for row in self.shares.chunks_exact_mut(self.topics) {
            old.copy_from_slice(row);
            for (share, &topic) in row.iter_mut().zip(order) {
                *share = old[topic];
            }
        }
    }
}

/// Turns a document's topic counts into shares.
pub(crate) fn normalize_into(shares: &mut [f32], counts: &[Lanes], alpha: f32) {
    for (share, count) in shares.iter_mut().zip(lanes::values(counts)) {
        *share = count.max(0.0) + alpha;
    }
    let sum: f32 = shares.iter().sum();
    shares.iter_mut().for_each(|share| *share /= sum);
}
