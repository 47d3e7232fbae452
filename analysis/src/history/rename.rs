//! Pairs a commit's deleted files with its added ones, by git's rule: at least half is the same.

use std::cmp::Ordering;

use gix::ObjectId;
use rustc_hash::FxHashMap;

use super::diff::Difference;
use super::store::Content;

const MIN_SIMILARITY: f64 = 0.5;
/// Files of one name that are this alike are paired without a look at the others.
const MIN_NAMESAKE_SIMILARITY: f64 = 0.75;
const MAX_COMPARISONS: usize = 1_000_000;
const MAX_SPAN_BYTES: usize = 64;

/// Turns each matching deletion and addition into one rename. Returns false if there were too many
/// to compare all.
pub(crate) fn pair(
    files: &mut Vec<Difference>,
    mut load: impl FnMut(ObjectId) -> Option<Content>,
) -> bool {
    let mut pairing = Pairing { taken: vec![false; files.len()], files };
    pairing.pair_identical();
    let mut prints = FxHashMap::default();
    let (deleted, added) = pairing.unpaired();
    if !deleted.is_empty() && !added.is_empty() {
        for (index, id) in deleted.into_iter().chain(added) {
            prints.extend(load(id).map(|content| (index, Fingerprint::new(&content))));
        }
    }
    pairing.pair_namesakes(&prints);
    let complete = pairing.pair_similar(&prints);
    let mut taken = pairing.taken.into_iter();
    files.retain(|file| !(taken.next() == Some(true) && file.new.is_none()));
    complete
}

/// Places in the list of files, each with its blob.
type Candidates = Vec<(usize, ObjectId)>;

struct Pairing<'a> {
    files: &'a mut [Difference],
    taken: Vec<bool>,
}

impl Pairing<'_> {
    /// The deletions and the additions that are still free.
    fn unpaired(&self) -> (Candidates, Candidates) {
        let (mut deleted, mut added) = (Vec::new(), Vec::new());
        for (index, file) in self.files.iter().enumerate().filter(|(index, _)| !self.taken[*index])
        {
            match (file.old, file.new) {
                (Some(id), None) => deleted.push((index, id)),
                (None, Some(id)) => added.push((index, id)),
                _ => {}
            }
        }
        (deleted, added)
    }

    fn name(&self, index: usize) -> &[u8] {
        self.files[index].path.rsplit(|&byte| byte == b'/').next().unwrap_or_default()
    }

    fn join(&mut self, deleted: usize, added: usize) {
        if !self.taken[deleted] && !self.taken[added] {
            (self.taken[deleted], self.taken[added]) = (true, true);
            self.files[added].old = self.files[deleted].old;
            self.files[added].renamed_from = Some(self.files[deleted].path.clone());
        }
    }

    /// Same content and name first, then same content alone; all empty files look alike.
    fn pair_identical(&mut self) {
        for by_name in [true, false] {
            let (deleted, added) = self.unpaired();
            let key = |index, id| (id, if by_name { self.name(index) } else { &[] });
            let mut sources: FxHashMap<_, Vec<usize>> = FxHashMap::default();
            for (index, id) in deleted.into_iter().rev() {
                sources.entry(key(index, id)).or_default().push(index);
            }
            let pairs: Vec<_> = added
                .into_iter()
                .filter(|(_, id)| by_name || !id.is_empty_blob())
                .filter_map(|(index, id)| Some((sources.get_mut(&key(index, id))?.pop()?, index)))
                .collect();
            pairs.into_iter().for_each(|(deleted, added)| self.join(deleted, added));
        }
    }

    /// Pairs the only deleted and the only added file of a name. Where a partial clone lacks their
    /// content, the name is the best evidence there is.
    fn pair_namesakes(&mut self, prints: &FxHashMap<usize, Fingerprint>) {
        let (deleted, added) = self.unpaired();
        let mut by_name: FxHashMap<&[u8], [Vec<usize>; 2]> = FxHashMap::default();
        for (side, candidates) in [deleted, added].into_iter().enumerate() {
            for (index, _) in candidates {
                by_name.entry(self.name(index)).or_default()[side].push(index);
            }
        }
        let alike = |deleted, added| match (prints.get(&deleted), prints.get(&added)) {
            (Some(old), Some(new)) => old.similarity(new) >= MIN_NAMESAKE_SIMILARITY,
            _ => true,
        };
        let pairs: Vec<_> = by_name
            .values()
            .filter(|sides| sides.iter().all(|side| side.len() == 1))
            .map(|[deleted, added]| (deleted[0], added[0]))
            .filter(|&(deleted, added)| alike(deleted, added))
            .collect();
        pairs.into_iter().for_each(|(deleted, added)| self.join(deleted, added));
    }

    fn pair_similar(&mut self, prints: &FxHashMap<usize, Fingerprint>) -> bool {
        let (deleted, added) = self.unpaired();
        let [deleted, added] = [deleted, added].map(|side| -> Vec<_> {
            side.iter().filter_map(|(index, _)| Some((*index, prints.get(index)?))).collect()
        });
        if deleted.len().saturating_mul(added.len()) > MAX_COMPARISONS {
            return false;
        }
        let mut pairs = Vec::new();
        for &(from, old) in &deleted {
            let scored = added.iter().map(|&(to, new)| (old.similarity(new), from, to));
            pairs.extend(scored.filter(|&(similarity, ..)| similarity >= MIN_SIMILARITY));
        }
        pairs.sort_by(|a, b| b.0.total_cmp(&a.0));
        pairs.into_iter().for_each(|(_, deleted, added)| self.join(deleted, added));
        true
    }
}

/// A file as an unordered heap of short spans, each a hash and a length.
struct Fingerprint {
    spans: Vec<(u32, u32)>,
    bytes: usize,
}

impl Fingerprint {
    fn new(content: &[u8]) -> Self {
        let mut spans = Vec::new();
        for line in content.split(|&byte| byte == b'\n') {
            let line = line.strip_suffix(b"\r").unwrap_or(line);
            let pieces = line.chunks(MAX_SPAN_BYTES).chain(line.is_empty().then_some(line));
            spans.extend(
                pieces.map(|piece| {
                    (xxhash_rust::xxh3::xxh3_64(piece) as u32, piece.len() as u32 + 1)
                }),
            );
        }
        if content.last().is_none_or(|&byte| byte == b'\n') {
            spans.pop();
        }
        spans.sort_unstable();
        Self { bytes: spans.iter().map(|&(_, len)| len as usize).sum(), spans }
    }

    /// The share of the larger file that both have in common, or 0 if sizes rule out a rename.
    fn similarity(&self, other: &Self) -> f64 {
        let larger = self.bytes.max(other.bytes).max(1) as f64;
        if (self.bytes.min(other.bytes) as f64) < larger * MIN_SIMILARITY {
            return 0.0;
        }
        let (mut left, mut right, mut common) = (0, 0, 0_u64);
        while let (Some(a), Some(b)) = (self.spans.get(left), other.spans.get(right)) {
            let order = a.cmp(b);
            if order == Ordering::Equal {
                common += u64::from(a.1);
            }
            left += usize::from(order.is_le());
            right += usize::from(order.is_ge());
        }
        common as f64 / larger
    }
}
