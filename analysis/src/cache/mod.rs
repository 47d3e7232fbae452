//! A disposable store of results, keyed by the content that they were computed from.
//!
//! An entry is one file: a checksum, then LZ4-compressed postcard. It is written by atomic rename,
//! so a kill or a second run leaves it whole. Anything that goes wrong is a miss. The many small
//! results of one source share an entry, a [`Bundle`].

mod bundle;
mod memo;
mod prune;

use std::fs;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::SystemTime;

use etcetera::BaseStrategy;
use serde::Serialize;
use serde::de::DeserializeOwned;
use xxhash_rust::xxh3::{Xxh3, xxh3_64};

use self::bundle::Bundle;
pub(crate) use self::memo::Memo;

/// A file takes whole blocks of the disk, which a smaller entry would mostly waste.
const SMALL_BYTES: usize = 16 << 10;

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
    bundle: Option<Arc<Bundle>>,
}

impl Cache {
    pub fn at(folder: Option<PathBuf>) -> Self {
        Self { folder, bundle: None }
    }

    /// A cache that keeps its small entries together, as those of the project with this name.
    /// They are written when its last clone is dropped.
    pub fn for_project(self, name: &str) -> Self {
        let bundle = self.path(&Key::new("bundle").with(name)).map(Bundle::at);
        Self { bundle: bundle.map(Arc::new), ..self }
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
        let bundled = self.bundle.as_ref().and_then(|bundle| bundle.get(key.hash()));
        unpack(&bundled.or_else(|| load(&self.path(key)?))?)
    }

    /// Stores a value in place of any other, if that is possible.
    pub fn put(&self, key: &Key, value: &impl Serialize) {
        let Some(path) = self.path(key) else { return };
        let Ok(bytes) = postcard::to_stdvec(value) else { return };
        let packed = lz4_flex::compress_prepend_size(&bytes);
        match &self.bundle {
            Some(bundle) if packed.len() < SMALL_BYTES => bundle.put(key.hash(), packed),
            bundle => {
                bundle.iter().for_each(|bundle| bundle.remove(key.hash()));
                store(&path, &packed);
            }
        }
    }

    /// Removes old entries, and the least recently used ones beyond the limit of size.
    pub fn prune(&self) {
        self.entries().inspect(|entries| prune::prune(entries));
    }

    fn path(&self, key: &Key) -> Option<PathBuf> {
        let name = format!("{:032x}", key.hash());
        Some(self.entries()?.join(&name[..1]).join(&name[1..]))
    }

    fn entries(&self) -> Option<PathBuf> {
        Some(self.folder()?.join("sylva-entries"))
    }
}

fn unpack<T: DeserializeOwned>(packed: &[u8]) -> Option<T> {
    postcard::from_bytes(&lz4_flex::decompress_size_prepended(packed).ok()?).ok()
}

/// Also marks the entry as used.
fn load(path: &Path) -> Option<Vec<u8>> {
    let mut bytes = fs::read(path).ok()?;
    let checksum = u64::from_le_bytes(*bytes.first_chunk()?);
    bytes.drain(..size_of::<u64>());
    touch(path);
    (checksum == xxh3_64(&bytes)).then_some(bytes)
}

fn touch(path: &Path) {
    let file = fs::File::options().append(true).open(path);
    file.and_then(|file| file.set_modified(SystemTime::now())).ok();
}

fn store(path: &Path, packed: &[u8]) -> Option<()> {
    let folder = path.parent()?;
    let create = || tempfile::NamedTempFile::new_in(folder);
    let mut file = create().or_else(|_| fs::create_dir_all(folder).and_then(|()| create())).ok()?;
    file.write_all(&xxh3_64(packed).to_le_bytes()).and_then(|()| file.write_all(packed)).ok()?;
    file.persist(path).ok().map(drop)
}
