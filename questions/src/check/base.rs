//! The state before a change.

use rustc_hash::FxHashMap;
use sylva_dataset::{Dataset, ItemId, Table, schema};

use crate::Patch;

pub(super) struct Base<'a> {
    pub dataset: &'a Dataset,
    /// For each item of today, what it was.
    formers: Vec<Option<ItemId>>,
}

impl<'a> Base<'a> {
    pub fn new(now: &Dataset, dataset: &'a Dataset, patch: &Patch) -> Self {
        let items: FxHashMap<&str, ItemId> =
            dataset.items().ids().map(|item| (dataset.key(item), item)).collect();
        let renames: FxHashMap<&str, &str> = patch
            .files
            .iter()
            .filter_map(|file| Some((file.path.as_str(), file.old_path.as_deref()?)))
            .collect();
        let former = |path: &str| items.get(renames.get(path).copied().unwrap_or(path)).copied();
        Self { dataset, formers: now.items().ids().map(|item| former(now.key(item))).collect() }
    }

    pub fn former(&self, item: ItemId) -> Option<ItemId> {
        self.formers[item.index()]
    }

    /// The former values, in the rows of today. Topics and parts are today's, since those of another
    /// revision are not comparable; so is any column that the base lacks.
    pub fn table(&self, now: &Table) -> Table {
        let columns = now.columns().iter().map(|column| {
            let is_fitted = column.name() == schema::PART
                || schema::field(column.name())
                    .is_some_and(|field| field.group == schema::Group::Model);
            let former = self.dataset.items().column(column.name()).filter(|_| !is_fitted);
            former.map_or_else(
                || column.clone(),
                |former| former.gather(self.formers.iter().copied()),
            )
        });
        Table::from_columns(columns).expect("each column has a cell for each item")
    }
}
