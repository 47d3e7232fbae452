//! C#, where a `using` opens a namespace, and the names in use tell which of its files are needed.

use rustc_hash::FxHashMap;

use super::Resolver;
use super::index::{Entry, Index};
use crate::grammar::Modules;
use crate::imports::{Import, ImportKind};
use crate::link::links::{Links, Target};
use crate::link::project::Project;
use crate::{FileSyntax, names};

/// Projects add to these namespaces, but most of what lies in them is the platform's.
const PLATFORM: [&str; 2] = ["System", "Microsoft"];

pub(super) struct CSharp<'p, 'a> {
    project: &'p Project<'a>,
    index: Index<'p, 'a>,
    /// The `global using`s of each project.
    global: FxHashMap<Option<usize>, Vec<&'a Import>>,
}

impl<'p, 'a> CSharp<'p, 'a> {
    pub fn new(project: &'p Project<'a>) -> Self {
        let (mut index, mut global) = (Index::new(project), FxHashMap::<_, Vec<_>>::default());
        for (file, syntax) in project.code_in(Modules::DotNet) {
            namespaces(syntax).for_each(|namespace| index.add_file(namespace, file, syntax));
            let usings = syntax.imports.iter().filter(|import| import.kind == ImportKind::Global);
            global.entry(project.files[file].package).or_default().extend(usings);
        }
        Self { project, index, global }
    }

    /// A project sees those that it references, and files that belong to none.
    fn sees(&self, from: usize, entry: &Entry) -> bool {
        [from, entry.file].iter().any(|&file| self.project.files[file].package.is_none())
            || self.project.reaches(from, entry.file)
    }

    /// The type that a qualified name starts with, seen from within `around`.
    fn find_type(
        &self,
        from: usize,
        around: &[&str],
        path: &'a str,
    ) -> Option<(&'a str, Vec<usize>)> {
        let accept = |entry: &Entry| entry.is_class && self.sees(from, entry);
        around.iter().find_map(|base| self.index.find_path(from, base, path, accept))
    }

    fn looks_like_ours(&self, from: usize, namespace: &str) -> bool {
        let above = self.project.files[from].package.into_iter().flat_map(|own| {
            let packages = &self.project.packages;
            packages.of(Modules::DotNet).filter(move |&(other, _)| packages.reaches(own, other))
        });
        let mut references = above.flat_map(|(_, package)| &package.dependencies);
        let is_package = |name: &str| {
            !self.index.has_namespace(name) && names::outward(namespace).any(|at| at == name)
        };
        self.index.is_ours(namespace)
            && !PLATFORM.contains(&names::leading(namespace))
            && !references.any(|reference| is_package(&reference.name))
    }
}

impl<'a> Resolver<'a> for CSharp<'_, 'a> {
    fn resolve(&self, from: usize, syntax: &'a FileSyntax, links: &mut Links<'a>) {
        let file = &self.project.files[from];
        let around: Vec<&str> = namespaces(syntax).flat_map(names::outward).collect();
        let mut used: Vec<String> = Vec::new();
        let own = syntax.imports.iter().filter(|import| import.kind != ImportKind::Global);
        for import in own.chain(self.global[&file.package].iter().copied()) {
            let (path, is_own) = (&import.module[..], import.kind != ImportKind::Global);
            let mut wholes = around.iter().rev().map(|base| names::join(base, path));
            if let Some(namespace) = wholes.find(|whole| self.index.has_namespace(whole)) {
                used.extend(import.takes_all().then_some(namespace));
                continue;
            }
            let found =
                self.find_type(from, &around, path).map(|(_, files)| files).unwrap_or_default();
            let alias = import.alias.as_deref();
            let is_named = |alias| syntax.mentions.iter().any(|path| names::leading(path) == alias);
            links.imports.extend(found.iter().filter(|_| is_own || alias.is_some_and(is_named)));
            match (found.first(), alias) {
                (Some(&first), Some(alias)) => {
                    links.bind(alias, Target::Name(first, names::last_two(path).1))
                }
                (Some(_), None) => links.globs.extend(found.iter().map(|&part| (part, false))),
                (None, _) => {
                    alias.into_iter().for_each(|alias| links.bind(alias, Target::Outside));
                    links
                        .unresolved
                        .extend((is_own && self.looks_like_ours(from, path)).then_some(path));
                }
            }
        }
        used.extend(
            self.project.package_of(from).into_iter().flat_map(|own| own.namespaces.clone()),
        );

        let visible = || around.iter().copied().chain(used.iter().map(String::as_str));
        let is_type = |entry: &Entry| entry.is_class && self.sees(from, entry);
        let aliases: Vec<&str> = links.bindings.keys().map(|&(_, alias)| alias).collect();
        for mention in &syntax.mentions {
            let path = mention.trim_end_matches('<');
            let head = names::leading(path);
            let is_generic = head == path && path != mention;
            let is_own =
                syntax.classes.iter().any(|own| own.name == head && own.is_generic == is_generic);
            if is_own || aliases.contains(&head) {
                continue;
            }
            // A delegate is no class, and whether it is generic is not known.
            let fits = |entry: &Entry| {
                let is_delegate = || {
                    !self.project.files[entry.file]
                        .syntax
                        .is_some_and(|other| other.classes.iter().any(|one| one.name == head))
                };
                is_type(entry) && (entry.is_generic == is_generic || is_delegate())
            };
            let files = self.index.find(from, visible(), head, fits);
            if !files.is_empty() {
                links.add_definition(head, &files);
            } else if head == path {
                links.imports.extend(self.index.find(
                    from,
                    visible(),
                    &format!("{head}Attribute"),
                    is_type,
                ));
            } else if let Some((start, files)) = self.find_type(from, &around, path) {
                links.add_definition(start, &files);
            }
        }
        // No type is inferred, so an extension method counts only on the evidence of a `using`.
        let opened = || syntax.imports.iter().map(|import| &import.module[..]);
        for name in syntax.members.iter().filter(|name| !self.index.is_method(name)) {
            let entries = opened().flat_map(|namespace| self.index.get(namespace, name));
            let files = entries
                .filter(|entry| entry.is_extending && self.sees(from, entry))
                .map(|entry| entry.file);
            links.imports.extend(crate::link::symbols::only(files));
        }
    }
}

/// A file that names no namespace is in the nameless one.
fn namespaces(syntax: &FileSyntax) -> impl Iterator<Item = &str> {
    let named = syntax.namespaces.iter().take(8).map(String::as_str);
    named.chain(syntax.namespaces.is_empty().then_some(""))
}
