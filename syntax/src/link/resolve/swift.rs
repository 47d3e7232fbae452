//! Swift, where the files of a module see each other, and the names in use tell which are needed.

use rustc_hash::FxHashMap;

use super::Resolver;
use super::index::{Entry, Index};
use crate::grammar::Modules;
use crate::imports::ImportKind;
use crate::link::links::Links;
use crate::link::paths::is_aside;
use crate::link::project::Project;
use crate::{FileSyntax, names};

pub(super) struct Swift<'p, 'a> {
    project: &'p Project<'a>,
    /// Its namespaces are modules. The files of no declared target share the nameless one.
    index: Index<'p, 'a>,
    /// The modules that each passes on with `@_exported`.
    exported: FxHashMap<&'p str, Vec<&'a str>>,
}

impl<'p, 'a> Swift<'p, 'a> {
    pub fn new(project: &'p Project<'a>) -> Self {
        let (mut index, mut exported) = (Index::new(project), FxHashMap::<_, Vec<_>>::default());
        for (file, syntax) in
            project.code_in(Modules::Swift).filter(|&(file, _)| !is_manifest(project, file))
        {
            index.add_file(module(project, file), file, syntax);
            let imports = syntax.imports.iter().filter(|import| import.kind == ImportKind::Global);
            exported
                .entry(module(project, file))
                .or_default()
                .extend(imports.map(|import| &import.module[..]));
        }
        Self { project, index, exported }
    }
}

impl<'a> Resolver<'a> for Swift<'_, 'a> {
    fn resolve(&self, from: usize, syntax: &'a FileSyntax, links: &mut Links<'a>) {
        if is_manifest(self.project, from) {
            return;
        }
        let file = &self.project.files[from];
        let mut visible = vec![module(self.project, from)];
        visible.extend(syntax.imports.iter().map(|import| &import.module[..]));
        let passed_on: Vec<&str> =
            visible.iter().filter_map(|one| self.exported.get(one)).flatten().copied().collect();
        visible.extend(passed_on);
        let is_seen =
            |entry: &Entry| !is_aside(self.project.files[entry.file].path) || is_aside(file.path);
        for path in &syntax.mentions {
            let (name, modules) = match path.split_once('.') {
                Some((module, rest)) if visible.contains(&module) && !self.index.knows(module) => {
                    (names::leading(rest), &[module][..])
                }
                _ => (names::leading(path), &visible[..]),
            };
            if !file.has(name) {
                // A call of a method that needs no receiver looks like one of a global function.
                let accept = |entry: &Entry| {
                    is_seen(entry) && (entry.is_class || !self.index.is_method(name))
                };
                links.add_definition(
                    name,
                    &self.index.find(from, modules.iter().copied(), name, accept),
                );
            }
        }
    }
}

fn module<'p>(project: &'p Project, file: usize) -> &'p str {
    project.package_of(file).map_or("", |target| &target.name)
}

fn is_manifest(project: &Project, file: usize) -> bool {
    let name = sylva_text::file_name(project.files[file].path);
    name == "Package.swift" || name.starts_with("Package@")
}
