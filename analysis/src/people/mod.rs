//! Questions about change and people: what is risky, who knows it, and who should review it.

mod experts;
mod hotspots;
mod kin;
mod proposal;
mod subject;
mod wording;

pub use experts::{Expert, experts, experts_of, reviewers};
pub(crate) use hotspots::hotspot_column;
pub use hotspots::{Hotspot, hotspots};
pub use proposal::Proposal;

fn no_history() -> crate::Error {
    crate::Error::Invalid(
        "this map has no history; make it from a git repository with commits, without --no-history"
            .into(),
    )
}
