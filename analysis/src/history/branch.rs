//! Who has worked on a branch.

use gix::ObjectId;
use rustc_hash::FxHashSet;

use super::diff::Objects;
use super::identity::Signatures;
use super::record::short_id;
use super::{Error, order, project_file};

/// Every name of the authors and co-authors of the commits that `tip` has and `base` lacks.
pub(crate) fn branch_authors(
    repo: &gix::Repository,
    base: ObjectId,
    tip: ObjectId,
    aliases: &[(String, String)],
) -> Result<Vec<String>, Error> {
    if base == tip {
        return Ok(Vec::new());
    }
    let earlier: FxHashSet<_> =
        order::of_ancestors(repo, base, &|| true)?.iter().map(|id| short_id(&id)).collect();
    let objects = Objects::new(repo);
    let mut signatures = Signatures::default();
    let mut own = Vec::new();
    for id in order::of_ancestors(repo, tip, &|| true)?.iter() {
        let (record, links) = objects.header(id)?;
        signatures.add(&record, drop);
        if !earlier.contains(&record.id) && links.parents.len() < 2 {
            own.push(record);
        }
    }
    let people = signatures.resolve(&project_file::mailmap(repo, tip), aliases);
    let persons: FxHashSet<_> = own.iter().flat_map(|record| people.of(record)).collect();
    let mut authors: Vec<_> =
        persons.into_iter().flat_map(|person| people.spellings(person)).collect();
    authors.sort_unstable();
    authors.dedup();
    Ok(authors)
}
