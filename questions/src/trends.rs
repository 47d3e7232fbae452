//! Size, complexity, churn and people, month by month.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use jiff::Timestamp;
use jiff::tz::Offset;
use rustc_hash::FxHashSet;
use serde::Serialize;
use sylva_dataset::{Commit, Edit, EditTarget, schema};

use crate::{Error, Index, Result, roles};

/// What happened before the latest hundred years counts for the first of their months.
const MAX_MONTHS: i64 = 1200;
const REMOVED: &str = "removed code";

/// How the product's source has grown and changed.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Trends {
    /// All of it.
    pub whole: Trend,
    /// Each part, the largest first. The files of folders that are gone belong to none of today's
    /// parts, and come last as `removed code`.
    pub parts: Vec<Trend>,
    /// Whether the months reach back to the first commit.
    pub is_complete: bool,
}

/// The course of some code.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Trend {
    /// The name of the part; `None` for all the code. On a map without parts, a top folder.
    pub part: Option<String>,
    /// Every month from the first commit of the whole to its last. There is at least one.
    pub months: Vec<Month>,
}

/// Some code in one month of UTC.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Month {
    /// As in `2024-03`.
    pub month: String,
    /// Its lines at the end of the month, with comments and blank lines.
    pub lines: u64,
    /// Its cyclomatic complexity then: measured for the last month, and estimated for the others.
    /// `None` if no grammar measures it.
    pub complexity: Option<u64>,
    /// The lines added and removed, without sweeps and bots.
    pub churn: u64,
    /// The commits that changed it.
    pub commits: u32,
    /// The people who wrote them.
    pub people: usize,
}

impl Trends {
    /// The same for only the latest months, and at least one.
    #[must_use]
    pub fn latest(mut self, months: usize) -> Self {
        for trend in self.parts.iter_mut().chain([&mut self.whole]) {
            trend.months.drain(..trend.months.len().saturating_sub(months.max(1)));
        }
        self.parts
            .retain(|part| part.months.iter().any(|month| month.lines > 0 || month.commits > 0));
        self
    }
}

impl Index<'_> {
    /// Size, complexity, churn and people by month and part. Files count for the part that they are
    /// in today, and deleted files for that of the files that lay beside them.
    ///
    /// Fails if the dataset keeps no commits, or if its items are not files.
    pub fn trends(&self) -> Result<Trends> {
        let dataset = self.dataset();
        self.authorship()?;
        if dataset.unit() != "file" {
            return Err(Error::NotFiles(dataset.unit().into()));
        }
        let log = dataset.commit_log().ok_or(Error::NoCommits)?;
        let (product, is_filtered) = (self.present_product(), self.is_filtered());
        let is_wanted = |edit: &&Edit| product.contains(edit.item);
        let commits: Vec<&Commit> = log
            .commits()
            .iter()
            .filter(|commit| commit.edits.iter().any(|edit| is_wanted(&edit)))
            .collect();
        let last = month_of(log.commits().last().ok_or(Error::NoHistory)?.time);
        let first = commits
            .first()
            .map_or(last, |commit| month_of(commit.time))
            .clamp(last - MAX_MONTHS, last);
        let blank = Course::new((last - first + 1) as usize);

        let (mut whole, mut parts) = (blank.clone(), BTreeMap::<Option<&str>, Course>::new());
        let [lines, complexity] =
            [schema::LINES, schema::COMPLEXITY].map(|name| dataset.items().column(name));
        let mut part_of = vec![None; dataset.len()];
        for item in product.iter() {
            part_of[item.index()] = Some(roles::part(dataset, item));
            let [lines, complexity] = [lines, complexity].map(|column| column?.number(item));
            for course in
                [&mut whole, parts.entry(part_of[item.index()]).or_insert_with(|| blank.clone())]
            {
                course.lines += lines.unwrap_or(0.0);
                course.complexity =
                    course.complexity.into_iter().chain(complexity).reduce(|a, b| a + b);
            }
        }
        for (number, commit) in commits.iter().enumerate() {
            let month = (month_of(commit.time).clamp(first, last) - first) as usize;
            for edit in commit.edits.iter().filter(is_wanted) {
                let part = part_of[edit.item.index()]
                    .filter(|_| edit.target != EditTarget::DeletedElsewhere);
                // A filter asks for files of today, to which these have no tie.
                if part.is_none() && is_filtered {
                    continue;
                }
                for course in [&mut whole, parts.entry(part).or_insert_with(|| blank.clone())] {
                    course.months[month].add(number, commit, edit);
                }
            }
        }

        let removed = parts
            .remove(&None)
            .map(|course| Course { complexity: whole.complexity.map(|_| 0.0), ..course });
        let mut parts: Vec<_> =
            parts.into_iter().map(|(part, course)| course.finish(part, first)).collect();
        parts.sort_by_key(|part| Reverse(part.months.last().map(|month| month.lines)));
        parts.extend(removed.map(|course| course.finish(Some(REMOVED), first)));
        Ok(Trends { whole: whole.finish(None, first), parts, is_complete: log.is_complete() })
    }
}

/// Today's size of some code, and what each month did to it.
#[derive(Clone)]
struct Course {
    lines: f64,
    complexity: Option<f64>,
    months: Vec<Tally>,
}

#[derive(Clone, Default)]
struct Tally {
    growth: f64,
    complexity: f64,
    churn: u64,
    commits: u32,
    last_commit: Option<usize>,
    people: FxHashSet<u32>,
}

impl Tally {
    fn add(&mut self, number: usize, commit: &Commit, edit: &Edit) {
        self.growth += f64::from(edit.growth);
        self.complexity += f64::from(edit.complexity);
        self.churn += if edit.is_routine { 0 } else { edit.churn.into() };
        if self.last_commit.replace(number) != Some(number) {
            self.commits += 1;
            self.people.extend(&commit.authors);
        }
    }
}

impl Course {
    fn new(months: usize) -> Self {
        Self { lines: 0.0, complexity: None, months: vec![Tally::default(); months] }
    }

    /// Goes back from today, which is known exactly even where the start of history is not.
    fn finish(mut self, part: Option<&str>, first: i64) -> Trend {
        let mut months = Vec::with_capacity(self.months.len());
        for (index, tally) in self.months.iter().enumerate().rev() {
            let number = first + index as i64;
            months.push(Month {
                month: format!("{:04}-{:02}", number.div_euclid(12), number.rem_euclid(12) + 1),
                lines: self.lines as u64,
                complexity: self
                    .complexity
                    .map(|sum| if self.lines > 0.0 { sum.round() as u64 } else { 0 }),
                churn: tally.churn,
                commits: tally.commits,
                people: tally.people.len(),
            });
            self.lines -= tally.growth;
            self.complexity = self.complexity.map(|sum| sum - tally.complexity);
        }
        months.reverse();
        Trend { part: part.map(Into::into), months }
    }
}

/// The months since the start of the year 0.
fn month_of(seconds: i64) -> i64 {
    let time = Offset::UTC.to_datetime(Timestamp::from_second(seconds).unwrap_or_default());
    i64::from(time.year()) * 12 + i64::from(time.month()) - 1
}
