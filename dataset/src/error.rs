//! What can go wrong with a dataset.

/// Why a dataset could not be built, read or queried.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// No column has the name that was asked for.
    #[error("there is no column {name:?}; {hint}")]
    #[non_exhaustive]
    UnknownColumn {
        /// The name that was asked for.
        name: String,
        /// The likeliest name, or the names there are.
        hint: String,
    },
    /// A filter is wrong.
    #[error(transparent)]
    Filter(#[from] crate::FilterError),
    /// A file could not be read or written.
    #[error(transparent)]
    File(#[from] crate::FileError),
    /// A part does not have one entry for each item.
    #[error("{part} has {found} entries, but {expected} are needed")]
    #[non_exhaustive]
    WrongLength {
        /// The part that does not fit.
        part: String,
        /// The length it needs.
        expected: usize,
        /// The length it has.
        found: usize,
    },
    /// A part points at an item, word or author that does not exist.
    #[error("{part} refers to entry {index}, but there are only {len}")]
    #[non_exhaustive]
    OutOfRange {
        /// The part that holds the reference.
        part: String,
        /// The index it holds.
        index: usize,
        /// The number of entries.
        len: usize,
    },
}

pub(crate) fn check_length(part: &str, expected: usize, found: usize) -> Result<(), Error> {
    if expected == found {
        Ok(())
    } else {
        Err(Error::WrongLength { part: part.into(), expected, found })
    }
}

pub(crate) fn check_index(part: &str, index: usize, len: usize) -> Result<(), Error> {
    if index < len { Ok(()) } else { Err(Error::OutOfRange { part: part.into(), index, len }) }
}
