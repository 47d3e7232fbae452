#![doc = include_str!("../README.md")]

mod browse;
mod check;
mod error;
mod experts;
mod find;
mod hotspots;
mod impact;
mod index;
mod links;
mod matches;
mod overview;
mod patch;
mod path;
mod people;
mod presence;
mod ranking;
mod related;
mod roles;
mod similar;
mod step;
mod structure;
mod subject;
mod topics;
mod trends;
mod wording;

pub use check::{Level, Rule, Violation, ViolationEvidence};
pub use error::Error;
pub(crate) use error::Result;
pub use experts::{Expert, ExpertEvidence};
pub use find::Findings;
pub use hotspots::{HeatTrend, Hotspot, HotspotEvidence, PartHeat, hotspot_column};
pub use impact::{Affected, Impact, ImpactEvidence, Relation, Risk, RiskEvidence, RiskLevel};
pub use index::Index;
pub use links::{Link, LinkFigure, LinkKind, LinkList};
pub use matches::{Excerpt, Match, MatchEvidence, WordSource};
pub use overview::{
    KeyFile, KeyFileEvidence, LanguageShare, Overview, PartSummary, ProjectRisk, ProjectRiskKind,
    SetAsideFolder,
};
pub use patch::{Patch, PatchFile};
pub use people::{Contributor, ContributorEvidence, Knowledge, LostCode, People};
pub use step::{Step, StepChange};
pub use structure::{
    Component, ComponentLink, Cycle, Dependencies, Dependency, Group, Grouping, Import, ImportGaps,
    Misplaced, MisplacedEvidence, Structure, StructureRow,
};
pub use topics::TopicSummary;
pub use trends::{Month, Trend, Trends};
