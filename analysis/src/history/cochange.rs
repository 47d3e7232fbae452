//! Files that change together.

use std::cmp::Reverse;
use std::sync::Arc;

use rustc_hash::FxHashMap;
use sylva_dataset::{Edge, ItemId, schema};

/// Larger commits relate their files by accident.
const MAX_COMMIT_FILES: usize = 30;
const MIN_SHARED_COMMITS: u32 = 3;
/// The least part of two files' mean number of commits that they must share.
const MIN_COUPLING: f64 = 0.2;
const MAX_PARTNERS: usize = 8;
/// The pairs that are counted at once, which keeps memory in step with the files.
const PAIRS_PER_FILE: usize = 32;
const MIN_PAIR_CAPACITY: usize = 200_000;

pub(super) struct Cochange {
    commits: Vec<u32>,
    shared: FxHashMap<(u32, u32), u32>,
}

impl Cochange {
    pub fn new(files: usize) -> Self {
        Self { commits: vec![0; files], shared: FxHashMap::default() }
    }

    /// Counts one commit.
    pub fn add(&mut self, mut files: Vec<u32>) {
        files.sort_unstable();
        files.dedup();
        if files.len() > MAX_COMMIT_FILES {
            return;
        }
        for (index, &file) in files.iter().enumerate() {
            self.commits[file as usize] += 1;
            for &other in &files[index + 1..] {
                *self.shared.entry((file, other)).or_default() += 1;
            }
        }
        let capacity = MIN_PAIR_CAPACITY.max(self.commits.len() * PAIRS_PER_FILE);
        if self.shared.len() > capacity {
            self.forget_rarest(capacity / 2);
        }
    }

    fn forget_rarest(&mut self, keep: usize) {
        let mut counts: Vec<u32> = self.shared.values().copied().collect();
        let cut = *counts.select_nth_unstable_by_key(keep, |&count| Reverse(count)).1;
        self.shared.retain(|_, count| *count > cut);
    }

    /// One edge a pair, if it is among the closest of either file.
    pub fn edges(&self) -> Vec<Edge> {
        let mut pairs: Vec<_> = (self.shared.iter())
            .filter(|&(_, &shared)| shared >= MIN_SHARED_COMMITS)
            .map(|(&(a, b), &shared)| {
                let (a, b) = (a as usize, b as usize);
                (f64::from(2 * shared) / f64::from(self.commits[a] + self.commits[b]), a, b, shared)
            })
            .filter(|&(coupling, ..)| coupling >= MIN_COUPLING)
            .collect();
        pairs.sort_by(|x, y| y.0.total_cmp(&x.0).then((x.1, x.2).cmp(&(y.1, y.2))));
        let kind: Arc<str> = schema::edge::COCHANGE.into();
        let mut partners = vec![0; self.commits.len()];
        let mut edges = Vec::new();
        for (_, a, b, shared) in pairs {
            if partners[a].min(partners[b]) < MAX_PARTNERS {
                edges.push(Edge::new(ItemId::new(a), ItemId::new(b), kind.clone(), shared.into()));
            }
            partners[a] += 1;
            partners[b] += 1;
        }
        edges.sort_by_key(|edge| (edge.source, edge.target));
        edges
    }
}
