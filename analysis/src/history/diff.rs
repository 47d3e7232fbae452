//! Compares a commit with its parent.

use gix::ObjectId;
use gix::diff::blob::sources::byte_lines;
use gix::objs::{CommitRef, CommitRefIter, Exists};

use super::record::{Action, Change, Edit, Gap, Record, Signature, short_id};
use super::store::{Content, Store};
use super::{Error, lines, rename, trees};

const MAX_SUBJECT_CHARS: usize = 200;
const MAX_COAUTHORS: usize = 64;

/// A file that differs between two trees.
pub(crate) struct Difference {
    pub path: Vec<u8>,
    pub old: Option<ObjectId>,
    pub new: Option<ObjectId>,
    pub renamed_from: Option<Vec<u8>>,
}

impl Difference {
    pub fn new(path: Vec<u8>, old: Option<ObjectId>, new: Option<ObjectId>) -> Self {
        Self { path, old, new, renamed_from: None }
    }
}

/// A commit's place in the graph.
pub(super) struct Links {
    pub tree: ObjectId,
    pub parents: Vec<ObjectId>,
}

/// A record that lacks the changes of these files, which are still to be measured.
pub(super) struct Draft {
    record: Record,
    pub files: Vec<Difference>,
}

/// One thread's access to the stored objects.
pub(super) struct Objects {
    pub store: Store,
}

impl Objects {
    pub fn new(repo: &gix::Repository) -> Self {
        Self { store: Store::new(repo) }
    }

    /// The same objects, for another thread.
    pub fn fork(&self) -> Self {
        Self { store: self.store.fork() }
    }

    pub fn has(&self, id: &gix::oid) -> bool {
        self.store.all.exists(id)
    }

    /// A commit's record without its changes.
    pub fn header(&self, id: ObjectId) -> Result<(Record, Links), Error> {
        let data = &self.store.commit(&id)?;
        let mut tokens = CommitRefIter::from_bytes(data, id.kind());
        let parents = tokens.parent_ids().collect();
        let links = Links { tree: tokens.tree_id().map_err(Error::git)?, parents };
        // Old imports hold malformed headers; such a commit still changes files.
        let record = CommitRef::from_bytes(data, id.kind()).map(describe).unwrap_or_default();
        let first_parent = links.parents.first().map(|parent| short_id(parent));
        Ok((Record { id: short_id(&id), first_parent, ..record }, links))
    }

    /// Finds the files that a commit changes. `is_boundary` says that its parents are cut off.
    pub fn draft(&self, id: ObjectId, is_boundary: bool) -> Result<Draft, Error> {
        let (mut record, links) = self.header(id)?;
        let parent_tree = match links.parents[..] {
            _ if is_boundary => None,
            [] => None,
            [parent] => {
                let data = &self.store.commit(&parent)?;
                Some(CommitRefIter::from_bytes(data, id.kind()).tree_id().map_err(Error::git)?)
            }
            _ => return Ok(Draft { record, files: Vec::new() }),
        };
        let mut files = self.compare(parent_tree, links.tree).unwrap_or_else(|| {
            record.gap = Some(Gap::Trees);
            Vec::new()
        });
        if is_boundary {
            record.changes = files.drain(..).map(|file| change(file, None)).collect();
            record.gap.get_or_insert(Gap::Parents);
        } else if !rename::pair(&mut files, |id| self.content(id)) {
            record.gap = Some(Gap::Renames);
        }
        files.shrink_to_fit();
        Ok(Draft { record, files })
    }

    /// The whole record. It takes what [`measure`](Self::measure) gave for each of its files.
    pub fn finish(&self, draft: Draft, edits: &mut impl Iterator<Item = Option<Edit>>) -> Record {
        let Draft { mut record, files } = draft;
        for (file, edit) in files.into_iter().zip(edits) {
            if edit.is_none() {
                record.gap = Some(Gap::Blobs);
                let missing =
                    file.old.iter().chain(&file.new).filter(|id| self.content(**id).is_none());
                record.missing.extend(missing.flat_map(|id| id.as_bytes()));
            }
            record.changes.push(change(file, edit));
        }
        record
    }

    /// The files that differ between two trees, by path; `None` if a tree is missing or damaged.
    pub fn compare(&self, old: Option<ObjectId>, new: ObjectId) -> Option<Vec<Difference>> {
        trees::compare(&self.store, old, new)
    }

    /// A tree's or blob's content, empty if it is too large; `None` if it is missing.
    pub fn content(&self, id: ObjectId) -> Option<Content> {
        self.store.content(&id)
    }

    /// `None` if a blob is missing.
    pub fn measure(&self, file: &Difference) -> Option<Edit> {
        if file.old == file.new {
            return Some(Edit { cosmetic: true, ..Edit::default() });
        }
        let load =
            |id: Option<ObjectId>| id.map_or(Some(Content::default()), |id| self.content(id));
        // The newer blob goes first: packs store the older one as a delta on it.
        let new = load(file.new)?;
        Some(lines::compare(&load(file.old)?, &new))
    }
}

fn describe(commit: CommitRef) -> Record {
    let decode = |bytes: &[u8]| match std::str::from_utf8(bytes) {
        Ok(text) => text.to_owned(),
        Err(_) => {
            let named = commit.encoding.and_then(|label| encoding_rs::Encoding::for_label(label));
            let text = named.map(|encoding| encoding.decode(bytes).0);
            text.or_else(|| crate::decode::decode(bytes)).unwrap_or_default().into_owned()
        }
    };
    let first_line = commit.message.trim_ascii_start().split(|&byte| byte == b'\n').next();
    let mut record = Record {
        subject: decode(first_line.unwrap_or_default()).chars().take(MAX_SUBJECT_CHARS).collect(),
        coauthors: coauthors(commit.message).map(|line| signature(&decode(line))).collect(),
        commit_time: commit.committer().map_or(0, |committer| committer.seconds()),
        ..Record::default()
    };
    if let Ok(author) = commit.author() {
        record.author = Signature { name: decode(author.name), email: decode(author.email) };
        record.author_time = author.seconds();
    }
    record
}

/// What follows each `Co-authored-by:`. A squashed commit has such lines all through its message.
fn coauthors(message: &[u8]) -> impl Iterator<Item = &[u8]> {
    const KEY: &[u8] = b"co-authored-by:";
    let values = byte_lines(message).filter_map(|line| {
        let (key, value) = line.trim_ascii().split_at_checked(KEY.len())?;
        (key.eq_ignore_ascii_case(KEY) && value.contains(&b'<')).then_some(value)
    });
    values.take(MAX_COAUTHORS)
}

fn signature(text: &str) -> Signature {
    let (name, rest) = text.split_once('<').unwrap_or((text, ""));
    let email = rest.split('>').next().unwrap_or_default();
    Signature { name: name.trim().trim_matches('"').into(), email: email.trim().into() }
}

fn change(file: Difference, edit: Option<Edit>) -> Change {
    let action = match (file.renamed_from, file.old, file.new) {
        (Some(from), ..) => Action::Rename { from },
        (None, None, _) => Action::Add,
        (None, _, None) => Action::Delete,
        _ => Action::Modify,
    };
    let [old_blob, new_blob] = [file.old, file.new].map(|id| id.map(|id| short_id(&id)));
    Change { path: file.path, action, old_blob, new_blob, edit }
}
