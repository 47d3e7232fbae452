//! Many small entries in one file.

use std::path::PathBuf;
use std::sync::{Mutex, MutexGuard, OnceLock, PoisonError};

use rustc_hash::FxHashMap;

/// Entries that a run did not use, such as those of other branches, are kept up to this size.
const SPARE_BYTES: usize = 32 << 20;

/// Read on first use, and written on drop if it has changed.
#[derive(Debug)]
pub(super) struct Bundle {
    path: PathBuf,
    state: OnceLock<Mutex<State>>,
}

#[derive(Debug, Default)]
struct State {
    entries: FxHashMap<u128, Entry>,
    has_changed: bool,
}

#[derive(Debug)]
struct Entry {
    bytes: Vec<u8>,
    /// 0 if this run has used it, and otherwise its place in the file, where recent ones come first.
    age: usize,
}

impl Bundle {
    pub fn at(path: PathBuf) -> Self {
        Self { path, state: OnceLock::new() }
    }

    pub fn get(&self, key: u128) -> Option<Vec<u8>> {
        let mut state = self.state();
        let entry = state.entries.get_mut(&key)?;
        entry.age = 0;
        Some(entry.bytes.clone())
    }

    pub fn put(&self, key: u128, bytes: Vec<u8>) {
        let mut state = self.state();
        state.entries.insert(key, Entry { bytes, age: 0 });
        state.has_changed = true;
    }

    pub fn remove(&self, key: u128) {
        let mut state = self.state();
        state.has_changed |= state.entries.remove(&key).is_some();
    }

    fn state(&self) -> MutexGuard<'_, State> {
        let read = || {
            let file = super::load(&self.path).unwrap_or_default();
            let stored: Vec<(u128, &[u8])> = postcard::from_bytes(&file).unwrap_or_default();
            let entry =
                |((key, bytes), age): ((u128, &[u8]), _)| (key, Entry { bytes: bytes.into(), age });
            Mutex::new(State {
                entries: stored.into_iter().zip(1..).map(entry).collect(),
                has_changed: false,
            })
        };
        self.state.get_or_init(read).lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Drop for Bundle {
    fn drop(&mut self) {
        let state = self.state.take().and_then(|state| state.into_inner().ok());
        let Some(state) = state.filter(|state| state.has_changed) else { return };
        let mut entries: Vec<_> = state.entries.iter().collect();
        entries.sort_unstable_by_key(|(_, entry)| entry.age);
        let mut spare = 0;
        let kept = entries.into_iter().take_while(|(_, entry)| {
            spare += if entry.age == 0 { 0 } else { entry.bytes.len() };
            spare <= SPARE_BYTES
        });
        let stored: Vec<(u128, &[u8])> =
            kept.map(|(&key, entry)| (key, &entry.bytes[..])).collect();
        postcard::to_stdvec(&stored).ok().and_then(|bytes| super::store(&self.path, &bytes));
    }
}
