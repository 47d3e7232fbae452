//! Chooses and weighs the words that topics are made of.

use std::cmp::Reverse;

use rayon::prelude::*;
use rustc_hash::FxHashMap;
use sylva_dataset::{ItemId, Selection, Words};
use sylva_text::Bag;

use crate::atlas::Titles;

/// With fewer items, how many of them use a word says too little to drop it.
const MIN_ITEMS_TO_PRUNE: usize = 20;
/// A word in more of the items than this is a prefix or boilerplate, and tells none apart.
const MAX_SHARE: f64 = 0.6;
const MAX_VOCABULARY: usize = 30_000;
/// An item's title counts this much beside all of its text.
const TITLE_WEIGHT: f32 = 1.2;
/// A title whose phrases weigh less than this in all counts for less.
const FULL_TITLE: f32 = 8.0;
/// A phrase in more of the titles than this, such as a top folder's name, is too wide for a topic.
const MAX_TITLE_SHARE: f32 = 0.15;

/// The words that are neither unique to one of `items` nor in most of them, in the order of `words`.
pub(super) fn topic_vocabulary(words: &Words, items: &Selection) -> Vec<String> {
    let mut users = vec![0u32; words.vocabulary().len()];
    items
        .iter()
        .flat_map(|item| words.counts(item))
        .for_each(|&(word, _)| users[word as usize] += 1);
    let most = (MAX_SHARE * items.len() as f64) as u32;
    let mut chosen: Vec<usize> =
        (0..users.len()).filter(|&word| (2..=most).contains(&users[word])).collect();
    if items.len() < MIN_ITEMS_TO_PRUNE || chosen.is_empty() {
        chosen = (0..users.len()).filter(|&word| users[word] > 0).collect();
    }
    chosen.sort_by_key(|&word| Reverse(users[word]));
    chosen.truncate(MAX_VOCABULARY);
    chosen.sort_unstable();
    chosen.into_iter().map(|word| words.vocabulary()[word].clone()).collect()
}

/// Each item's dampened counts of the words in `vocabulary`.
pub(super) fn documents(words: &Words, vocabulary: &[String]) -> Vec<Bag> {
    some_documents(words, vocabulary, |_| true)
}

/// The same, but those that are not wanted are empty.
pub(super) fn some_documents(
    words: &Words,
    vocabulary: &[String],
    is_wanted: impl Fn(usize) -> bool + Sync,
) -> Vec<Bag> {
    let places = places_in(vocabulary, words.vocabulary());
    let document = |row| {
        let bag = if is_wanted(row) { words.counts(ItemId::new(row)) } else { &[] }.iter();
        let mut document = Vec::with_capacity(bag.len());
        document
            .extend(bag.filter_map(|&(word, count)| Some((places[word as usize]?, dampen(count)))));
        document
    };
    (0..words.item_count()).into_par_iter().map(document).collect()
}

/// Code repeats a name far more than prose does. Undampened, one long table of constants with a
/// common prefix takes a topic for itself.
fn dampen(count: u32) -> u32 {
    const LINEAR_UP_TO: u32 = 4;
    if count <= LINEAR_UP_TO { count } else { count.saturating_mul(LINEAR_UP_TO).isqrt() }
}

/// Adds the phrases of each document's title as further words, numbered from `first`, and returns
/// the number after the last. Its folder and name say what a file is about better than any of its
/// words, and without them topics gather files by idiom: all that log, or all that parse options.
pub(super) fn add_titles(
    documents: &mut [Bag],
    titles: &Titles,
    product: &Selection,
    first: usize,
) -> usize {
    let mut users = vec![0u32; titles.len()];
    product
        .iter()
        .flat_map(|item| titles.of(item))
        .for_each(|&(phrase, _)| users[phrase as usize] += 1);
    let items = product.len() as f32;
    let most = (MAX_TITLE_SHARE * items).max(12.0) as u32;
    let mut next = first as u32;
    let number = |(phrase, &users): (u32, &u32)| {
        ((2..=most).contains(&users) && users < product.len() as u32 && !titles.is_generic(phrase))
            .then(|| {
                next += 1;
                // A pair of files is no topic, and so says less than a dozen that share a phrase.
                (next - 1, (items / users as f32).ln() * (users as f32).ln())
            })
    };
    let numbers: Vec<Option<(u32, f32)>> = (0..).zip(&users).map(number).collect();
    for (row, document) in documents.iter_mut().enumerate() {
        let weigh = |&(phrase, part): &(u32, f32)| {
            numbers[phrase as usize].map(|(word, weight)| (word, weight * part * part))
        };
        let phrases: Vec<(u32, f32)> =
            titles.of(ItemId::new(row)).iter().filter_map(weigh).collect();
        let length: f32 = document.iter().map(|&(_, count)| count as f32).sum();
        let scale = TITLE_WEIGHT * length
            / phrases.iter().map(|phrase| phrase.1).sum::<f32>().max(FULL_TITLE);
        document.reserve_exact(phrases.len());
        let counts =
            phrases.into_iter().map(|(word, weight)| (word, (weight * scale).round() as u32));
        document.extend(counts.filter(|&(_, count)| count > 0));
    }
    next as usize
}

/// Some rows' words that some other item has too. The rest cannot make two items alike.
pub(super) fn shared_words(words: &Words, rows: &[usize]) -> Vec<Bag> {
    let users = words.document_frequencies();
    let shared = |&row| {
        let bag = words.counts(ItemId::new(row)).iter().copied();
        bag.filter(|&(word, _)| users[word as usize] > 1).collect()
    };
    rows.par_iter().map(shared).collect()
}

/// For each of `words`, its place in `vocabulary`.
pub(super) fn places_in(vocabulary: &[String], words: &[String]) -> Vec<Option<u32>> {
    let index = index_words(vocabulary);
    words.iter().map(|word| index.get(word.as_str()).copied()).collect()
}

pub(super) fn index_words(vocabulary: &[String]) -> FxHashMap<&str, u32> {
    vocabulary.iter().map(String::as_str).zip(0..).collect()
}
