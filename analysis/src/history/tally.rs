//! The second pass over a log: adds up the work on each wanted item.

use std::collections::{BTreeMap, BTreeSet, VecDeque};
use std::rc::Rc;

use sylva_dataset::Edge;

use super::Options;
use super::clock::DAY;
use super::cochange::Cochange;
use super::record::Gap;
use super::rows::Touch;
use super::survey::{Commit, Survey};

/// Work of this age counts half as much as today's, and older work falls off as the inverse square.
const HALF_WEIGHT_DAYS: f64 = 180.0;
/// Stands for the size of a change whose blobs are missing.
const USUAL_LINES: u64 = 10;
const MAX_SUBJECTS: usize = 100;
/// The credit for a file that came with many others, relative to one in a commit of its own.
const IMPORT_CREDIT: f64 = 0.5;
/// The same for a file that was only moved, reformatted, or touched by a sweep.
const SWEEP_CREDIT: f64 = 0.002;
/// A co-author's part of a commit, where its author has 1. Many have only suggested a line.
const COAUTHOR_PART: f64 = 0.5;

/// One person's work on one item.
#[derive(Default)]
pub(super) struct Work {
    pub commits: u32,
    pub credit: f64,
    pub recent: f64,
    pub last_changed: Option<i64>,
}

#[derive(Default)]
pub(super) struct ItemHistory {
    pub commits: u32,
    pub recent_commits: u32,
    pub activity: f64,
    pub fix_activity: f64,
    pub churn: u64,
    pub lacks_blobs: bool,
    /// It is older than a shallow clone's first commit.
    pub lacks_origin: bool,
    pub first_changed: Option<i64>,
    pub last_changed: Option<i64>,
    pub work: BTreeMap<u32, Work>,
    subjects: VecDeque<Rc<str>>,
}

impl ItemHistory {
    pub fn credit(&self) -> f64 {
        self.work.values().map(|work| work.credit).sum()
    }

    /// The person with the most credit, and their share of it.
    pub fn main_author(&self) -> Option<(u32, f64)> {
        let (&person, work) =
            self.work.iter().rev().max_by(|a, b| a.1.credit.total_cmp(&b.1.credit))?;
        Some((person, work.credit / self.credit()))
    }

    /// The subjects of its latest commits, one a line.
    pub fn subjects(&self) -> String {
        self.subjects.iter().cloned().collect::<Vec<_>>().join("\n")
    }
}

pub(super) struct Tally {
    items: Vec<ItemHistory>,
    cochange: Cochange,
    now: i64,
    recent_since: i64,
}

impl Tally {
    pub fn new(survey: &Survey, items: usize, options: &Options) -> Self {
        let now = options.as_of.unwrap_or(survey.latest);
        Self {
            items: (0..items).map(|_| ItemHistory::default()).collect(),
            cochange: Cochange::new(items),
            now,
            recent_since: now.saturating_sub(i64::from(options.recent_days) * DAY),
        }
    }

    pub fn add(&mut self, commit: &Commit, touches: &[Touch]) {
        if touches.is_empty() {
            return;
        }
        let age_days = self.now.saturating_sub(commit.likely_time).max(0) as f64 / DAY as f64;
        let freshness = (1.0 + (2_f64.sqrt() - 1.0) * age_days / HALF_WEIGHT_DAYS).powi(-2);
        let all_parts = 1.0 + COAUTHOR_PART * commit.authors.len().saturating_sub(1) as f64;
        let subject: Rc<str> = commit.record.subject.as_str().into();
        let is_fix = is_fix(&subject);
        let mut changed_together = Vec::new();
        for touch in touches {
            let item = &mut self.items[touch.row as usize];
            if commit.record.gap == Some(Gap::Parents) {
                item.lacks_origin = true;
                continue;
            }
            item.commits += 1;
            item.churn += touch.edit.map_or(0, |edit| edit.lines());
            item.lacks_blobs |= touch.edit.is_none();
            item.first_changed = item.first_changed.into_iter().chain(commit.time).min();
            item.last_changed = item.last_changed.max(commit.time);
            if commit.is_chore {
                continue;
            }

            let credit = credit(touch, commit);
            item.activity += credit * freshness;
            item.fix_activity += if is_fix { credit * freshness } else { 0.0 };
            for (place, &author) in commit.authors.iter().enumerate() {
                let own = credit * if place == 0 { 1.0 } else { COAUTHOR_PART } / all_parts;
                let work = item.work.entry(author).or_default();
                work.commits += 1;
                work.credit += own;
                work.recent += own * freshness;
                work.last_changed = work.last_changed.max(commit.time);
            }

            if touch.is_incidental(commit) {
                continue;
            }
            item.recent_commits += u32::from(commit.likely_time > self.recent_since);
            if !commit.is_bulk {
                changed_together.push(touch.row);
                if item.subjects.len() == MAX_SUBJECTS {
                    item.subjects.pop_front();
                }
                item.subjects.push_back(subject.clone());
            }
        }
        self.cochange.add(changed_together);
    }

    pub fn items(&self) -> &[ItemHistory] {
        &self.items
    }

    /// Everyone who worked on any item.
    pub fn people(&self) -> BTreeSet<u32> {
        self.items.iter().flat_map(|item| item.work.keys().copied()).collect()
    }

    pub fn cochange_edges(&self) -> Vec<Edge> {
        self.cochange.edges()
    }
}

/// What a change shows of its author's knowledge: about 1 for a line, 4 for fifty, 7 for a thousand.
fn credit(touch: &Touch, commit: &Commit) -> f64 {
    if touch.is_incidental(commit) {
        return SWEEP_CREDIT;
    }
    let lines = touch.edit.map_or(USUAL_LINES, |edit| edit.lines()) as f64;
    (2.0 + lines).ln() * if commit.is_bulk { IMPORT_CREDIT } else { 1.0 }
}

/// Whether a subject speaks of mending the code, and not its spelling or its style.
fn is_fix(subject: &str) -> bool {
    const FIXES: [&str; 9] =
        ["fix", "fixes", "fixed", "fixing", "bug", "bugfix", "hotfix", "crash", "regression"];
    const CHORES: [&str; 14] = [
        "typo",
        "typos",
        "spelling",
        "lint",
        "linting",
        "formatting",
        "style",
        "doc",
        "docs",
        "comment",
        "comments",
        "warning",
        "warnings",
        "clippy",
    ];
    let has = |list: &[&str]| {
        let mut words = subject.split(|letter: char| !letter.is_alphabetic());
        words.any(|word| list.iter().any(|listed| word.eq_ignore_ascii_case(listed)))
    };
    has(&FIXES) && !has(&CHORES)
}
