//! Rows of bytes, end to end.

use std::fmt;
use std::ops::Range;
use std::sync::Arc;

use crate::gather::Source;

/// A section that a map file holds as it lies in memory.
pub(crate) trait Packed: Sized {
    fn rows(&self) -> &PackedRows;

    /// `None` if the bytes are not those of a section for `items` items.
    fn from_bytes(bytes: Vec<u8>, items: usize) -> Option<Self>;
}

/// Each row is its length and then its bytes, in the postcard encoding.
#[derive(Clone, PartialEq, Eq)]
pub(crate) struct PackedRows {
    bytes: Arc<Vec<u8>>,
    rows: Vec<Range<usize>>,
}

impl PackedRows {
    pub fn new(rows: impl IntoIterator<Item = impl AsRef<[u8]>>) -> Self {
        let mut bytes = Vec::new();
        let mut append = |row: &[u8]| {
            bytes.extend(postcard::to_stdvec(&row.len()).expect("a number can be serialized"));
            bytes.extend_from_slice(row);
            bytes.len() - row.len()..bytes.len()
        };
        let rows = rows.into_iter().map(|row| append(row.as_ref())).collect();
        Self { bytes: Arc::new(bytes), rows }
    }

    /// `None` unless there are exactly `count` rows.
    pub fn from_bytes(bytes: Vec<u8>, count: usize) -> Option<Self> {
        let mut rest = bytes.as_slice();
        let take = |_| {
            let row: &[u8];
            (row, rest) = postcard::take_from_bytes(rest).ok()?;
            let end = bytes.len() - rest.len();
            Some(end - row.len()..end)
        };
        let rows = (0..count).map(take).collect::<Option<_>>()?;
        rest.is_empty().then(|| Self { bytes: Arc::new(bytes), rows })
    }

    /// The rows that `sources` name, unless no input has any.
    pub fn gather<T: Packed>(inputs: &[Option<&T>], sources: &[Source]) -> Option<Self> {
        inputs.iter().flatten().next()?;
        let row = |source: &Source| {
            let (input, item) = (*source)?;
            Some(inputs[input]?.rows().row(item.index()))
        };
        Some(Self::new(sources.iter().map(|source| row(source).unwrap_or_default())))
    }

    pub fn bytes(&self) -> &[u8] {
        &self.bytes
    }

    pub fn len(&self) -> usize {
        self.rows.len()
    }

    /// Empty for a row out of range.
    pub fn row(&self, index: usize) -> &[u8] {
        self.rows.get(index).map_or(&[], |row| &self.bytes[row.clone()])
    }
}

impl fmt::Debug for PackedRows {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} rows in {} bytes", self.len(), self.bytes.len())
    }
}
