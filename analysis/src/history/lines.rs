//! Counts the lines that differ between two versions of a file.

use std::borrow::Cow;

use gix::diff::blob::{Algorithm, Diff, InternedInput, sources::byte_lines};

use super::record::Edit;

/// Like git, take a file with a NUL this early for binary.
const BINARY_PROBE_BYTES: usize = 8000;
/// Slices of this length are compared at once when looking for the first difference.
const STRIDE: usize = 64;

/// The lines added and removed; none for binary files.
pub(super) fn compare(old: &[u8], new: &[u8]) -> Edit {
    let (Some(old), Some(new)) = (as_text(old), as_text(new)) else { return Edit::default() };
    let (old, new) = without_common_ends(&old, &new);
    let (removed, added) = if old.is_empty() || new.is_empty() {
        (count(old), count(new))
    } else {
        let input = InternedInput::new(byte_lines(old), byte_lines(new));
        let diff = Diff::compute(Algorithm::Myers, &input);
        (diff.count_removals(), diff.count_additions())
    };
    Edit { added, removed, cosmetic: added + removed > 0 && ink(old).eq(ink(new)) }
}

/// The lines added and removed between two versions, as `git diff --numstat` counts them.
pub(crate) fn changed_lines(old: &[u8], new: &[u8]) -> (u32, u32) {
    let edit = compare(old, new);
    (edit.added, edit.removed)
}

fn as_text(bytes: &[u8]) -> Option<Cow<'_, [u8]>> {
    match encoding_rs::Encoding::for_bom(bytes) {
        Some((encoding, _)) if encoding != encoding_rs::UTF_8 => {
            Some(encoding.decode(bytes).0.into_owned().into_bytes().into())
        }
        _ => {
            let probe = &bytes[..bytes.len().min(BINARY_PROBE_BYTES)];
            memchr::memchr(0, probe).is_none().then_some(bytes.into())
        }
    }
}

fn ink(text: &[u8]) -> impl Iterator<Item = &u8> {
    text.iter().filter(|byte| !byte.is_ascii_whitespace())
}

fn count(text: &[u8]) -> u32 {
    let unfinished = text.last().is_some_and(|&byte| byte != b'\n');
    memchr::memchr_iter(b'\n', text).count() as u32 + u32::from(unfinished)
}

/// Drops the whole lines that both texts start or end with, which is most of them in most commits.
fn without_common_ends<'a>(old: &'a [u8], new: &'a [u8]) -> (&'a [u8], &'a [u8]) {
    let strides = old.chunks_exact(STRIDE).zip(new.chunks_exact(STRIDE));
    let same = strides.take_while(|(a, b)| a == b).count() * STRIDE;
    let start = memchr::memrchr(b'\n', &old[..same]).map_or(0, |newline| newline + 1);
    let (old, new) = (&old[start..], &new[start..]);

    let strides = old.rchunks_exact(STRIDE).zip(new.rchunks_exact(STRIDE));
    let same = strides.take_while(|(a, b)| a == b).count() * STRIDE;
    let end =
        memchr::memchr(b'\n', &old[old.len() - same..]).map_or(0, |newline| same - newline - 1);
    (&old[..old.len() - end], &new[..new.len() - end])
}
