//! What has changed together with the changed items.

use rustc_hash::FxHashMap;
use sylva_dataset::{CommitLog, Dataset, ItemId, Selection, schema};

/// Larger commits relate their files by accident.
const MAX_COMMIT_ITEMS: usize = 30;
/// A commit of this age counts half.
const HALF_WEIGHT_DAYS: f64 = 365.0;
/// The weight of commits that are imagined to have changed an item alone, so that one shared commit
/// is no certainty.
const DOUBT: f64 = 0.5;

/// An item's tie to the changed item that it follows most closely.
#[derive(Clone, Copy)]
pub(super) struct Tie {
    pub partner: ItemId,
    /// The commits of both, and all of the partner's.
    pub shared: u32,
    pub of: u32,
    /// The share of the partner's commits that changed it too, where recent and small ones count more.
    pub confidence: f64,
}

#[derive(Default)]
pub(super) struct Cochange {
    ties: FxHashMap<ItemId, Tie>,
    /// Each item's share of all recent changes.
    shares: Vec<f64>,
}

#[derive(Clone, Copy, Default)]
struct Count {
    commits: u32,
    weight: f64,
}

impl Count {
    fn add(&mut self, weight: f64) {
        self.commits += 1;
        self.weight += weight;
    }
}

impl Cochange {
    pub fn of(dataset: &Dataset, changed: &Selection) -> Self {
        let mut cochange = Self::default();
        match dataset.commit_log() {
            Some(log) => cochange.read_log(log, changed, dataset.len()),
            None => cochange.read_edges(dataset, changed),
        }
        cochange
    }

    pub fn items(&self) -> impl Iterator<Item = ItemId> {
        self.ties.keys().copied()
    }

    pub fn tie(&self, item: ItemId) -> Option<&Tie> {
        self.ties.get(&item)
    }

    /// The share of recent commits that changed the item.
    pub fn share(&self, item: ItemId) -> f64 {
        self.shares.get(item.index()).copied().unwrap_or(0.0)
    }

    fn read_log(&mut self, log: &CommitLog, changed: &Selection, len: usize) {
        let now = log.commits().last().map_or(0, |commit| commit.time);
        let (mut own, mut shared) = (vec![Count::default(); len], FxHashMap::<_, Count>::default());
        let (mut items, mut all_recent) = (Vec::new(), f64::MIN_POSITIVE);
        self.shares = vec![0.0; len];
        for commit in log.commits() {
            items.clear();
            items.extend(commit.edits.iter().filter(|edit| edit.is_work()).map(|edit| edit.item));
            if !(1..=MAX_COMMIT_ITEMS).contains(&items.len()) {
                continue;
            }
            let age = (now as f64 - commit.time as f64) / 86_400.0 / HALF_WEIGHT_DAYS;
            let weight = 1.0 / (1.0 + age) / (items.len().max(2) as f64 - 1.0).sqrt();
            let recency = (1.0 + 4.0 * age).powi(-2);
            all_recent += recency;
            for &item in &items {
                own[item.index()].add(weight);
                self.shares[item.index()] += recency;
            }
            for &partner in items.iter().filter(|&&item| changed.contains(item)) {
                for &item in items.iter().filter(|&&item| !changed.contains(item)) {
                    shared.entry((item, partner)).or_default().add(weight);
                }
            }
        }
        self.shares.iter_mut().for_each(|share| *share /= all_recent);
        for ((item, partner), both) in shared {
            self.note(item, partner, both, own[partner.index()]);
        }
    }

    /// A map without a log has only the closest pairs, and their plain counts.
    fn read_edges(&mut self, dataset: &Dataset, changed: &Selection) {
        let commits = dataset.items().column(schema::COMMITS);
        let count = |commits: f64| Count { commits: commits as u32, weight: commits };
        for edge in dataset.edges().iter().filter(|edge| &*edge.kind == schema::edge::COCHANGE) {
            for (item, partner) in [(edge.source, edge.target), (edge.target, edge.source)] {
                let own = |one| {
                    count(
                        commits
                            .and_then(|column| column.number(one))
                            .unwrap_or(0.0)
                            .max(edge.weight),
                    )
                };
                if changed.contains(partner) {
                    self.note(item, partner, count(edge.weight), own(partner));
                }
            }
        }
    }

    fn note(&mut self, item: ItemId, partner: ItemId, both: Count, partners: Count) {
        let confidence = both.weight / (partners.weight + DOUBT);
        let tie = Tie { partner, shared: both.commits, of: partners.commits, confidence };
        let known = self.ties.entry(item).or_insert(tie);
        if (known.confidence, partner) < (confidence, known.partner) {
            *known = tie;
        }
    }
}
