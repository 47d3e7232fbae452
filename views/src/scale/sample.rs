//! The cells that a scale is fitted to.

use sylva_dataset::{Column, Dataset, ItemId, Selection, Table};

pub(crate) struct Sample<'a> {
    parts: Vec<(&'a Table, Selection)>,
    /// Has every column, for those that a revision lacks.
    items: &'a Table,
}

impl<'a> Sample<'a> {
    pub fn of_table(table: &'a Table) -> Self {
        Self { parts: vec![(table, Selection::all(table.len()))], items: table }
    }

    pub fn of_dataset(dataset: &'a Dataset, shown: &Selection) -> Self {
        let states = dataset
            .revisions()
            .iter()
            .map(|state| (&state.items, state.present.intersection(shown)));
        let mut parts: Vec<_> = states.collect();
        if parts.is_empty() {
            parts.push((dataset.items(), shown.clone()));
        }
        Self { parts, items: dataset.items() }
    }

    pub fn column(&self, name: &str) -> Option<&'a Column> {
        self.items.column(name)
    }

    pub fn cells(&self, name: &str) -> impl Iterator<Item = (&'a Column, ItemId)> {
        let columns = self.parts.iter().filter_map(move |(table, rows)| {
            Some((table.column(name).or(self.column(name))?, rows))
        });
        columns.flat_map(|(column, rows)| rows.iter().map(move |item| (column, item)))
    }
}
