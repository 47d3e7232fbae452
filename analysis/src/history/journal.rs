//! The short form of each commit that a map keeps.

use std::collections::{BTreeSet, VecDeque};

use rustc_hash::{FxHashMap, FxHashSet};
use sylva_dataset::{CommitLog, Edit, EditTarget, ItemId};

use super::Request;
use super::growth::{Growth, Size};
use super::lineage::FileId;
use super::record::{Action, Gap};
use super::rows::{Rows, Touch};
use super::stand_in::StandIns;
use super::survey::{Commit, Survey};

/// Only the latest commits are kept, so that memory does not follow the length of a history.
const MAX_COMMITS: usize = 100_000;
/// A file with this rough measure of complexity has half its own scale, and half that of all files.
const USUAL_SCALE_WEIGHT: f32 = 3.0;

/// An edit of a file, or of a row if the items are parts of files.
struct Entry {
    subject: u32,
    is_routine: bool,
    churn: u32,
    effect: Size,
}

struct Page {
    commit: sylva_dataset::Commit,
    entries: Vec<Entry>,
}

pub(super) struct Journal<'a> {
    survey: &'a Survey,
    rows: &'a Rows,
    request: &'a Request<'a>,
    is_present: Vec<bool>,
    growth: Vec<Growth>,
    /// The last path of each deleted file.
    deleted: FxHashMap<FileId, Vec<u8>>,
    /// The deleted files that someone worked on. The others were brought in from elsewhere.
    worked_on: FxHashSet<FileId>,
    /// The paths that the wanted files have had.
    paths: Vec<(Vec<u8>, u32)>,
    pages: VecDeque<Page>,
    is_complete: bool,
}

impl<'a> Journal<'a> {
    pub fn new(survey: &'a Survey, rows: &'a Rows, request: &'a Request<'a>) -> Self {
        let mut is_present = vec![false; survey.file_count];
        survey.files.values().for_each(|&(file, _)| is_present[file as usize] = true);
        Self {
            survey,
            rows,
            request,
            is_present,
            growth: vec![Growth::default(); survey.file_count],
            deleted: FxHashMap::default(),
            worked_on: FxHashSet::default(),
            paths: Vec::new(),
            pages: VecDeque::new(),
            is_complete: !survey.lacks_trees,
        }
    }

    pub fn add(&mut self, commit: &Commit, touches: &[Touch]) {
        if commit.record.gap == Some(Gap::Parents) {
            self.is_complete = false;
            return;
        }
        let entries: Vec<Entry> = match self.rows {
            Rows::Files { .. } => self.file_entries(commit),
            Rows::Spans(_) => touches.iter().map(|touch| span_entry(commit, touch)).collect(),
        };
        if entries.is_empty() {
            return;
        }
        if self.pages.len() == MAX_COMMITS {
            self.pages.pop_front();
            self.is_complete = false;
        }
        let mut kept = sylva_dataset::Commit::default();
        kept.time = commit.likely_time;
        kept.authors.clone_from(&commit.authors);
        self.pages.push_back(Page { commit: kept, entries });
    }

    fn file_entries(&mut self, commit: &Commit) -> Vec<Entry> {
        let mut entries = Vec::new();
        for (change, &file) in commit.record.changes.iter().zip(commit.files) {
            let row = self.rows.of_file(file);
            if row.is_none() && self.is_present[file as usize] {
                continue;
            }
            let is_new = change.action == Action::Add;
            let has_new_path = is_new || matches!(change.action, Action::Rename { .. });
            let touch = Touch { row: 0, edit: change.edit, is_new };
            let is_routine = is_routine(commit, &touch);
            match row {
                Some(row) if has_new_path => self.paths.push((change.path.clone(), row)),
                Some(_) => {}
                None => {
                    if has_new_path || !self.deleted.contains_key(&file) {
                        self.deleted.insert(file, change.path.clone());
                    }
                    self.worked_on
                        .extend((!is_routine && change.action != Action::Delete).then_some(file));
                }
            }
            let churn = change.edit.map_or(0, |edit| edit.added.saturating_add(edit.removed));
            let effect = self.growth[file as usize].apply(change);
            entries.push(Entry { subject: file, is_routine, churn, effect });
        }
        entries
    }

    /// The log, whose people include `workers`.
    pub fn finish(mut self, mut workers: BTreeSet<u32>) -> CommitLog {
        let targets = match self.rows {
            Rows::Files { .. } => self.file_targets(),
            Rows::Spans(_) => (0..self.request.items.len() as u32)
                .map(|row| Some(Target::own(row, 0.0)))
                .collect(),
        };
        self.settle(&targets);
        let commits = self.pages.into_iter().filter_map(|Page { mut commit, entries }| {
            commit.edits = entries
                .iter()
                .filter_map(|entry| Some(targets[entry.subject as usize]?.edit(entry)))
                .collect();
            (!commit.edits.is_empty()).then_some(commit)
        });
        let mut commits: Vec<_> = commits.collect();
        workers.extend(commits.iter().flat_map(|commit| &commit.authors));
        let workers: Vec<u32> = workers.into_iter().collect();
        for author in commits.iter_mut().flat_map(|commit| &mut commit.authors) {
            *author = workers.partition_point(|worker| worker < author) as u32;
        }
        let people = workers.iter().map(|&worker| self.survey.person(worker).clone()).collect();
        CommitLog::new(people, commits, self.is_complete).expect("every author was listed")
    }

    /// Each file's rough measure of complexity is scaled by what it amounts to today, in that file and
    /// in all of them.
    fn file_targets(&self) -> Vec<Option<Target>> {
        let Request { items, paths, role_of, .. } = self.request;
        let files = || 0..self.survey.file_count as FileId;
        let measures = |file: FileId| {
            let growth = &self.growth[file as usize];
            let complexity = items[self.rows.of_file(file)? as usize].complexity? as f32;
            (growth.has_origin && growth.size.paths > 0.0)
                .then_some((complexity, growth.size.paths))
        };
        let (true_sum, rough_sum) = files()
            .filter_map(measures)
            .fold((0.01, 0.01), |sum, one| (sum.0 + one.0, sum.1 + one.1));
        let scale = |file, row: u32| {
            let (own, rough) = measures(file).unwrap_or_default();
            let scale =
                (own + USUAL_SCALE_WEIGHT * true_sum / rough_sum) / (rough + USUAL_SCALE_WEIGHT);
            items[row as usize].complexity.map_or(0.0, |_| scale)
        };

        let mut stand_ins = StandIns::default();
        let today = (0..).zip(*items).map(|(row, item)| (&paths[item.file], row));
        for (path, row) in today.chain(self.paths.iter().map(|(path, row)| (path, *row))) {
            if let Some(role) = items[row as usize].role {
                stand_ins.add(path, role, row);
            }
        }
        let target = |file: FileId| {
            if let Some(row) = self.rows.of_file(file) {
                return Some(Target::own(row, scale(file, row)));
            }
            let path = self.deleted.get(&file).filter(|_| self.worked_on.contains(&file))?;
            let (row, kind) = stand_ins.find(path, role_of(path)?)?;
            Some(Target { row, kind, scale: scale(file, row) })
        };
        files().map(target).collect()
    }

    /// Gives each file's last entry what merges did to it afterwards and what the estimate has missed,
    /// so that it ends at its true size.
    fn settle(&mut self, targets: &[Option<Target>]) {
        if !matches!(self.rows, Rows::Files { .. }) {
            return;
        }
        let mut is_settled = vec![false; targets.len()];
        for entry in self.pages.iter_mut().rev().flat_map(|page| &mut page.entries) {
            let file = entry.subject as usize;
            let Some(target) = targets[file] else { continue };
            let growth = &self.growth[file];
            if std::mem::replace(&mut is_settled[file], true) || !growth.has_origin {
                continue;
            }
            let item = Some(&self.request.items[target.row as usize])
                .filter(|_| target.kind == EditTarget::Item);
            let complexity = item.and_then(|item| item.complexity).unwrap_or(0.0) as f32;
            entry.effect.lines += item.map_or(0, |item| item.lines as i32) - growth.size.lines;
            if target.scale > 0.0 {
                entry.effect.paths += complexity / target.scale - growth.size.paths;
            }
        }
    }
}

/// Where the entries of a file go.
#[derive(Clone, Copy)]
struct Target {
    row: u32,
    kind: EditTarget,
    /// The true complexity for one of the rough measure.
    scale: f32,
}

impl Target {
    fn own(row: u32, scale: f32) -> Self {
        Self { row, kind: EditTarget::Item, scale }
    }

    fn edit(self, entry: &Entry) -> Edit {
        let mut edit = Edit::new(ItemId::new(self.row as usize));
        (edit.target, edit.is_routine, edit.churn) = (self.kind, entry.is_routine, entry.churn);
        (edit.growth, edit.complexity) = (entry.effect.lines, entry.effect.paths * self.scale);
        edit
    }
}

fn span_entry(commit: &Commit, touch: &Touch) -> Entry {
    let edit = touch.edit.unwrap_or_default();
    Entry {
        subject: touch.row,
        is_routine: is_routine(commit, touch),
        churn: edit.added + edit.removed,
        effect: Size { lines: edit.added as i32 - edit.removed as i32, paths: 0.0 },
    }
}

fn is_routine(commit: &Commit, touch: &Touch) -> bool {
    commit.is_chore || commit.is_bulk || touch.is_incidental(commit)
}
