//! Matches another tool's paths to ours, although they start at another folder.
//!
//! A path is tried as it stands, from the folder at which most of its fellows fit. Then it may lose
//! leading folders, if they are the project's own folder on some machine. Last, it may be the end of
//! just one of our paths.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

/// Folders that hold the code of others, whose paths can end as ours do.
#[rustfmt::skip]
const FOREIGN_FOLDERS: [&str; 20] = [
    "site-packages", "dist-packages", "node_modules", "bower_components", "vendor", "vendored",
    "third_party", "third-party", "thirdparty", "external", "extern", "deps", "_deps", ".cargo",
    ".m2", ".conan", "gems", "pkg/mod", "usr/include", "usr/lib",
];

/// Our paths, and what is known of where the other tool ran.
pub(super) struct Matcher<'a> {
    keys: &'a [String],
    exact: FxHashMap<&'a str, usize>,
    project: &'a str,
    /// The folders to start from, the likeliest first. Each ends in `/`, and the last is empty.
    bases: Vec<String>,
}

/// Leading folders of theirs, and the place among the bases of the folder that they stand for.
type Root<'a> = (&'a str, usize);

impl<'a> Matcher<'a> {
    /// `folder` is where the file of paths lies on the map, as in `packages/app/coverage/`.
    pub fn new(keys: &'a [String], project: &'a str, folder: &str) -> Self {
        let mut bases: Vec<String> = cuts(folder).map(|(head, _)| head.to_owned()).collect();
        bases.reverse();
        Self { keys, exact: keys.iter().map(String::as_str).zip(0..).collect(), project, bases }
    }

    /// For each of `paths`, its place among our keys. `are_alike` says whether two of them seem to
    /// be one file by their content.
    pub fn find(
        &self,
        paths: &[&str],
        are_alike: &dyn Fn(usize, usize) -> bool,
    ) -> Vec<Option<usize>> {
        let paths: Vec<String> = paths.iter().map(|path| normalize(path)).collect();
        let from = |base: &String| -> Vec<_> {
            paths.iter().map(|path| self.key(base, path).filter(|_| !is_absolute(path))).collect()
        };
        let tries = self.bases.iter().map(|base| (base, from(base)));
        let (base, mut found) = (tries
            .min_by_key(|(_, found)| Reverse(found.iter().flatten().count())))
        .expect("the top is a base");
        let is_settled = !base.is_empty() && found.iter().any(Option::is_some);
        self.shorten(&paths, &mut found, are_alike);
        if !is_settled {
            self.lengthen(&paths, &mut found);
        }
        found
    }

    fn key(&self, base: &str, path: &str) -> Option<usize> {
        match base {
            "" => self.exact.get(path).copied(),
            _ => self.exact.get(normalize(&format!("{base}{path}")).as_str()).copied(),
        }
    }

    /// Matches the paths that have more leading folders than ours.
    fn shorten(
        &self,
        paths: &[String],
        found: &mut [Option<usize>],
        are_alike: &dyn Fn(usize, usize) -> bool,
    ) {
        let mut roots: BTreeMap<Root, Vec<(usize, usize)>> = BTreeMap::new();
        let mut below: FxHashMap<&str, usize> = FxHashMap::default();
        for (row, path) in paths.iter().enumerate().filter(|&(row, _)| found[row].is_none()) {
            for (head, rest) in cuts(path).skip(1) {
                *below.entry(head).or_default() += 1;
                for (place, base) in self.bases.iter().enumerate() {
                    if let Some(key) = self.key(base, rest) {
                        roots.entry((head, place)).or_default().push((row, key));
                    }
                }
            }
        }
        let is_named = |head: &str| last_folder(head).eq_ignore_ascii_case(self.project);
        let mut roots: Vec<_> = roots.into_iter().collect();
        roots.sort_by_key(|((head, place), matches)| {
            let is_foreign = is_foreign(head) && !is_named(head);
            (is_foreign, Reverse(matches.len()), !is_named(head), head.len(), *place)
        });

        let mut row_of_key: FxHashMap<usize, usize> =
            found.iter().enumerate().filter_map(|(row, key)| Some(((*key)?, row))).collect();
        let mut accepted: Vec<&str> = Vec::new();
        for ((head, _), mut matches) in roots {
            matches.retain(|&(row, _)| found[row].is_none());
            let is_most = matches.len() * 2 > below[head];
            let is_ours = if accepted.iter().any(|root| head.starts_with(root)) {
                false
            } else if is_foreign(head) {
                // The project itself may have been installed for its tests.
                let is_installed = head.ends_with("-packages/") && row_of_key.is_empty();
                is_installed
                    || is_most
                        && matches.len() * 2 > paths.len()
                        && (is_named(head) || matches.len() > 2)
            } else {
                row_of_key.is_empty()
                    || is_named(head)
                    || accepted.iter().any(|root| last_folder(root) == last_folder(head))
                    || is_most
                        && is_absolute(head)
                        && (matches.len() > 2
                            || matches.iter().all(|(row, key)| {
                                row_of_key.get(key).is_some_and(|&other| are_alike(*row, other))
                            }))
            };
            if is_ours && !matches.is_empty() {
                accepted.push(head);
                for (row, key) in matches {
                    found[row] = Some(key);
                    row_of_key.insert(key, row);
                }
            }
        }
    }

    /// Matches the paths that lack leading folders, each in the nearest base that has its like.
    fn lengthen(&self, paths: &[String], found: &mut [Option<usize>]) {
        let open = paths.iter().zip(&*found).filter(|(_, key)| key.is_none());
        let mut ends: FxHashMap<&str, Vec<usize>> =
            open.map(|(path, _)| (path.as_str(), Vec::new())).collect();
        for (index, key) in self.keys.iter().enumerate() {
            for (_, ending) in cuts(key).skip(1) {
                ends.get_mut(ending).into_iter().for_each(|keys| keys.push(index));
            }
        }
        for (path, slot) in paths.iter().zip(found).filter(|(_, key)| key.is_none()) {
            let within = |base: &String| -> Vec<usize> {
                let keys = ends[path.as_str()].iter().copied();
                keys.filter(|&key| self.keys[key].starts_with(base)).collect()
            };
            if let Some(&[only]) =
                self.bases.iter().map(within).find(|keys| !keys.is_empty()).as_deref()
            {
                *slot = Some(only);
            }
        }
    }
}

/// Every way to cut a path into leading folders and the rest, the longest rest first.
pub(super) fn cuts(path: &str) -> impl Iterator<Item = (&str, &str)> {
    let after_slashes = path.match_indices('/').map(|(at, _)| at + 1);
    std::iter::once(0).chain(after_slashes).map(|at| path.split_at(at))
}

pub(super) fn is_absolute(path: &str) -> bool {
    path.starts_with(['/', '\\']) || path.as_bytes().get(1) == Some(&b':')
}

fn is_foreign(head: &str) -> bool {
    let head = format!("/{}", head.to_lowercase());
    FOREIGN_FOLDERS.iter().any(|folder| head.contains(&format!("/{folder}/")))
}

fn last_folder(head: &str) -> &str {
    head.trim_end_matches('/').rsplit('/').next().unwrap_or_default()
}

fn normalize(path: &str) -> String {
    let path = path.trim();
    let mut parts = Vec::new();
    for part in path.split(['/', '\\']).filter(|part| !["", "."].contains(part)) {
        if part != ".." || parts.pop_if(|last| *last != "..").is_none() {
            parts.push(part);
        }
    }
    format!("{}{}", if path.starts_with(['/', '\\']) { "/" } else { "" }, parts.join("/"))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn found(folder: &str, paths: &[&str]) -> String {
        let keys = [
            "lib/a.py",
            "lib/b.py",
            "app/lib/a.py",
            "app/src/kiln/Oven.java",
            "web/src/kiln/Oven.java",
        ];
        let keys = keys.map(String::from);
        let found = Matcher::new(&keys, "shop", folder).find(paths, &|_, _| false);
        found.iter().map(|key| key.map_or("-", |key| &keys[key])).collect::<Vec<_>>().join(" ")
    }

    #[test]
    fn the_nearest_folder_that_fits_is_the_start() {
        assert_eq!(found("app/coverage/", &["lib/a.py"]), "app/lib/a.py");
        assert_eq!(found("app/coverage/", &["lib/a.py", "lib/b.py"]), "lib/a.py lib/b.py");
        assert_eq!(
            found("app/build/", &["../lib/a.py", "../../lib/b.py"]),
            "app/lib/a.py lib/b.py"
        );
        assert_eq!(found("app/coverage/", &["/code/lib/a.py"]), "app/lib/a.py");
        assert_eq!(found("web/target/site/", &["kiln/Oven.java"]), "web/src/kiln/Oven.java");
        assert_eq!(found("", &["kiln/Oven.java"]), "-");
    }

    #[test]
    fn a_dependency_does_not_take_the_place_of_our_file() {
        for theirs in [
            "/ci/node_modules/x/lib/a.py",
            "/ci/plugins/x/lib/a.py",
            "/opt/x/lib/a.py",
            "/venv/lib/python3/site-packages/x/lib/a.py",
            "../x/lib/a.py",
        ] {
            assert_eq!(found("", &[theirs, "/ci/lib/b.py"]), "- lib/b.py", "{theirs}");
            assert_eq!(found("", &[theirs, "lib/a.py"]), "- lib/a.py", "{theirs}");
        }
        assert_eq!(found("", &["vendor/x/lib/a.py"]), "-");
    }

    #[test]
    fn one_file_may_be_spelled_as_several_machines_do() {
        let paths = ["./lib/a.py", "/home/ci/shop/lib/a.py", "D:\\a\\Shop\\lib\\a.py"];
        assert_eq!(found("", &paths), "lib/a.py lib/a.py lib/a.py");
    }
}
