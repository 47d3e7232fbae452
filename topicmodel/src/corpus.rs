use crate::Error;

/// Documents as bags of words. A word is an index into a vocabulary that the caller keeps.
#[derive(Clone, Debug, PartialEq, Eq)]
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
