//! The size of one file, as commits go by.

use super::record::{Action, Change, ShortId};

/// This many lines stand for one function, which counts as one path besides its decisions.
const LINES_PER_FUNCTION: f32 = 30.0;
/// A branch is taken to start from one of this many of a file's latest versions.
const VERSIONS: usize = 16;

/// A file's size, or a change in it.
#[derive(Clone, Copy, Default)]
pub(super) struct Size {
    pub lines: i32,
    /// A rough measure of complexity, from the first words of its lines.
    pub paths: f32,
}

/// Sums of added and removed lines drift, since a merge can change a file too and one change can be
/// picked twice. So the length of each version corrects them, except on a parallel branch.
#[derive(Clone, Default)]
pub(super) struct Growth {
    pub size: Size,
    state: State,
    /// Whether the history holds its creation.
    pub has_origin: bool,
    /// Short hashes of its latest versions, the newest first.
    versions: [u32; VERSIONS],
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum State {
    #[default]
    Unseen,
    Present,
    Deleted,
}

impl Growth {
    /// Applies a change, and returns its effect.
    pub fn apply(&mut self, change: &Change) -> Size {
        let Some(edit) = change.edit else { return Size::default() };
        let net = edit.added as i32 - edit.removed as i32;
        let is_parallel =
            change.old_blob.is_some_and(|old| self.versions[1..].contains(&(old as u32)))
                && change.old_blob.map(|old| old as u32) != Some(self.versions[0]);
        change.new_blob.into_iter().for_each(|new| self.remember(new));
        let stated =
            Size { lines: net, paths: edit.decisions as f32 + net as f32 / LINES_PER_FUNCTION };
        let effect = match (&change.action, self.state) {
            (Action::Delete, State::Unseen) => stated,
            (Action::Delete, _) => Size { lines: -self.size.lines, paths: -self.size.paths },
            (Action::Add, _) => {
                self.has_origin = true;
                Size {
                    lines: stated.lines - self.size.lines,
                    paths: stated.paths - self.size.paths,
                }
            }
            (_, State::Deleted) => return Size::default(),
            _ if edit.lines() == 0 => return Size::default(),
            (_, State::Unseen) => {
                self.size.lines = edit.length as i32 - net;
                stated
            }
            _ if is_parallel => stated,
            _ => {
                let drift = edit.length as i32 - self.size.lines - net;
                let density = self.size.paths / self.size.lines.max(1) as f32;
                Size {
                    lines: net + drift,
                    paths: stated.paths + drift as f32 * density.clamp(0.0, 1.0),
                }
            }
        };
        self.state = if change.action == Action::Delete { State::Deleted } else { State::Present };
        self.size = match self.state {
            State::Deleted => Size::default(),
            _ => Size {
                lines: self.size.lines + effect.lines,
                paths: self.size.paths + effect.paths,
            },
        };
        effect
    }

    fn remember(&mut self, version: ShortId) {
        self.versions.rotate_right(1);
        self.versions[0] = version as u32;
    }
}
