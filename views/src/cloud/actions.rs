//! What can be done with tags. Each action gives a new spec, so it can be undone, saved and typed.

use crate::list::{parse_list, write_list};
use crate::{Frame, Spec, View};

/// What to do with the selected tags of a cloud.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum TagAction {
    /// Hide all others, and leave these where they are.
    Keep,
    /// Hide these, and leave the others where they are.
    Remove,
    /// Lay out a cloud of only these.
    NewCloud,
}

impl View {
    /// The spec after an action on the tags with these pick ids; `None` if none is a tag of a cloud.
    pub fn spec_after(&self, action: TagAction, picks: &[u32]) -> Option<Spec> {
        let mut keys = self.encoded.tag_keys(picks);
        if keys.is_empty() {
            return None;
        }
        let spec = self.spec().clone();
        Some(match action {
            TagAction::Keep => spec.with_option("keep", &write_list(&keys)),
            TagAction::Remove => {
                keys.extend(parse_list(self.option("remove").unwrap_or_default()));
                spec.with_option("remove", &write_list(&keys))
            }
            TagAction::NewCloud => spec
                .without_option("keep")
                .without_option("remove")
                .with_option("only", &write_list(&keys)),
        })
    }

    /// A cloud's level of truncation, and the greatest level that changes a label. The option
    /// `truncate` sets it.
    pub fn truncation(&self) -> Option<(usize, usize)> {
        self.encoded.truncation()
    }

    /// The tags of a cloud that do not fit into the frame even when all are shrunk.
    pub fn left_out(&self, frame: &Frame) -> Vec<String> {
        self.encoded.left_out(frame)
    }
}
