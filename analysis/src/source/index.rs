//! The paths that git tracks, and their spelling where the disk has another.

use std::collections::BTreeMap;

use gix::glob::pattern::Case;
use gix::index::entry::{Flags, Mode};
use rustc_hash::FxHashMap;
use unicode_normalization::UnicodeNormalization;

use super::Repository;
use super::entry::spell;
use crate::{Error, Result};

/// What the index says of a path.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Tracked {
    File,
    /// A link that is checked out as a file that holds its target, as on Windows.
    LinkAsFile,
    Submodule,
    /// A file or folder that a sparse checkout leaves off the disk.
    Sparse,
}

/// Finds the index's spelling of a path on a disk that ignores letter case or decomposes accents.
#[derive(Default)]
pub(super) struct Respelling {
    ignores_case: bool,
    /// Files and their folders, by their folded paths.
    tracked: FxHashMap<String, Vec<u8>>,
}

impl Respelling {
    pub fn new(repository: &Repository, tracked: &BTreeMap<Vec<u8>, Tracked>) -> Self {
        let mut respelling =
            Self { ignores_case: repository.case() == Case::Fold, ..Self::default() };
        if repository.respells() {
            for path in tracked.keys() {
                for end in memchr::memchr_iter(b'/', path).chain([path.len()]) {
                    let folded = respelling.fold(&path[..end]);
                    respelling.tracked.entry(folded).or_insert_with(|| path[..end].to_vec());
                }
            }
        }
        respelling
    }

    pub fn of(&self, path: &[u8]) -> Option<Vec<u8>> {
        if self.tracked.is_empty() { None } else { self.tracked.get(&self.fold(path)).cloned() }
    }

    fn fold(&self, path: &[u8]) -> String {
        let composed: String = spell(path).nfc().collect();
        if self.ignores_case { composed.to_lowercase() } else { composed }
    }
}

impl Repository {
    /// Whether paths are compared as `core.ignoreCase` says.
    pub fn case(&self) -> Case {
        if self.setting("core.ignoreCase") == Some(true) { Case::Fold } else { Case::Sensitive }
    }

    fn respells(&self) -> bool {
        self.case() == Case::Fold || self.setting("core.precomposeUnicode") == Some(true)
    }

    fn setting(&self, key: &str) -> Option<bool> {
        self.local().config_snapshot().boolean(key)
    }

    /// Spells the prefix as the index does.
    pub(super) fn respell_prefix(&mut self) -> Result<()> {
        if let Some(folder) = self.prefix.strip_suffix(b"/").filter(|_| self.respells())
            && self.tracked()?.is_empty()
            && let Some(folder) = Respelling::new(self, &self.tracked_below(b"")?).of(folder)
        {
            self.prefix = [&folder[..], b"/"].concat();
        }
        Ok(())
    }

    /// The index's paths under the prefix, without it.
    pub(super) fn tracked(&self) -> Result<BTreeMap<Vec<u8>, Tracked>> {
        self.tracked_below(&self.prefix)
    }

    fn tracked_below(&self, prefix: &[u8]) -> Result<BTreeMap<Vec<u8>, Tracked>> {
        // gix's own path of the index can be moved by the configuration.
        let local = self.local();
        let path = local.git_dir().join("index");
        if !std::fs::symlink_metadata(&path).is_ok_and(|found| found.is_file()) {
            return Ok(BTreeMap::new());
        }
        let damaged = |cause| {
            let way_out = "delete that file and run `git reset`, or use --rev HEAD";
            Error::git(&self.location, format!("{}: {cause}; {way_out}", path.display()))
        };
        let index = gix::index::File::at(&path, local.object_hash(), false, Default::default())
            .map_err(damaged)?;
        let has_links = self.setting("core.symlinks") != Some(false);
        let below_prefix = |entry: &gix::index::Entry| {
            let path = entry.path(&index).strip_prefix(prefix)?;
            let kind = match entry.mode {
                mode if mode.is_submodule() => Tracked::Submodule,
                Mode::SYMLINK if !has_links => Tracked::LinkAsFile,
                _ if entry.flags.contains(Flags::SKIP_WORKTREE) => Tracked::Sparse,
                _ => Tracked::File,
            };
            Some((path.strip_suffix(b"/").unwrap_or(path).to_vec(), kind))
        };
        Ok(index.entries().iter().filter_map(below_prefix).collect())
    }
}
