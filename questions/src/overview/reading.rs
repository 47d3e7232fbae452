//! The files that the rest turns around.

use std::fmt;

use rustc_hash::{FxHashMap, FxHashSet};
use serde::Serialize;
use sylva_dataset::{Dataset, ItemId, Selection, schema};

use super::{number, size};
use crate::roles::part;
use crate::wording::{count, reason};

const DAMPING: f64 = 0.85;
const ROUNDS: usize = 30;
/// How much rank flows back along an import. Without it, only helpers and constants are central, and
/// never the file that puts everything to work.
const BACKWARD: f64 = 0.35;
/// A longer file teaches no more.
const MAX_LINES: f64 = 1500.0;
/// A program that reaches less of the product is a tool at its side, such as a code generator.
const MIN_REACH: f64 = 0.2;
/// Only so many of the most central entry points are tried.
const MAX_ENTRIES: usize = 20;

/// A file that is worth reading early.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct KeyFile {
    /// Its row in the dataset.
    #[serde(skip)]
    pub item: ItemId,
    /// Its path.
    pub path: String,
    /// The part that it belongs to.
    pub part: String,
    /// Why it is listed, as a phrase.
    pub reason: String,
    /// Why it is listed.
    #[serde(skip)]
    pub evidence: Vec<KeyFileEvidence>,
}

/// One reason to read a file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum KeyFileEvidence {
    /// A program starts in it.
    EntryPoint,
    /// So many source files import it.
    ImportedBy(usize),
    /// It imports so many source files.
    Imports(usize),
    /// It has so many lines of code.
    Size(usize),
    /// So many commits changed it.
    Commits(usize),
}

impl fmt::Display for KeyFileEvidence {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::EntryPoint => write!(f, "entry point"),
            Self::ImportedBy(files) => write!(f, "imported by {}", count(files, "file")),
            Self::Imports(files) => write!(f, "imports {files}"),
            Self::Size(lines) => write!(f, "{}", count(lines, "line")),
            Self::Commits(commits) => write!(f, "{}", count(commits, "commit")),
        }
    }
}

fn imports<'a>(
    dataset: &'a Dataset,
    product: &'a Selection,
) -> impl Iterator<Item = (usize, usize)> + 'a {
    let edges = dataset.edges().iter().filter(|edge| &*edge.kind == schema::edge::IMPORT);
    edges
        .filter(|edge| product.contains(edge.source) && product.contains(edge.target))
        .map(|edge| (edge.source.index(), edge.target.index()))
}

/// For each row of the product, its PageRank among the imports, weighted by its size and its commits:
/// a central file that is tiny, or that no one ever had to touch, has little to teach.
pub(crate) fn centrality(dataset: &Dataset, product: &Selection) -> Vec<f64> {
    let links: Vec<(usize, usize, f64)> = imports(dataset, product)
        .flat_map(|(from, to)| [(from, to, 1.0), (to, from, BACKWARD)])
        .collect();
    let mut outflow = vec![0.0; dataset.len()];
    links.iter().for_each(|&(from, _, weight)| outflow[from] += weight);
    let mut ranks = vec![1.0; dataset.len()];
    for _ in 0..ROUNDS {
        let mut next = vec![1.0 - DAMPING; dataset.len()];
        links.iter().for_each(|&(from, to, weight)| {
            next[to] += DAMPING * ranks[from] * weight / outflow[from]
        });
        ranks = next;
    }
    let weigh = |(item, rank): (ItemId, f64)| {
        let commits = number(dataset, schema::COMMITS, item).unwrap_or(0.0);
        (rank * size(dataset, item).min(MAX_LINES) * (1.0 + commits).powf(0.7)).sqrt()
    };
    dataset.items().ids().zip(ranks).map(weigh).collect()
}

/// The first entry point whose imports lead into much of the product. Without imports, the first.
pub(super) fn main_entry(
    dataset: &Dataset,
    product: &Selection,
    entry_points: &[ItemId],
) -> Option<ItemId> {
    let mut imported = vec![Vec::new(); dataset.len()];
    imports(dataset, product).for_each(|(from, to)| imported[from].push(to));
    let is_main = |entry: &ItemId| {
        let (mut reached, mut open) = (FxHashSet::default(), vec![entry.index()]);
        while let Some(row) = open.pop() {
            open.extend(reached.insert(row).then(|| &imported[row]).into_iter().flatten());
        }
        reached.len() as f64 >= MIN_REACH * product.len() as f64
            || imported.iter().all(Vec::is_empty)
    };
    entry_points.iter().copied().take(MAX_ENTRIES).find(is_main)
}

/// The main entry point, then the most central files; of any one part, no more than a third.
pub(super) fn order(
    dataset: &Dataset,
    product: &Selection,
    central: &[ItemId],
    entry: Option<ItemId>,
    top: usize,
) -> Vec<KeyFile> {
    let mut degrees = vec![[0; 2]; dataset.len()];
    for (from, to) in imports(dataset, product) {
        degrees[from][0] += 1;
        degrees[to][1] += 1;
    }
    let mut taken: FxHashMap<&str, usize> = FxHashMap::default();
    let mut ranked: Vec<(bool, ItemId)> = Vec::new();
    for item in entry.into_iter().chain(central.iter().copied().filter(|&item| Some(item) != entry))
    {
        let own = taken.entry(part(dataset, item)).and_modify(|own| *own += 1).or_insert(1);
        ranked.push((*own > top.div_ceil(3), item));
    }
    ranked.sort_by_key(|&(is_surplus, _)| is_surplus);
    let describe = |(_, item): (bool, ItemId)| {
        let [imports, importers] = degrees[item.index()];
        let evidence = [
            (number(dataset, schema::ENTRY_POINT, item) == Some(1.0))
                .then_some(KeyFileEvidence::EntryPoint),
            (importers > 0).then_some(KeyFileEvidence::ImportedBy(importers)),
            (imports > 0).then_some(KeyFileEvidence::Imports(imports)),
            Some(KeyFileEvidence::Size(size(dataset, item) as usize)),
            number(dataset, schema::COMMITS, item)
                .map(|commits| KeyFileEvidence::Commits(commits as usize)),
        ];
        let evidence: Vec<_> = evidence.into_iter().flatten().collect();
        let (path, part) = (dataset.key(item).into(), part(dataset, item).into());
        KeyFile { item, path, part, reason: reason(&evidence), evidence }
    };
    ranked.into_iter().take(top).map(describe).collect()
}
