//! Given a commit's files, is its author among the first three people suggested?

use std::cmp::Reverse;
use std::collections::BTreeMap;

use anyhow::{Context, Result};
use serde_json::{Value, json};
use sylva_analysis::{Proposal, reviewers};
use sylva_dataset::{Authorship, Dataset, ItemId};

use super::{Commit, mean};

const TOP: usize = 3;

/// Counts of hits. The baseline by file uses the map's history too, so it gains from merged
/// identities and followed renames. A first-time author is a miss for all.
#[derive(Default)]
pub struct Hits {
    changes: usize,
    sylva: usize,
    same_files: usize,
    overall: usize,
}

impl Hits {
    pub fn score(
        &mut self,
        dataset: &Dataset,
        busiest: &[String],
        commits: &[&Commit],
    ) -> Result<()> {
        let people = dataset.authorship().context("the map has no history")?;
        for commit in commits {
            let items: Vec<_> = dataset
                .items()
                .ids()
                .filter(|&item| commit.paths.iter().any(|path| path == dataset.key(item)))
                .collect();
            if items.is_empty() {
                continue;
            }
            let is_author = |name: &str| fold(name) == fold(&commit.author);
            let proposal = Proposal::from_paths(items.iter().map(|&item| dataset.key(item)));
            let suggested = reviewers(dataset, &proposal, TOP)?;
            self.changes += 1;
            self.sylva += usize::from(suggested.iter().any(|person| is_author(&person.author)));
            self.same_files += usize::from(most_commits(people, &items).into_iter().any(is_author));
            self.overall += usize::from(busiest.iter().take(TOP).any(|name| is_author(name)));
        }
        Ok(())
    }

    pub fn add(&mut self, other: &Self) {
        self.changes += other.changes;
        self.sylva += other.sylva;
        self.same_files += other.same_files;
        self.overall += other.overall;
    }

    pub fn report(&self) -> Value {
        let [sylva, same_files, overall] =
            [self.sylva, self.same_files, self.overall].map(|hits| mean(hits as f64, self.changes));
        json!({ "changes": self.changes, "top3": sylva, "same_files_top3": same_files, "overall_top3": overall })
    }
}

fn most_commits<'a>(people: &'a Authorship, items: &[ItemId]) -> Vec<&'a str> {
    let mut commits: BTreeMap<&str, u32> = BTreeMap::new();
    for work in items.iter().flat_map(|&item| people.contributions(item)) {
        *commits.entry(&people.authors()[work.author as usize]).or_default() += work.commits;
    }
    let mut ranked: Vec<_> = commits.into_iter().collect();
    ranked.sort_by_key(|&(_, commits)| Reverse(commits));
    ranked.into_iter().take(TOP).map(|(name, _)| name).collect()
}

fn fold(name: &str) -> String {
    name.to_lowercase().replace(|letter: char| !letter.is_alphanumeric(), "")
}
