//! How likely an item is to need a change too: a logistic model of its ties to the changed items.

use sylva_dataset::{Dataset, ItemId, Selection};
use sylva_text::file_name;

use super::cochange::Cochange;
use super::dependents::Dependents;
use crate::related::{folder_steps, name_parts, overlap};
use crate::roles;
use crate::subject::Subject;

/// The most changed files that each candidate is compared with.
const MAX_PROBES: usize = 32;
/// Words that make the name of a test from that of its subject.
const TEST_WORDS: [&str; 4] = ["test", "tests", "spec", "specs"];

/// A changed file.
struct Probe<'a> {
    path: &'a str,
    words: Vec<String>,
    mixture: Option<&'a [f32]>,
}

/// How near an item is to the nearest changed file, each from 0 to 1.
#[derive(Default)]
pub(super) struct Nearness<'a> {
    /// The share of the words in both names that they have in common.
    pub name: f64,
    /// The file with the most similar name.
    pub namesake: &'a str,
    pub folder: f64,
    pub meaning: f64,
}

pub(super) struct Model<'a> {
    dataset: &'a Dataset,
    changed: &'a Selection,
    probes: Vec<Probe<'a>>,
    dependents: &'a Dependents<'a>,
    cochange: &'a Cochange,
}

impl<'a> Model<'a> {
    pub fn new(
        dataset: &'a Dataset,
        subject: &'a Subject,
        dependents: &'a Dependents,
        cochange: &'a Cochange,
    ) -> Self {
        let mapped = subject.items.iter().map(|item| (dataset.key(item), Some(item)));
        let all: Vec<_> =
            mapped.chain(subject.new_files.iter().map(|file| (file.path, None))).collect();
        let probe = |&(path, item): &(&'a str, Option<ItemId>)| Probe {
            path,
            words: words(path),
            mixture: item.and_then(|item| dataset.topics()?.mixture(item)),
        };
        let probes = all.iter().step_by(all.len().div_ceil(MAX_PROBES).max(1)).map(probe).collect();
        Self { dataset, changed: &subject.items, probes, dependents, cochange }
    }

    pub fn nearness(&self, item: ItemId) -> Nearness<'a> {
        let path = self.dataset.key(item);
        let (own, mixture) =
            (words(path), self.dataset.topics().and_then(|topics| topics.mixture(item)));
        let mut near = Nearness::default();
        for probe in &self.probes {
            let common = own.iter().filter(|word| probe.words.contains(word)).count();
            let name = 2.0 * common as f64 / (own.len() + probe.words.len()).max(1) as f64;
            if name > near.name {
                (near.name, near.namesake) = (name, probe.path);
            }
            near.folder = near.folder.max(0.5_f64.powi(folder_steps(probe.path, path)));
            near.meaning =
                near.meaning.max(probe.mixture.zip(mixture).map_or(0.0, |(a, b)| overlap(a, b)));
        }
        near
    }

    /// From 0 to 1. The weights were fitted to commits of Caddy, Fastify, Flask and axum.
    pub fn likelihood(&self, item: ItemId, near: &Nearness) -> f64 {
        let (way, tie) = (self.dependents.way(item), self.cochange.tie(item));
        if way.is_some_and(|way| way.is_broken) {
            return 1.0;
        }
        let subject = self.dependents.subjects.get(&item);
        let terms = [
            (5.8, tie.map_or(0.0, |tie| tie.confidence.sqrt())),
            (4.3, self.cochange.share(item).sqrt()),
            (0.6, way.map_or(0.0, |way| way.exclusivity / f64::from(way.steps))),
            (0.3, f64::from(self.dependents.dependencies.contains(&item))),
            (0.9, near.name),
            (0.5, near.folder),
            (1.1, near.meaning),
            (-0.7, f64::from(roles::is_test(self.dataset, item))),
            // Not fitted: a file's own test is the first to run, even if it seldom changes.
            (0.5, f64::from(subject.is_some_and(|&subject| self.changed.contains(subject)))),
        ];
        let odds = (terms.iter().map(|(weight, value)| weight * value).sum::<f64>() - 5.9).exp();
        odds / (1.0 + odds)
    }
}

/// The distinct words of a file's name, without those that mark a test.
fn words(path: &str) -> Vec<String> {
    let name = file_name(path);
    // The module of a folder is named by the folder.
    let is_nameless = ["index.", "mod.", "__init__."].iter().any(|start| name.starts_with(start));
    let mut words = name_parts(path.rsplit('/').nth(1).filter(|_| is_nameless).unwrap_or(name));
    words.retain(|word| !TEST_WORDS.contains(&word.as_str()));
    words.iter_mut().for_each(|word| word.truncate(word.trim_end_matches('s').len()));
    words.sort_unstable();
    words.dedup();
    words
}
