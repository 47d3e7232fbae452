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
    let vocabulary = Vocabulary::new(spellings, &documents, stop_words);
    let bags = documents.into_par_iter().map(|(lists, bag)| vocabulary.bag(lists, &bag)).collect();
    (vocabulary.words, bags)
}

/// The base forms that some documents use, and which of them each spelling stands for.
pub struct Vocabulary {
    words: Vec<String>,
    /// For each spelling, its word and the lists that make it a stop word.
    spellings: Vec<(u32, StopLists)>,
}

impl Vocabulary {
    /// The vocabulary of `documents`, without the stop words of each one's lists or `stop_words`.
    pub fn new(
        spellings: Spellings,
        documents: &[(StopLists, Bag)],
        stop_words: &[String],
    ) -> Self {
        let forms = Form::of_all(spellings, documents, stop_words);
        let mut spellings: Vec<_> = forms.iter().map(|form| (0, form.stop_in)).collect();
        let mut is_used = vec![false; forms.len()];
        for (lists, bag) in documents {
            for &(number, _) in bag {
                is_used[number as usize] |= !spellings[number as usize].1.meets(*lists);
            }
        }
        let mut used: Vec<usize> = (0..forms.len()).filter(|&number| is_used[number]).collect();
        used.par_sort_unstable_by_key(|&number| &forms[number].base);
        let mut words = Vec::new();
        for same in used.chunk_by(|&a, &b| forms[a].base == forms[b].base) {
            same.iter().for_each(|&number| spellings[number].0 = words.len() as u32);
            words.push(forms[same[0]].base.clone());
        }
        Self { words, spellings }
    }

    /// The words, sorted.
    pub fn into_words(self) -> Vec<String> {
        self.words
    }

    /// The word that a spelling stands for, unless it is a stop word in a document with these lists.
    pub fn word(&self, lists: StopLists, spelling: u32) -> Option<u32> {
        let (word, stop_in) = *self.spellings.get(spelling as usize)?;
        (!stop_in.meets(lists)).then_some(word)
    }

    /// A document's bag of words, in their order, from its bag of spellings.
    pub fn bag(&self, lists: StopLists, spelled: &Bag) -> Bag {
        let known = |&(spelling, count): &(u32, u32)| Some((self.word(lists, spelling)?, count));
        let mut bag = spelled.iter().filter_map(known).collect();
        merge_repeats(&mut bag);
        bag
    }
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
            // Only the base form's use tells an inflection from a word such as `jenkins` or `unexpected`.
            let is_doubtful = word.strip_suffix('s') == Some(&base) || word.starts_with("un");
            let base = if is_doubtful && frequency(&base) == 0 { word.to_string() } else { base };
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
    let reduce = |word: String| {
        let base = Some(lemma(&word, &frequency)).filter(|base| !is_stop_word(base))?;
        let may_be_name = frequency(&word) > 0 || word.strip_suffix('s') == Some(&base);
        Some(if frequency(&base) == 0 && may_be_name { word } else { base })
    };
    words.filter_map(reduce).collect()
}
