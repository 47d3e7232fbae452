//! Fits topics and lays the items out from scratch, through the cache.

use std::ops::ControlFlow;

use serde::{Deserialize, Serialize};
use sylva_dataset::{Dataset, Topic, Words};
use sylva_projection::{Distances, Neighbors, embed, mds, orient};
use sylva_topicmodel::{fit_with_progress, search};

use super::labels::Usage;
use super::{Model, Places, bags, corpus, features, keep_going, layout_error, topic_error, watch};
use crate::cache::Key;
use crate::{Layout, Monitor, Options, Result, Stage, TopicCount};

/// Part of the cache key. Raise it when the same words give other topics or places.
const VERSION: u32 = 12;
const DEFAULT_SEED: u64 = 1;
const TOP_WORDS: usize = 20;
/// The balance between a word's probability and its lift that readers judge best.
const RELEVANCE: f32 = 0.6;

/// A fit as the cache stores it, which the dataset's own types need not allow.
#[derive(Serialize, Deserialize)]
struct Fitted {
    labels: Vec<String>,
    top_words: Vec<Vec<u32>>,
    shares: Vec<f32>,
    prior: f32,
    topic_words: Vec<f32>,
    mixtures: Vec<f32>,
    topic_places: Places,
}

pub(super) fn model(
    dataset: &Dataset,
    words: &Words,
    options: &Options,
    monitor: &Monitor,
) -> Result<Model> {
    let vocabulary = corpus::topic_vocabulary(words);
    if vocabulary.is_empty() {
        let places = grid(words.item_count());
        return Ok(Model { vocabulary, topics: Vec::new(), mixtures: Vec::new(), places });
    }
    let (count, seed) = (options.settings.topics.unwrap_or_default(), seed(options));
    let (cache, input) = (options.cache(), std::cell::OnceCell::new());
    let key = |kind| {
        let hash_words =
            || bags(words).fold(Key::new("").with(words.vocabulary()), Key::with).hash();
        Key::new(kind).with(&(VERSION, input.get_or_init(hash_words), format!("{count:?}"), seed))
    };
    let usage = Usage::new(dataset, &vocabulary);
    let fit = || fit(words, &vocabulary, &usage, count, seed, monitor);
    let fitted = cache.get_or_try(|| key("topics").with(&usage), fit)?;
    let topics = fitted.topics(&vocabulary);
    let mixtures = fitted.mixtures;
    let mut places = Places::blend(&topics, &mixtures)?;
    if options.settings.layout.unwrap_or_default() == Layout::Neighbors {
        let refine = || by_neighbors(words, &mixtures, topics.len(), &places, seed, monitor);
        places = cache.get_or_try(|| key("places"), refine)?;
    }
    Ok(Model { vocabulary, topics, mixtures, places })
}

pub(super) fn seed(options: &Options) -> u64 {
    options.settings.seed.unwrap_or(DEFAULT_SEED)
}

fn fit(
    words: &Words,
    vocabulary: &[String],
    usage: &Usage,
    count: TopicCount,
    seed: u64,
    monitor: &Monitor,
) -> Result<Fitted> {
    monitor.report(Stage::Topics, 0, 100);
    let corpus = corpus::corpus(words, vocabulary)?;
    let options = sylva_topicmodel::Options::default().with_seed(seed);
    let (options, done) = match count {
        TopicCount::Auto => (options, 0.0),
        TopicCount::Fixed(count) => (options.with_topics(count), 0.0),
        TopicCount::Search => {
            let found = search(&corpus, &options, watch(monitor, Stage::Topics, 0.0..85.0));
            (found.map_err(topic_error)?.options, 85.0)
        }
    };
    let fit = fit_with_progress(&corpus, &options, watch(monitor, Stage::Topics, done..100.0))
        .map_err(topic_error)?;
    let topic_words = fit.model.topic_words();
    let distances =
        Distances::jensen_shannon(&topic_words, vocabulary.len()).map_err(layout_error)?;
    let (labels, (flat, solid)) = rayon::join(
        || fit.labels_with(&corpus, vocabulary, usage.preference(&fit.mixtures)),
        || rayon::join(|| mds(&distances), || mds(&distances)),
    );
    Ok(Fitted {
        labels: labels.map_err(topic_error)?,
        top_words: fit.model.relevant_words(TOP_WORDS, RELEVANCE),
        shares: fit.model.shares().to_vec(),
        prior: fit.model.alpha(),
        topic_words,
        mixtures: fit.mixtures.into_vec(),
        topic_places: Places { flat, solid },
    })
}

impl Fitted {
    fn topics(&self, vocabulary: &[String]) -> Vec<Topic> {
        let topic = |(index, probabilities): (usize, &[f32])| {
            let mut topic = Topic::new(&self.labels[index], probabilities.to_vec());
            let spell = |&word: &u32| vocabulary[word as usize].clone();
            topic.top_words = self.top_words[index].iter().map(spell).collect();
            topic.weight = self.shares[index];
            topic.prior = self.prior;
            topic.position = self.topic_places.flat[index];
            topic.position_3d = self.topic_places.solid[index];
            topic
        };
        self.topic_words.chunks(vocabulary.len()).enumerate().map(topic).collect()
    }
}

/// The neighbor embedding, started from the paper's layout so that the regions keep their order.
pub(super) fn by_neighbors(
    words: &Words,
    mixtures: &[f32],
    topics: usize,
    start: &Places,
    seed: u64,
    monitor: &Monitor,
) -> Result<Places> {
    let watch = |span| watch(monitor, Stage::Layout, span);
    monitor.report(Stage::Layout, 0, 100);
    let options = sylva_projection::Options::default().with_seed(seed);
    let neighbors =
        Neighbors::find(&features(words, mixtures, topics)?, &options, watch(0.0..25.0))
            .map_err(layout_error)?;
    let (flat, solid) = rayon::join(
        || settle(&neighbors, &start.flat, &options, |_| keep_going(!monitor.is_canceled())),
        || settle(&neighbors, &start.solid, &options, watch(25.0..100.0)),
    );
    // y is up, and the shortest axis suits it.
    Ok(Places { flat: flat?, solid: solid?.into_iter().map(|[x, z, y]| [x, y, z]).collect() })
}

/// An embedding with its longest axis first, so that it fills a landscape frame.
fn settle<const D: usize>(
    neighbors: &Neighbors,
    start: &[[f32; D]],
    options: &sylva_projection::Options,
    progress: impl FnMut(f32) -> ControlFlow<()>,
) -> Result<Vec<[f32; D]>> {
    let mut points = embed(neighbors, start, options, progress).map_err(layout_error)?;
    orient(&mut points).map_err(layout_error)?;
    Ok(points)
}

/// Places for items that nothing tells apart.
fn grid(items: usize) -> Places {
    let side = (items as f64).sqrt().ceil() as usize;
    let flat: Vec<_> =
        (0..items).map(|item| [(item % side) as f32, (item / side) as f32]).collect();
    Places { solid: flat.iter().map(|&[x, y]| [x, 0.0, y]).collect(), flat }
}
