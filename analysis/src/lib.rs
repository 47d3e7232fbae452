#![doc = include_str!("../README.md")]

mod cache;
mod choices;
mod error;
mod history;
mod input;
mod join;
mod model;
mod monitor;
mod noise;
mod options;
mod people;
mod pipeline;
mod preview;
mod questions;
mod settings;
mod source;
mod syntax;
mod text;
mod timeline;
mod words;

pub use choices::{Layout, TopicCount, Unit};
pub use error::Error;
pub(crate) use error::Result;
pub use input::open;
pub use monitor::{Monitor, Progress, Stage};
pub use options::Options;
pub use people::{Expert, Hotspot, Proposal, experts, experts_of, hotspots, reviewers};
pub use pipeline::{Analysis, analyze};
pub use preview::{SourceText, read_source};
pub use questions::{Match, TopicSummary, find, similar, topics};
pub use timeline::{AuthorChange, Changes, FileChange, Steps, Timeline, TopicChange, changes};
