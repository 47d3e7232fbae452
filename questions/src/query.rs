//! The words of a query, and where each occurs in one field of the items.

use sylva_dataset::{ItemId, Words};
use sylva_text::{StopLists, terms};

/// A word to look for.
pub(crate) struct Term {
    pub word: String,
    pub weight: f32,
}

/// What a guessed spelling counts for.
const GUESS_WEIGHT: f32 = 0.7;
/// What a keyword counts for. Code has lost it, so it looks rare and leads to the other files.
const KEYWORD_WEIGHT: f32 = 0.25;
/// A longer text is represented by its first distinct words.
const MAX_TERMS: usize = 64;

/// The distinct base forms of a query. Code writes `autosave` as often as `autoSave`, so
/// neighbors are also tried joined, and a word is also tried in two halves.
pub(crate) fn parse(query: &str, words: &Words, languages: &[String]) -> Vec<Term> {
    let is_known = |word: &str| place(words.vocabulary(), word).is_some();
    let lemmas = |text: &str| terms(text, |word| is_known(word).into());
    let own = lemmas(query);
    let joined = own.windows(2).map(<[String]>::concat).filter(|word| is_known(word));
    let halves = own.iter().filter(|word| word.is_ascii() && !is_known(word)).flat_map(|word| {
        let cuts = (3..word.len().saturating_sub(2)).map(|at| word.split_at(at));
        let mut cuts = cuts.map(|(head, tail)| lemmas(&format!("{head} {tail}")));
        cuts.find(|two| two.len() == 2 && two.iter().all(|half| is_known(half))).unwrap_or_default()
    });
    let guesses = joined.chain(halves).map(|word| Term { word, weight: GUESS_WEIGHT });
    let term = |word: &String| {
        let is_keyword = languages.iter().any(|language| StopLists::is_keyword(word, language));
        Term { word: word.clone(), weight: if is_keyword { KEYWORD_WEIGHT } else { 1.0 } }
    };
    let mut distinct: Vec<Term> = Vec::new();
    for term in own.iter().map(term).chain(guesses) {
        if distinct.len() < MAX_TERMS && distinct.iter().all(|known| known.word != term.word) {
            distinct.push(term);
        }
    }
    distinct
}

/// The place of a word in a vocabulary, which is sorted if an analysis made it.
pub(crate) fn place(vocabulary: &[String], word: &str) -> Option<u32> {
    let sorted = vocabulary.binary_search_by(|known| known.as_str().cmp(word)).ok();
    let unsorted = || {
        let is_sorted = vocabulary.iter().take(32).is_sorted();
        (!is_sorted).then(|| vocabulary.iter().position(|known| known == word)).flatten()
    };
    sorted.or_else(unsorted).map(|place| place as u32)
}

/// How often each term occurs in one field of each item, such as its text or its name.
pub(crate) struct Field {
    /// A row a term.
    pub counts: Vec<Vec<u32>>,
    /// Each item's number of words, as a multiple of the mean.
    lengths: Vec<f32>,
}

impl Field {
    pub fn of_words(words: &Words, terms: &[Term]) -> Self {
        let items = || (0..words.item_count()).map(ItemId::new);
        let row = |term: &Term| match place(words.vocabulary(), &term.word) {
            Some(word) => items().map(|item| words.count(item, word)).collect(),
            None => vec![0; words.item_count()],
        };
        let length = |item| words.counts(item).iter().map(|&(_, count)| count as f32).sum();
        Self::new(terms.iter().map(row).collect(), items().map(length).collect())
    }

    /// A field of short texts, such as file names, which are split as they are needed.
    pub fn of_texts<'a>(
        texts: impl Iterator<Item = &'a str>,
        words: &Words,
        query: &[Term],
    ) -> Self {
        let mut counts = vec![Vec::new(); query.len()];
        for text in texts {
            let lower = text.to_lowercase();
            let stem = |term: &Term| term.word.floor_char_boundary(3);
            let may_match = query.iter().any(|term| lower.contains(&term.word[..stem(term)]));
            let known = |word: &str| place(words.vocabulary(), word).is_some().into();
            let own = if may_match { terms(text, known) } else { Vec::new() };
            for (row, term) in counts.iter_mut().zip(query) {
                // Names run words together, as `txmempool` does.
                let is_inside = term.word.len() >= 5 && lower.contains(&term.word);
                row.push(u32::from(is_inside || own.contains(&term.word)));
            }
        }
        let items = counts.first().map_or(0, Vec::len);
        Self::new(counts, vec![1.0; items])
    }

    fn new(counts: Vec<Vec<u32>>, mut lengths: Vec<f32>) -> Self {
        let mean = (lengths.iter().sum::<f32>() / lengths.len() as f32).max(1.0);
        lengths.iter_mut().for_each(|length| *length /= mean);
        Self { counts, lengths }
    }

    /// Adds `weight` times each item's BM25 score (Robertson and Zaragoza 2009).
    pub fn add_scores(&self, terms: &[Term], ranking: &Bm25, scores: &mut [f32]) {
        let items = self.lengths.len() as f32;
        for (term, counts) in terms.iter().zip(&self.counts) {
            let users = counts.iter().filter(|&&count| count > 0).count() as f32;
            let rarity = (1.0 + (items - users + 0.5) / (users + 0.5)).ln();
            for ((score, &count), length) in scores.iter_mut().zip(counts).zip(&self.lengths) {
                let half = ranking.saturation * (1.0 - ranking.length + ranking.length * length);
                let presence = count as f32 / (count as f32 + half);
                *score += ranking.weight * term.weight * rarity * presence;
            }
        }
    }

    /// The terms that the item has, with their counts.
    pub fn found<'a>(&self, terms: &'a [Term], item: ItemId) -> Vec<(&'a str, u32)> {
        let counts = self.counts.iter().map(|row| row[item.index()]);
        terms.iter().map(|term| term.word.as_str()).zip(counts).filter(|f| f.1 > 0).collect()
    }
}

/// How one field is scored.
pub(crate) struct Bm25 {
    pub weight: f32,
    /// The count at which a word earns half of what it can.
    pub saturation: f32,
    /// How far a long field is discounted, from 0 to below 1.
    pub length: f32,
}
