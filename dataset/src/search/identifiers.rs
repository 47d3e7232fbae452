//! Which files use each whole identifier.

use super::bits::{BitReader, BitWriter};
use super::{Packed, PackedRows};
use crate::ItemId;
use crate::gather::{Section, Source};

/// A lookup reads only the row that the top bits of its hash name.
const ROW_BITS: u32 = 8;

/// The items that use each identifier. Only a 32-bit hash of each is kept, and not its spelling.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Identifiers {
    /// Each row is the order of its code for gaps, and then for each hash the gap to the one before
    /// and the set of its users.
    rows: PackedRows,
    items: u32,
}

impl Identifiers {
    /// Builds from a list of hashes for each item.
    pub fn new(rows: impl IntoIterator<Item = impl AsRef<[u32]>>) -> Self {
        // A hash above its user, so that one sort of plain numbers orders both.
        let mut uses = vec![Vec::new(); 1 << ROW_BITS];
        let mut items = 0;
        for hashes in rows {
            for &hash in hashes.as_ref() {
                uses[row_of(hash)].push(u64::from(hash) << 32 | u64::from(items));
            }
            items += 1;
        }
        let pack = |(row, mut uses): (usize, Vec<u64>)| {
            uses.sort_unstable();
            uses.dedup();
            let by_hash = uses.chunk_by(|a, b| a >> 32 == b >> 32);
            let mean_gap = (u32::MAX >> ROW_BITS) / by_hash.clone().count().max(1) as u32;
            let order = mean_gap.max(2).ilog2() - 1;
            let (mut writer, mut previous) = (BitWriter::default(), first_hash(row));
            writer.write(order, 0);
            for users in by_hash {
                let hash = (users[0] >> 32) as u32;
                writer.write(hash - std::mem::replace(&mut previous, hash), order);
                writer.write_set(users.iter().map(|&user| user as u32), items);
            }
            writer.finish()
        };
        Self { rows: PackedRows::new(uses.into_iter().enumerate().map(pack)), items }
    }

    /// The number of items.
    pub fn item_count(&self) -> usize {
        self.items as usize
    }

    /// The items that use the identifier with this hash, in row order.
    pub fn users(&self, hash: u32) -> Vec<ItemId> {
        let mut users = Vec::new();
        self.read(row_of(hash), hash, |other, item| users.extend((other == hash).then_some(item)));
        users
    }

    /// Visits the uses in a row, up to those of the hash `last`.
    fn read(&self, row: usize, last: u32, mut each: impl FnMut(u32, ItemId)) -> Option<()> {
        let mut reader = BitReader::new(self.rows.row(row));
        let (order, mut hash) = (reader.read(0).filter(|&order| order < 32)?, first_hash(row));
        loop {
            hash = hash.checked_add(reader.read(order)?).filter(|&hash| hash <= last)?;
            reader.read_set(self.items, |item| each(hash, ItemId::new(item as usize)))?;
        }
    }

    /// Each item's hashes. This serves Sylva's own web page: it is no part of the stable API.
    #[doc(hidden)]
    pub fn by_item(&self) -> Vec<Vec<u32>> {
        let mut hashes = vec![Vec::new(); self.item_count()];
        for row in 0..self.rows.len() {
            self.read(row, u32::MAX, |hash, item| hashes[item.index()].push(hash));
        }
        hashes
    }
}

fn row_of(hash: u32) -> usize {
    (hash >> (u32::BITS - ROW_BITS)) as usize
}

fn first_hash(row: usize) -> u32 {
    (row as u32) << (u32::BITS - ROW_BITS)
}

impl Packed for Identifiers {
    fn rows(&self) -> &PackedRows {
        &self.rows
    }

    fn from_bytes(bytes: Vec<u8>, items: usize) -> Option<Self> {
        Some(Self { rows: PackedRows::from_bytes(bytes, 1 << ROW_BITS)?, items: items as u32 })
    }
}

impl Section for Identifiers {
    fn gather(inputs: &[Option<&Self>], sources: &[Source]) -> Option<Self> {
        inputs.iter().flatten().next()?;
        let hashes: Vec<_> =
            inputs.iter().map(|input| input.map(Self::by_item).unwrap_or_default()).collect();
        let row = |source: &Source| {
            let known = source.and_then(|(input, item)| hashes[input].get(item.index()));
            known.map_or(&[][..], Vec::as_slice)
        };
        Some(Self::new(sources.iter().map(row)))
    }
}
