//! The map file, which holds a whole dataset.
//!
//! `container` frames named, compressed sections; `v1` says what is in them. A later version may add
//! sections, which this one skips. It may change a section only under a new format version.

mod commit_log;
mod container;
mod metered;
mod v1;

use std::fs::File;
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};

pub(crate) use container::MAGIC;

use crate::file_error::Problem;
use crate::{Dataset, FileError, write_atomically};

impl Dataset {
    /// The name of the map file in a folder of results.
    pub const FILE_NAME: &str = "map.sylva";

    /// Opens a map file, or the `map.sylva` in a folder. For other formats, see [`read`](crate::read).
    pub fn open(path: impl AsRef<Path>) -> Result<Self, FileError> {
        let path = resolve(path.as_ref());
        let opened = File::open(&path).map_err(Problem::from).and_then(load);
        opened.map_err(|problem| problem.in_file(&path))
    }

    /// Saves a map file. If that fails, an old file at `path` stays as it was.
    pub fn save(&self, path: impl AsRef<Path>) -> Result<(), FileError> {
        write_atomically(path, |out| write(self, out))
    }
}

pub(crate) fn resolve(path: &Path) -> PathBuf {
    if path.is_dir() { path.join(Dataset::FILE_NAME) } else { path.to_owned() }
}

pub(crate) fn load(reader: impl Read) -> Result<Dataset, Problem> {
    v1::load(&container::Sections::parse(&container::read_body(reader)?)?)
}

pub(crate) fn write(dataset: &Dataset, out: &mut dyn Write) -> io::Result<()> {
    let mut builder = container::Builder::default();
    v1::store(dataset, &mut builder)?;
    builder.finish(out)
}
