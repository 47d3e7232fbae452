//! What the last run found in a source's files, so that an update counts only the changed ones' words.
//!
//! Counting a file's words takes less time than opening a cache entry for it, so one entry holds
//! the whole source, and is written again only once it has fallen well behind.

use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Mutex, PoisonError};

use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};
use sylva_text::{Language, LineCounts, Spellings};

use super::text::Counted;
use crate::cache::{Cache, Key};
use crate::source::Source;

/// Raise it when the same file gives other [`Contents`], or is set aside for other content.
const VERSION: u32 = 4;
/// The entry is replaced when it lacks more than one in this many of the bytes.
const STALE_ONE_IN: u64 = 16;

/// What one reading of a file finds.
#[derive(Serialize, Deserialize)]
pub(super) struct Contents {
    /// The hash of all that the rest depends on.
    pub key: u128,
    /// The hash of the file's bytes.
    pub hash: u128,
    pub bytes: u64,
    pub language: Option<Language>,
    pub lines: LineCounts,
    pub counted: Counted,
    pub copyright_holders: Vec<String>,
}

pub(super) struct ContentCache {
    cache: Cache,
    key: Key,
    known: Mutex<FxHashMap<u128, Contents>>,
    recalled_bytes: AtomicU64,
}

impl ContentCache {
    /// Also gives the spellings that the known bags refer to.
    pub fn open(source: &Source, cache: Cache) -> (Self, Spellings) {
        let is_commit = source.entries.iter().any(|entry| entry.blob().is_some());
        let location = source.location.as_os_str().as_encoded_bytes();
        let key = Key::new("ledger").with(&(VERSION, location, is_commit));
        let (spellings, known): (Spellings, Vec<Contents>) = cache.get(&key).unwrap_or_default();
        let known = Mutex::new(known.into_iter().map(|file| (file.key, file)).collect());
        (Self { cache, key, known, recalled_bytes: AtomicU64::new(0) }, spellings)
    }

    pub fn recall(&self, key: u128) -> Option<Contents> {
        let contents = self.known.lock().unwrap_or_else(PoisonError::into_inner).remove(&key)?;
        self.recalled_bytes.fetch_add(contents.bytes, Ordering::Relaxed);
        Some(contents)
    }

    /// `files` are all that this run has read or recalled.
    pub fn close(self, spellings: &Spellings, files: &[&Contents]) {
        let bytes: u64 = files.iter().map(|file| file.bytes).sum();
        if (bytes - self.recalled_bytes.into_inner()) * STALE_ONE_IN > bytes {
            self.cache.put(&self.key, &(spellings, files));
        }
    }
}
