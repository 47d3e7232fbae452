//! Words that carry no meaning: English function words, and the keywords of each language.

use std::sync::LazyLock;

use rustc_hash::FxHashMap;

use crate::Language;

/// Sections that open with `[English]`, `[Code]` or a list of languages, each with its words.
const LISTS: &str = include_str!("stop_words.txt");

struct Lists {
    /// Per word, one bit for each section that lists it.
    words: FxHashMap<&'static str, u64>,
    languages: FxHashMap<&'static str, u64>,
}

static PARSED: LazyLock<Lists> = LazyLock::new(|| {
    let mut lists = Lists { words: FxHashMap::default(), languages: FxHashMap::default() };
    let sections = LISTS.split('[').filter_map(|section| section.split_once(']'));
    for (index, (languages, words)) in sections.enumerate() {
        for language in languages.split(',') {
            *lists.languages.entry(language.trim()).or_default() |= 1 << index;
        }
        for word in words.split_whitespace() {
            *lists.words.entry(word).or_default() |= 1 << index;
        }
    }
    lists
});

/// A set of stop word lists. `match` is a keyword in Rust, but says something in C.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct StopLists(u64);

impl StopLists {
    /// The function words of English alone.
    pub const ENGLISH: Self = Self(1);
    const CODE: Self = Self(2);

    /// The lists that apply to a file. Documentation quotes the code, so a file that is not code
    /// also loses the keywords of the project's `main` language.
    pub fn of(language: Option<Language>, main: Option<Language>) -> Self {
        let quoted = main.filter(|_| !language.is_some_and(Language::is_code));
        let lists = |language: Language| {
            let own = Self(PARSED.languages.get(language.name()).copied().unwrap_or(0));
            if language.is_prose() { own } else { own.and(Self::CODE) }
        };
        language.into_iter().chain(quoted).map(lists).fold(Self::ENGLISH, Self::and)
    }

    /// Whether code in the language of this name has lost `word`.
    pub fn is_keyword(word: &str, language: &str) -> bool {
        let own = PARSED.languages.get(language).map(|&lists| Self(lists).and(Self::CODE));
        own.is_some_and(|own| Self::listing(word).meets(own))
    }

    /// The words of all lists, in no order.
    pub(super) fn words() -> impl Iterator<Item = &'static str> {
        PARSED.words.keys().copied()
    }

    /// The lists that hold `word`.
    pub(super) fn listing(word: &str) -> Self {
        Self(PARSED.words.get(word).copied().unwrap_or(0))
    }

    pub(super) fn and(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    pub(super) fn meets(self, other: Self) -> bool {
        self.0 & other.0 != 0
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_section_names_known_languages() {
        let known = |name: &str| tokei::LanguageType::list().iter().any(|l| l.0.name() == name);
        let mut unknown: Vec<_> = PARSED.languages.keys().filter(|name| !known(name)).collect();
        unknown.sort();
        assert_eq!(unknown, [&"Code", &"English"]);
    }
}
