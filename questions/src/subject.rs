//! Turns the paths of a question into items of the map, and files that it lacks.

use sylva_dataset::{ItemId, Selection};

use crate::path::set_aside;
use crate::related::Probe;
use crate::{Error, Index, Patch, PatchFile, Result};

const MAX_MATCHES: usize = 20;
/// The most new files whose words are searched for.
const MAX_SEARCHES: usize = 24;

/// What a question is about.
pub(crate) struct Subject<'a> {
    pub items: Selection,
    pub new_files: Vec<Probe<'a>>,
    pub excluded: &'a [String],
}

impl<'a> Subject<'a> {
    pub fn of(index: &Index, patch: &'a Patch) -> Result<Self> {
        let mut subject =
            Self { items: Selection::new(), new_files: Vec::new(), excluded: &patch.authors };
        let mut passed_over = None;
        for file in &patch.files {
            match select(index, file) {
                Ok(Some(items)) => subject.items = subject.items.union(&items),
                Ok(None) => {
                    let search = || matches(index, &file.path, &file.text);
                    let matches =
                        if subject.new_files.len() < MAX_SEARCHES { search() } else { Vec::new() };
                    subject.new_files.push(Probe { path: &file.path, item: None, matches });
                }
                // A change of only lock files or images is no mistake.
                Err(Error::SetAside { .. }) if file.is_exact => {}
                Err(error @ Error::SetAside { .. }) => passed_over = Some(error),
                Err(error) => return Err(error),
            }
        }
        let is_empty = subject.items.is_empty() && subject.new_files.is_empty();
        passed_over.filter(|_| is_empty).map_or(Ok(subject), Err)
    }
}

/// The items of a file of a patch, or `None` if it is new.
fn select(index: &Index, file: &PatchFile) -> Result<Option<Selection>> {
    let dataset = index.dataset();
    if file.is_exact {
        let names = std::iter::once(&file.path).chain(&file.old_path);
        let found = names.map(|path| dataset.select_path(path)).find(|items| !items.is_empty());
        return match set_aside(dataset, &file.path).filter(|_| found.is_none()) {
            Some(skipped) => Err(skipped.into()),
            None => Ok(found),
        };
    }
    match index.resolve(&file.path) {
        Err(Error::UnknownPath { .. }) if Patch::could_be_new(&file.path) => Ok(None),
        found => found.map(Some),
    }
}

/// The items that a new file's name and text find, relative to the best.
fn matches(index: &Index, path: &str, text: &str) -> Vec<(ItemId, f64)> {
    let found = index.items_for_text(&format!("{path}\n{text}"), MAX_MATCHES);
    found.into_iter().map(|(item, score)| (item, score.into())).collect()
}
