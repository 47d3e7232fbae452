//! Which file a path means, as commits go by.

use rustc_hash::{FxHashMap, FxHashSet};

use super::record::{Action, Change, Record, ShortId};

/// A file through all its names.
pub(super) type FileId = u32;

/// Follows files through renames, oldest commit first.
///
/// A path keeps meaning its file after a rename or deletion, until a new file takes it. That is how
/// the commits of a branch that still uses the old name reach the right file.
///
/// A history with a root of its own, as a subtree merge brings in, may use a path of the main one for
/// another file. Such a *guest* leaves the path to its host, and is followed by its content.
#[derive(Default)]
pub(super) struct Lineages {
    paths: FxHashMap<Vec<u8>, Slot>,
    /// Each file's latest content.
    blobs: Vec<ShortId>,
    /// Finds a file that moved in a merge, which has no changes on record.
    by_blob: FxHashMap<ShortId, FileId>,
    living: usize,
    /// The commits whose first parents lead to another root than the first.
    unrelated: FxHashSet<ShortId>,
    guests: FxHashSet<FileId>,
}

#[derive(Clone, Copy)]
struct Slot {
    file: FileId,
    vacant: bool,
}

impl Lineages {
    /// Applies a commit, and gives the file of each change.
    pub fn apply(&mut self, record: &Record) -> Vec<FileId> {
        let is_unrelated = (record.first_parent)
            .map_or(!self.blobs.is_empty(), |parent| self.unrelated.contains(&parent));
        if is_unrelated {
            self.unrelated.insert(record.id);
        }
        let files: Vec<_> =
            record.changes.iter().map(|change| self.identify(change, is_unrelated)).collect();
        for (change, &file) in record.changes.iter().zip(&files) {
            match &change.action {
                Action::Rename { from } => self.assign(from, Slot { file, vacant: true }),
                Action::Delete => self.assign(&change.path, Slot { file, vacant: true }),
                Action::Add | Action::Modify => {}
            }
            let Some(blob) = change.new_blob else { continue };
            let stays_vacant = change.action == Action::Modify
                && self.paths.get(&change.path).is_some_and(|slot| slot.vacant);
            self.assign(&change.path, Slot { file, vacant: stays_vacant });
            let previous = std::mem::replace(&mut self.blobs[file as usize], blob);
            if self.by_blob.get(&previous) == Some(&file) {
                self.by_blob.remove(&previous);
            }
            self.by_blob.insert(blob, file);
        }
        files
    }

    /// The file that has this path, or else this content.
    pub fn find(&self, path: &[u8], blob: Option<ShortId>) -> Option<FileId> {
        let by_content = || self.by_blob.get(&blob?).copied();
        let Some(slot) = self.paths.get(path) else { return by_content() };
        let is_other_guest = |file: &FileId| {
            self.guests.contains(file) && Some(self.blobs[slot.file as usize]) != blob
        };
        by_content().filter(is_other_guest).or(Some(slot.file))
    }

    /// The number of files there have ever been.
    pub fn len(&self) -> usize {
        self.blobs.len()
    }

    /// The number of files there are now.
    pub fn living(&self) -> usize {
        self.living
    }

    fn identify(&mut self, change: &Change, is_unrelated: bool) -> FileId {
        let known = match &change.action {
            Action::Add
                if is_unrelated
                    && self.paths.get(&change.path).is_some_and(|slot| !slot.vacant) =>
            {
                self.guests.insert(self.blobs.len() as FileId);
                None
            }
            // Two branches can add the same file, and a deletion can be reverted.
            Action::Add => self
                .paths
                .get(&change.path)
                .filter(|slot| {
                    !slot.vacant || Some(self.blobs[slot.file as usize]) == change.new_blob
                })
                .map(|slot| slot.file),
            Action::Modify | Action::Delete => self.find(&change.path, change.old_blob),
            Action::Rename { from } => self.find(from, change.old_blob),
        };
        known.unwrap_or_else(|| {
            self.blobs.push(0);
            self.blobs.len() as FileId - 1
        })
    }

    fn assign(&mut self, path: &[u8], slot: Slot) {
        let previous = match self.paths.get_mut(path) {
            Some(host)
                if !host.vacant && host.file != slot.file && self.guests.contains(&slot.file) =>
            {
                return;
            }
            Some(known) => Some(std::mem::replace(known, slot)),
            None => self.paths.insert(path.to_vec(), slot),
        };
        self.living += usize::from(!slot.vacant);
        self.living -= usize::from(previous.is_some_and(|slot| !slot.vacant));
    }
}
