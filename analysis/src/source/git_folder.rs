//! Looks over a git directory before gix opens it, since reading a pipe or a device never ends.

use std::fs;
use std::path::{Path, PathBuf};

use rustc_hash::FxHashSet;

/// The folders of a git directory that are read.
const READ_FOLDERS: [&str; 3] = ["objects", "refs", "logs"];
/// Of a file that holds nothing but paths.
const MAX_POINTER_BYTES: u64 = 1 << 20;

/// Whether `folder` is a bare repository or a `.git` folder.
pub(super) fn is_git_folder(folder: &Path) -> bool {
    folder.join("HEAD").is_file() && folder.join("objects").is_dir() && folder.join("refs").is_dir()
}

/// A pipe or device in the git directory that `dot_git` is or names, or in its object stores.
pub(super) fn find_endless_file(dot_git: &Path) -> Option<PathBuf> {
    let named = || {
        let text = pointer(dot_git)?;
        Some(dot_git.with_file_name(text.strip_prefix("gitdir:")?.trim()))
    };
    let own = named().unwrap_or_else(|| dot_git.to_owned());
    let common = pointer(&own.join("commondir")).map(|path| own.join(path.trim()));
    let mut pending: Vec<_> = common.into_iter().chain([own]).map(|top| (top, true)).collect();
    let mut seen = FxHashSet::default();
    while let Some((folder, is_top)) = pending.pop() {
        if !fs::canonicalize(&folder).is_ok_and(|real| seen.insert(real)) {
            continue;
        }
        let alternates = pointer(&folder.join("info/alternates")).unwrap_or_default();
        let stores = gix::odb::alternate::parse(alternates.as_bytes()).unwrap_or_default();
        pending.extend(stores.iter().map(|store| (folder.join(store), false)));
        for child in fs::read_dir(&folder).into_iter().flatten().flatten() {
            let Some(kind) = kind_behind_links(&child) else { continue };
            if is_endless(kind) {
                return Some(child.path());
            }
            if kind.is_dir() && (!is_top || READ_FOLDERS.iter().any(|n| child.file_name() == *n)) {
                pending.push((child.path(), false));
            }
        }
    }
    None
}

fn pointer(file: &Path) -> Option<String> {
    let found = fs::metadata(file).ok()?;
    (found.is_file() && found.len() <= MAX_POINTER_BYTES).then(|| fs::read_to_string(file).ok())?
}

/// Tools that share one store among several clones link `objects` to another `objects`. A link to
/// a folder of another name could lead through the whole disk, and is passed over.
fn kind_behind_links(child: &fs::DirEntry) -> Option<fs::FileType> {
    let own = child.file_type().ok()?;
    if !own.is_symlink() {
        return Some(own);
    }
    let real = fs::canonicalize(child.path()).ok()?;
    let kind = fs::metadata(&real).ok()?.file_type();
    (!kind.is_dir() || real.ends_with(child.file_name())).then_some(kind)
}

/// A socket, such as that of git's file monitor, does no harm: it cannot be opened.
#[cfg(unix)]
fn is_endless(kind: fs::FileType) -> bool {
    use std::os::unix::fs::FileTypeExt;

    kind.is_fifo() || kind.is_char_device() || kind.is_block_device()
}

#[cfg(not(unix))]
fn is_endless(_: fs::FileType) -> bool {
    false
}
