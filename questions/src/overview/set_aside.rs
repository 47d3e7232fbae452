//! The folders of code that are not on the map. The rules that find them can be wrong, so they are named.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use rustc_hash::FxHashSet;
use serde::Serialize;
use sylva_dataset::Dataset;
use sylva_text::{Category, Language};

/// A folder of code that was taken for other people's, or for generated.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct SetAsideFolder {
    /// Its path, with a final `/`.
    pub path: String,
    /// Its files of code.
    pub files: usize,
    /// Why it was set aside.
    pub reason: String,
}

pub(super) fn folders(dataset: &Dataset) -> Vec<SetAsideFolder> {
    fn above(path: &str) -> impl Iterator<Item = &str> {
        path.match_indices('/').map(|(slash, _)| &path[..=slash])
    }
    let mapped: FxHashSet<&str> =
        dataset.items().ids().flat_map(|item| above(dataset.key(item))).collect();
    let mut found: BTreeMap<&str, SetAsideFolder> = BTreeMap::new();
    for file in dataset
        .skipped()
        .iter()
        .filter(|file| ["vendored", "generated"].iter().any(|start| file.reason.starts_with(start)))
    {
        let is_code = Language::detect(&file.path, "")
            .is_some_and(|language| language.category() == Category::Program);
        if let Some(folder) =
            above(&file.path).find(|folder| !mapped.contains(folder)).filter(|_| is_code)
        {
            let new =
                || SetAsideFolder { path: folder.into(), files: 0, reason: file.reason.clone() };
            found.entry(folder).or_insert_with(new).files += 1;
        }
    }
    let mut folders: Vec<SetAsideFolder> = found.into_values().collect();
    folders.sort_by_key(|folder| Reverse(folder.files));
    folders
}
