//! The items at one point in time.

use crate::{Selection, Table};

/// The state of a dataset's items at one point in time.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Revision {
    /// What the user calls it: a tag, a date, a short hash or a file name.
    pub name: String,
    /// Its time in seconds since 1970, if known.
    pub time: Option<i64>,
    /// The full commit hash, if it comes from a repository.
    pub commit: Option<String>,
    /// The items that exist in it. The others are absent, which differs from unknown.
    pub present: Selection,
    /// The values at that time, in the dataset's rows. The key column holds each item's name of that
    /// time, so a rename shows as a difference.
    pub items: Table,
}

impl Revision {
    /// A revision with no time or commit.
    pub fn new(name: impl Into<String>, present: Selection, items: Table) -> Self {
        Self { name: name.into(), time: None, commit: None, present, items }
    }
}
