//! Reads commits, and many versions of each tree and blob.
//!
//! A pack stores most versions as a delta on another. gix caches what a delta yields but not the whole
//! object at the root of its chain, so a history spends most of its time inflating the same roots again.
//! This reader keeps them. Whatever it does not find in a pack, or finds odd, is left to gix.

use std::cell::RefCell;
use std::cmp::Ordering;
use std::sync::Arc;

use gix::objs::{Find, FindHeader, Kind};
use gix::odb::pack::Bundle;
use gix::odb::pack::data::entry::Header;
use rustc_hash::FxHashMap;

use super::Error;
use super::record::ShortId;

/// A larger object reads as empty, so a larger file counts no lines, like a binary one.
const MAX_OBJECT_BYTES: u64 = 16 << 20;
/// The cache has two generations of this size.
const GENERATION_BYTES: usize = 6 << 20;
/// What an entry of the cache costs besides its content.
const ENTRY_BYTES: usize = 100;
/// git writes no longer chain of deltas, so a longer one is a loop.
const MAX_CHAIN: usize = 4096;
/// Of the versions that are passed on the way along a chain, one in this many is kept.
const KEEP_EVERY: usize = 8;
const MAX_PACKS: usize = 64;

pub(super) type Content = Arc<Vec<u8>>;
/// A pack and an offset in it.
type Place = (usize, u64);

/// One thread's access to the objects.
pub(super) struct Store {
    packs: Arc<[Bundle]>,
    pub all: gix::OdbHandle,
    reader: RefCell<Reader>,
}

impl Store {
    pub fn new(repo: &gix::Repository) -> Self {
        let folder = repo.common_dir().join("objects/pack").read_dir();
        let paths = folder.into_iter().flatten().flatten().map(|entry| entry.path());
        let indices = paths.filter(|path| path.extension().is_some_and(|ending| ending == "idx"));
        let packs = indices.filter_map(|path| Bundle::at(path, repo.object_hash()).ok());
        let mut all = repo.objects.clone();
        // Otherwise each blob that a partial clone lacks starts a search for new packs.
        all.refresh_never();
        Self { packs: packs.take(MAX_PACKS).collect(), all, reader: RefCell::default() }
    }

    /// The same objects, for another thread.
    pub fn fork(&self) -> Self {
        Self { packs: self.packs.clone(), all: self.all.clone(), reader: RefCell::default() }
    }

    /// Maps the packs anew. The pages that were read stay with the old mapping, so a long walk that
    /// does this now and then does not end up holding the whole history.
    pub fn remap(&mut self) {
        let reopen = |pack: &Bundle| Bundle::at(pack.index.path(), pack.index.object_hash()).ok();
        self.packs =
            self.packs.iter().map(reopen).collect::<Option<_>>().unwrap_or(self.packs.clone());
    }

    /// Takes the mapping of the store that this one was forked from, and keeps what it has cached.
    pub fn follow(&mut self, origin: &Self) {
        self.packs = origin.packs.clone();
    }

    /// A commit, or the one that `git replace` puts in its place.
    pub fn commit(&self, id: &gix::oid) -> Result<Content, Error> {
        if let Some(content) = self.packed(id) {
            return Ok(content);
        }
        let mut buffer = Vec::new();
        let found = self.all.try_find(id, &mut buffer).map_err(Error::git)?;
        Ok(found.ok_or_else(|| Error::Git(format!("commit {id} is missing")))?.data.to_vec().into())
    }

    /// A tree or blob; `None` if it is missing or damaged.
    pub fn content(&self, id: &gix::oid) -> Option<Content> {
        if id.is_empty_blob() || id.is_empty_tree() {
            return Some(Content::default());
        }
        self.packed(id).or_else(|| {
            let header = self.all.try_header(id).ok()??;
            if header.kind == Kind::Blob && header.size > MAX_OBJECT_BYTES {
                return Some(Content::default());
            }
            Some(self.all.try_find(id, &mut Vec::new()).ok()??.data.to_vec().into())
        })
    }

    /// The whole id of an object.
    pub fn complete(&self, id: ShortId, kind: gix::hash::Kind) -> Option<gix::ObjectId> {
        let (mut padded, start) = (kind.null(), id.to_le_bytes());
        padded.as_mut_slice()[..start.len()].copy_from_slice(&start);
        let prefix = gix::hash::Prefix::new(&padded, 2 * start.len()).ok()?;
        self.all.lookup_prefix(prefix, None).ok()??.ok()
    }

    fn packed(&self, id: &gix::oid) -> Option<Content> {
        if self.all.store_ref().replacements().any(|(old, _)| old == id) {
            return None;
        }
        self.packs.iter().enumerate().find_map(|(number, pack)| {
            let offset = offset_of(pack, id)?;
            self.reader.borrow_mut().read(pack, (number, offset))
        })
    }
}

/// The offset of an object in a pack. Ids are spread evenly, so the search starts where the id's
/// value says, and touches far less of the index than halving it would.
fn offset_of(bundle: &Bundle, id: &gix::oid) -> Option<u64> {
    /// Ids can be made to crowd, and then halving takes over.
    const GUESSES: usize = 8;
    let value =
        |id: &gix::oid| id.as_bytes().first_chunk().map_or(0, |top| u32::from_be_bytes(*top));
    let (index, wanted) = (&bundle.index, i64::from(value(id)));
    let count = i64::from(index.num_objects());
    let scale = |distance: i64| ((i128::from(distance) * i128::from(count)) >> 32) as i64;
    let (mut low, mut high, mut at) = (0, count, scale(wanted));
    for step in 0.. {
        if low >= high {
            break;
        }
        at = if step < GUESSES { at.clamp(low, high - 1) } else { low.midpoint(high) };
        let found = index.oid_at_index(at as u32);
        match found.cmp(id) {
            Ordering::Equal => return Some(index.pack_offset_at_index(at as u32)),
            Ordering::Less => low = at + 1,
            Ordering::Greater => high = at,
        }
        at += scale(wanted - i64::from(value(found)));
    }
    None
}

#[derive(Default)]
struct Reader {
    inflate: gix::zlib::Inflate,
    /// A buffer that every delta uses in turn.
    delta: Vec<u8>,
    young: FxHashMap<Place, Content>,
    old: FxHashMap<Place, Content>,
    young_bytes: usize,
}

impl Reader {
    fn read(&mut self, bundle: &Bundle, (pack, mut offset): Place) -> Option<Content> {
        let mut deltas = Vec::new();
        let mut content = loop {
            if let Some(content) = self.recall((pack, offset)) {
                break content;
            }
            let entry = bundle.pack.entry(offset).ok().filter(|_| deltas.len() < MAX_CHAIN)?;
            let base = match entry.header {
                Header::OfsDelta { base_distance } => {
                    entry.checked_base_pack_offset(base_distance)?
                }
                Header::RefDelta { base_id } => offset_of(bundle, &base_id)?,
                _ => {
                    let mut content = Vec::new();
                    self.inflate(bundle, &entry, &mut content)?;
                    break self.keep((pack, offset), content.into());
                }
            };
            deltas.push((offset, entry));
            offset = base;
        };
        let mut delta = std::mem::take(&mut self.delta);
        for (distance, (offset, entry)) in deltas.iter().enumerate().rev() {
            self.inflate(bundle, entry, &mut delta)?;
            content = apply(&content, &delta)?.into();
            if distance <= 1 || distance % KEEP_EVERY == 0 {
                content = self.keep((pack, *offset), content);
            }
        }
        self.delta = delta;
        Some(content)
    }

    fn inflate(
        &mut self,
        bundle: &Bundle,
        entry: &gix::odb::pack::data::Entry,
        bytes: &mut Vec<u8>,
    ) -> Option<()> {
        let size = Some(entry.decompressed_size).filter(|&size| size <= MAX_OBJECT_BYTES)?;
        bytes.resize(size as usize, 0);
        bundle.pack.decompress_entry(entry, &mut self.inflate, bytes).ok().map(drop)
    }

    fn recall(&mut self, place: Place) -> Option<Content> {
        self.young.get(&place).cloned().or_else(|| {
            let content = self.old.remove(&place)?;
            Some(self.keep(place, content))
        })
    }

    fn keep(&mut self, place: Place, content: Content) -> Content {
        if self.young_bytes > GENERATION_BYTES {
            self.old = std::mem::take(&mut self.young);
            self.young_bytes = 0;
        }
        self.young_bytes += content.len() + ENTRY_BYTES;
        self.young.insert(place, content.clone());
        content
    }
}

/// Applies a delta, as `gitformat-pack` describes it: two sizes, then copies and insertions.
fn apply(base: &[u8], mut delta: &[u8]) -> Option<Vec<u8>> {
    let (base_size, size) = (take_size(&mut delta)?, take_size(&mut delta)?);
    if base_size != base.len() as u64 || size > MAX_OBJECT_BYTES {
        return None;
    }
    let mut result = Vec::with_capacity(size as usize);
    while let Some(&command) = delta.split_off_first() {
        let piece = if command < 0x80 {
            delta.split_off(..usize::from(command))?
        } else {
            // The command's bits say which bytes of the offset and the length follow.
            let mut fields = [0; 8];
            for bit in (0..7).filter(|bit| command >> bit & 1 == 1) {
                fields[bit] = *delta.split_off_first()?;
            }
            let fields = u64::from_le_bytes(fields);
            let (offset, len) = (fields as u32 as usize, (fields >> 32) as usize);
            base.get(offset..)?.get(..if len == 0 { 0x1_0000 } else { len })?
        };
        if (result.len() + piece.len()) as u64 > size {
            return None;
        }
        result.extend_from_slice(piece);
    }
    (result.len() as u64 == size).then_some(result)
}

fn take_size(bytes: &mut &[u8]) -> Option<u64> {
    let mut size = 0;
    for shift in (0..u64::BITS).step_by(7) {
        let byte = bytes.split_off_first()?;
        size |= u64::from(byte & 0x7f) << shift;
        if byte & 0x80 == 0 {
            return Some(size);
        }
    }
    None
}

#[cfg(test)]
mod tests {
    use super::apply;

    #[test]
    fn a_delta_copies_and_inserts_and_a_damaged_one_is_refused() {
        let delta = [6, 5, 0x91, 2, 3, 2, b'x', b'y'];
        assert_eq!(apply(b"abcdef", &delta).unwrap(), b"cdexy");
        assert_eq!(apply(b"abcde", &delta), None);
        assert_eq!(apply(b"abcdef", &[6, 5, 0x91, 4, 5]), None);
        assert!((0..delta.len()).all(|len| apply(b"abcdef", &delta[..len]).is_none()));
    }
}
