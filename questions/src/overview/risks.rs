//! The chief risks, taken from the questions that know them in full.

use serde::Serialize;

use crate::wording::count;
use crate::{Index, People, Structure};

const HOTSPOTS: usize = 3;
const LOST: usize = 2;
/// Less lost code than this share of all is no risk worth a newcomer's time.
const MIN_LOST_SHARE: f64 = 0.005;
const MAX_BUS_FACTOR: usize = 2;

/// Something to be careful about.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct ProjectRisk {
    /// What kind of risk it is.
    pub kind: ProjectRiskKind,
    /// The file, folder, people or cycle.
    pub subject: String,
    /// Why it is a risk, as a phrase.
    pub reason: String,
}

/// What kind of risk something is, and so which question has its evidence.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum ProjectRiskKind {
    /// Complex code that keeps changing; see [`Index::hotspots`].
    Hotspot,
    /// Few people know most of the code; see [`Index::people`].
    BusFactor,
    /// Only people who have left knew the code; see [`Index::people`].
    LostKnowledge,
    /// Imports run in a circle; see [`Index::structure`].
    Cycle,
}

pub(super) fn find(
    index: &Index,
    structure: Option<&Structure>,
    people: Option<&People>,
) -> Vec<ProjectRisk> {
    let hotspots = index.hotspots(HOTSPOTS).unwrap_or_default().into_iter();
    let mut risks: Vec<ProjectRisk> = hotspots
        .map(|spot| ProjectRisk {
            kind: ProjectRiskKind::Hotspot,
            subject: spot.path,
            reason: spot.reason,
        })
        .collect();
    if let Some(People { whole, lost, .. }) = people {
        risks.extend((1..=MAX_BUS_FACTOR).contains(&whole.bus_factor).then(|| {
            ProjectRisk {
                kind: ProjectRiskKind::BusFactor,
                subject: whole.key_people.join(", "),
                reason:
                    "without them, no one here would know over half of the code that is known now"
                        .into(),
            }
        }));
        let large =
            lost.iter().filter(|code| code.lines as f64 >= MIN_LOST_SHARE * whole.lines as f64);
        risks.extend(large.take(LOST).map(|code| {
            let since =
                code.last_commit.as_ref().map_or(String::new(), |day| format!(", last seen {day}"));
            let reason = format!(
                "{} that no one here knows; mostly by {}{since}",
                count(code.lines, "line"),
                code.author
            );
            ProjectRisk { kind: ProjectRiskKind::LostKnowledge, subject: code.path.clone(), reason }
        }));
    }
    let cycle = structure.and_then(|found| found.cycles.first());
    risks.extend(cycle.map(|cycle| ProjectRisk {
        kind: ProjectRiskKind::Cycle,
        subject: cycle.name.clone(),
        reason: cycle.reason.clone(),
    }));
    risks
}
