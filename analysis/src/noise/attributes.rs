//! What `.gitattributes` says of files, in Linguist's attributes.

use std::path::Path;

use gix::attrs::search::{MetadataCollection, Outcome};
use gix::attrs::{Search, StateRef};
use gix::glob::pattern::Case;
use rustc_hash::FxHashMap;
use sylva_text::Language;

use crate::decode::decode;
use crate::reason::Reason;
use crate::source::{Repository, Source, read_plain_file};

const FILE_NAME: &str = ".gitattributes";
const MAX_BYTES: u64 = 1 << 20;
const NAMES: [&str; 3] = ["linguist-vendored", "linguist-generated", "linguist-language"];

/// The marks of each file that has any.
#[derive(Default)]
pub(super) struct Attributes(FxHashMap<String, Marks>);

/// Each is `None` where nothing is said.
#[derive(Default, PartialEq)]
struct Marks {
    vendored: Option<bool>,
    generated: Option<bool>,
    language: Option<Language>,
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
        let repository = source.repository.as_ref();
        let prefix = repository.map(Repository::subfolder).unwrap_or_default();
        let case = repository.map_or(Case::Sensitive, Repository::case);
        let marked = source.entries.iter().filter_map(|entry| {
            outcome.reset();
            let path = format!("{prefix}{}", entry.path);
            search.pattern_matching_relative_path(
                path.as_str().into(),
                case,
                Some(false),
                &mut outcome,
            );
            let mut states = outcome.iter_selected().map(|found| found.assignment.state);
            let marks = Marks {
                vendored: truth(states.next()?),
                generated: truth(states.next()?),
                language: language(states.next()?),
            };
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

    pub fn language(&self, path: &str) -> Option<Language> {
        self.0.get(path)?.language
    }

    /// Whether the repository says that the file is its own work.
    pub fn vouch_for(&self, path: &str) -> bool {
        let is_denied = |marks: &Marks| [marks.vendored, marks.generated].contains(&Some(false));
        self.0.get(path).is_some_and(is_denied) && self.reason(path).is_none()
    }
}

/// The texts of the attribute files, with their paths from the repository's root. A later one
/// overrules an earlier.
pub(crate) fn files(source: &Source) -> Vec<(String, String)> {
    let repository = source.repository.as_ref();
    let prefix = repository.map(Repository::subfolder).unwrap_or_default();
    let above =
        repository.into_iter().flat_map(Repository::folders_above).filter_map(|(base, folder)| {
            Some((
                String::from_utf8_lossy(base).into_owned() + FILE_NAME,
                read_plain_file(&folder.join(FILE_NAME))?,
            ))
        });
    let mut reader = source.reader();
    let inside =
        source.entries.iter().filter(|entry| entry.path.rsplit('/').next() == Some(FILE_NAME));
    let inside = inside.filter_map(|entry| {
        Some((format!("{prefix}{}", entry.path), reader.read(entry, MAX_BYTES).ok()?.to_vec()))
    });
    let mut files: Vec<_> = above.chain(inside).collect();
    files.sort_by_key(|(path, _)| path.len());
    let own = repository
        .and_then(|found| read_plain_file(&found.local().common_dir().join("info/attributes")));
    files.extend(own.map(|bytes| (FILE_NAME.to_owned(), bytes)));
    files
        .into_iter()
        .filter_map(|(path, bytes)| Some((path, decode(&bytes)?.into_owned())))
        .collect()
}

fn language(state: StateRef) -> Option<Language> {
    // Linguist writes a hyphen for a space.
    let name = state.as_bstr()?.to_string();
    let by_ending = || Language::detect(&format!("file.{name}"), "");
    Language::from_name(&name)
        .or_else(|| Language::from_name(&name.replace('-', " ")))
        .or_else(by_ending)
}

fn truth(state: StateRef) -> Option<bool> {
    match state {
        StateRef::Set => Some(true),
        StateRef::Unset => Some(false),
        StateRef::Value(value) => Some(value.as_bstr() != "false"),
        StateRef::Unspecified => None,
    }
}
