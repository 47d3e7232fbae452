//! Bounds the memory that a small map can take.
//!
//! An unknown cell or an empty list is one byte in postcard and up to 24 in memory, and LZ4 packs a
//! run of them 255 to 1. So those bytes are counted: tags, lengths and integers. Reals and the
//! letters of a text take no more room in memory than in postcard, and are free.

use std::cell::Cell;

use postcard::de_flavors::{Flavor, Slice};
use serde::de::DeserializeOwned;

/// With the values for each byte, a map of 7 MB takes at most about 2.6 GB.
const FREE_VALUES: u64 = 32 << 20;
/// Real maps have under one.
const VALUES_PER_BYTE: u64 = 8;
/// A text takes this many times the memory of a cell.
const VALUES_PER_TEXT: u64 = 3;

/// How many more values may be read from one map.
pub(super) struct Allowance(Cell<u64>);

impl Allowance {
    pub fn for_body(bytes: usize) -> Self {
        Self(Cell::new(FREE_VALUES + VALUES_PER_BYTE * bytes as u64))
    }

    /// The size of a body that is sure to be allowed so many unpacked bytes.
    pub fn least_body(unpacked: u64) -> usize {
        (unpacked.saturating_sub(FREE_VALUES) / VALUES_PER_BYTE) as usize
    }

    pub fn is_spent(&self) -> bool {
        self.0.get() == 0
    }

    pub fn read<T: DeserializeOwned>(&self, bytes: &[u8]) -> postcard::Result<T> {
        let flavor = Metered { bytes: Slice::new(bytes), left: &self.0 };
        T::deserialize(&mut postcard::Deserializer::from_flavor(flavor))
    }
}

struct Metered<'a> {
    bytes: Slice<'a>,
    left: &'a Cell<u64>,
}

impl<'a> Flavor<'a> for Metered<'a> {
    type Remainder = &'a [u8];
    type Source = &'a [u8];

    fn pop(&mut self) -> postcard::Result<u8> {
        let left = self.left.get().checked_sub(1);
        self.left.set(left.ok_or(postcard::Error::DeserializeUnexpectedEnd)?);
        self.bytes.pop()
    }

    fn size_hint(&self) -> Option<usize> {
        self.bytes.size_hint()
    }

    fn try_take_n(&mut self, count: usize) -> postcard::Result<&'a [u8]> {
        if ![size_of::<f32>(), size_of::<f64>()].contains(&count) {
            self.left.set(self.left.get().saturating_sub(VALUES_PER_TEXT));
        }
        self.bytes.try_take_n(count)
    }

    fn finalize(self) -> postcard::Result<&'a [u8]> {
        self.bytes.finalize()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn empty_values_spend_the_allowance_and_long_text_does_not() {
        let allowance = Allowance(Cell::new(100));
        let text = postcard::to_stdvec(&"x".repeat(1000)).unwrap();
        assert_eq!(allowance.read::<String>(&text).unwrap().len(), 1000);
        let lists = postcard::to_stdvec(&vec![""; 1000]).unwrap();
        assert!(allowance.read::<Vec<String>>(&lists).is_err() && allowance.is_spent());
    }
}
