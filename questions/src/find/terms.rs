//! The words of a query, and the other spellings that stand for each.

use rustc_hash::FxHashMap;
use sylva_dataset::Words;
use sylva_text::{StopLists, terms};

use super::formula;
use super::stem::stem;

/// A longer text is represented by its first distinct words.
const MAX_TERMS: usize = 256;

/// A shorter word is found inside another only by chance.
const MIN_INSIDE: usize = 5;

/// A word to look for.
pub(super) struct Term {
    /// Its base form.
    pub word: String,
    pub weight: f32,
    /// The typed terms that it was made of, by joining or splitting. Empty if it was typed itself.
    pub stands_for: Vec<usize>,
    /// Code has lost it as a stop word.
    pub is_keyword: bool,
}

/// A term's index, and how well a spelling stands for it, from 0 to 1.
pub(super) type Hit = (usize, f32);

#[derive(Default)]
pub(super) struct Terms {
    pub list: Vec<Term>,
    by_spelling: FxHashMap<String, usize>,
    by_stem: FxHashMap<String, usize>,
    /// Which pairs of bytes a term starts with. Most words fail this test, and need no other.
    starts: Vec<bool>,
}

impl Terms {
    /// The distinct base forms in some weighted lines. `languages` are those of most of the code.
    pub fn new(lines: &[(&str, f32)], words: &Words, languages: &[&str]) -> Self {
        let is_known = |word: &str| has_word(words.vocabulary(), word);
        let is_keyword =
            |word: &str| languages.iter().any(|name| StopLists::is_keyword(word, name));
        let lemmas = |text: &str| terms(text, |word| (is_known(word) || is_keyword(word)).into());
        let mut this = Self { starts: vec![false; 1 << 16], ..Self::default() };
        let mut guesses = Vec::new();
        for &(line, weight) in lines {
            let own =
                lemmas(line).into_iter().filter_map(|word| this.add(word, weight, Vec::new()));
            let own: Vec<usize> = own.collect();
            // Code writes `autosave` as often as `autoSave`.
            let joined = |pair: &[usize]| {
                let word: String = pair.iter().map(|&term| &*this.list[term].word).collect();
                is_known(&word).then(|| (word, pair.to_vec()))
            };
            guesses.extend(own.windows(2).filter_map(joined));
        }
        for (index, Term { word, .. }) in this.list.iter().enumerate() {
            if word.is_ascii() && !is_known(word) {
                let cuts = (3..word.len().saturating_sub(2)).map(|at| word.split_at(at));
                let mut cuts = cuts.map(|(head, tail)| lemmas(&format!("{head} {tail}")));
                let halves = cuts.find(|two| two.len() == 2 && two.iter().all(|w| is_known(w)));
                guesses.extend(halves.into_iter().flatten().map(|half| (half, vec![index])));
            }
        }
        for (word, stands_for) in guesses {
            if !this.by_spelling.contains_key(&word) {
                this.add(word, formula::GUESS, stands_for);
            }
        }
        for term in &mut this.list {
            term.is_keyword = is_keyword(&term.word);
            let share = if term.is_keyword { formula::KEYWORD } else { 1.0 };
            term.weight = share * formula::repeated(term.weight);
        }
        this
    }

    /// Gives the term's index, unless there are too many.
    fn add(&mut self, word: String, weight: f32, stands_for: Vec<usize>) -> Option<usize> {
        if let Some(&index) = self.by_spelling.get(&word) {
            self.list[index].weight += weight;
            return Some(index);
        }
        let index = Some(self.list.len()).filter(|&index| index < MAX_TERMS)?;
        self.starts[start(&word)] = true;
        self.by_stem.entry(stem(&word).into()).or_insert(index);
        self.by_spelling.insert(word.clone(), index);
        self.list.push(Term { word, weight, stands_for, is_keyword: false });
        Some(index)
    }

    /// The term that a lower-case word stands for.
    pub fn of_word(&self, word: &str) -> Option<Hit> {
        if !self.starts[start(word)] {
            return None;
        }
        let related = || {
            let index = self.by_stem.get(stem(word)).copied().or_else(|| self.prefix_of(word))?;
            let own = self.list[index].word.as_str();
            let is_plural =
                word.strip_suffix('s') == Some(own) || own.strip_suffix('s') == Some(word);
            Some((index, if is_plural { 1.0 } else { formula::RELATED }))
        };
        self.by_spelling.get(word).map(|&index| (index, 1.0)).or_else(related)
    }

    /// Korean, Turkish and many others put endings on a word that no short list can hold.
    fn prefix_of(&self, word: &str) -> Option<usize> {
        let ends = word.char_indices().skip(2).map(|(end, _)| end).filter(|_| !word.is_ascii());
        let mut prefixes = ends.map(|end| &word[..end]).filter(|prefix| prefix.len() > 4);
        prefixes.find_map(|prefix| self.by_stem.get(prefix).copied())
    }

    /// Sets `hits` to the distinct terms in a name such as `parseURL_fast`, and gives its number of
    /// words.
    pub fn in_name(&self, name: &str, hits: &mut Vec<Hit>) -> f32 {
        hits.clear();
        let mut length = 0.0;
        for part in parts(name) {
            length += 1.0;
            if !part.is_ascii() {
                hits.extend(terms(part, |_| 0).iter().filter_map(|word| self.of_word(word)));
                continue;
            }
            let mut buffer = [0; 48];
            let Some(lower) = buffer.get_mut(..part.len()) else { continue };
            lower.copy_from_slice(part.as_bytes());
            lower.make_ascii_lowercase();
            let lower = str::from_utf8(lower).expect("ASCII is UTF-8");
            match self.of_word(lower) {
                Some(hit) => hits.push(hit),
                None => hits.extend(self.run_together(lower)),
            }
        }
        keep_best(hits);
        length
    }

    /// The terms that a word such as `txmempool` or `urlmap` starts or ends with.
    fn run_together(&self, word: &str) -> impl Iterator<Item = Hit> {
        let cuts = (2..word.len().saturating_sub(1)).filter(|_| word.len() >= 6);
        cuts.map(|at| word.split_at(at)).flat_map(|(head, tail)| {
            let exact = |half: &str| {
                let may_be = half.len() > 2 && self.starts[start(half)];
                may_be.then(|| self.by_spelling.get(half))?.map(|&index| (index, 1.0))
            };
            let hits = [(exact(head), head), (exact(tail), tail)];
            let is_both = hits.iter().all(|(hit, _)| hit.is_some());
            let is_sure = move |half: &str| is_both || half.len() >= MIN_INSIDE;
            hits.into_iter().filter_map(move |(hit, half)| hit.filter(|_| is_sure(half)))
        })
    }
}

/// Leaves the best hit of each term.
pub(super) fn keep_best(hits: &mut Vec<Hit>) {
    hits.sort_by(|a, b| a.0.cmp(&b.0).then(b.1.total_cmp(&a.1)));
    hits.dedup_by_key(|hit| hit.0);
}

fn start(word: &str) -> usize {
    let byte = |at| usize::from(word.as_bytes().get(at).map_or(0, u8::to_ascii_lowercase));
    byte(0) << 8 | byte(1)
}

/// The runs of letters in a name, also cut where their case starts a new word.
fn parts(name: &str) -> impl Iterator<Item = &str> {
    let is_letter = |byte: &u8| byte.is_ascii_alphabetic() || !byte.is_ascii();
    let (bytes, mut at) = (name.as_bytes(), 0);
    std::iter::from_fn(move || {
        let start = at + bytes[at..].iter().position(is_letter)?;
        let opens_word = |at: usize| {
            let is_lower = |at: usize| bytes.get(at).is_some_and(u8::is_ascii_lowercase);
            bytes[at].is_ascii_uppercase() && (is_lower(at - 1) || is_lower(at + 1))
        };
        at = start + 1;
        while bytes.get(at).is_some_and(is_letter) && !opens_word(at) {
            at += 1;
        }
        Some(&name[start..at])
    })
}

/// A vocabulary is sorted if an analysis made it.
fn has_word(vocabulary: &[String], word: &str) -> bool {
    vocabulary.binary_search_by(|known| known.as_str().cmp(word)).is_ok()
        || (!vocabulary.iter().take(32).is_sorted() && vocabulary.iter().any(|known| known == word))
}
