//! Definitions by name and namespace, for languages whose imports do not name files.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::FileSyntax;
use crate::grammar::Modules;
use crate::link::project::Project;
use crate::model::{Function, Owner};
use crate::names;

/// To declare one of these namespaces, as Scala's `package org` does, is no claim to all of it.
const EVERYONES: [&str; 6] = ["", "com", "dev", "io", "net", "org"];
/// Classes that are nested more deeply than this have no path.
const MAX_PATH_BYTES: usize = 400;

#[derive(Clone, Copy, Default)]
pub(super) struct Entry {
    pub file: usize,
    pub is_class: bool,
    pub is_partial: bool,
    pub is_generic: bool,
    /// It extends another type, and is used as a member of that.
    pub is_extending: bool,
}

pub(super) struct Index<'p, 'a> {
    project: &'p Project<'a>,
    /// By name, and then by namespace.
    entries: FxHashMap<&'a str, FxHashMap<String, Vec<Entry>>>,
    namespaces: FxHashSet<String>,
    /// The namespaces, and all that lie around them.
    stems: FxHashSet<String>,
    /// The names of methods that extend nothing.
    methods: FxHashSet<&'a str>,
}

impl<'p, 'a> Index<'p, 'a> {
    pub fn new(project: &'p Project<'a>) -> Self {
        let (entries, namespaces, stems, methods) = Default::default();
        Self { project, entries, namespaces, stems, methods }
    }

    pub fn add(&mut self, namespace: &str, name: &'a str, entry: Entry) {
        self.add_namespace(namespace);
        self.entries.entry(name).or_default().entry(namespace.into()).or_default().push(entry);
    }

    fn add_namespace(&mut self, namespace: &str) {
        if !self.namespaces.contains(namespace) {
            self.namespaces.insert(namespace.into());
            self.stems.extend(names::outward(namespace).map(String::from));
        }
    }

    /// Adds what a file defines at its top and lets others see.
    pub fn add_file(&mut self, namespace: &str, file: usize, syntax: &'a FileSyntax) {
        self.add_namespace(namespace);
        let is_in =
            |names: &[String], name: &str| names.binary_search_by(|one| one[..].cmp(name)).is_ok();
        let plain = |name: &'a str| {
            (name, Entry { file, is_extending: is_in(&syntax.extending, name), ..Entry::default() })
        };
        let classes = syntax.classes.iter().filter(|class| !class.is_nested).map(|class| {
            (
                &class.name[..],
                Entry {
                    file,
                    is_class: true,
                    is_partial: class.is_partial,
                    is_generic: class.is_generic,
                    ..Entry::default()
                },
            )
        });
        // In C#, an extension stands in a class. In Kotlin, one that does is for that class alone.
        let is_static_extension = |function: &Function| {
            syntax.modules == Modules::DotNet && is_in(&syntax.extending, &function.name)
        };
        let functions = (syntax.functions.iter())
            .filter(|function| {
                function.is_free() && function.object.is_none() || is_static_extension(function)
            })
            .map(|function| plain(&function.name));
        let values = syntax.values.iter().map(|value| {
            let (name, entry) = plain(&value.name);
            (name, Entry { is_class: value.is_type, ..entry })
        });
        for (name, entry) in classes.chain(functions).chain(values) {
            if name != names::ANONYMOUS && !is_in(&syntax.unexported, name) {
                self.add(namespace, name, entry);
            }
        }
        let methods = syntax.functions.iter().filter(|function| function.owner != Owner::None);
        self.methods.extend(
            methods.map(|method| &method.name[..]).filter(|name| !is_in(&syntax.extending, name)),
        );
    }

    /// Adds a file's classes, each under those around it, as in Ruby and Elixir.
    pub fn add_nested(&mut self, file: usize, syntax: &'a FileSyntax) {
        let paths = class_paths(syntax);
        for (class, path) in syntax.classes.iter().zip(&paths).filter(|(_, path)| !path.is_empty())
        {
            // `class A::B` without a parent usually reopens a class.
            let is_partial = class.path.is_some() && class.parents.is_empty() && class.is_partial;
            self.add(
                names::parent(path),
                &class.name,
                Entry { file, is_class: true, is_partial, ..Entry::default() },
            );
        }
        for value in &syntax.values {
            let namespace = value.outer.map_or("", |outer| &paths[outer as usize]);
            self.add(namespace, &value.name, Entry { file, ..Entry::default() });
        }
    }

    pub fn knows(&self, name: &str) -> bool {
        self.entries.contains_key(name)
    }

    pub fn get(&self, namespace: &str, name: &str) -> &[Entry] {
        let entries = self.entries.get(name).and_then(|by_namespace| by_namespace.get(namespace));
        entries.map_or(&[], Vec::as_slice)
    }

    /// Whether it is a namespace of the project, or lies around one.
    pub fn has_namespace(&self, namespace: &str) -> bool {
        self.stems.contains(namespace)
    }

    /// Whether a path lies in a namespace that the project declares.
    pub fn is_ours(&self, path: &str) -> bool {
        names::outward(path).any(|at| !EVERYONES.contains(&at) && self.namespaces.contains(at))
    }

    /// Whether a call of this name could as well mean an ordinary method as an extension.
    pub fn is_method(&self, name: &str) -> bool {
        self.methods.contains(name)
    }

    /// The file that `from` most likely means of those that `accept` lets pass, and after it the
    /// other parts of a partial class.
    pub fn choose(
        &self,
        from: usize,
        entries: &[Entry],
        accept: impl Fn(&Entry) -> bool,
    ) -> Vec<usize> {
        let accepted = || entries.iter().filter(|entry| accept(entry));
        let rank = |entry: &&Entry| (entry.is_class, self.project.closeness(from, entry.file));
        let Some(best) = accepted().max_by_key(rank) else { return Vec::new() };
        let package = |entry: &Entry| self.project.files[entry.file].package;
        let parts = accepted()
            .filter(|one| best.is_partial && one.is_partial && package(one) == package(best));
        [best].into_iter().chain(parts).map(|entry| entry.file).collect()
    }

    /// What the first of several namespaces that has the name gives.
    pub fn find<'n>(
        &self,
        from: usize,
        namespaces: impl IntoIterator<Item = &'n str>,
        name: &str,
        accept: impl Fn(&Entry) -> bool,
    ) -> Vec<usize> {
        let Some(by_namespace) = self.entries.get(name) else { return Vec::new() };
        let entries = namespaces.into_iter().filter_map(|namespace| by_namespace.get(namespace));
        entries
            .map(|entries| self.choose(from, entries, &accept))
            .find(|files| !files.is_empty())
            .unwrap_or_default()
    }

    /// The shortest start of a path that names a definition, where the path starts in `base`. The
    /// rest names something within that.
    pub fn find_path<'t>(
        &self,
        from: usize,
        base: &str,
        path: &'t str,
        accept: impl Fn(&Entry) -> bool,
    ) -> Option<(&'t str, Vec<usize>)> {
        let ends = path.match_indices('.').map(|(dot, _)| dot).chain([path.len()]);
        ends.map(|end| &path[..end]).find_map(|start| {
            let name = Some(names::last_two(start).1).filter(|name| self.knows(name))?;
            let files = self.choose(
                from,
                self.get(&names::join(base, names::parent(start)), name),
                &accept,
            );
            (!files.is_empty()).then_some((start, files))
        })
    }
}

/// The dotted path of each class, with those around it.
pub(super) fn class_paths(syntax: &FileSyntax) -> Vec<String> {
    let mut paths: Vec<String> = Vec::new();
    for class in &syntax.classes {
        let own = class.path.as_deref().unwrap_or(&class.name);
        let path = match (own.strip_prefix('.'), class.outer) {
            (None, Some(outer)) => names::join(&paths[outer as usize], own),
            (absolute, _) => absolute.unwrap_or(own).to_owned(),
        };
        paths.push(if path.len() <= MAX_PATH_BYTES { path } else { String::new() });
    }
    paths
}
