//! A run of records on disk: a length, a checksum, and a summary and the records, compressed.

use std::io::{self, Read};

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use xxhash_rust::xxh3::xxh3_64;

use super::record::{Gap, Record, ShortId};

/// What tells whether a block can be used again, at less cost than its records.
#[derive(Serialize, Deserialize)]
pub(super) struct Summary {
    pub ids: Vec<ShortId>,
    /// The ids of the blobs that were missing, one after the other.
    pub missing: Vec<u8>,
    pub lacks_trees: bool,
}

pub(super) fn encode_block(records: &[Record]) -> io::Result<Vec<u8>> {
    let summary = Summary {
        ids: records.iter().map(|record| record.id).collect(),
        missing: records.iter().flat_map(|record| &record.missing).copied().collect(),
        lacks_trees: records.iter().any(|record| record.gap == Some(Gap::Trees)),
    };
    let plain = postcard::to_stdvec(&(summary, records)).map_err(io::Error::other)?;
    let body = lz4_flex::compress_prepend_size(&plain);
    Ok([&(body.len() as u64).to_le_bytes()[..], &xxh3_64(&body).to_le_bytes(), &body].concat())
}

/// The next block, as far as `T` reaches, and its size in the file.
pub(super) fn read_block<T: DeserializeOwned>(reader: &mut impl Read) -> io::Result<(T, u64)> {
    let mut header = [[0; 8]; 2];
    reader.read_exact(header.as_flattened_mut())?;
    let [len, checksum] = header.map(u64::from_le_bytes);
    let mut body = Vec::new();
    reader.take(len).read_to_end(&mut body)?;
    if xxh3_64(&body) != checksum {
        return Err(io::Error::other("the log is damaged"));
    }
    let plain = lz4_flex::decompress_size_prepended(&body).map_err(io::Error::other)?;
    let block = postcard::from_bytes(&plain).map_err(io::Error::other)?;
    Ok((block, (size_of_val(&header) + body.len()) as u64))
}
