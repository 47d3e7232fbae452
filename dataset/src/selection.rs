//! Item identity, and sets of items.

use std::borrow::Cow;

/// An item: its row in the dataset. Filters and revisions never renumber it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct ItemId(u32);

impl ItemId {
    /// The item in row `index`. A dataset holds fewer than 2³² items.
    pub const fn new(index: usize) -> Self {
        Self(index as u32)
    }

    /// The item's row.
    pub const fn index(self) -> usize {
        self.0 as usize
    }
}

/// A set of items, which iterates in row order.
///
/// ```
/// use sylva_dataset::{ItemId, Selection};
///
/// let mut items = Selection::all(2);
/// items.extend([200, 63, 64, 1].map(ItemId::new));
/// let mut rows = Vec::new();
/// for item in &items {
///     rows.push(item.index());
/// }
/// assert_eq!(rows, [0, 1, 63, 64, 200]);
/// assert!(items.into_iter().map(ItemId::index).eq(rows));
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Selection {
    // Never ends in a zero word, so that equal sets compare equal.
    bits: Vec<u64>,
}

impl Selection {
    /// The empty set.
    pub fn new() -> Self {
        Self::default()
    }

    /// The first `count` items.
    pub fn all(count: usize) -> Self {
        let mut bits = vec![u64::MAX; count / 64];
        bits.push((1 << (count % 64)) - 1);
        Self::trimmed(bits)
    }

    fn trimmed(mut bits: Vec<u64>) -> Self {
        while bits.last() == Some(&0) {
            bits.pop();
        }
        Self { bits }
    }

    fn word(&self, index: usize) -> u64 {
        self.bits.get(index).copied().unwrap_or(0)
    }

    fn combine(&self, other: &Self, merge: impl Fn(u64, u64) -> u64) -> Self {
        let words = self.bits.len().max(other.bits.len());
        Self::trimmed((0..words).map(|i| merge(self.word(i), other.word(i))).collect())
    }

    /// Adds an item.
    pub fn insert(&mut self, item: ItemId) {
        let word = item.index() / 64;
        if word >= self.bits.len() {
            self.bits.resize(word + 1, 0);
        }
        self.bits[word] |= 1 << (item.index() % 64);
    }

    /// Takes an item out, if it is in the set.
    pub fn remove(&mut self, item: ItemId) {
        if self.contains(item) {
            self.bits[item.index() / 64] &= !(1 << (item.index() % 64));
            *self = Self::trimmed(std::mem::take(&mut self.bits));
        }
    }

    /// Whether the item is in the set.
    pub fn contains(&self, item: ItemId) -> bool {
        self.word(item.index() / 64) >> (item.index() % 64) & 1 == 1
    }

    /// The number of items.
    pub fn len(&self) -> usize {
        self.bits.iter().map(|word| word.count_ones() as usize).sum()
    }

    /// Whether the set has no item.
    pub fn is_empty(&self) -> bool {
        self.bits.is_empty()
    }

    /// The items in row order.
    pub fn iter(&self) -> impl Iterator<Item = ItemId> + '_ {
        self.into_iter()
    }

    /// The items in either set.
    pub fn union(&self, other: &Self) -> Self {
        self.combine(other, |a, b| a | b)
    }

    /// The items in both sets.
    pub fn intersection(&self, other: &Self) -> Self {
        self.combine(other, |a, b| a & b)
    }

    /// The items that are in this set and not in `other`.
    pub fn difference(&self, other: &Self) -> Self {
        self.combine(other, |a, b| a & !b)
    }
}

impl FromIterator<ItemId> for Selection {
    fn from_iter<I: IntoIterator<Item = ItemId>>(items: I) -> Self {
        let mut selection = Self::new();
        selection.extend(items);
        selection
    }
}

impl Extend<ItemId> for Selection {
    fn extend<I: IntoIterator<Item = ItemId>>(&mut self, items: I) {
        items.into_iter().for_each(|item| self.insert(item));
    }
}

impl<'a> IntoIterator for &'a Selection {
    type Item = ItemId;
    type IntoIter = SelectionIter<'a>;

    fn into_iter(self) -> SelectionIter<'a> {
        SelectionIter { bits: Cow::Borrowed(&self.bits), next_word: 0, rest: 0 }
    }
}

impl IntoIterator for Selection {
    type Item = ItemId;
    type IntoIter = SelectionIter<'static>;

    fn into_iter(self) -> SelectionIter<'static> {
        SelectionIter { bits: Cow::Owned(self.bits), next_word: 0, rest: 0 }
    }
}

/// The items of a [`Selection`], in row order.
#[derive(Clone, Debug)]
pub struct SelectionIter<'a> {
    bits: Cow<'a, [u64]>,
    next_word: usize,
    /// The bits of the word before that are still to come.
    rest: u64,
}

impl Iterator for SelectionIter<'_> {
    type Item = ItemId;

    #[inline]
    fn next(&mut self) -> Option<ItemId> {
        while self.rest == 0 {
            self.rest = *self.bits.get(self.next_word)?;
            self.next_word += 1;
        }
        let bit = self.rest.trailing_zeros() as usize;
        self.rest &= self.rest - 1;
        Some(ItemId::new((self.next_word - 1) * 64 + bit))
    }
}
