//! From a path that someone typed to the items that it names.

use sylva_dataset::{Dataset, ItemId, Selection, Skipped};
use sylva_text::file_name;

use crate::{Error, Index, Result};

impl Index<'_> {
    /// The items at a path: a file, all in a folder, or the classes or functions of a file. The end
    /// of a path will do if only one item has it, and `\` stands for `/`.
    pub fn resolve(&self, path: &str) -> Result<Selection> {
        let dataset = self.dataset();
        let slashed = path.replace('\\', "/");
        let mut exact = [path, &slashed].into_iter().map(|path| dataset.select_path(path));
        if let Some(items) = exact.find(|items| !items.is_empty()) {
            return Ok(items);
        }
        let ending = format!("/{slashed}");
        let ends: Vec<ItemId> =
            dataset.items().ids().filter(|&item| dataset.key(item).ends_with(&ending)).collect();
        let skipped = set_aside(dataset, &slashed);
        match (ends.as_slice(), skipped.filter(|file| file.path == slashed || ends.len() != 1)) {
            (_, Some(file)) => Err(file.into()),
            ([only], _) => Ok([*only].into_iter().collect()),
            ([], _) => Err(Error::UnknownPath { path: path.into(), hint: hint(dataset, &slashed) }),
            (several, _) => Err(Error::AmbiguousPath {
                path: path.into(),
                candidates: several.iter().map(|&item| dataset.key(item).into()).collect(),
            }),
        }
    }
}

/// A file at or below a path, or a folder above it, that was left off the map.
pub(crate) fn set_aside<'a>(dataset: &'a Dataset, path: &str) -> Option<&'a Skipped> {
    let is_within = |outer: &str, inner: &str| {
        let rest = inner.strip_prefix(outer.trim_end_matches('/'));
        rest.is_some_and(|rest| rest.is_empty() || rest.starts_with('/'))
    };
    dataset.skipped().iter().find(|file| is_within(path, &file.path) || is_within(&file.path, path))
}

impl From<&Skipped> for Error {
    fn from(file: &Skipped) -> Self {
        Self::SetAside { path: file.path.clone(), reason: file.reason.clone() }
    }
}

fn hint(dataset: &Dataset, path: &str) -> String {
    const MAX_TYPOS: usize = 2;

    let files_and_folders = dataset.items().ids().flat_map(|item| {
        let key = dataset.key(item);
        key.match_indices('/').map(|(slash, _)| &key[..slash]).chain([key])
    });
    let path = path.trim_end_matches('/');
    let is_near = |other: &&str| {
        file_name(other).eq_ignore_ascii_case(file_name(path))
            || [*other, file_name(other)].iter().any(|spelling| {
                spelling.len().abs_diff(path.len()) <= MAX_TYPOS
                    && strsim::damerau_levenshtein(spelling, path) <= MAX_TYPOS
            })
    };
    match files_and_folders.filter(is_near).min_by_key(|other| strsim::levenshtein(other, path)) {
        Some(near) => format!("did you mean {near:?}?"),
        None => "paths start at the folder that was mapped".into(),
    }
}
