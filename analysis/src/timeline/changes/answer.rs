//! What [`changes`](super::changes) answers.

use serde::{Serialize, Serializer};
use sylva_dataset::Change;

/// What changed between two revisions.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Changes {
    /// The name of the former revision.
    pub from: String,
    /// The name of the latter revision, or `work tree`.
    pub to: String,
    /// The commits that touched the analyzed folder, without merges.
    pub commits: usize,
    /// The topics with the most changed lines first, and the files without a topic last.
    pub topics: Vec<TopicChange>,
    /// The same files by part, in the same order.
    pub parts: Vec<PartChange>,
    /// The people with the most commits first. Bots are left out.
    pub authors: Vec<AuthorChange>,
    /// What the user should know.
    pub warnings: Vec<String>,
}

/// The changes to the files of one topic.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct TopicChange {
    /// The topic's number; `None` for files that have no words or were set aside.
    pub topic: Option<usize>,
    /// The topic's label, or `other files`.
    pub label: String,
    /// The lines added.
    pub added: u64,
    /// The lines removed.
    pub removed: u64,
    /// The files with the most changed lines first.
    pub files: Vec<FileChange>,
    /// The people with the most commits to these files first.
    pub authors: Vec<AuthorChange>,
    /// The subjects of up to three commits that say most about the change.
    pub subjects: Vec<String>,
}

/// The changes to the files of one part.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct PartChange {
    /// The part's name, or `other files` for those that were set aside.
    pub part: String,
    /// The lines added.
    pub added: u64,
    /// The lines removed.
    pub removed: u64,
    /// The files with the most changed lines first.
    pub files: Vec<FileChange>,
    /// The people with the most commits to these files first.
    pub authors: Vec<AuthorChange>,
    /// The subjects of up to three commits that say most about the change.
    pub subjects: Vec<String>,
}

/// The net change of one file.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct FileChange {
    /// Its latter path, or its former if it was deleted.
    pub path: String,
    /// Its former path, if it was renamed.
    pub renamed_from: Option<String>,
    /// What happened to it.
    #[serde(serialize_with = "by_name")]
    pub change: Change,
    /// The lines added: 0 for a binary file, `None` if it is missing or over 16 MiB.
    pub added: Option<u32>,
    /// The lines removed, likewise.
    pub removed: Option<u32>,
    /// The name of its part, if it is on the map.
    pub part: Option<String>,
}

fn by_name<S: Serializer>(change: &Change, serializer: S) -> Result<S::Ok, S::Error> {
    serializer.serialize_str(change.name())
}

/// One person's part in a change.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct AuthorChange {
    /// The name, after the mailmap.
    pub author: String,
    /// The commits that they wrote or co-wrote.
    pub commits: usize,
}
