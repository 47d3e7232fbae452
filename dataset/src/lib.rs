//! Typed items with edges, revisions, words and topics.
//!
//! A [`Dataset`] is a [`Table`] of items and whatever else is known of them. An [`ItemId`] is a row of
//! that table and never changes: a filter gives a [`Selection`], and every [`Revision`] has the same rows.

mod authorship;
mod column;
mod dataset;
mod edge;
mod error;
mod hierarchy;
mod revision;
mod revisions;
mod selection;
mod suggest;
mod table;
mod topics;
mod words;

pub use authorship::{Authorship, Contribution};
pub use column::{Column, ColumnKind, Value};
pub use dataset::{Dataset, Origin, Skipped};
pub use edge::Edge;
pub use error::Error;
pub use hierarchy::{Hierarchy, HierarchyNode};
pub use revision::Revision;
pub use selection::{ItemId, Selection};
pub use suggest::suggest;
pub use table::Table;
pub use topics::{Topic, Topics};
pub use words::Words;
