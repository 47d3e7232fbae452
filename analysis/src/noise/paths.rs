//! Noise that shows in a file's or a folder's name.

use std::sync::LazyLock;

use rustc_hash::{FxHashMap, FxHashSet};
use sylva_text::{Language, extension, file_name};

use super::{Folders, Reason, ancestors};
use crate::source::Source;

/// Sections of lower-case names, each opened by a `[title]`.
static LISTS: LazyLock<FxHashMap<&str, FxHashSet<&str>>> = LazyLock::new(|| {
    let sections = include_str!("names.txt").split('[').filter_map(|part| part.split_once(']'));
    sections.map(|(title, names)| (title, names.split_whitespace().collect())).collect()
});

/// A folder with more of the files than this is the project itself, whatever its name.
pub(super) const MOST: f64 = 0.8;
const MIN_TRANSLATIONS: usize = 4;

pub(super) fn listed(title: &str, name: &str) -> bool {
    LISTS[title].contains(name)
}

pub(super) fn binary(path: &str) -> Option<Reason> {
    listed("binary extensions", &extension(path).to_ascii_lowercase()).then_some(Reason::Binary)
}

pub(super) fn noisy_file(path: &str) -> Option<Reason> {
    let path = path.to_ascii_lowercase();
    let (name, ending) = (file_name(&path), extension(&path));
    let ends_with = |title: &str| LISTS[title].iter().any(|suffix| name.ends_with(suffix));
    let is_resource = listed("resource extensions", ending);
    let in_folder = |title: &str| path.split('/').rev().skip(1).any(|folder| listed(title, folder));
    let stem = name.split('.').next().unwrap_or_default();
    Some(match () {
        () if listed("lock files", name) || ending == "lock" => Reason::LockFile,
        () if is_license(name) => Reason::License,
        () if listed("lists of people", name) => Reason::People,
        () if listed("tool settings", name) => Reason::Settings,
        () if name.contains(".min.") || name.ends_with("-min.js") => Reason::Minified,
        () if ends_with("generated suffixes") => Reason::Generated,
        () if listed("project extensions", ending) => Reason::ProjectFile,
        () if listed("translation extensions", ending) => Reason::Translation,
        () if is_resource && in_folder("translation folders") => Reason::Translation,
        () if listed("theme extensions", ending) => Reason::Theme,
        () if is_resource && in_folder("theme folders") => Reason::Theme,
        () if listed("data extensions", ending) => Reason::Data,
        () if listed("library files", name) => Reason::Vendored("a known library"),
        () if ending == "js" && stem.starts_with("jquery-") => Reason::Vendored("a known library"),
        () => return None,
    })
}

/// Whether a file looks like noise by its path alone, which is all that is known of a deleted one.
pub(crate) fn is_noisy_path(path: &str) -> bool {
    let lower = path.to_ascii_lowercase();
    let mut folders = lower.split('/').rev().skip(1);
    noisy_file(path).is_some()
        || folders
            .any(|name| ["vendor folders", "output folders"].iter().any(|list| listed(list, name)))
}

/// Whether a file of this lower-case name holds a license, as `LICENSE-MIT` does.
pub(super) fn is_license(name: &str) -> bool {
    let stem = name.split(['.', '-', '_']).next().unwrap_or_default();
    let ending = extension(name);
    ["license", "licence", "copying", "unlicense"].contains(&stem)
        && (["", "txt", "md", "rst"].contains(&ending) || Language::detect(name, "").is_none())
}

/// Folders of other people's code, of build output, and of translations.
pub(super) fn noisy_folders(source: &Source) -> Folders {
    let mut folders: FxHashMap<&str, Folder> = FxHashMap::default();
    for path in source.entries.iter().map(|entry| entry.path.as_str()) {
        let mut parent = "";
        for child in ancestors(path).chain([path]) {
            let folder = folders.entry(parent).or_default();
            folder.files += 1;
            folder.children.insert(&child[parent.len()..]);
            parent = child;
        }
    }
    let mut noisy = Folders::default();
    for (path, folder) in folders.iter().filter(|(path, _)| !path.is_empty()) {
        let is_most = folder.files as f64 > MOST * source.entries.len() as f64;
        if let Some(reason) = folder.noise(path, &source.name, is_most) {
            noisy.insert((*path).to_owned(), reason);
        } else if holds_translations(&folder.children) && !is_most {
            // A folder in English, such as `docs/en/`, is the original.
            let is_translated = |name: &&&str| names_language(name) && !is_english(name);
            for name in folder.children.iter().filter(is_translated) {
                let inner = if name.ends_with('/') { name } else { "" };
                noisy.insert(format!("{path}{inner}"), Reason::Translation);
            }
        }
    }
    noisy
}

#[derive(Default)]
struct Folder<'a> {
    /// At any depth.
    files: usize,
    /// Their names; a folder's has a final `/`.
    children: FxHashSet<&'a str>,
}

impl Folder<'_> {
    fn noise(&self, path: &str, project: &str, is_most: bool) -> Option<Reason> {
        let lower = path.to_ascii_lowercase();
        let mut names = lower.split_terminator('/').rev();
        let (name, parent) = (names.next()?, names.next().unwrap_or_default());
        // In a package path such as `com/acme/external`, the word says nothing about its author.
        let is_shallow = names.next().is_none();
        let unversioned = name.trim_end_matches(|c: char| c.is_ascii_digit() || c == '.');
        let is_library = [name, unversioned.trim_end_matches('-')]
            .iter()
            .any(|name| listed("libraries", name) && !project.to_ascii_lowercase().contains(name));
        let holds = |marker| self.children.contains(marker);
        Some(match () {
            () if listed("vendor folders", name) => Reason::Vendored("the folder's name"),
            () if is_shallow && listed("shallow vendor folders", name) => {
                Reason::Vendored("the folder's name")
            }
            () if holds("pyvenv.cfg") => Reason::Vendored("a Python environment"),
            () if is_library && !is_most && !listed("wrapper folders", parent) => {
                Reason::Vendored("a known library")
            }
            () if listed("output folders", name) => Reason::Generated,
            () if holds("CACHEDIR.TAG") || holds("CMakeCache.txt") => Reason::Generated,
            () if listed("tool folders", name) => Reason::Settings,
            () => return None,
        })
    }
}

/// Whether most of these files or folders are named after a human language.
fn holds_translations(names: &FxHashSet<&str>) -> bool {
    let count = names.iter().filter(|name| names_language(name)).count();
    let is_most = names.iter().any(|name| is_english(name)) && count * 2 > names.len();
    count >= MIN_TRANSLATIONS && (is_most || count == names.len())
}

fn names_language(name: &str) -> bool {
    let stem = name.split(['.', '/']).next().unwrap_or_default().to_ascii_lowercase();
    let mut parts = stem.split(['-', '_']);
    let first = parts.next().unwrap_or_default();
    listed("language names", first)
        || (listed("language codes", first) && parts.all(|region| region.len() <= 4))
}

fn is_english(name: &str) -> bool {
    names_language(name) && name.to_ascii_lowercase().starts_with("en")
}
