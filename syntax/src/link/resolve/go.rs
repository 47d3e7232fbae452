//! Go, where a folder is a package, and the names in use tell which of its files are needed.

use std::cmp::Reverse;

use rustc_hash::FxHashMap;

use super::Resolver;
use super::index::Index;
use crate::grammar::Modules;
use crate::link::links::{Links, Target};
use crate::link::paths::{below, join, shared};
use crate::link::project::Project;
use crate::{FileSyntax, names};

pub(super) struct Go<'p, 'a> {
    project: &'p Project<'a>,
    /// Its namespaces are folders.
    index: Index<'p, 'a>,
    /// The files of each package, without its tests.
    folders: FxHashMap<&'a str, Vec<usize>>,
    /// The path and folder of each module.
    modules: Vec<(&'p str, &'p str)>,
}

impl<'p, 'a> Go<'p, 'a> {
    pub fn new(project: &'p Project<'a>) -> Self {
        let mut index = Index::new(project);
        for (file, syntax) in project.code_in(Modules::Go) {
            index.add_file(project.files[file].folder(), file, syntax);
        }
        let mut folders: FxHashMap<_, Vec<_>> = FxHashMap::default();
        for (id, file) in project.files.iter().enumerate() {
            if file.path.ends_with(".go") && !is_test(file.path) {
                folders.entry(file.folder()).or_default().push(id);
            }
        }
        let declared =
            project.packages.of(Modules::Go).filter(|(_, one)| !one.import_name.is_empty());
        let mut modules: Vec<_> =
            declared.map(|(_, one)| (&one.import_name[..], &one.folder[..])).collect();
        if modules.is_empty() {
            modules.extend(guess_module(project, &folders).map(|path| (path, "")));
        }
        Self { project, index, folders, modules }
    }

    /// The folder that an import path leads to, if it lies in one of the project's modules.
    fn folder(&self, from: usize, path: &str) -> Option<String> {
        let (packages, file) = (&self.project.packages, &self.project.files[from]);
        let above = || packages.above(file.folder(), Modules::Go).map(|id| &packages.all[id]);
        let dependencies = || above().flat_map(|module| &module.dependencies);
        let replaced = dependencies().filter_map(|one| Some((&one.name[..], one.path.as_deref()?)));
        let holds = |module: &str| module == path || below(module, path).is_some();
        let is_used = |folder: &str| {
            above().any(|workspace| workspace.roots.iter().any(|root| root == folder))
        };
        let (module, folder) = (self.modules.iter().copied().chain(replaced))
            .filter(|(module, _)| holds(module))
            .max_by_key(|(module, folder)| {
                (module.len(), is_used(folder), shared(folder, file.path))
            })?;
        // A required module whose path is longer holds the package instead, as `a/v2` does for `a`.
        let is_required =
            dependencies().any(|one| one.name.len() > module.len() && holds(&one.name));
        join(folder, &path[module.len()..]).filter(|_| !is_required)
    }

    /// The files of a folder that define a name for `package`. Build tags can make them several.
    fn defining(&self, folder: &str, package: &str, name: &str, has_tests: bool) -> Vec<usize> {
        let files = self.index.get(folder, name).iter().map(|entry| entry.file);
        let fits = |&file: &usize| {
            let file = &self.project.files[file];
            file.namespace() == package && (has_tests || !is_test(file.path))
        };
        files.filter(fits).collect()
    }

    /// The file that stands for a package of which no known name is used.
    fn representative(&self, files: &[usize], package: &str) -> Option<usize> {
        let rank = |&id: &usize| {
            let file = &self.project.files[id];
            let is_namesake = crate::link::paths::stem(file.path) == package;
            (file.namespace() == package, file.names.contains("init"), is_namesake, Reverse(id))
        };
        files.iter().copied().max_by_key(rank)
    }
}

impl<'a> Resolver<'a> for Go<'_, 'a> {
    fn resolve(&self, from: usize, syntax: &'a FileSyntax, links: &mut Links<'a>) {
        let file = &self.project.files[from];
        for import in &syntax.imports {
            let folder = self.folder(from, &import.module);
            let Some((&folder, files)) =
                folder.as_deref().and_then(|at| self.folders.get_key_value(at))
            else {
                links.bind(
                    import.alias.as_deref().unwrap_or(short_name(&import.module)),
                    Target::Outside,
                );
                links.unresolved.extend(folder.map(|_| &import.module[..]));
                continue;
            };
            let declared = files.iter().map(|&other| self.project.files[other].namespace());
            let package = { declared }
                .find(|name| !matches!(*name, "" | "main"))
                .unwrap_or(short_name(&import.module));
            let qualifier =
                if import.takes_all() { "" } else { import.alias.as_deref().unwrap_or(package) };
            let has_tests = is_test(file.path) && folder == file.folder();
            let before = links.imports.len();
            for path in syntax.mentions.iter().filter(|path| names::last_two(path).0 == qualifier) {
                let name = names::last_two(path).1;
                if name.starts_with(char::is_uppercase) {
                    let files = self.defining(folder, package, name, has_tests);
                    links.imports.extend(&files);
                    links.bindings.extend(
                        files.first().map(|&first| ((qualifier, name), Target::Name(first, name))),
                    );
                }
            }
            if links.imports.len() == before {
                links.imports.extend(self.representative(files, package));
            }
        }
        for name in syntax.mentions.iter().map(|path| names::leading(path)) {
            if !file.names.contains(name) && !links.is_bound(name) {
                links.add_definition(
                    name,
                    &self.defining(file.folder(), file.namespace(), name, is_test(file.path)),
                );
            }
        }
    }
}

fn is_test(path: &str) -> bool {
    path.ends_with("_test.go")
}

/// The last name of a module's or package's path, without its major version.
pub(in crate::link) fn short_name(path: &str) -> &str {
    let is_version =
        |name: &str| name.strip_prefix('v').is_some_and(|number| number.parse::<u32>().is_ok());
    path.rsplit('/').find(|name| !is_version(name)).unwrap_or(path)
}

/// Without a `go.mod`, as in a subfolder of a module, the path that most imports of the project's
/// own folders start with. The standard library's paths hold no dot.
fn guess_module<'a>(
    project: &Project<'a>,
    folders: &FxHashMap<&str, Vec<usize>>,
) -> Option<&'a str> {
    let mut votes: FxHashMap<&str, u32> = FxHashMap::default();
    for import in project.code_in(Modules::Go).flat_map(|(_, syntax)| &syntax.imports) {
        let path = &import.module[..];
        let mut splits =
            path.match_indices('/').map(|(slash, _)| (&path[..slash], &path[slash + 1..]));
        if let Some((start, _)) =
            splits.find(|(start, folder)| start.contains('.') && folders.contains_key(folder))
        {
            *votes.entry(start).or_default() += 1;
        }
    }
    votes.into_iter().max_by_key(|&(start, votes)| (votes, Reverse(start))).map(|(start, _)| start)
}
