//! Elixir, where every module has one global name, and `alias` shortens it.

use rustc_hash::FxHashMap;

use super::Resolver;
use super::index::{Index, class_paths};
use crate::grammar::Modules;
use crate::link::links::{Links, Target};
use crate::link::paths::is_aside;
use crate::link::project::Project;
use crate::{FileSyntax, names};

pub(super) struct Elixir<'p, 'a> {
    project: &'p Project<'a>,
    index: Index<'p, 'a>,
}

impl<'p, 'a> Elixir<'p, 'a> {
    pub fn new(project: &'p Project<'a>) -> Self {
        let mut index = Index::new(project);
        project.code_in(Modules::Elixir).for_each(|(file, syntax)| index.add_nested(file, syntax));
        Self { project, index }
    }

    /// The module's file, and its last name there.
    fn find(&self, from: usize, module: &str) -> Option<(usize, &'a str)> {
        let is_aside = |file: usize| is_aside(self.project.files[file].path);
        let name = names::last_two(module).1;
        let files = self
            .index
            .find(from, [names::parent(module)], name, |one| !is_aside(one.file) || is_aside(from));
        let classes = &self.project.files[*files.first()?].syntax?.classes;
        Some((files[0], &classes.iter().find(|class| class.name == name)?.name))
    }
}

impl<'a> Resolver<'a> for Elixir<'_, 'a> {
    fn resolve(&self, from: usize, syntax: &'a FileSyntax, links: &mut Links<'a>) {
        let own = class_paths(syntax);
        // A module within another gets an alias, as if it were written there.
        let nested = syntax
            .classes
            .iter()
            .zip(&own)
            .filter(|(class, _)| class.outer.is_some() && class.path.is_none());
        let mut aliases: FxHashMap<&str, String> =
            nested.map(|(class, path)| (&class.name[..], path.clone())).collect();
        aliases.extend(own.first().map(|module| ("__MODULE__", module.clone())));
        let expand = |aliases: &FxHashMap<&str, String>, path: &str| {
            let head = names::leading(path);
            aliases
                .get(head)
                .map_or_else(|| path.to_owned(), |whole| [whole, &path[head.len()..]].concat())
        };
        for import in &syntax.imports {
            let module = expand(&aliases, &import.module);
            let found = self.find(from, &module);
            links.imports.extend(found.map(|(file, _)| file));
            if found.is_none()
                && self.index.has_namespace(names::parent(&module))
                && !self.index.has_namespace(&module)
            {
                let is_project =
                    own.iter().any(|path| names::leading(path) == names::leading(&module));
                links.unresolved.extend(is_project.then_some(&import.module[..]));
            }
            if import.takes_all() {
                links.globs.extend(found.map(|(file, _)| (file, false)));
            } else {
                links.bind(
                    import.local_name(),
                    found.map_or(Target::Outside, |(file, name)| Target::Name(file, name)),
                );
                aliases.insert(import.local_name(), module);
            }
        }
        for path in &syntax.mentions {
            if let Some((file, name)) = self.find(from, &expand(&aliases, path)) {
                links.imports.push(file);
                links.bind_path(path, Target::Name(file, name));
            }
        }
    }
}
