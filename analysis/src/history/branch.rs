//! What a branch has changed, and who changed it.

use gix::ObjectId;
use rustc_hash::FxHashSet;

use super::diff::Objects;
use super::identity::{self, Signatures};
use super::record::short_id;
use super::{Error, order, rename};

/// The most new files whose content is read.
const MAX_NEW_FILES: usize = 200;

pub(crate) struct Branch {
    pub files: Vec<BranchFile>,
    /// Every name of its commits' authors.
    pub authors: Vec<String>,
}

pub(crate) struct BranchFile {
    pub path: Vec<u8>,
    pub renamed_from: Option<Vec<u8>>,
    /// Empty unless the file is new.
    pub new_content: Vec<u8>,
}

/// Compares `tip` with the commit at which it parted from `base`.
pub(crate) fn branch(
    repo: &gix::Repository,
    base: ObjectId,
    tip: ObjectId,
    aliases: &[(String, String)],
) -> Result<Branch, Error> {
    let earlier: FxHashSet<_> =
        order::of_ancestors(repo, base, &|| true)?.iter().map(|id| short_id(&id)).collect();
    let mut objects = Objects::new(repo);
    let mut signatures = Signatures::default();
    let mut own_signatures = FxHashSet::default();
    // Parents come first, so the last commit that both have is an ancestor of no other such commit.
    let mut fork_tree = None;
    for id in order::of_ancestors(repo, tip, &|| true)?.iter() {
        let (record, links) = objects.header(id)?;
        signatures.add(&record.author);
        if earlier.contains(&record.id) {
            fork_tree = Some(links.tree);
        } else if links.parents.len() < 2 {
            own_signatures.insert(record.author);
        }
    }
    let people = signatures.resolve(&identity::mailmap(repo, tip), aliases);
    let persons: FxHashSet<_> =
        own_signatures.iter().filter_map(|signature| people.find(signature)).collect();
    let mut authors: Vec<_> =
        persons.into_iter().flat_map(|person| people.spellings(person)).collect();
    authors.sort_unstable();
    authors.dedup();

    // A shallow clone may hold no common commit.
    let old_tree =
        fork_tree.map_or_else(|| objects.header(base).map(|(_, links)| links.tree), Ok)?;
    let new_tree = objects.header(tip)?.1.tree;
    let differences = objects.compare(Some(old_tree), new_tree);
    let mut differences = differences.ok_or_else(|| Error::git("a tree is missing"))?;
    rename::pair(&mut differences, |id| objects.content(id));
    let mut new_files = 0..MAX_NEW_FILES;
    let files = differences.into_iter().map(|file| {
        let new_blob = file.new.filter(|_| file.old.is_none() && new_files.next().is_some());
        let new_content = new_blob.and_then(|id| objects.content(id)).unwrap_or_default().to_vec();
        BranchFile { path: file.path, renamed_from: file.renamed_from, new_content }
    });
    Ok(Branch { files: files.collect(), authors })
}
