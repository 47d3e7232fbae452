//! The files that are like some others: near in the folder tree, in meaning, in name or in the graph.

use rustc_hash::FxHashSet;
use sylva_dataset::{Dataset, ItemId, Selection};
use sylva_text::{file_name, name_words};

use crate::Index;

/// The most files of a large selection that are compared with all others.
const MAX_PROBES: usize = 24;
const RELATED_PER_PROBE: usize = 20;
const FOLDER_WEIGHT: f64 = 1.0;
const MEANING_WEIGHT: f64 = 1.0;
const NAME_WEIGHT: f64 = 1.0;
const EDGE_WEIGHT: f64 = 0.5;

/// A file to find the like of.
pub(crate) struct Probe<'a> {
    pub path: &'a str,
    /// `None` if it is not in the map.
    pub item: Option<ItemId>,
    /// What a search for a new file's words has found, each from 0 to 1.
    pub matches: Vec<(ItemId, f64)>,
}

/// Items outside `own` that have a history, with weights that add up to 1 at most.
pub(crate) fn of(index: &Index, probes: &[Probe], own: &Selection) -> Vec<(ItemId, f64)> {
    let dataset = index.dataset();
    let has_history =
        |item| dataset.authorship().is_some_and(|people| !people.contributions(item).is_empty());
    let candidates: Vec<_> =
        index.items().filter(|&item| !own.contains(item) && has_history(item)).collect();
    let probes: Vec<_> = probes.iter().step_by(probes.len().div_ceil(MAX_PROBES).max(1)).collect();
    let mut related = Vec::new();
    for probe in &probes {
        let mut scored = score(dataset, probe, &candidates);
        if scored.len() > RELATED_PER_PROBE {
            scored.select_nth_unstable_by(RELATED_PER_PROBE, |a, b| {
                b.1.total_cmp(&a.1).then(a.0.cmp(&b.0))
            });
            scored.truncate(RELATED_PER_PROBE);
        }
        let total =
            scored.iter().map(|&(_, score)| score * score).sum::<f64>() * probes.len() as f64;
        related.extend(scored.into_iter().map(|(item, score)| (item, score * score / total)));
    }
    related.sort_by_key(|&(item, _)| item);
    related
        .chunk_by(|a, b| a.0 == b.0)
        .map(|run| (run[0].0, run.iter().map(|&(_, weight)| weight).sum()))
        .collect()
}

fn score(dataset: &Dataset, probe: &Probe, candidates: &[ItemId]) -> Vec<(ItemId, f64)> {
    let mixture = |item| dataset.topics()?.mixture(item);
    let own_mixture = probe.item.and_then(mixture);
    let neighbors: FxHashSet<_> = (dataset.edges().iter())
        .flat_map(|edge| [(edge.source, edge.target), (edge.target, edge.source)])
        .filter_map(|(from, to)| (Some(from) == probe.item).then_some(to))
        .collect();
    let mut own_name = name_parts(probe.path);
    // Shorter words are inside other names by chance.
    own_name.retain(|word| word.len() > 2);
    let score = |item| {
        let path = dataset.key(item);
        let matched = probe.matches.iter().find(|found| found.0 == item).map(|found| found.1);
        let meaning =
            matched.or_else(|| Some(overlap(own_mixture?, mixture(item)?))).unwrap_or(0.0);
        let name = path.rsplit('/').next().unwrap_or(path).to_lowercase();
        let shared_parts = own_name.iter().filter(|part| name.contains(part.as_str())).count();
        FOLDER_WEIGHT * 0.5_f64.powi(folder_steps(probe.path, path))
            + MEANING_WEIGHT * meaning
            + NAME_WEIGHT * shared_parts as f64 / own_name.len().max(1) as f64
            + EDGE_WEIGHT * f64::from(neighbors.contains(&item))
    };
    candidates.iter().map(|&item| (item, score(item))).filter(|&(_, score)| score > 0.0).collect()
}

/// The part of two topic mixtures that they have in common.
pub(crate) fn overlap(a: &[f32], b: &[f32]) -> f64 {
    a.iter().zip(b).map(|(a, b)| a.min(*b)).sum::<f32>().into()
}

/// The steps up and down from one file's folder to the other's.
pub(crate) fn folder_steps(a: &str, b: &str) -> i32 {
    let [a, b] = [a, b]
        .map(|path| path.rsplit_once('/').map_or("", |(folder, _)| folder).split_terminator('/'));
    let shared = a.clone().zip(b.clone()).take_while(|(a, b)| a == b).count();
    (a.count() + b.count() - 2 * shared) as i32
}

/// The words of a file's name without its extension, in lower case.
pub(crate) fn name_parts(path: &str) -> Vec<String> {
    let name = file_name(path);
    let words = name_words(name.rsplit_once('.').map_or(name, |(stem, _)| stem));
    let words =
        words.into_iter().map(|word| word.trim_end_matches(char::is_numeric).to_lowercase());
    words.filter(|word| word.len() > 1).collect()
}
