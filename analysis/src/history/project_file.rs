//! The files in which a project says how its history is to be read.

use gix::ObjectId;
use gix::mailmap::Snapshot;
use rustc_hash::FxHashSet;

use super::record::{ShortId, short_id};

const MAX_BYTES: u64 = 1 << 20;
const MAILMAP: &str = ".mailmap";
const IGNORE_REVS: &str = ".git-blame-ignore-revs";

pub(super) fn mailmap(repo: &gix::Repository, tip: ObjectId) -> Snapshot {
    Snapshot::from_bytes(read(repo, tip, MAILMAP).as_bytes())
}

/// The commits that `.git-blame-ignore-revs` lists, and a warning if a line is no hash.
pub(super) fn ignored_commits(
    repo: &gix::Repository,
    tip: ObjectId,
) -> (FxHashSet<ShortId>, Option<String>) {
    let (mut commits, mut warning) = (FxHashSet::default(), None);
    for (number, line) in (1..).zip(read(repo, tip, IGNORE_REVS).lines()) {
        let Some(hash) = line.split('#').next().and_then(|text| text.split_whitespace().next())
        else {
            continue;
        };
        let abbreviated = || {
            let prefix = gix::hash::Prefix::from_hex(hash).ok()?;
            repo.objects.lookup_prefix(prefix, None).ok()??.ok()
        };
        match ObjectId::from_hex(hash.as_bytes()).ok().or_else(abbreviated) {
            Some(id) => _ = commits.insert(short_id(&id)),
            None => {
                _ = warning.get_or_insert_with(|| {
                    format!("line {number} of {IGNORE_REVS} names no commit; give its whole hash")
                });
            }
        }
    }
    (commits, warning)
}

pub(super) fn texts(repo: &gix::Repository, tip: ObjectId) -> [String; 2] {
    [MAILMAP, IGNORE_REVS].map(|name| read(repo, tip, name))
}

/// A file at the repository's top: that of the work tree or else of `HEAD`, so that every revision
/// is read alike, or else that of `tip`. Links and git settings are not followed.
fn read(repo: &gix::Repository, tip: ObjectId, name: &str) -> String {
    let on_disk = || {
        let path = repo.workdir()?.join(name);
        let file = path.symlink_metadata().ok()?;
        (file.is_file() && file.len() <= MAX_BYTES).then(|| std::fs::read(path).ok())?
    };
    let stored = |commit: ObjectId| {
        let tree = repo.find_commit(commit).ok()?.tree().ok()?;
        let id = tree.find_entry(name)?.object_id();
        repo.find_header(id).ok().filter(|header| header.size() <= MAX_BYTES)?;
        Some(repo.find_object(id).ok()?.detach().data)
    };
    let text = on_disk().or_else(|| stored(repo.head_id().ok()?.detach())).or_else(|| stored(tip));
    crate::decode::decode(&text.unwrap_or_default()).unwrap_or_default().into_owned()
}
