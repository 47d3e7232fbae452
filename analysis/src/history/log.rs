//! The records of a history, streamed from a file so that they need no memory.
//!
//! The file is a run of [blocks](super::block), and an empty one ends it. A cached file is used as far
//! as it is sound and agrees with the wanted order; the rest is computed and the file replaced.

use std::fs::File;
use std::io::{self, BufReader, Read, Seek, Write};
use std::ops::Range;
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Mutex, PoisonError};

use gix::ObjectId;
use rayon::prelude::*;
use tempfile::NamedTempFile;
use xxhash_rust::xxh3::Xxh3;

use super::block::{Summary, encode_block, read_block};
use super::diff::Objects;
use super::order::{self, Commits};
use super::record::{Record, ShortId, short_id};
use super::{Error, Options};

/// Changes whenever the same commit would give another record.
const FORMAT: &str = concat!("5 ", env!("CARGO_PKG_VERSION"));
const BLOCK_COMMITS: usize = 128;
/// Blocks that each thread computes before they are written.
const BATCH_BLOCKS_PER_THREAD: usize = 32;
/// Without a cache, a log of up to this size stays in memory.
const SPOOL_BYTES: usize = 16 << 20;

trait Storage: Read + Seek {}
impl<T: Read + Seek> Storage for T {}

/// The records of a commit and all its ancestors.
pub(super) struct Log {
    storage: Box<dyn Storage>,
    len: usize,
}

impl Log {
    pub fn open(repo: &gix::Repository, tip: ObjectId, options: &Options) -> Result<Self, Error> {
        let boundary = order::boundary(repo)?;
        let path = options.cache_dir.map(|folder| cache_path(folder, repo, &boundary));
        let mut cached = path.as_ref().and_then(|path| File::open(path).ok());
        let index = cached.as_mut().map(|file| Index::of(file, repo)).unwrap_or_default();
        let earlier = if index.is_whole { &index.ids[..] } else { &[] };
        let commits = order::resume(repo, tip, earlier, &|| (options.progress)(0, 0))?;
        let len = commits.len();
        let (usable, usable_bytes) = index.usable(&commits);
        if usable == len
            && let Some(file) = cached
        {
            return Ok(Self { storage: Box::new(file), len });
        }

        let job = Job { repo, commits: &commits, boundary: &boundary, options };
        let write = |out: &mut dyn Write| {
            if let Some(mut file) = cached.as_ref() {
                file.rewind()?;
                io::copy(&mut file.take(usable_bytes), out)?;
            }
            job.write(usable, out)
        };
        if let Some(path) = &path {
            match replace(path, write) {
                Ok(file) => return Ok(Self { storage: Box::new(file), len }),
                // A cache that cannot be written is no reason to fail.
                Err(Error::Scratch(_)) => {}
                Err(error) => return Err(error),
            }
        }
        let mut spool = tempfile::spooled_tempfile(SPOOL_BYTES);
        write(&mut spool)?;
        Ok(Self { storage: Box::new(spool), len })
    }

    /// Visits the records, parents before their children.
    pub fn for_each(&mut self, mut visit: impl FnMut(&Record)) -> Result<(), Error> {
        self.storage.rewind()?;
        let mut reader = BufReader::new(&mut self.storage);
        let mut left = self.len;
        while left > 0 {
            let ((_, records), _): ((Summary, Vec<Record>), _) = read_block(&mut reader)?;
            records.iter().take(left).for_each(&mut visit);
            left = left.saturating_sub(records.len());
        }
        Ok(())
    }
}

/// One file for each clone, depth and set of `git replace` references, since they decide what a
/// record says.
fn cache_path(folder: &Path, repo: &gix::Repository, boundary: &[ObjectId]) -> PathBuf {
    let clone = repo.common_dir().canonicalize().unwrap_or_else(|_| repo.common_dir().into());
    let mut key = Xxh3::new();
    key.update(FORMAT.as_bytes());
    key.update(clone.as_os_str().as_encoded_bytes());
    boundary.iter().for_each(|id| key.update(id.as_bytes()));
    for (old, new) in repo.objects.store_ref().replacements() {
        key.update(old.as_bytes());
        key.update(new.as_bytes());
    }
    folder.join(format!("history-{:032x}", key.digest128()))
}

/// What a cached log holds, up to the first block that is damaged or stale. A record is stale once an
/// object that it lacked has been fetched.
#[derive(Default)]
struct Index {
    ids: Vec<ShortId>,
    /// The commits and bytes up to the end of each block.
    ends: Vec<(usize, u64)>,
    /// Whether that is all of the log.
    is_whole: bool,
}

impl Index {
    fn of(file: &mut File, repo: &gix::Repository) -> Self {
        let objects = Objects::new(repo);
        let is_stale = |block: &Summary| {
            let mut missing = block.missing.chunks_exact(repo.object_hash().len_in_bytes());
            block.lacks_trees
                || missing.any(|blob| objects.has(gix::oid::from_bytes_unchecked(blob)))
        };
        let (mut reader, mut index, mut bytes) = (BufReader::new(file), Self::default(), 0);
        while let Ok((block, size)) = read_block::<Summary>(&mut reader) {
            index.is_whole = block.ids.is_empty();
            if index.is_whole || is_stale(&block) {
                break;
            }
            index.ids.extend(block.ids);
            bytes += size;
            index.ends.push((index.ids.len(), bytes));
        }
        index
    }

    /// How many commits and bytes can be kept for a log of `commits`.
    fn usable(&self, commits: &Commits) -> (usize, u64) {
        let pairs = self.ids[commits.known..].iter().zip(commits.iter());
        let same = commits.known + pairs.take_while(|(old, new)| **old == short_id(new)).count();
        let kept = self.ends.iter().rfind(|(count, _)| *count <= same).copied().unwrap_or_default();
        if same == commits.len() { (same, kept.1) } else { kept }
    }
}

fn replace(
    path: &Path,
    write: impl Fn(&mut dyn Write) -> Result<(), Error>,
) -> Result<File, Error> {
    let folder = path.parent().unwrap_or(path);
    std::fs::create_dir_all(folder)?;
    let mut draft = NamedTempFile::new_in(folder)?;
    write(&mut draft)?;
    // Where the old file cannot be replaced while it is open, the new one serves this run alone.
    Ok(draft.persist(path).unwrap_or_else(|failure| failure.file.into_file()))
}

/// The computation of the records that the cache lacks.
struct Job<'a> {
    repo: &'a gix::Repository,
    commits: &'a Commits,
    boundary: &'a [ObjectId],
    options: &'a Options<'a>,
}

impl Job<'_> {
    fn write(&self, first: usize, out: &mut dyn Write) -> Result<(), Error> {
        let Self { repo, commits, boundary, options } = *self;
        let mut origin = Objects::new(repo);
        let total = commits.len();
        let threads = rayon::current_num_threads();
        let workers: Vec<_> = (0..threads).map(|_| Mutex::new(origin.fork())).collect();
        let done = AtomicU64::new(first as u64);
        let compute = |block: &Range<usize>| {
            let worker = &workers[rayon::current_thread_index().unwrap_or(0) % threads];
            let mut objects = worker.lock().unwrap_or_else(PoisonError::into_inner);
            let mut records = Vec::with_capacity(block.len());
            // Newest first, since packs store older objects as deltas on newer ones.
            for id in block.clone().rev().map(|index| commits.get(index)) {
                records.push(objects.record(id, boundary.binary_search(&id).is_ok())?);
                if !(options.progress)(done.fetch_add(1, Ordering::Relaxed) + 1, total as u64) {
                    return Err(Error::Canceled);
                }
            }
            records.reverse();
            Ok(encode_block(&records)?)
        };
        let blocks: Vec<_> = (first..total)
            .step_by(BLOCK_COMMITS)
            .map(|start| start..total.min(start + BLOCK_COMMITS))
            .collect();
        for batch in blocks.chunks(threads * BATCH_BLOCKS_PER_THREAD) {
            let encoded: Vec<_> =
                batch.par_iter().rev().with_max_len(1).map(compute).collect::<Result<_, _>>()?;
            encoded.iter().rev().try_for_each(|block| out.write_all(block))?;
            origin.store.remap();
            for worker in &workers {
                worker.lock().unwrap_or_else(PoisonError::into_inner).store.follow(&origin.store);
            }
        }
        Ok(out.write_all(&encode_block(&[])?)?)
    }
}
