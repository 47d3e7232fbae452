//! The order in which commits are read.

use gix::ObjectId;
use gix::objs::{CommitRefIter, Find};
use rustc_hash::FxHashSet;

use super::Error;
use super::record::short_id;

/// Commit ids, packed without padding: besides the files, they are all that stays in memory.
pub(super) struct Commits {
    bytes: Vec<u8>,
    id_len: usize,
}

impl Commits {
    pub fn len(&self) -> usize {
        self.bytes.len() / self.id_len
    }

    pub fn get(&self, index: usize) -> ObjectId {
        ObjectId::from_bytes_or_panic(&self.bytes[index * self.id_len..][..self.id_len])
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
    let boundary = boundary(repo)?;
    let id_len = tip.as_bytes().len();
    let mut order = Commits { bytes: Vec::new(), id_len };
    let mut seen = FxHashSet::default();
    let mut buffer = Vec::new();
    // A stack of packed ids, and for each whether its parents are done when it comes up again.
    let (mut pending, mut expanded) = (tip.as_bytes().to_vec(), vec![false]);
    while let Some(is_expanded) = expanded.pop() {
        let top = pending.len() - id_len;
        let id = ObjectId::from_bytes_or_panic(&pending[top..]);
        if is_expanded {
            order.bytes.extend(pending.drain(top..));
            continue;
        }
        if !seen.insert(short_id(&id)) {
            pending.truncate(top);
            continue;
        }
        if seen.len() % 4096 == 0 && !go_on() {
            return Err(Error::Canceled);
        }
        expanded.push(true);
        if boundary.binary_search(&id).is_ok() {
            continue;
        }
        let commit = repo.objects.try_find(&id, &mut buffer).map_err(Error::git)?;
        let commit = commit.ok_or_else(|| Error::Git(format!("commit {id} is missing")))?;
        let parents: Vec<_> =
            CommitRefIter::from_bytes(commit.data, id.kind()).parent_ids().collect();
        for parent in parents.iter().rev() {
            pending.extend_from_slice(parent.as_bytes());
            expanded.push(false);
        }
    }
    Ok(order)
}
