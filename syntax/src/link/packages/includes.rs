//! The include paths of C and C++, where a build file spells them out.

use serde_json::Value;

use super::npm::strings;
use super::{Declared, Manifest, pattern};
use crate::link::paths::{ancestors, join};

/// CMake's and Meson's `include_directories`.
pub(super) fn directories(manifest: &Manifest) -> Declared {
    let lists = manifest.find(pattern!(r"(?i)include_directories\s*\(([^)]*)\)"));
    let words = lists.flat_map(|list| list.split([' ', '\t', '\r', '\n', '"', '\'', ',']));
    let paths =
        words.map(|word| word.trim_start_matches("$<BUILD_INTERFACE:").trim_end_matches('>'));
    package(manifest, paths.filter(|path| !path.is_empty()))
}

/// The `-I` flags of a Makefile or `compile_flags.txt`.
pub(super) fn flags(manifest: &Manifest) -> Declared {
    package(manifest, manifest.find(pattern!(r#"(?:^|[\s="])-I\s?([^\s"']+)"#)))
}

/// A compilation database. Its paths are absolute, and the project starts where its files' do.
pub(super) fn commands(manifest: &Manifest) -> Declared {
    let json: Value = serde_json::from_str(manifest.text)?;
    let commands = || json.as_array().into_iter().flatten();
    let in_command = |command: &Value, path: &str| {
        join(if path.starts_with('/') { "" } else { command["directory"].as_str()? }, path)
    };
    let mut files = commands().filter_map(|command| in_command(command, command["file"].as_str()?));
    let first =
        commands().find_map(|command| join("", command["directory"].as_str()?)).unwrap_or_default();
    let base =
        files.try_fold(&first[..], |base, file| ancestors(base).find(|at| file.starts_with(at)));
    let mut package = manifest.package("");
    for command in commands() {
        let words = strings(&command["arguments"])
            .chain(strings(&command["command"]))
            .flat_map(str::split_whitespace);
        let paths = words.filter_map(|word| in_command(command, word.strip_prefix("-I")?));
        package.roots.extend(paths.filter_map(|path| manifest.join(path.strip_prefix(base?)?)));
    }
    package.roots.sort_unstable();
    package.roots.dedup();
    Ok(vec![package])
}

fn package<'t>(manifest: &Manifest, paths: impl Iterator<Item = &'t str>) -> Declared {
    let mut package = manifest.package("");
    for path in paths.filter(|path| !path.starts_with('/')) {
        let Some(variable) = path.strip_prefix('$') else {
            package.roots.extend(manifest.join(path));
            continue;
        };
        let Some((name, rest)) = variable.split_once(['}', ')']) else { continue };
        if name.contains("CURRENT_SOURCE") || name.contains("CURRENT_LIST") || name == "(srcdir" {
            package.roots.extend(manifest.join(rest));
        } else if name.ends_with("SOURCE_DIR") || name == "(top_srcdir" {
            // It is this folder or one above.
            package.roots.extend(ancestors(manifest.folder()).filter_map(|at| join(at, rest)));
        }
    }
    Ok(Vec::from_iter((!package.roots.is_empty()).then_some(package)))
}
