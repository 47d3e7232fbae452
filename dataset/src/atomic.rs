//! Writing a file whole or not at all.

use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::Path;

use crate::FileError;
use crate::file_error::Problem;

/// Writes a file beside `path` and then renames it, so that a failure, a kill or another writer never
/// leaves a part of a file. Missing folders are made. A link at `path` is replaced, not followed.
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
    // A pipe or a device, such as `/dev/stdout`, must be written to and not replaced.
    // Of links, only the system's own lead to one: `/dev/shm` holds ordinary folders.
    let is_system = ["/dev", "/dev/fd"].iter().any(|dev| path.parent() == Some(Path::new(dev)));
    if old.as_ref().is_some_and(|old| !old.is_file() && (!old.is_symlink() || is_system)) {
        return fill(&File::options().append(true).open(path)?, write);
    }
    let folder =
        path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
    fs::create_dir_all(folder)?;
    // Opened by hand to get the user's usual permissions, and not the private ones of a temporary file.
    let draft = tempfile::Builder::new()
        .prefix(".sylva-")
        .suffix(".tmp")
        .make_in(folder, |name| File::create_new(name))?;
    if let Some(old) = old.filter(fs::Metadata::is_file) {
        draft.as_file().set_permissions(old.permissions())?;
    }
    fill(draft.as_file(), write)?;
    draft.as_file().sync_data()?;
    draft.persist(path)?;
    Ok(())
}

fn fill(file: &File, write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> io::Result<()> {
    let mut out = BufWriter::with_capacity(1 << 16, file);
    write(&mut out)?;
    out.flush()
}
