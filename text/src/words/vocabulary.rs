//! Turns counted spellings into bags over one sorted vocabulary of base forms.

use rayon::prelude::*;
use rustc_hash::FxHashSet;

use super::lemma::lemma;
use super::split::split_text;
use super::{Bag, Spellings, StopLists};

/// Drops stop words from `documents`, and merges the forms of each word. Gives a sorted
/// vocabulary, every word of which is used, and each document's bag of it.
pub fn reduce(
    spellings: Spellings,
    documents: Vec<(StopLists, Bag)>,
    stop_words: &[String],
) -> (Vec<String>, Vec<Bag>) {
    let forms = Form::of_all(spellings, &documents, stop_words);
    let stop_in: Vec<StopLists> = forms.iter().map(|form| form.stop_in).collect();
    let mut is_used = vec![false; forms.len()];
    for (lists, bag) in &documents {
        for &(number, _) in bag {
            is_used[number as usize] |= !stop_in[number as usize].meets(*lists);
        }
    }
    let mut used: Vec<usize> = (0..forms.len()).filter(|&number| is_used[number]).collect();
    used.par_sort_unstable_by_key(|&number| &forms[number].base);
    let mut vocabulary = Vec::new();
    let mut word_of = vec![0; forms.len()];
    for same in used.chunk_by(|&a, &b| forms[a].base == forms[b].base) {
        same.iter().for_each(|&number| word_of[number] = vocabulary.len() as u32);
        vocabulary.push(forms[same[0]].base.clone());
    }
    let renumber = |(lists, mut bag): (StopLists, Bag)| {
        bag.retain_mut(|(number, _)| {
            let spelling = *number as usize;
            *number = word_of[spelling];
            !stop_in[spelling].meets(lists)
        });
        merge_repeats(&mut bag);
        bag
    };
    (vocabulary, documents.into_par_iter().map(renumber).collect())
}

/// What one spelling stands for.
#[derive(Clone, Default)]
struct Form {
    base: String,
    stop_in: StopLists,
}

impl Form {
    fn of_all(spellings: Spellings, documents: &[(StopLists, Bag)], own: &[String]) -> Vec<Self> {
        let numbers = spellings.into_numbers();
        let mut totals = vec![0; numbers.len()];
        for &(number, count) in documents.iter().flat_map(|(_, bag)| bag) {
            totals[number as usize] += u64::from(count);
        }
        let frequency = |word: &str| numbers.get(word).map_or(0, |&number| totals[number as usize]);
        let own: FxHashSet<String> = own
            .iter()
            .flat_map(|text| split_text(text))
            .map(|word| lemma(&word, &frequency))
            .collect();
        let mut forms = vec![Self::default(); numbers.len()];
        for (word, &number) in numbers.iter().filter(|(_, number)| totals[**number as usize] > 0) {
            let base = lemma(word, &frequency);
            let stop_in = match own.contains(&base) {
                true => StopLists::ENGLISH,
                false => StopLists::listing(word).and(StopLists::listing(&base)),
            };
            forms[number as usize] = Self { base, stop_in };
        }
        forms
    }
}

fn merge_repeats(bag: &mut Bag) {
    bag.sort_unstable_by_key(|&(word, _)| word);
    bag.dedup_by(|later, first| {
        let is_same = later.0 == first.0;
        if is_same {
            first.1 += later.1;
        }
        is_same
    });
}

/// The base forms of the words in a query or path, in order, without English stop words.
/// `frequency` tells how often the corpus uses a word.
pub fn terms(text: &str, frequency: impl Fn(&str) -> u64) -> Vec<String> {
    let is_stop_word = |word: &String| StopLists::listing(word).meets(StopLists::ENGLISH);
    let words = split_text(text).into_iter().filter(|word| !is_stop_word(word));
    words.map(|word| lemma(&word, &frequency)).filter(|base| !is_stop_word(base)).collect()
}
