//! Rust, where a path is walked through the tree of modules and their `use` items.

use std::cell::{Cell, RefCell};

use rustc_hash::{FxHashMap, FxHashSet};
use sylva_text::file_name;

use super::Resolver;
use crate::FileSyntax;
use crate::grammar::Modules;
use crate::imports::{Import, ImportKind};
use crate::link::links::{Links, Target};
use crate::link::paths::{ancestors, folder};
use crate::link::project::Project;

const MODULE_ENDINGS: [&str; 2] = [".rs", "/mod.rs"];
const ROOT_NAMES: [&str; 2] = ["lib.rs", "main.rs"];
/// Folders in which every file is the root of a crate.
const TARGET_FOLDERS: [&str; 4] = ["tests", "examples", "benches", "bin"];
/// The most `use` items that are followed for one path, and the deepest tree of modules.
const MAX_STEPS: u32 = 256;

pub(super) struct Rust<'p, 'a> {
    project: &'p Project<'a>,
    /// The files that manifests name as roots, and those that a `path` attribute loads.
    own_folder: FxHashSet<usize>,
    children: FxHashMap<(usize, &'a str), usize>,
    parents: FxHashMap<usize, usize>,
    /// The root of each library that a package can name. Without manifests, all go by their folders.
    libraries: FxHashMap<Option<usize>, FxHashMap<String, usize>>,
}

/// Where a path leads.
#[derive(Clone, Copy)]
struct Place<'a> {
    file: usize,
    /// `None` for the module itself.
    name: Option<&'a str>,
    /// The file that passes it on from a third crate. An import goes no further than that.
    border: Option<usize>,
}

impl Place<'_> {
    fn module(file: usize) -> Self {
        Self { file, name: None, border: None }
    }
}

/// The state of resolving one path of the file at `from`.
struct Walk {
    from: usize,
    steps: Cell<u32>,
    /// The `use` items that are being followed, each by its file and place.
    open: RefCell<Vec<(usize, usize)>>,
    /// A module on the path should be the project's own, but was not found.
    is_broken: Cell<bool>,
}

impl<'p, 'a> Rust<'p, 'a> {
    pub fn new(project: &'p Project<'a>) -> Self {
        let declared = project
            .packages
            .of(Modules::Rust)
            .flat_map(|(_, one)| one.roots.iter().chain(&one.entry_points));
        let mut own_folder: FxHashSet<_> =
            declared.filter_map(|path| project.paths.get(path)).collect();
        let modules = || {
            let imports = project
                .code_in(Modules::Rust)
                .flat_map(|(file, syntax)| syntax.imports.iter().map(move |one| (file, one)));
            imports.filter(|(_, import)| matches!(import.kind, ImportKind::Child(_)))
        };
        own_folder
            .extend(modules().filter_map(|(file, import)| by_attribute(project, file, import)));
        let (children, parents) = Default::default();
        let mut rust =
            Self { project, own_folder, children, parents, libraries: libraries(project) };
        for (file, import) in modules() {
            if let Some(child) = rust.declared_child(file, import).filter(|&child| child != file) {
                rust.children.entry((file, import.local_name())).or_insert(child);
                rust.parents.entry(child).or_insert(file);
            }
        }
        rust
    }

    fn declared_child(&self, file: usize, import: &Import) -> Option<usize> {
        by_attribute(self.project, file, import)
            .or_else(|| self.child_by_path(file, &import.module.replace('.', "/")))
    }

    fn child_by_path(&self, file: usize, name: &str) -> Option<usize> {
        let path = self.project.files[file].path;
        let beside = self.is_root(file) || file_name(path) == "mod.rs";
        let at = if beside { folder(path) } else { path.strip_suffix(".rs").unwrap_or(path) };
        MODULE_ENDINGS
            .iter()
            .find_map(|ending| self.project.paths.relative(at, &format!("{name}{ending}")))
    }

    fn is_root(&self, file: usize) -> bool {
        let path = self.project.files[file].path;
        let is_target =
            TARGET_FOLDERS.contains(&file_name(folder(path))) || file_name(path) == "build.rs";
        self.own_folder.contains(&file)
            || ROOT_NAMES.contains(&file_name(path))
            || is_target && !self.parents.contains_key(&file)
    }

    /// The module that declares a file, or else, since a macro may hide that, the one above it.
    fn parent(&self, file: usize) -> Option<usize> {
        self.parents.get(&file).copied().or_else(|| {
            let own = &self.project.files[file];
            let candidates = ancestors(own.folder()).take(2).flat_map(|at| {
                [
                    format!("{at}/mod.rs"),
                    format!("{at}.rs"),
                    format!("{at}/lib.rs"),
                    format!("{at}/main.rs"),
                ]
            });
            let mut found = candidates.filter_map(|path| self.project.paths.relative("", &path));
            found.find(|&other| other != file && !self.is_root(file))
        })
    }

    fn root(&self, file: usize) -> usize {
        std::iter::successors(Some(file), |&at| self.parent(at))
            .take(MAX_STEPS as usize)
            .last()
            .unwrap_or(file)
    }

    /// Where a dotted path that is written in `file` leads, and how much of it says so.
    fn walk(&self, file: usize, path: &'a str, walk: &Walk) -> Option<(Place<'a>, &'a str)> {
        let is_absolute = path.starts_with('.');
        let path = path.trim_start_matches('.');
        let mut names = path.split('.');
        let first = names.next()?;
        let library = || {
            self.libraries
                .get(&self.project.files[file].package)?
                .get(first)
                .map(|&root| Place::module(root))
        };
        let mut place = match first {
            "" | "self" => Place::module(file),
            "crate" | "$crate" => Place::module(self.root(file)),
            "super" => Place::module(self.parent(file)?),
            "std" | "core" | "alloc" => return None,
            _ if is_absolute => library()?,
            // Only a module can start a longer path into another file, and only a crate hides none.
            _ => match self.lookup(file, first, walk) {
                Some(place) if place.name.is_none() || first == path => place,
                found => library().or(found)?,
            },
        };
        let mut length = first.len();
        for name in names {
            let is_inline = |name: &str| {
                self.project.files[place.file]
                    .syntax
                    .is_some_and(|one| one.namespaces.iter().any(|inline| inline == name))
            };
            let next = match name {
                _ if place.name.is_some() => break,
                "super" => self.parent(place.file).map(Place::module),
                _ if is_inline(name) => Some(place),
                _ => self.lookup(place.file, name, walk),
            };
            length += 1 + name.len();
            match next {
                Some(next) => place = Place { border: place.border.or(next.border), ..next },
                None => {
                    let is_module = length < path.len() && name.starts_with(char::is_lowercase);
                    if is_module && walk.open.borrow().len() <= 1 && self.is_plain(place.file) {
                        walk.is_broken.set(true);
                    }
                    place.name = Some(name);
                }
            }
        }
        Some((place, &path[..length]))
    }

    /// Whether all that a module holds is known: it was parsed, and takes no names through `*`.
    fn is_plain(&self, file: usize) -> bool {
        self.project.files[file]
            .syntax
            .is_some_and(|syntax| !syntax.imports.iter().any(Import::takes_all))
    }

    /// What a name means in a module.
    fn lookup(&self, file: usize, name: &'a str, walk: &Walk) -> Option<Place<'a>> {
        if let Some(&child) = self.children.get(&(file, name)) {
            return Some(Place::module(child));
        }
        let here = Place { file, name: Some(name), border: None };
        if self.project.files[file].names.contains(name) {
            return Some(here);
        }
        let all = self.project.files[file]
            .syntax
            .map_or(&[][..], |syntax| &syntax.imports)
            .iter()
            .enumerate();
        let uses = all.filter(|&(at, import)| {
            import.kind == ImportKind::Plain && !walk.open.borrow().contains(&(file, at))
        });
        let follow = |at: usize, then: &dyn Fn() -> Option<Place<'a>>| {
            walk.steps.set(walk.steps.get().checked_sub(1)?);
            walk.open.borrow_mut().push((file, at));
            let place = then();
            walk.open.borrow_mut().pop();
            let package = |file: usize| self.project.files[file].package;
            let crosses = |place: &Place| {
                file != walk.from && package(place.border.unwrap_or(place.file)) != package(file)
            };
            place.map(
                |place| if crosses(&place) { Place { border: Some(file), ..place } } else { place },
            )
        };
        if let Some((at, import)) = uses.clone().find(|(_, import)| import.local_name() == name) {
            // What comes from outside the project ends at the module that passes it on.
            return follow(at, &|| Some(self.walk(file, &import.module, walk)?.0)).or(Some(here));
        }
        let globbed = uses
            .filter(|(_, import)| import.takes_all() && !import.module.is_empty())
            .find_map(|(at, import)| {
                follow(at, &|| {
                    let (module, _) = self
                        .walk(file, &import.module, walk)
                        .filter(|(one, _)| one.name.is_none())?;
                    let place = self.lookup(module.file, name, walk)?;
                    Some(Place { border: module.border.or(place.border), ..place })
                })
            });
        globbed.or_else(|| {
            let hidden = (file != walk.from && name.starts_with(char::is_lowercase))
                .then(|| self.child_by_path(file, name));
            hidden?
                .filter(|child| !self.parents.contains_key(child) && !self.is_root(*child))
                .map(Place::module)
        })
    }
}

impl<'a> Resolver<'a> for Rust<'_, 'a> {
    fn resolve(&self, from: usize, syntax: &'a FileSyntax, links: &mut Links<'a>) {
        let start = |open: Option<usize>| Walk {
            from,
            steps: Cell::new(MAX_STEPS),
            open: RefCell::new(Vec::from_iter(open.map(|at| (from, at)))),
            is_broken: Cell::new(false),
        };
        let target = |place: Place<'a>| {
            place.name.map_or(Target::Module(place.file), |name| Target::Name(place.file, name))
        };
        for (at, import) in
            syntax.imports.iter().enumerate().filter(|(_, one)| !one.module.is_empty())
        {
            let walk = start(Some(at));
            let place = match import.kind {
                ImportKind::Child(_) => self.declared_child(from, import).map(Place::module),
                _ => self.walk(from, &import.module, &walk).map(|(place, _)| place),
            };
            if walk.is_broken.get() || place.is_none() && import.kind != ImportKind::Plain {
                links.unresolved.push(&import.module);
                continue;
            }
            links.imports.extend(place.map(|place| place.border.unwrap_or(place.file)));
            match place {
                Some(place) if import.takes_all() => {
                    links.globs.extend(place.name.is_none().then_some((place.file, true)))
                }
                Some(place) if place.file == from => {}
                _ => links.bind(import.local_name(), place.map_or(Target::Outside, target)),
            }
        }
        for path in syntax.mentions.iter().filter(|path| path.contains('.')) {
            if let Some((place, start)) =
                self.walk(from, path, &start(None)).filter(|(place, _)| place.file != from)
            {
                links.imports.push(place.border.unwrap_or(place.file));
                links.bind_path(start, target(place));
            }
        }
    }
}

/// The file that a `path` attribute names.
fn by_attribute(project: &Project, file: usize, import: &Import) -> Option<usize> {
    let ImportKind::Child(Some(path)) = &import.kind else { return None };
    project.paths.relative(project.files[file].folder(), path)
}

fn libraries(project: &Project) -> FxHashMap<Option<usize>, FxHashMap<String, usize>> {
    let packages = &project.packages;
    let library = |id: usize| project.paths.get(packages.all[id].roots.first()?);
    let by_folder = project
        .paths
        .ending_in("src/lib.rs")
        .map(|(root, file)| (file_name(root.trim_end_matches('/')).replace('-', "_"), file));
    let declared = packages.of(Modules::Rust).map(|(id, package)| {
        let dependencies = package.dependencies.iter().filter_map(|dependency| {
            let other = packages.above(dependency.path.as_ref()?, Modules::Rust).next()?;
            // Unless it is renamed, a dependency goes by the name of its library.
            let is_renamed = packages.all[other].name.replace('-', "_") != dependency.name;
            let name = if is_renamed { &dependency.name } else { &packages.all[other].import_name };
            Some((name.clone(), library(other)?))
        });
        let own = library(id).map(|root| (package.import_name.clone(), root));
        (Some(id), own.into_iter().chain(dependencies).collect())
    });
    declared.chain([(None, by_folder.collect())]).collect()
}
