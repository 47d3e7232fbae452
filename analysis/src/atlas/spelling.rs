//! Spells a name as the project's own comments do: `Reverse proxy`, `SyncPlay`, `TLS`.

use rayon::prelude::*;
use sylva_dataset::{Dataset, ItemId, schema};
use sylva_text::{Language, Usage, name_words};

use super::titles::singular;

/// The files that are read for one phrase, and how much of each.
pub(super) const SAMPLES: usize = 6;
const SAMPLE_BYTES: usize = 24 << 10;

/// The texts of the items.
#[derive(Clone, Copy)]
pub(crate) struct Texts<'a> {
    /// The text of an item's file, if its source is at hand.
    pub read: &'a (dyn Fn(&Dataset, ItemId) -> Option<String> + Sync),
    /// A hash of all the texts.
    pub fingerprint: u128,
}

/// A phrase that is yet to be spelled.
pub(super) struct Wording {
    pub words: Vec<String>,
    /// Items that use it much.
    pub samples: Vec<ItemId>,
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
    let whole = wording.words.concat().to_lowercase();
    let keys = wording.words.iter().map(|word| word.to_lowercase()).chain([whole.clone()]);
    let mut usage = Usage::new(keys.flat_map(|key| [singular(&key), key]));
    let languages = dataset.items().column(schema::LANGUAGE);
    for &item in &wording.samples {
        let text = (texts.read)(dataset, item).unwrap_or_default();
        let language = languages.and_then(|column| Language::from_name(column.text(item)?));
        usage.read(&text[..text.floor_char_boundary(SAMPLE_BYTES)], language);
    }
    let used = |key: &str| {
        let by_singular = || Some(format!("{}s", usage.spelling(key.strip_suffix('s')?)?));
        usage.spelling(key).map(String::from).or_else(by_singular).filter(|text| !is_variable(text))
    };
    let word = |word: &String| {
        let is_acronym = word.chars().skip(1).any(char::is_uppercase) && word.len() <= 5;
        let has_vowel = word.to_lowercase().contains(['a', 'e', 'i', 'o', 'u', 'y']);
        used(&word.to_lowercase()).unwrap_or_else(|| match () {
            () if is_acronym => word.clone(),
            () if !has_vowel && word.is_ascii() && word.len() <= 4 => word.to_uppercase(),
            () => word.to_lowercase(),
        })
    };
    used(&whole).unwrap_or_else(|| wording.words.iter().map(word).collect::<Vec<_>>().join(" "))
}

/// `reverseProxy`, but not `gRPC`.
fn is_variable(text: &str) -> bool {
    let words = name_words(text);
    !text.contains([' ', '-'])
        && words.len() > 1
        && words[0].len() > 2
        && text.starts_with(char::is_lowercase)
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
