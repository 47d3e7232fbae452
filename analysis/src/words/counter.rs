//! Counts the words of many texts, at the cost of one hash lookup a token.
//!
//! The bytes are classified 64 at a time into a bit mask, whose edges are the starts and ends of
//! runs. Code repeats itself, so each thread splits a distinct run only once and remembers it.

use std::ops::Range;
use std::sync::Mutex;

use rustc_hash::FxHashMap;

use super::split::{is_run_byte, may_hold_words, split_run};

/// Pairs of a word's number and its count.
pub(crate) type Bag = Vec<(u32, u32)>;

/// Runs remembered by one thread before it starts afresh, which bounds its memory.
const MAX_RUNS: usize = 400_000;

/// Numbers the words as they are spelled. The order depends on the threads' timing, so these
/// numbers end in [`reduce`](super::reduce).
#[derive(Default)]
pub(crate) struct Spellings(Mutex<FxHashMap<Box<str>, u32>>);

impl Spellings {
    fn number(&self, word: &str) -> u32 {
        let mut numbers = self.0.lock().expect("no thread panics with the lock");
        numbers.get(word).copied().unwrap_or_else(|| {
            let number = numbers.len() as u32;
            numbers.insert(word.into(), number);
            number
        })
    }

    pub(super) fn into_numbers(self) -> FxHashMap<Box<str>, u32> {
        self.0.into_inner().expect("no thread panics with the lock")
    }
}

struct Run {
    count: u32,
    /// A range of `Counter::run_words`.
    words: Range<u32>,
}

/// One thread's word counter.
pub(crate) struct Counter<'a> {
    spellings: &'a Spellings,
    short_runs: FxHashMap<[u64; 2], u32>,
    long_runs: FxHashMap<Box<[u8]>, u32>,
    runs: Vec<Run>,
    run_words: Vec<u32>,
    /// The runs whose count is not 0.
    seen: Vec<u32>,
    /// Per word, its count in the bag being made; all 0 in between.
    totals: Vec<u32>,
}

impl<'a> Counter<'a> {
    pub fn new(spellings: &'a Spellings) -> Self {
        Self {
            spellings,
            short_runs: FxHashMap::default(),
            long_runs: FxHashMap::default(),
            runs: Vec::new(),
            run_words: Vec::new(),
            seen: Vec::new(),
            totals: Vec::new(),
        }
    }

    /// The words of all `pieces` together.
    pub fn count<'t>(&mut self, pieces: impl IntoIterator<Item = &'t str>) -> Bag {
        if self.runs.len() > MAX_RUNS {
            *self = Self::new(self.spellings);
        }
        pieces.into_iter().for_each(|piece| self.scan(piece));
        self.take_bag()
    }

    fn scan(&mut self, text: &str) {
        let (blocks, rest) = text.as_bytes().as_chunks::<64>();
        let mut last = [0; 64];
        last[..rest.len()].copy_from_slice(rest);
        let (mut carry, mut open) = (0, 0);
        for (index, block) in blocks.iter().chain([&last]).enumerate() {
            let mask = run_mask(block);
            let before = mask << 1 | carry;
            let (mut starts, mut ends) = (mask & !before, before & !mask);
            let take = |bits: &mut u64| {
                let at = index * 64 + bits.trailing_zeros() as usize;
                *bits &= bits.wrapping_sub(1);
                at
            };
            if carry == 1 && ends != 0 {
                self.add(text, open..take(&mut ends));
            }
            while ends != 0 {
                self.add(text, take(&mut starts)..take(&mut ends));
            }
            if starts != 0 {
                open = take(&mut starts);
            }
            carry = mask >> 63;
        }
    }

    #[inline(always)]
    fn add(&mut self, text: &str, range: Range<usize>) {
        let run = &text.as_bytes()[range.clone()];
        if !may_hold_words(run) {
            return;
        }
        let key = short_key(text.as_bytes(), &range);
        let known = match key {
            Some(key) => self.short_runs.get(&key),
            None => self.long_runs.get(run),
        };
        let index = known.copied().unwrap_or_else(|| self.learn(&text[range], key));
        let count = &mut self.runs[index as usize].count;
        if *count == 0 {
            self.seen.push(index);
        }
        *count += 1;
    }

    #[cold]
    fn learn(&mut self, run: &str, key: Option<[u64; 2]>) -> u32 {
        let start = self.run_words.len() as u32;
        split_run(run, &mut |word| {
            let number = self.spellings.number(word);
            self.run_words.push(number);
            self.totals.resize(self.totals.len().max(number as usize + 1), 0);
        });
        let index = self.runs.len() as u32;
        self.runs.push(Run { count: 0, words: start..self.run_words.len() as u32 });
        match key {
            Some(key) => self.short_runs.insert(key, index),
            None => self.long_runs.insert(run.as_bytes().into(), index),
        };
        index
    }

    fn take_bag(&mut self) -> Bag {
        let mut words = Vec::with_capacity(self.seen.len());
        for index in self.seen.drain(..) {
            let run = &mut self.runs[index as usize];
            let count = std::mem::take(&mut run.count);
            for &word in &self.run_words[run.words.start as usize..run.words.end as usize] {
                let total = &mut self.totals[word as usize];
                if *total == 0 {
                    words.push(word);
                }
                *total += count;
            }
        }
        words.iter().map(|&word| (word, std::mem::take(&mut self.totals[word as usize]))).collect()
    }
}

/// One bit a byte. The compiler vectorizes the classification, and one multiplication gathers
/// the low bits of eight bytes.
#[inline(always)]
fn run_mask(block: &[u8; 64]) -> u64 {
    let flags: [u8; 64] = std::array::from_fn(|at| u8::from(is_run_byte(block[at])));
    let gather = |eight: &[u8; 8]| u64::from_le_bytes(*eight).wrapping_mul(0x0102_0408_1020_4080);
    flags.as_chunks().0.iter().fold(0, |mask, eight| mask >> 8 | gather(eight) & 0xff << 56)
}

/// A run of up to 16 bytes as a number, if 16 bytes can be loaded from its start.
#[inline(always)]
fn short_key(bytes: &[u8], run: &Range<usize>) -> Option<[u64; 2]> {
    let spare_bytes = 16usize.checked_sub(run.len())?;
    let loaded = u128::from_le_bytes(*bytes[run.start..].first_chunk()?);
    let key = loaded & u128::MAX >> (8 * spare_bytes);
    Some([key as u64, (key >> 64) as u64])
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeMap;

    use proptest::prelude::*;

    use super::*;
    use crate::words::split::split_text;

    proptest! {
        #[test]
        fn counts_what_the_plain_splitter_finds(text in "([a-dA-C]{1,20}|[ _./+\\\\0é文\n]){0,80}") {
            let mut expected = BTreeMap::new();
            for word in split_text(&text) {
                *expected.entry(word).or_insert(0) += 2;
            }
            let spellings = Spellings::default();
            let bag: BTreeMap<_, _> =
                Counter::new(&spellings).count([text.as_str(); 2]).into_iter().collect();
            let numbers = spellings.into_numbers();
            let counted = numbers.iter().map(|(word, number)| (word.to_string(), bag[number]));
            prop_assert_eq!(counted.collect::<BTreeMap<_, _>>(), expected);
        }
    }
}
