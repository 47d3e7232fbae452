//! Chooses and weighs the words that topics are made of.

use std::cmp::Reverse;

use rayon::prelude::*;
use rustc_hash::FxHashMap;
use sylva_dataset::{ItemId, Words};
use sylva_text::Bag;
use sylva_topicmodel::Corpus;

use super::{bags, topic_error};
use crate::Result;

/// With fewer items, how many of them use a word says too little to drop it.
const MIN_ITEMS_TO_PRUNE: usize = 20;
/// A word in more of the items than this is a prefix or boilerplate, and tells none apart.
const MAX_SHARE: f64 = 0.6;
const MAX_VOCABULARY: usize = 30_000;

/// The words that are neither unique to one item nor everywhere, in the order of `words`.
pub(super) fn topic_vocabulary(words: &Words) -> Vec<String> {
    let (users, items) = (words.document_frequencies(), words.item_count());
    let is_telling = |&word: &usize| (2..=(MAX_SHARE * items as f64) as u32).contains(&users[word]);
    let mut chosen: Vec<usize> = (0..users.len()).filter(is_telling).collect();
    if items < MIN_ITEMS_TO_PRUNE || chosen.is_empty() {
        chosen = (0..users.len()).filter(|&word| users[word] > 0).collect();
    }
    chosen.sort_by_key(|&word| Reverse(users[word]));
    chosen.truncate(MAX_VOCABULARY);
    chosen.sort_unstable();
    chosen.into_iter().map(|word| words.vocabulary()[word].clone()).collect()
}

/// The items' dampened counts of the words in `vocabulary`.
pub(super) fn corpus(words: &Words, vocabulary: &[String]) -> Result<Corpus> {
    let places = places_in(vocabulary, words.vocabulary());
    let mut corpus = Corpus::new(vocabulary.len());
    for bag in bags(words) {
        let known = bag.iter().filter_map(|&(word, n)| Some((places[word as usize]?, dampen(n))));
        corpus.push(known).map_err(topic_error)?;
    }
    Ok(corpus)
}

/// Code repeats a name far more than prose does. Undampened, one long table of constants with a
/// common prefix takes a topic for itself.
fn dampen(count: u32) -> u32 {
    const LINEAR_UP_TO: u32 = 4;
    if count <= LINEAR_UP_TO { count } else { count.saturating_mul(LINEAR_UP_TO).isqrt() }
}

/// Each item's words that some other item has too. The rest cannot make two items alike.
pub(super) fn shared_words(words: &Words) -> Vec<Bag> {
    let users = words.document_frequencies();
    let shared = |item| {
        let bag = words.counts(ItemId::new(item)).iter().copied();
        bag.filter(|&(word, _)| users[word as usize] > 1).collect()
    };
    (0..words.item_count()).into_par_iter().map(shared).collect()
}

/// For each of `words`, its place in `vocabulary`.
pub(super) fn places_in(vocabulary: &[String], words: &[String]) -> Vec<Option<u32>> {
    let index = index_words(vocabulary);
    words.iter().map(|word| index.get(word.as_str()).copied()).collect()
}

pub(super) fn index_words(vocabulary: &[String]) -> FxHashMap<&str, u32> {
    vocabulary.iter().map(String::as_str).zip(0..).collect()
}
