//! Resolves imports to files, from paths alone: no build file is read.

use rayon::prelude::*;
use rustc_hash::FxHashMap;

use super::packages::Packages;
use super::rust_paths::Crates;
use super::{File, folder};
use crate::grammar::Modules;

const NODE_ENDINGS: [&str; 13] = [
    "",
    ".ts",
    ".tsx",
    ".js",
    ".jsx",
    ".mjs",
    ".cjs",
    ".d.ts",
    ".vue",
    "/index.ts",
    "/index.tsx",
    "/index.js",
    "/index.jsx",
];
const PYTHON_ENDINGS: [&str; 3] = [".py", "/__init__.py", ".pyi"];

/// The files that each file imports, sorted.
pub(super) fn resolve(files: &[File]) -> Vec<Vec<usize>> {
    let paths = Paths::new(files);
    let packages = Packages::new(files);
    let crates = Crates::new(&paths);
    let imports_of = |(index, file): (usize, &File)| {
        let Some((modules, syntax)) = file.code else { return Vec::new() };
        let imports = syntax.imports.iter();
        let mut found: Vec<usize> = match modules {
            Modules::Includes => {
                imports.filter_map(|name| paths.include(file.path, name)).collect()
            }
            Modules::Python => imports.filter_map(|name| paths.python(file.path, name)).collect(),
            Modules::Node => imports.filter_map(|name| paths.node(file.path, name)).collect(),
            Modules::Rust => imports.flat_map(|tree| crates.resolve(file.path, tree)).collect(),
            Modules::Namespaces | Modules::JavaPackages => packages.by_namespace(modules, syntax),
            Modules::GoPackages => packages.by_folder(file.folder(), syntax),
        };
        found.retain(|&other| other != index);
        found.sort_unstable();
        found.dedup();
        found
    };
    files.par_iter().enumerate().map(imports_of).collect()
}

/// Finds files by their paths.
pub(super) struct Paths<'a> {
    pub files: &'a [File<'a>],
    whole: FxHashMap<&'a str, usize>,
    /// Every ending of a path that starts after a slash or at its start.
    endings: FxHashMap<&'a str, Vec<usize>>,
}

impl<'a> Paths<'a> {
    fn new(files: &'a [File<'a>]) -> Self {
        let mut endings: FxHashMap<_, Vec<_>> = FxHashMap::default();
        for (index, file) in files.iter().enumerate() {
            let starts = file.path.match_indices('/').map(|(slash, _)| slash + 1).chain([0]);
            starts.for_each(|start| endings.entry(&file.path[start..]).or_default().push(index));
        }
        Self { files, whole: files.iter().map(|file| file.path).zip(0..).collect(), endings }
    }

    /// The file at a path that starts in `folder` and may hold `..`.
    pub fn relative(&self, folder: &str, path: &str) -> Option<usize> {
        let mut parts = Vec::new();
        for part in folder.split('/').chain(path.split('/')) {
            match part {
                "" | "." => {}
                ".." => _ = parts.pop()?,
                _ => parts.push(part),
            }
        }
        self.whole.get(parts.join("/").as_str()).copied()
    }

    /// Of the files whose paths end so, after a root that fits, the one nearest to `from`, if one is.
    fn nearest(&self, from: &str, ending: &str, fits: impl Fn(&str) -> bool) -> Option<usize> {
        let mut best: Option<(_, Option<usize>)> = None;
        for &index in self.endings.get(ending)? {
            let root = &self.files[index].path[..self.files[index].path.len() - ending.len()];
            let shared = root.split('/').zip(from.split('/')).take_while(|(a, b)| a == b).count();
            let rank = (shared, std::cmp::Reverse(root.matches('/').count()));
            best = match best {
                _ if !fits(root) => best,
                Some((top, _)) if rank == top => Some((top, None)),
                Some((top, _)) if rank < top => best,
                _ => Some((rank, Some(index))),
            };
        }
        best?.1
    }

    fn include(&self, from: &str, name: &str) -> Option<usize> {
        match name.strip_prefix('<') {
            // `<time.h>` is the system's, unless the project offers one in a folder made for that.
            Some(name) => self.nearest(from, name, |root| {
                name.contains('/') || root.is_empty() || root.ends_with("include/")
            }),
            None => (self.relative(folder(from), name))
                .or_else(|| self.nearest(from, name.trim_start_matches(['.', '/']), |_| true)),
        }
    }

    /// The longest start of a dotted name that is a module; the rest names something in it.
    fn python(&self, from: &str, name: &str) -> Option<usize> {
        let dotted = name.trim_start_matches('.');
        let dots = name.len() - dotted.len();
        let base = format!("{}{}", folder(from), "/..".repeat(dots.saturating_sub(1)));
        let is_root = |root: &str| !self.whole.contains_key(format!("{root}__init__.py").as_str());
        let find = |path: String| match dots {
            0 => {
                self.nearest(from, &path, |root| is_root(root) && is_python_root(root, from, &path))
            }
            _ => self.relative(&base, &path),
        };
        let path = dotted.replace('.', "/");
        let mut modules =
            std::iter::successors(Some(path.as_str()), |path| Some(path.rsplit_once('/')?.0));
        modules
            .find_map(|module| {
                PYTHON_ENDINGS.iter().find_map(|ending| find(format!("{module}{ending}")))
            })
            .or_else(|| (dots > 0).then(|| self.relative(&base, "__init__.py"))?)
    }

    fn node(&self, from: &str, name: &str) -> Option<usize> {
        // TypeScript imports `a.ts` as `a.js`.
        let stems = [Some(name), name.strip_suffix(".js"), name.strip_suffix(".jsx")];
        let mut paths = (stems.into_iter().flatten())
            .flat_map(|stem| NODE_ENDINGS.iter().map(move |ending| format!("{stem}{ending}")));
        paths.find_map(|path| match path.strip_prefix("@/").or(path.strip_prefix("~/")) {
            _ if path.starts_with('.') => self.relative(folder(from), &path),
            Some(aliased) => self.nearest(from, aliased, |_| true),
            // A bare name is a package, but a path may start at the project's base.
            None if name.contains('/') => self.nearest(from, &path, |root| from.starts_with(root)),
            None => None,
        })
    }
}

/// A lone module is seen only from at or below its folder; a package may be installed from anywhere.
fn is_python_root(root: &str, from: &str, path: &str) -> bool {
    path.contains('/') || from.starts_with(root) || root.ends_with("src/")
}
