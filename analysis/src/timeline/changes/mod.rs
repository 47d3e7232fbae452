//! The question "what changed?", answered by part and by topic.

mod answer;
mod commits;

use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::path::Path;
use std::sync::Arc;

pub use answer::{AuthorChange, Changes, FileChange, PartChange, TopicChange};
use commits::Commits;
use rustc_hash::FxHashMap;
use sylva_dataset::{Change, Dataset, Filter, schema};

use super::repository::Past;
use super::stops::Stop;
use crate::pipeline::thread_pool;
use crate::tree::{ChangedFile, Tree};
use crate::{Error, Monitor, Options, Result, Stage, Unit, analyze, history};

/// The group of the files that are not on the map.
const OTHER_FILES: &str = "other files";

/// What changed from one revision to another, by part and by topic. Without `to`, the latter is the
/// work tree with its uncommitted changes, as in `git diff FROM`.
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
    compare(&Past::open(source.as_ref(), options, monitor)?, from, to, None)
}

/// Like [`changes`], for only the files that match a filter: in the latter revision, or in the
/// former if they were deleted.
pub fn changes_matching(
    source: impl AsRef<Path>,
    from: &str,
    to: Option<&str>,
    filter: &Filter,
    options: &Options,
    monitor: &Monitor,
) -> Result<Changes> {
    compare(&Past::open(source.as_ref(), options, monitor)?, from, to, Some(filter))
}

fn compare(past: &Past, from: &str, to: Option<&str>, filter: Option<&Filter>) -> Result<Changes> {
    let (mut from, end) = past.resolve_span(from, to)?;
    let mut to = end.clone().map_or_else(|| past.resolve_end(None), Ok)?;
    let mut warnings = Vec::from_iter(start_at_fork(past, &mut from, &to));
    let (former, mut latter) = (past.tree(from.commit)?, past.tree(to.commit)?);
    if end.is_none() {
        let work = Tree::of_work(past.source, past.monitor)?;
        if !work.blobs().eq(latter.blobs()) {
            (latter, to.name) = (work, "work tree".into());
        }
    }
    let between = past.between(from.commit, to.commit)?;
    let changed = former.changes_to(&latter, &past.renames(&between));
    let mut files = count_lines(past, [&former, &latter], changed)?;

    let maps = maps(past, &from, end.as_ref(), &files, &mut warnings)?;
    let places = places(&maps, filter)?;
    files.retain(|file| filter.is_none() || places.contains_key(file.path.as_str()));
    warnings.extend(uncounted_warning(&files));
    let place = |file: &FileChange| places.get(file.path.as_str()).copied().unwrap_or_default();
    files.iter_mut().for_each(|file| file.part = place(file).part.map(Into::into));
    files.sort_by_key(|file| Reverse(lines(std::slice::from_ref(file)).iter().sum::<u64>()));

    let commits = Commits::new(&past.repository, &between, filter.map(|_| &files[..]));
    let topic = |(key, files): (Option<(usize, &str)>, Vec<FileChange>)| {
        let ([added, removed], (authors, subjects)) = (lines(&files), commits.about(&files));
        let (topic, label) = (key.map(|key| key.0), key.map_or(OTHER_FILES, |key| key.1).into());
        TopicChange { topic, label, added, removed, files, authors, subjects }
    };
    let part = |(name, files): (Option<&str>, Vec<FileChange>)| {
        let ([added, removed], (authors, subjects)) = (lines(&files), commits.about(&files));
        PartChange {
            part: name.unwrap_or(OTHER_FILES).into(),
            added,
            removed,
            files,
            authors,
            subjects,
        }
    };
    Ok(Changes {
        from: from.name,
        to: to.name,
        commits: commits.len(),
        topics: group(&files, |file| place(file).topic).into_iter().map(topic).collect(),
        parts: group(&files, |file| place(file).part).into_iter().map(part).collect(),
        authors: commits.authors(),
        warnings,
    })
}

/// Moves `from` back to where the two parted, or says why it stays.
fn start_at_fork(past: &Past, from: &mut Stop, to: &Stop) -> Option<String> {
    match past.repository.fork(from.commit, to.commit) {
        Some(fork) if fork == to.commit && fork != from.commit => Some(format!(
            "{} is newer than {}, so the changes are shown undone",
            from.name, to.name
        )),
        Some(fork) => {
            from.commit = fork;
            None
        }
        None => Some(format!(
            "{} and {} have no common commit, so they are compared directly; if the clone is \
             shallow, `git fetch --unshallow` gets the missing commits and authors",
            from.name, to.name
        )),
    }
}

fn count_lines(
    past: &Past,
    [former, latter]: [&Tree; 2],
    files: Vec<ChangedFile>,
) -> Result<Vec<FileChange>> {
    let count = |reader: &mut _, file: &ChangedFile| {
        let mut read = |tree: &Tree, path: &str, absent_if| {
            if file.change == absent_if { Some(Vec::new()) } else { tree.read(reader, path) }
        };
        let old = read(former, file.renamed_from.as_ref().unwrap_or(&file.path), Change::Added)?;
        Some(history::changed_lines(&old, &read(latter, &file.path, Change::Deleted)?))
    };
    let lines = thread_pool(past.options)?
        .install(|| past.monitor.map_with(Stage::History, &files, || latter.reader(), count))?;
    let describe =
        |(ChangedFile { path, renamed_from, change }, lines): (_, Option<(u32, u32)>)| {
            let (added, removed) = lines.unzip();
            FileChange { path, renamed_from, change, added, removed, part: None }
        };
    Ok(files.into_iter().zip(lines).map(describe).collect())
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

/// The map of the latter state and, if files were deleted, that of the former with its topics and
/// parts. The first is made as any other command makes it, so that its names are the same.
fn maps(
    past: &Past,
    from: &Stop,
    to: Option<&Stop>,
    files: &[FileChange],
    warnings: &mut Vec<String>,
) -> Result<Vec<Arc<Dataset>>> {
    let mut options = past.options.clone().with_unit(Unit::File);
    let has_deleted = files.iter().any(|file| file.change == Change::Deleted);
    let mut maps = Vec::new();
    for stop in
        [(!files.is_empty()).then_some(to), has_deleted.then_some(Some(from))].into_iter().flatten()
    {
        let analysis = match stop {
            Some(stop) => past.analyze(stop, &options),
            None => analyze(&[past.source], &options, past.monitor),
        };
        let analysis = match analysis {
            Err(Error::NothingToMap { .. }) => continue,
            analysis => analysis?,
        };
        let map = Arc::new(analysis.dataset);
        if maps.is_empty() {
            warnings.extend(analysis.warnings);
        }
        if map.topics().is_some() {
            options = Options { is_past: true, ..options.with_like(Arc::clone(&map)) };
        }
        maps.push(map);
    }
    Ok(maps)
}

/// Where a file is on the map.
#[derive(Clone, Copy, Default)]
struct Place<'a> {
    topic: Option<(usize, &'a str)>,
    part: Option<&'a str>,
}

/// The place of each file that the filter lets through. The first map to have a file decides.
fn places<'a>(
    maps: &'a [Arc<Dataset>],
    filter: Option<&Filter>,
) -> Result<FxHashMap<&'a str, Place<'a>>> {
    let named = maps.iter().find_map(|map| map.topics());
    let mut places = FxHashMap::default();
    for map in maps.iter().rev() {
        let chosen = filter.map(|filter| filter.select(map.items())).transpose();
        let chosen = chosen.map_err(|cause| Error::Invalid(cause.to_string()))?;
        let parts = map.items().column(schema::PART);
        for item in map.items().ids() {
            let topic = map.topics().and_then(|model| model.dominant(item));
            let topic =
                topic.and_then(|topic| Some((topic, named?.topics().get(topic)?.label.as_str())));
            if chosen.as_ref().is_none_or(|chosen| chosen.contains(item)) {
                places.insert(
                    map.key(item),
                    Place { topic, part: parts.and_then(|parts| parts.text(item)) },
                );
            } else {
                places.remove(map.key(item));
            }
        }
    }
    Ok(places)
}

/// The groups with the most changed lines first, and the files without a key last.
fn group<K: Ord>(
    files: &[FileChange],
    key: impl Fn(&FileChange) -> Option<K>,
) -> Vec<(Option<K>, Vec<FileChange>)> {
    let mut groups: BTreeMap<Option<K>, Vec<FileChange>> = BTreeMap::new();
    files.iter().for_each(|file| groups.entry(key(file)).or_default().push(file.clone()));
    let mut groups: Vec<_> = groups.into_iter().collect();
    groups.sort_by_cached_key(|(key, files)| {
        (key.is_none(), Reverse(lines(files).iter().sum::<u64>()))
    });
    groups
}

/// The lines added, and those removed.
fn lines(files: &[FileChange]) -> [u64; 2] {
    let sum = |of: fn(&FileChange) -> Option<u32>| files.iter().filter_map(of).map(u64::from).sum();
    [sum(|file| file.added), sum(|file| file.removed)]
}
