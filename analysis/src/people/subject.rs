//! Turns the paths of a question into items of the map, and files that it lacks.

use sylva_dataset::{Dataset, ItemId, Selection, Skipped};

use super::Proposal;
use super::kin::Probe;
use crate::questions::items_for_text;
use crate::{Error, Result};

const MAX_MATCHES: usize = 20;
/// The most new files whose words are searched for.
const MAX_SEARCHES: usize = 24;

/// What a question is about.
pub(super) struct Subject<'a> {
    pub items: Selection,
    pub new_files: Vec<Probe<'a>>,
    pub excluded: &'a [String],
}

impl<'a> Subject<'a> {
    pub fn of(dataset: &Dataset, proposal: &'a Proposal) -> Result<Self> {
        dataset.authorship().ok_or_else(super::no_history)?;
        let mut subject =
            Self { items: Selection::new(), new_files: Vec::new(), excluded: &proposal.authors };
        let mut passed_over = None;
        for file in &proposal.files {
            let mut names = std::iter::once(&file.path).chain(&file.old_path);
            match names.find_map(|path| select(dataset, path, file.is_certain)) {
                Some(items) => subject.items = subject.items.union(&items),
                None if let Some(skipped) = set_aside(dataset, &file.path) => {
                    passed_over = Some(skipped)
                }
                None if file.is_certain || looks_like_a_file(&file.path) => {
                    let search = || matches(dataset, &file.path, &file.text);
                    let matches =
                        if subject.new_files.len() < MAX_SEARCHES { search() } else { Vec::new() };
                    subject.new_files.push(Probe { path: &file.path, item: None, matches });
                }
                None => return Err(unknown_path(dataset, &file.path)),
            }
        }
        match passed_over.filter(|_| subject.items.is_empty() && subject.new_files.is_empty()) {
            Some(Skipped { path, reason, .. }) => Err(Error::Invalid(format!(
                "{path} was set aside ({reason}), so the map has no history of it; use --keep-all"
            ))),
            None => Ok(subject),
        }
    }
}

/// A file at or below a path that was left off the map.
fn set_aside<'a>(dataset: &'a Dataset, path: &str) -> Option<&'a Skipped> {
    let is_within = |outer: &str, inner: &str| {
        let rest = inner.strip_prefix(outer.trim_end_matches('/'));
        rest.is_some_and(|rest| rest.is_empty() || rest.starts_with('/'))
    };
    dataset.skipped().iter().find(|file| is_within(path, &file.path) || is_within(&file.path, path))
}

/// The items at a path: a file, a folder, or the classes or functions of a file.
fn select(dataset: &Dataset, path: &str, is_certain: bool) -> Option<Selection> {
    let found = dataset.select_path(path);
    if !found.is_empty() {
        return Some(found);
    }
    // The end of a path will do, if it is a name that the user typed and only one item has it.
    let ending = format!("/{path}");
    let mut ends =
        dataset.items().ids().filter(|&item| !is_certain && dataset.key(item).ends_with(&ending));
    let only = ends.next().filter(|_| ends.next().is_none())?;
    Some([only].into_iter().collect())
}

fn looks_like_a_file(path: &str) -> bool {
    path.rsplit('/').next().is_some_and(|name| name.contains('.'))
}

fn unknown_path(dataset: &Dataset, path: &str) -> Error {
    let folders = dataset.items().ids().flat_map(|item| {
        let key = dataset.key(item);
        key.match_indices('/').map(|(slash, _)| &key[..slash]).chain([key])
    });
    let path = path.trim_end_matches('/');
    let is_near = |other: &&str| {
        other.rsplit('/').next().is_some_and(|name| name.eq_ignore_ascii_case(path))
            || strsim::damerau_levenshtein(other, path) <= 2
    };
    let hint = match folders.filter(is_near).min_by_key(|other| strsim::levenshtein(other, path)) {
        Some(near) => format!("did you mean {near:?}?"),
        None => "paths start at the folder that was mapped".into(),
    };
    Error::Invalid(format!("the map has no file or folder {path:?}; {hint}"))
}

/// The items that a new file's name and text find, relative to the best.
fn matches(dataset: &Dataset, path: &str, text: &str) -> Vec<(ItemId, f64)> {
    let found = items_for_text(dataset, &format!("{path}\n{text}"), MAX_MATCHES);
    found.into_iter().map(|(item, score)| (item, score.into())).collect()
}
