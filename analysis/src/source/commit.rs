//! Lists the files of a commit, with no checkout.

use gix::objs::tree::EntryKind;

use super::Repository;
use super::entry::{Content, Entry, join};
use crate::reason::Reason;
use crate::{Error, Monitor, Result, Stage};

/// A few trees that name each other many times can stand for billions of files.
const MAX_ENTRIES: usize = 5_000_000;
const MAX_PATH_BYTES: usize = 4096;
const MAX_ALL_PATH_BYTES: usize = 256 << 20;

pub(super) fn list(repository: &Repository, monitor: &Monitor) -> Result<Vec<Entry>> {
    let local = repository.local();
    let failed = |cause: gix::Error| {
        let (fault, way_out) = if cause.is_resource_exhausted() {
            ("is over the limit of 512 MiB", "`git fsck` tells whether it is damaged")
        } else {
            ("is missing", "if this is a partial clone, clone it again without --filter")
        };
        let cause = format!("the list of a commit's files {fault} ({cause}); {way_out}");
        Error::git(&repository.location, cause)
    };
    let Some(top) = top_tree(&local, repository).map_err(failed)? else { return Ok(Vec::new()) };
    let mut entries = Vec::new();
    let mut pending = vec![(Vec::new(), top)];
    let (mut seen, mut path_bytes) = (0, 0);
    while let Some((folder, id)) = pending.pop() {
        monitor.report(Stage::Files, entries.len() as u64, 0);
        monitor.check()?;
        let Ok(tree) = local.find_tree(id) else {
            entries.push(Entry::new(folder, Content::Absent(Reason::BlobMissing)));
            continue;
        };
        for child in tree.iter() {
            let child = child.map_err(|cause| Error::git(&repository.location, cause))?;
            let path = join(&folder, child.filename());
            (seen, path_bytes) = (seen + 1, path_bytes + path.len());
            if seen > MAX_ENTRIES || path.len() > MAX_PATH_BYTES || path_bytes > MAX_ALL_PATH_BYTES
            {
                let cause = "a commit may have 5 million paths, of 4 KiB each and 256 MiB in all";
                return Err(Error::git(&repository.location, cause));
            }
            let content = match child.mode().kind() {
                EntryKind::Tree => {
                    pending.push((path, child.object_id()));
                    continue;
                }
                EntryKind::Blob | EntryKind::BlobExecutable => Content::Blob(child.object_id()),
                EntryKind::Link => Content::Absent(Reason::Link),
                EntryKind::Commit => Content::Absent(Reason::Submodule),
            };
            entries.push(Entry::new(path, content));
        }
    }
    Ok(entries)
}

/// The tree of the analyzed folder, if the commit has that folder.
fn top_tree(
    local: &gix::Repository,
    repository: &Repository,
) -> gix::Result<Option<gix::ObjectId>> {
    let Some(commit) = repository.commit else { return Ok(None) };
    let root = local.find_commit(commit)?.tree()?;
    if repository.prefix.is_empty() {
        return Ok(Some(root.id));
    }
    let names = repository.prefix.split(|&byte| byte == b'/').filter(|name| !name.is_empty());
    let folder = root.lookup_entry(names)?;
    Ok(folder.filter(|entry| entry.mode().is_tree()).map(|entry| entry.object_id()))
}
