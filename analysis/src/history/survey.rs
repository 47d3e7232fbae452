//! The first pass over a log: the files, people and gaps of the whole history.

use gix::ObjectId;
use rustc_hash::FxHashMap;

use super::clock::Clock;
use super::diff::Objects;
use super::identity::{self, People, Signatures};
use super::lineage::{FileId, Lineages};
use super::log::Log;
use super::record::{Action, Gap, Record, short_id};
use super::{Error, Options};

/// A commit that changes more files than this is a sweep, whatever the size of the project.
const MAX_FOCUSED_FILES: usize = 50;
/// So is one that changes this many, if they are most of the project.
const MIN_SWEEP_FILES: usize = 8;

/// What only the end of a history can tell.
pub(super) struct Survey {
    /// The file behind each path of the last commit.
    pub files: FxHashMap<Vec<u8>, FileId>,
    /// The number of files there have ever been.
    pub file_count: usize,
    pub people: People,
    /// The time of the latest commit.
    pub latest: i64,
    /// Some commits' changes are unknown, so no count can be trusted.
    pub lacks_trees: bool,
    pub warnings: Vec<String>,
    clock: Clock,
}

/// A record with its files and its author made out.
pub(super) struct Commit<'a> {
    pub record: &'a Record,
    /// The file of each of the record's changes.
    pub files: &'a [FileId],
    /// `None` for a bot.
    pub author: Option<u32>,
    /// `None` if its dates are absurd.
    pub time: Option<i64>,
    /// Its time, or that of the commit before.
    pub likely_time: i64,
    /// It changes so many files that it says little about any.
    pub is_bulk: bool,
}

impl Survey {
    pub fn take(
        repo: &gix::Repository,
        tip: ObjectId,
        log: &mut Log,
        options: &Options,
    ) -> Result<Self, Error> {
        let clock = Clock::new();
        let (mut lineages, mut signatures) = (Lineages::default(), Signatures::default());
        let mut gaps: Vec<Gap> = Vec::new();
        let mut latest = 0;
        log.for_each(|record| {
            lineages.apply(record);
            signatures.add(&record.author);
            latest = latest.max(clock.committed(record).unwrap_or(0));
            gaps.extend(record.gap.filter(|gap| !gaps.contains(gap)));
        })?;

        let mut objects = Objects::new(repo);
        let tree = objects.header(tip)?.1.tree;
        let present = objects.compare(None, tree).unwrap_or_default().into_iter();
        let files = present.filter_map(|file| {
            let id = lineages.find(&file.path, file.new.map(|blob| short_id(&blob)))?;
            Some((file.path, id))
        });
        Ok(Self {
            files: files.collect(),
            file_count: lineages.len(),
            people: signatures.resolve(&identity::mailmap(repo, tip), options.aliases),
            latest,
            lacks_trees: gaps.contains(&Gap::Trees),
            warnings: gaps.into_iter().map(|gap| warning(gap).to_owned()).collect(),
            clock,
        })
    }

    /// Visits the commits of the surveyed log, parents first.
    pub fn replay(&self, log: &mut Log, mut visit: impl FnMut(&Commit)) -> Result<(), Error> {
        let mut lineages = Lineages::default();
        let mut likely_time = 0;
        log.for_each(|record| {
            let edited =
                record.changes.iter().filter(|change| change.action != Action::Add).count();
            let is_bulk = record.changes.len() > MAX_FOCUSED_FILES
                || edited >= MIN_SWEEP_FILES && edited * 2 > lineages.living();
            let files = lineages.apply(record);
            let time = self.clock.written(record);
            likely_time = time.unwrap_or(likely_time);
            let author = self.people.find(&record.author);
            visit(&Commit { record, files: &files, author, time, likely_time, is_bulk });
        })
    }
}

fn warning(gap: Gap) -> &'static str {
    match gap {
        Gap::Parents => {
            "this clone is shallow, so commits and authors count only the history it holds and are \
             unknown for the other files; `git fetch --unshallow` gets the rest"
        }
        Gap::Trees => {
            "this partial clone lacks the trees of past commits, so every file's history is unknown; \
             clone without --filter to get them"
        }
        Gap::Blobs => {
            "this partial clone has blobs missing, so churn is unknown for the files concerned and \
             some renames are not followed; clone without --filter to get them"
        }
        Gap::Renames => {
            "a commit adds and deletes too many files to compare them all, so the history of files \
             that it both renamed and edited starts there"
        }
    }
}
