//! Cycles of imports, and how to break them.

use std::cmp::Reverse;
use std::collections::VecDeque;

use rustc_hash::FxHashMap;
use serde::Serialize;
use sylva_dataset::{Dataset, ItemId, plural};

use super::{Dependencies, Dependency, Grouping};
use crate::Index;
use crate::wording::count;

/// Packages or files that all import each other, directly or through one another.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Cycle {
    /// Its members if it has two, or else the most imported one and how many more there are.
    pub name: String,
    /// Whether its members are packages or files.
    pub among: Grouping,
    /// Their names, the one that the others import most first.
    pub members: Vec<String>,
    /// A shortest loop through the first import to cut: each imports the next, and the last the first.
    pub example: Vec<String>,
    /// Few imports without which no cycle is left, first those that lead up the most layers.
    pub cut: Vec<Import>,
    /// Its size and what breaks it, as a phrase.
    pub reason: String,
}

/// One file's import of another.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Import {
    /// The path of the file that imports.
    pub source: String,
    /// The path of the file that is imported.
    pub target: String,
    /// The rows of both in the dataset.
    #[serde(skip)]
    pub items: [ItemId; 2],
}

impl Import {
    pub(crate) fn new(dataset: &Dataset, items: [ItemId; 2]) -> Self {
        let [source, target] = items.map(|item| dataset.key(item).to_owned());
        Self { source, target, items }
    }
}

impl Index<'_> {
    pub(super) fn cycles_of(&self, graph: &Dependencies, among: Grouping) -> Vec<Cycle> {
        let noun = if among == Grouping::Files { "file" } else { "package" };
        let names = |groups: &[usize]| {
            Vec::from_iter(groups.iter().map(|&group| graph.groups[group].name.clone()))
        };
        let mut arrivals = vec![0; graph.groups.len()];
        for link in graph.links.iter().filter(|link| link.is_in_cycle) {
            arrivals[link.target] += link.edges.len();
        }
        let describe = |members: &Vec<usize>| {
            let cuts = graph.cuts(members);
            let cut: Vec<Import> = cuts
                .iter()
                .flat_map(|link| &link.edges)
                .map(|&ends| Import::new(self.dataset(), ends))
                .collect();
            let mut members = members.clone();
            members.sort_by_key(|&member| Reverse(arrivals[member]));
            let members = names(&members);
            let name = match members.as_slice() {
                [first, second] => format!("{first} and {second}"),
                all => format!("{} and {} more {}", all[0], all.len() - 1, plural(all.len(), noun)),
            };
            let reason = format!(
                "{}; cut {} to break it",
                count(members.len(), noun),
                count(cut.len(), "import")
            );
            let example =
                cuts.first().map(|link| names(&graph.shortest_loop(link))).unwrap_or_default();
            Cycle { name, among, members, example, cut, reason }
        };
        graph.cycles.iter().map(describe).collect()
    }
}

impl Dependencies {
    /// The links to cut in a cycle, first those that lead up the most layers.
    pub(crate) fn cuts(&self, members: &[usize]) -> Vec<&Dependency> {
        let links = members.iter().flat_map(|&member| self.links_from(member));
        let mut cuts: Vec<&Dependency> = links.filter(|link| link.is_cut).collect();
        cuts.sort_by_key(|link| Reverse(self.layers[link.target] - self.layers[link.source]));
        cuts
    }

    /// The groups of a shortest loop that starts with a link that is in a cycle.
    pub(crate) fn shortest_loop(&self, link: &Dependency) -> Vec<usize> {
        let mut reached_from = FxHashMap::default();
        let mut pending = VecDeque::from([link.target]);
        while let Some(group) = pending.pop_front().filter(|&group| group != link.source) {
            for next in self.links_from(group).iter().filter(|next| next.is_in_cycle) {
                if next.target != link.target && !reached_from.contains_key(&next.target) {
                    reached_from.insert(next.target, group);
                    pending.push_back(next.target);
                }
            }
        }
        let back =
            std::iter::successors(Some(link.source), |group| reached_from.get(group).copied());
        let mut groups: Vec<usize> = back.collect();
        groups[1..].reverse();
        groups
    }
}
