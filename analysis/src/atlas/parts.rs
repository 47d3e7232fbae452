//! The few parts that a maintainer would draw on a whiteboard.
//!
//! Words, dependencies, co-change and folders each make a graph of the source files. Small folders are
//! never split, so the communities of the graphs' sum are sought among whole folders.

use std::cmp::Reverse;

use serde::{Deserialize, Serialize};
use sylva_dataset::{Dataset, ItemId, Selection};
use sylva_projection::{Graph, Options};

use super::folders::Folders;
use super::links::{Link, Links, normalized};
use super::{Group, Namer, Pins, support};

/// With the part of the files that serve the whole project.
const MAX_PARTS: usize = 12;
/// The resolution rises until there are this many, or fewer for a few files.
const WANTED_PARTS: usize = 9;
const RESOLUTIONS: [f32; 6] = [1.0, 1.25, 1.5, 1.75, 2.0, 2.5];
const MIN_SHARE: f32 = 0.01;
const WORD_NEIGHBORS: usize = 5;
/// What each graph counts for, where that of the folders has 1.
const WORDS_WEIGHT: f32 = 1.0;
const DEPENDENCY_WEIGHT: f32 = 1.0;
const COCHANGE_WEIGHT: f32 = 0.5;

/// The part of every item.
#[derive(Serialize, Deserialize)]
pub(crate) struct Parts {
    /// For each item, an index into `names`.
    pub of_item: Vec<usize>,
    pub names: Vec<String>,
}

/// The parts as far as they are settled.
pub(super) struct Draft {
    pub of_item: Vec<Option<usize>>,
    /// `None` for a part that is still to be named.
    pub names: Vec<Option<String>>,
}

impl Draft {
    fn new(dataset: &Dataset, pins: &Pins, known: &[Option<&str>]) -> Self {
        let mut draft = Self { of_item: vec![None; dataset.len()], names: Vec::new() };
        for item in dataset.items().ids() {
            let name =
                pins.part_of(dataset.key(item)).or(known.get(item.index()).copied().flatten());
            draft.of_item[item.index()] = name.map(|name| draft.named(name));
        }
        draft
    }

    /// The part of this name, which is added if there is none.
    pub fn named(&mut self, name: &str) -> usize {
        self.names.iter().position(|own| own.as_deref() == Some(name)).unwrap_or_else(|| {
            self.names.push(Some(name.into()));
            self.names.len() - 1
        })
    }
}

impl Parts {
    /// `known` is each item's part in an earlier map. If there are any, the other items join those
    /// parts, and only `newcomers`, groups of new items about a new topic, can found one.
    pub fn find(
        dataset: &Dataset,
        links: &Links,
        pins: &Pins,
        known: &[Option<&str>],
        newcomers: &[Vec<ItemId>],
        namer: &Namer,
        options: &Options,
    ) -> Self {
        let product = dataset.product();
        let mut draft = Draft::new(dataset, pins, known);
        if product.iter().all(|item| known.get(item.index()).is_none_or(Option::is_none)) {
            let free: Selection =
                product.iter().filter(|i| draft.of_item[i.index()].is_none()).collect();
            let reserved = draft.names.len() + usize::from(support::has_any(dataset, &product));
            cluster(
                dataset,
                links,
                &free,
                MAX_PARTS.saturating_sub(reserved).max(1),
                options,
                &mut draft,
            );
        }
        for items in newcomers {
            let is_large = items.len() as f32 >= (3.0 * MIN_SHARE * product.len() as f32).max(8.0);
            if is_large && draft.names.len() < MAX_PARTS {
                draft.names.push(None);
                for item in items {
                    draft.of_item[item.index()].get_or_insert(draft.names.len() - 1);
                }
            }
        }
        support::assign(dataset, links, &product, &mut draft);

        let of_item: Vec<usize> =
            draft.of_item.into_iter().map(Option::unwrap_or_default).collect();
        let mut groups: Vec<Group> = draft.names.into_iter().map(Group::named).collect();
        product.iter().for_each(|item| groups[of_item[item.index()]].items.push(item));
        Self { of_item, names: namer.parts(&groups) }
    }

    /// What [`find`](Self::find) gives if every item's part is known or pinned.
    pub fn kept(dataset: &Dataset, pins: &Pins, known: &[Option<&str>]) -> Option<Self> {
        let Draft { of_item, names } = Draft::new(dataset, pins, known);
        Some(Self {
            of_item: of_item.into_iter().collect::<Option<_>>()?,
            names: names.into_iter().collect::<Option<_>>()?,
        })
    }

    /// The rows of each part.
    pub fn members(&self) -> Vec<Vec<usize>> {
        let mut members = vec![Vec::new(); self.names.len()];
        self.of_item.iter().enumerate().for_each(|(row, &part)| members[part].push(row));
        members
    }
}

/// Adds at most `most` parts, which hold the `free` items.
fn cluster(
    dataset: &Dataset,
    links: &Links,
    free: &Selection,
    most: usize,
    options: &Options,
    draft: &mut Draft,
) {
    let owner = |row: usize| {
        Some(links.owners[row]).filter(|&o| free.contains(ItemId::new(o))).unwrap_or(row)
    };
    let units: Vec<usize> =
        free.iter().map(ItemId::index).filter(|&row| owner(row) == row).collect();
    let mut unit_of = vec![None; dataset.len()];
    free.iter()
        .for_each(|item| unit_of[item.index()] = units.binary_search(&owner(item.index())).ok());

    let paths: Vec<&str> = units.iter().map(|&row| dataset.key(ItemId::new(row))).collect();
    let folders = Folders::new(&paths);
    let atoms = folders.atoms();
    let are_apart = |a: usize, b: usize| unit_of[a].zip(unit_of[b]).is_some_and(|(a, b)| a != b);
    let words = links.by_shared_words(WORD_NEIGHBORS, are_apart);
    let mut all = folders.links(&atoms);
    for (kind, weight) in [
        (&words, WORDS_WEIGHT),
        (&links.dependencies, DEPENDENCY_WEIGHT),
        (&links.cochange, COCHANGE_WEIGHT),
    ] {
        let between_units =
            kind.iter().filter_map(|&(a, b, weight)| Some((unit_of[a]?, unit_of[b]?, weight)));
        let kind = normalized(between_units.collect(), units.len(), weight);
        all.extend(kind.into_iter().map(|(a, b, weight)| (atoms[a], atoms[b], weight)));
    }
    let count = atoms.iter().max().map_or(0, |last| last + 1);
    let graph = Graph::new(count, all.iter().copied()).expect("the links are between atoms");

    let wanted = WANTED_PARTS.min((2 * units.len()).isqrt()).min(most);
    let mut groups = Vec::new();
    for resolution in RESOLUTIONS {
        let communities = graph.communities(resolution, options);
        groups = merge_small(&communities, &atoms, &all, most);
        if groups.iter().max().is_some_and(|last| last + 1 >= wanted) {
            break;
        }
    }
    let first = draft.names.len();
    draft.names.resize(first + groups.iter().max().map_or(0, |last| last + 1), None);
    for (part, unit) in draft.of_item.iter_mut().zip(unit_of) {
        *part = part.or(unit.map(|unit| first + groups[atoms[unit]]));
    }
}

/// While there are too many groups of atoms, or one is tiny, the smallest joins the one that it is
/// closest to. The rest are numbered from the largest.
fn merge_small(groups: &[usize], atoms: &[usize], links: &[Link], most: usize) -> Vec<usize> {
    let count = groups.iter().max().map_or(0, |last| last + 1);
    let between = links.iter().map(|&(a, b, weight)| (groups[a], groups[b], weight));
    let graph = Graph::new(count, between).expect("the links are between groups");
    let mut sizes = vec![0; count];
    atoms.iter().for_each(|&atom| sizes[groups[atom]] += 1);
    let mut degrees: Vec<f32> = (0..count).map(|group| graph.degree(group)).collect();
    let mut members: Vec<Vec<usize>> = (0..count).map(|group| vec![group]).collect();
    let mut home: Vec<usize> = (0..count).collect();
    let mut left: std::collections::BTreeSet<(usize, usize)> =
        sizes.iter().copied().zip(0..).collect();
    let least = (MIN_SHARE * atoms.len() as f32).max(2.0);
    while let Some(&(size, small)) = left.first()
        && left.len() > 1
        && (left.len() > most || (size as f32) < least)
    {
        left.pop_first();
        let mut ties = std::collections::BTreeMap::new();
        for &(other, weight) in members[small].iter().flat_map(|&group| graph.links(group)) {
            *ties.entry(home[other]).or_insert(0.0) += weight / degrees[home[other]].sqrt();
        }
        ties.remove(&small);
        let closest = ties.into_iter().max_by(|a, b| a.1.total_cmp(&b.1)).map(|tie| tie.0);
        let target = closest.or(left.last().map(|largest| largest.1)).unwrap_or(small);
        left.remove(&(sizes[target], target));
        sizes[target] += size;
        left.insert((sizes[target], target));
        degrees[target] += degrees[small];
        let moved = std::mem::take(&mut members[small]);
        moved.iter().for_each(|&group| home[group] = target);
        members[target].extend(moved);
    }
    let mut order: Vec<_> = left.into_iter().collect();
    order.sort_by_key(|&(size, group)| (Reverse(size), group));
    let rank =
        |group: &usize| order.iter().position(|kept| kept.1 == home[*group]).unwrap_or_default();
    groups.iter().map(rank).collect()
}
