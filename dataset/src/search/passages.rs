//! Which of a file's words stand together.

use super::bits::{BitReader, BitWriter};
use super::{Packed, PackedRows};
use crate::ItemId;
use crate::gather::{Section, Source};

/// Some lines of a file, with their words: a symbol, a part of a long one, or a few paragraphs.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Passage {
    /// Its first line, counted from 1.
    pub line: u32,
    /// Its last line.
    pub end_line: u32,
    /// Its distinct words in rising order, as places in the item's [`counts`](crate::Words::counts).
    pub words: Vec<u32>,
}

impl Passage {
    /// A passage from `line` to `end_line`. The words may come in any order, and repeat.
    pub fn new(line: u32, end_line: u32, mut words: Vec<u32>) -> Self {
        words.sort_unstable();
        words.dedup();
        Self { line, end_line, words }
    }
}

/// The passages of each item.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Passages(PackedRows);

/// The order of the code for a passage's number of lines.
const LENGTH_ORDER: u32 = 3;

impl Passages {
    /// Builds from a list of passages for each item, each of which follows the one before.
    pub fn new(rows: impl IntoIterator<Item = Vec<Passage>>) -> Self {
        Self(PackedRows::new(rows.into_iter().map(pack)))
    }

    /// The number of items.
    pub fn item_count(&self) -> usize {
        self.0.len()
    }

    /// An item's passages, from top to bottom.
    pub fn of(&self, item: ItemId) -> impl Iterator<Item = Passage> {
        let mut reader = BitReader::new(self.0.row(item.index()));
        let (end, mut end_line) = (reader.read(0), 0u32);
        std::iter::from_fn(move || {
            let line = end_line.checked_add(reader.read(1)?)?;
            end_line = line.checked_add(reader.read(LENGTH_ORDER)?)?;
            let mut words = Vec::with_capacity(32);
            reader.read_set(end?, |word| words.push(word))?;
            Some(Passage { line, end_line, words })
        })
    }
}

fn pack(passages: Vec<Passage>) -> Vec<u8> {
    let mut writer = BitWriter::default();
    let last = passages.iter().filter_map(|passage| passage.words.last()).max();
    let (end, mut end_line) = (last.map_or(0, |last| last + 1), 0);
    writer.write(end, 0);
    for passage in passages {
        let line = passage.line.max(end_line);
        writer.write(line - end_line, 1);
        end_line = passage.end_line.max(line);
        writer.write(end_line - line, LENGTH_ORDER);
        writer.write_set(passage.words.into_iter(), end);
    }
    writer.finish()
}

impl Packed for Passages {
    fn rows(&self) -> &PackedRows {
        &self.0
    }

    fn from_bytes(bytes: Vec<u8>, items: usize) -> Option<Self> {
        PackedRows::from_bytes(bytes, items).map(Self)
    }
}

/// A sorted vocabulary keeps its order in a union, so each word keeps its place in its item.
impl Section for Passages {
    fn gather(inputs: &[Option<&Self>], sources: &[Source]) -> Option<Self> {
        PackedRows::gather(inputs, sources).map(Self)
    }
}
