//! Files of a past revision whose content a partial clone lacks.
//!
//! An analysis leaves them out, which in a series would say that they were added later.

use rustc_hash::{FxHashMap, FxHashSet};
use sylva_dataset::{Dataset, ItemId, Table};

use super::repository::Past;
use crate::Result;
use crate::tree::Tree;

/// What a file keeps through time, and so can borrow from the newest revision.
const LASTING_COLUMNS: [&str; 10] =
    ["path", "project", "language", "topic", "topic_label", "x", "y", "x3", "y3", "z3"];

/// The paths of `tree` that are not in `dataset`, and have no blob.
pub(super) fn paths<'a>(past: &Past, tree: &'a Tree, dataset: &Dataset) -> Vec<&'a str> {
    let mut objects = past.repository.local().objects;
    objects.refresh_never();
    let read: FxHashSet<&str> = dataset.items().ids().map(|item| dataset.key(item)).collect();
    let others = tree.blobs().filter(|(path, _)| !read.contains(path));
    others
        .filter(|(_, id)| !gix::objs::Exists::exists(&objects, id))
        .map(|(path, _)| path)
        .collect()
}

/// `dataset`, and a row of unknown values for each of `paths` that `newest` has.
pub(super) fn add(dataset: &Dataset, paths: &[&str], newest: &Dataset) -> Result<Dataset> {
    let rows: FxHashMap<&str, ItemId> =
        newest.items().ids().map(|item| (newest.key(item), item)).collect();
    let added = paths.iter().filter_map(|path| rows.get(path).copied()).map(Some);
    let lasting = newest.items().columns().iter().filter(|c| LASTING_COLUMNS.contains(&c.name()));
    let lent = Table::from_columns(lasting.map(|column| column.gather(added.clone())))?;
    let mut whole = dataset.concatenate([&Dataset::new(dataset.name(), lent)])?;
    whole.set_unit(newest.unit());
    Ok(whole)
}
