//! Finds other people's code under any folder name, by its license and its copyright notices.

use rustc_hash::{FxHashMap, FxHashSet};
use sylva_text::{copyright_holders, file_name};

use super::paths::{MOST, is_license};
use super::{Folders, Reason, ancestors};
use crate::decode::decode;
use crate::source::Source;

const MAX_LICENSE_BYTES: u64 = 1 << 20;
const MIN_FILES: usize = 5;

/// The license files of one folder, boiled down.
#[derive(Default)]
struct Licenses {
    holders: FxHashSet<String>,
    /// The set of words of each file.
    wordings: Vec<FxHashSet<String>>,
}

impl Licenses {
    fn add(&mut self, text: &str) {
        self.holders.extend(copyright_holders(text));
        let words = text.split(|c: char| !c.is_alphabetic()).filter(|word| word.len() > 3);
        self.wordings.push(words.map(str::to_lowercase).collect());
    }

    /// Whether these are from someone else than `top`: by the holders, or else by the wording.
    fn differ_from(&self, top: &Self) -> bool {
        if !self.holders.is_empty() && !top.holders.is_empty() {
            return self.holders.is_disjoint(&top.holders);
        }
        let is_alike = |a: &FxHashSet<String>, b: &FxHashSet<String>| {
            a.intersection(b).count() * 10 >= a.len().max(b.len()) * 7 || a.len() < 10
        };
        !self.wordings.iter().any(|own| top.wordings.iter().any(|other| is_alike(own, other)))
    }
}

/// Folders with a license file that is not the project's.
pub(super) fn licensed_folders(source: &Source) -> Folders {
    let mut reader = source.reader();
    let mut folders: FxHashMap<&str, Licenses> = FxHashMap::default();
    for entry in &source.entries {
        let name = file_name(&entry.path);
        if is_license(&name.to_ascii_lowercase())
            && let Some(text) = reader.read(entry, MAX_LICENSE_BYTES).ok().and_then(decode)
        {
            folders.entry(&entry.path[..entry.path.len() - name.len()]).or_default().add(&text);
        }
    }
    let Some(top) = folders.remove("") else { return Folders::default() };
    let is_own = |folder: &str| {
        let rest = &source.entries[source.entries.partition_point(|e| e.path.as_str() < folder)..];
        let size = rest.partition_point(|entry| entry.path.starts_with(folder));
        size as f64 > MOST * source.entries.len() as f64
            || ["src/", "lib/", "doc/", "docs/"].contains(&folder)
            || folder.trim_end_matches('/').eq_ignore_ascii_case(&source.name)
    };
    folders
        .into_iter()
        .filter(|(folder, licenses)| licenses.differ_from(&top) && !is_own(folder))
        .map(|(folder, _)| (folder.to_owned(), Reason::Vendored("a license of its own")))
        .collect()
}

/// Folders whose files carry copyright notices, none of them the project's. `files` gives each
/// path with its holders. Only a project where one holder has most notices can be judged so. A holder
/// that is named after the project or a folder around it, as "The Kiln Authors" is, is its own.
pub(super) fn foreign_folders(project: &str, files: &[(&str, &[String])]) -> Folders {
    let mut notices: FxHashMap<&String, usize> = FxHashMap::default();
    for holder in files.iter().flat_map(|file| file.1) {
        *notices.entry(holder).or_default() += 1;
    }
    let leader = notices.into_iter().max_by_key(|&(holder, count)| (count, holder));
    let Some((owner, _)) = leader.filter(|&(_, count)| count * 2 > files.len()) else {
        return Folders::default();
    };
    #[derive(Default)]
    struct Tally {
        files: usize,
        own: usize,
        foreign: usize,
    }
    let mut tallies: FxHashMap<&str, Tally> = FxHashMap::default();
    for (path, holders) in files {
        for folder in ancestors(path) {
            let tally = tallies.entry(folder).or_default();
            tally.files += 1;
            let around = || folder.split_terminator('/').rev().skip(1).chain([project]);
            let is_own = |holder: &String| {
                holder == owner || around().any(|name| name.eq_ignore_ascii_case(holder))
            };
            let is_ours = holders.iter().any(is_own);
            tally.own += usize::from(is_ours);
            tally.foreign += usize::from(!holders.is_empty() && !is_ours);
        }
    }
    let is_foreign =
        |t: &Tally| t.foreign >= MIN_FILES && t.foreign * 3 > t.files * 2 && t.own * 20 < t.files;
    tallies
        .into_iter()
        .filter(|(_, tally)| is_foreign(tally))
        .map(|(folder, _)| (folder.to_owned(), Reason::Vendored("another copyright holder")))
        .collect()
}
