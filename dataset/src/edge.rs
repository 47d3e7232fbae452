//! Relations between items.

use std::sync::Arc;

use crate::ItemId;

/// A directed, weighted relation between two items.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Edge {
    /// Where the edge starts: the importer, the subclass, the caller.
    pub source: ItemId,
    /// Where the edge ends.
    pub target: ItemId,
    /// The relation. [`schema::edge`](crate::schema::edge) has those that Sylva writes.
    pub kind: Arc<str>,
    /// The relation's strength.
    pub weight: f64,
}

impl Edge {
    /// An edge. Clone one `Arc<str>` for all edges of a kind to store its name once.
    pub fn new(source: ItemId, target: ItemId, kind: impl Into<Arc<str>>, weight: f64) -> Self {
        Self { source, target, kind: kind.into(), weight }
    }
}
