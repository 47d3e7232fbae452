//! What the graph formats share.

use std::collections::HashSet;

use super::Export;
use crate::{Column, Edge, schema};

impl Export<'_> {
    /// A distinct name for each item, by row: its key, with a number if that is taken.
    pub(super) fn node_ids(&self) -> Vec<String> {
        let mut taken = HashSet::new();
        let distinct = |item: crate::ItemId| {
            let mut id = self.dataset.key(item).to_owned();
            while id.is_empty() || !taken.insert(id.clone()) {
                id = format!("{id} ({})", item.index() + 1);
            }
            id
        };
        self.dataset.items().ids().map(distinct).collect()
    }

    /// The columns, but for a key called `id`, which the format has a place for.
    pub(super) fn node_columns(&self) -> impl Iterator<Item = &Column> {
        let key = self.dataset.key_column().name();
        self.dataset
            .items()
            .columns()
            .iter()
            .filter(move |column| column.name() != "id" || key != "id")
    }
}

pub(super) fn is_directed(edge: &Edge) -> bool {
    !matches!(&*edge.kind, schema::edge::UNDIRECTED | schema::edge::COCHANGE)
}
