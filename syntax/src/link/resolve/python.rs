//! Python, where a module is found below one of the folders on the path.

use std::cmp::Reverse;

use rustc_hash::{FxHashMap, FxHashSet};
use sylva_text::extension;

use super::Resolver;
use crate::grammar::Modules;
use crate::link::links::{Found, Links, Target};
use crate::link::packages::plain;
use crate::link::paths::{ancestors, below, folder, is_aside, join, shared};
use crate::link::project::Project;
use crate::{FileSyntax, names};

const ENDINGS: [&str; 5] = ["/__init__.py", ".py", ".pyx", ".pyi", "/__init__.pyi"];

pub(super) struct Python<'p, 'a> {
    project: &'p Project<'a>,
    /// For each name that an absolute import can start with, the folders that hold it.
    roots: FxHashMap<&'a str, Vec<&'a str>>,
    /// The folders that manifests put on the path.
    declared: FxHashSet<&'p str>,
    /// The outside packages that manifests require.
    required: FxHashSet<String>,
    standard: FxHashSet<&'static str>,
}

impl<'p, 'a> Python<'p, 'a> {
    pub fn new(project: &'p Project<'a>) -> Self {
        let (mut roots, mut seen) = (FxHashMap::<_, Vec<_>>::default(), FxHashSet::default());
        for file in
            project.files.iter().filter(|file| matches!(extension(file.path), "py" | "pyi" | "pyx"))
        {
            for root in ancestors(file.folder()) {
                let top = below(root, file.path)
                    .and_then(|rest| rest.split(['/', '.']).next())
                    .unwrap_or_default();
                if !seen.insert((root, top)) {
                    break;
                }
                if !is_package(project, root) {
                    roots.entry(top).or_default().push(root);
                }
            }
        }
        let packages = || project.packages.of(Modules::Python).map(|(_, package)| package);
        Self {
            project,
            roots,
            declared: packages().flat_map(|package| &package.roots).map(String::as_str).collect(),
            required: packages()
                .flat_map(|package| &package.dependencies)
                .map(|one| plain(&one.name))
                .collect(),
            standard: include_str!("python_modules.txt").split_whitespace().collect(),
        }
    }

    fn module(&self, root: &str, dotted: &str) -> Option<usize> {
        let path = join(root, &dotted.replace('.', "/"))?;
        let endings = ENDINGS.iter().filter(|ending| !dotted.is_empty() || ending.starts_with('/'));
        endings
            .filter_map(|ending| {
                self.project.paths.get(format!("{path}{ending}").trim_start_matches('/'))
            })
            .next()
    }

    /// The folders in which `from` may find a top-level name, the likeliest first.
    fn roots(&self, from: usize, top: &str) -> Vec<&'a str> {
        let file = &self.project.files[from];
        let is_above = |at: &str| below(at, file.path).is_some();
        let is_script = || !ancestors(file.folder()).any(|at| is_package(self.project, at));
        let rank = |root: &str| {
            let name = root.rsplit('/').next().unwrap_or(root);
            if self.standard.contains(top) {
                // Only a script's own folder comes before the standard library.
                (root == file.folder() && is_script()).then_some(3)
            } else if is_above(root) || matches!(name, "src" | "lib") && is_above(folder(root)) {
                Some(3)
            } else if is_aside(&format!("{root}/")) && shared(root, file.path) == 0 {
                None
            } else if self.declared.contains(root) {
                Some(2)
            } else {
                let is_regular = is_package(self.project, &join(root, top)?);
                (is_regular && !self.required.contains(&plain(top))).then_some(1)
            }
        };
        let ranked =
            self.roots.get(top).into_iter().flatten().filter_map(|&root| Some((rank(root)?, root)));
        let mut ranked: Vec<_> = ranked.collect();
        ranked.sort_by_key(|&(rank, root)| Reverse((rank, shared(root, file.path))));
        ranked.into_iter().map(|(_, root)| root).collect()
    }
}

impl<'a> Resolver<'a> for Python<'_, 'a> {
    fn resolve(&self, from: usize, syntax: &'a FileSyntax, links: &mut Links<'a>) {
        for import in &syntax.imports {
            let dotted = import.module.trim_start_matches('.');
            let top = names::leading(dotted);
            let dots = import.module.len() - dotted.len();
            let roots = match dots {
                0 => self.roots(from, top),
                _ => Vec::from_iter(ancestors(self.project.files[from].folder()).nth(dots - 1)),
            };
            // A file that is named like a package which it imports means another.
            let find = |path: &str| {
                roots.iter().find_map(|root| {
                    self.module(root, path).filter(|&file| dots > 0 || file != from)
                })
            };
            let name = import.name.as_deref().filter(|_| !import.takes_all());
            if let Some(file) = name.and_then(|name| find(&names::join(dotted, name))) {
                links.add_edge(import, file);
                links.bind(import.local_name(), Target::Module(file));
                continue;
            }
            let is_ours =
                || if dots > 0 { !roots.is_empty() } else { top != dotted && find(top).is_some() };
            let is_folder = || {
                name.is_none()
                    && roots
                        .iter()
                        .any(|root| self.project.paths.has_folder(root, &dotted.replace('.', "/")))
            };
            let is_own = || roots.iter().any(|root| self.module(root, dotted) == Some(from));
            let found = Found::new(find(dotted), || is_ours() && !is_folder() && !is_own());
            links.add(import, found);
            // `import a.b` binds `a`, and a call through `a.b` is known by its last two names.
            if import.name.is_none() && import.alias.is_none() {
                links.bind(top, find(top).map_or(Target::Outside, Target::Module));
                if let Found::File(file) = found {
                    links.bindings.entry(("", import.local_name())).or_insert(Target::Module(file));
                }
            }
        }
    }
}

fn is_package(project: &Project, folder: &str) -> bool {
    project.paths.relative(folder, "__init__.py").is_some()
}
