//! Finds the file of today that stands for a deleted one: one of its role that has lain in its folder.

use gix::bstr::ByteSlice;
use rustc_hash::FxHashMap;
use sylva_dataset::{EditTarget, Role};

/// The folders above a deleted file's own that are searched too.
const MAX_STEPS_UP: usize = 2;

#[derive(Default)]
pub(super) struct StandIns<'a> {
    by_folder: FxHashMap<(&'a [u8], Role), u32>,
    any: FxHashMap<Role, u32>,
}

impl<'a> StandIns<'a> {
    /// Notes a path that the file of a row has or once had.
    pub fn add(&mut self, path: &'a [u8], role: Role, row: u32) {
        self.by_folder.entry((parent(path).unwrap_or_default(), role)).or_insert(row);
        self.any.entry(role).or_insert(row);
    }

    pub fn find(&self, path: &'a [u8], role: Role) -> Option<(u32, EditTarget)> {
        let own = parent(path).unwrap_or_default();
        let folders = std::iter::successors(Some(own), |folder| parent(folder));
        let near =
            folders.take(1 + MAX_STEPS_UP).find_map(|folder| self.by_folder.get(&(folder, role)));
        let elsewhere = || Some((*self.any.get(&role)?, EditTarget::DeletedElsewhere));
        near.map(|&row| (row, EditTarget::DeletedNeighbor)).or_else(elsewhere)
    }
}

fn parent(path: &[u8]) -> Option<&[u8]> {
    path.rsplit_once_str("/").map(|(folder, _)| folder)
}
