//! Spells a name as the project's own comments do: `Reverse proxy`, `SyncPlay`, `TLS`.

use rayon::prelude::*;
use sylva_dataset::{Dataset, ItemId, schema};
use sylva_text::{Language, Usage, name_words};

use super::titles::{Word, listed, singular};

/// The files that are read for one phrase, and how much of each.
pub(super) const SAMPLES: usize = 8;
const SAMPLE_BYTES: usize = 24 << 10;

/// The texts of the items.
#[derive(Clone, Copy)]
pub(crate) struct Texts<'a> {
    /// The text of an item's file, if its source is at hand.
    pub read: &'a (dyn Fn(&Dataset, ItemId) -> Option<String> + Sync),
    /// A hash of all the texts.
    pub fingerprint: u128,
    /// The names in a saved map, which were spelled when its source was at hand.
    pub former_names: &'a [String],
}

/// A phrase that is yet to be spelled.
pub(super) struct Wording {
    pub words: Vec<Word<String>>,
    /// Items that use it.
    pub samples: Vec<ItemId>,
}

impl Wording {
    pub fn of_word(word: &str, samples: Vec<ItemId>) -> Self {
        Self { words: vec![Word { text: word.into(), is_glued: false }], samples }
    }

    /// All its words in one, in lower case.
    pub fn letters(&self) -> String {
        self.words.iter().map(|word| word.text.to_lowercase()).collect()
    }
}

/// Each list of phrases as one name, or `None` for an empty list.
pub(super) fn spell(
    dataset: &Dataset,
    names: &[Vec<&Wording>],
    texts: Texts,
) -> Vec<Option<String>> {
    let name = |phrases: &Vec<&Wording>| {
        let phrases: Vec<String> =
            phrases.iter().map(|phrase| spell_phrase(dataset, phrase, texts)).collect();
        Some(capitalized(&phrases.join(" & "))).filter(|name| !name.is_empty())
    };
    names.par_iter().map(name).collect()
}

fn spell_phrase(dataset: &Dataset, wording: &Wording, texts: Texts) -> String {
    let whole = wording.letters();
    let is_same = |phrase: &&str| phrase.to_lowercase().replace([' ', '-'], "") == whole;
    let phrases = texts.former_names.iter().flat_map(|name| name.split(" & "));
    if let Some(phrase) = phrases.filter(is_same).max() {
        return uncapitalized(phrase);
    }
    // The words as the names part them: `dropdown` stays one unless a comment parts it.
    let mut words: Vec<String> = Vec::new();
    for word in &wording.words {
        match words.last_mut() {
            Some(last) if word.is_glued => last.push_str(&word.text),
            _ => words.push(word.text.clone()),
        }
    }
    let keys = words.iter().map(|word| word.to_lowercase()).chain([whole.clone()]);
    let mut usage = Usage::new(keys.flat_map(|key| [singular(&key), key]));
    let languages = dataset.items().column(schema::LANGUAGE);
    for &item in &wording.samples {
        let text = (texts.read)(dataset, item).unwrap_or_default();
        let language = languages.and_then(|column| Language::from_name(column.text(item)?));
        usage.read(&text[..text.floor_char_boundary(SAMPLE_BYTES)], language);
    }
    let used = |key: &str| {
        let by_singular = || Some(format!("{}s", usage.spelling(key.strip_suffix('s')?)?));
        let spelling = usage.spelling(key).map(String::from).or_else(by_singular);
        spelling.filter(|text| !is_variable(text) && !is_shouted(text))
    };
    let word = |word: &String| {
        let lower = word.to_lowercase();
        let bare = lower.trim_end_matches(|c: char| c.is_ascii_digit());
        let is_acronym = |bare: &str| listed("acronyms", bare);
        let has_capitals = |text: &String| text.chars().skip(1).any(char::is_uppercase);
        match used(&lower).filter(|text| has_capitals(text) || text.contains([' ', '-'])) {
            _ if is_acronym(bare) => lower.to_uppercase(),
            Some(spelling) => spelling,
            None if let Some(one) = lower.strip_suffix('s').filter(|one| is_acronym(one)) => {
                one.to_uppercase() + "s"
            }
            None if has_capitals(word) && word.len() <= 5 && !is_shouted(word) => word.clone(),
            None => lower,
        }
    };
    let raised =
        |word: &str| if listed("acronyms", word) { word.to_uppercase() } else { word.into() };
    let as_one = (used(&whole).filter(|_| words.len() > 1))
        .map(|phrase| phrase.split(' ').map(raised).collect::<Vec<_>>().join(" "));
    as_one.unwrap_or_else(|| words.iter().map(word).collect::<Vec<_>>().join(" "))
}

/// `reverseProxy`, but not `gRPC`.
fn is_variable(text: &str) -> bool {
    let words = name_words(text);
    !text.contains([' ', '-'])
        && words.len() > 1
        && words[0].len() > 2
        && text.starts_with(char::is_lowercase)
}

/// `MISC` and `TEXTFIELD`, but not `HTTP` or `PROXY protocol`.
fn is_shouted(text: &str) -> bool {
    text.bytes().all(|byte| byte.is_ascii_uppercase())
        && (text.len() > 6 || listed("generic words", &text.to_lowercase()))
        && !listed("acronyms", &text.to_lowercase())
}

/// Without the capital that only opened a name.
fn uncapitalized(phrase: &str) -> String {
    let (first, rest) = phrase.split_at(phrase.find(' ').unwrap_or(phrase.len()));
    let has_own = first.chars().skip(1).any(char::is_uppercase);
    if has_own { phrase.into() } else { first.to_lowercase() + rest }
}

/// With a capital first, unless its first word has capitals of its own, as `gRPC` has.
fn capitalized(name: &str) -> String {
    let mut letters = name.chars();
    let has_own = name.split(' ').next().is_some_and(|first| first.contains(char::is_uppercase));
    match letters.next() {
        Some(first) if !has_own => first.to_uppercase().chain(letters).collect(),
        _ => name.into(),
    }
}
