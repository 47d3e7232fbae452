//! Given one source file of a commit, are its other files, and its tests, among the first five?

use std::cmp::Reverse;

use anyhow::{Context, Result};
use serde_json::{Value, json};
use sylva_dataset::{CommitLog, Dataset, ItemId, Role};
use sylva_questions::{Index, Patch, Relation};

use super::{Commit, mean};

const TOP: usize = 5;
/// The baseline passes over larger commits, as tools that count co-changes do.
const MAX_COUNTED_FILES: usize = 30;

#[derive(Default)]
pub struct Hits {
    files: Scores,
    tests: Scores,
}

/// The questions that were asked, and the hits of Sylva and of the baseline.
#[derive(Default)]
struct Scores([usize; 3]);

impl Scores {
    fn add(&mut self, wanted: &[ItemId], [ours, baseline]: [Vec<ItemId>; 2]) {
        if !wanted.is_empty() {
            let is_hit = |ranked: Vec<ItemId>| {
                usize::from(ranked.iter().take(TOP).any(|item| wanted.contains(item)))
            };
            self.merge(&Self([1, is_hit(ours), is_hit(baseline)]));
        }
    }

    fn merge(&mut self, other: &Self) {
        self.0.iter_mut().zip(other.0).for_each(|(own, more)| *own += more);
    }

    fn report(&self, baseline: &str) -> Value {
        let [asked, ours, theirs] = self.0;
        json!({ "asked": asked, "top5": mean(ours as f64, asked), baseline: mean(theirs as f64, asked) })
    }
}

impl Hits {
    /// Asks about each source file of each commit in turn. Files that the map lacks cannot be named.
    pub fn score(&mut self, dataset: &Dataset, commits: &[&Commit]) -> Result<()> {
        let (index, log) =
            (Index::new(dataset), dataset.commit_log().context("the map has no history")?);
        let has_role = |item, role| dataset.role(item) == Some(role);
        let tests: Vec<ItemId> =
            dataset.items().ids().filter(|&item| has_role(item, Role::Test)).collect();
        for commit in commits {
            let is_changed =
                |&item: &ItemId| commit.paths.iter().any(|path| path == dataset.key(item));
            let changed: Vec<ItemId> = dataset.items().ids().filter(is_changed).collect();
            for &given in
                changed.iter().filter(|&&item| changed.len() > 1 && has_role(item, Role::Source))
            {
                let impact = index.impact(&Patch::from_paths([dataset.key(given)]))?;
                let mut wanted: Vec<ItemId> =
                    changed.iter().copied().filter(|&item| item != given).collect();
                let ours = impact.affected.iter().map(|one| one.item).collect();
                self.files.add(&wanted, [ours, most_shared(log, given, dataset.len())]);
                wanted.retain(|&item| has_role(item, Role::Test));
                let ours = impact.of(Relation::Test).map(|one| one.item).collect();
                self.tests.add(&wanted, [ours, namesakes(dataset, given, &tests)]);
            }
        }
        Ok(())
    }

    pub fn add(&mut self, other: &Self) {
        self.files.merge(&other.files);
        self.tests.merge(&other.tests);
    }

    pub fn report(&self) -> Value {
        json!({ "files": self.files.report("cochange_top5"), "tests": self.tests.report("name_top5") })
    }
}

/// The files that share the most commits with one. It uses the map's history, and so gains from
/// followed renames and from leaving out sweeps.
fn most_shared(log: &CommitLog, given: ItemId, len: usize) -> Vec<ItemId> {
    let mut shared = vec![0; len];
    for commit in log.commits().iter().filter(|commit| commit.edits.len() <= MAX_COUNTED_FILES) {
        let items = || commit.edits.iter().filter(|edit| edit.is_work()).map(|edit| edit.item);
        if items().any(|item| item == given) {
            items().filter(|&item| item != given).for_each(|item| shared[item.index()] += 1);
        }
    }
    let mut ranked: Vec<ItemId> =
        (0..len).filter(|&row| shared[row] > 0).map(ItemId::new).collect();
    ranked.sort_by_key(|item| Reverse(shared[item.index()]));
    ranked
}

/// The tests whose names hold a file's, the shortest first.
fn namesakes(dataset: &Dataset, given: ItemId, tests: &[ItemId]) -> Vec<ItemId> {
    let name = |item| dataset.key(item).rsplit('/').next().unwrap_or_default().to_lowercase();
    let letters = |text: &str| text.replace(|letter: char| !letter.is_alphanumeric(), "");
    let stem = letters(name(given).split('.').next().unwrap_or_default());
    let mut found: Vec<ItemId> =
        tests.iter().copied().filter(|&test| letters(&name(test)).contains(&stem)).collect();
    found.sort_by_key(|&test| name(test).len());
    found
}
