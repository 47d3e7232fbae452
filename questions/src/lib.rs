#![doc = include_str!("../README.md")]

mod browse;
mod error;
mod experts;
mod find;
mod hotspots;
mod index;
mod matches;
mod patch;
mod path;
mod query;
mod ranking;
mod related;
mod similar;
mod subject;
mod topics;
mod wording;

pub use error::Error;
pub(crate) use error::Result;
pub use experts::{Expert, ExpertEvidence};
pub use hotspots::{Hotspot, HotspotEvidence, hotspot_column};
pub use index::Index;
pub use matches::{Match, MatchEvidence, WordSource};
pub use patch::{Patch, PatchFile};
pub use topics::TopicSummary;
