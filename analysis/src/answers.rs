//! One question at a time. To ask several, keep a [`sylva_questions::Index`].

use sylva_dataset::{Dataset, Selection};
use sylva_questions::{Expert, Hotspot, Index, Match, TopicSummary};

use crate::{Proposal, Result};

/// All topics, the one with the most items first.
pub fn topics(dataset: &Dataset) -> Result<Vec<TopicSummary>> {
    Ok(Index::new(dataset).topics()?)
}

/// The `top` items that best match some words, as [`Index::find`] gives them.
pub fn find(dataset: &Dataset, query: &str, top: usize) -> Result<Vec<Match>> {
    Ok(Index::new(dataset).find(query, top)?)
}

/// The `top` items that are most like those at `path`, as [`Index::similar`] gives them.
pub fn similar(dataset: &Dataset, path: &str, top: usize) -> Result<Vec<Match>> {
    Ok(Index::new(dataset).similar(path, top)?)
}

/// The `top` items in which complexity and change meet, as [`Index::hotspots`] gives them.
pub fn hotspots(dataset: &Dataset, top: usize) -> Result<Vec<Hotspot>> {
    Ok(Index::new(dataset).hotspots(top)?)
}

/// The `top` people who know these files or folders best, as [`Index::experts`] gives them.
pub fn experts(dataset: &Dataset, paths: &[impl AsRef<str>], top: usize) -> Result<Vec<Expert>> {
    Ok(Index::new(dataset).experts(paths, top)?)
}

/// The `top` people who know these items best, as [`Index::experts_of`] gives them.
pub fn experts_of(dataset: &Dataset, items: &Selection, top: usize) -> Result<Vec<Expert>> {
    Ok(Index::new(dataset).experts_of(items, top)?)
}

/// The `top` people to review a change, as [`Index::reviewers`] gives them.
pub fn reviewers(dataset: &Dataset, proposal: &Proposal, top: usize) -> Result<Vec<Expert>> {
    Ok(Index::new(dataset).reviewers(proposal.patch(), top)?)
}
