//! The people and the subjects behind some changed files.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use rustc_hash::FxHashSet;

use super::{AuthorChange, FileChange};
use crate::history::{Between, CommitSummary};
use crate::source::Repository;

const MAX_SUBJECTS: usize = 3;
/// Words that say nothing of what a commit is about.
#[rustfmt::skip]
const EMPTY_WORDS: [&str; 44] = [
    "a", "add", "address", "and", "apply", "build", "change", "changes", "chore", "ci", "cleanup",
    "code", "comment", "comments", "commit", "feedback", "file", "fix", "fixes", "fixup", "for",
    "format", "formatting", "from", "in", "lint", "merge", "minor", "more", "of", "per", "pr",
    "refactor", "review", "some", "suggestion", "suggestions", "test", "tests", "the", "to", "typo",
    "update", "wip",
];

/// The commits of a range that touched the analyzed folder, with their paths as the map spells them.
pub(super) struct Commits<'a>(Vec<(&'a CommitSummary, Vec<(String, u64)>)>);

impl<'a> Commits<'a> {
    /// With `only`, the commits that touched those files.
    pub fn new(repository: &Repository, between: &'a Between, only: Option<&[FileChange]>) -> Self {
        let only = only.map(paths);
        let commits = between.commits.iter().filter_map(|commit| {
            let keys = commit
                .paths
                .iter()
                .filter_map(|(path, lines)| Some((repository.key(path)?, *lines)));
            let keys: Vec<_> = keys.collect();
            let is_wanted = |key: &str| only.as_ref().is_none_or(|only| only.contains(key));
            keys.iter().any(|(key, _)| is_wanted(key)).then_some((commit, keys))
        });
        Self(commits.collect())
    }

    pub fn len(&self) -> usize {
        self.0.len()
    }

    pub fn authors(&self) -> Vec<AuthorChange> {
        ranked(self.0.iter().map(|(commit, _)| *commit))
    }

    /// Who changed these files, and the subjects of the commits that changed them most and little else.
    pub fn about(&self, files: &[FileChange]) -> (Vec<AuthorChange>, Vec<String>) {
        let own = paths(files);
        let scored = self.0.iter().filter_map(|(commit, keys)| {
            let inside = keys.iter().filter(|(key, _)| own.contains(key.as_str()));
            let inside = inside.map(|(_, lines)| *lines as f64).reduce(|a, b| a + b)?;
            let all = keys.iter().map(|(_, lines)| *lines as f64).sum::<f64>().max(1.0);
            let weight = if commit.is_routine { 0.5 } else { 1.0 };
            Some((*commit, weight * inside.ln_1p() * (inside / all).sqrt()))
        });
        let mut scored: Vec<_> = scored.collect();
        let authors = ranked(scored.iter().map(|(commit, _)| *commit));
        scored.sort_by(|a, b| b.1.total_cmp(&a.1));
        let mut seen = FxHashSet::default();
        let subjects = scored.iter().map(|(commit, _)| commit.subject.trim());
        let telling = subjects.filter(|subject| is_telling(subject) && seen.insert(*subject));
        (authors, telling.take(MAX_SUBJECTS).map(Into::into).collect())
    }
}

fn paths(files: &[FileChange]) -> FxHashSet<&str> {
    files.iter().map(|file| file.path.as_str()).collect()
}

/// A subject such as "Address review comments" or "Update main.c" is not.
fn is_telling(subject: &str) -> bool {
    let words =
        subject.split_whitespace().map(|word| word.trim_matches(|c: char| !c.is_alphabetic()));
    words
        .map(str::to_lowercase)
        .any(|word| !word.is_empty() && !word.contains('.') && !EMPTY_WORDS.contains(&&*word))
}

fn ranked<'a>(commits: impl Iterator<Item = &'a CommitSummary>) -> Vec<AuthorChange> {
    let mut counts: BTreeMap<&str, usize> = BTreeMap::new();
    commits
        .flat_map(|commit| &commit.authors)
        .for_each(|author| *counts.entry(author).or_default() += 1);
    let mut authors: Vec<_> = counts
        .into_iter()
        .map(|(author, commits)| AuthorChange { author: author.into(), commits })
        .collect();
    authors.sort_by_key(|author| Reverse(author.commits));
    authors
}
