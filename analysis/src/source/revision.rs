//! From a revision as people and git spell it to a commit.

use gix::ObjectId;
use jiff::Timestamp;
use jiff::civil::{Date, DateTime, Time};
use jiff::tz::Offset;

use super::Repository;
use crate::{Error, Result};

const DEEPEN: &str = "this clone is shallow, so get older commits with `git fetch --deepen=100` or \
                      `git fetch --unshallow`";

/// The two ends of `A..B`, `A...B` or `X^!`.
#[derive(Debug, PartialEq, Eq)]
pub(crate) struct RevisionRange {
    pub from: String,
    pub to: String,
    /// It starts where the two parted.
    pub starts_at_fork: bool,
}

impl RevisionRange {
    /// `None` for a single revision.
    pub fn parse(text: &str) -> Option<Self> {
        if let Some(commit) = text.strip_suffix("^!").or_else(|| text.strip_suffix("^-")) {
            return Some(Self {
                from: format!("{commit}^"),
                to: commit.into(),
                starts_at_fork: false,
            });
        }
        let (from, to) = text.split_once("..")?;
        let end = |text: &str| if text.is_empty() { "HEAD".into() } else { text.to_owned() };
        let after_three = to.strip_prefix('.');
        Some(Self {
            from: end(from),
            to: end(after_three.unwrap_or(to)),
            starts_at_fork: after_three.is_some(),
        })
    }
}

impl Repository {
    /// The commit that a branch, tag, hash, date or expression such as `HEAD~3` names.
    pub fn resolve(&self, revision: &str) -> Result<ObjectId> {
        Ok(self.resolve_dated(revision)?.0)
    }

    /// Like [`resolve`](Self::resolve), and the time in seconds since 1970 if the revision is a date.
    pub fn resolve_dated(&self, revision: &str) -> Result<(ObjectId, Option<i64>)> {
        let location = self.location.display();
        if let Some(range) = RevisionRange::parse(revision) {
            let cause = format!(
                "{revision} is a range, but one commit is needed here, such as {}",
                range.to
            );
            return Err(Error::Invalid(cause));
        }
        let is_shallow = || self.local().is_shallow().unwrap_or(false);
        let date = match (self.named(revision)?, parse_date(revision)) {
            // A year such as 2019 can also be the start of a hash, which nobody means by it.
            (Some(commit), Some(date)) if commit.to_string().starts_with(revision) => date,
            (Some(commit), _) => return Ok((commit, None)),
            (None, Some(date)) => date,
            (None, None) => {
                let way_out =
                    if is_shallow() { DEEPEN } else { "give a branch, a tag, a hash or a date" };
                return Err(Error::UnknownRevision {
                    path: self.location.clone(),
                    revision: revision.into(),
                    way_out,
                });
            }
        };
        let head =
            self.head()?.ok_or_else(|| Error::Invalid(format!("{location} has no commit yet")))?;
        let line = self.main_line(head)?;
        let found = line.iter().rfind(|&&(_, time)| time <= date);
        found.map(|&(commit, _)| (commit, Some(date))).ok_or_else(|| {
            let start = sylva_dataset::Value::Date(line[0].1);
            let way_out = if is_shallow() { format!("; {DEEPEN}") } else { String::new() };
            Error::Invalid(format!(
                "{location} has no commit by {revision}: its history starts on {start}{way_out}"
            ))
        })
    }

    /// The last commit that both have in their history.
    pub fn fork(&self, a: ObjectId, b: ObjectId) -> Option<ObjectId> {
        self.local().merge_base(a, b).ok().flatten().map(gix::Id::detach)
    }

    /// The chain of first parents up to `tip`, oldest first, with times that never fall.
    pub fn main_line(&self, tip: ObjectId) -> Result<Vec<(ObjectId, i64)>> {
        let local = self.local();
        let mut commits = self.walk(local.rev_walk([tip]).first_parent_only())?;
        commits.reverse();
        let times: Vec<i64> =
            commits.iter().map(|&id| self.commit_time(&local, id)).collect::<Result<_>>()?;
        Ok(commits.into_iter().zip(steady(&times)).collect())
    }

    /// The commits that a walk visits.
    pub fn walk(&self, walk: gix::revision::walk::Platform) -> Result<Vec<ObjectId>> {
        let walk = walk.all().map_err(|cause| Error::git(&self.location, cause))?;
        walk.map(|info| Ok(info.map_err(|cause| Error::git(&self.location, cause))?.id)).collect()
    }

    pub fn commit_time(&self, local: &gix::Repository, id: ObjectId) -> Result<i64> {
        let commit = local.find_commit(id).map_err(|cause| Error::git(&self.location, cause))?;
        Ok(commit.time().map_or(0, |time| time.seconds))
    }

    fn named(&self, revision: &str) -> Result<Option<ObjectId>> {
        let (local, revision) = (self.local(), self.with_upstream(revision)?);
        let object = local.rev_parse_single(revision.as_str()).ok().and_then(|id| id.object().ok());
        Ok(object.and_then(|object| Some(object.peel_to_commit().ok()?.id)))
    }

    /// Spells out `@{u}`, which gix cannot, since it is told to trust no section of the configuration.
    fn with_upstream(&self, revision: &str) -> Result<String> {
        let mark = revision
            .split_once("@{")
            .and_then(|(branch, rest)| Some((branch, rest.split_once('}')?)));
        let is_upstream = |name: &str| ["u", "upstream", "push"].contains(&&*name.to_lowercase());
        let Some((branch, (_, rest))) = mark.filter(|(_, (name, _))| is_upstream(name)) else {
            return Ok(revision.into());
        };
        let local = self.local();
        let upstream = || {
            let current = || Some(local.head_name().ok()??.shorten().to_string());
            let branch =
                if ["", "@", "HEAD"].contains(&branch) { current()? } else { branch.into() };
            let config = local.config_snapshot();
            let setting =
                |key| Some(config.string(format!("branch.{branch}.{key}").as_str())?.to_string());
            Some(match (setting("remote")?, setting("merge")?) {
                (remote, merge) if remote == "." => merge,
                (remote, merge) => {
                    format!("refs/remotes/{remote}/{}", merge.strip_prefix("refs/heads/")?)
                }
            })
        };
        upstream().map(|name| name + rest).ok_or_else(|| Error::UnknownRevision {
            path: self.location.clone(),
            revision: revision.into(),
            way_out: "the branch has no upstream; set one with `git branch --set-upstream-to`",
        })
    }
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

/// The last second of a year, month or day in UTC, a time of day with or without an offset, or a
/// time such as `2 weeks ago`.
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
    let absolute =
        exact.or_else(|| Offset::UTC.to_timestamp(local?).ok()).map(Timestamp::as_second);
    absolute.or_else(|| {
        // git reads almost any text as some date, which would hide a misspelled branch.
        let words = Some(text).filter(|text| text.ends_with("ago") || *text == "yesterday")?;
        let now = Timestamp::now().to_zoned_datetime(jiff::tz::TimeZone::UTC);
        Some(gix::date::parse(&words.replace('.', " "), Some(now)).ok()?.seconds)
    })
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
        assert_eq!(["main", "2020-13", "20201231", "v1.0", "chicago"].map(parse_date), [None; 5]);
        let days_back =
            (Timestamp::now().as_second() - parse_date("2.weeks.ago").unwrap() + 60) / 86_400;
        assert_eq!(days_back, 14);
    }

    #[test]
    fn a_lone_wild_date_moves_no_other_commit() {
        let steadied: Vec<i64> = steady(&[10, 20, 0, 30, 40, 9999, 50, 60, 70]).collect();
        assert_eq!(steadied, [10, 10, 20, 30, 40, 50, 60, 60, 70]);
    }
}
