//! The word lists, for a reader of queries that runs elsewhere.

use serde::Serialize;

use super::{StopLists, lemma, split};

/// What [`terms`](super::terms) knows besides its rules, each list sorted.
///
/// This serves Sylva's own web page and changes with it: it is no part of the stable API.
#[doc(hidden)]
#[derive(Debug, Serialize)]
#[serde(rename_all = "camelCase")]
pub struct WordLists {
    english: Vec<&'static str>,
    keywords: Vec<&'static str>,
    irregular: Vec<(&'static str, &'static str)>,
    closed_endings: &'static [&'static str],
    open_endings: &'static [&'static str],
    short_words: &'static [&'static str],
    words_with_digits: &'static [&'static str],
}

impl WordLists {
    /// The lists, with the keywords of the languages of these names.
    pub fn new(languages: &[&str]) -> Self {
        let sorted = |is_wanted: &dyn Fn(&str) -> bool| {
            let mut words: Vec<_> = StopLists::words().filter(|word| is_wanted(word)).collect();
            words.sort_unstable();
            words
        };
        let mut irregular: Vec<_> = lemma::EXCEPTIONS.iter().map(|(&a, &b)| (a, b)).collect();
        irregular.sort_unstable();
        Self {
            english: sorted(&|word| StopLists::listing(word).meets(StopLists::ENGLISH)),
            keywords: sorted(&|word| languages.iter().any(|of| StopLists::is_keyword(word, of))),
            irregular,
            closed_endings: lemma::CLOSED_ENDINGS,
            open_endings: lemma::OPEN_ENDINGS,
            short_words: split::SHORT_WORDS,
            words_with_digits: split::WORDS_WITH_DIGITS,
        }
    }
}
