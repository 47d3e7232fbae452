//! From tags, hashes, dates and steps to commits.

use gix::ObjectId;
use jiff::Timestamp;
use rustc_hash::FxHashSet;

use super::Steps;
use crate::source::Repository;
use crate::{Error, Result};

/// A commit that a timeline visits.
#[derive(Clone, Debug)]
pub(super) struct Stop {
    pub name: String,
    pub commit: ObjectId,
    /// The date that was asked for, or else the commit's time.
    pub time: i64,
    /// Whether `time` was asked for.
    pub is_dated: bool,
}

impl Stop {
    fn new(name: String, (commit, time): (ObjectId, i64)) -> Self {
        Self { name, commit, time, is_dated: false }
    }

    fn by_day(commit: (ObjectId, i64)) -> Self {
        Self::new(format_time(commit.1, "%Y-%m-%d"), commit)
    }
}

/// The commit that a tag, branch, hash or date names; for `None`, the repository's own.
pub(super) fn resolve(repository: &Repository, revision: Option<&str>) -> Result<Stop> {
    let timed =
        |commit| Ok::<_, Error>((commit, repository.commit_time(&repository.local(), commit)?));
    let Some(revision) = revision else {
        let none =
            || Error::Invalid(format!("{} has no commit yet", repository.location.display()));
        return Ok(Stop::by_day(timed(repository.commit.ok_or_else(none)?)?));
    };
    match repository.resolve_dated(revision)? {
        (commit, Some(time)) => Ok(Stop { name: revision.into(), commit, time, is_dated: true }),
        (commit, None) => {
            let name = revision.get(..8).filter(|_| commit.to_string().starts_with(revision));
            Ok(Stop::new(name.unwrap_or(revision).into(), timed(commit)?))
        }
    }
}

/// The stops from `from`, or else the start of history, to `to`, oldest first.
pub(super) fn plan(
    repository: &Repository,
    from: Option<Stop>,
    to: Stop,
    steps: &Steps,
) -> Result<Vec<Stop>> {
    let mut line = repository.main_line(to.commit)?;
    if let Some(from) = &from {
        let on_line = line.iter().position(|&(commit, _)| commit == from.commit);
        line.drain(
            ..on_line.unwrap_or_else(|| line.partition_point(|&(_, time)| time < from.time)),
        );
    }
    let last_of_each = |format: &str| {
        let named: Vec<Stop> =
            line.iter().map(|&commit| Stop::new(format_time(commit.1, format), commit)).collect();
        named
            .chunk_by(|a, b| a.name == b.name)
            .filter_map(|period| period.last().cloned())
            .collect()
    };
    let mut stops: Vec<Stop> = match steps {
        Steps::Ends => {
            line.iter().take(usize::from(from.is_none())).copied().map(Stop::by_day).collect()
        }
        Steps::Months => last_of_each("%Y-%m"),
        Steps::Years => last_of_each("%Y"),
        Steps::Count(count) => spread(&line, count.saturating_add(1)).map(Stop::by_day).collect(),
        Steps::Tags(glob) => tags(repository, glob, from.as_ref(), &to)?,
    };
    if let (Steps::Tags(glob), []) = (steps, &*stops) {
        return Err(Error::Invalid(format!(
            "{} has no tag like {glob:?} in that span; use a series of months, or a number of steps",
            repository.location.display(),
        )));
    }
    if let Some(from) = from {
        stops.retain(|stop| stop.commit != from.commit && stop.commit != to.commit);
        stops.insert(0, from);
    } else if stops.len() > 1 {
        // A tag or a month names the end better than its day does.
        let end = stops.pop_if(|stop| stop.commit == to.commit).filter(|_| !to.is_dated);
        stops.push(end.unwrap_or(to));
        return Ok(stops);
    }
    stops.push(to);
    Ok(stops)
}

/// At most `count` evenly spaced entries, with the first and the last.
pub(super) fn spread<T: Clone>(all: &[T], count: usize) -> impl Iterator<Item = T> {
    let count = count.max(2).min(all.len());
    (0..count).map(move |index| all[index * (all.len() - 1) / (count - 1).max(1)].clone())
}

/// Tags in the history of `to`. Where releases are tagged only on side branches, those serve.
pub(super) fn tags(
    repository: &Repository,
    glob: &str,
    from: Option<&Stop>,
    to: &Stop,
) -> Result<Vec<Stop>> {
    let matcher = globset::Glob::new(glob)
        .map_err(|cause| Error::Invalid(cause.to_string()))?
        .compile_matcher();
    let local = repository.local();
    let references = local.references().map_err(|cause| Error::git(&repository.location, cause))?;
    let mut stops = Vec::new();
    for mut tag in
        references.tags().map_err(|cause| Error::git(&repository.location, cause))?.flatten()
    {
        let name = tag.name().shorten().to_string();
        if let (true, Ok(commit)) = (matcher.is_match(&name), tag.peel_to_commit()) {
            stops.push(Stop::new(name, (commit.id, repository.commit_time(&local, commit.id)?)));
        }
    }
    stops.retain(|stop| stop.time <= to.time && from.is_none_or(|from| stop.time >= from.time));
    let reachable: FxHashSet<ObjectId> =
        repository.walk(local.rev_walk([to.commit]))?.into_iter().collect();
    if 2 * stops.iter().filter(|stop| reachable.contains(&stop.commit)).count() > stops.len() {
        stops.retain(|stop| reachable.contains(&stop.commit));
    }
    stops.sort_by(|a, b| (a.time, a.name.len(), &a.name).cmp(&(b.time, b.name.len(), &b.name)));
    let mut seen = FxHashSet::default();
    stops.retain(|stop| seen.insert(stop.commit));
    Ok(stops)
}

fn format_time(seconds: i64, format: &str) -> String {
    Timestamp::from_second(seconds).unwrap_or(Timestamp::UNIX_EPOCH).strftime(format).to_string()
}
