//! Reads a few files again, for the spelling of the names on the map.

use sylva_dataset::{Dataset, ItemId};

use crate::decode::decode_file;
use crate::input::file_column;
use crate::source::Source;

const MAX_BYTES: u64 = 1 << 20;

/// The text of an item's file. `sources` are in the order of the dataset's origins.
pub(super) fn read(sources: &[Option<&Source>], dataset: &Dataset, item: ItemId) -> Option<String> {
    let key = file_column(dataset).text(item)?;
    let origins =
        dataset.origins().iter().zip(sources).filter(|_| dataset.origins().len() == sources.len());
    let (path, source) = origins
        .filter_map(|(origin, source)| Some((key.strip_prefix(&origin.key_prefix)?, (*source)?)))
        .next()?;
    let mut reader = source.reader();
    Some(decode_file(path, reader.read(source.entry(path)?, MAX_BYTES).ok()?)?.into_owned())
}
