//! A hash table from a run of characters to its words.
//!
//! Counting waits on memory, not on arithmetic. So a slot holds all that a token needs within half
//! a cache line, and the table is emptied before it outgrows the processor's cache.

use std::hint::black_box;
use std::ops::Range;

use xxhash_rust::xxh3::xxh3_128;

const MIN_SLOTS: usize = 1 << 12;
/// A table that a text has filled beyond this starts afresh for the next text.
const MAX_RUNS: usize = 60_000;

/// The bytes of a run of up to 16, or the hash of a longer one. 0 marks a free slot.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) struct Key(u128);

impl Key {
    #[inline(always)]
    pub fn of(bytes: &[u8], run: Range<usize>) -> Self {
        match (16usize.checked_sub(run.len()), bytes[run.start..].first_chunk()) {
            (Some(spare), Some(&loaded)) => {
                Self(u128::from_le_bytes(loaded) & u128::MAX >> (8 * spare))
            }
            _ => Self(xxh3_128(&bytes[run]) | 1),
        }
    }

    #[inline(always)]
    fn hash(self) -> usize {
        let (low, high) = (self.0 as u64, (self.0 >> 64) as u64);
        let product =
            u128::from(low ^ 0x243f_6a88_85a3_08d3) * u128::from(high ^ 0x9e37_79b9_7f4a_7c15);
        (product ^ product >> 64) as usize
    }
}

#[derive(Clone, Copy, Default)]
#[repr(align(32))]
struct Slot {
    key: Key,
    word_count: u32,
    /// The words if there are at most three, and else their start in `Runs::spilled`.
    words: [u32; 3],
}

pub(super) struct Runs {
    /// A power of two of them, at most half in use.
    slots: Vec<Slot>,
    used: usize,
    spilled: Vec<u32>,
    scratch: Vec<u32>,
}

impl Default for Runs {
    fn default() -> Self {
        let slots = vec![Slot::default(); MIN_SLOTS];
        Self { slots, used: 0, spilled: Vec::new(), scratch: Vec::new() }
    }
}

impl Runs {
    /// Reads the keys' slots with no branch in between, so that the waits for memory overlap.
    pub fn preload(&self, keys: impl Iterator<Item = Key>) {
        let mask = self.slots.len() - 1;
        black_box(keys.fold(0, |seen, key| seen | self.slots[key.hash() & mask].word_count));
    }

    /// The words of a run. `split` is asked for those of one that is new.
    #[inline(always)]
    pub fn words(&mut self, key: Key, split: impl FnOnce(&mut Vec<u32>)) -> &[u32] {
        let mut index = self.place(key);
        if self.slots[index].key != key {
            index = self.insert(key, split);
        }
        let slot = &self.slots[index];
        let length = slot.word_count as usize;
        slot.words
            .get(..length)
            .unwrap_or_else(|| &self.spilled[slot.words[0] as usize..][..length])
    }

    /// Call it between texts.
    pub fn clear_if_large(&mut self) {
        if self.used > MAX_RUNS {
            *self = Self::default();
        }
    }

    /// The slot that has the key, or the free one that it would get.
    #[inline(always)]
    fn place(&self, key: Key) -> usize {
        let mask = self.slots.len() - 1;
        let mut index = key.hash() & mask;
        while self.slots[index].key != key && self.slots[index].key != Key::default() {
            index = (index + 1) & mask;
        }
        index
    }

    #[cold]
    fn insert(&mut self, key: Key, split: impl FnOnce(&mut Vec<u32>)) -> usize {
        self.used += 1;
        if self.used * 2 > self.slots.len() {
            self.grow();
        }
        self.scratch.clear();
        split(&mut self.scratch);
        let mut words = [self.spilled.len() as u32, 0, 0];
        match words.get_mut(..self.scratch.len()) {
            Some(inline) => inline.copy_from_slice(&self.scratch),
            None => self.spilled.extend(&self.scratch),
        }
        let index = self.place(key);
        self.slots[index] = Slot { key, word_count: self.scratch.len() as u32, words };
        index
    }

    fn grow(&mut self) {
        let larger = vec![Slot::default(); self.slots.len() * 2];
        let old = std::mem::replace(&mut self.slots, larger);
        for slot in old.into_iter().filter(|slot| slot.key != Key::default()) {
            let index = self.place(slot.key);
            self.slots[index] = slot;
        }
    }
}
