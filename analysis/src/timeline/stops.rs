//! From tags, hashes, dates and steps to commits.

use gix::ObjectId;
use jiff::Timestamp;
use jiff::civil::{Date, DateTime, Time};
use jiff::tz::Offset;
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
    let head = || {
        let location = repository.location.display();
        repository.commit.ok_or_else(|| Error::Invalid(format!("{location} has no commit yet")))
    };
    let timed =
        |commit| Ok::<_, Error>((commit, commit_time(repository, &repository.local(), commit)?));
    let Some(revision) = revision else { return Ok(Stop::by_day(timed(head()?)?)) };
    let is_hash = |commit: ObjectId| commit.to_string().starts_with(revision);
    let date = match (repository.resolve(revision), parse_date(revision)) {
        (Err(_), Some(date)) => date,
        // A year such as 2019 can also be the start of a hash, which nobody means by it.
        (Ok(commit), Some(date)) if is_hash(commit) => date,
        (found, _) => {
            let commit = found?;
            let name = revision.get(..8).filter(|_| is_hash(commit)).unwrap_or(revision);
            return Ok(Stop::new(name.into(), timed(commit)?));
        }
    };
    let line = main_line(repository, head()?)?;
    match line.iter().rfind(|&&(_, time)| time <= date) {
        Some(&(commit, _)) => {
            Ok(Stop { name: revision.into(), commit, time: date, is_dated: true })
        }
        None => Err(Error::Invalid(format!(
            "{} has no commit by {revision}: its history starts on {}",
            repository.location.display(),
            format_time(line[0].1, "%Y-%m-%d"),
        ))),
    }
}

/// The stops from `from`, or else the start of history, to `to`, oldest first.
pub(super) fn plan(
    repository: &Repository,
    from: Option<Stop>,
    to: Stop,
    steps: &Steps,
) -> Result<Vec<Stop>> {
    let mut line = main_line(repository, to.commit)?;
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

/// The chain of first parents up to `tip`, oldest first, with times that never fall.
fn main_line(repository: &Repository, tip: ObjectId) -> Result<Vec<(ObjectId, i64)>> {
    let local = repository.local();
    let mut commits = ancestors(repository, local.rev_walk([tip]).first_parent_only())?;
    commits.reverse();
    let times: Vec<i64> =
        commits.iter().map(|&id| commit_time(repository, &local, id)).collect::<Result<_>>()?;
    Ok(commits.into_iter().zip(steady(&times)).collect())
}

/// The median of three drops a lone date of 1970 or of the far future, and changes no sound one.
fn steady(times: &[i64]) -> impl Iterator<Item = i64> {
    (0..times.len()).scan(i64::MIN, |latest, index| {
        let mut around =
            [times[index.saturating_sub(1)], times[index], times[(index + 1).min(times.len() - 1)]];
        around.sort_unstable();
        *latest = around[1].max(*latest);
        Some(*latest)
    })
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
            stops.push(Stop::new(name, (commit.id, commit_time(repository, &local, commit.id)?)));
        }
    }
    stops.retain(|stop| stop.time <= to.time && from.is_none_or(|from| stop.time >= from.time));
    let reachable: FxHashSet<ObjectId> =
        ancestors(repository, local.rev_walk([to.commit]))?.into_iter().collect();
    if 2 * stops.iter().filter(|stop| reachable.contains(&stop.commit)).count() > stops.len() {
        stops.retain(|stop| reachable.contains(&stop.commit));
    }
    stops.sort_by(|a, b| (a.time, a.name.len(), &a.name).cmp(&(b.time, b.name.len(), &b.name)));
    let mut seen = FxHashSet::default();
    stops.retain(|stop| seen.insert(stop.commit));
    Ok(stops)
}

fn ancestors(
    repository: &Repository,
    walk: gix::revision::walk::Platform,
) -> Result<Vec<ObjectId>> {
    let walk = walk.all().map_err(|cause| Error::git(&repository.location, cause))?;
    walk.map(|info| Ok(info.map_err(|cause| Error::git(&repository.location, cause))?.id)).collect()
}

fn commit_time(repository: &Repository, local: &gix::Repository, id: ObjectId) -> Result<i64> {
    let commit = local.find_commit(id).map_err(|cause| Error::git(&repository.location, cause))?;
    Ok(commit.time().map_or(0, |time| time.seconds))
}

/// The last second of a year, month or day in UTC, or a time of day with or without an offset.
fn parse_date(text: &str) -> Option<i64> {
    let day = match text.len() {
        4 => format!("{text}-12-31").parse::<Date>().ok(),
        7 => format!("{text}-01").parse::<Date>().ok().map(Date::last_of_month),
        10 => text.parse().ok(),
        _ => None,
    };
    let local = day
        .map(|day| day.to_datetime(Time::MAX))
        .or_else(|| text.parse::<DateTime>().ok().filter(|_| text.contains(':')));
    let exact = text.parse::<Timestamp>().ok();
    exact.or_else(|| Offset::UTC.to_timestamp(local?).ok()).map(Timestamp::as_second)
}

fn format_time(seconds: i64, format: &str) -> String {
    Timestamp::from_second(seconds).unwrap_or(Timestamp::UNIX_EPOCH).strftime(format).to_string()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_date_means_its_last_second() {
        for text in
            ["2020", "2020-12", "2020-12-31", "2020-12-31 23:59:59", "2021-01-01T00:59:59+01:00"]
        {
            assert_eq!(parse_date(text), Some(1_609_459_199), "{text}");
        }
        assert_eq!(["main", "2020-13", "20201231", "v1.0"].map(parse_date), [None; 4]);
    }

    #[test]
    fn a_lone_wild_date_moves_no_other_commit() {
        let steadied: Vec<i64> = steady(&[10, 20, 0, 30, 40, 9999, 50, 60, 70]).collect();
        assert_eq!(steadied, [10, 10, 20, 30, 40, 50, 60, 60, 70]);
    }
}
