//! Where a query's terms occur in one field of the items, such as their text or their name.

use sylva_dataset::{ItemId, Words};

use super::formula::{self, Bm25};
use super::terms::{Hit, Term, Terms};

pub(super) struct Field {
    /// Each item's terms in rising order, with their counts, in which a related word counts less.
    hits: Vec<Hit>,
    ends: Vec<usize>,
    /// Each item's number of words.
    lengths: Vec<f32>,
    mean_length: f32,
    /// For each term, the number of items that have it.
    pub users: Vec<f32>,
    /// For each term, how often all items have it.
    pub totals: Vec<f32>,
}

impl Field {
    /// `spellings` has the term, if any, of each word of the vocabulary.
    pub fn of_words(words: &Words, spellings: &[Option<Hit>], terms: &Terms) -> Self {
        // Most words are no term, and this table of them fits the processor's cache.
        let is_term: Vec<bool> = spellings.iter().map(Option::is_some).collect();
        Self::new(words.item_count(), terms, |item, hits| {
            let mut length = 0u64;
            for &(word, count) in words.counts(item) {
                length += u64::from(count);
                if is_term[word as usize] {
                    hits.extend(spellings[word as usize].map(|(t, fit)| (t, fit * count as f32)));
                }
            }
            length as f32
        })
    }

    /// A field of names, which are split as they are needed. A term counts once.
    pub fn of_names<'a>(items: usize, name: impl Fn(ItemId) -> &'a str, terms: &Terms) -> Self {
        let mut last = ("", Vec::new(), 0.0);
        Self::new(items, terms, |item, hits| {
            // Neighbors share their folders.
            if name(item) != last.0 {
                last.0 = name(item);
                last.2 = terms.in_name(last.0, &mut last.1);
            }
            hits.extend(&last.1);
            last.2
        })
    }

    /// `read` adds an item's hits and gives its length.
    fn new(
        items: usize,
        terms: &Terms,
        mut read: impl FnMut(ItemId, &mut Vec<Hit>) -> f32,
    ) -> Self {
        let (mut hits, mut ends, mut lengths) = (Vec::new(), vec![0], Vec::with_capacity(items));
        let (mut users, mut totals) = (vec![0.0; terms.list.len()], vec![0.0; terms.list.len()]);
        let mut own = Vec::new();
        for item in (0..items).map(ItemId::new) {
            own.clear();
            lengths.push(read(item, &mut own));
            own.sort_by_key(|hit| hit.0);
            for same in own.chunk_by(|a, b| a.0 == b.0) {
                let (term, count) = (same[0].0, same.iter().map(|hit| hit.1).sum::<f32>());
                users[term] += count.min(1.0);
                totals[term] += count;
                hits.push((term, count));
            }
            ends.push(hits.len());
        }
        let mean_length = (lengths.iter().sum::<f32>() / items as f32).max(1.0);
        Self { hits, ends, lengths, mean_length, users, totals }
    }

    pub fn hits(&self, item: ItemId) -> &[Hit] {
        &self.hits[self.ends[item.index()]..self.ends[item.index() + 1]]
    }

    pub fn length(&self, item: ItemId) -> f32 {
        self.lengths[item.index()]
    }

    pub fn total_length(&self) -> f32 {
        self.mean_length * self.lengths.len() as f32
    }

    /// What each term is worth here: its weight in the query times its rarity.
    pub fn values(&self, terms: &Terms) -> Vec<f32> {
        let value =
            |(term, &users): (&Term, _)| term.weight * formula::rarity(users, self.lengths.len());
        terms.list.iter().zip(&self.users).map(value).collect()
    }

    pub fn score(&self, item: ItemId, values: &[f32], bm25: &Bm25) -> f32 {
        let length = self.length(item) / self.mean_length;
        self.hits(item).iter().map(|&(term, count)| values[term] * bm25.of(count, length)).sum()
    }
}
