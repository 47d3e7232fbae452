//! Writing a file whole or not at all.

use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::Path;

use crate::FileError;
use crate::file_error::Problem;

const DRAFT_PREFIX: &str = ".sylva-";
const DRAFT_SUFFIX: &str = ".tmp";

/// Writes a file beside `path` and then renames it, so that a failure, a kill or another writer never
/// leaves a part of a file. Missing folders are made. A link at `path` is replaced, not followed.
/// A read-only file is refused, and what a killed writer left in the folder is removed.
pub fn write_atomically(
    path: impl AsRef<Path>,
    write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> Result<(), FileError> {
    let path = path.as_ref();
    replace(path, write).map_err(|error| Problem::from(error).in_file(path))
}

fn replace(path: &Path, write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> io::Result<()> {
    let old = fs::symlink_metadata(path).ok();
    if old.as_ref().is_some_and(fs::Metadata::is_dir) {
        return Err(io::Error::new(io::ErrorKind::IsADirectory, "this is a folder; name a file"));
    }
    if old.as_ref().is_some_and(|old| old.is_file() && old.permissions().readonly()) {
        let cause = "this file is read-only; make it writable, or write to another";
        return Err(io::Error::new(io::ErrorKind::PermissionDenied, cause));
    }
    // A pipe or a device, such as `/dev/stdout`, must be written to and not replaced.
    // Of links, only the system's own lead to one: `/dev/shm` holds ordinary folders.
    let is_system = ["/dev", "/dev/fd"].iter().any(|dev| path.parent() == Some(Path::new(dev)));
    if old.as_ref().is_some_and(|old| !old.is_file() && (!old.is_symlink() || is_system)) {
        return fill(&File::options().append(true).open(path)?, write);
    }
    let folder =
        path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
    fs::create_dir_all(folder)?;
    remove_stale_drafts(folder);
    // Opened by hand to get the user's usual permissions, and not the private ones of a temporary file.
    let draft = tempfile::Builder::new()
        .prefix(DRAFT_PREFIX)
        .suffix(DRAFT_SUFFIX)
        .make_in(folder, |name| File::create_new(name))?;
    draft.as_file().try_lock().ok();
    if let Some(old) = old.filter(fs::Metadata::is_file) {
        draft.as_file().set_permissions(old.permissions())?;
    }
    fill(draft.as_file(), write)?;
    draft.as_file().sync_data()?;
    draft.persist(path)?;
    Ok(())
}

/// A writer locks its draft before it fills it, so one that can be locked has no writer any more,
/// unless it is empty and new.
fn remove_stale_drafts(folder: &Path) {
    let remove_if_stale = |draft: fs::DirEntry| {
        let name = draft.file_name().into_string().ok()?;
        name.strip_prefix(DRAFT_PREFIX)?.strip_suffix(DRAFT_SUFFIX)?;
        let found = draft.metadata().ok().filter(fs::Metadata::is_file)?;
        let is_settled = found.len() > 0 || found.modified().ok()?.elapsed().ok()?.as_secs() > 0;
        let is_stale = is_settled && File::open(draft.path()).ok()?.try_lock().is_ok();
        is_stale.then(|| fs::remove_file(draft.path()))
    };
    fs::read_dir(folder)
        .into_iter()
        .flatten()
        .flatten()
        .for_each(|entry| drop(remove_if_stale(entry)));
}

fn fill(file: &File, write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> io::Result<()> {
    let mut out = BufWriter::with_capacity(1 << 16, file);
    write(&mut out)?;
    out.flush()
}
