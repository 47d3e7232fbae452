//! The order in which commits are read.

use gix::ObjectId;
use gix::objs::CommitRefIter;
use rustc_hash::FxHashSet;

use super::Error;
use super::record::{ShortId, short_id};
use super::store::Store;

/// The commits that are read from one mapping of the packs.
const REMAP_EVERY: usize = 16_384;

/// Commit ids, packed without padding: besides the files, they are all that stays in memory.
pub(super) struct Commits {
    /// The number of commits at the start that an earlier order had. They have no id here.
    pub known: usize,
    bytes: Vec<u8>,
    id_len: usize,
}

impl Commits {
    pub fn len(&self) -> usize {
        self.known + self.bytes.len() / self.id_len
    }

    pub fn get(&self, index: usize) -> ObjectId {
        ObjectId::from_bytes_or_panic(
            &self.bytes[(index - self.known) * self.id_len..][..self.id_len],
        )
    }

    pub fn iter(&self) -> impl Iterator<Item = ObjectId> {
        self.bytes.chunks_exact(self.id_len).map(ObjectId::from_bytes_or_panic)
    }
}

/// The commits at which a shallow clone is cut off, sorted.
pub(super) fn boundary(repo: &gix::Repository) -> Result<Vec<ObjectId>, Error> {
    let shallow = repo.shallow_commits().map_err(Error::git)?;
    let mut commits: Vec<_> = shallow.iter().flat_map(|list| list.iter().copied()).collect();
    commits.sort_unstable();
    Ok(commits)
}

/// `tip` and its ancestors, parents first, with each merged branch just before its merge.
///
/// Dates play no part, and the order of a commit starts with the order of its first parent. So a new
/// commit only appends to a cached log.
pub(super) fn of_ancestors(
    repo: &gix::Repository,
    tip: ObjectId,
    go_on: &dyn Fn() -> bool,
) -> Result<Commits, Error> {
    resume(repo, tip, &[], go_on)
}

/// Like [`of_ancestors`], but reads none of `earlier`, the whole order of another commit, if the
/// first parents lead to that commit.
pub(super) fn resume(
    repo: &gix::Repository,
    tip: ObjectId,
    earlier: &[ShortId],
    go_on: &dyn Fn() -> bool,
) -> Result<Commits, Error> {
    let boundary = boundary(repo)?;
    let id_len = tip.as_bytes().len();
    let mut order = Commits { known: 0, bytes: Vec::new(), id_len };
    let mut seen = FxHashSet::<ShortId>::default();
    let mut store = Store::new(repo);
    // A stack of packed ids, and for each whether its parents are done when it comes up again.
    let (mut pending, mut expanded) = (tip.as_bytes().to_vec(), vec![false]);
    while let Some(is_expanded) = expanded.pop() {
        let top = pending.len() - id_len;
        let id = ObjectId::from_bytes_or_panic(&pending[top..]);
        if is_expanded {
            order.bytes.extend(pending.drain(top..));
            continue;
        }
        // Until a commit is done, the walk has followed only first parents.
        if order.len() == 0 && earlier.last() == Some(&short_id(&id)) {
            order.known = earlier.len();
            seen.extend(earlier);
        }
        if !seen.insert(short_id(&id)) {
            pending.truncate(top);
            continue;
        }
        if seen.len() % 4096 == 0 && !go_on() {
            return Err(Error::Canceled);
        }
        if seen.len() % REMAP_EVERY == 0 {
            store.remap();
        }
        expanded.push(true);
        if boundary.binary_search(&id).is_ok() {
            continue;
        }
        let commit = store.commit(&id)?;
        let parents: Vec<_> = CommitRefIter::from_bytes(&commit, id.kind()).parent_ids().collect();
        for parent in parents.iter().rev() {
            pending.extend_from_slice(parent.as_bytes());
            expanded.push(false);
        }
    }
    Ok(order)
}
