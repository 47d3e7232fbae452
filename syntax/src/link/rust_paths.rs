//! Resolves Rust's `mod` and `use` to files.

use rustc_hash::FxHashMap;

use super::folder;
use super::imports::Paths;

const MODULE_ENDINGS: [&str; 4] = [".rs", "/mod.rs", "/lib.rs", "/main.rs"];
/// Folders in which every file is the root of a crate.
const TARGET_FOLDERS: [&str; 4] = ["tests", "examples", "benches", "bin"];
const MAX_USE_BYTES: usize = 16 << 10;

pub(super) struct Crates<'a> {
    paths: &'a Paths<'a>,
    /// The source folder of each library, by the name of the folder above it.
    libraries: FxHashMap<String, &'a str>,
}

impl<'a> Crates<'a> {
    pub fn new(paths: &'a Paths<'a>) -> Self {
        let libraries = paths.files.iter().filter_map(|file| {
            let name = file.path.strip_suffix("/src/lib.rs")?.rsplit('/').next()?;
            Some((name.replace('-', "_"), folder(file.path)))
        });
        Self { paths, libraries: libraries.collect() }
    }

    /// The files that a `mod` item or the tree of a `use` names.
    pub fn resolve(&self, from: &str, import: &str) -> Vec<usize> {
        let paths = match import.strip_suffix(';').and_then(|item| item.split_whitespace().last()) {
            Some(module) => vec![vec!["self", module]],
            None if import.len() <= MAX_USE_BYTES => expand(import),
            None => Vec::new(),
        };
        paths.iter().filter_map(|path| self.find(from, path)).collect()
    }

    /// The deepest module on a path.
    fn find(&self, from: &str, path: &[&str]) -> Option<usize> {
        let own = children_folder(from);
        let (&first, rest) = path.split_first()?;
        let (mut module, rest) = match first {
            "crate" => (self.root(from)?.to_owned(), rest),
            "self" => (own.to_owned(), rest),
            "super" => (own.to_owned(), path),
            _ if self.file(&format!("{own}/{first}")).is_some() => (own.to_owned(), path),
            _ => (self.library(first)?.to_owned(), rest),
        };
        let mut found = self.file(&module);
        for &part in rest {
            module = if part == "super" {
                folder(&module).to_owned()
            } else {
                format!("{module}/{part}")
            };
            match self.file(&module) {
                Some(file) => found = Some(file),
                None => break,
            }
        }
        found
    }

    fn file(&self, module: &str) -> Option<usize> {
        MODULE_ENDINGS
            .iter()
            .find_map(|ending| self.paths.relative("", &format!("{module}{ending}")))
    }

    /// The nearest folder above a file that holds a crate's root.
    fn root<'p>(&self, from: &'p str) -> Option<&'p str> {
        let mut folders =
            std::iter::successors(Some(folder(from)), |at| (!at.is_empty()).then(|| folder(at)));
        folders.find(|at| {
            ["lib.rs", "main.rs"].iter().any(|root| self.paths.relative(at, root).is_some())
        })
    }

    /// A workspace's crates are often named as their folders are, after a common prefix.
    fn library(&self, name: &str) -> Option<&'a str> {
        if matches!(name, "std" | "core" | "alloc") {
            return None;
        }
        self.libraries.get(name).or_else(|| self.libraries.get(name.split_once('_')?.1)).copied()
    }
}

/// The folder that holds a file's submodules.
fn children_folder(path: &str) -> &str {
    let mut parts = path.rsplit('/');
    let is_root = matches!(parts.next(), Some("lib.rs" | "main.rs" | "mod.rs" | "build.rs"))
        || parts.next().is_some_and(|parent| TARGET_FOLDERS.contains(&parent));
    if is_root { folder(path) } else { path.strip_suffix(".rs").unwrap_or(path) }
}

/// `a::{b, c::d as e}` gives `a::b` and `a::c::d::as::e`; what follows the modules does not matter.
fn expand(tree: &str) -> Vec<Vec<&str>> {
    let (mut paths, mut path, mut stems) = (Vec::new(), Vec::new(), Vec::new());
    for piece in tree.split_inclusive(['{', '}', ',']) {
        let before = path.len();
        let words = piece.split(|letter: char| !letter.is_alphanumeric() && letter != '_');
        path.extend(words.filter(|word| !word.is_empty()));
        if piece.ends_with('{') {
            stems.push(path.len());
            continue;
        }
        if path.len() > before {
            paths.push(path.clone());
        }
        if piece.ends_with('}') {
            stems.pop();
        }
        path.truncate(stems.last().copied().unwrap_or(0));
    }
    paths
}
