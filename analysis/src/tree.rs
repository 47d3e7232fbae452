//! The files of a commit or of the work tree, and how two such sets differ.

use std::collections::BTreeMap;
use std::path::Path;
use std::time::UNIX_EPOCH;

use gix::ObjectId;
use gix::bstr::ByteSlice;
use gix::index::entry::{Flags, Mode};
use rustc_hash::{FxHashMap, FxHashSet};
use sylva_dataset::Change;
use sylva_text::Language;

use crate::history::{self, Difference};
use crate::source::{Reader, Repository, Source};
use crate::{Error, Monitor, Result};

/// Larger files are not read.
const MAX_BYTES: u64 = 16 << 20;

pub(crate) struct Tree {
    source: Source,
    blobs: BTreeMap<String, ObjectId>,
    /// The files whose content is only on disk, each with whether git would store it with LF alone.
    on_disk: FxHashMap<String, bool>,
}

/// A file that differs between two trees.
pub(crate) struct ChangedFile {
    /// Its latter path, or its former if it was deleted.
    pub path: String,
    pub renamed_from: Option<String>,
    pub change: Change,
}

/// One thread's access to the files of any tree of one source.
pub(crate) struct TreeReader {
    files: Reader,
    objects: Option<gix::Repository>,
}

impl Tree {
    pub fn at(path: &Path, commit: ObjectId, monitor: &Monitor) -> Result<Self> {
        let source = Source::open(path, Some(&commit.to_string()), monitor)?;
        Ok(Self::stored(source))
    }

    fn stored(source: Source) -> Self {
        let blobs =
            source.entries.iter().filter_map(|entry| Some((entry.path.clone(), entry.blob()?)));
        Self { blobs: blobs.collect(), source, on_disk: FxHashMap::default() }
    }

    /// The tracked files as they are on disk, and new files of code that have not been added yet. For a
    /// bare repository, the files of `HEAD`.
    pub fn of_work(path: &Path, monitor: &Monitor) -> Result<Self> {
        let mut tree = Self::stored(Source::open(path, None, monitor)?);
        let Some(repository) = tree.source.repository.as_ref().filter(|_| tree.blobs.is_empty())
        else {
            return Ok(tree);
        };
        let (local, staged) = (repository.local(), staged(repository)?);
        let mut reader = tree.source.reader();
        let is_code = |path: &str| Language::detect(path, "").is_some_and(Language::is_code);
        for entry in &tree.source.entries {
            let known = staged.get(&entry.path);
            if entry.absence().is_some()
                || known.map_or(!is_code(&entry.path), |known| known.is_trusted)
            {
                continue;
            }
            monitor.check()?;
            let bytes = reader.read(entry, MAX_BYTES).ok();
            // With core.autocrlf or .gitattributes, git stores LF for the CRLF on disk.
            let stored_has_cr = || {
                let stored = known.and_then(|known| local.find_object(known.blob?).ok());
                stored.is_some_and(|blob| blob.data.contains(&b'\r'))
            };
            let strips = bytes.is_some_and(|bytes| bytes.contains(&b'\r')) && !stored_has_cr();
            // A file that cannot be read differs from every other.
            let content = bytes.map_or(entry.raw_path.clone(), |bytes| as_stored(bytes, strips));
            let id = gix::objs::compute_hash(local.object_hash(), gix::objs::Kind::Blob, &content);
            tree.blobs.insert(entry.path.clone(), id.map_err(|cause| Error::git(path, cause))?);
            tree.on_disk.insert(entry.path.clone(), strips);
        }
        let trusted = staged.into_iter().filter(|(_, known)| known.is_trusted);
        tree.blobs.extend(trusted.filter_map(|(path, known)| Some((path, known.blob?))));
        Ok(tree)
    }

    pub fn blob(&self, path: &str) -> Option<ObjectId> {
        self.blobs.get(path).copied()
    }

    pub fn blobs(&self) -> impl Iterator<Item = (&str, ObjectId)> {
        self.blobs.iter().map(|(path, id)| (path.as_str(), *id))
    }

    pub fn reader(&self) -> TreeReader {
        TreeReader {
            files: self.source.reader(),
            objects: self.source.repository.as_ref().map(Repository::local),
        }
    }

    /// A file's content, unless it is missing or over 16 MiB.
    pub fn read(&self, reader: &mut TreeReader, path: &str) -> Option<Vec<u8>> {
        if let Some(&strips) = self.on_disk.get(path) {
            return Some(as_stored(
                reader.files.read(self.source.entry(path)?, MAX_BYTES).ok()?,
                strips,
            ));
        }
        let (objects, id) = (reader.objects.as_ref()?, self.blob(path)?);
        objects.find_header(id).ok().filter(|header| header.size() <= MAX_BYTES)?;
        Some(objects.find_object(id).ok()?.detach().data)
    }

    /// The files that differ in `latter`, by path. `renames` are those that the commits in between
    /// tell of; others are found by content.
    pub fn changes_to(&self, latter: &Self, renames: &[(String, String)]) -> Vec<ChangedFile> {
        let renames = renames
            .iter()
            .filter(|(old, new)| self.blob(old).is_some() && latter.blob(new).is_some());
        let (moved, arrived): (FxHashSet<&str>, FxHashSet<&str>) =
            renames.clone().map(|(old, new)| (old.as_str(), new.as_str())).unzip();
        let before = |path| self.blob(path).filter(|_| !moved.contains(path));
        let after = |path| latter.blob(path).filter(|_| !arrived.contains(path));
        let paths =
            self.blobs().chain(latter.blobs().filter(|(path, _)| self.blob(path).is_none()));
        let differing = paths.map(|(path, _)| path).filter(|path| before(path) != after(path));
        let mut places = FxHashMap::default();
        let difference = |path| {
            places.extend(before(path).map(|id| (id, (self, path))));
            places.extend(after(path).map(|id| (id, (latter, path))));
            Difference::new(Vec::from(path), before(path), after(path))
        };
        let mut differences: Vec<_> = differing.map(difference).collect();
        let mut reader = latter.reader();
        history::pair_renames(&mut differences, |id| {
            places.get(&id).and_then(|(tree, path)| tree.read(&mut reader, path)).map(Into::into)
        });

        let text = |path: Vec<u8>| String::from_utf8_lossy(&path).into_owned();
        let found = differences.into_iter().map(|file| ChangedFile {
            change: match (&file.renamed_from, file.old, file.new) {
                (Some(_), ..) => Change::Renamed,
                (_, None, _) => Change::Added,
                (_, _, None) => Change::Deleted,
                _ => Change::Modified,
            },
            path: text(file.path),
            renamed_from: file.renamed_from.map(text),
        });
        let told = renames.map(|(old, new)| ChangedFile {
            path: new.clone(),
            renamed_from: Some(old.clone()),
            change: Change::Renamed,
        });
        let mut files: Vec<_> = found.chain(told).collect();
        files.sort_by(|a, b| a.path.cmp(&b.path));
        files
    }
}

fn as_stored(bytes: &[u8], strips_cr: bool) -> Vec<u8> {
    if strips_cr { bytes.replace("\r\n", "\n") } else { bytes.to_vec() }
}

/// What the index says of a path.
struct Staged {
    /// `None` for a link or a submodule.
    blob: Option<ObjectId>,
    /// The file on disk need not be read: its size and time are as they were, or git does not look at it.
    is_trusted: bool,
}

fn staged(repository: &Repository) -> Result<FxHashMap<String, Staged>> {
    let (local, Some(top)) = (repository.local(), &repository.work_tree) else {
        return Ok(FxHashMap::default());
    };
    let file = local.git_dir().join("index");
    let written = file.symlink_metadata().ok().filter(|found| found.is_file());
    let Some(written) = written.and_then(|found| found.modified().ok()) else {
        return Ok(FxHashMap::default());
    };
    let index = gix::index::File::at(&file, local.object_hash(), false, Default::default())
        .map_err(|cause| Error::git(&repository.location, cause))?;
    let describe = |entry: &gix::index::Entry| {
        let path = entry.path(&index);
        let is_unchanged = || {
            let found = top.join(path.to_path().ok()?).symlink_metadata().ok()?;
            // A file of the index's own age may have been written again within the same tick.
            let age = found
                .modified()
                .ok()
                .filter(|&time| time < written)?
                .duration_since(UNIX_EPOCH)
                .ok()?;
            let stat = entry.stat;
            Some(
                (found.len(), age.as_secs(), age.subsec_nanos())
                    == (stat.size.into(), stat.mtime.secs.into(), stat.mtime.nsecs),
            )
        };
        let key = repository.key(path)?;
        let blob = [Mode::FILE, Mode::FILE_EXECUTABLE].contains(&entry.mode).then_some(entry.id);
        let is_unseen = entry.flags.intersects(Flags::SKIP_WORKTREE | Flags::ASSUME_VALID);
        Some((
            key,
            Staged {
                blob,
                is_trusted: blob.is_none() || is_unseen || is_unchanged() == Some(true),
            },
        ))
    };
    Ok(index.entries().iter().filter_map(describe).collect())
}
