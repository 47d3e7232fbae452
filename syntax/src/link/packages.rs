//! Imports that name a whole package. The names that a file uses tell which of its files it needs.

use std::cmp::Reverse;

use rustc_hash::FxHashMap;

use super::File;
use crate::FileSyntax;
use crate::grammar::Modules;
use crate::model::Owner;

pub(super) struct Packages<'a> {
    /// The files that define a name in a package. Go's packages go by their folders.
    definitions: FxHashMap<(Modules, &'a str, &'a str), Vec<usize>>,
    /// The first file of each Go package.
    go_folders: FxHashMap<&'a str, usize>,
    /// What Go imports put before a folder of this source, with its final slash.
    go_module: &'a str,
}

impl<'a> Packages<'a> {
    pub fn new(files: &'a [File<'a>]) -> Self {
        let mut definitions: FxHashMap<_, Vec<_>> = FxHashMap::default();
        let mut go_folders = FxHashMap::default();
        for (index, file) in files.iter().enumerate() {
            let Some((modules, syntax)) = file.code.filter(|code| code.0.imports_packages()) else {
                continue;
            };
            let mut packages = namespaces(syntax);
            if modules == Modules::GoPackages {
                packages = vec![file.folder()];
                go_folders.entry(file.folder()).or_insert(index);
            }
            let classes = syntax.classes.iter().filter(|class| class.outer.is_none());
            let functions = (syntax.functions.iter())
                .filter(|function| modules == Modules::GoPackages && function.owner == Owner::None)
                .map(|function| &function.name);
            for name in classes.map(|class| &class.name).chain(functions) {
                for &package in &packages {
                    definitions.entry((modules, package, &name[..])).or_default().push(index);
                }
            }
        }
        Self { definitions, go_module: go_module(files, &go_folders), go_folders }
    }

    fn defining(&self, modules: Modules, package: &'a str, name: &'a str) -> &[usize] {
        self.definitions.get(&(modules, package, name)).map_or(&[], Vec::as_slice)
    }

    /// For Java and C#: the types that are imported by name, or used and in a visible namespace.
    pub fn by_namespace(&self, modules: Modules, syntax: &'a FileSyntax) -> Vec<usize> {
        let outward = |name: &'a str| {
            std::iter::successors(Some(name), |name| Some(name.rsplit_once('.')?.0))
        };
        let mut found = Vec::new();
        let mut named = Vec::new();
        for import in &syntax.imports {
            let types = outward(import).filter_map(|name| name.rsplit_once('.'));
            types.for_each(|(package, name)| found.extend(self.defining(modules, package, name)));
            named.extend(import.rsplit('.').next().filter(|_| modules == Modules::JavaPackages));
        }
        let mut visible = namespaces(syntax);
        if modules == Modules::Namespaces {
            visible = visible.into_iter().flat_map(outward).chain([""]).collect();
        }
        visible.extend(syntax.imports.iter().map(String::as_str));
        for name in syntax.mentions.iter().filter(|name| !named.contains(&name.as_str())) {
            let mut files = visible.iter().map(|package| self.defining(modules, package, name));
            found.extend(files.find(|files| !files.is_empty()).unwrap_or_default());
        }
        found
    }

    /// For Go: the files that define a used name, or else an imported package's first file.
    pub fn by_folder(&self, own_folder: &'a str, syntax: &'a FileSyntax) -> Vec<usize> {
        let defining = |folder, name| self.defining(Modules::GoPackages, folder, name);
        let mut found: Vec<usize> =
            syntax.mentions.iter().flat_map(|name| defining(own_folder, name)).copied().collect();
        for import in &syntax.imports {
            let is_root = self.go_module.strip_suffix('/') == Some(import);
            let folder = if is_root { Some("") } else { import.strip_prefix(self.go_module) };
            let Some((&folder, &first)) =
                folder.and_then(|folder| self.go_folders.get_key_value(folder))
            else {
                continue;
            };
            let package = import.rsplit('/').next();
            let used = syntax.mentions.iter().filter_map(|name| name.split_once('.'));
            let before = found.len();
            for (_, name) in used.filter(|&(qualifier, _)| Some(qualifier) == package) {
                found.extend(defining(folder, name));
            }
            if found.len() == before {
                found.push(first);
            }
        }
        found
    }
}

/// A file that names no namespace is in the nameless one.
fn namespaces(syntax: &FileSyntax) -> Vec<&str> {
    let named = syntax.namespaces.iter().map(String::as_str);
    named.chain(syntax.namespaces.is_empty().then_some("")).collect()
}

/// The start that most imports of this source's own folders share.
fn go_module<'a>(files: &'a [File<'a>], folders: &FxHashMap<&str, usize>) -> &'a str {
    let mut votes: FxHashMap<&str, u32> = FxHashMap::default();
    let code =
        files.iter().filter_map(|file| file.code).filter(|code| code.0 == Modules::GoPackages);
    for import in code.flat_map(|(_, syntax)| &syntax.imports) {
        let mut splits = import.match_indices('/').map(|(slash, _)| import.split_at(slash + 1));
        if let Some((start, _)) = splits.find(|(_, folder)| folders.contains_key(folder)) {
            *votes.entry(start).or_default() += 1;
        }
    }
    // The standard library's paths hold no dot.
    let best = votes
        .into_iter()
        .max_by_key(|&(start, votes)| (start.contains('.'), votes, Reverse(start)));
    best.map_or("/", |(start, _)| start)
}
