#![doc = include_str!("../README.md")]

mod answers;
mod atlas;
mod cache;
mod check;
mod choices;
mod decode;
mod error;
mod globs;
mod history;
mod input;
mod join;
mod model;
mod monitor;
mod noise;
mod open;
mod options;
mod pipeline;
mod places;
mod preview;
mod proposal;
mod reason;
mod roles;
mod settings;
mod source;
mod stale;
mod stamp;
mod timeline;
mod tree;
mod unused;
mod warnings;

pub use answers::{experts, experts_of, find, hotspots, reviewers, similar, topics};
pub use check::{Check, check};
pub use choices::{Layout, TopicCount, TopicMethod, Unit};
pub use error::Error;
pub(crate) use error::Result;
pub use monitor::{Monitor, Progress, Stage};
pub use open::open;
pub use options::Options;
pub use pipeline::{Analysis, analyze};
pub use preview::{SourceText, read_source, read_source_at};
pub use proposal::Proposal;
pub use stamp::Stamp;
pub use sylva_questions::{Expert, Hotspot, Match, TopicSummary};
pub use timeline::{
    AuthorChange, Changes, FileChange, PartChange, Steps, Timeline, TopicChange, changes,
    changes_matching,
};
pub use warnings::WarningKind;
