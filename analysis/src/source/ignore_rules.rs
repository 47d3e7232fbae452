//! The ignore rules in force in a folder, matched as git matches them.

use std::fs;
use std::path::{Path, PathBuf};
use std::rc::Rc;

use gix::config::file::{Metadata, includes, init};
use gix::glob::pattern::Case;
use gix::glob::search::pattern::List;
use gix::ignore::search::{Ignore, pattern_matching_relative_path};

use super::Repository;
use super::entry::read_plain_file;
use crate::decode::decode;

pub(super) const FILE_NAMES: [&str; 2] = [".gitignore", ".ignore"];

#[derive(Clone)]
pub(super) struct IgnoreRules {
    /// The innermost last.
    lists: Vec<Rc<List<Ignore>>>,
    /// The analyzed folder within its repository, since the rules start at the root.
    prefix: Rc<[u8]>,
    case: Case,
}

impl IgnoreRules {
    /// The user's own file, the repository's `info/exclude`, and the files above the analyzed folder.
    pub fn above(repository: Option<&Repository>) -> Self {
        let prefix = repository.map_or(&[][..], |repository| &repository.prefix).into();
        let case = repository.map_or(Case::Sensitive, Repository::case);
        let mut rules = Self { lists: Vec::new(), prefix, case };
        // A home folder's dotfiles are often links.
        let own = users_file(repository).and_then(|file| fs::canonicalize(file).ok());
        let exclude = repository.map(|found| found.local().common_dir().join("info/exclude"));
        own.iter().chain(&exclude).for_each(|file| rules.add(b"", file));
        for (base, folder) in repository.into_iter().flat_map(Repository::folders_above) {
            FILE_NAMES.iter().for_each(|name| rules.add(base, &folder.join(name)));
        }
        rules
    }

    /// With the rules of `files`, which lie in the source's folder `relative`.
    pub fn and(&self, relative: &[u8], files: impl Iterator<Item = PathBuf>) -> Self {
        let slash: &[u8] = if relative.is_empty() { b"" } else { b"/" };
        let mut rules = self.clone();
        files.for_each(|file| rules.add(&[&self.prefix, relative, slash].concat(), &file));
        rules
    }

    fn add(&mut self, base: &[u8], file: &Path) {
        let Some(bytes) = read_plain_file(file) else { return };
        let text = decode(&bytes).unwrap_or_default();
        if let Ok(list) = List::from_bytes(text.as_bytes(), file.into(), None, Ignore::default()) {
            self.lists
                .push(Rc::new(List { base: (!base.is_empty()).then(|| base.into()), ..list }));
        }
    }

    pub fn ignore(&self, relative: &[u8], is_folder: bool) -> bool {
        let path = [&self.prefix, relative].concat();
        let name = path.iter().rposition(|&byte| byte == b'/').map(|slash| slash + 1);
        let verdict = self.lists.iter().rev().find_map(|list| {
            pattern_matching_relative_path(
                list,
                path.as_slice().into(),
                name,
                Some(is_folder),
                self.case,
            )
        });
        verdict.is_some_and(|found| !found.pattern.is_negative())
    }
}

/// `core.excludesFile`, or where git looks without it.
fn users_file(repository: Option<&Repository>) -> Option<PathBuf> {
    const KEY: &str = "core.excludesFile";
    let (home, variable) = (gix::path::env::home_dir(), &mut gix::path::env::var);
    let of_user = || {
        // gix would start git to find the settings of the installation.
        let sources = [gix::config::Source::Git, gix::config::Source::User];
        let files = sources.into_iter().filter_map(|source| {
            let file = source.storage_location(variable).filter(|file| file.is_file())?;
            Some(Metadata::from(source).at(file))
        });
        let includes = includes::Options::follow_without_conditional(home.as_deref());
        let options = init::Options { includes, ..Default::default() };
        gix::config::File::from_paths_metadata(files, options).ok()??.string(KEY)
    };
    let of_repository = repository.and_then(|found| found.local().config_snapshot().string(KEY));
    let Some(named) = of_repository.or_else(of_user).map(|path| path.to_string()) else {
        return gix::path::env::xdg_config("ignore", &mut gix::path::env::var);
    };
    let top = repository.and_then(|repository| repository.work_tree.as_deref());
    Some(match named.strip_prefix("~/") {
        Some(inner) => home?.join(inner),
        None => top.unwrap_or(Path::new("")).join(named),
    })
}
