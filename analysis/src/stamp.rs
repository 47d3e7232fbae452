//! Whether a source has changed, told from the times and sizes of its files.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::{Path, PathBuf};
use std::time::SystemTime;

use rayon::prelude::*;

use crate::input::Input;
use crate::source::{Entry, Repository, Source};
use crate::{Monitor, Options, Result};

/// When a file or folder was last written, and its size. `None` if it is not there.
type Mark = Option<(Option<SystemTime>, u64)>;

/// The state of an input at one moment: its files on disk, and the commit that is checked out.
///
/// Take one before an analysis, and ask it later whether the analysis still holds.
#[derive(Clone, Debug)]
pub struct Stamp {
    top: PathBuf,
    revision: Option<String>,
    commit: Option<gix::ObjectId>,
    /// By their paths in the source.
    files: BTreeMap<String, (PathBuf, Mark)>,
    /// A folder's time tells when a file in it comes, goes or is renamed.
    folders: Vec<(PathBuf, Mark)>,
}

impl Stamp {
    /// Lists the files of anything that [`open`](crate::open) takes, and reads none of them.
    pub fn take(input: impl AsRef<Path>, options: &Options) -> Result<Self> {
        let (top, revision) = (input.as_ref().to_owned(), options.settings.rev.clone());
        let commit = commit(&top, revision.as_deref());
        let mut paths = Vec::new();
        match Input::of(&top)? {
            Input::Files => {
                let source = Source::open(&top, revision.as_deref(), &Monitor::default())?;
                let on_disk = |entry: &Entry| Some((entry.path.clone(), entry.file()?.to_owned()));
                paths.extend(source.entries.iter().filter_map(on_disk));
            }
            Input::Map(file) => paths.push((String::new(), file)),
            Input::Table => paths.push((String::new(), top.clone())),
        }
        let folders = folders(&top, paths.iter().map(|(_, file)| file.as_path()));
        let marked = |path: PathBuf| {
            let mark = mark(&path);
            (path, mark)
        };
        Ok(Self {
            files: paths.into_par_iter().map(|(name, file)| (name, marked(file))).collect(),
            folders: folders.into_par_iter().map(marked).collect(),
            top,
            revision,
            commit,
        })
    }

    /// Whether nothing has been written, and no other commit checked out, since it was taken.
    pub fn is_current(&self) -> bool {
        let marks: Vec<_> = self.files.values().chain(&self.folders).collect();
        let is_unwritten = || marks.par_iter().all(|(path, old)| mark(path) == *old);
        let is_same_commit = || commit(&self.top, self.revision.as_deref()) == self.commit;
        rayon::join(is_unwritten, is_same_commit) == (true, true)
    }

    /// The paths of the files that were written since an earlier stamp. `None` if more than that
    /// has happened: a file came or went, or the commit is another.
    pub fn edits_since(&self, earlier: &Self) -> Option<Vec<&str>> {
        let is_alike = self.commit == earlier.commit && self.files.keys().eq(earlier.files.keys());
        let pairs = self.files.iter().zip(earlier.files.values());
        let edited = pairs.filter(|((_, new), old)| new != old).map(|((name, _), _)| name.as_str());
        is_alike.then(|| edited.collect())
    }
}

fn mark(path: &Path) -> Mark {
    fs::metadata(path).ok().map(|found| (found.modified().ok(), found.len()))
}

fn commit(top: &Path, revision: Option<&str>) -> Option<gix::ObjectId> {
    Repository::open(&fs::canonicalize(top).ok()?, revision).ok()??.commit
}

/// The folders of `files`, and those below them that have no file yet.
fn folders<'a>(top: &Path, files: impl Iterator<Item = &'a Path>) -> BTreeSet<PathBuf> {
    let Some(top) = fs::canonicalize(top).ok().filter(|top| top.is_dir()) else {
        return BTreeSet::new();
    };
    let mut folders = BTreeSet::from([top.clone()]);
    for file in files {
        for folder in file.ancestors().skip(1) {
            if folders.contains(folder) || !folder.starts_with(&top) {
                break;
            }
            folders.insert(folder.to_owned());
        }
    }
    let children = |folder: &Path| fs::read_dir(folder).into_iter().flatten().flatten();
    let is_folder = |child: &fs::DirEntry| child.file_type().is_ok_and(|kind| kind.is_dir());
    let mut pending: Vec<PathBuf> = folders.iter().cloned().collect();
    while let Some(folder) = pending.pop() {
        for child in children(&folder).filter(is_folder).map(|child| child.path()) {
            if !folders.contains(&child) && children(&child).all(|inner| is_folder(&inner)) {
                folders.insert(child.clone());
                pending.push(child);
            }
        }
    }
    folders
}
