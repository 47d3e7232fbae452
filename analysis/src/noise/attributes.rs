//! What `.gitattributes` says of files, in Linguist's attributes.

use std::path::Path;

use gix::attrs::search::{MetadataCollection, Outcome};
use gix::attrs::{Search, StateRef};
use gix::glob::pattern::Case;
use rustc_hash::FxHashMap;

use crate::decode::decode;
use crate::reason::Reason;
use crate::source::Source;

const FILE_NAME: &str = ".gitattributes";
const MAX_BYTES: u64 = 1 << 20;
const NAMES: [&str; 2] = ["linguist-vendored", "linguist-generated"];

/// The marks of each file that has any.
#[derive(Default)]
pub(super) struct Attributes(FxHashMap<String, Marks>);

/// Each is `None` where nothing is said.
#[derive(Default, PartialEq)]
struct Marks {
    vendored: Option<bool>,
    generated: Option<bool>,
}

impl Attributes {
    pub fn read(source: &Source) -> Self {
        let files = files(source);
        if !files.iter().any(|(_, text)| text.contains("linguist-")) {
            return Self::default();
        }
        let (mut search, mut names) = (Search::default(), MetadataCollection::default());
        for (path, text) in files {
            let (allows_macros, top) = (!path.contains('/'), Some(Path::new("")));
            search
                .add_patterns_buffer(text.as_bytes(), path.into(), top, &mut names, allows_macros)
                .ok();
        }
        let mut outcome = Outcome::default();
        outcome.initialize_with_selection(&names, NAMES);
        let marked = source.entries.iter().filter_map(|entry| {
            outcome.reset();
            let path = entry.path.as_str().into();
            search.pattern_matching_relative_path(path, Case::Sensitive, Some(false), &mut outcome);
            let mut states = outcome.iter_selected().map(|found| found.assignment.state);
            let marks = Marks { vendored: truth(states.next()?), generated: truth(states.next()?) };
            (marks != Marks::default()).then(|| (entry.path.clone(), marks))
        });
        Self(marked.collect())
    }

    pub fn reason(&self, path: &str) -> Option<Reason> {
        match self.0.get(path)? {
            Marks { vendored: Some(true), .. } => {
                Some(Reason::Vendored("marked in .gitattributes"))
            }
            Marks { generated: Some(true), .. } => Some(Reason::Generated),
            _ => None,
        }
    }

    /// Whether the repository says that the file is its own work.
    pub fn vouch_for(&self, path: &str) -> bool {
        let is_denied = |marks: &Marks| [marks.vendored, marks.generated].contains(&Some(false));
        self.0.get(path).is_some_and(is_denied) && self.reason(path).is_none()
    }
}

/// The paths and texts of the attribute files; a later one overrules an earlier.
fn files(source: &Source) -> Vec<(String, String)> {
    let mut reader = source.reader();
    let named =
        source.entries.iter().filter(|entry| entry.path.rsplit('/').next() == Some(FILE_NAME));
    let read = named.filter_map(|entry| {
        Some((entry.path.clone(), decode(reader.read(entry, MAX_BYTES).ok()?)?.into_owned()))
    });
    let mut files: Vec<_> = read.collect();
    files.sort_by_key(|(path, _)| path.len());
    files
}

fn truth(state: StateRef) -> Option<bool> {
    match state {
        StateRef::Set => Some(true),
        StateRef::Unset => Some(false),
        StateRef::Value(value) => Some(value.as_bstr() != "false"),
        StateRef::Unspecified => None,
    }
}
