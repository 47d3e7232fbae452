//! What a repository's commits say of each file: how often it changes, with what, and by whom.
//!
//! The commits are put in a fixed order ([`order`]), compared with their parents in parallel
//! ([`workers`]) and streamed into a [`log`] on disk, which is also the cache. Two passes over the log
//! follow: the first learns which file each path means ([`lineage`]) and who is who ([`identity`]),
//! the second adds up the work on the [`rows`] that were asked for ([`tally`]) and keeps a short
//! form of each commit for the map ([`journal`]).
//!
//! Only stored objects are read. No filter, diff driver or other configured program is run.

mod between;
mod block;
mod branch;
mod clock;
mod cochange;
mod columns;
mod diff;
mod growth;
mod identity;
mod journal;
mod lineage;
mod lines;
mod log;
mod names;
mod order;
mod project_file;
mod record;
mod rename;
mod rows;
mod spans;
mod stand_in;
mod store;
mod survey;
mod tally;
mod trees;
mod workers;

use std::ops::Range;
use std::path::Path;

use gix::ObjectId;
use sylva_dataset::{Authorship, Column, CommitLog, Edge, Role};

pub(crate) use between::{Between, CommitSummary, between};
pub(crate) use branch::branch_authors;
pub(crate) use diff::Difference;
use journal::Journal;
pub(crate) use lines::changed_lines;
use log::Log;
pub(crate) use rename::pair as pair_renames;
use rows::Rows;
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

/// What the history is wanted of. All paths start at the repository's root.
pub(crate) struct Request<'a> {
    pub paths: &'a [Vec<u8>],
    pub items: &'a [Item],
    /// Reads the present content of one of `paths`.
    pub read: &'a (dyn Fn(usize) -> Option<Vec<u8>> + Sync),
    /// Whether a path of the last commit has since been deleted from the work tree.
    pub is_missing: &'a dyn Fn(&[u8]) -> bool,
    /// The role of a deleted file, if it held code that belongs on the map.
    pub role_of: &'a dyn Fn(&[u8]) -> Option<Role>,
}

/// A file, or a class or function in one, as it is now.
pub(crate) struct Item {
    /// An index into the paths.
    pub file: usize,
    /// Its lines, counted from 0, unless it is the whole file.
    pub span: Option<Range<u32>>,
    pub lines: u32,
    pub complexity: Option<f64>,
    /// `None` unless it holds code.
    pub role: Option<Role>,
}

/// The history of a list of items, one row each.
pub(crate) struct History {
    pub columns: Vec<Column>,
    pub authorship: Authorship,
    pub commits: CommitLog,
    /// The `cochange` edges, weighted by the number of shared commits.
    pub edges: Vec<Edge>,
    /// The subjects of each item's latest commits, one a line.
    pub messages: Vec<String>,
    pub warnings: Vec<String>,
}

/// A hash of all that a history depends on besides the options, `tip` and the objects at hand.
pub(crate) fn circumstances(repo: &gix::Repository, tip: ObjectId) -> Option<u128> {
    let replacements: Vec<_> = repo.objects.store_ref().replacements().collect();
    let graph = format!("{:?} {replacements:?}", order::boundary(repo).ok()?);
    let facts = (graph, project_file::texts(repo, tip), clock::Clock::new().latest);
    Some(crate::cache::Key::new("circumstances").with(&facts).hash())
}

/// Reads the history up to `tip`. An item that has never been committed gets unknown values.
pub(crate) fn read(
    repo: &gix::Repository,
    tip: ObjectId,
    request: &Request,
    options: &Options,
) -> Result<History, Error> {
    let mut log = Log::open(repo, tip, options)?;
    let survey = Survey::take(repo, tip, &mut log, options)?;
    let rows = Rows::find(repo, &survey, &mut log, request, options)?;
    let mut tally = Tally::new(&survey, request.items.len(), options);
    let mut journal = Journal::new(&survey, &rows, request);
    let mut touches = Vec::new();
    survey.replay(&mut log, |commit| {
        rows.touched_by(commit, &mut touches);
        tally.add(commit, &touches);
        journal.add(commit, &touches);
    })?;
    let items = rows.in_order(tally.items());
    let authorship = columns::authorship(&items, &survey);
    Ok(History {
        columns: columns::columns(&items, &survey),
        commits: journal.finish(tally.people()),
        authorship,
        edges: tally.cochange_edges(),
        messages: items
            .iter()
            .map(|item| item.map(|it| it.subjects()).unwrap_or_default())
            .collect(),
        warnings: survey.warnings.clone(),
    })
}
