//! Items of like meaning, by the measure that also places them on the map.

use sylva_dataset::{Dataset, ItemId, Role, Selection, Words};
use sylva_projection::Features;

use crate::find::formula;
use crate::ranking::best;
use crate::{Error, Index, Match, MatchEvidence, Result};

const SHARED_WORDS: usize = 5;
/// A large folder is represented by an even sample of its items.
const MAX_COMPARED: usize = 32;

impl Index<'_> {
    /// The `top` items that are most like those at `path`, best first. The path is
    /// [resolved](Self::resolve), so a folder stands for all the items in it.
    pub fn similar(&self, path: &str, top: usize) -> Result<Vec<Match>> {
        self.similar_to(&self.resolve(path)?, top).map_err(|error| match error {
            Error::NothingToCompare(_) => Error::NothingToCompare(path.into()),
            other => other,
        })
    }

    /// The `top` other items that are most like these, best first.
    pub fn similar_to(&self, items: &Selection, top: usize) -> Result<Vec<Match>> {
        let (dataset, words) = (self.dataset(), self.words()?);
        let items: Vec<ItemId> = items.iter().collect();
        if items.iter().all(|&item| words.counts(item).is_empty()) {
            let name = items.first().map_or("an empty selection", |&item| dataset.key(item));
            return Err(Error::NothingToCompare(name.into()));
        }
        let comparison = self.comparison.get_or_init(|| Comparison::new(dataset, words));
        let weights = comparison.telling_weights(words, &items);
        let explain = |(item, score)| {
            Match::new(dataset, item, score, evidence(dataset, words, &weights, items[0], item))
        };
        // Files of the roles that were asked about count in full, as the product always does.
        let roles: Vec<_> = items.iter().filter_map(|&item| dataset.role(item)).collect();
        let roles: Vec<_> = Role::ALL.iter().copied().filter(|role| roles.contains(role)).collect();
        let similarities = dataset.items().ids().zip(comparison.similarities(words, &items));
        let scores = similarities
            .map(|(item, score)| score * formula::role(dataset.role(item), &roles, false).min(1.0));
        Ok(self.best_items(scores, top).into_iter().map(explain).collect())
    }
}

/// What items are compared by: their topics, and their words.
pub(crate) struct Comparison {
    /// `None` if the mixtures are no shares.
    features: Option<Features>,
    /// For each word, the number of items that use it.
    users: Vec<u32>,
}

impl Comparison {
    fn new(dataset: &Dataset, words: &Words) -> Self {
        let users = words.document_frequencies();
        let topics = dataset.topics().map_or(1, |model| model.topics().len());
        let none = vec![0.0; topics];
        let mixture =
            |item| dataset.topics().and_then(|model| model.mixture(item)).unwrap_or(&none);
        let mixtures: Vec<f32> = dataset.items().ids().flat_map(mixture).copied().collect();
        let shared = |item| {
            let bag = words.counts(item).iter().copied();
            bag.filter(|&(word, _)| users[word as usize] > 1).collect()
        };
        let bags: Vec<Vec<_>> = dataset.items().ids().map(shared).collect();
        let features = Features::new(&mixtures, topics)
            .and_then(|features| features.with_words(bags.iter().map(Vec::as_slice)));
        Self { features: features.ok(), users }
    }

    /// Each other item's mean similarity to `items`, from 0 to 1.
    fn similarities(&self, words: &Words, items: &[ItemId]) -> Vec<f32> {
        let Some(features) = &self.features else { return Vec::new() };
        let worded: Vec<_> = items.iter().filter(|&&item| !words.counts(item).is_empty()).collect();
        let sample = worded.iter().step_by(worded.len().div_ceil(MAX_COMPARED).max(1));
        let weight = 1.0 / sample.len() as f32;
        let mut means = vec![0.0; words.item_count()];
        for item in sample {
            let similarities = features.similarities(item.index());
            means.iter_mut().zip(similarities).for_each(|(mean, value)| *mean += weight * value);
        }
        items.iter().for_each(|item| means[item.index()] = 0.0);
        means
    }

    /// For each word, how much it says about `items`: 0 if they lack it, and more if it is rare.
    fn telling_weights(&self, words: &Words, items: &[ItemId]) -> Vec<f32> {
        let mut weights = vec![0.0; words.vocabulary().len()];
        for &(word, count) in items.iter().flat_map(|&item| words.counts(item)) {
            weights[word as usize] += 1.0 + (count as f32).ln();
        }
        let rarity = |users: u32| ((words.item_count() + 1) as f32 / users.max(1) as f32).ln();
        let weigh = |(weight, &users): (f32, _)| weight * rarity(users).powi(2);
        weights.into_iter().zip(&self.users).map(weigh).collect()
    }
}

fn evidence(
    dataset: &Dataset,
    words: &Words,
    weights: &[f32],
    asked: ItemId,
    found: ItemId,
) -> Vec<MatchEvidence> {
    let bag = words.counts(found);
    let shared = bag.iter().map(|&(word, n)| weights[word as usize] * (1.0 + (n as f32).ln()));
    let spell = |(at, _): (usize, f32)| words.vocabulary()[bag[at].0 as usize].clone();
    let shared: Vec<String> = best(shared, SHARED_WORDS).into_iter().map(spell).collect();
    let topic = dataset.topics().and_then(|model| {
        let topic = model.dominant(found).filter(|&topic| model.dominant(asked) == Some(topic))?;
        Some(MatchEvidence::SameTopic(model.topics()[topic].label.clone()))
    });
    let shared = (!shared.is_empty()).then_some(MatchEvidence::SharedWords(shared));
    shared.into_iter().chain(topic).collect()
}
