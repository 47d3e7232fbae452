//! Files of a past revision whose content a partial clone lacks.
//!
//! An analysis leaves them out, which in a series would say that they were added later.

use std::iter::repeat_n;

use rustc_hash::{FxHashMap, FxHashSet};
use sylva_dataset::{Authorship, Column, Dataset, ItemId, Table, Topics, Words};

use super::repository::{Past, Tree};
use crate::Result;

/// What a file keeps through time, and so can borrow from the newest revision.
const LASTING_COLUMNS: [&str; 10] =
    ["path", "project", "language", "topic", "topic_label", "x", "y", "x3", "y3", "z3"];

/// The paths of `tree` that are not in `dataset`, and have no blob.
pub(super) fn paths<'a>(past: &Past, tree: &'a Tree, dataset: &Dataset) -> Vec<&'a str> {
    let mut objects = past.repository.local().objects;
    objects.refresh_never();
    let read: FxHashSet<&str> = dataset.items().ids().map(|item| dataset.key(item)).collect();
    let others = tree.0.entries.iter().filter(|entry| !read.contains(entry.path.as_str()));
    others
        .filter(|entry| entry.blob().is_some_and(|id| !gix::objs::Exists::exists(&objects, &id)))
        .map(|entry| entry.path.as_str())
        .collect()
}

/// `dataset`, and a row of unknown values for each of `paths` that `newest` has.
pub(super) fn add(dataset: &Dataset, paths: &[&str], newest: &Dataset) -> Result<Dataset> {
    let rows: FxHashMap<&str, ItemId> =
        newest.items().ids().map(|item| (newest.key(item), item)).collect();
    let added: Vec<ItemId> = paths.iter().filter_map(|path| rows.get(path).copied()).collect();
    let ids = || dataset.items().ids();
    let extend = |column: &Column| {
        let own = dataset.items().column(column.name());
        let lent = LASTING_COLUMNS.contains(&column.name()).then_some(column);
        let cells = ids().map(|item| (own, item)).chain(added.iter().map(|&item| (lent, item)));
        let extended = if column.is_text() || own.is_some_and(Column::is_text) {
            Column::from_texts(column.name(), cells.map(|(column, item)| column?.label(item)))
        } else {
            Column::from_numbers(column.name(), cells.map(|(column, item)| column?.number(item)))
        };
        extended.with_kind(column.kind())
    };
    let items = Table::from_columns(newest.items().columns().iter().map(extend))?;
    let mut whole = Dataset::new(dataset.name(), items);
    whole.set_unit(newest.unit());
    whole.set_origins(dataset.origins().to_vec());

    let extend_words = |words: &Words| {
        let rows = ids().map(|item| words.counts(item).to_vec());
        Words::new(words.vocabulary().to_vec(), rows.chain(repeat_n(Vec::new(), added.len())))
    };
    if let Some(words) = dataset.words() {
        whole.set_words(extend_words(words)?)?;
    }
    if let Some(words) = dataset.message_words() {
        whole.set_message_words(extend_words(words)?)?;
    }
    if let Some(people) = dataset.authorship() {
        let work = ids().map(|item| people.contributions(item).to_vec());
        let work = work.chain(repeat_n(Vec::new(), added.len())).collect();
        whole.set_authorship(Authorship::new(people.authors().to_vec(), work)?)?;
    }
    if let Some(model) = dataset.topics() {
        let none = vec![0.0; model.topics().len()];
        let known = ids().map(|item| model.mixture(item).unwrap_or(&none));
        let mixtures = known.chain(repeat_n(&none[..], added.len())).flatten().copied().collect();
        let (vocabulary, topics) = (model.vocabulary().to_vec(), model.topics().to_vec());
        whole.set_topics(Topics::new(vocabulary, topics, mixtures)?)?;
    }
    Ok(whole)
}
