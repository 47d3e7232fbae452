//! Matches another tool's paths to ours, although they start at another folder.

use std::cmp::Reverse;

use rustc_hash::FxHashMap;

/// For each of `paths`, its place in `keys`.
///
/// Absolute paths lose the folder that most of them share with a key, so that
/// `/usr/include/time.h` is not taken for our `time.h`. A shorter path must end exactly one key.
pub(super) fn match_paths(keys: &[String], paths: &[&str]) -> Vec<Option<usize>> {
    let exact: FxHashMap<&str, usize> = keys.iter().map(String::as_str).zip(0..).collect();
    let mut endings: FxHashMap<&str, Option<usize>> = FxHashMap::default();
    for (index, key) in keys.iter().enumerate() {
        for (_, ending) in cuts(key).skip(1) {
            endings.entry(ending).and_modify(|only| *only = None).or_insert(Some(index));
        }
    }
    let paths: Vec<String> = paths.iter().map(|path| normalize(path)).collect();
    let mut votes: FxHashMap<&str, usize> = FxHashMap::default();
    for (root, _) in paths.iter().flat_map(|p| cuts(p)).filter(|(_, rest)| exact.contains_key(rest))
    {
        *votes.entry(root).or_default() += 1;
    }
    let root = votes.into_iter().max_by_key(|&(root, votes)| (votes, Reverse(root)));
    let root = root.map_or("", |(root, _)| root);
    let find = |path: &String| {
        let is_safe = |&(head, rest): &(&str, &str)| {
            head == root || head.is_empty() || (rest.contains('/') && !path.starts_with(root))
        };
        let longer = cuts(path).filter(is_safe).find_map(|(_, rest)| exact.get(rest).copied());
        longer.or_else(|| *endings.get(path.as_str())?)
    };
    paths.iter().map(find).collect()
}

/// Every way to cut a path into leading folders and the rest, the longest rest first.
fn cuts(path: &str) -> impl Iterator<Item = (&str, &str)> {
    let after_slashes = path.match_indices('/').map(|(at, _)| at + 1);
    std::iter::once(0).chain(after_slashes).map(|at| path.split_at(at))
}

fn normalize(path: &str) -> String {
    let mut parts = Vec::new();
    for part in path.trim().split(['/', '\\']).filter(|part| !["", "."].contains(part)) {
        if part == ".." {
            parts.pop();
        } else {
            parts.push(part);
        }
    }
    parts.join("/")
}
