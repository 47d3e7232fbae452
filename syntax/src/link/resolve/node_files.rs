//! The project as Node's resolver sees it once it is installed and built: each package of a workspace
//! lies in `node_modules`, and each built file stands for its source.

use std::io;
use std::path::{Component, Path, PathBuf};
use std::sync::Arc;

use oxc_resolver::{FileMetadata, FileSystem, ResolveError};
use rustc_hash::{FxHashMap, FxHashSet};
use sylva_text::extension;

use crate::grammar::Modules;
use crate::link::paths::{ancestors, below, folder, join};
use crate::link::project::Project;

/// The resolver wants absolute paths. Nothing is read from this one.
const ROOT: &str = if cfg!(windows) { "C:\\" } else { "/" };
const OUTPUT_FOLDERS: [&str; 13] = [
    "dist", "lib", "build", "out", "es", "esm", "cjs", "commonjs", "umd", "types", "dev", "prod",
    "src",
];
const OUTPUT_ENDINGS: [&str; 8] =
    [".d.ts", ".d.mts", ".d.cts", ".esm.js", ".cjs.js", ".js", ".mjs", ".cjs"];
const SOURCE_ENDINGS: [&str; 9] =
    [".ts", ".tsx", ".mts", ".js", ".jsx", ".mjs", "/index.ts", "/index.tsx", "/index.js"];

#[derive(Clone, Default)]
pub(super) struct NodeFiles(Arc<Tree>);

#[derive(Default)]
struct Tree {
    files: FxHashMap<String, usize>,
    folders: FxHashSet<String>,
    manifests: FxHashMap<String, String>,
    /// For a folder, the packages in its `node_modules`, and where each really is.
    installed: FxHashMap<String, FxHashMap<String, String>>,
    /// For a package that is no member of a workspace, the names that it takes from a registry.
    fetched: FxHashMap<String, FxHashSet<String>>,
}

impl NodeFiles {
    pub fn new(project: &Project) -> Self {
        let mut installed: FxHashMap<String, FxHashMap<_, _>> = FxHashMap::default();
        for (_, package) in project.packages.of(Modules::Node) {
            let own = installed.entry(package.folder.clone()).or_default();
            // A package's tests import it by its name.
            if package.dependencies.iter().all(|one| one.name != package.name) {
                own.insert(package.name.clone(), package.folder.clone());
            }
            own.extend(
                package
                    .dependencies
                    .iter()
                    .filter_map(|one| Some((one.name.clone(), one.path.clone()?))),
            );
        }
        let members: FxHashSet<&String> = installed
            .iter()
            .flat_map(|(at, own)| own.values().filter(move |&to| to != at))
            .collect();
        let outsiders =
            project.packages.of(Modules::Node).filter(|(_, one)| !members.contains(&one.folder));
        let fetched = outsiders.map(|(_, one)| {
            (one.folder.clone(), one.dependencies.iter().map(|other| other.name.clone()).collect())
        });
        let fetched = fetched.collect();
        // A broken manifest would make the resolver refuse every import below it.
        let is_sound =
            |path: &str| project.packages.broken.iter().all(|broken| broken.path != path);
        let manifests = project
            .manifests
            .iter()
            .filter(|(path, _)| extension(path) == "json" && is_sound(path));
        let manifests: FxHashMap<String, String> =
            manifests.map(|(&path, &text)| (path.into(), text.into())).collect();
        let with_manifests = manifests.keys().flat_map(|path| ancestors(folder(path)));
        Self(Arc::new(Tree {
            files: project.files.iter().map(|file| file.path.to_owned()).zip(0..).collect(),
            folders: project
                .paths
                .folders()
                .iter()
                .copied()
                .chain(with_manifests)
                .map(String::from)
                .collect(),
            manifests,
            installed,
            fetched,
        }))
    }

    pub fn absolute(path: &str) -> PathBuf {
        [ROOT].into_iter().chain(path.split('/')).collect()
    }

    /// The file that a path of the resolver stands for.
    pub fn file(&self, path: &Path) -> Option<usize> {
        let path = self.real(path)?;
        self.0.files.get(&path).copied().or_else(|| self.source(&path))
    }

    /// The folder of the project's own package that a folder knows by this name.
    pub fn package(&self, from: &str, name: &str) -> Option<&str> {
        for at in ancestors(from) {
            if let Some(folder) = self.0.installed.get(at).and_then(|own| own.get(name)) {
                return Some(folder);
            } else if self.0.fetched.get(at).is_some_and(|names| names.contains(name)) {
                break;
            }
        }
        None
    }

    /// The path from the project's root, without `node_modules`.
    fn real(&self, path: &Path) -> Option<String> {
        let mut real = String::new();
        let mut names = path.components().filter_map(|part| match part {
            Component::Normal(name) => name.to_str(),
            _ => None,
        });
        while let Some(name) = names.next() {
            if name != "node_modules" {
                real.extend([if real.is_empty() { "" } else { "/" }, name]);
                continue;
            }
            let installed = self.0.installed.get(&real)?;
            let package = match names.next() {
                Some(scope) if scope.starts_with('@') => {
                    names.next().map(|name| format!("{scope}/{name}"))
                }
                name => name.map(String::from),
            };
            // `node_modules` itself, or a scope in it, is some folder.
            let Some(package) = package else { break };
            real.clone_from(installed.get(&package)?);
        }
        Some(real)
    }

    /// For a file in a package's output folder, which is not there, the source that it is built from.
    fn source(&self, path: &str) -> Option<usize> {
        let stem = OUTPUT_ENDINGS.iter().find_map(|ending| path.strip_suffix(ending))?;
        let (package, mut rest) = self.output(stem)?;
        while let Some((_, below)) =
            rest.split_once('/').filter(|(first, _)| OUTPUT_FOLDERS.contains(first))
        {
            rest = below;
        }
        self.source_in(package, rest)
    }

    /// The package in whose missing output folder a path lies, and the path from there.
    fn output<'t>(&self, path: &'t str) -> Option<(&'t str, &'t str)> {
        let package = ancestors(folder(path)).find(|at| self.0.installed.contains_key(*at))?;
        let rest = below(package, path)?;
        let first = rest.split('/').next().filter(|first| OUTPUT_FOLDERS.contains(first))?;
        (!self.0.folders.contains(&join(package, first)?)).then_some((package, rest))
    }

    /// The source of a package's module.
    pub fn source_in(&self, package: &str, module: &str) -> Option<usize> {
        let stems = ["src", "source", "lib", "."]
            .into_iter()
            .filter_map(|at| join(package, &format!("{at}/{module}")));
        let mut paths =
            stems.flat_map(|stem| SOURCE_ENDINGS.map(|ending| format!("{stem}{ending}")));
        paths.find_map(|path| self.0.files.get(&path).copied())
    }
}

impl FileSystem for NodeFiles {
    fn new() -> Self {
        Self::default()
    }

    fn read(&self, path: &Path) -> io::Result<Vec<u8>> {
        self.read_to_string(path).map(String::into_bytes)
    }

    fn read_to_string(&self, path: &Path) -> io::Result<String> {
        let path = self.real(path).ok_or(io::ErrorKind::NotFound)?;
        // A manifest that is broken, or was not given, sets nothing.
        let empty = self.0.files.contains_key(&path).then(|| "{}".into());
        self.0.manifests.get(&path).cloned().or(empty).ok_or(io::ErrorKind::NotFound.into())
    }

    fn metadata(&self, path: &Path) -> io::Result<FileMetadata> {
        let (tree, path) = (&self.0, self.real(path).ok_or(io::ErrorKind::NotFound)?);
        let is_file = tree.files.contains_key(&path)
            || tree.manifests.contains_key(&path)
            || self.source(&path).is_some();
        let is_folder = || {
            tree.folders.contains(&path)
                || extension(&path).is_empty() && self.output(&path).is_some()
        };
        if is_file || is_folder() {
            Ok(FileMetadata::new(is_file, !is_file, false))
        } else {
            Err(io::ErrorKind::NotFound.into())
        }
    }

    fn symlink_metadata(&self, path: &Path) -> io::Result<FileMetadata> {
        self.metadata(path)
    }

    fn read_link(&self, path: &Path) -> Result<PathBuf, ResolveError> {
        Err(ResolveError::PathNotSupported(path.to_owned()))
    }

    fn canonicalize(&self, path: &Path) -> io::Result<PathBuf> {
        Ok(path.to_owned())
    }
}
