//! Counts the words of many texts, at the cost of one hash lookup a token.
//!
//! The bytes are classified 64 at a time into a bit mask, whose edges are the starts and ends of
//! runs. Code repeats itself, so each thread splits a distinct run only once and remembers it.

use std::ops::Range;
use std::sync::Mutex;

use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};

use super::WordsByLine;
use super::runs::{Key, Runs};
use super::split::{is_run_byte, may_hold_words, split_run};

/// Pairs of a word's number and its count.
pub type Bag = Vec<(u32, u32)>;

/// Runs whose places in the table are fetched from memory together.
const BATCH: usize = 64;

/// Numbers the words as they are spelled. The order depends on the threads' timing, so these
/// numbers end in [`reduce`](super::reduce).
#[derive(Default, Serialize, Deserialize)]
pub struct Spellings(Mutex<FxHashMap<Box<str>, u32>>);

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

/// One thread's word counter.
pub struct Counter<'a> {
    spellings: &'a Spellings,
    runs: Runs,
    /// Runs that are found but not yet counted, each with its key.
    batch: Vec<(Range<usize>, Key)>,
    /// Per word, its place in the bag being made, counted from 1; all 0 in between.
    places: Vec<u32>,
    bag: Bag,
    lines: WordsByLine,
    /// The bytes of the line that `lines` has come to, without its end.
    line: Range<usize>,
}

impl<'a> Counter<'a> {
    /// A counter that numbers the words in `spellings`.
    pub fn new(spellings: &'a Spellings) -> Self {
        Self {
            spellings,
            runs: Runs::default(),
            batch: Vec::new(),
            places: Vec::new(),
            bag: Bag::new(),
            lines: WordsByLine::default(),
            line: 0..0,
        }
    }

    /// The words of all `pieces` together.
    pub fn count<'t>(&mut self, pieces: impl IntoIterator<Item = &'t str>) -> Bag {
        self.line = 0..usize::MAX;
        pieces.into_iter().for_each(|piece| self.scan(piece, 0..piece.len()));
        self.finish().0
    }

    /// The words in some rising ranges of a text's bytes, and the lines that they are on.
    pub fn count_by_line(
        &mut self,
        text: &str,
        ranges: impl IntoIterator<Item = Range<usize>>,
    ) -> (Bag, WordsByLine) {
        self.line = line_from(text, 0);
        ranges.into_iter().for_each(|range| self.scan(text, range));
        end_lines(&mut self.lines, &mut self.line, text, text.len() + 1);
        self.finish()
    }

    fn finish(&mut self) -> (Bag, WordsByLine) {
        self.bag.iter().for_each(|&(word, _)| self.places[word as usize] = 0);
        self.runs.clear_if_large();
        // Copies take no more memory than they need, and the buffers serve the next text.
        let counted = (self.bag.clone(), self.lines.clone());
        self.bag.clear();
        self.lines.clear();
        counted
    }

    fn scan(&mut self, text: &str, range: Range<usize>) {
        let (blocks, rest) = text.as_bytes()[range.clone()].as_chunks::<64>();
        let mut last = [0; 64];
        last[..rest.len()].copy_from_slice(rest);
        let (mut carry, mut open) = (0, 0);
        for (index, block) in blocks.iter().chain([&last]).enumerate() {
            let mask = mask(block, is_run_byte);
            let before = mask << 1 | carry;
            let (mut starts, mut ends) = (mask & !before, before & !mask);
            let take = |bits: &mut u64| {
                let at = range.start + index * 64 + bits.trailing_zeros() as usize;
                *bits &= bits.wrapping_sub(1);
                at
            };
            if carry == 1 && ends != 0 {
                self.queue(text, open..take(&mut ends));
            }
            while ends != 0 {
                self.queue(text, take(&mut starts)..take(&mut ends));
            }
            if starts != 0 {
                open = take(&mut starts);
            }
            carry = mask >> 63;
            if self.batch.len() >= BATCH || index == blocks.len() {
                self.count_batch(text);
            }
        }
    }

    #[inline(always)]
    fn queue(&mut self, text: &str, run: Range<usize>) {
        if may_hold_words(&text.as_bytes()[run.clone()]) {
            self.batch.push((run.clone(), Key::of(text.as_bytes(), run)));
        }
    }

    fn count_batch(&mut self, text: &str) {
        self.runs.preload(self.batch.iter().map(|(_, key)| *key));
        for (run, key) in self.batch.drain(..) {
            end_lines(&mut self.lines, &mut self.line, text, run.start);
            let words = self.runs.words(key, |words| {
                split_run(&text[run], &mut |word| words.push(self.spellings.number(word)));
                let needed = words.iter().max().map_or(0, |&word| word as usize + 1);
                self.places.resize(self.places.len().max(needed), 0);
            });
            for &word in words {
                let place = &mut self.places[word as usize];
                if *place == 0 {
                    self.bag.push((word, 0));
                    *place = self.bag.len() as u32;
                }
                self.bag[*place as usize - 1].1 += 1;
                self.lines.push(*place - 1);
            }
        }
    }
}

/// Moves `line` on until it reaches the byte `at`.
#[inline(always)]
fn end_lines(lines: &mut WordsByLine, line: &mut Range<usize>, text: &str, at: usize) {
    while line.end < at {
        lines.end_line(text.as_bytes()[line.clone()].trim_ascii_end().is_empty());
        *line = line_from(text, line.end + 1);
    }
}

/// After the last line comes one that never ends.
fn line_from(text: &str, start: usize) -> Range<usize> {
    let end = |rest: &[u8]| start + memchr::memchr(b'\n', rest).unwrap_or(rest.len());
    start..text.as_bytes().get(start..).map_or(usize::MAX, end)
}

/// One bit a byte. The compiler vectorizes the classification, and one multiplication gathers
/// the low bits of eight bytes.
#[inline(always)]
pub(super) fn mask(block: &[u8; 64], is_set: impl Fn(u8) -> bool) -> u64 {
    let flags: [u8; 64] = std::array::from_fn(|at| u8::from(is_set(block[at])));
    let gather = |eight: &[u8; 8]| u64::from_le_bytes(*eight).wrapping_mul(0x0102_0408_1020_4080);
    flags.as_chunks().0.iter().fold(0, |mask, eight| mask >> 8 | gather(eight) & 0xff << 56)
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeMap;

    use proptest::prelude::*;

    use super::*;
    use crate::words::split::split_text;

    #[test]
    fn counts_survive_the_growth_and_the_clearing_of_the_table() {
        let text: String = (0..70_000).map(|number| format!("run{number}Name{number}x ")).collect();
        let spellings = Spellings::default();
        let mut counter = Counter::new(&spellings);
        for _ in 0..2 {
            let counts: Vec<u32> = counter.count(["gear", &text]).iter().map(|p| p.1).collect();
            assert_eq!(counts.iter().sum::<u32>(), 1 + split_text(&text).len() as u32);
            assert_eq!(counts.len(), 3);
        }
    }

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
