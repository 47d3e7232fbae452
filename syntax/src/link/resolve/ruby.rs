//! Ruby: what a file requires, and the files of the constants that it uses, which an autoloader finds.

use std::cmp::Reverse;

use super::Resolver;
use super::index::{Index, class_paths};
use crate::grammar::Modules;
use crate::link::links::{Found, Links};
use crate::link::packages::plain;
use crate::link::paths::{is_aside, stem};
use crate::link::project::{File, Project};
use crate::link::symbols::only;
use crate::{FileSyntax, names};

/// A project that opens one of these adds to it, but does not define it.
const BUILT_IN: &str = "Array BasicObject Class Comparable Date DateTime Dir Enumerable Exception FalseClass \
    File Float Hash IO Integer JSON Kernel Logger Method Module NilClass Numeric Object Pathname Proc Process \
    Range Regexp Set String StringIO Struct Symbol Thread Time TrueClass URI";
/// The most scopes of a file in which a constant is looked for.
const MAX_SCOPES: usize = 64;

pub(super) struct Ruby<'p, 'a> {
    project: &'p Project<'a>,
    index: Index<'p, 'a>,
}

impl<'p, 'a> Ruby<'p, 'a> {
    pub fn new(project: &'p Project<'a>) -> Self {
        let mut index = Index::new(project);
        project.code_in(Modules::Ruby).for_each(|(file, syntax)| index.add_nested(file, syntax));
        Self { project, index }
    }

    fn required(&self, from: &File, name: &str) -> Found {
        let path = if name.ends_with(".rb") { name.to_owned() } else { format!("{name}.rb") };
        if name.starts_with('.') {
            let paths = &self.project.paths;
            return Found::new(
                paths.relative(from.folder(), &path).or_else(|| paths.relative("", &path)),
                || true,
            );
        }
        let is_on_path = |root: &str| {
            let is_named = |name| root.trim_end_matches('/').rsplit('/').next() == Some(name);
            let is_above = from.path.starts_with(root);
            is_named("lib") && (is_above || !is_aside(root))
                || is_above && (root.is_empty() || is_named("test") || is_named("spec"))
        };
        Found::new(self.project.paths.nearest(from.path, &path, is_on_path), || false)
    }

    /// The file that defines a constant, where it is clear which of those that open it does.
    fn definition(&self, from: usize, path: &str) -> Option<usize> {
        let (namespace, name) = (names::parent(path), names::last_two(path).1);
        let path_of = |file: usize| self.project.files[file].path;
        let all = self.index.get(namespace, name).iter().map(|entry| entry.file);
        if all.clone().any(|file| file == from)
            || namespace.is_empty() && BUILT_IN.split(' ').any(|one| one == name)
        {
            return None;
        }
        let product = all.clone().filter(|&file| !is_aside(path_of(file)));
        let visible = all.filter(|&file| !is_aside(path_of(file)) || is_aside(path_of(from)));
        let namesakes = visible.clone().filter(|&file| plain(stem(path_of(file))) == plain(name));
        let rank = |&file: &usize| (!is_aside(path_of(file)), self.project.closeness(from, file));
        let is_defined = self.index.get(namespace, name).iter().any(|entry| !entry.is_partial);
        namesakes
            .max_by_key(rank)
            .or_else(|| only(product).or_else(|| only(visible)).filter(|_| is_defined))
    }
}

impl<'a> Resolver<'a> for Ruby<'_, 'a> {
    fn resolve(&self, from: usize, syntax: &'a FileSyntax, links: &mut Links<'a>) {
        for import in &syntax.imports {
            links.add(import, self.required(&self.project.files[from], &import.module));
        }
        let mut scopes = class_paths(syntax);
        scopes.truncate(MAX_SCOPES);
        scopes.sort_by_key(|scope| Reverse(scope.matches('.').count()));
        scopes.push(String::new());
        for path in syntax.mentions.iter().filter(|path| self.index.knows(names::last_two(path).1))
        {
            let relative = path.trim_start_matches('.');
            let head = names::leading(relative);
            let holds = |scope: &&String| {
                !self.index.get(scope, head).is_empty()
                    || self.index.has_namespace(&names::join(scope, head))
            };
            let scope =
                scopes.iter().filter(|scope| relative == path || scope.is_empty()).find(holds);
            let found =
                scope.and_then(|scope| self.definition(from, &names::join(scope, relative)));
            links.add_definition(path, found.as_slice());
        }
    }
}
