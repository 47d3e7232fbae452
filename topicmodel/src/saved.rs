//! The serialized forms, which are checked when they are read and do not show the layout in memory.

use serde::{Deserialize, Serialize};

use crate::model::{MIN_PROBABILITY, distribution_sum, require_size};
use crate::options::validate_topics;
use crate::{Corpus, Error, Fit, Mixtures, TopicModel, lanes};

#[derive(Serialize, Deserialize)]
pub(crate) struct SavedCorpus {
    vocabulary_size: usize,
    documents: Vec<Vec<(u32, u32)>>,
}

impl From<Corpus> for SavedCorpus {
    fn from(corpus: Corpus) -> Self {
        let documents = corpus.documents().map(<[_]>::to_vec).collect();
        Self { vocabulary_size: corpus.vocabulary_size(), documents }
    }
}

impl TryFrom<SavedCorpus> for Corpus {
    type Error = Error;

    fn try_from(saved: SavedCorpus) -> Result<Self, Error> {
        let mut corpus = Self::new(saved.vocabulary_size);
        saved.documents.into_iter().try_for_each(|document| corpus.push(document))?;
        Ok(corpus)
    }
}

#[derive(Serialize, Deserialize)]
pub(crate) struct SavedTopicModel {
    alpha: f32,
    shares: Vec<f32>,
    /// A row a topic.
    topic_words: Vec<Vec<f32>>,
}

impl From<TopicModel> for SavedTopicModel {
    fn from(model: TopicModel) -> Self {
        let topic_words =
            model.topic_words().chunks(model.vocabulary_size()).map(<[_]>::to_vec).collect();
        Self { alpha: model.alpha(), shares: model.shares, topic_words }
    }
}

impl TryFrom<SavedTopicModel> for TopicModel {
    type Error = Error;

    fn try_from(
        SavedTopicModel { alpha, shares, topic_words }: SavedTopicModel,
    ) -> Result<Self, Error> {
        require_size("topic shares", topic_words.len(), shares.len())?;
        let words = topic_words.first().map_or(0, Vec::len);
        topic_words.iter().try_for_each(|row| require_size("word weights", words, row.len()))?;
        let mut model =
            Self::from_topic_words(&topic_words.concat(), shares.len())?.with_alpha(alpha)?;
        require_shares(&shares)?;
        // Scaling a row that already sums to 1 would change its last digits.
        let is_scaled =
            |row: &[f32]| distribution_sum(row).is_some_and(|sum| (sum - 1.0).abs() < 0.01);
        let width = model.width();
        for (topic, row) in topic_words.iter().enumerate().filter(|(_, row)| is_scaled(row)) {
            for (word, probability) in model.probabilities.chunks_exact_mut(width).zip(row) {
                *lanes::value_mut(word, topic) = probability.max(MIN_PROBABILITY);
            }
        }
        model.shares = shares;
        Ok(model)
    }
}

#[derive(Deserialize)]
pub(crate) struct SavedMixtures {
    topics: usize,
    shares: Vec<f32>,
}

impl TryFrom<SavedMixtures> for Mixtures {
    type Error = Error;

    fn try_from(SavedMixtures { topics, shares }: SavedMixtures) -> Result<Self, Error> {
        validate_topics(topics)?;
        require_size("shares", shares.len().next_multiple_of(topics), shares.len())?;
        require_shares(&shares)?;
        Ok(Self { topics, shares })
    }
}

#[derive(Deserialize)]
pub(crate) struct SavedFit {
    model: TopicModel,
    mixtures: Mixtures,
}

impl TryFrom<SavedFit> for Fit {
    type Error = Error;

    fn try_from(SavedFit { model, mixtures }: SavedFit) -> Result<Self, Error> {
        require_size("topics in the mixtures", model.topics(), mixtures.topics())?;
        Ok(Self { model, mixtures })
    }
}

fn require_shares(shares: &[f32]) -> Result<(), Error> {
    match shares.iter().find(|share| !(0.0..=1.0).contains(*share)) {
        Some(&share) => Err(Error::InvalidOption {
            name: "a share",
            expected: "from 0 to 1",
            found: share.into(),
        }),
        None => Ok(()),
    }
}
