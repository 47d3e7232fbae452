//! What happened to an item between two revisions.

use crate::{Dataset, ItemId, Revision};

/// The column that identifies an item's content.
pub(super) const CONTENT_COLUMN: &str = "blob";
/// Without it, these show a changed file. Others, such as its age, differ for untouched files too.
const FILE_COLUMNS: [&str; 3] = ["bytes", "lines", "commits"];
/// The column in which a [`Series`](crate::Series) records the change.
pub(super) const CHANGE_COLUMN: &str = "change";

/// What happened to an item between two revisions.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Change {
    /// It is only in the latter.
    Added,
    /// It is only in the former.
    Deleted,
    /// It has another key, and perhaps other content too.
    Renamed,
    /// It has other content.
    Modified,
    /// It is the same in both.
    Unchanged,
}

impl Change {
    /// The word in the `change` column, such as `added`.
    pub const fn name(self) -> &'static str {
        match self {
            Self::Added => "added",
            Self::Deleted => "deleted",
            Self::Renamed => "renamed",
            Self::Modified => "modified",
            Self::Unchanged => "unchanged",
        }
    }
}

impl Dataset {
    /// What happened to each item from one of this dataset's revisions to another. `None` stands
    /// for an item that is in neither.
    ///
    /// Content is compared by the `blob` column if there is one; for files without, by `bytes`,
    /// `lines` and `commits`; and otherwise by every column.
    pub fn changes(&self, former: &Revision, latter: &Revision) -> Vec<Option<Change>> {
        let pair = |name: &str| former.items.column(name).zip(latter.items.column(name));
        let keys = pair(self.key_column().name());
        let content = pair(CONTENT_COLUMN);
        let others: Vec<_> = if self.unit() == "file" && pair(FILE_COLUMNS[0]).is_some() {
            FILE_COLUMNS.into_iter().filter_map(pair).collect()
        } else {
            let names = former.items.columns().iter().map(|column| column.name());
            names
                .filter(|name| name.trim_end_matches('_') != CHANGE_COLUMN)
                .filter_map(pair)
                .collect()
        };
        let is_modified =
            |item: ItemId| match content.and_then(|(a, b)| a.value(item).zip(b.value(item))) {
                Some((before, after)) => before != after,
                None => others.iter().any(|(a, b)| a.value(item) != b.value(item)),
            };
        let change =
            |item: ItemId| match (former.present.contains(item), latter.present.contains(item)) {
                (false, false) => None,
                (false, true) => Some(Change::Added),
                (true, false) => Some(Change::Deleted),
                _ if keys.is_some_and(|(a, b)| a.value(item) != b.value(item)) => {
                    Some(Change::Renamed)
                }
                _ if is_modified(item) => Some(Change::Modified),
                _ => Some(Change::Unchanged),
            };
        self.items().ids().map(change).collect()
    }
}
