//! A fitted topic model, as plain data.

use crate::error::check_length;
use crate::{Error, ItemId};

/// One topic.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Topic {
    /// A short name, distinct among the topics.
    pub label: String,
    /// The most telling words, best first.
    pub top_words: Vec<String>,
    /// The topic's share of all words, from 0 to 1.
    pub weight: f32,
    /// The probability of each word of [`Topics::vocabulary`].
    pub word_probabilities: Vec<f32>,
    /// The Dirichlet prior on this topic's share of an item.
    pub prior: f32,
    /// Its place among the topics in the plane; near topics use like words.
    pub position: [f32; 2],
    /// Its place among the topics in space.
    pub position_3d: [f32; 3],
}

impl Topic {
    /// A topic with a label and a word distribution; set the other fields as they are known.
    pub fn new(label: impl Into<String>, word_probabilities: Vec<f32>) -> Self {
        Self { label: label.into(), word_probabilities, ..Self::default() }
    }
}

/// Topics over a vocabulary, and each item's mixture of them.
#[derive(Clone, Debug, PartialEq)]
pub struct Topics {
    vocabulary: Vec<String>,
    topics: Vec<Topic>,
    mixtures: Vec<f32>,
}

impl Topics {
    /// Builds from `mixtures`, which holds a row of `topics.len()` shares for each item. A row of zeros is
    /// an item with no topic. Fails if the lengths do not fit.
    pub fn new(
        vocabulary: Vec<String>,
        topics: Vec<Topic>,
        mixtures: Vec<f32>,
    ) -> Result<Self, Error> {
        for topic in &topics {
            check_length(
                "a topic's word distribution",
                vocabulary.len(),
                topic.word_probabilities.len(),
            )?;
        }
        let whole_rows = mixtures.len().checked_div(topics.len()).unwrap_or(0);
        check_length("the topic mixtures", whole_rows * topics.len(), mixtures.len())?;
        Ok(Self { vocabulary, topics, mixtures })
    }

    /// The words that the topics are distributions over.
    pub fn vocabulary(&self) -> &[String] {
        &self.vocabulary
    }

    /// The topics; the `topic` column holds indices into them.
    pub fn topics(&self) -> &[Topic] {
        &self.topics
    }

    /// The number of items.
    pub fn item_count(&self) -> usize {
        self.mixtures.len().checked_div(self.topics.len()).unwrap_or(0)
    }

    /// The item's share of each topic, or `None` if it has no words.
    pub fn mixture(&self, item: ItemId) -> Option<&[f32]> {
        let start = item.index() * self.topics.len();
        self.mixtures
            .get(start..start + self.topics.len())
            .filter(|row| row.iter().any(|&share| share > 0.0))
    }

    /// The topic with the item's largest share.
    pub fn dominant(&self, item: ItemId) -> Option<usize> {
        let mixture = self.mixture(item)?;
        (0..mixture.len())
            .reduce(|best, topic| if mixture[topic] > mixture[best] { topic } else { best })
    }

    pub(crate) fn rename(&mut self, topic: usize, label: &str) {
        label.clone_into(&mut self.topics[topic].label);
    }
}
