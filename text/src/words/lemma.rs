//! Reduces English words to their base form, with the corpus itself as the dictionary.
//!
//! A stemmer makes non-words (`queri`), and a dictionary lacks the jargon of code. Suffix rules
//! propose base forms instead, and the one that the corpus uses wins. Where it uses none, only a
//! rule that is nearly always right applies.

use std::sync::LazyLock;

use rustc_hash::FxHashMap;

/// Lines of a base form and its irregular forms. A word alone on its line is left as it is.
pub(super) static EXCEPTIONS: LazyLock<FxHashMap<&str, &str>> = LazyLock::new(|| {
    let entries = include_str!("irregular.txt").split([',', '\n']).map(str::split_whitespace);
    entries
        .flat_map(|forms| {
            let base = forms.clone().next().unwrap_or_default();
            forms.map(move |form| (form, base))
        })
        .collect()
});

/// Endings of stems that take no `e`, as in `track`, `sort` and `play`.
pub(super) const CLOSED_ENDINGS: &[&str] = &[
    "ay", "ey", "oy", "fy", "w", "x", "ck", "ct", "ld", "lt", "nd", "nt", "nk", "pt", "rd", "rk",
    "rm", "rn", "rt", "sh", "ss", "ll", "ff", "mp", "lk", "sk", "ft", "oad", "ead", "ail", "ean",
    "ain", "oin", "ook", "eat",
];
/// Endings of stems that lost an `e`, as in `validate`, `size` and `solve`.
pub(super) const OPEN_ENDINGS: &[&str] =
    &["at", "iz", "v", "c", "u", "bl", "pl", "dl", "rg", "dg", "rs", "ur"];

/// The base form of `word`, given how often the corpus uses any word.
pub(super) fn lemma(word: &str, frequency: &impl Fn(&str) -> u64) -> String {
    if let Some(base) = EXCEPTIONS.get(word) {
        return (*base).to_owned();
    }
    if word.len() < 4 || !word.is_ascii() {
        return word.to_owned();
    }
    if word.ends_with('s') {
        return singular(word, frequency).map_or(word.to_owned(), |base| lemma(&base, frequency));
    }
    infinitive(word, frequency).unwrap_or_else(|| word.to_owned())
}

fn singular(word: &str, frequency: &impl Fn(&str) -> u64) -> Option<String> {
    let ends_with = |endings: &[&str]| endings.iter().any(|ending| word.ends_with(ending));
    let (short, shorter) = (&word[..word.len() - 1], &word[..word.len() - 2]);
    if ends_with(&["ss", "us", "sis"]) {
        None
    } else if let Some(stem) = word.strip_suffix("ies").filter(|stem| stem.len() > 1) {
        choose(Some(format!("{stem}y")), [short.to_owned()], frequency)
    } else if ends_with(&["sses", "xes", "ches", "shes", "zzes"]) {
        choose(Some(shorter.to_owned()), [short.to_owned()], frequency)
    } else if ends_with(&["ses", "oes"]) {
        choose(Some(short.to_owned()), [shorter.to_owned()], frequency)
    } else {
        let is_sure = !ends_with(&["as", "is", "os", "fs", "ics"]) && has_vowel(short);
        choose(is_sure.then(|| short.to_owned()), [short.to_owned()], frequency)
    }
}

fn infinitive(word: &str, frequency: &impl Fn(&str) -> u64) -> Option<String> {
    if let Some(stem) = word.strip_suffix("ied").filter(|stem| stem.len() > 1) {
        return Some(format!("{stem}y"));
    }
    let stem = word.strip_suffix("ing").or(word.strip_suffix("ed"))?;
    if stem.len() < 3 || !has_vowel(stem) || word.ends_with("eed") {
        return None;
    }
    let ends_with = |endings: &[&str]| endings.iter().any(|ending| stem.ends_with(ending));
    let (with_e, undoubled) = (format!("{stem}e"), &stem[..stem.len() - 1]);
    let is_doubled = undoubled.ends_with(&stem[undoubled.len()..]);
    let likely = if ends_with(CLOSED_ENDINGS) {
        Some(stem.to_owned())
    } else if is_doubled {
        (!stem.ends_with("add")).then(|| undoubled.to_owned())
    } else {
        (ends_with(OPEN_ENDINGS) || would_double(stem)).then(|| with_e.clone())
    };
    let others = [with_e, if is_doubled { undoubled } else { stem }.to_owned()];
    choose(likely, others, frequency)
}

/// The likely form, unless the corpus lacks it and has another, or uses another far more.
fn choose<const N: usize>(
    likely: Option<String>,
    others: [String; N],
    frequency: &impl Fn(&str) -> u64,
) -> Option<String> {
    let to_beat = likely.as_deref().map_or(0, frequency).saturating_mul(50);
    let known = others.into_iter().filter(|form| form.len() > 2 && frequency(form) > to_beat);
    known.max_by_key(|form| frequency(form)).or(likely)
}

fn is_vowel(letter: u8) -> bool {
    b"aeiouy".contains(&letter)
}

fn has_vowel(stem: &str) -> bool {
    stem.bytes().any(is_vowel)
}

/// A one-syllable stem such as `hop` would have given `hopping`, so `hoping` is from `hope`.
fn would_double(stem: &str) -> bool {
    stem.bytes().position(is_vowel) == Some(stem.len() - 2) && !stem.ends_with(['a', 'e', 'i', 'o'])
}

#[cfg(test)]
mod tests {
    use super::*;

    fn assert_lemmas(corpus: &[&str], pairs: &str) {
        let frequency = |word: &str| u64::from(corpus.contains(&word));
        for (word, base) in pairs.split_whitespace().filter_map(|pair| pair.split_once('>')) {
            assert_eq!(lemma(word, &frequency), base, "{word}");
        }
    }

    #[test]
    fn regular_and_irregular_forms_need_no_corpus() {
        assert_lemmas(
            &[],
            "said>say saying>say queries>query vertices>vertex children>child boxes>box \
             files>file parsed>parse running>run added>add copied>copy hoping>hope \
             validating>validate settings>setting loaded>load classes>class caches>cache",
        );
    }

    #[test]
    fn words_that_only_look_inflected_stay() {
        assert_lemmas(
            &["str", "new", "see", "statu", "pad"],
            "string>string news>news seed>seed status>status analysis>analysis canvas>canvas",
        );
    }

    #[test]
    fn the_corpus_decides_doubtful_cases() {
        assert_lemmas(
            &["cookie", "encode", "render", "control", "gpu", "schema"],
            "cookies>cookie encoded>encode rendering>render controlled>control schemas>schema",
        );
    }
}
