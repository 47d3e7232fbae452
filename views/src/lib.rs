#![doc = include_str!("../README.md")]

mod chrome;
mod cloud;
mod context;
mod description;
mod encoding;
mod error;
mod focus;
mod forest;
mod frame;
mod galaxy;
mod graph;
mod kind;
mod list;
mod marks;
mod model_set;
mod page;
mod picture;
mod places;
mod regions;
mod scale;
mod series;
mod spec;
mod spec_file;
mod spec_schema;
mod summary;
mod text_file;
mod theme;
mod topic_map;
mod topic_share;
mod treemap;
mod trend_chart;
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
pub use trend_chart::TrendChart;
pub use view::{Target, Update, View};
#[doc(no_inline)]
pub use {sylva_dataset, sylva_render};
