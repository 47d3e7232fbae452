//! The whole analysis of a source, for as long as nothing that it rests on has been touched.
//!
//! Unlike all other entries it is not keyed by content, since reading the files would cost more
//! than the question. It is keyed by the time of each file's last change of status, which the
//! system sets at every write and no program can set back. Where there is no such time, there is no memo.

use std::fs::{self, Metadata};
use std::path::Path;
use std::time::{SystemTime, UNIX_EPOCH};

use sylva_dataset::Dataset;

use super::{Cache, Key, touch};
use crate::source::{Repository, Source};
use crate::warnings::WarningKind;
use crate::{Options, history, noise};

/// Two writes within this time can leave one time stamp on a coarse disk.
const SETTLING_SECONDS: i64 = 3;

pub(crate) type Notes = Vec<(WarningKind, String)>;

pub(crate) struct Memo {
    cache: Cache,
    /// One for each source and set of options, so that a new state replaces the old.
    slot: Key,
    state: u128,
}

impl Memo {
    /// Take it before any file is read. `None` if the state cannot be vouched for.
    pub fn of(source: &Source, options: &Options) -> Option<Self> {
        let cache = Some(options.cache()).filter(|cache| cache.folder.is_some())?;
        let Options { settings, without_topics, without_index, as_of, reading, .. } = options;
        let program = std::env::current_exe().ok()?;
        let wishes = format!(
            "{program:?} {settings:?} {without_topics} {without_index} {as_of:?} {reading:?}"
        );
        let location = source.location.as_os_str().as_encoded_bytes();
        let slot = Key::new("memo").with(&(location, &source.name, wishes));

        let now = SystemTime::now().duration_since(UNIX_EPOCH).ok()?.as_secs() as i64;
        let mut state = State { bytes: Vec::new(), settled: now - SETTLING_SECONDS };
        // Another build may analyze differently.
        state.add_file(&program)?;
        for entry in &source.entries {
            state.add(&entry.raw_path);
            match (entry.file(), entry.blob()) {
                (Some(file), _) => state.add_file(file)?,
                (_, Some(blob)) => state.add(blob.as_bytes()),
                _ => state.add(entry.absence()?.to_string().as_bytes()),
            }
        }
        source.repository.iter().try_for_each(|repository| state.add_repository(repository))?;
        let mut key = Key::new("state").with(&(slot.hash(), noise::attribute_files(source)));
        key.0.update(&state.bytes);
        Some(Self { cache, slot, state: key.hash() })
    }

    pub fn recall(&self) -> Option<(Dataset, Notes)> {
        let (_, notes) = self.stored().filter(|(state, _)| *state == self.state)?;
        let path = self.map_path(self.state)?;
        touch(&path);
        Some((Dataset::open(path).ok()?, notes))
    }

    /// Keeps nothing if files could not be read, which may pass.
    pub fn keep(&self, dataset: &Dataset, notes: &Notes) -> Option<()> {
        if dataset.skipped().iter().any(|file| crate::reason::is_unreadable(&file.reason)) {
            return None;
        }
        if let Some((earlier, _)) = self.stored() {
            fs::remove_file(self.map_path(earlier)?).ok();
        }
        dataset.save(self.map_path(self.state)?).ok()?;
        let notes: Vec<_> = notes.iter().map(|(kind, text)| (*kind as u8, text)).collect();
        self.cache.put(&self.slot, &(self.state, notes));
        Some(())
    }

    fn stored(&self) -> Option<(u128, Notes)> {
        let (state, notes): (u128, Vec<(u8, String)>) = self.cache.get(&self.slot)?;
        let note = |(code, text)| (WarningKind::from_code(code), text);
        Some((state, notes.into_iter().map(note).collect()))
    }

    fn map_path(&self, state: u128) -> Option<std::path::PathBuf> {
        self.cache.path(&Key::new("memo map").with(&state))
    }
}

struct State {
    bytes: Vec<u8>,
    /// A file that has changed since this second could change again unseen.
    settled: i64,
}

impl State {
    fn add(&mut self, bytes: &[u8]) {
        self.bytes.extend(bytes.len().to_le_bytes());
        self.bytes.extend(bytes);
    }

    fn add_file(&mut self, path: &Path) -> Option<()> {
        let mark = mark(&fs::metadata(path).ok()?).filter(|mark| mark[0] <= self.settled)?;
        self.add(mark.map(i64::to_le_bytes).as_flattened());
        Some(())
    }

    fn add_repository(&mut self, repository: &Repository) -> Option<()> {
        let local = repository.local();
        let facts = (repository.commit, &repository.prefix, repository.web_url());
        self.add(format!("{facts:?} {:?}", repository.case()).as_bytes());
        if let Some(tip) = repository.commit {
            self.add(&history::circumstances(&local, tip)?.to_le_bytes());
        }
        // An object that was missing changes a folder when it arrives.
        let store = local.objects.store_ref();
        for objects in [store.path().to_owned()].into_iter().chain(store.alternate_db_paths().ok()?)
        {
            let children = fs::read_dir(objects).ok()?.map(|child| Some(child.ok()?.path()));
            let mut children: Vec<_> = children.collect::<Option<_>>()?;
            children.sort_unstable();
            children.iter().try_for_each(|child| self.add_file(child))?;
        }
        Some(())
    }
}

/// The second of the last change, and all else that tells one state of a file from another.
#[cfg(unix)]
fn mark(file: &Metadata) -> Option<[i64; 6]> {
    use std::os::unix::fs::MetadataExt;
    let (changed, written) = (file.ctime(), file.mtime());
    let (size, inode) = (file.size() as i64, file.ino() as i64);
    Some([changed.max(written), file.ctime_nsec(), written, file.mtime_nsec(), size, inode])
}

#[cfg(not(unix))]
fn mark(_: &Metadata) -> Option<[i64; 6]> {
    None
}
