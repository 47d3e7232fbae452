//! The second pass over a log: adds up the work on each wanted file.

use std::collections::{BTreeMap, VecDeque};
use std::rc::Rc;

use rustc_hash::FxHashMap;
use sylva_dataset::{Authorship, Column, Contribution, schema};

use super::clock::DAY;
use super::cochange::Cochange;
use super::record::{Action, Change, Gap};
use super::survey::{Commit, Survey};
use super::{History, Options};

/// Work of this age counts half as much as today's, and older work falls off as the inverse square.
const HALF_WEIGHT_DAYS: f64 = 180.0;
/// Stands for the size of a change whose blobs are missing.
const USUAL_LINES: u64 = 10;
const MAX_SUBJECTS: usize = 100;
/// The credit for a file that came with many others, relative to one in a commit of its own.
const IMPORT_CREDIT: f64 = 0.5;
/// The same for a file that was only moved, reformatted, or touched by a sweep.
const SWEEP_CREDIT: f64 = 0.002;

/// One person's work on one file.
#[derive(Default)]
struct Work {
    commits: u32,
    credit: f64,
    recent: f64,
    last_changed: Option<i64>,
}

#[derive(Default)]
struct File {
    commits: u32,
    recent_commits: u32,
    churn: u64,
    lacks_blobs: bool,
    /// It is older than a shallow clone's first commit.
    lacks_origin: bool,
    first_changed: Option<i64>,
    last_changed: Option<i64>,
    work: BTreeMap<u32, Work>,
    subjects: VecDeque<Rc<str>>,
}

impl File {
    fn credit(&self) -> f64 {
        self.work.values().map(|work| work.credit).sum()
    }

    /// The person with the most credit, and their share of it.
    fn main_author(&self) -> Option<(u32, f64)> {
        let (&person, work) =
            self.work.iter().rev().max_by(|a, b| a.1.credit.total_cmp(&b.1.credit))?;
        Some((person, work.credit / self.credit()))
    }
}

pub(super) struct Tally<'a> {
    survey: &'a Survey,
    /// The first row that asks for each file of the history.
    row_of_file: Vec<Option<u32>>,
    /// The row that holds each row's values: itself, unless two paths are one file.
    sources: Vec<Option<u32>>,
    files: Vec<File>,
    cochange: Cochange,
    now: i64,
    recent_since: i64,
}

impl<'a> Tally<'a> {
    pub fn new(survey: &'a Survey, paths: &[&[u8]], options: &Options) -> Self {
        let mut row_of_file = vec![None; survey.file_count];
        let sources = (0..).zip(paths).map(|(row, &path)| {
            let file = *survey.files.get(path).filter(|_| !survey.lacks_trees)?;
            Some(*row_of_file[file as usize].get_or_insert(row))
        });
        let sources = sources.collect();
        let now = options.as_of.unwrap_or(survey.latest);
        Self {
            survey,
            row_of_file,
            sources,
            files: paths.iter().map(|_| File::default()).collect(),
            cochange: Cochange::new(paths.len()),
            now,
            recent_since: now.saturating_sub(i64::from(options.recent_days) * DAY),
        }
    }

    pub fn add(&mut self, commit: &Commit) {
        let age_days = self.now.saturating_sub(commit.likely_time).max(0) as f64 / DAY as f64;
        let freshness = (1.0 + (2_f64.sqrt() - 1.0) * age_days / HALF_WEIGHT_DAYS).powi(-2);
        let subject: Rc<str> = commit.record.subject.as_str().into();
        let mut changed_together = Vec::new();
        for (change, &id) in commit.record.changes.iter().zip(commit.files) {
            let Some(row) = self.row_of_file[id as usize] else { continue };
            let file = &mut self.files[row as usize];
            if commit.record.gap == Some(Gap::Parents) {
                file.lacks_origin = true;
                continue;
            }
            file.commits += 1;
            file.churn += change.edit.map_or(0, |edit| edit.lines());
            file.lacks_blobs |= change.edit.is_none();
            file.first_changed = file.first_changed.into_iter().chain(commit.time).min();
            file.last_changed = file.last_changed.max(commit.time);

            let Some(author) = commit.author else { continue };
            let credit = credit(change, commit.is_bulk);
            let work = file.work.entry(author).or_default();
            work.commits += 1;
            work.credit += credit;
            work.recent += credit * freshness;
            work.last_changed = work.last_changed.max(commit.time);

            if is_incidental(change, commit.is_bulk) {
                continue;
            }
            file.recent_commits += u32::from(commit.likely_time > self.recent_since);
            if !commit.is_bulk {
                changed_together.push(row);
                if file.subjects.len() == MAX_SUBJECTS {
                    file.subjects.pop_front();
                }
                file.subjects.push_back(subject.clone());
            }
        }
        self.cochange.add(changed_together);
    }

    pub fn finish(self) -> History {
        let rows: Vec<Option<&File>> = (self.sources.iter())
            .map(|&row| Some(&self.files[row? as usize]).filter(|file| file.commits > 0))
            .collect();
        let subjects = |file: &File| file.subjects.iter().cloned().collect::<Vec<_>>().join("\n");
        History {
            columns: columns(&rows, self.survey),
            authorship: authorship(&rows, self.survey),
            edges: self.cochange.edges(),
            messages: rows.iter().map(|file| file.map(subjects).unwrap_or_default()).collect(),
            warnings: self.survey.warnings.clone(),
        }
    }
}

/// Whether the change says nothing of what the file does or who knows it.
fn is_incidental(change: &Change, is_bulk: bool) -> bool {
    change.action != Action::Add && (is_bulk || change.edit.is_some_and(|edit| edit.cosmetic))
}

/// What a change shows of its author's knowledge: about 1 for a line, 4 for fifty, 7 for a thousand.
fn credit(change: &Change, is_bulk: bool) -> f64 {
    if is_incidental(change, is_bulk) {
        return SWEEP_CREDIT;
    }
    let lines = change.edit.map_or(USUAL_LINES, |edit| edit.lines()) as f64;
    (2.0 + lines).ln() * if is_bulk { IMPORT_CREDIT } else { 1.0 }
}

fn columns(rows: &[Option<&File>], survey: &Survey) -> Vec<Column> {
    let numbers = |name: &str, value: &dyn Fn(&File) -> Option<f64>| {
        Column::from_numbers(name, rows.iter().map(|&file| value(file?)))
    };
    let dates = |name: &str, value: &dyn Fn(&File) -> Option<i64>| {
        Column::from_dates(name, rows.iter().map(|&file| value(file?)))
    };
    let rounded = |value: f64| (value * 1e4).round() / 1e4;
    let main_authors = rows.iter().map(|&file| Some(survey.people.name(file?.main_author()?.0)));
    vec![
        numbers(schema::COMMITS, &|file| Some(file.commits.into())),
        numbers(schema::RECENT_COMMITS, &|file| Some(file.recent_commits.into())),
        numbers(schema::ACTIVITY, &|file| {
            Some(rounded(file.work.values().fold(0.0, |sum, work| sum + work.recent)))
        }),
        numbers(schema::CHURN, &|file| (!file.lacks_blobs).then_some(file.churn as f64)),
        numbers(schema::AUTHORS, &|file| Some(file.work.len() as f64)),
        Column::from_texts(schema::MAIN_AUTHOR, main_authors),
        numbers(schema::MAIN_AUTHOR_SHARE, &|file| Some(rounded(file.main_author()?.1))),
        dates(schema::FIRST_CHANGED, &|file| file.first_changed.filter(|_| !file.lacks_origin)),
        dates(schema::LAST_CHANGED, &|file| file.last_changed),
    ]
}

/// Lists only the people who worked on these files, each file's by falling share.
fn authorship(rows: &[Option<&File>], survey: &Survey) -> Authorship {
    let mut names = Vec::new();
    let mut places = FxHashMap::default();
    let mut contributions = |file: &File| {
        let total = file.credit();
        let mut list = Vec::with_capacity(file.work.len());
        for (&person, work) in &file.work {
            let author = *places.entry(person).or_insert_with(|| {
                names.push(survey.people.name(person).to_owned());
                names.len() as u32 - 1
            });
            let mut contribution = Contribution::new(author, work.commits);
            contribution.share = (work.credit / total) as f32;
            contribution.recent = work.recent as f32;
            contribution.last_changed = work.last_changed;
            list.push(contribution);
        }
        list.sort_by(|a, b| b.share.total_cmp(&a.share));
        list
    };
    let lists = rows.iter().map(|file| file.map(&mut contributions).unwrap_or_default()).collect();
    Authorship::new(names, lists).expect("every author was listed as it came up")
}
