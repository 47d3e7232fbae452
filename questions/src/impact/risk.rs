//! How much care a change needs.

use std::fmt;

use serde::Serialize;
use sylva_dataset::{ItemId, Selection, schema};

use super::affected::short;
use super::{Affected, ImpactEvidence, Relation};
use crate::hotspots::is_hot;
use crate::presence::{Presence, knowing};
use crate::wording::{count, reason};
use crate::{Index, roles};

/// In a small project, the hottest file is not hot unless it has this many recent commits.
const MIN_HOT_COMMITS: f64 = 3.0;
const MANY_IMPORTERS: usize = 20;
const MANY_FILES: usize = 20;
const LOW_COVERAGE: f64 = 0.5;
/// A partner is missing if it was in at least this many of a file's commits, and in over half.
const MIN_SHARED_COMMITS: u32 = 3;

/// The signs that a change needs care. They are rules of thumb, and no forecast.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Risk {
    /// Low for no sign, medium for one or two, and high for more or for a broken import.
    pub level: RiskLevel,
    /// The signs, as a phrase.
    pub reason: String,
    /// The signs.
    #[serde(skip)]
    pub evidence: Vec<RiskEvidence>,
}

/// How much care a change needs.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum RiskLevel {
    /// No more than any.
    Low,
    /// Some.
    Medium,
    /// Much.
    High,
}

impl fmt::Display for RiskLevel {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Low => "low",
            Self::Medium => "medium",
            Self::High => "high",
        })
    }
}

/// One sign that a change needs care.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum RiskEvidence {
    /// This many files imported one that it deletes or renames, and are not changed.
    BrokenImports(usize),
    /// It touches one of the hottest twentieth of the source files.
    #[non_exhaustive]
    Hotspot {
        /// The hottest that it touches.
        path: String,
        /// That file's place among the hotspots, from 1.
        rank: usize,
    },
    /// This many files, without tests, import those that it touches.
    Importers(usize),
    /// It touches this many source files.
    Size(usize),
    /// The tests run less than half of a file's lines.
    #[non_exhaustive]
    LowCoverage {
        /// The file with the least coverage.
        path: String,
        /// Its coverage, from 0 to 1.
        coverage: f64,
    },
    /// No test is known to be about its files.
    NoTests,
    /// Only people who have left knew the file with this path.
    LostKnowledge(String),
    /// The file with this path was in most commits to a changed one, and is not in this change.
    MissingPartner(String),
}

impl fmt::Display for RiskEvidence {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::BrokenImports(files) => {
                write!(f, "what is gone was imported by {}", count(*files, "unchanged file"))
            }
            Self::Hotspot { path, rank } => write!(f, "{} is hotspot no. {rank}", short(path)),
            Self::Importers(files) => write!(f, "{files} files depend on it directly"),
            Self::Size(files) => write!(f, "it touches {files} source files"),
            Self::LowCoverage { path, coverage } => {
                write!(f, "the tests run {:.0} % of {}", 100.0 * coverage, short(path))
            }
            Self::NoTests => write!(f, "no test is known to be about it"),
            Self::LostKnowledge(path) => write!(f, "those who knew {} have left", short(path)),
            Self::MissingPartner(path) => write!(f, "{} usually changes too", short(path)),
        }
    }
}

impl Risk {
    pub(super) fn of(index: &Index, changed: &Selection, affected: &[Affected]) -> Self {
        let dataset = index.dataset();
        let source: Vec<ItemId> =
            changed.iter().filter(|&item| roles::is_source(dataset, item)).collect();
        let having = |is_it: fn(&ImpactEvidence) -> bool| {
            affected.iter().filter(move |one| one.evidence.iter().any(is_it))
        };
        let broken =
            having(|fact| matches!(fact, ImpactEvidence::Depends { is_gone: true, .. })).count();
        let importers = affected.iter().filter(|one| one.relation == Relation::Importer).count();
        let mut partners = having(
            |fact| matches!(*fact, ImpactEvidence::Cochange { shared, of, .. } if shared >= MIN_SHARED_COMMITS && shared > of / 2),
        );
        let signs = [
            (broken > 0).then_some(RiskEvidence::BrokenImports(broken)),
            hotspot(index, &source),
            (importers >= MANY_IMPORTERS).then_some(RiskEvidence::Importers(importers)),
            (source.len() >= MANY_FILES).then_some(RiskEvidence::Size(source.len())),
            untested(index, changed, &source, affected),
            lost(index, &source),
            partners.next().map(|one| RiskEvidence::MissingPartner(one.path.clone())),
        ];
        let evidence: Vec<_> = signs.into_iter().flatten().collect();
        let level = match evidence.len() {
            0 => RiskLevel::Low,
            1 | 2 if broken == 0 => RiskLevel::Medium,
            _ => RiskLevel::High,
        };
        let reason = if evidence.is_empty() { "no sign of risk".into() } else { reason(&evidence) };
        Self { level, reason, evidence }
    }
}

fn hotspot(index: &Index, source: &[ItemId]) -> Option<RiskEvidence> {
    let dataset = index.dataset();
    let [scores, recent] =
        [schema::HOTSPOT, schema::RECENT_COMMITS].map(|name| dataset.items().column(name));
    let score = |item| scores?.number(item);
    let busy = source
        .iter()
        .filter(|&&item| recent.and_then(|column| column.number(item)) >= Some(MIN_HOT_COMMITS));
    let (item, own) =
        busy.filter_map(|&item| Some((item, score(item)?))).max_by(|a, b| a.1.total_cmp(&b.1))?;
    let product = dataset.product();
    let rank = 1 + product.iter().filter(|&other| score(other) > Some(own)).count();
    (own > 0.0 && is_hot(rank, product.len()))
        .then(|| RiskEvidence::Hotspot { path: dataset.key(item).into(), rank })
}

/// Coverage says it best. Without it, a test must be near: one that reaches the file only through
/// others may never run it.
fn untested(
    index: &Index,
    changed: &Selection,
    source: &[ItemId],
    affected: &[Affected],
) -> Option<RiskEvidence> {
    let dataset = index.dataset();
    let column = dataset.items().column(schema::COVERAGE);
    let measured = source.iter().filter_map(|&item| Some((item, column?.number(item)?)));
    if let Some((item, coverage)) = measured.min_by(|a, b| a.1.total_cmp(&b.1)) {
        return (coverage < LOW_COVERAGE)
            .then(|| RiskEvidence::LowCoverage { path: dataset.key(item).into(), coverage });
    }
    let is_near = |fact: &ImpactEvidence| match fact {
        ImpactEvidence::Reaches { .. } => false,
        ImpactEvidence::Cochange { shared, .. } => *shared >= MIN_SHARED_COMMITS,
        _ => true,
    };
    let has_test = changed.iter().any(|item| roles::is_test(dataset, item))
        || affected
            .iter()
            .any(|one| one.relation == Relation::Test && one.evidence.iter().any(is_near));
    // A filter may hide the tests, and so does a map without roles.
    let has_roles = source.iter().any(|&item| dataset.role(item).is_some());
    (has_roles && !has_test && !index.is_filtered()).then_some(RiskEvidence::NoTests)
}

fn lost(index: &Index, source: &[ItemId]) -> Option<RiskEvidence> {
    let (dataset, authorship) = (index.dataset(), index.dataset().authorship()?);
    let presence = Presence::of(dataset, authorship);
    let is_lost = |&&item: &&ItemId| {
        !authorship.contributions(item).is_empty()
            && !knowing(authorship, item).any(|work| presence.is_active(work.author))
    };
    source.iter().find(is_lost).map(|&item| RiskEvidence::LostKnowledge(dataset.key(item).into()))
}
