//! What an item is for, and where it belongs.

use sylva_dataset::{Dataset, ItemId, Role, Selection, schema};

use crate::Index;

pub(crate) fn is_test(dataset: &Dataset, item: ItemId) -> bool {
    dataset.role(item) == Some(Role::Test)
}

/// Without roles, anything may be source.
pub(crate) fn is_source(dataset: &Dataset, item: ItemId) -> bool {
    dataset.role(item).is_none_or(|role| role == Role::Source)
}

/// The name of the item's part or, on a map without parts, of its top folder.
pub(crate) fn part(dataset: &Dataset, item: ItemId) -> &str {
    let top_folder = || dataset.key(item).split_once('/').map_or(".", |(folder, _)| folder);
    dataset
        .items()
        .column(schema::PART)
        .and_then(|parts| parts.text(item))
        .unwrap_or_else(top_folder)
}

impl Index<'_> {
    /// The items that answers may name, without those that a series has seen deleted.
    pub(crate) fn present(&self) -> Selection {
        let newest = self.dataset().revisions().last();
        self.items()
            .filter(|&item| newest.is_none_or(|newest| newest.present.contains(item)))
            .collect()
    }

    /// The source files among the [present](Self::present) items, or all of those if none is.
    pub(crate) fn present_product(&self) -> Selection {
        let present = self.present();
        Some(present.intersection(&self.dataset().product()))
            .filter(|source| !source.is_empty())
            .unwrap_or(present)
    }

    /// Whether answers may name only some items.
    pub(crate) fn is_filtered(&self) -> bool {
        self.items().count() < self.dataset().len()
    }
}
