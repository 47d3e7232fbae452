//! Where files come from: a plain folder, a work tree, or a commit of a repository.
//!
//! Links are never followed and no program is run, so a source cannot reach outside itself.

mod commit;
mod entry;
mod folder;
mod git_folder;
mod ignore_rules;
mod index;
mod repository;
mod revision;

use std::fs::{self, File};
use std::io::Read;
use std::path::{Path, PathBuf};

use entry::Content;
pub(crate) use entry::{Entry, read_plain_file};
pub(crate) use repository::Repository;
pub(crate) use revision::RevisionRange;

use crate::reason::Reason;
use crate::{Error, Monitor, Result};

/// A folder or commit whose files have been listed.
pub(crate) struct Source {
    /// The project's name.
    pub name: String,
    /// The canonical path that was given.
    pub location: PathBuf,
    pub repository: Option<Repository>,
    /// Sorted by path.
    pub entries: Vec<Entry>,
    pub warnings: Vec<String>,
}

impl Source {
    /// Lists the files at `path`: those of `revision` if there is one, or else those on disk, or
    /// else, where nothing is checked out, those of `HEAD`.
    pub fn open(path: &Path, revision: Option<&str>, monitor: &Monitor) -> Result<Self> {
        let location = fs::canonicalize(path).map_err(|cause| Error::io(path, cause))?;
        let mut warnings = Vec::new();
        let repository = match Repository::open(&location, revision) {
            Err(error) if revision.is_none() && !git_folder::is_git_folder(&location) => {
                warnings.push(format!("{error}; read as a plain folder, without history"));
                None
            }
            opened => opened?,
        };
        let mut entries = match (&repository, revision) {
            (None, Some(_)) => return Err(Error::NotARepository(path.to_owned())),
            (None, None) => folder::list(&location, None, monitor)?,
            (Some(repository), None) if repository.work_tree.is_some() => {
                match folder::list(&location, Some(repository), monitor)? {
                    entries if entries.iter().any(Entry::is_present) => entries,
                    _ => commit::list(repository, monitor)?,
                }
            }
            (Some(repository), _) => commit::list(repository, monitor)?,
        };
        if location.is_file() {
            let name = location.file_name().unwrap_or_default().as_encoded_bytes();
            entries.retain(|entry| entry.raw_path == name);
        }
        entries.sort_by(|a, b| a.path.cmp(&b.path));
        entries.dedup_by(|a, b| a.path == b.path);
        warnings.extend(sparse_warning(path, &entries).into_iter().chain(home_warning(&location)));
        Ok(Self { name: project_name(path, &location), location, repository, entries, warnings })
    }

    /// The entry at `path`.
    pub fn entry(&self, path: &str) -> Option<&Entry> {
        let index = self.entries.binary_search_by(|entry| entry.path.as_str().cmp(path)).ok()?;
        Some(&self.entries[index])
    }

    /// A reader for one thread.
    pub fn reader(&self) -> Reader {
        Reader { repository: self.repository.as_ref().map(Repository::local), buffer: Vec::new() }
    }
}

/// Reads the bytes of entries, into a buffer that it reuses.
pub(crate) struct Reader {
    repository: Option<gix::Repository>,
    buffer: Vec<u8>,
}

impl Reader {
    pub fn read(&mut self, entry: &Entry, limit: u64) -> Result<&[u8], Reason> {
        match &entry.content {
            Content::File(path) => self.read_file(path, limit)?,
            Content::Blob(id) => self.read_blob(*id, limit)?,
            Content::Absent(reason) => return Err(reason.clone()),
        }
        Ok(&self.buffer)
    }

    fn read_file(&mut self, path: &Path, limit: u64) -> Result<(), Reason> {
        let unreadable = |cause: std::io::Error| Reason::Unreadable(cause.kind().to_string());
        let file = File::open(path).map_err(unreadable)?;
        let size = file.metadata().map_err(unreadable)?.len();
        if size > limit {
            return Err(Reason::TooLarge(limit));
        }
        self.buffer.clear();
        self.buffer.reserve(size as usize);
        file.take(size).read_to_end(&mut self.buffer).map(drop).map_err(unreadable)
    }

    fn read_blob(&mut self, id: gix::ObjectId, limit: u64) -> Result<(), Reason> {
        let repository = self.repository.as_ref().ok_or(Reason::BlobMissing)?;
        let unreadable = |cause: gix::Error| Reason::Unreadable(cause.to_string());
        let header = repository.try_find_header(id).map_err(unreadable)?;
        if header.ok_or(Reason::BlobMissing)?.size() > limit {
            return Err(Reason::TooLarge(limit));
        }
        let mut blob = repository.find_object(id).map_err(unreadable)?;
        std::mem::swap(&mut self.buffer, &mut blob.data);
        Ok(())
    }
}

fn sparse_warning(source: &Path, entries: &[Entry]) -> Option<String> {
    let first = entries.iter().find(|entry| entry.absence() == Some(&Reason::Sparse))?;
    Some(format!(
        "{} is a sparse checkout, so the map lacks what is not on disk, such as {}; --rev HEAD reads all",
        source.display(),
        first.path
    ))
}

fn home_warning(location: &Path) -> Option<String> {
    let home = fs::canonicalize(etcetera::home_dir().ok()?).ok()?;
    home.starts_with(location).then(|| {
        format!(
            "{} {} your home folder, so the results hold names and words from your private \
             files; look them over before you share them, or name a project's folder",
            location.display(),
            if home == location { "is" } else { "holds" }
        )
    })
}

/// The folder's name as it was typed, without `.git`, or its parent's if the name says nothing.
fn project_name(typed: &Path, location: &Path) -> String {
    let is_git_folder = git_folder::is_git_folder(location);
    let typed = typed.file_name().filter(|name| Some(*name) != location.file_name());
    (typed.into_iter().chain(location.iter().rev()))
        .map(|name| name.to_string_lossy().trim_end_matches(".git").to_owned())
        .find(|name| !(is_git_folder && ["", "repo", ".bare"].contains(&name.as_str())))
        .unwrap_or_default()
}
