//! A disposable store of results, keyed by the content that they were computed from.
//!
//! An entry is one file: a checksum, then LZ4-compressed postcard. It is written by atomic rename,
//! so a kill or a second run leaves it whole. Anything that goes wrong is a miss.

use std::fs;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::time::{Duration, SystemTime};

use etcetera::BaseStrategy;
use serde::Serialize;
use serde::de::DeserializeOwned;
use xxhash_rust::xxh3::{Xxh3, xxh3_64};

const DAY: Duration = Duration::from_secs(24 * 60 * 60);
const LIFETIME: Duration = DAY.saturating_mul(30);

/// The hash of everything that a cached result depends on.
pub(crate) struct Key(Xxh3);

impl Key {
    pub fn new(kind: &str) -> Self {
        Self(Xxh3::new()).with(&(kind, env!("CARGO_PKG_VERSION")))
    }

    pub fn with(mut self, input: &(impl Serialize + ?Sized)) -> Self {
        self.0.update(&postcard::to_stdvec(input).expect("plain data can be serialized"));
        self
    }

    pub fn hash(&self) -> u128 {
        self.0.digest128()
    }
}

/// The cache folder, or nothing if caching is off.
#[derive(Clone, Debug, Default)]
pub(crate) struct Cache {
    folder: Option<PathBuf>,
}

impl Cache {
    pub fn at(folder: Option<PathBuf>) -> Self {
        Self { folder }
    }

    /// `SYLVA_CACHE_DIR`, or `sylva` in the user's cache folder.
    pub fn default_folder() -> Option<PathBuf> {
        std::env::var_os("SYLVA_CACHE_DIR")
            .filter(|folder| !folder.is_empty())
            .map(PathBuf::from)
            .or_else(|| Some(etcetera::choose_base_strategy().ok()?.cache_dir().join("sylva")))
    }

    pub fn folder(&self) -> Option<&Path> {
        self.folder.as_deref()
    }

    /// The stored result for `key`, or else that of `compute`, which is stored unless it fails.
    pub fn get_or_try<T: Serialize + DeserializeOwned, E>(
        &self,
        key: impl FnOnce() -> Key,
        compute: impl FnOnce() -> Result<T, E>,
    ) -> Result<T, E> {
        if self.folder.is_none() {
            return compute();
        }
        let key = key();
        self.get(&key).map_or_else(|| compute().inspect(|value| self.put(&key, value)), Ok)
    }

    pub fn get<T: DeserializeOwned>(&self, key: &Key) -> Option<T> {
        load(&self.path(key)?)
    }

    /// Stores a value in place of any other, if that is possible.
    pub fn put(&self, key: &Key, value: &impl Serialize) {
        self.path(key).and_then(|path| store(&path, value));
    }

    /// Removes entries that are a month old. Looks at most once a day.
    pub fn prune(&self) {
        let Some(entries) = self.entries() else { return };
        let stamp = entries.join("pruned");
        if age(&stamp).is_some_and(|age| age < DAY) || fs::write(&stamp, b"").is_err() {
            return;
        }
        let children = |folder: PathBuf| {
            fs::read_dir(folder).into_iter().flatten().flatten().map(|entry| entry.path())
        };
        for path in children(entries).flat_map(children) {
            if age(&path).is_some_and(|age| age > LIFETIME) {
                fs::remove_file(path).ok();
            }
        }
    }

    fn path(&self, key: &Key) -> Option<PathBuf> {
        let name = format!("{:032x}", key.hash());
        Some(self.entries()?.join(&name[..1]).join(&name[1..]))
    }

    fn entries(&self) -> Option<PathBuf> {
        Some(self.folder()?.join("sylva-entries"))
    }
}

fn age(path: &Path) -> Option<Duration> {
    SystemTime::now().duration_since(fs::symlink_metadata(path).ok()?.modified().ok()?).ok()
}

fn load<T: DeserializeOwned>(path: &Path) -> Option<T> {
    let bytes = fs::read(path).ok()?;
    let (checksum, packed) = bytes.split_first_chunk()?;
    if u64::from_le_bytes(*checksum) != xxh3_64(packed) {
        return None;
    }
    postcard::from_bytes(&lz4_flex::decompress_size_prepended(packed).ok()?).ok()
}

fn store(path: &Path, value: &impl Serialize) -> Option<()> {
    let packed = lz4_flex::compress_prepend_size(&postcard::to_stdvec(value).ok()?);
    let folder = path.parent()?;
    let create = || tempfile::NamedTempFile::new_in(folder);
    let mut file = create().or_else(|_| fs::create_dir_all(folder).and_then(|()| create())).ok()?;
    file.write_all(&xxh3_64(&packed).to_le_bytes()).and_then(|()| file.write_all(&packed)).ok()?;
    file.persist(path).ok().map(drop)
}
