//! The words that people's names become in code and comments.

use rustc_hash::FxHashSet;
use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

/// What the reduction to a base form may take off a name, as off `Williams`, and put in its place.
const ENDINGS: [(&str, &str); 7] =
    [("s", ""), ("es", ""), ("ies", "y"), ("ed", ""), ("ed", "e"), ("ing", ""), ("ing", "e")];

pub(crate) struct NameWords(FxHashSet<String>);

impl NameWords {
    /// Words of `paths` are left out: they show anyway, and are the project's own, whoever is called so.
    pub fn new<'a>(
        names: impl Iterator<Item = &'a str>,
        paths: impl Iterator<Item = &'a str>,
    ) -> Self {
        let mut words = FxHashSet::default();
        for name in names {
            // Only the part of an address before the `@` is a name.
            let parts: Vec<String> = split(name.split('@').next().unwrap_or_default()).collect();
            words.extend(parts.iter().flat_map(|part| forms(part)));
            words.extend(name.split(|c: char| !c.is_alphabetic()).map(plain));
            // Logins such as `adalovelace`, `alovelace` and `adal`.
            if let [first, .., last] = parts.as_slice() {
                let initial = |part: &str| part.chars().take(1).collect::<String>();
                let logins = [
                    parts.concat(),
                    format!("{first}{last}"),
                    initial(first) + last,
                    first.clone() + &initial(last),
                ];
                words.extend(
                    logins.iter().filter(|login| login.len() > 5).flat_map(|login| forms(login)),
                );
            }
        }
        for word in paths.flat_map(split) {
            words.remove(&word);
        }
        words.retain(|word| word.len() > 2);
        Self(words)
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn are_in(&self, text: &str) -> bool {
        text.split(|c: char| !c.is_alphabetic() && !is_combining_mark(c))
            .any(|word| self.0.contains(&plain(word)))
    }

    /// Also finds them inside an identifier, such as `askLovelace`.
    pub fn are_in_identifier(&self, name: &str) -> bool {
        self.are_in(name) || split(name).any(|word| self.0.contains(&word))
    }
}

/// Splits at all but letters, and before a capital that follows a small letter.
fn split(text: &str) -> impl Iterator<Item = String> {
    let mut spaced = String::new();
    for c in text.nfc() {
        if c.is_uppercase() && spaced.ends_with(char::is_lowercase) {
            spaced.push(' ');
        }
        spaced.push(if c.is_alphabetic() { c } else { ' ' });
    }
    spaced.split_whitespace().map(plain).collect::<Vec<_>>().into_iter()
}

fn plain(word: &str) -> String {
    word.nfd().filter(|&c| !is_combining_mark(c)).nfc().flat_map(char::to_lowercase).collect()
}

fn forms(part: &str) -> Vec<String> {
    let bases = ENDINGS
        .iter()
        .filter_map(|(ending, base)| Some(format!("{}{base}", part.strip_suffix(ending)?)));
    // Chinese and Japanese are counted as pairs of characters.
    let characters: Vec<char> = part.chars().filter(|&c| c >= '\u{3040}').collect();
    let pairs = characters.windows(2).map(String::from_iter);
    bases.filter(|base| base.len() > 3).chain(pairs).chain([part.to_owned()]).collect()
}
