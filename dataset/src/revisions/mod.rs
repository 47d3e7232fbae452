//! Joining the datasets of several moments into one with revisions.

mod change;
mod details;
mod drift;
mod renames;
mod series;

pub use change::Change;
pub use series::{Series, Snapshot};
