//! Topics for a subsystem that an earlier map did not have.

use sylva_dataset::{ItemId, Selection, Topic};

use super::topics::Fitted;
use super::{Input, corpus, members};
use crate::atlas::Titles;
use crate::{Result, TopicCount};

/// A new item is about something new if this share of its telling words are unknown to the topics.
const MIN_UNKNOWN: f32 = 0.1;
/// The fewest items that make a topic, and the items that each further one needs.
const MIN_ITEMS: usize = 4;
const ITEMS_A_TOPIC: usize = 25;
const MAX_TOPICS: usize = 8;
/// The probability of a word in a topic that was learned without it.
const UNSEEN: f32 = 1e-7;

/// Appends topics for those of the `new` items that the old ones do not describe, and widens the
/// vocabulary for them. Returns the items that each new topic was learned from.
pub(super) fn extend(
    input: &Input,
    new: &Selection,
    titles: &Titles,
    vocabulary: &mut Vec<String>,
    topics: &mut Vec<Topic>,
) -> Result<Vec<Vec<ItemId>>> {
    let telling = corpus::topic_vocabulary(input.words, &input.product);
    let known = corpus::places_in(vocabulary, &telling);
    let documents = corpus::documents(input.words, &telling);
    let is_novel = |item: &ItemId| {
        let document = &documents[item.index()];
        let unknown = document.iter().filter(|pair| known[pair.0 as usize].is_none());
        let (unknown, all): (u32, u32) =
            (unknown.map(|pair| pair.1).sum(), document.iter().map(|pair| pair.1).sum());
        unknown > 0 && unknown as f32 >= MIN_UNKNOWN * all as f32
    };
    let novel: Selection = new.intersection(&input.product).iter().filter(is_novel).collect();
    if novel.len() < MIN_ITEMS {
        return Ok(Vec::new());
    }
    let mut wider: Vec<String> = vocabulary.iter().chain(&telling).cloned().collect();
    wider.sort_unstable();
    wider.dedup();
    let count = TopicCount::Fixed(novel.len().div_ceil(ITEMS_A_TOPIC).min(MAX_TOPICS));
    let fitted = Fitted::new(input, &novel, count, &wider, titles)?;
    let found = fitted.topics();
    let groups = members(&novel, &fitted.mixtures, found.len());
    let (mut found, groups): (Vec<Topic>, Vec<_>) =
        found.into_iter().zip(groups).filter(|(_, items)| items.len() >= MIN_ITEMS).unzip();
    if found.is_empty() {
        return Ok(Vec::new());
    }

    let places = corpus::places_in(vocabulary, &wider);
    let share = novel.len() as f32 / input.product.len() as f32;
    for topic in topics.iter_mut() {
        let probability = |place: &Option<u32>| {
            place.map_or(UNSEEN, |word| topic.word_probabilities[word as usize])
        };
        topic.word_probabilities = places.iter().map(probability).collect();
        topic.weight *= 1.0 - share;
    }
    for topic in &mut found {
        topic.weight *= share;
        topic.prior = topics[0].prior;
        settle_beside(topic, topics);
    }
    topics.append(&mut found);
    *vocabulary = wider;
    Ok(groups)
}

/// Puts a topic just beyond the old one that it is most like, as seen from the middle.
fn settle_beside(topic: &mut Topic, old: &[Topic]) {
    const BEYOND: f32 = 1.3;
    let overlap = |other: &Topic| -> f32 {
        other
            .word_probabilities
            .iter()
            .zip(&topic.word_probabilities)
            .map(|(a, b)| (a * b).sqrt())
            .sum()
    };
    if let Some(nearest) = old.iter().max_by(|a, b| overlap(a).total_cmp(&overlap(b))) {
        topic.position = nearest.position.map(|value| value * BEYOND);
        topic.position_3d = nearest.position_3d.map(|value| value * BEYOND);
    }
}
