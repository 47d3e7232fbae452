//! Counts the lines that differ between two versions of a file.

use std::borrow::Cow;
use std::ops::Range;

use gix::diff::blob::{Algorithm, Diff, InternedInput, Token, sources::byte_lines};

use super::record::Edit;

/// A file with a NUL this early is binary, or else in a wide encoding.
const BINARY_PROBE_BYTES: usize = 8000;
/// Slices of this length are compared at once when looking for the first difference.
const STRIDE: usize = 32;
/// A text is cut where it has this many bytes that the other has just once,
const ANCHOR_BYTES: usize = 128;
/// and where at least this many are the same in both.
const MIN_RUN_BYTES: usize = 384;

/// The lines added and removed; none for binary files.
pub(super) fn compare(old: &[u8], new: &[u8]) -> Edit {
    let (Some(old), Some(new)) = (as_text(old), as_text(new)) else { return Edit::default() };
    let mut edit = Edit { length: count(&new), ..Edit::default() };
    let (old, new) = without_common_ends(&old, &new);
    if edit.length == 0 {
        // The decisions of a deleted file are known from its earlier versions.
        edit.removed = count(old);
    } else {
        add_difference(old, new, &mut edit);
    }
    edit.cosmetic = edit.lines() > 0 && ink(old).eq(ink(new));
    edit
}

fn add_difference(old: &[u8], new: &[u8], edit: &mut Edit) {
    if old.is_empty() || new.is_empty() {
        edit.added += count(new);
        edit.removed += count(old);
        edit.decisions += decisions(byte_lines(new)) - decisions(byte_lines(old));
    } else if let Some((old_cut, new_cut)) =
        [2, 1, 3].into_iter().find_map(|quarter| cut(old, new, old.len() / 4 * quarter))
    {
        for (old, new) in [(&old[..old_cut], &new[..new_cut]), (&old[old_cut..], &new[new_cut..])] {
            let (old, new) = without_common_ends(old, new);
            add_difference(old, new, edit);
        }
    } else {
        add_by_myers(old, new, edit);
    }
}

fn add_by_myers(old: &[u8], new: &[u8], edit: &mut Edit) {
    let input = InternedInput::new(byte_lines(old), byte_lines(new));
    let within = |tokens: &[Token], lines: Range<u32>| {
        decisions(lines.map(|line| input.interner[tokens[line as usize]]))
    };
    for hunk in Diff::compute(Algorithm::Myers, &input).hunks() {
        edit.added += hunk.after.len() as u32;
        edit.removed += hunk.before.len() as u32;
        edit.decisions += within(&input.after, hunk.after) - within(&input.before, hunk.before);
    }
}

/// The start of a line in each text, inside a long unchanged run around `at` of the old. Most of
/// what lies between two changes is such a run, which then need not be hashed line by line.
fn cut(old: &[u8], new: &[u8], at: usize) -> Option<(usize, usize)> {
    if old.len().min(new.len()) < 2 * MIN_RUN_BYTES {
        return None;
    }
    let at = at + memchr::memchr(b'\n', &old[at..old.len().min(at + ANCHOR_BYTES)])?;
    let finder = memchr::memmem::Finder::new(old.get(at..at + ANCHOR_BYTES)?);
    let found = finder.find(new).filter(|&found| finder.find(&new[found + 1..]).is_none())?;
    let run = common_end(&old[..at], &new[..found]) + common_start(&old[at..], &new[found..]);
    // A run that has moved further than it is long is no part of the shortest edit.
    let shift = at.abs_diff(found) + (old.len() - at).abs_diff(new.len() - found);
    (run >= MIN_RUN_BYTES && run >= shift / 2).then_some((at + 1, found + 1))
}

/// The lines that start a branch or a loop, by their first word in most languages. Parsing every
/// version would take many times as long as the whole history.
fn decisions<'a>(lines: impl Iterator<Item = &'a [u8]>) -> i32 {
    let decides = |line: &&[u8]| {
        let start = line.iter().position(|byte| !matches!(byte, b' ' | b'\t' | b'}'));
        let line = &line[start.unwrap_or(0)..];
        let line = line.strip_prefix(b"else ").unwrap_or(line);
        let word = line.iter().take_while(|byte| byte.is_ascii_alphanumeric() || **byte == b'_');
        matches!(
            &line[..word.take(8).count()],
            b"if"
                | b"elif"
                | b"elsif"
                | b"elseif"
                | b"unless"
                | b"guard"
                | b"for"
                | b"foreach"
                | b"while"
                | b"case"
                | b"when"
                | b"match"
                | b"catch"
                | b"except"
                | b"rescue"
        )
    };
    lines.filter(decides).count() as i32
}

/// The lines added and removed between two versions, as `git diff --numstat` counts them.
pub(crate) fn changed_lines(old: &[u8], new: &[u8]) -> (u32, u32) {
    let edit = compare(old, new);
    (edit.added, edit.removed)
}

/// Only UTF-16 and UTF-32 are decoded: lines can be compared in any other encoding as they are.
pub(super) fn as_text(bytes: &[u8]) -> Option<Cow<'_, [u8]>> {
    if memchr::memchr(0, &bytes[..bytes.len().min(BINARY_PROBE_BYTES)]).is_none() {
        return Some(bytes.into());
    }
    Some(crate::decode::decode(bytes)?.into_owned().into_bytes().into())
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
    let start =
        memchr::memrchr(b'\n', &old[..common_start(old, new)]).map_or(0, |newline| newline + 1);
    let (old, new) = (&old[start..], &new[start..]);
    let same = common_end(old, new);
    let end =
        memchr::memchr(b'\n', &old[old.len() - same..]).map_or(0, |newline| same - newline - 1);
    (&old[..old.len() - end], &new[..new.len() - end])
}

/// The bytes that both start with, in whole strides.
fn common_start(old: &[u8], new: &[u8]) -> usize {
    let strides = old.as_chunks::<STRIDE>().0.iter().zip(new.as_chunks::<STRIDE>().0);
    strides.take_while(|(a, b)| a == b).count() * STRIDE
}

fn common_end(old: &[u8], new: &[u8]) -> usize {
    let strides =
        old.as_rchunks::<STRIDE>().1.iter().rev().zip(new.as_rchunks::<STRIDE>().1.iter().rev());
    strides.take_while(|(a, b)| a == b).count() * STRIDE
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn cutting_at_unchanged_runs_gives_the_counts_of_one_whole_diff() {
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..60 {
            let mut line = || {
                format!("{} step_{}(value);\n", ["if", "let"][random.usize(..2)], random.u32(..))
            };
            let (old, fresh): (Vec<String>, Vec<String>) =
                (0..400).map(|_| (line(), line())).unzip();
            let mut new = old.clone();
            for round in 0..5 {
                let start = random.usize(..new.len() - 40);
                let taken: Vec<String> = new.drain(start..start + random.usize(..40)).collect();
                let put = if random.bool() {
                    &taken[..]
                } else {
                    &fresh[round * 20..][..random.usize(..20)]
                };
                let place = random.usize(..new.len());
                new.splice(place..place, put.iter().cloned());
            }
            let (old, new) = (old.concat(), new.concat());
            let mut whole = Edit { length: count(new.as_bytes()), ..Edit::default() };
            add_by_myers(old.as_bytes(), new.as_bytes(), &mut whole);
            assert_eq!(compare(old.as_bytes(), new.as_bytes()), whole);
        }
    }
}
