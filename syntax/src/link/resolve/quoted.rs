//! Dart, Lua, shell scripts and Zig, in which an import is little more than a path.

use sylva_text::file_name;

use super::Resolver;
use crate::FileSyntax;
use crate::grammar::Modules;
use crate::imports::UNKNOWN_FOLDER;
use crate::link::links::{Found, Links};
use crate::link::paths::{ancestors, shared};
use crate::link::project::{File, Project};

pub(super) type Find = fn(&Project, &File, &str) -> Found;

pub(super) struct ByPath<'p, 'a> {
    pub project: &'p Project<'a>,
    pub find: Find,
}

impl<'a> Resolver<'a> for ByPath<'_, 'a> {
    fn resolve(&self, from: usize, syntax: &'a FileSyntax, links: &mut Links<'a>) {
        for import in &syntax.imports {
            links.add(import, (self.find)(self.project, &self.project.files[from], &import.module));
        }
    }
}

pub(super) fn dart(project: &Project, from: &File, uri: &str) -> Found {
    let Some((name, path)) = uri.strip_prefix("package:").and_then(|rest| rest.split_once('/'))
    else {
        return Found::new(project.paths.relative(from.folder(), uri), || !uri.contains(':'));
    };
    let packages = project
        .packages
        .of(Modules::Dart)
        .map(|(_, package)| package)
        .filter(|one| one.name == name);
    let package = packages.max_by_key(|package| shared(&package.folder, from.path));
    let file =
        package.and_then(|package| project.paths.relative(&package.folder, &format!("lib/{path}")));
    Found::new(file, || package.is_some())
}

/// Lua's path is set when it runs. Projects put their modules in a folder above the file, or in
/// one of a usual name.
pub(super) fn lua(project: &Project, from: &File, module: &str) -> Found {
    const FOLDERS: [&str; 3] = ["lua", "src", "lib"];
    let path = if module.contains('/') { module.to_owned() } else { module.replace('.', "/") };
    let fits = |root: &str| {
        let is_usual = FOLDERS.contains(&file_name(root.trim_end_matches('/')));
        is_usual || from.path.starts_with(root) && !root.split('/').any(|name| name == "lua")
    };
    let found = [".lua", "/init.lua"]
        .iter()
        .find_map(|ending| project.paths.nearest(from.path, &format!("{path}{ending}"), fits));
    Found::new(found, || {
        let mut roots =
            ancestors(from.folder()).filter(|at| fits(&format!("{at}/")) || at.is_empty());
        path.split_once('/')
            .is_some_and(|(top, _)| roots.any(|root| project.paths.has_folder(root, top)))
    })
}

pub(super) fn shell(project: &Project, from: &File, path: &str) -> Found {
    match path.strip_prefix(UNKNOWN_FOLDER) {
        // A hidden file after a variable is the user's, as in `$HOME/.profile`.
        Some(rest) if rest.starts_with('.') && !rest.starts_with("..") => Found::Outside,
        Some(rest) => Found::new(project.paths.search(from.path, rest), || false),
        None if path.starts_with(['/', '~']) => Found::Outside,
        None => Found::new(project.paths.search(from.path, path), || path.ends_with("sh")),
    }
}

pub(super) fn zig(project: &Project, from: &File, name: &str) -> Found {
    if name.ends_with(".zig") || name.ends_with(".zon") {
        return Found::new(project.paths.relative(from.folder(), name), || true);
    }
    let above = project.packages.above(from.folder(), Modules::Zig);
    let mut modules =
        above.flat_map(|id| &project.packages.all[id].dependencies).filter(|one| one.name == name);
    Found::new(modules.find_map(|module| project.paths.get(module.path.as_ref()?)), || false)
}
