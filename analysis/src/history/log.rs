//! The records of a history, streamed from a file so that they need no memory.
//!
//! The file is a run of [blocks](super::block), and an empty one ends it. A cached file is used as far
//! as it is sound and agrees with the wanted order; the rest is computed and the file replaced.

use std::fs::File;
use std::io::{self, BufReader, Read, Seek, Write};
use std::path::{Path, PathBuf};

use gix::ObjectId;
use rayon::prelude::*;
use tempfile::NamedTempFile;
use xxhash_rust::xxh3::Xxh3;

use super::block::{Summary, encode_block, read_block};
use super::diff::Objects;
use super::order::{self, Commits};
use super::record::{Record, ShortId, short_id};
use super::workers::Workers;
use super::{Error, Options};

/// Changes whenever the same commit would give another record.
const FORMAT: &str = concat!("5 ", env!("CARGO_PKG_VERSION"));
const BLOCK_COMMITS: usize = 128;
/// Blocks that are computed before they are written.
const BATCH_BLOCKS: usize = 128;
/// Blocks that each thread drafts from one mapping of the packs.
const WAVE_BLOCKS: usize = 4;
/// Drafts are finished once they hold this many changes, which bounds the memory.
const MAX_CHANGES: usize = 60_000;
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
        let (mut workers, total) = (Workers::new(repo), commits.len());
        let blocks: Vec<_> = (first..total)
            .step_by(BLOCK_COMMITS)
            .map(|start| start..total.min(start + BLOCK_COMMITS))
            .collect();
        // Drafting a commit counts as a quarter of its work.
        let mut quarters = 4 * first;
        let report = |quarters: usize| (options.progress)(quarters as u64 / 4, total as u64);
        for batch in blocks.chunks(BATCH_BLOCKS) {
            // Newest first, since packs store older objects as deltas on newer ones.
            let batch: Vec<_> = batch.iter().rev().cloned().collect();
            let mut waves = batch.chunks(WAVE_BLOCKS * rayon::current_num_threads()).peekable();
            let (mut drafts, mut encoded) = (Vec::new(), Vec::new());
            while let Some(wave) = waves.next() {
                drafts.extend(workers.draft(commits, boundary, wave, &|| report(quarters))?);
                quarters += wave.iter().map(|block| block.len()).sum::<usize>();
                let changes: usize = drafts.iter().flatten().map(|draft| draft.files.len()).sum();
                if changes >= MAX_CHANGES || waves.peek().is_none() {
                    let work = 3 * drafts.iter().map(Vec::len).sum::<usize>();
                    let go_on = |share| report(quarters + (share * work as f64) as usize);
                    let records = workers.finish(std::mem::take(&mut drafts), &go_on)?;
                    encoded.par_extend(records.par_iter().map(|block| encode_block(block)));
                    quarters += work;
                }
            }
            encoded.into_iter().rev().try_for_each(|block| out.write_all(&block?))?;
        }
        if !report(quarters) {
            return Err(Error::Canceled);
        }
        Ok(out.write_all(&encode_block(&[])?)?)
    }
}
