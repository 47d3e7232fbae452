#![doc = include_str!("../README.md")]

mod browse;
mod check;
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
mod structure;
mod subject;
mod topics;
mod wording;

pub use check::{Level, Rule, Violation, ViolationEvidence};
pub use error::Error;
pub(crate) use error::Result;
pub use experts::{Expert, ExpertEvidence};
pub use hotspots::{Hotspot, HotspotEvidence, hotspot_column};
pub use index::Index;
pub use matches::{Match, MatchEvidence, WordSource};
pub use patch::{Patch, PatchFile};
pub use structure::{
    Component, ComponentLink, Cycle, Dependencies, Dependency, Group, Grouping, Import, ImportGaps,
    Misplaced, MisplacedEvidence, Structure, StructureRow,
};
pub use topics::TopicSummary;
