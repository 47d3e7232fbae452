//! Finds files by their paths. The root folder is the empty path.

use std::cmp::Reverse;
use std::iter::successors;

use rustc_hash::{FxHashMap, FxHashSet};
use sylva_text::file_name;

#[derive(Debug)]
pub(super) struct Paths<'a> {
    whole: FxHashMap<&'a str, usize>,
    by_name: FxHashMap<&'a str, Vec<(&'a str, usize)>>,
    folders: FxHashSet<&'a str>,
}

impl<'a> Paths<'a> {
    pub fn new(paths: impl Iterator<Item = &'a str>) -> Self {
        let (mut whole, mut folders) = (FxHashMap::default(), FxHashSet::default());
        let mut by_name: FxHashMap<_, Vec<_>> = FxHashMap::default();
        for (index, path) in paths.enumerate() {
            whole.insert(path, index);
            by_name.entry(file_name(path)).or_default().push((path, index));
            ancestors(folder(path)).all(|folder| folders.insert(folder));
        }
        Self { whole, by_name, folders }
    }

    pub fn get(&self, path: &str) -> Option<usize> {
        self.whole.get(path).copied()
    }

    pub fn folders(&self) -> &FxHashSet<&'a str> {
        &self.folders
    }

    /// The file at a path that starts in `folder` and may hold `..`.
    pub fn relative(&self, folder: &str, path: &str) -> Option<usize> {
        self.get(&join(folder, path)?)
    }

    pub fn has_folder(&self, folder: &str, path: &str) -> bool {
        join(folder, path).is_some_and(|path| self.folders.contains(&path[..]))
    }

    /// The files whose paths end so, each after its root, which is empty or ends with a slash.
    pub fn ending_in(&self, ending: &str) -> impl Iterator<Item = (&'a str, usize)> {
        let named = self.by_name.get(file_name(ending)).into_iter().flatten();
        let rooted =
            named.filter_map(move |&(path, file)| Some((path.strip_suffix(ending)?, file)));
        rooted.filter(|(root, _)| root.is_empty() || root.ends_with('/'))
    }

    /// Of the files whose paths end so, after a root that fits, the one nearest to `from`, if one is.
    pub fn nearest(&self, from: &str, ending: &str, fits: impl Fn(&str) -> bool) -> Option<usize> {
        let mut best: Option<(_, Option<usize>)> = None;
        for (root, file) in self.ending_in(ending).filter(|(root, _)| fits(root)) {
            let rank = (shared(root, from), Reverse(root.matches('/').count()));
            best = match best {
                Some((top, _)) if rank == top => Some((top, None)),
                Some((top, _)) if rank < top => best,
                _ => Some((rank, Some(file))),
            };
        }
        best?.1
    }

    /// The file at a path whose start is not known: beside `from`, above it, or else nearest to it.
    pub fn search(&self, from: &str, path: &str) -> Option<usize> {
        let own = self.get(from);
        let above = ancestors(folder(from)).filter_map(|folder| self.relative(folder, path));
        let nearest = std::iter::once_with(|| self.nearest(from, path, |_| true)).flatten();
        above.chain(nearest).find(|&file| Some(file) != own)
    }
}

pub(super) fn folder(path: &str) -> &str {
    path.rsplit_once('/').map_or("", |(folder, _)| folder)
}

/// A file's name up to its last dot.
pub(super) fn stem(path: &str) -> &str {
    let name = file_name(path);
    name.rsplit_once('.').map_or(name, |(stem, _)| stem)
}

/// A folder and those above it, up to the root.
pub(super) fn ancestors(start: &str) -> impl Iterator<Item = &str> {
    successors(Some(start), |at| (!at.is_empty()).then(|| folder(at)))
}

/// What a path has after a folder that holds it.
pub(super) fn below<'p>(folder: &str, path: &'p str) -> Option<&'p str> {
    if folder.is_empty() { Some(path) } else { path.strip_prefix(folder)?.strip_prefix('/') }
}

/// A path from the root, without `.` and `..`. `None` if it leaves the root.
pub(super) fn join(folder: &str, path: &str) -> Option<String> {
    let mut parts = Vec::new();
    for part in folder.split('/').chain(path.split(['/', '\\'])) {
        match part {
            "" | "." => {}
            ".." => _ = parts.pop()?,
            _ => parts.push(part),
        }
    }
    Some(parts.join("/"))
}

/// The number of names that two paths start with alike.
pub(super) fn shared(a: &str, b: &str) -> usize {
    a.split('/').zip(b.split('/')).take_while(|(a, b)| a == b).count()
}

/// Whether a path lies in a folder of tests or samples, which the product does not depend on.
pub(super) fn is_aside(path: &str) -> bool {
    const FOLDERS: [&str; 10] = [
        "test", "tests", "spec", "testdata", "fixtures", "example", "examples", "samples", "docs",
        "stubs",
    ];
    folder(path).split('/').any(|name| FOLDERS.iter().any(|one| one.eq_ignore_ascii_case(name)))
}
