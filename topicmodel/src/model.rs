use std::ops::ControlFlow;

use crate::lanes::{self, Lanes};
use crate::options::{validate_prior, validate_topics};
use crate::{Corpus, Error, Mixtures, Options, inference};

/// No word is impossible, even if a stored matrix has lost its smoothing.
pub(crate) const MIN_PROBABILITY: f32 = 1e-12;

/// Topics, each a probability distribution over a vocabulary.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(
    feature = "serde",
    serde(try_from = "crate::saved::SavedTopicModel", into = "crate::saved::SavedTopicModel")
)]
pub struct TopicModel {
    /// A row a word, which is the order that inference reads them in.
    pub(crate) probabilities: Vec<Lanes>,
    pub(crate) shares: Vec<f32>,
    alpha: f32,
}

impl TopicModel {
    /// Rebuilds a model from a matrix such as [`topic_words`](Self::topic_words) gives: `topics`
    /// rows of word weights. Rows are scaled to sum to 1, and small weights may have been zeroed.
    ///
    /// The topics get equal [`shares`](Self::shares) and the default [`alpha`](Self::alpha).
    ///
    /// # Errors
    /// [`Error::NoWords`] for an empty matrix, [`Error::WrongLength`] if it does not divide into
    /// `topics` rows, [`Error::InvalidOption`] or [`Error::InvalidTopic`].
    pub fn from_topic_words(weights: &[f32], topics: usize) -> Result<Self, Error> {
        validate_topics(topics)?;
        let words = weights.len().checked_div(topics).filter(|&n| n > 0).ok_or(Error::NoWords)?;
        require_size("word weights", words * topics, weights.len())?;
        let width = lanes::width_for(topics);
        let mut probabilities = vec![Lanes::default(); words * width];
        for (topic, weights) in weights.chunks_exact(words).enumerate() {
            let sum = distribution_sum(weights).ok_or(Error::InvalidTopic { topic })?;
            for (row, &weight) in probabilities.chunks_exact_mut(width).zip(weights) {
                let probability = (f64::from(weight) / sum) as f32;
                *lanes::value_mut(row, topic) = probability.max(MIN_PROBABILITY);
            }
        }
        let shares = vec![1.0 / topics as f32; topics];
        Ok(Self { probabilities, shares, alpha: Options::default().alpha })
    }

    /// Sets the prior that inference uses.
    ///
    /// # Errors
    /// [`Error::InvalidOption`] if it is out of range.
    pub fn with_alpha(self, alpha: f32) -> Result<Self, Error> {
        validate_prior("alpha", alpha)?;
        Ok(Self { alpha, ..self })
    }

    pub(crate) fn from_counts(mut counts: Vec<Lanes>, topics: usize, options: &Options) -> Self {
        let width = lanes::width_for(topics);
        let totals = lanes::column_sums(&counts, topics);
        let beta_sum = f64::from(options.beta) * (counts.len() / width) as f64;
        let scales: Vec<f32> = totals.iter().map(|sum| (sum + beta_sum).recip() as f32).collect();
        for row in counts.chunks_exact_mut(width) {
            for (count, scale) in lanes::values_mut(row).zip(&scales) {
                *count = ((count.max(0.0) + options.beta) * scale).max(MIN_PROBABILITY);
            }
        }
        let tokens: f64 = totals.iter().sum();
        let shares = totals.iter().map(|total| (total / tokens) as f32).collect();
        Self { probabilities: counts, shares, alpha: options.alpha }
    }

    /// The number of topics, which is at least 1.
    pub fn topics(&self) -> usize {
        self.shares.len()
    }

    /// The number of words in the vocabulary.
    pub fn vocabulary_size(&self) -> usize {
        self.probabilities.len() / self.width()
    }

    /// The Dirichlet prior of a document's topics.
    pub fn alpha(&self) -> f32 {
        self.alpha
    }

    /// Each topic's share of the corpus's tokens.
    pub fn shares(&self) -> &[f32] {
        &self.shares
    }

    /// The probability of a word in a topic.
    ///
    /// # Panics
    /// If there is no such topic or word.
    pub fn probability(&self, topic: usize, word: u32) -> f32 {
        assert!(topic < self.topics(), "topic {topic} of {}", self.topics());
        lanes::value(self.word_row(word), topic)
    }

    /// All probabilities, smoothing included: a row a topic and a column a word.
    pub fn topic_words(&self) -> Vec<f32> {
        let words = self.vocabulary_size();
        let mut matrix = vec![0.0; self.topics() * words];
        for (word, row) in self.probabilities.chunks_exact(self.width()).enumerate() {
            for topic in 0..self.topics() {
                matrix[topic * words + word] = lanes::value(row, topic);
            }
        }
        matrix
    }

    /// For each topic, its `count` most probable words, best first.
    pub fn top_words(&self, count: usize) -> Vec<Vec<u32>> {
        self.relevant_words(count, 1.0)
    }

    /// For each topic, its `count` most relevant words, best first.
    ///
    /// Relevance (Sievert and Shirley 2014) ranks by probability at `lambda` 1, and at 0 by how
    /// much likelier a word is in the topic than in the corpus. Readers do best at about 0.6.
    pub fn relevant_words(&self, count: usize, lambda: f32) -> Vec<Vec<u32>> {
        let mut best: Vec<Vec<(f32, u32)>> = vec![Vec::new(); self.topics()];
        for word in 0..self.vocabulary_size() as u32 {
            let discount = self.overall_probability(word).powf(lambda - 1.0);
            for (best, probability) in best.iter_mut().zip(lanes::values(self.word_row(word))) {
                let relevance = probability * discount;
                if best.len() < count || best.last().is_some_and(|last| relevance > last.0) {
                    let place = best.partition_point(|other| other.0 >= relevance);
                    best.insert(place, (relevance, word));
                    best.truncate(count);
                }
            }
        }
        best.iter().map(|best| best.iter().map(|&(_, word)| word).collect()).collect()
    }

    /// The topic mixture of a document of `(word, count)` pairs.
    ///
    /// Words outside the vocabulary are ignored. If none is left, all shares are 0.
    pub fn infer(&self, document: &[(u32, u32)]) -> Vec<f32> {
        let mut shares = vec![0.0; self.topics()];
        inference::infer_into(self, document, &mut shares);
        shares
    }

    /// [Infers](Self::infer) every document's mixture, in parallel, and tells `progress` the share
    /// of the work that is done.
    ///
    /// # Errors
    /// [`Error::Canceled`] if `progress` breaks.
    pub fn infer_all(
        &self,
        corpus: &Corpus,
        mut progress: impl FnMut(f32) -> ControlFlow<()>,
    ) -> Result<Mixtures, Error> {
        let mut report = |done| progress(done).continue_value().ok_or(Error::Canceled);
        inference::infer_all(self, corpus, &mut report)
    }

    /// The probability of a word in the corpus as a whole.
    pub(crate) fn overall_probability(&self, word: u32) -> f32 {
        lanes::values(self.word_row(word)).zip(&self.shares).map(|(p, share)| p * share).sum()
    }

    #[inline]
    pub(crate) fn width(&self) -> usize {
        lanes::width_for(self.topics())
    }

    #[inline]
    pub(crate) fn word_row(&self, word: u32) -> &[Lanes] {
        &self.probabilities[word as usize * self.width()..][..self.width()]
    }
}

/// The sum of the weights, if they can be scaled into a distribution.
pub(crate) fn distribution_sum(weights: &[f32]) -> Option<f64> {
    let sum: f64 = weights.iter().copied().map(f64::from).sum();
    (sum.is_finite() && sum > 0.0 && weights.iter().all(|&weight| weight >= 0.0)).then_some(sum)
}

pub(crate) fn require_size(what: &'static str, expected: usize, found: usize) -> Result<(), Error> {
    if expected == found { Ok(()) } else { Err(Error::WrongLength { what, expected, found }) }
}
