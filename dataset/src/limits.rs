//! The limits of every reader. `docs/formats.md` states them to users.

use crate::file_error::Problem;

/// Of a data file, after decompression.
pub(crate) const MEBIBYTES: usize = 512;
pub(crate) const ROWS: usize = 10_000_000;
pub(crate) const COLUMNS: usize = 16_384;
/// Rows times columns. A small file with many rarely used keys would otherwise fill the memory.
pub(crate) const CELLS: usize = 100_000_000;
pub(crate) const EDGES: usize = 20_000_000;
/// JSON values or XML elements in one file.
pub(crate) const ELEMENTS: usize = 10_000_000;
/// Of what is repeated for many rows: a column's name, a path of nested names, DOT's defaults.
pub(crate) const NAME_BYTES: usize = 4096;
/// Above an item. Views spell out the path of every folder.
pub(crate) const FOLDERS: usize = 2048;
/// Of XML elements and DOT subgraphs. serde_json has the same limit for JSON.
pub(crate) const DEPTH: usize = 128;

pub(crate) fn check(count: usize, limit: usize, unit: &str) -> Result<(), Problem> {
    if count > limit { Err(Problem::over_limit(limit, unit)) } else { Ok(()) }
}
