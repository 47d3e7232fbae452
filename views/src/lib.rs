//! Draws a dataset as a forest, galaxy, treemap, graph, tag cloud or topic map.
//!
//! Settings come in three kinds, by what a change costs. The [`Dataset`](sylva_dataset::Dataset) is fixed.
//! A [`Spec`] maps its columns to channels; a [`View`] arranges and encodes it, and reruns the layout only
//! when the spec asks for another. A [`Frame`] holds camera, time and selection, and costs one redraw.
//!
//! ```
//! use sylva_dataset::{Column, Dataset, Table};
//! use sylva_views::{Frame, Spec, View, ViewKind};
//!
//! let table = Table::from_columns([
//!     Column::from_numbers("x", [0.0, 1.0, 5.0].map(Some)),
//!     Column::from_numbers("y", [0.0, 2.0, 3.0].map(Some)),
//!     Column::from_numbers("apples", [12.0, 80.0, 31.0].map(Some)),
//! ])?;
//! let spec = Spec::new(ViewKind::Forest).with_encoding("growth", "apples").with_option("flat", "true");
//! let view = View::new(Dataset::new("Orchard", table), &spec)?;
//! assert!(view.picture(&Frame::new([800.0, 500.0])).drawing.to_svg().contains("Orchard"));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod chrome;
mod cloud;
mod context;
mod description;
mod encoding;
mod error;
mod forest;
mod frame;
mod galaxy;
mod graph;
mod kind;
mod marks;
mod model_set;
mod page;
mod picture;
mod places;
mod regions;
mod scale;
mod spec;
mod spec_file;
mod summary;
mod text_file;
mod theme;
mod topic_map;
mod topic_share;
mod treemap;
mod view;

pub use cloud::TagAction;
pub use description::{Channel, ChannelRole, Description, OptionKind, Preset, ViewOption};
pub use error::Error;
pub use frame::Frame;
pub use kind::ViewKind;
pub use model_set::{ModelSet, ModelSetDraft};
pub use page::Page;
pub use picture::Picture;
pub use spec::Spec;
pub use view::{Target, Update, View};
