//! The text of a mapped item, which a map does not store.

use std::fs;
use std::path::{Path, PathBuf};

use sylva_dataset::{Dataset, ItemId, Revision, schema};

use crate::decode::decode_file;
use crate::source::Repository;
use crate::{Error, Result};

const MAX_BYTES: u64 = 16 << 20;

/// The file that an item is, or lies in.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct SourceText {
    /// The whole file, decoded.
    pub text: String,
    /// The line where the item starts, counted from 1.
    pub line: usize,
    /// Where the file is on disk, if it is checked out.
    pub file: Option<PathBuf>,
}

/// Reads an item's file from `source`, the folder or repository that the item was read from.
///
/// The file on disk is read if it has the size that the map records, or else the mapped commit's.
/// Nothing outside `source` is read, whatever the map says.
pub fn read_source(source: &Path, dataset: &Dataset, item: ItemId) -> Result<SourceText> {
    let number = |name| dataset.items().column(name)?.number(item);
    let key = crate::input::file_column(dataset).text(item).unwrap_or_default();
    let origin = dataset.origins().iter().find(|origin| key.starts_with(&origin.key_prefix));
    let path = &key[origin.map_or(0, |origin| origin.key_prefix.len())..];

    let top = fs::canonicalize(source).map_err(|cause| Error::io(source, cause))?;
    let file = fs::canonicalize(top.join(path)).ok().filter(|f| f.starts_with(&top) && f.is_file());
    let size = file.as_ref().and_then(|file| Some(fs::metadata(file).ok()?.len()));
    let on_disk = || fs::read(file.as_ref().filter(|_| size <= Some(MAX_BYTES))?).ok();
    let committed = || committed(&top, origin?.commit.as_deref()?, path);
    let bytes = match size.map(|size| size as f64) == number(schema::BYTES) {
        true => on_disk().or_else(committed),
        false => committed().or_else(on_disk),
    };
    let text = bytes.and_then(|bytes| Some(decode_file(path, &bytes)?.into_owned()));
    let missing = || Error::content(source, format!("it has no text file {path} of up to 16 MiB"));
    let line = number(schema::LINE).map_or(1, |line| line as usize);
    Ok(SourceText { text: text.ok_or_else(missing)?, line, file })
}

/// Reads an item's file as it was in one of the dataset's [revisions](Dataset::revisions).
///
/// `None` if the item is not in that revision. The text is a commit's, so it has no `file`.
pub fn read_source_at(
    source: &Path,
    dataset: &Dataset,
    revision: &Revision,
    item: ItemId,
) -> Result<Option<SourceText>> {
    if !revision.present.contains(item) {
        return Ok(None);
    }
    let files = crate::input::file_column(dataset);
    let path = revision.items.column(files.name()).unwrap_or(files).text(item).unwrap_or_default();
    let top = fs::canonicalize(source).map_err(|cause| Error::io(source, cause))?;
    let bytes = revision.commit.as_deref().and_then(|commit| committed(&top, commit, path));
    let text = bytes.and_then(|bytes| Some(decode_file(path, &bytes)?.into_owned()));
    let missing = || {
        let cause = format!("{} has no text file {path} of up to 16 MiB", revision.name);
        Error::content(source, cause)
    };
    let line = revision.items.column(schema::LINE).and_then(|lines| lines.number(item));
    let line = line.map_or(1, |line| line as usize);
    Ok(Some(SourceText { text: text.ok_or_else(missing)?, line, file: None }))
}

fn committed(source: &Path, commit: &str, path: &str) -> Option<Vec<u8>> {
    let repository = Repository::open(source, Some(commit)).ok()??;
    let local = repository.local();
    let tree = local.find_commit(repository.commit?).ok()?.tree().ok()?;
    let from_root = [&repository.prefix, path.as_bytes()].concat();
    let id = tree.lookup_entry(from_root.split(|&byte| byte == b'/')).ok()??.object_id();
    local.find_header(id).ok().filter(|header| header.size() <= MAX_BYTES)?;
    Some(local.find_blob(id).ok()?.take_data())
}
