//! Small questions that an interface asks as its user points and types.

use sylva_dataset::{ItemId, Selection, schema};

use crate::ranking::best;
use crate::{Index, Match, MatchEvidence};

/// A topic with less of an item is not worth naming.
const MIN_SHARE: f32 = 0.05;

impl Index<'_> {
    /// Answers for a search box: the `top` of [`find`](Self::find), and then up to as many items
    /// that merely have the text in their path, with score 0. So half a word, or a table with no
    /// words, still finds something.
    pub fn suggest(&self, typed: &str, top: usize) -> Vec<Match> {
        let (dataset, needle) = (self.dataset(), typed.trim().to_lowercase());
        if needle.is_empty() {
            return Vec::new();
        }
        let mut found = self.find(typed.trim(), top).unwrap_or_default();
        let ranked: Selection = found.iter().map(|found| found.item).collect();
        let named = self.items().filter(|&item| {
            !ranked.contains(item) && dataset.key(item).to_lowercase().contains(&needle)
        });
        let explain = |item| Match::new(dataset, item, 0.0, vec![MatchEvidence::PartOfPath]);
        found.extend(named.take(top).map(explain));
        found
    }

    /// An item's `top` topics with their shares, the largest first.
    pub fn topic_mix(&self, item: ItemId, top: usize) -> Vec<(usize, f32)> {
        let mixture = self.dataset().topics().and_then(|model| model.mixture(item));
        let mut mix = best(mixture.unwrap_or_default().iter().copied(), top);
        mix.retain(|&(_, share)| share >= MIN_SHARE);
        mix
    }

    /// The `top` of some items that have the most lines; without that column, the first.
    pub fn largest(&self, items: &Selection, top: usize) -> Vec<ItemId> {
        let column = self.dataset().items().column(schema::LINES);
        let lines = |item| column.and_then(|column| column.number(item)).unwrap_or(0.0);
        let mut items: Vec<ItemId> = items.iter().filter(|&item| self.admits(item)).collect();
        items.sort_by(|&a, &b| lines(b).total_cmp(&lines(a)));
        items.truncate(top);
        items
    }
}
