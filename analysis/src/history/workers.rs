//! Computes the records of many commits, on all threads.
//!
//! The trees are compared commit by commit, but the files path by path. A pack stores a file's
//! versions as deltas on each other, so in that order each is unpacked about once.

use std::ops::Range;
use std::sync::{Mutex, PoisonError};

use gix::ObjectId;
use rayon::prelude::*;

use super::Error;
use super::diff::{Draft, Objects};
use super::order::Commits;
use super::record::Record;

/// The changes that one task measures.
const TASK_CHANGES: usize = 256;
/// The changes that each thread measures from one mapping of the packs.
const REMAP_CHANGES: usize = 2048;

pub(super) struct Workers {
    origin: Objects,
    threads: Vec<Mutex<Objects>>,
}

impl Workers {
    pub fn new(repo: &gix::Repository) -> Self {
        let origin = Objects::new(repo);
        let threads =
            (0..rayon::current_num_threads()).map(|_| Mutex::new(origin.fork())).collect();
        Self { origin, threads }
    }

    /// The drafts of some blocks of commits, in their order.
    pub fn draft(
        &mut self,
        commits: &Commits,
        boundary: &[ObjectId],
        blocks: &[Range<usize>],
        go_on: &(dyn Fn() -> bool + Sync),
    ) -> Result<Vec<Vec<Draft>>, Error> {
        self.map(blocks, |objects, block| {
            let draft = |id| match go_on() {
                true => objects.draft(id, boundary.binary_search(&id).is_ok()),
                false => Err(Error::Canceled),
            };
            // Newest first, since packs store older objects as deltas on newer ones.
            let ids = block.clone().rev().map(|index| commits.get(index));
            let mut drafts: Vec<Draft> = ids.map(draft).collect::<Result<_, _>>()?;
            drafts.reverse();
            Ok(drafts)
        })
    }

    /// Measures the changes of drafts whose blocks come newest first. `go_on` is told the share that
    /// is done.
    pub fn finish(
        &mut self,
        blocks: Vec<Vec<Draft>>,
        go_on: &(dyn Fn(f64) -> bool + Sync),
    ) -> Result<Vec<Vec<Record>>, Error> {
        let drafts = blocks.iter().flat_map(|block| block.iter().rev());
        let mut files: Vec<_> = drafts.flat_map(|draft| &draft.files).zip(0_usize..).collect();
        files.par_sort_by_key(|(file, _)| &file.path);
        let mut edits = vec![None; files.len()];
        let portion_len = REMAP_CHANGES * self.threads.len();
        for (portion, start) in files.chunks(portion_len).zip((0..).step_by(portion_len)) {
            let tasks: Vec<_> = portion.chunks(TASK_CHANGES).collect();
            let share = start as f64 / files.len() as f64;
            let measured = self.map(&tasks, |objects, task| {
                let measure = || task.iter().map(|(file, _)| objects.measure(file)).collect();
                go_on(share).then(measure).ok_or::<Error>(Error::Canceled) as Result<Vec<_>, _>
            })?;
            for (&(_, place), edit) in portion.iter().zip(measured.into_iter().flatten()) {
                edits[place] = edit;
            }
        }
        let mut edits = edits.into_iter();
        let finish = |block: Vec<Draft>| {
            let drafts = block.into_iter().rev();
            let mut records: Vec<_> =
                drafts.map(|draft| self.origin.finish(draft, &mut edits)).collect();
            records.reverse();
            records
        };
        Ok(blocks.into_iter().map(finish).collect())
    }

    /// Also maps the packs anew, so that the pages that were read do not add up.
    fn map<T: Sync, R: Send>(
        &mut self,
        tasks: &[T],
        work: impl Fn(&Objects, &T) -> Result<R, Error> + Sync,
    ) -> Result<Vec<R>, Error> {
        let threads = &self.threads;
        let work = |task| {
            let own = &threads[rayon::current_thread_index().unwrap_or(0) % threads.len()];
            work(&own.lock().unwrap_or_else(PoisonError::into_inner), task)
        };
        let results = tasks.par_iter().with_max_len(1).map(work).collect();
        self.origin.store.remap();
        for objects in &mut self.threads {
            objects
                .get_mut()
                .unwrap_or_else(PoisonError::into_inner)
                .store
                .follow(&self.origin.store);
        }
        results
    }
}
