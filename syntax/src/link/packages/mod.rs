//! Turns the manifests into one graph of packages.

mod cargo;
mod dotnet;
mod go;
mod includes;
mod jvm;
mod npm;
mod others;
mod python;

use std::collections::BTreeMap;
use std::sync::OnceLock;

use rustc_hash::{FxHashMap, FxHashSet};
use sylva_text::{extension, file_name};

use super::paths::{ancestors, folder, join, shared};
use crate::grammar::Modules;

/// The text of each manifest, by its path.
pub(super) type Manifests<'a> = BTreeMap<&'a str, &'a str>;
/// The packages that one manifest declares, or why it cannot be read.
type Declared = Result<Vec<Package>, Box<dyn std::error::Error>>;
type Reader = fn(&Manifest) -> Declared;

/// Compiles a pattern on first use.
macro_rules! pattern {
    ($source:expr) => {{
        static PATTERN: std::sync::LazyLock<regex::Regex> =
            std::sync::LazyLock::new(|| regex::Regex::new($source).expect("the pattern is valid"));
        &*PATTERN
    }};
}
use pattern;

/// Whether [`Sources::add_manifest`](crate::Sources::add_manifest) has use for the file at a path.
pub fn is_manifest(path: &str) -> bool {
    reader(path).is_some()
}

/// A manifest that could not be read.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct BrokenManifest {
    /// As it was added.
    pub path: String,
    /// What is wrong with it, on one line.
    pub cause: String,
}

fn reader(path: &str) -> Option<(Modules, Reader)> {
    // Read where another manifest, or a resolver, needs it.
    let indirect: Reader = |_| Ok(Vec::new());
    let found: (Modules, Reader) = match (file_name(path), extension(path)) {
        ("package.json", _) => (Modules::Node, npm::package),
        ("pnpm-workspace.yaml", _) => (Modules::Node, npm::pnpm_workspace),
        ("lerna.json", _) => (Modules::Node, npm::lerna),
        ("composer.json", _) => (Modules::Php, others::composer),
        ("compile_commands.json", _) => (Modules::Includes, includes::commands),
        ("tsconfig.json" | "jsconfig.json", _) => (Modules::Node, npm::tsconfig),
        (_, "json") if npm::is_tsconfig(path) => (Modules::Node, indirect),
        ("go.mod" | "go.work", _) => (Modules::Go, go::module),
        ("Cargo.toml", _) => (Modules::Rust, cargo::package),
        ("pyproject.toml", _) => (Modules::Python, python::pyproject),
        ("setup.py" | "setup.cfg", _) => (Modules::Python, python::setup),
        ("pom.xml", _) => (Modules::Jvm, jvm::maven),
        ("build.gradle" | "build.gradle.kts", _) => (Modules::Jvm, jvm::gradle),
        ("settings.gradle" | "settings.gradle.kts", _) => (Modules::Jvm, jvm::gradle_settings),
        ("build.sbt", _) => (Modules::Jvm, jvm::sbt),
        (_, "csproj") => (Modules::DotNet, dotnet::project),
        (dotnet::SHARED_PROPERTIES, _) => (Modules::DotNet, indirect),
        ("CMakeLists.txt" | "meson.build", _) => (Modules::Includes, includes::directories),
        ("Makefile" | "GNUmakefile" | "Makefile.am" | "compile_flags.txt", _) => {
            (Modules::Includes, includes::flags)
        }
        ("Package.swift", _) => (Modules::Swift, others::swift),
        ("pubspec.yaml", _) => (Modules::Dart, others::named),
        ("package.yaml", _) | (_, "cabal") => (Modules::Haskell, others::named),
        (_, "gemspec") => (Modules::Ruby, others::gem),
        ("mix.exs", _) => (Modules::Elixir, others::mix),
        ("build.zig", _) => (Modules::Zig, others::zig),
        _ => return None,
    };
    (!path.split('/').any(|name| name == "node_modules")).then_some(found)
}

/// The manifest that is being read.
struct Manifest<'m> {
    path: &'m str,
    text: &'m str,
    all: &'m Manifests<'m>,
}

impl<'m> Manifest<'m> {
    fn folder(&self) -> &'m str {
        folder(self.path)
    }

    /// From the project's root, for a path that starts in the manifest's folder.
    fn join(&self, path: &str) -> Option<String> {
        join(self.folder(), path)
    }

    /// A package in the manifest's folder.
    fn package(&self, name: &str) -> Package {
        Package::new(self.folder(), name)
    }

    /// The manifests of a name in this one's folder and above, the nearest first.
    fn above(&self, name: &str) -> impl Iterator<Item = Manifest<'m>> {
        let all = self.all;
        let found =
            ancestors(self.folder()).filter_map(move |at| all.get_key_value(&join(at, name)?[..]));
        found.map(move |(path, text)| Manifest { path, text, all })
    }

    /// The first group of each match.
    fn find(&self, pattern: &'m regex::Regex) -> impl Iterator<Item = &'m str> + use<'m> {
        pattern.captures_iter(self.text).filter_map(|found| Some(found.get(1)?.as_str()))
    }
}

/// What a manifest declares. Paths start at the project's root.
#[derive(Debug, Default)]
pub(super) struct Package {
    pub folder: String,
    /// As people call it. Empty where the manifest only sets options.
    pub name: String,
    /// As imports call it, where that differs: a Go module's path, or the name of a crate's library.
    pub import_name: String,
    pub dependencies: Vec<Dependency>,
    /// Whether a JVM module has a manifest of its own, which names all modules that it needs.
    pub is_complete: bool,
    /// Where imports start: include paths, Python's source folders, or a crate's library.
    pub roots: Vec<String>,
    /// The namespaces that every C# file uses, or that Composer loads from the package.
    pub namespaces: Vec<String>,
    pub entry_points: Vec<String>,
}

impl Package {
    fn new(folder: &str, name: &str) -> Self {
        Self { folder: folder.into(), name: name.into(), ..Self::default() }
    }

    /// Takes in what a second manifest says of the same folder.
    fn merge(&mut self, other: Self) {
        for (own, other) in
            [(&mut self.name, other.name), (&mut self.import_name, other.import_name)]
        {
            if own.is_empty() {
                *own = other;
            }
        }
        self.dependencies.extend(other.dependencies);
        self.is_complete |= other.is_complete;
        self.roots.extend(other.roots);
        self.namespaces.extend(other.namespaces);
        self.entry_points.extend(other.entry_points);
    }
}

#[derive(Debug)]
pub(super) struct Dependency {
    /// As the dependent's imports or manifest call it.
    pub name: String,
    /// Its folder, or Zig's root file, where the manifest tells.
    pub path: Option<String>,
}

impl Dependency {
    fn named(name: &str) -> Self {
        Self { name: name.into(), path: None }
    }
}

#[derive(Debug, Default)]
pub(super) struct Packages {
    pub all: Vec<Package>,
    pub broken: Vec<BrokenManifest>,
    by_folder: FxHashMap<Modules, FxHashMap<String, usize>>,
    /// The packages that each depends on directly.
    edges: Vec<Vec<usize>>,
    /// The same at any distance, found on first use.
    reach: Vec<OnceLock<FxHashSet<usize>>>,
}

impl Packages {
    pub fn new(manifests: &Manifests, ecosystems: &FxHashSet<Modules>) -> Self {
        let mut packages = Self::default();
        for (&path, &text) in manifests {
            let Some((modules, read)) = reader(path).filter(|(one, _)| ecosystems.contains(one))
            else {
                continue;
            };
            match read(&Manifest { path, text, all: manifests }) {
                Ok(declared) => declared.into_iter().for_each(|one| packages.add(modules, one)),
                Err(cause) => {
                    let cause = cause.to_string().lines().next().unwrap_or_default().to_owned();
                    packages.broken.push(BrokenManifest { path: path.into(), cause });
                }
            }
        }
        packages.connect();
        packages
    }

    fn add(&mut self, modules: Modules, package: Package) {
        let by_folder = self.by_folder.entry(modules).or_default();
        let id = *by_folder.entry(package.folder.clone()).or_insert(self.all.len());
        match self.all.get_mut(id) {
            Some(known) => known.merge(package),
            None => self.all.push(package),
        }
    }

    /// A dependency is the package at its path, or else the nearest one of its name.
    fn connect(&mut self) {
        let mut edges = vec![Vec::new(); self.all.len()];
        for (&modules, by_folder) in &self.by_folder {
            let mut by_name: FxHashMap<String, Vec<usize>> = FxHashMap::default();
            for (id, package) in self.of(modules) {
                by_name.entry(plain(&package.name)).or_default().push(id);
            }
            for (folder, &id) in by_folder {
                let find = |dependency: &Dependency| match &dependency.path {
                    Some(path) => self.above(path, modules).next(),
                    None => (by_name.get(&plain(&dependency.name))?.iter().copied())
                        .max_by_key(|&other| shared(&self.all[other].folder, folder)),
                };
                edges[id] = self.all[id].dependencies.iter().filter_map(find).collect();
            }
        }
        self.reach = edges.iter().map(|_| OnceLock::new()).collect();
        self.edges = edges;
    }

    /// The packages of an ecosystem, each with its id, in order.
    pub fn of(&self, modules: Modules) -> impl Iterator<Item = (usize, &Package)> {
        let by_folder = self.by_folder.get(&modules);
        let is_listed = move |(id, package): &(usize, &Package)| {
            by_folder.and_then(|ids| ids.get(&package.folder)) == Some(id)
        };
        self.all.iter().enumerate().filter(is_listed)
    }

    /// The packages of an ecosystem that hold a folder, the nearest first.
    pub fn above(&self, folder: &str, modules: Modules) -> impl Iterator<Item = usize> {
        let by_folder = self.by_folder.get(&modules);
        ancestors(folder).filter_map(move |at| by_folder?.get(at).copied())
    }

    /// Whether a package is another, or depends on it at any distance.
    pub fn reaches(&self, from: usize, other: usize) -> bool {
        let reach = self.reach[from].get_or_init(|| {
            let (mut seen, mut stack) = (FxHashSet::from_iter([from]), vec![from]);
            while let Some(id) = stack.pop() {
                stack.extend(self.edges[id].iter().filter(|&&next| seen.insert(next)));
            }
            seen
        });
        reach.contains(&other)
    }
}

/// A name without what its spellings differ in, as `my-lib`, `my_lib` and `myLib` do.
pub(super) fn plain(name: &str) -> String {
    name.chars().filter(|letter| letter.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}
