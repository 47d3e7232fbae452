//! Compares two trees, as `gitformat` stores them: entries in order, each a mode, a name and an id.

use std::cmp::Ordering;

use gix::ObjectId;
use gix::objs::tree::EntryMode;

use super::diff::Difference;
use super::store::{Content, Store};

/// A longer path comes from a damaged tree that holds itself.
const MAX_PATH_BYTES: usize = 1 << 16;

/// The files that differ, by path, without submodules; `None` if a tree is missing or damaged.
pub(super) fn compare(
    store: &Store,
    old: Option<ObjectId>,
    new: ObjectId,
) -> Option<Vec<Difference>> {
    let id_len = new.as_bytes().len();
    let (mut files, mut pending) = (Vec::new(), vec![(Vec::new(), [old, Some(new)])]);
    while let Some((folder, ids)) = pending.pop() {
        let load =
            |id: Option<ObjectId>| id.map_or(Some(Content::default()), |id| store.content(&id));
        // The newer tree goes first: packs store the older one as a delta on it.
        let (new, old) = (load(ids[1])?, load(ids[0])?);
        let mut sides = [&old[..], &new[..]];
        while sides.iter().any(|side| !side.is_empty()) {
            let first = |side: &'_ [u8]| -> Option<usize> { Some(name_end(side)? + 1 + id_len) };
            // Nearly all entries are the same in both, and need not be taken apart.
            if let Some(same) = first(sides[0]).and_then(|len| sides[0].get(..len))
                && let Some(rest) = sides[1].strip_prefix(same)
            {
                sides = [&sides[0][same.len()..], rest];
                continue;
            }
            let [old, new] = sides.map(|side| Entry::first(side, id_len));
            let mut pair = [old?, new?];
            match pair {
                [Some(old), Some(new)] if old.order(new).is_lt() => pair[1] = None,
                [Some(old), Some(new)] if old.order(new).is_gt() => pair[0] = None,
                _ => {}
            }
            for (side, entry) in sides.iter_mut().zip(pair) {
                *side = &side[entry.map_or(0, |entry| entry.len)..];
            }
            let entry = pair[0].or(pair[1])?;
            let path = [&folder[..], entry.name].concat();
            let ids = pair
                .map(|entry| entry.filter(|entry| !entry.mode.is_commit()).map(|entry| entry.id));
            let is_same =
                ids[0] == ids[1] && pair[0].map(|old| old.mode) == pair[1].map(|new| new.mode);
            match entry.mode.is_tree() {
                _ if is_same || ids == [None; 2] => {}
                true if path.len() > MAX_PATH_BYTES => return None,
                true => pending.push(([&path[..], b"/"].concat(), ids)),
                false => files.push(Difference::new(path, ids[0], ids[1])),
            }
        }
    }
    files.sort_by(|a, b| a.path.cmp(&b.path));
    Some(files)
}

fn name_end(tree: &[u8]) -> Option<usize> {
    memchr::memchr(0, tree)
}

#[derive(Clone, Copy)]
struct Entry<'a> {
    mode: EntryMode,
    name: &'a [u8],
    id: ObjectId,
    /// Its bytes in the tree.
    len: usize,
}

impl<'a> Entry<'a> {
    /// `Some(None)` at the end, and `None` for damage.
    fn first(tree: &'a [u8], id_len: usize) -> Option<Option<Self>> {
        if tree.is_empty() {
            return Some(None);
        }
        let end = name_end(tree)?;
        let space = memchr::memchr(b' ', &tree[..end])?;
        Some(Some(Self {
            mode: EntryMode::from_bytes(&tree[..=space])?,
            name: &tree[space + 1..end],
            id: ObjectId::from_bytes_or_panic(tree.get(end + 1..end + 1 + id_len)?),
            len: end + 1 + id_len,
        }))
    }

    /// A folder sorts as if its name ended in a slash, so it never equals a file.
    fn order(self, other: Self) -> Ordering {
        let key = |entry: Self| entry.name.iter().chain(entry.mode.is_tree().then_some(&b'/'));
        key(self).cmp(key(other)).then(self.mode.is_tree().cmp(&other.mode.is_tree()))
    }
}
