//! Recognizing renamed items where no history tells of them.

use std::borrow::Cow;

use rustc_hash::FxHashMap;

use super::change::CONTENT_COLUMN;
use crate::{ItemId, Table};

/// A moved file is recognized while the smaller of its two sizes is this share of the larger.
const LEAST_SIZE_RATIO: f64 = 0.8;

/// The items of one table that the other has no key for.
pub(super) struct Unmatched<'a> {
    pub table: &'a Table,
    pub items: Vec<(ItemId, &'a str)>,
}

impl<'a> Unmatched<'a> {
    /// The items by a trait that only one of them has.
    fn by_unique(
        &self,
        trait_of: impl Fn(&'a Table, ItemId, &'a str) -> Option<Cow<'a, str>>,
    ) -> FxHashMap<Cow<'a, str>, ItemId> {
        let mut found = FxHashMap::default();
        for &(item, key) in &self.items {
            if let Some(text) = trait_of(self.table, item, key) {
                found.entry(text).and_modify(|seen| *seen = None).or_insert(Some(item));
            }
        }
        found.into_iter().filter_map(|(text, item)| Some((text, item?))).collect()
    }

    fn size(&self, item: ItemId) -> Option<f64> {
        self.table.column("bytes").or_else(|| self.table.column("lines"))?.number(item)
    }
}

/// Pairs of a vanished and a new item that have the same content or, failing that, the same file
/// name and much the same size. Only unambiguous pairs count.
pub(super) fn guess<'a>(mut gone: Unmatched<'a>, mut new: Unmatched<'a>) -> Vec<(ItemId, ItemId)> {
    let content = |table: &'a Table, item, _| table.column(CONTENT_COLUMN)?.label(item);
    let mut pairs = join(&gone.by_unique(content), &new.by_unique(content));
    pairs.retain(|&(_, item)| new.size(item) != Some(0.0));

    let (taken_gone, taken_new): (Vec<_>, Vec<_>) = pairs.iter().copied().unzip();
    for (side, taken) in [(&mut gone, taken_gone), (&mut new, taken_new)] {
        let taken: crate::Selection = taken.into_iter().collect();
        side.items.retain(|&(item, _)| !taken.contains(item));
    }
    let file_name = |_, _, key: &'a str| key.rsplit('/').next().map(Cow::from);
    let moved = join(&gone.by_unique(file_name), &new.by_unique(file_name));
    pairs.extend(moved.into_iter().filter(|&(before, after)| {
        gone.size(before)
            .zip(new.size(after))
            .is_none_or(|(a, b)| a.min(b) >= LEAST_SIZE_RATIO * a.max(b))
    }));
    pairs
}

fn join(
    gone: &FxHashMap<Cow<str>, ItemId>,
    new: &FxHashMap<Cow<str>, ItemId>,
) -> Vec<(ItemId, ItemId)> {
    gone.iter().filter_map(|(text, &before)| Some((before, *new.get(text.as_ref())?))).collect()
}
