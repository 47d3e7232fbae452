//! The history of ranges of lines, such as functions, as `git log -L` follows it.
//!
//! A file's changes are undone one by one, newest first, and each range is carried from the new
//! version to the old. Changes of indentation and of line ends are not seen.

use std::hash::{Hash, Hasher};
use std::ops::Range;

use gix::diff::blob::{Algorithm, Diff, Hunk, InternedInput, sources::byte_lines};

use super::lines::as_text;
use super::record::{Edit, ShortId};
use super::store::Content;

/// A range that is in none of this many versions in a row was not written in any of the older ones.
const MAX_MISSES: u32 = 32;
/// A range is new if its first line is, and it has fewer lines than this from before.
const MIN_KEPT_SHARE: f64 = 0.25;
/// A declaration is among the first lines of its range, after a few annotations.
const HEAD_LINES: usize = 3;

/// One change of a file, by its versions.
pub(super) struct Step {
    pub old: Option<ShortId>,
    pub new: ShortId,
}

/// What one step did to one range.
pub(super) struct Hit {
    pub step: usize,
    pub span: usize,
    pub edit: Edit,
    pub is_new: bool,
}

/// Where a range was last seen. The version is `None` for the text that the ranges refer to.
struct Trail {
    span: usize,
    version: Option<ShortId>,
    lines: Range<u32>,
    misses: u32,
}

/// The changes to `spans` of `text`, given the file's steps, oldest first. `None` if a version is
/// missing.
pub(super) fn follow(
    text: Content,
    spans: impl Iterator<Item = Range<u32>>,
    steps: &[Step],
    load: impl Fn(ShortId) -> Option<Content>,
) -> Option<Vec<Hit>> {
    let content = |version: Option<ShortId>| version.map_or(Some(text.clone()), &load);
    let start = |(span, lines)| Trail { span, version: None, lines, misses: 0 };
    let mut trails: Vec<Trail> = spans.enumerate().map(start).collect();
    let mut hits = Vec::new();
    for (index, step) in steps.iter().enumerate().rev() {
        if trails.is_empty() {
            break;
        }
        let new = load(step.new)?;
        // After a merge, or on another branch, the version at hand is not the one that this step made.
        trails.sort_by_key(|trail| trail.version);
        for group in trails.chunk_by_mut(|a, b| a.version == b.version) {
            if group[0].version == Some(step.new) {
                continue;
            }
            compare(&new, &content(group[0].version)?, |comparison| {
                for trail in group {
                    match comparison.undo(&trail.lines).0 {
                        Some(lines) => {
                            *trail = Trail { version: Some(step.new), lines, misses: 0, ..*trail }
                        }
                        None => trail.misses += 1,
                    }
                }
            });
        }
        let old = step.old.map_or(Some(Content::default()), &load)?;
        compare(&old, &new, |comparison| {
            trails.retain_mut(|trail| {
                if trail.version != Some(step.new) {
                    return trail.misses <= MAX_MISSES;
                }
                let (before, edit) = comparison.undo(&trail.lines);
                if edit.lines() > 0 {
                    hits.push(Hit {
                        step: index,
                        span: trail.span,
                        edit,
                        is_new: before.is_none(),
                    });
                }
                before.map(|lines| (trail.version, trail.lines) = (step.old, lines)).is_some()
            });
        });
    }
    Some(hits)
}

/// A line that equals another whatever the white space around them.
#[derive(Clone, Copy, Eq)]
struct Line<'a>(&'a [u8]);

impl PartialEq for Line<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.0.trim_ascii() == other.0.trim_ascii()
    }
}

impl Hash for Line<'_> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.0.trim_ascii().hash(state);
    }
}

impl AsRef<[u8]> for Line<'_> {
    fn as_ref(&self) -> &[u8] {
        self.0
    }
}

struct Comparison<'a> {
    input: InternedInput<Line<'a>>,
    diff: Diff,
    hunks: Vec<Hunk>,
}

fn compare(old: &[u8], new: &[u8], work: impl FnOnce(&Comparison)) {
    let [old, new] = [old, new].map(|bytes| as_text(bytes).unwrap_or_default());
    let interner = gix::diff::blob::Interner::new(new.len() / 32);
    let mut input = InternedInput { before: Vec::new(), after: Vec::new(), interner };
    input.update_before(byte_lines(&old).map(Line));
    input.update_after(byte_lines(&new).map(Line));
    let mut diff = Diff::compute(Algorithm::Histogram, &input);
    diff.postprocess_lines(&input);
    work(&Comparison { hunks: diff.hunks().collect(), input, diff });
}

impl Comparison<'_> {
    /// Where some lines of the new version were in the old, unless they are new, and their change.
    fn undo(&self, lines: &Range<u32>) -> (Option<Range<u32>>, Edit) {
        let lines = lines.start..lines.end.min(self.input.after.len() as u32);
        if lines.is_empty() {
            return (None, Edit::default());
        }
        if self.is_new(&lines) {
            let moved = self.origin_of_move(&lines);
            let is_kept = |line: u32| {
                let old = moved.as_ref().map_or(&[][..], |old| {
                    &self.input.before[old.start as usize..old.end as usize]
                });
                old.get((line - lines.start) as usize) == Some(&self.input.after[line as usize])
            };
            let added = lines.clone().filter(|&line| !is_kept(line)).count() as u32;
            let removed = if moved.is_some() { added } else { 0 };
            return (moved, Edit { added, removed, ..Edit::default() });
        }
        let before = self.old_start(lines.start)..self.old_end(lines.end);
        let added = lines.filter(|&line| self.diff.is_added(line)).count() as u32;
        let removed = before.clone().filter(|&line| self.diff.is_removed(line)).count() as u32;
        (
            Some(before).filter(|before| !before.is_empty()),
            Edit { added, removed, ..Edit::default() },
        )
    }

    fn is_new(&self, lines: &Range<u32>) -> bool {
        let Some(hunk) = self.hunk_at(lines.start) else { return false };
        if lines.end <= hunk.after.end && hunk.before.len() == hunk.after.len() {
            return false;
        }
        // Brackets and blank lines match by chance.
        let telling = || lines.clone().filter(|&line| self.is_telling(line));
        let kept = telling().filter(|&line| !self.diff.is_added(line)).count();
        kept == 0 || (kept as f64) < MIN_KEPT_SHARE * telling().count() as f64
    }

    fn is_telling(&self, line: u32) -> bool {
        self.text(line).iter().any(u8::is_ascii_alphanumeric)
    }

    fn text(&self, line: u32) -> &[u8] {
        self.input.interner[self.input.after[line as usize]].0.trim_ascii()
    }

    /// The place from which the lines were taken, if their declaration vanished at just one.
    fn origin_of_move(&self, lines: &Range<u32>) -> Option<Range<u32>> {
        let head = lines.clone().take(HEAD_LINES).find(|&line| {
            self.is_telling(line)
                && !self.text(line).starts_with(b"@")
                && !self.text(line).ends_with(b"]")
        })?;
        let token = self.input.after[head as usize];
        let mut places = (0..).zip(&self.input.before).filter(|(_, other)| **other == token);
        let (place, _): (u32, _) = places.next().filter(|_| places.next().is_none())?;
        let start = place.saturating_sub(head - lines.start);
        let end = (start + lines.len() as u32).min(self.input.before.len() as u32);
        self.diff.is_removed(place).then_some(start..end)
    }

    fn hunk_at(&self, line: u32) -> Option<&Hunk> {
        let next = self.hunks.partition_point(|hunk| hunk.after.end <= line);
        self.hunks.get(next).filter(|hunk| hunk.after.contains(&line))
    }

    /// The old number of a line that no hunk holds.
    fn old_line(&self, line: u32) -> u32 {
        let earlier = &self.hunks[..self.hunks.partition_point(|hunk| hunk.after.end <= line)];
        earlier.last().map_or(line, |hunk| hunk.before.end + (line - hunk.after.end))
    }

    /// Of a hunk that reaches beyond the range, only as many old lines belong to it as new ones do.
    fn old_start(&self, start: u32) -> u32 {
        self.hunk_at(start).map_or_else(
            || self.old_line(start),
            |hunk| hunk.before.end.saturating_sub(hunk.after.end - start).max(hunk.before.start),
        )
    }

    fn old_end(&self, end: u32) -> u32 {
        self.hunk_at(end - 1).map_or_else(
            || self.old_line(end - 1) + 1,
            |hunk| (hunk.before.start + (end - hunk.after.start)).min(hunk.before.end),
        )
    }
}
