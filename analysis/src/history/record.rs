//! What is kept of one commit.

use serde::{Deserialize, Serialize};

/// An object id cut to 64 bits, which is enough to tell one repository's objects apart.
pub(super) type ShortId = u64;

pub(super) fn short_id(id: &gix::oid) -> ShortId {
    id.as_bytes().first_chunk().map_or(0, |bytes| u64::from_le_bytes(*bytes))
}

/// A name and address as a commit spells them.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub(super) struct Signature {
    pub name: String,
    pub email: String,
}

/// One commit. A merge has no changes: its work is in the commits that it brings in.
#[derive(Debug, Default, Serialize, Deserialize)]
pub(super) struct Record {
    pub id: ShortId,
    pub first_parent: Option<ShortId>,
    pub author: Signature,
    /// Those whom `Co-authored-by` lines name.
    pub coauthors: Vec<Signature>,
    pub author_time: i64,
    pub commit_time: i64,
    pub subject: String,
    pub changes: Vec<Change>,
    pub gap: Option<Gap>,
    /// The ids of the blobs that were missing, one after the other. A block's summary keeps them.
    #[serde(skip)]
    pub missing: Vec<u8>,
}

/// What could not be learned of a commit.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(super) enum Gap {
    /// Its parents are cut off, so its files only seem to be new.
    Parents,
    /// A tree is missing, so its changes are unknown.
    Trees,
    /// A blob is missing, so some line counts are unknown.
    Blobs,
    /// It adds and deletes too many files to compare them all.
    Renames,
}

/// What a commit did to one file.
#[derive(Debug, Serialize, Deserialize)]
pub(super) struct Change {
    pub path: Vec<u8>,
    pub action: Action,
    pub old_blob: Option<ShortId>,
    pub new_blob: Option<ShortId>,
    pub edit: Option<Edit>,
}

#[derive(Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(super) enum Action {
    Add,
    Modify,
    Delete,
    Rename { from: Vec<u8> },
}

/// The size of a change, as `git log --numstat` counts it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(super) struct Edit {
    pub added: u32,
    pub removed: u32,
    /// The lines of the new version.
    pub length: u32,
    /// The lines added that start a branch or a loop, less those removed.
    pub decisions: i32,
    /// Nothing but white space, the name or the mode has changed.
    pub cosmetic: bool,
}

impl Edit {
    pub fn lines(self) -> u64 {
        u64::from(self.added) + u64::from(self.removed)
    }
}
