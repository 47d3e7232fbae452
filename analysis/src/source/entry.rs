//! One listed file.

use std::fmt::Write;
use std::fs;
use std::path::{Path, PathBuf};

use crate::reason::Reason;

/// A file of a source, not yet read.
#[derive(Debug)]
pub(crate) struct Entry {
    /// Relative to the source, with `/`. A byte that is not UTF-8 is written as `%E9`.
    pub path: String,
    /// The same path as git stores it.
    pub raw_path: Vec<u8>,
    pub(super) content: Content,
}

#[derive(Debug)]
pub(super) enum Content {
    File(PathBuf),
    Blob(gix::ObjectId),
    Absent(Reason),
}

impl Entry {
    pub(super) fn new(raw_path: Vec<u8>, content: Content) -> Self {
        Self { path: spell(&raw_path), raw_path, content }
    }

    /// Why there is nothing to read, for a link, a submodule and the like.
    pub fn absence(&self) -> Option<&Reason> {
        match &self.content {
            Content::Absent(reason) => Some(reason),
            Content::File(_) | Content::Blob(_) => None,
        }
    }

    /// The stored object, for a file of a commit.
    pub fn blob(&self) -> Option<gix::ObjectId> {
        match self.content {
            Content::Blob(id) => Some(id),
            Content::File(_) | Content::Absent(_) => None,
        }
    }

    /// Where it is, for a file on disk.
    pub fn file(&self) -> Option<&std::path::Path> {
        match &self.content {
            Content::File(path) => Some(path),
            Content::Blob(_) | Content::Absent(_) => None,
        }
    }

    pub(super) fn is_present(&self) -> bool {
        self.absence().is_none()
    }
}

/// A path as text, with `%E9` for a byte that is not UTF-8.
pub(super) fn spell(raw_path: &[u8]) -> String {
    let mut path = String::with_capacity(raw_path.len());
    for chunk in raw_path.utf8_chunks() {
        path.push_str(chunk.valid());
        for byte in chunk.invalid() {
            write!(path, "%{byte:02X}").expect("a string takes any text");
        }
    }
    path
}

/// Joins a folder, which is empty at the top, and a name.
pub(super) fn join(folder: &[u8], name: &[u8]) -> Vec<u8> {
    if folder.is_empty() { name.to_vec() } else { [folder, b"/", name].concat() }
}

/// The bytes of a small file of rules. A link or a pipe is not opened.
pub(crate) fn read_plain_file(file: &Path) -> Option<Vec<u8>> {
    const MAX_BYTES: u64 = 1 << 20;
    fs::symlink_metadata(file).ok().filter(|found| found.is_file() && found.len() <= MAX_BYTES)?;
    fs::read(file).ok()
}
