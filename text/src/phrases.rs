//! Phrases: words in the order and the spelling that a text gives them.

use memchr::memmem::Finder;
use rustc_hash::FxHashMap;

use crate::lines::LineKind;
use crate::{Language, Lines};

/// The most words that a phrase is looked for in.
const MAX_WORDS: usize = 4;
/// What a use in code counts for, beside one in a comment.
const CODE_WEIGHT: f32 = 0.02;

/// The words of a name or path, in order and as they are spelled: `parseHTTP2Urls.rs` gives `parse`,
/// `HTTP2`, `Urls` and `rs`.
pub fn name_words(name: &str) -> Vec<&str> {
    let mut words = Vec::new();
    for run in name.split(|c: char| !c.is_alphanumeric()).filter(|run| !run.is_empty()) {
        let (mut start, mut previous) = (0, ' ');
        for (at, letter) in run.char_indices() {
            let mut lower = run[at + letter.len_utf8()..].chars().take_while(|c| c.is_lowercase());
            // The `s` of `URLs` opens no word, nor does the `Pv` of `IPv6`.
            let opens_word = lower.next().is_some() && lower.next().is_some();
            if at > start && letter.is_uppercase() && (previous.is_lowercase() || opens_word) {
                words.push(&run[start..at]);
                start = at;
            }
            previous = letter;
        }
        words.push(&run[start..]);
    }
    words
}

/// Sets `lower` to the letters and digits of a line, in lower case.
fn fold(line: &str, lower: &mut Vec<u8>) {
    lower.clear();
    if line.is_ascii() {
        lower.resize(line.len(), 0);
        let len = crate::words::fold_ascii(line.as_bytes(), lower);
        lower.truncate(len);
    } else {
        let letters = line.chars().filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase);
        lower.extend(letters.collect::<String>().bytes());
    }
}

/// Finds out how a project spells some phrases, above all in its comments and prose.
///
/// ```
/// let mut usage = sylva_text::Usage::new(["reverseproxy", "tls"]);
/// usage.read("// The reverse proxy ends TLS.\npackage reverseproxy", sylva_text::Language::from_name("Go"));
/// assert_eq!(usage.spelling("reverseproxy"), Some("reverse proxy"));
/// assert_eq!(usage.spelling("tls"), Some("TLS"));
/// ```
#[derive(Clone, Debug, Default)]
pub struct Usage {
    /// For each phrase, how often each spelling occurs.
    spellings: FxHashMap<String, FxHashMap<String, f32>>,
}

impl Usage {
    /// Looks for these phrases, each given as its letters and digits in lower case.
    pub fn new(phrases: impl IntoIterator<Item = impl Into<String>>) -> Self {
        Self {
            spellings: phrases.into_iter().map(|key| (key.into(), FxHashMap::default())).collect(),
        }
    }

    /// Counts the spellings in a text.
    pub fn read(&mut self, text: &str, language: Option<Language>) {
        let kinds = Lines::new(text, language).kinds;
        let finders: Vec<_> =
            self.spellings.keys().map(|key| Finder::new(key).into_owned()).collect();
        let mut lower = Vec::new();
        for (line, kind) in text.lines().zip(kinds).filter(|(_, kind)| *kind != LineKind::Blank) {
            // Most lines have none of the phrases.
            fold(line, &mut lower);
            if finders.iter().any(|finder| finder.find(&lower).is_some()) {
                self.read_line(line, kind == LineKind::Comment);
            }
        }
    }

    fn read_line(&mut self, line: &str, is_comment: bool) {
        let words = name_words(line);
        let start = |word: &str| word.as_ptr() as usize - line.as_ptr() as usize;
        let mut key = String::new();
        for (index, first) in words.iter().enumerate() {
            key.clear();
            for last in words[index..].iter().take(MAX_WORDS) {
                key.extend(last.chars().flat_map(char::to_lowercase));
                if !self.spellings.keys().any(|phrase| phrase.starts_with(&key)) {
                    break;
                }
                let Some(spellings) = self.spellings.get_mut(&key) else { continue };
                let (from, to) = (start(first), start(last) + last.len());
                let spelling = &line[from..to];
                if spelling.contains("  ")
                    || !spelling.chars().all(|c| c.is_alphanumeric() || " -".contains(c))
                {
                    continue;
                }
                let (before, after) = (&line[..from], &line[to..]);
                let stands_alone = (before.is_empty() || before.ends_with([' ', '(', '>']))
                    && !after.starts_with(|c: char| c.is_alphanumeric() || "_(/<".contains(c))
                    && !after
                        .strip_prefix('.')
                        .is_some_and(|rest| rest.starts_with(char::is_alphabetic));
                // A sentence's first word has a capital anyway, and in Go it is the name of what follows.
                let opens_line = !before.contains(char::is_alphabetic);
                let is_prose = is_comment && stands_alone;
                let weight = match is_prose {
                    true if opens_line => 0.3,
                    true => 1.0,
                    // Constants shout, whatever the word.
                    false if before.ends_with('_') || after.starts_with('_') => 0.0,
                    // Code joins any words, so it says nothing about how a phrase is written.
                    false if first != last => 0.0,
                    false => CODE_WEIGHT,
                };
                *spellings.entry(spelling.into()).or_default() += weight;
            }
        }
    }

    /// How a phrase is best written for a reader, if it has occurred: as separate words if a good
    /// part of its uses are, and in capitals if it is an acronym.
    pub fn spelling(&self, phrase: &str) -> Option<&str> {
        let appeal = |(spelling, count): (&String, &f32)| {
            let is_spaced = spelling.contains([' ', '-']);
            let has_inner_capital = spelling.chars().skip(1).any(char::is_uppercase);
            count * if is_spaced || has_inner_capital { 2.5 } else { 1.0 }
        };
        let spellings = self.spellings.get(phrase)?.iter().filter(|(_, count)| **count > 0.0);
        let best = spellings.max_by(|a, b| appeal(*a).total_cmp(&appeal(*b)).then(a.0.cmp(b.0)));
        best.map(|(spelling, _)| spelling.as_str())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_split_and_keep_their_spelling() {
        assert_eq!(name_words("parseHTTP2Urls.rs"), ["parse", "HTTP2", "Urls", "rs"]);
        assert_eq!(
            name_words("src/IPv6_URLs/ISyncPlay"),
            ["src", "IPv6", "URLs", "I", "Sync", "Play"]
        );
    }

    #[test]
    fn comments_outweigh_code_and_a_brand_stays_joined() {
        let mut usage = Usage::new(["syncplay", "livetv", "glaze"]);
        let text = "// Joins a SyncPlay group of live TV.\nclass SyncPlay { LiveTv liveTv; int MAX_GLAZE; }";
        usage.read(text, Language::from_name("Java"));
        let found = ["syncplay", "livetv", "glaze"].map(|phrase| usage.spelling(phrase));
        assert_eq!(found, [Some("SyncPlay"), Some("live TV"), None]);
    }
}
