//! The last known words, topics and authors of every item of a series.

use rustc_hash::FxHashMap;

use crate::{Authorship, Contribution, Dataset, Error, Topics, Words};

/// A list for each row, whose entries refer to names that all snapshots share.
#[derive(Debug, Default)]
struct Lists<T> {
    names: Vec<String>,
    known: FxHashMap<String, u32>,
    rows: Vec<Vec<T>>,
}

impl<T: Clone> Lists<T> {
    /// The shared index of each of `names`.
    fn intern(&mut self, names: &[String]) -> Vec<u32> {
        let index = |name: &String| {
            self.known.get(name).copied().unwrap_or_else(|| {
                self.known.insert(name.clone(), self.names.len() as u32);
                self.names.push(name.clone());
                self.names.len() as u32 - 1
            })
        };
        names.iter().map(index).collect()
    }

    fn set(&mut self, row: usize, list: impl Iterator<Item = T>) {
        self.rows.resize(self.rows.len().max(row + 1), Vec::new());
        self.rows[row] = list.collect();
    }

    /// The names and `len` lists, unless no list was ever set.
    fn finish(mut self, len: usize) -> Option<(Vec<String>, Vec<Vec<T>>)> {
        (!self.rows.is_empty()).then(|| {
            self.rows.resize(len, Vec::new());
            (self.names, self.rows)
        })
    }
}

#[derive(Debug, Default)]
pub(super) struct Details {
    words: Lists<(u32, u32)>,
    message_words: Lists<(u32, u32)>,
    authorship: Lists<Contribution>,
    mixtures: Lists<f32>,
}

impl Details {
    /// Takes in a snapshot whose items have the given rows in the series.
    pub(super) fn update(&mut self, dataset: &Dataset, rows: &[usize]) {
        let items = || dataset.items().ids().zip(rows.iter().copied());
        for (lists, words) in
            [(&mut self.words, dataset.words()), (&mut self.message_words, dataset.message_words())]
        {
            let Some(words) = words else { continue };
            let shared = lists.intern(words.vocabulary());
            for (item, row) in items() {
                lists.set(
                    row,
                    words.counts(item).iter().map(|&(word, count)| (shared[word as usize], count)),
                );
            }
        }
        if let Some(people) = dataset.authorship() {
            let shared = self.authorship.intern(people.authors());
            let relabel = |work: &Contribution| Contribution {
                author: shared[work.author as usize],
                ..*work
            };
            for (item, row) in items() {
                self.authorship.set(row, people.contributions(item).iter().map(relabel));
            }
        }
        if let Some(topics) = dataset.topics() {
            for (item, row) in items() {
                self.mixtures.set(row, topics.mixture(item).unwrap_or_default().iter().copied());
            }
        }
    }

    /// Drops the mixtures, which mean nothing under another model.
    pub(super) fn forget_topics(&mut self) {
        self.mixtures = Lists::default();
    }

    pub(super) fn write(self, union: &mut Dataset, model: Option<&Topics>) -> Result<(), Error> {
        let len = union.len();
        if let Some((vocabulary, rows)) = self.words.finish(len) {
            union.set_words(Words::new(vocabulary, rows)?)?;
        }
        if let Some((vocabulary, rows)) = self.message_words.finish(len) {
            union.set_message_words(Words::new(vocabulary, rows)?)?;
        }
        if let Some((authors, rows)) = self.authorship.finish(len) {
            union.set_authorship(Authorship::new(authors, rows)?)?;
        }
        if let Some((model, (_, rows))) = model.zip(self.mixtures.finish(len)) {
            let padded = |row: Vec<f32>| {
                row.into_iter().chain(std::iter::repeat(0.0)).take(model.topics().len())
            };
            let mixtures = rows.into_iter().flat_map(padded).collect();
            union.set_topics(Topics::new(
                model.vocabulary().to_vec(),
                model.topics().to_vec(),
                mixtures,
            )?)?;
        }
        Ok(())
    }
}

/// Whether topic numbers and places mean the same in both datasets.
pub(super) fn share_topics(a: &Dataset, b: &Dataset) -> bool {
    match a.topics().zip(b.topics()) {
        Some((a, b)) => a
            .topics()
            .iter()
            .map(|topic| &topic.word_probabilities)
            .eq(b.topics().iter().map(|topic| &topic.word_probabilities)),
        None => true,
    }
}
