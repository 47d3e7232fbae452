//! The first pass over a log: the files, people and gaps of the whole history.

use gix::ObjectId;
use rustc_hash::{FxHashMap, FxHashSet};
use sylva_dataset::Person;

use super::clock::Clock;
use super::diff::Objects;
use super::identity::{People, Signatures};
use super::lineage::{FileId, Lineages};
use super::log::Log;
use super::record::{Action, Gap, Record, ShortId, short_id};
use super::{Error, Options, project_file};

/// A commit that changes more files than this is a sweep, whatever the size of the project.
const MAX_FOCUSED_FILES: usize = 50;
/// So is one that changes this many, if they are most of the project.
const MIN_SWEEP_FILES: usize = 8;

/// What only the end of a history can tell.
pub(super) struct Survey {
    /// The file and the blob behind each path of the last commit.
    pub files: FxHashMap<Vec<u8>, (FileId, ObjectId)>,
    /// The number of files there have ever been.
    pub file_count: usize,
    pub people: People,
    /// The time of the latest commit.
    pub latest: i64,
    /// Some commits' changes are unknown, so no count can be trusted.
    pub lacks_trees: bool,
    pub warnings: Vec<String>,
    persons: Vec<Person>,
    /// The time of the latest commit by a person.
    last_seen: i64,
    /// The commits that `.git-blame-ignore-revs` lists.
    ignored: FxHashSet<ShortId>,
    clock: Clock,
}

/// A record with its files and its author made out.
pub(super) struct Commit<'a> {
    pub record: &'a Record,
    /// Its place in the log.
    pub index: u32,
    /// The file of each of the record's changes.
    pub files: &'a [FileId],
    /// The people who wrote it, the author first.
    pub authors: Vec<u32>,
    /// A bot made it.
    pub is_chore: bool,
    /// `None` if its dates are absurd.
    pub time: Option<i64>,
    /// Its time, or that of the commit before.
    pub likely_time: i64,
    /// It changes so many files that it says little about any, or the project says to ignore it.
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
        let mut times: Vec<[Option<i64>; 2]> = Vec::new();
        log.for_each(|record| {
            lineages.apply(record);
            let time = clock.written(record);
            signatures.add(record, |place| {
                times.resize(times.len().max(place + 1), [None; 2]);
                let [first, last] = times[place];
                times[place] = [earlier(first, time), last.max(time)];
            });
            latest = latest.max(clock.committed(record).unwrap_or(0));
            gaps.extend(record.gap.filter(|gap| !gaps.contains(gap)));
        })?;

        let objects = Objects::new(repo);
        let tree = objects.header(tip)?.1.tree;
        let present = objects.compare(None, tree).unwrap_or_default().into_iter();
        let files = present.filter_map(|file| {
            let id = lineages.find(&file.path, file.new.map(|blob| short_id(&blob)))?;
            Some((file.path, (id, file.new?)))
        });
        let people = signatures.resolve(&project_file::mailmap(repo, tip), options.aliases);
        let mut persons: Vec<_> =
            (0..people.len() as u32).map(|one| Person::new(people.name(one))).collect();
        for (person, [first, last]) in people.by_signature().zip(times) {
            let Some(person) = person.map(|person| &mut persons[person as usize]) else { continue };
            person.first_commit = earlier(person.first_commit, first);
            person.last_commit = person.last_commit.max(last);
        }
        let (ignored, unread) = project_file::ignored_commits(repo, tip);
        Ok(Self {
            files: files.collect(),
            file_count: lineages.len(),
            people,
            latest,
            lacks_trees: gaps.contains(&Gap::Trees),
            warnings: gaps.into_iter().map(|gap| warning(gap).to_owned()).chain(unread).collect(),
            last_seen: persons.iter().filter_map(|person| person.last_commit).max().unwrap_or(0),
            persons,
            ignored,
            clock,
        })
    }

    pub fn person(&self, person: u32) -> &Person {
        &self.persons[person as usize]
    }

    pub fn is_active(&self, person: u32) -> bool {
        self.person(person).is_active_at(self.last_seen)
    }

    /// Visits the commits of the surveyed log, parents first.
    pub fn replay(&self, log: &mut Log, mut visit: impl FnMut(&Commit)) -> Result<(), Error> {
        let mut lineages = Lineages::default();
        let (mut likely_time, mut index) = (0, 0);
        log.for_each(|record| {
            let edited =
                record.changes.iter().filter(|change| change.action != Action::Add).count();
            let is_bulk = record.changes.len() > MAX_FOCUSED_FILES
                || edited >= MIN_SWEEP_FILES && edited * 2 > lineages.living()
                || self.ignored.contains(&record.id);
            let files = lineages.apply(record);
            let time = self.clock.written(record);
            likely_time = time.unwrap_or(likely_time);
            let (authors, is_chore) = (self.people.of(record), self.people.is_chore(record));
            let files = &files;
            visit(&Commit { record, index, files, authors, is_chore, time, likely_time, is_bulk });
            index += 1;
        })
    }
}

fn earlier(a: Option<i64>, b: Option<i64>) -> Option<i64> {
    a.into_iter().chain(b).min()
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
