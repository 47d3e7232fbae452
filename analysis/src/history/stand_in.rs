//! Finds the file of today that stands for a deleted one: one that has lain in its folder.

use gix::bstr::ByteSlice;
use rustc_hash::FxHashMap;
use sylva_dataset::EditTarget;

/// The folders above a deleted file's own that are searched too.
const MAX_STEPS_UP: usize = 2;

#[derive(Default)]
pub(super) struct StandIns {
    /// A row for each folder, among the tests and among the rest.
    by_folder: [FxHashMap<Vec<u8>, u32>; 2],
    /// Any row of each of the two kinds.
    any: [Option<u32>; 2],
}

impl StandIns {
    /// Notes a path that the file of a row has or once had.
    pub fn add(&mut self, path: &[u8], row: u32) {
        let (folders, folder) = (&mut self.by_folder[kind(path)], parent(path).unwrap_or_default());
        if !folders.contains_key(folder) {
            folders.insert(folder.to_vec(), row);
        }
        self.any[kind(path)].get_or_insert(row);
    }

    pub fn find(&self, path: &[u8]) -> Option<(u32, EditTarget)> {
        let own = parent(path).unwrap_or_default();
        let mut folders =
            std::iter::successors(Some(own), |folder| parent(folder)).take(1 + MAX_STEPS_UP);
        let near = folders.find_map(|folder| self.by_folder[kind(path)].get(folder));
        let elsewhere = || Some((self.any[kind(path)]?, EditTarget::DeletedElsewhere));
        near.map(|&row| (row, EditTarget::DeletedNeighbor)).or_else(elsewhere)
    }
}

fn parent(path: &[u8]) -> Option<&[u8]> {
    path.rsplit_once_str("/").map(|(folder, _)| folder)
}

fn kind(path: &[u8]) -> usize {
    usize::from(path.to_ascii_lowercase().contains_str("test"))
}
