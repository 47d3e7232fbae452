//! `go.mod` and `go.work`.

use super::{Declared, Dependency, Manifest};
use crate::link::resolve::go::short_name;

pub(super) fn module(manifest: &Manifest) -> Declared {
    let mut package = manifest.package("");
    let mut block = None;
    for line in manifest.text.lines().map(|line| line.split("//").next().unwrap_or(line)) {
        let words = line.split_whitespace().map(|word| word.trim_matches(['"', '`']));
        match block.into_iter().chain(words).collect::<Vec<_>>()[..] {
            [verb, "("] => block = Some(verb),
            [_, ")"] => block = None,
            ["module", path] => {
                (package.name, package.import_name) = (short_name(path).into(), path.into())
            }
            ["require", path, ..] => package.dependencies.push(Dependency::named(path)),
            ["replace", name, .., "=>", path] if path.starts_with('.') => {
                package
                    .dependencies
                    .push(Dependency { name: name.into(), path: manifest.join(path) });
            }
            ["use", path] => package.roots.extend(manifest.join(path)),
            _ => {}
        }
    }
    Ok(vec![package])
}
