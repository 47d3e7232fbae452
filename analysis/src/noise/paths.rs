//! Noise that shows in a file's or a folder's name.

use std::sync::LazyLock;

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Folders, Reason, ancestors};
use crate::source::Source;
use crate::text::{extension, file_name};

/// Sections of lower-case names, each opened by a `[title]`.
static LISTS: LazyLock<FxHashMap<&str, FxHashSet<&str>>> = LazyLock::new(|| {
    let sections = include_str!("names.txt").split('[').filter_map(|part| part.split_once(']'));
    sections.map(|(title, names)| (title, names.split_whitespace().collect())).collect()
});

/// A folder with more of the files than this is the project itself, whatever its name.
pub(super) const MOST: f64 = 0.8;
const MIN_TRANSLATIONS: usize = 4;

fn listed(title: &str, name: &str) -> bool {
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

/// Whether a file of this lower-case name holds a license, as `LICENSE-MIT` does.
pub(super) fn is_license(name: &str) -> bool {
    let stem = name.split(['.', '-', '_']).next().unwrap_or_default();
    let ending = extension(name);
    ["license", "licence", "copying", "unlicense"].contains(&stem)
        && (["", "txt", "md", "rst"].contains(&ending)
            || tokei::LanguageType::from_file_extension(ending).is_none())
}

/// Folders of other people's code, of build output, and of translations.
pub(super) fn noisy_folders(source: &Source) -> Folders {
    let mut sizes: FxHashMap<&str, usize> = FxHashMap::default();
    let mut children: FxHashMap<&str, FxHashSet<&str>> = FxHashMap::default();
    for entry in &source.entries {
        let mut parent = "";
        for folder in ancestors(&entry.path) {
            *sizes.entry(folder).or_default() += 1;
            children.entry(parent).or_default().insert(&folder[parent.len()..folder.len() - 1]);
            parent = folder;
        }
        children.entry(parent).or_default().insert(file_name(&entry.path));
    }
    let project = source.name.to_ascii_lowercase();
    let noisy = sizes.into_iter().filter_map(|(folder, size)| {
        let lower = folder.trim_end_matches('/').to_ascii_lowercase();
        let name = file_name(&lower);
        let library = name.trim_end_matches(|c: char| c.is_ascii_digit() || c == '.');
        let is_library = [name, library.trim_end_matches('-')]
            .iter()
            .any(|name| listed("libraries", name) && !project.contains(name));
        let is_most = size as f64 > MOST * source.entries.len() as f64;
        let holds = |marker| children[folder].contains(marker);
        // In a package path such as `com/acme/external`, the word says nothing about its author.
        let is_shallow = ancestors(folder).count() <= 2;
        let reason = match () {
            () if listed("vendor folders", name) => Reason::Vendored("the folder's name"),
            () if is_shallow && listed("shallow vendor folders", name) => {
                Reason::Vendored("the folder's name")
            }
            () if holds("pyvenv.cfg") => Reason::Vendored("a Python environment"),
            () if is_library && !is_most => Reason::Vendored("a known library"),
            () if listed("output folders", name) => Reason::Generated,
            () if holds("CACHEDIR.TAG") || holds("CMakeCache.txt") => Reason::Generated,
            () if listed("tool folders", name) => Reason::Settings,
            () if holds_translations(&children[folder]) && !is_most => Reason::Translation,
            () => return None,
        };
        Some((folder.to_owned(), reason))
    });
    noisy.collect()
}

/// Whether most of these files or folders are named after a human language.
fn holds_translations(names: &FxHashSet<&str>) -> bool {
    let names_language = |name: &&&str| {
        let stem = name.split('.').next().unwrap_or_default().to_ascii_lowercase();
        let (first, region) = stem.split_once(['-', '_']).unwrap_or((&stem, ""));
        listed("language names", first) || (listed("language codes", first) && region.len() <= 4)
    };
    let count = names.iter().filter(names_language).count();
    let has_english = names.iter().any(|name| name.to_ascii_lowercase().starts_with("en"));
    let is_all = count == names.len();
    count >= MIN_TRANSLATIONS && (is_all || has_english && count * 2 > names.len())
}
