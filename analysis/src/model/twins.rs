//! Which item of an earlier map each item was.

use rayon::prelude::*;
use rustc_hash::{FxHashMap, FxHashSet};
use sylva_dataset::{Dataset, ItemId, Words};
use sylva_text::{Bag, file_name};

use super::corpus;

/// The item of the earlier map that an item was.
#[derive(Clone, Copy)]
pub(super) struct Twin {
    pub item: ItemId,
    /// The share of its words that it had then, from 0 to 1.
    pub sameness: f32,
}

/// Matches by path; then, among the paths that are gone, by equal words or by a unique file name.
pub(super) fn find(dataset: &Dataset, words: &Words, earlier: &Dataset) -> Vec<Option<Twin>> {
    let old_bag = |item| earlier.words().map_or(&[][..], |words| words.counts(item));
    let old_vocabulary = earlier.words().map_or(&[][..], Words::vocabulary);
    let places = corpus::places_in(old_vocabulary, words.vocabulary());
    let by_key: FxHashMap<&str, ItemId> =
        earlier.items().ids().map(|i| (earlier.key(i), i)).collect();
    let keys: FxHashSet<&str> = dataset.items().ids().map(|item| dataset.key(item)).collect();
    let gone = || earlier.items().ids().filter(|&item| !keys.contains(earlier.key(item)));
    let by_bag: FxHashMap<_, _> = gone().map(|item| (old_bag(item), item)).collect();
    let mut by_name: FxHashMap<&str, Option<ItemId>> = FxHashMap::default();
    for item in gone() {
        let name = file_name(earlier.key(item));
        by_name.entry(name).and_modify(|only| *only = None).or_insert(Some(item));
    }
    let twin = |item: ItemId| {
        let in_old_words = words.counts(item).iter().map(|&(w, n)| Some((places[w as usize]?, n)));
        let bag: Option<Bag> = in_old_words.collect();
        let key = dataset.key(item);
        let renamed = || by_bag.get(bag.as_deref().filter(|bag| !bag.is_empty())?).copied();
        let moved = || *by_name.get(file_name(key))?;
        let old = by_key.get(key).copied().or_else(renamed).or_else(moved)?;
        if bag.as_deref() == Some(old_bag(old)) {
            return Some(Twin { item: old, sameness: 1.0 });
        }
        let own = words.counts(item);
        let had = |word: u32| {
            earlier
                .words()
                .zip(places[word as usize])
                .map_or(0, |(words, word)| words.count(old, word))
        };
        let kept: u64 = own.iter().map(|&(word, count)| u64::from(count.min(had(word)))).sum();
        let length =
            |bag: &[(u32, u32)]| bag.iter().map(|&(_, count)| u64::from(count)).sum::<u64>();
        let longer = length(own).max(length(old_bag(old)));
        Some(Twin {
            item: old,
            sameness: if kept == longer { 1.0 } else { kept as f32 / longer as f32 },
        })
    };
    (0..dataset.len()).into_par_iter().map(ItemId::new).map(twin).collect()
}
