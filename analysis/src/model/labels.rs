//! Steers topic labels toward the words that the developers themselves would use.
//!
//! The likeliest words of a topic are often abbreviations. A word that names the topic's files, or
//! that people write in commit messages, says more to a reader. This affects labels only.

use rayon::prelude::*;
use rustc_hash::FxHashMap;
use sylva_dataset::Dataset;
use sylva_text::terms;
use sylva_topicmodel::Mixtures;

use super::{bags, corpus, index_words};

/// The extra weight of a word that is in the names of all the files of a topic.
const NAME_BOOST: f32 = 6.0;
/// The weight of a word that no commit message has, where there are enough of them to tell.
const UNSPOKEN: f32 = 0.3;
const MIN_MESSAGE_WORDS: usize = 500;
/// An item with less of a topic has no say in its label.
const MIN_SHARE: f32 = 0.1;

/// What the items' names and histories say about the words of a vocabulary.
#[derive(serde::Serialize)]
pub(super) struct Usage {
    /// For each item, the words of its name and its folder's.
    names: Vec<Vec<u32>>,
    /// For each word, whether commit messages use it.
    is_spoken: Vec<bool>,
}

impl Usage {
    pub fn new(dataset: &Dataset, vocabulary: &[String]) -> Self {
        let index = index_words(vocabulary);
        let name = |key: &str| {
            let stem = key.rsplit_once('.').filter(|parts| parts.1.len() <= 4).map_or(key, |p| p.0);
            let last_two = stem.rsplit('/').take(2);
            let terms =
                last_two.flat_map(|part| terms(part, |word| index.contains_key(word).into()));
            let mut words: Vec<u32> =
                terms.filter_map(|t| index.get(t.as_str()).copied()).collect();
            words.sort_unstable();
            words.dedup();
            words
        };
        let keys: Vec<&str> = dataset.items().ids().map(|item| dataset.key(item)).collect();
        let messages =
            dataset.message_words().filter(|m| m.vocabulary().len() >= MIN_MESSAGE_WORDS);
        let mut is_spoken = vec![messages.is_none(); vocabulary.len()];
        if let Some(messages) = messages {
            let places = corpus::places_in(vocabulary, messages.vocabulary());
            let repeated = bags(messages).flatten().filter(|&&(_, count)| count > 1);
            for word in repeated.filter_map(|&(word, _)| places[word as usize]) {
                is_spoken[word as usize] = true;
            }
        }
        Self { names: keys.into_par_iter().map(name).collect(), is_spoken }
    }

    /// A factor on a word's fitness as a label of a topic.
    pub fn preference(&self, mixtures: &Mixtures) -> impl Fn(usize, u32) -> f32 + Sync {
        let mut totals = vec![f32::MIN_POSITIVE; mixtures.topics()];
        let mut named: FxHashMap<(usize, u32), f32> = FxHashMap::default();
        for (item, words) in self.names.iter().enumerate() {
            let shares = mixtures.document(item).iter().enumerate();
            for (topic, share) in shares.filter(|(_, share)| **share >= MIN_SHARE) {
                totals[topic] += share * share;
                words.iter().for_each(|&w| *named.entry((topic, w)).or_default() += share * share);
            }
        }
        move |topic, word| {
            let in_names = named.get(&(topic, word)).map_or(0.0, |sum| sum / totals[topic]);
            let base = if self.is_spoken[word as usize] { 1.0 } else { UNSPOKEN };
            base * (1.0 + NAME_BOOST * in_names.sqrt())
        }
    }
}
