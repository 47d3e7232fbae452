//! The question "what changed?", answered by topic.

use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::path::Path;
use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};
use serde::{Serialize, Serializer};
use sylva_dataset::{Change, Dataset};

use super::repository::{Past, Tree};
use super::stops::{self, Stop};
use crate::history::{self, Between};
use crate::pipeline::thread_pool;
use crate::source::Reader;
use crate::{Error, Monitor, Options, Result, Stage, Unit};

/// The lines of larger files are not compared.
const MOST_BYTES: u64 = 16 << 20;

/// What changed between two revisions.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Changes {
    /// The name of the former revision.
    pub from: String,
    /// The name of the latter revision.
    pub to: String,
    /// The commits that touched the analyzed folder, without merges.
    pub commits: usize,
    /// The topics with the most changed lines first, and the files without a topic last.
    pub topics: Vec<TopicChange>,
    /// The people with the most commits first. Bots are left out.
    pub authors: Vec<AuthorChange>,
    /// What the user should know.
    pub warnings: Vec<String>,
}

/// The changes to the files of one topic.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct TopicChange {
    /// The topic's number; `None` for files that have no words or were set aside.
    pub topic: Option<usize>,
    /// The topic's label, or `other files`.
    pub label: String,
    /// The lines added.
    pub added: u64,
    /// The lines removed.
    pub removed: u64,
    /// The files with the most changed lines first.
    pub files: Vec<FileChange>,
    /// The people with the most commits to these files first.
    pub authors: Vec<AuthorChange>,
}

/// The net change of one file.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct FileChange {
    /// Its latter path, or its former if it was deleted.
    pub path: String,
    /// Its former path, if it was renamed.
    pub renamed_from: Option<String>,
    /// What happened to it.
    #[serde(serialize_with = "by_name")]
    pub change: Change,
    /// The lines added: 0 for a binary file, `None` if it is missing or over 16 MiB.
    pub added: Option<u32>,
    /// The lines removed, likewise.
    pub removed: Option<u32>,
}

fn by_name<S: Serializer>(change: &Change, serializer: S) -> Result<S::Ok, S::Error> {
    serializer.serialize_str(change.name())
}

/// One person's part in a change.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct AuthorChange {
    /// The name, after the mailmap.
    pub author: String,
    /// The number of commits.
    pub commits: usize,
}

/// What changed from one revision to another (by default `HEAD`), by topic.
///
/// Revisions are written as for a [`Timeline`](crate::Timeline). If they have diverged, the
/// comparison starts where they parted, as that of a pull request does.
pub fn changes(
    source: impl AsRef<Path>,
    from: &str,
    to: Option<&str>,
    options: &Options,
    monitor: &Monitor,
) -> Result<Changes> {
    let past = Past::open(source.as_ref(), options, monitor)?;
    let (mut from, to) = (stops::resolve(&past.repository, Some(from))?, past.resolve_end(to)?);
    let local = past.repository.local();
    let fork = local.merge_base(from.commit, to.commit).ok().flatten().map(gix::Id::detach);
    let mut warnings = Vec::new();
    match fork {
        Some(fork) if fork == to.commit && fork != from.commit => {
            warnings.push(format!(
                "{} is newer than {}, so the changes are shown undone",
                from.name, to.name
            ));
        }
        Some(fork) => from.commit = fork,
        None => warnings.push(format!(
            "{} and {} have no common commit, so they are compared directly; if the clone is \
             shallow, `git fetch --unshallow` gets the missing commits and authors",
            from.name, to.name
        )),
    }
    let between = past.between(from.commit, to.commit)?;
    let files = changed_files(
        &past,
        [Tree::at(&past, from.commit)?, Tree::at(&past, to.commit)?],
        &between,
    )?;
    warnings.extend(uncounted_warning(&files));
    let maps = topic_maps(&past, &from, &to, &files, &mut warnings)?;
    let mut topics = by_topic(files, &maps);
    let (commits, authors) = credit(&past, &between, &mut topics);
    Ok(Changes { from: from.name, to: to.name, commits, topics, authors, warnings })
}

fn changed_files(
    past: &Past,
    [former, latter]: [Tree; 2],
    between: &Between,
) -> Result<Vec<FileChange>> {
    let renames = past.renames(between);
    let renames = renames
        .iter()
        .filter(|(old, new)| former.blob(old).is_some() && latter.blob(new).is_some());
    let sources: FxHashMap<&str, &str> =
        renames.map(|(old, new)| (new.as_str(), old.as_str())).collect();
    let moved: FxHashSet<&str> = sources.values().copied().collect();
    let file = |path: &str, change| FileChange {
        path: path.into(),
        renamed_from: sources
            .get(path)
            .filter(|_| change == Change::Renamed)
            .map(|&old| old.into()),
        change,
        added: None,
        removed: None,
    };
    let mut files = Vec::new();
    for entry in latter.0.entries.iter().filter(|entry| entry.blob().is_some()) {
        let path = entry.path.as_str();
        match former.blob(path).filter(|_| !moved.contains(path)) {
            _ if sources.contains_key(path) => files.push(file(path, Change::Renamed)),
            None => files.push(file(path, Change::Added)),
            Some(blob) if Some(blob) != entry.blob() => files.push(file(path, Change::Modified)),
            Some(_) => {}
        }
    }
    let paths = former
        .0
        .entries
        .iter()
        .filter(|entry| entry.blob().is_some())
        .map(|entry| entry.path.as_str());
    let gone = paths.filter(|path| {
        !moved.contains(path) && (latter.blob(path).is_none() || sources.contains_key(path))
    });
    files.extend(gone.map(|path| file(path, Change::Deleted)));

    let count = |[before, after]: &mut [Reader; 2], file: &FileChange| {
        let old_path = file.renamed_from.as_ref().unwrap_or(&file.path);
        let old = if file.change == Change::Added {
            &[]
        } else {
            before.read(former.0.entry(old_path)?, MOST_BYTES).ok()?
        };
        let new = if file.change == Change::Deleted {
            &[]
        } else {
            after.read(latter.0.entry(&file.path)?, MOST_BYTES).ok()?
        };
        Some(history::changed_lines(old, new))
    };
    let readers = || [former.0.reader(), latter.0.reader()];
    let lines = thread_pool(past.options)?
        .install(|| past.monitor.map_with(Stage::History, &files, readers, count))?;
    for (file, lines) in files.iter_mut().zip(lines) {
        (file.added, file.removed) = lines.unzip();
    }
    Ok(files)
}

fn uncounted_warning(files: &[FileChange]) -> Option<String> {
    let mut uncounted = files.iter().filter(|file| file.added.is_none());
    let first = &uncounted.next()?.path;
    let others = match uncounted.count() {
        0 => String::new(),
        more => format!(" and {more} more"),
    };
    Some(format!(
        "the changed lines of {first}{others} are unknown and not counted, because a blob is over \
         16 MiB or is missing, as in a partial clone"
    ))
}

/// The map of the latter revision and, if files were deleted, that of the former with its topics.
fn topic_maps(
    past: &Past,
    from: &Stop,
    to: &Stop,
    files: &[FileChange],
    warnings: &mut Vec<String>,
) -> Result<Vec<Arc<Dataset>>> {
    let mut options =
        past.options.clone().with_unit(Unit::File).with_metrics(false).with_history(false);
    let has_deleted = files.iter().any(|file| file.change == Change::Deleted);
    let mut maps = Vec::new();
    for stop in
        [(!files.is_empty()).then_some(to), has_deleted.then_some(from)].into_iter().flatten()
    {
        let analysis = match past.analyze(stop, &options) {
            Err(Error::NothingToMap { .. }) => continue,
            analysis => analysis?,
        };
        let map = Arc::new(analysis.dataset);
        if maps.is_empty() {
            warnings.extend(analysis.warnings);
        }
        if map.topics().is_some() {
            options = options.with_like(Arc::clone(&map));
            maps.push(map);
        }
    }
    Ok(maps)
}

fn by_topic(files: Vec<FileChange>, maps: &[Arc<Dataset>]) -> Vec<TopicChange> {
    let mut topic_of: FxHashMap<&str, Option<usize>> = FxHashMap::default();
    for map in maps.iter().rev() {
        topic_of.extend(
            map.items()
                .ids()
                .map(|item| (map.key(item), map.topics().and_then(|model| model.dominant(item)))),
        );
    }
    let mut groups: BTreeMap<Option<usize>, Vec<FileChange>> = BTreeMap::new();
    for file in files {
        groups.entry(topic_of.get(file.path.as_str()).copied().flatten()).or_default().push(file);
    }
    let summary = |(topic, mut files): (Option<usize>, Vec<FileChange>)| {
        let lines = |file: &FileChange| {
            (file.added.map_or(0, u64::from), file.removed.map_or(0, u64::from))
        };
        files.sort_by_key(|file| Reverse(lines(file).0 + lines(file).1));
        let (added, removed) =
            files.iter().map(lines).fold((0, 0), |sum, lines| (sum.0 + lines.0, sum.1 + lines.1));
        let label = topic
            .and_then(|topic| Some(maps.first()?.topics()?.topics().get(topic)?.label.clone()));
        TopicChange {
            topic,
            label: label.unwrap_or_else(|| "other files".into()),
            added,
            removed,
            files,
            authors: Vec::new(),
        }
    };
    let mut topics: Vec<TopicChange> = groups.into_iter().map(summary).collect();
    topics.sort_by_key(|topic| (topic.topic.is_none(), Reverse(topic.added + topic.removed)));
    topics
}

/// Fills in each topic's authors, and returns the number of commits and their authors overall.
fn credit(
    past: &Past,
    between: &Between,
    topics: &mut [TopicChange],
) -> (usize, Vec<AuthorChange>) {
    let places = topics
        .iter()
        .enumerate()
        .flat_map(|(index, topic)| topic.files.iter().map(move |file| (file.path.clone(), index)));
    let places: FxHashMap<String, usize> = places.collect();
    let mut by_topic = vec![BTreeMap::new(); topics.len()];
    let (mut commits, mut overall) = (0, BTreeMap::new());
    for commit in &between.commits {
        let keys: Vec<String> =
            commit.paths.iter().filter_map(|path| past.repository.key(path)).collect();
        commits += usize::from(!keys.is_empty());
        let Some(author) = commit.author.as_deref().filter(|_| !keys.is_empty()) else { continue };
        *overall.entry(author).or_default() += 1;
        let touched: FxHashSet<usize> =
            keys.iter().filter_map(|key| places.get(key).copied()).collect();
        touched.into_iter().for_each(|topic| *by_topic[topic].entry(author).or_default() += 1);
    }
    for (topic, counts) in topics.iter_mut().zip(by_topic) {
        topic.authors = ranked(counts);
    }
    (commits, ranked(overall))
}

fn ranked(counts: BTreeMap<&str, usize>) -> Vec<AuthorChange> {
    let mut authors: Vec<_> = counts
        .into_iter()
        .map(|(author, commits)| AuthorChange { author: author.into(), commits })
        .collect();
    authors.sort_by_key(|author| Reverse(author.commits));
    authors
}
