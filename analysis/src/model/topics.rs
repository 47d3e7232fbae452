//! Learns topics from the product's source, and infers them for all other items.

use serde::{Deserialize, Serialize};
use sylva_dataset::{ItemId, Selection, Topic, schema};
use sylva_projection::{Distances, mds};
use sylva_text::Bag;
use sylva_topicmodel::{Corpus, TopicModel, default_topics, fit_with_progress, search};

use super::{Input, corpus, has_topic, members, topic_error};
use crate::atlas::{Group, Namer, Titles};
use crate::places::{Places, layout_error};
use crate::{Layout, Result, Stage, TopicCount};

/// Titles tell more topics apart than words alone. With fewer, unrelated folders have to share one.
const TITLED_TOPICS: [usize; 2] = [7, 5];
const TOP_WORDS: usize = 20;
/// The balance between a word's probability and its lift that readers judge best.
const RELEVANCE: f32 = 0.6;
/// A test is about what its subject is about, more than about its own mocks and assertions.
const SUBJECT_SHARE: f32 = 0.6;
/// A word up to this many times as likely as a topic's least likely one has only the prior's share.
const FLOOR_SPREAD: f32 = 1.02;

/// A fit as the cache stores it, which the dataset's own types need not allow.
#[derive(Serialize, Deserialize)]
pub(super) struct Fitted {
    labels: Vec<String>,
    top_words: Vec<Vec<String>>,
    shares: Vec<f32>,
    prior: f32,
    topic_words: Vec<f32>,
    pub mixtures: Vec<f32>,
    topic_places: Places,
}

impl Fitted {
    /// Fits `count` topics to `items`. They have no names yet.
    pub fn new(
        input: &Input,
        items: &Selection,
        count: TopicCount,
        vocabulary: &[String],
        titles: &Titles,
    ) -> Result<Self> {
        input.monitor.report(Stage::Topics, 0, 100);
        let mut documents = corpus::documents(input.words, vocabulary);
        let size = match input.layout() {
            Layout::Atlas => {
                corpus::add_titles(&mut documents, titles, &input.product, vocabulary.len())
            }
            _ => vocabulary.len(),
        };
        let mut corpus = Corpus::new(size);
        for item in items.iter() {
            corpus.push(std::mem::take(&mut documents[item.index()])).map_err(topic_error)?;
        }
        let options = input.options.settings.topic_options()?.with_seed(input.seed());
        let (options, done) = match count {
            TopicCount::Auto if input.layout() == Layout::Atlas => (
                options
                    .with_topics(default_topics(items.len()) * TITLED_TOPICS[0] / TITLED_TOPICS[1]),
                0.0,
            ),
            TopicCount::Auto => (options, 0.0),
            TopicCount::Fixed(count) => (options.with_topics(count), 0.0),
            TopicCount::Search => {
                let found = search(&corpus, &options, input.watch(Stage::Topics, 0.0..75.0));
                (found.map_err(topic_error)?.options, 75.0)
            }
        };
        let fit = fit_with_progress(&corpus, &options, input.watch(Stage::Topics, done..90.0));
        let fit = fit.map_err(topic_error)?;
        drop(corpus);
        let topics = fit.model.topics();
        let mut mixtures = infer(input, &fit.model, &documents)?;
        for (item, mixture) in items.iter().zip(fit.mixtures.as_slice().chunks(topics)) {
            mixtures[item.index() * topics..][..topics].copy_from_slice(mixture);
        }
        follow_subjects(input, &mut mixtures, topics, |_| true);

        // The titles have done their work, and what is kept is a model of words alone.
        let all = fit.model.topic_words();
        let of_words: Vec<f32> =
            all.chunks(size).flat_map(|row| &row[..vocabulary.len()]).copied().collect();
        let mut topic_words =
            TopicModel::from_topic_words(&of_words, topics).map_err(topic_error)?.topic_words();
        let distances =
            Distances::jensen_shannon(&topic_words, vocabulary.len()).map_err(layout_error)?;
        let (flat, solid) = rayon::join(|| mds(&distances), || mds(&distances));
        topic_words.chunks_mut(vocabulary.len()).for_each(level_floor);
        let spell = |words: Vec<u32>| {
            words
                .into_iter()
                .filter_map(|word| vocabulary.get(word as usize).cloned())
                .take(TOP_WORDS)
                .collect()
        };
        Ok(Self {
            labels: vec![String::new(); topics],
            top_words: fit
                .model
                .relevant_words(4 * TOP_WORDS, RELEVANCE)
                .into_iter()
                .map(spell)
                .collect(),
            shares: fit.model.shares().to_vec(),
            prior: fit.model.alpha(),
            topic_words,
            mixtures,
            topic_places: Places { flat, solid },
        })
    }

    pub fn named(self, input: &Input, namer: &Namer) -> Self {
        let rest = Selection::all(input.dataset.len()).difference(&input.product);
        let [own, others] =
            [&input.product, &rest].map(|items| members(items, &self.mixtures, self.labels.len()));
        let group = |((items, others), words): (_, &Vec<String>)| Group {
            items,
            others,
            words: words.clone(),
            name: None,
        };
        let groups: Vec<Group> =
            own.into_iter().zip(others).zip(&self.top_words).map(group).collect();
        Self { labels: namer.topics(&groups), ..self }
    }

    pub fn topics(&self) -> Vec<Topic> {
        let topic = |(index, probabilities): (usize, &[f32])| {
            let mut topic = Topic::new(&self.labels[index], probabilities.to_vec());
            topic.top_words.clone_from(&self.top_words[index]);
            topic.weight = self.shares[index];
            topic.prior = self.prior;
            topic.position = self.topic_places.flat[index];
            topic.position_3d = self.topic_places.solid[index];
            topic
        };
        self.topic_words
            .chunks(self.topic_words.len() / self.labels.len())
            .enumerate()
            .map(topic)
            .collect()
    }
}

/// Gives one probability, their mean, to the words that a topic has all but never seen. Their
/// differences are noise, which would be a tenth of a map, since it does not compress.
fn level_floor(probabilities: &mut [f32]) {
    let bound = FLOOR_SPREAD * probabilities.iter().copied().fold(f32::INFINITY, f32::min);
    let floor = probabilities.iter().filter(|&&value| value <= bound);
    let mean = floor.clone().map(|&value| f64::from(value)).sum::<f64>() / floor.count() as f64;
    probabilities
        .iter_mut()
        .filter(|value| **value <= bound)
        .for_each(|value| *value = mean as f32);
}

/// The mixture of each document, in a row.
pub(super) fn infer(input: &Input, model: &TopicModel, documents: &[Bag]) -> Result<Vec<f32>> {
    let mixture = |(): &mut (), document: &Bag| model.infer(document);
    Ok(input.monitor.map_with(Stage::Topics, documents, || (), mixture)?.concat())
}

/// Moves the mixture of each test that `is_due` toward its subject's.
pub(super) fn follow_subjects(
    input: &Input,
    mixtures: &mut [f32],
    topics: usize,
    is_due: impl Fn(ItemId) -> bool,
) {
    let edges = input.dataset.edges().iter().filter(|edge| &*edge.kind == schema::edge::TESTS);
    for edge in edges.filter(|edge| is_due(edge.source) && !input.product.contains(edge.source)) {
        let (test, subject) = (edge.source.index() * topics, edge.target.index() * topics);
        if [test, subject].iter().all(|&row| has_topic(&mixtures[row..][..topics])) {
            for topic in 0..topics {
                mixtures[test + topic] +=
                    SUBJECT_SHARE * (mixtures[subject + topic] - mixtures[test + topic]);
            }
        }
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn only_the_floor_is_leveled_and_the_sum_stays() {
        let mut row = [128.0, 500.0, 130.0, 132.0];
        super::level_floor(&mut row);
        assert_eq!(row, [129.0, 500.0, 129.0, 132.0]);
    }
}
