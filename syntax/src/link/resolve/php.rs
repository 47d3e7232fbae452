//! PHP, where a name's namespace follows from the file's own and its `use` statements.

use super::Resolver;
use super::index::{Entry, Index};
use crate::grammar::Modules;
use crate::imports::UNKNOWN_FOLDER;
use crate::link::links::{Found, Links, Target};
use crate::link::project::Project;
use crate::{FileSyntax, names};

pub(super) struct Php<'p, 'a> {
    project: &'p Project<'a>,
    index: Index<'p, 'a>,
    /// The namespaces that Composer loads from the project.
    loaded: Vec<&'p str>,
}

impl<'p, 'a> Php<'p, 'a> {
    pub fn new(project: &'p Project<'a>) -> Self {
        let mut index = Index::new(project);
        for (file, syntax) in project.code_in(Modules::Php) {
            index.add_file(project.files[file].namespace(), file, syntax);
        }
        let loaded = project.packages.of(Modules::Php).flat_map(|(_, package)| &package.namespaces);
        Self { project, index, loaded: loaded.map(String::as_str).collect() }
    }

    fn find(&self, from: usize, path: &str, accept: impl Fn(&Entry) -> bool) -> Option<usize> {
        self.index
            .find(from, [names::parent(path)], names::last_two(path).1, accept)
            .first()
            .copied()
    }

    fn looks_like_ours(&self, path: &str) -> bool {
        let is_loaded = names::outward(path).any(|at| self.loaded.contains(&at));
        let file = format!("{}.php", names::last_two(path).1);
        let is_set_aside = || {
            self.project
                .paths
                .ending_in(&file)
                .any(|(_, one)| self.project.files[one].syntax.is_none())
        };
        (is_loaded || self.loaded.is_empty() && self.index.is_ours(path))
            && !self.index.has_namespace(path)
            && !is_set_aside()
    }
}

impl<'a> Resolver<'a> for Php<'_, 'a> {
    fn resolve(&self, from: usize, syntax: &'a FileSyntax, links: &mut Links<'a>) {
        let (file, paths) = (&self.project.files[from], &self.project.paths);
        let (includes, uses): (Vec<_>, Vec<_>) =
            syntax.imports.iter().partition(|one| one.module.contains('/'));
        for import in includes {
            let found = match import.module.strip_prefix(UNKNOWN_FOLDER) {
                Some(rest) => paths.search(file.path, rest),
                None => paths.relative(file.folder(), &import.module),
            };
            links.add(
                import,
                Found::new(found, || {
                    import.module.starts_with('.') && !import.module.contains("vendor/")
                }),
            );
        }
        for import in &uses {
            let found = self.find(from, &import.module, |_| true);
            links.imports.extend(found);
            let name = names::last_two(&import.module).1;
            links.bind(
                import.local_name(),
                found.map_or(Target::Outside, |file| Target::Name(file, name)),
            );
            links.unresolved.extend(
                (found.is_none() && self.looks_like_ours(&import.module))
                    .then_some(&import.module[..]),
            );
        }
        for path in &syntax.mentions {
            let head = names::leading(path);
            let found = match (
                path.strip_prefix('.'),
                uses.iter().find(|import| import.local_name() == head),
            ) {
                (Some(absolute), _) => self.find(from, absolute, |_| true),
                (None, Some(_)) if head == path => continue,
                (None, Some(import)) => {
                    self.find(from, &[&import.module, &path[head.len()..]].concat(), |_| true)
                }
                _ if file.has(path) => continue,
                // Only functions fall back on the global namespace.
                _ => (self.find(from, &names::join(file.namespace(), path), |_| true))
                    .or_else(|| self.find(from, path, |entry| !entry.is_class)),
            };
            links.add_definition(path, found.as_slice());
        }
    }
}
