//! The last known words, symbols, topics and authors of every item of a series.

use crate::gather::{Section, Source};
use crate::{Authorship, Dataset, Error, Identifiers, ItemId, Passages, Symbols, Topics, Words};

#[derive(Debug, Default)]
pub(super) struct Details {
    words: Option<Words>,
    passages: Option<Passages>,
    symbols: Option<Symbols>,
    identifiers: Option<Identifiers>,
    message_words: Option<Words>,
    authorship: Option<Authorship>,
    topics: Option<Topics>,
}

impl Details {
    /// Takes in a snapshot whose items have the given rows among the `len` of the series.
    pub(super) fn update(&mut self, dataset: &Dataset, rows: &[usize], len: usize) {
        fn update<T: Section>(known: &mut Option<T>, newer: Option<&T>, sources: &[Source]) {
            if newer.is_some() {
                *known = T::gather(&[known.as_ref(), newer], sources);
            }
        }

        let mut sources = unmoved(len);
        for (item, &row) in dataset.items().ids().zip(rows) {
            sources[row] = Some((1, item));
        }
        update(&mut self.words, dataset.words(), &sources);
        if dataset.words().is_some() {
            // These belong to the words, so an item with new words cannot keep its old ones.
            self.passages =
                Section::gather(&[self.passages.as_ref(), dataset.passages()], &sources);
        }
        update(&mut self.symbols, dataset.symbols(), &sources);
        update(&mut self.identifiers, dataset.identifiers(), &sources);
        update(&mut self.message_words, dataset.message_words(), &sources);
        update(&mut self.authorship, dataset.authorship(), &sources);
        update(&mut self.topics, dataset.topics(), &sources);
    }

    /// Drops the topics, whose mixtures mean nothing under another model.
    pub(super) fn forget_topics(&mut self) {
        self.topics = None;
    }

    /// Whether the topics of `dataset`, if it has any, are those that are known.
    pub(super) fn share_topics(&self, dataset: &Dataset) -> bool {
        self.topics.as_ref().zip(dataset.topics()).is_none_or(|(known, new)| known.is_like(new))
    }

    pub(super) fn write(self, union: &mut Dataset) -> Result<(), Error> {
        /// Rows may have been added since the last snapshot that had the section.
        fn padded<T: Section>(known: Option<T>, sources: &[Source]) -> Option<T> {
            T::gather(&[known.as_ref()], sources)
        }

        let sources = unmoved(union.len());
        if let Some(words) = padded(self.words, &sources) {
            union.set_words(words)?;
        }
        if let Some(passages) = padded(self.passages, &sources) {
            union.set_passages(passages)?;
        }
        if let Some(symbols) = padded(self.symbols, &sources) {
            union.set_symbols(symbols)?;
        }
        if let Some(identifiers) = padded(self.identifiers, &sources) {
            union.set_identifiers(identifiers)?;
        }
        if let Some(words) = padded(self.message_words, &sources) {
            union.set_message_words(words)?;
        }
        if let Some(people) = padded(self.authorship, &sources) {
            union.set_authorship(people)?;
        }
        padded(self.topics, &sources).map_or(Ok(()), |topics| union.set_topics(topics))
    }
}

fn unmoved(len: usize) -> Vec<Source> {
    (0..len).map(|row| Some((0, ItemId::new(row)))).collect()
}
