//! Word counts for each item.

use crate::error::check_index;
use crate::{Error, ItemId};

/// A vocabulary, and a bag of its words for each item.
#[derive(Clone, Debug, PartialEq)]
pub struct Words {
    vocabulary: Vec<String>,
    row_starts: Vec<usize>,
    counts: Vec<(u32, u32)>,
}

impl Words {
    /// Builds from one row of `(word, count)` pairs for each item, where `word` indexes `vocabulary` and
    /// occurs once a row. Fails if a word is out of range.
    pub fn new<R: AsRef<[(u32, u32)]>>(
        vocabulary: Vec<String>,
        rows: impl IntoIterator<Item = R>,
    ) -> Result<Self, Error> {
        let mut row_starts = vec![0];
        let mut counts: Vec<(u32, u32)> = Vec::new();
        for row in rows {
            let start = counts.len();
            counts.extend_from_slice(row.as_ref());
            counts[start..].sort_unstable();
            if let Some(&(last, _)) = counts.last() {
                check_index("a word count", last as usize, vocabulary.len())?;
            }
            row_starts.push(counts.len());
        }
        counts.shrink_to_fit();
        Ok(Self { vocabulary, row_starts, counts })
    }

    /// The words, by index.
    pub fn vocabulary(&self) -> &[String] {
        &self.vocabulary
    }

    /// The index of a word, by a linear search.
    pub fn index_of(&self, word: &str) -> Option<u32> {
        self.vocabulary.iter().position(|known| known == word).map(|index| index as u32)
    }

    /// The number of items.
    pub fn item_count(&self) -> usize {
        self.row_starts.len() - 1
    }

    /// The item's `(word, count)` pairs, ordered by word. Empty for an item out of range.
    pub fn counts(&self, item: ItemId) -> &[(u32, u32)] {
        match self.row_starts.get(item.index()..item.index() + 2) {
            Some(&[start, end]) => &self.counts[start..end],
            _ => &[],
        }
    }

    /// For each word, the number of items that use it.
    pub fn document_frequencies(&self) -> Vec<u32> {
        let mut users = vec![0; self.vocabulary.len()];
        self.counts.iter().for_each(|&(word, _)| users[word as usize] += 1);
        users
    }

    /// How often the item uses the word.
    pub fn count(&self, item: ItemId, word: u32) -> u32 {
        let row = self.counts(item);
        row.binary_search_by_key(&word, |pair| pair.0).map_or(0, |found| row[found].1)
    }
}
