use std::collections::BTreeMap;

use crate::Error;

/// Documents as bags of words. A word is an index into a vocabulary that the caller keeps.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(
    feature = "serde",
    serde(try_from = "crate::saved::SavedCorpus", into = "crate::saved::SavedCorpus")
)]
pub struct Corpus {
    vocabulary_size: usize,
    pairs: Vec<(u32, u32)>,
    /// Document `d` is `pairs[bounds[d]..bounds[d + 1]]`.
    bounds: Vec<usize>,
}

impl Corpus {
    /// An empty corpus over the words `0..vocabulary_size`.
    pub fn new(vocabulary_size: usize) -> Self {
        Self { vocabulary_size, pairs: Vec::new(), bounds: vec![0] }
    }

    /// A corpus from documents that are split into words, and its vocabulary, which is sorted.
    ///
    /// Words are taken as they are: drop stop words and unify case first.
    ///
    /// ```
    /// let notes = ["oak elm oak", "ash"].map(str::split_whitespace);
    /// let (corpus, vocabulary) = sylva_topicmodel::Corpus::from_words(notes);
    /// assert_eq!(vocabulary, ["ash", "elm", "oak"]);
    /// assert_eq!(corpus.document(0), [(1, 1), (2, 2)]);
    /// ```
    pub fn from_words(
        documents: impl IntoIterator<Item = impl IntoIterator<Item = impl AsRef<str>>>,
    ) -> (Self, Vec<String>) {
        // For each word, the documents that have it and how often.
        let mut uses: BTreeMap<String, Vec<(usize, u32)>> = BTreeMap::new();
        let mut rows = Vec::new();
        for (document, words) in documents.into_iter().enumerate() {
            rows.push(Vec::new());
            for word in words {
                let uses = uses.entry(word.as_ref().into()).or_default();
                match uses.last_mut() {
                    Some((last, count)) if *last == document => *count = count.saturating_add(1),
                    _ => uses.push((document, 1)),
                }
            }
        }
        for (word, uses) in (0..).zip(uses.values()) {
            uses.iter().for_each(|&(document, count)| rows[document].push((word, count)));
        }
        let mut corpus = Self::new(uses.len());
        rows.iter().for_each(|row| corpus.push_canonical(row));
        (corpus, uses.into_keys().collect())
    }

    /// Appends a document of `(word, count)` pairs, in any order.
    ///
    /// The counts of a repeated word are added up, and counts of 0 are dropped. A document may be
    /// empty.
    ///
    /// # Errors
    /// [`Error::UnknownWord`], which leaves the corpus as it was.
    pub fn push(&mut self, counts: impl IntoIterator<Item = (u32, u32)>) -> Result<(), Error> {
        let mut document: Vec<_> = counts.into_iter().filter(|&(_, count)| count > 0).collect();
        document.sort_unstable();
        if let Some(&(word, _)) = document.last()
            && word as usize >= self.vocabulary_size
        {
            return Err(Error::UnknownWord { word, vocabulary_size: self.vocabulary_size });
        }
        document.dedup_by(|next, kept| {
            let repeated = next.0 == kept.0;
            if repeated {
                kept.1 = kept.1.saturating_add(next.1);
            }
            repeated
        });
        self.push_canonical(&document);
        Ok(())
    }

    /// The number of documents, empty ones included.
    pub fn len(&self) -> usize {
        self.bounds.len() - 1
    }

    /// Whether there are no documents.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The number of words in the vocabulary, used or not.
    pub fn vocabulary_size(&self) -> usize {
        self.vocabulary_size
    }

    /// A document's `(word, count)` pairs, sorted by word.
    ///
    /// # Panics
    /// If there is no such document.
    pub fn document(&self, index: usize) -> &[(u32, u32)] {
        &self.pairs[self.bounds[index]..self.bounds[index + 1]]
    }

    /// All documents, in order.
    pub fn documents(&self) -> impl ExactSizeIterator<Item = &[(u32, u32)]> + Clone {
        (0..self.len()).map(|index| self.document(index))
    }

    /// The indices of the documents that have words.
    pub(crate) fn worded(&self) -> Vec<usize> {
        (0..self.len()).filter(|&index| !self.document(index).is_empty()).collect()
    }

    pub(crate) fn subset(&self, indices: impl IntoIterator<Item = usize>) -> Self {
        let mut subset = Self::new(self.vocabulary_size);
        for index in indices {
            subset.push_canonical(self.document(index));
        }
        subset
    }

    fn push_canonical(&mut self, document: &[(u32, u32)]) {
        self.pairs.extend_from_slice(document);
        self.bounds.push(self.pairs.len());
    }
}
