//! Approximate nearest neighbors: first guesses, improved by looking at the neighbors of neighbors
//! (NN-descent; Dong, Charikar and Li 2011).

use std::ops::ControlFlow;

use rayon::prelude::*;

use crate::candidates::Candidates;
use crate::features::Comparer;
use crate::{Error, Features, Options};

const REFINEMENTS: usize = 2;
/// Refinement follows this many of an item's neighbors, and as many items that chose it.
const FOLLOWED: usize = 8;
/// The items that one task handles, with one set of scratch space.
const BATCH: usize = 256;

/// An item that is similar to another.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Neighbor {
    /// Its index.
    pub item: u32,
    /// From 0 to 1, as defined by [`Features`].
    pub similarity: f32,
}

/// The most similar other items of each item.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(
    feature = "serde",
    serde(try_from = "crate::saved::Lists", into = "crate::saved::Lists")
)]
pub struct Neighbors {
    pub(crate) len: usize,
    pub(crate) each: usize,
    pub(crate) lists: Vec<Neighbor>,
}

impl Neighbors {
    /// Searches for neighbors, and tells `progress` the share of the work that is done.
    ///
    /// The search is approximate: it compares each item with a few hundred others, and finds nearly
    /// all of the closest.
    ///
    /// # Errors
    /// [`Error::Canceled`] if `progress` breaks.
    pub fn find(
        features: &Features,
        options: &Options,
        mut progress: impl FnMut(f32) -> ControlFlow<()>,
    ) -> Result<Self, Error> {
        let mut report = |rounds: usize| {
            let done = rounds as f32 / (REFINEMENTS + 1) as f32;
            progress(done).continue_value().ok_or(Error::Canceled)
        };
        report(0)?;
        let mut neighbors = Self::guess(features, options);
        for round in 1..=REFINEMENTS {
            report(round)?;
            neighbors = neighbors.refine(features);
        }
        report(REFINEMENTS + 1)?;
        Ok(neighbors)
    }

    /// The number of items.
    pub fn len(&self) -> usize {
        self.len
    }

    /// Whether there are no items.
    pub fn is_empty(&self) -> bool {
        self.len == 0
    }

    /// An item's neighbors, the most similar first. All items have equally many.
    ///
    /// # Panics
    /// If there is no such item.
    pub fn of(&self, item: usize) -> &[Neighbor] {
        assert!(item < self.len, "item {item} of {}", self.len);
        &self.lists[item * self.each..][..self.each]
    }

    fn guess(features: &Features, options: &Options) -> Self {
        let each = options.neighbors.min(features.len().saturating_sub(1));
        let candidates = Candidates::new(features, options.seed);
        Self::search(features, each, |item, search| {
            search.propose(candidates.by_mixture(item, each));
            let by_words = candidates.by_words(item, 2 * each, &mut search.scores);
            search.propose(by_words);
        })
    }

    fn refine(&self, features: &Features) -> Self {
        let links = self.links();
        Self::search(features, self.each, |item, search| {
            search.keep(self.of(item));
            search.propose(links[item].iter().copied());
            for &link in &links[item] {
                search.propose(links[link as usize].iter().copied());
            }
        })
    }

    /// For each item, its best neighbors and some of the items that have it among theirs.
    fn links(&self) -> Vec<Vec<u32>> {
        let best = |item| self.of(item).iter().take(FOLLOWED).map(|neighbor| neighbor.item);
        let mut links: Vec<Vec<u32>> = (0..self.len).map(|item| best(item).collect()).collect();
        for rank in 0..self.each {
            for item in 0..self.len {
                let list = &mut links[self.of(item)[rank].item as usize];
                if list.len() < 2 * FOLLOWED && !list.contains(&(item as u32)) {
                    list.push(item as u32);
                }
            }
        }
        links
    }

    /// Keeps, for each item, the best `each` of the others that `gather` names.
    fn search(
        features: &Features,
        each: usize,
        gather: impl Fn(usize, &mut Search) + Sync,
    ) -> Self {
        let len = features.len();
        let mut lists = vec![Neighbor::default(); len * each];
        lists.par_chunks_mut(BATCH * each.max(1)).enumerate().for_each_init(
            || Search::new(features),
            |search, (batch, lists)| {
                for (item, list) in (batch * BATCH..).zip(lists.chunks_exact_mut(each)) {
                    search.begin(item);
                    gather(item, search);
                    search.finish(list);
                }
            },
        );
        Self { len, each, lists }
    }
}

/// The search for one item's neighbors, reused from item to item.
struct Search<'a> {
    comparer: Comparer<'a>,
    item: u32,
    /// For each item, the last search that met it.
    met_by: Vec<u32>,
    scores: Vec<f32>,
    proposed: Vec<u32>,
    found: Vec<Neighbor>,
}

impl<'a> Search<'a> {
    fn new(features: &'a Features) -> Self {
        Self {
            comparer: features.comparer(),
            item: 0,
            met_by: vec![u32::MAX; features.len()],
            scores: vec![0.0; features.len()],
            proposed: Vec::new(),
            found: Vec::new(),
        }
    }

    fn begin(&mut self, item: usize) {
        self.item = item as u32;
        self.met_by[item] = self.item;
        self.proposed.clear();
        self.found.clear();
    }

    /// Takes over neighbors whose similarity is known.
    fn keep(&mut self, neighbors: &[Neighbor]) {
        self.found.extend_from_slice(neighbors);
        neighbors.iter().for_each(|neighbor| self.met_by[neighbor.item as usize] = self.item);
    }

    fn propose(&mut self, others: impl IntoIterator<Item = u32>) {
        for other in others {
            if std::mem::replace(&mut self.met_by[other as usize], self.item) != self.item {
                self.proposed.push(other);
            }
        }
    }

    fn finish(&mut self, best: &mut [Neighbor]) {
        let floor = self.found.last().map_or(-1.0, |worst| worst.similarity);
        self.comparer.compare(self.item as usize, &self.proposed, |item, similarity| {
            if similarity > floor {
                self.found.push(Neighbor { item, similarity });
            }
        });
        keep_best(&mut self.found, best.len(), self.item);
        best.copy_from_slice(&self.found);
    }
}

/// Keeps the `count` most similar neighbors of `item`, sorted.
pub(crate) fn keep_best(neighbors: &mut Vec<Neighbor>, count: usize, item: u32) {
    // Similarities are not negative, and so sort as their bits do. Ties are broken differently for
    // each item, or all copies of one item would choose the same few neighbors.
    let rank = |neighbor: &Neighbor| {
        let tie = (neighbor.item ^ item).wrapping_mul(0x9e37_79b1);
        u64::from(!neighbor.similarity.to_bits()) << 32 | u64::from(tie)
    };
    if neighbors.len() > count {
        neighbors.select_nth_unstable_by_key(count, rank);
        neighbors.truncate(count);
    }
    neighbors.sort_unstable_by_key(rank);
}
