//! What a repository's commits say of each file: how often it changes, with what, and by whom.
//!
//! The commits are put in a fixed order ([`order`]), compared with their parents in parallel
//! ([`diff`]) and streamed into a [`log`] on disk, which is also the cache. Two passes over the log
//! follow: the first learns which file each path means ([`lineage`]) and who is who ([`identity`]),
//! the second adds up the work on the files that were asked for ([`tally`]).
//!
//! Only stored objects are read. No filter, diff driver or other configured program is run.

mod between;
mod block;
mod branch;
mod clock;
mod cochange;
mod diff;
mod identity;
mod lineage;
mod lines;
mod log;
mod order;
mod record;
mod rename;
mod store;
mod survey;
mod tally;

use std::path::Path;

use gix::ObjectId;
use sylva_dataset::{Authorship, Column, Edge};

pub(crate) use between::{Between, between};
pub(crate) use branch::branch;
pub(crate) use lines::changed_lines;
use log::Log;
use survey::Survey;
use tally::Tally;

/// Why a history could not be read.
#[derive(Debug, thiserror::Error)]
pub(crate) enum Error {
    #[error("canceled")]
    Canceled,
    #[error(
        "cannot read the history: {0}; check the repository with `git fsck`, or use --no-history"
    )]
    Git(String),
    #[error("cannot keep the history in a temporary file: {0}")]
    Scratch(#[from] std::io::Error),
}

impl Error {
    fn git(cause: impl std::fmt::Display) -> Self {
        Self::Git(cause.to_string())
    }
}

/// How to read a history.
#[derive(Clone, Copy)]
pub(crate) struct Options<'a> {
    /// A name or address, and the name to show for it.
    pub aliases: &'a [(String, String)],
    /// Where to keep the log between runs.
    pub cache_dir: Option<&'a Path>,
    /// The length of the window that `recent_commits` counts.
    pub recent_days: u32,
    /// The end of that window in seconds since 1970; by default the time of the latest commit.
    pub as_of: Option<i64>,
    /// Told the commits done and their total; returns whether to go on.
    pub progress: &'a (dyn Fn(u64, u64) -> bool + Sync),
}

impl Default for Options<'_> {
    fn default() -> Self {
        Self {
            aliases: &[],
            cache_dir: None,
            recent_days: 365,
            as_of: None,
            progress: &|_, _| true,
        }
    }
}

/// The history of a list of files, one row each.
pub(crate) struct History {
    pub columns: Vec<Column>,
    pub authorship: Authorship,
    /// The `cochange` edges, weighted by the number of shared commits.
    pub edges: Vec<Edge>,
    /// The subjects of each file's latest commits, one a line.
    pub messages: Vec<String>,
    pub warnings: Vec<String>,
}

/// Reads the history up to `tip` of `paths`, which start at the repository's root. A path that `tip`
/// does not hold gets unknown values.
pub(crate) fn read(
    repo: &gix::Repository,
    tip: ObjectId,
    paths: &[&[u8]],
    options: &Options,
) -> Result<History, Error> {
    let mut log = Log::open(repo, tip, options)?;
    let survey = Survey::take(repo, tip, &mut log, options)?;
    let mut tally = Tally::new(&survey, paths, options);
    survey.replay(&mut log, |commit| tally.add(commit))?;
    Ok(tally.finish())
}
