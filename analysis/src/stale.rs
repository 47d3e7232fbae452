//! Whether the source of a saved map has moved on.

use std::fs;
use std::path::Path;

use sylva_dataset::{Dataset, Origin, counted, schema};

use crate::source::Repository;

/// A warning for each origin that has changed since the map in `file` was made.
///
/// A map does not say where its sources lie, so they are looked for around it and around the
/// current folder.
pub(crate) fn warnings(dataset: &Dataset, file: &Path) -> Vec<String> {
    let Ok(real) = fs::canonicalize(file) else { return Vec::new() };
    let here = std::env::current_dir().unwrap_or_default();
    let mut roots: Vec<&Path> = [&real, &here]
        .into_iter()
        .filter_map(|path| path.ancestors().find(|folder| folder.join(".git").exists()))
        .collect();
    roots.dedup();
    let repositories: Vec<_> =
        roots.iter().filter_map(|root| Repository::open(root, None).ok()?).collect();
    let news = |origin: &Origin| match &origin.commit {
        Some(commit) => repositories.iter().find_map(|repository| {
            let mapped = repository.resolve(commit).ok()?;
            if Some(mapped) != repository.commit {
                return other_commit(repository, mapped);
            }
            edits(dataset, origin, &repository.location.join(&origin.subfolder), &real)
        }),
        None => {
            let mut around = real.ancestors().take(3).chain([here.as_path()]);
            edits(dataset, origin, around.find(|folder| folder.ends_with(&origin.project))?, &real)
        }
    };
    let describe = |origin: &Origin| {
        let (file, news) = (file.display(), news(origin)?);
        Some(format!("{file} is out of date: {} {news}; `sylva map` makes it anew", origin.project))
    };
    dataset.origins().iter().filter_map(describe).collect()
}

fn other_commit(repository: &Repository, mapped: gix::ObjectId) -> Option<String> {
    let local = repository.local();
    let newer = local.rev_walk([repository.commit?]).with_hidden([mapped]).all().ok()?.count();
    Some(match newer {
        0 => format!("is at an earlier commit than {}", mapped.to_hex_with_len(8)),
        _ => format!("has {} since {}", counted(newer, "commit"), mapped.to_hex_with_len(8)),
    })
}

/// Names a mapped file that was written after the map and has another size: a checkout alone
/// changes times.
fn edits(dataset: &Dataset, origin: &Origin, folder: &Path, map: &Path) -> Option<String> {
    let saved = fs::metadata(map).ok()?.modified().ok()?;
    let sizes = dataset.items().column(schema::BYTES).filter(|_| dataset.unit() == "file")?;
    dataset.items().ids().find_map(|item| {
        let path = dataset.key(item).strip_prefix(&origin.key_prefix)?;
        let found = fs::symlink_metadata(folder.join(path)).ok()?;
        let is_edited =
            found.modified().ok()? >= saved && found.len() as f64 != sizes.number(item)?;
        is_edited.then(|| format!("has newer changes, such as to {path}"))
    })
}
