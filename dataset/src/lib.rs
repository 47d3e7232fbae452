//! Typed items with edges, revisions, words and topics.
//!
//! A [`Dataset`] is a [`Table`] of items and whatever else is known of them. An [`ItemId`] is a row of
//! that table and never changes: a filter gives a [`Selection`], and every [`Revision`] has the same rows.
//!
//! [`read`] opens a map, table or graph in any [`Format`], a [`Filter`] selects items, and an [`Export`]
//! writes them for other tools. [`Dataset::save`] keeps everything, in a map file.
//!
//! ```
//! use sylva_dataset::{Export, Filter, Format, ReadOptions, read_from};
//!
//! let saved = "name;people;founded\nOslo;709.037;01.01.1048\nBergen;291.940;13.05.1070\nRøros;5.598,0;\n";
//! let towns = read_from(saved.as_bytes(), "towns.csv", &ReadOptions::default())?.dataset;
//! let large = Filter::parse("people > 500_000")?.select(towns.items())?;
//!
//! let mut json = Vec::new();
//! Export::new(&towns).with_selection(large).write(Format::JsonLines, &mut json)?;
//! assert_eq!(json, b"{\"name\":\"Oslo\",\"people\":709037,\"founded\":\"1048-01-01\"}\n");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod anonymize;
mod atomic;
mod authorship;
mod codecharta_names;
mod column;
mod dataset;
mod edge;
mod error;
mod file_error;
mod filter;
mod format;
mod formula_guard;
mod hierarchy;
mod map_file;
mod read;
mod revision;
mod revisions;
mod selection;
mod suggest;
mod table;
mod topics;
mod words;
mod write;

pub use atomic::write_atomically;
pub use authorship::{Authorship, Contribution};
pub use column::{Column, ColumnKind, Value};
pub use dataset::{Dataset, Origin, Skipped};
pub use edge::Edge;
pub use error::Error;
pub use file_error::{FileError, FileErrorKind};
pub use filter::{Filter, FilterError};
pub use format::Format;
pub use hierarchy::{Hierarchy, HierarchyNode};
pub use read::{DateOrder, DecimalMark, ReadOptions, Reading, decode_text, read, read_from};
pub use revision::Revision;
pub use revisions::{Change, Series, Snapshot};
pub use selection::{ItemId, Selection};
pub use suggest::suggest;
pub use table::Table;
pub use topics::{Topic, Topics};
pub use words::Words;
pub use write::{Export, ExportTable};
