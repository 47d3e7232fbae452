//! `package.json`, and the workspaces of npm, Yarn, pnpm and Lerna.

use std::path::Path;

use globset::{GlobBuilder, GlobSet};
use oxc_resolver::TsConfig;
use serde_json::Value;
use sylva_text::file_name;

use super::{Declared, Dependency, Manifest, Package, pattern};
use crate::link::paths::{below, folder};

const DEPENDENCY_LISTS: [&str; 4] =
    ["dependencies", "devDependencies", "peerDependencies", "optionalDependencies"];

/// Whether a JSON file may be a TypeScript configuration, or one that those extend.
pub(super) fn is_tsconfig(path: &str) -> bool {
    ["tsconfig", "jsconfig", "ts-config", "typescript-config", "config-typescript"]
        .iter()
        .any(|sign| path.contains(sign))
}

/// It declares no package, and is read here only to report a fault in it.
pub(super) fn tsconfig(manifest: &Manifest) -> Declared {
    let path = &Path::new("/").join(manifest.path);
    TsConfig::parse(true, path, path, manifest.text.into())?;
    Ok(Vec::new())
}

pub(super) fn package(manifest: &Manifest) -> Declared {
    let json: Value = serde_json::from_str(manifest.text)?;
    let mut package = manifest.package(json["name"].as_str().unwrap_or_default());
    let lists = DEPENDENCY_LISTS.iter().filter_map(|list| json[list].as_object());
    for (name, version) in lists.flatten() {
        let path = match version.as_str().unwrap_or_default().split_once(':') {
            Some(("file" | "link" | "portal", path)) => manifest.join(path),
            _ => None,
        };
        package.dependencies.push(Dependency { name: name.clone(), path });
    }
    let workspaces = json["workspaces"].get("packages").unwrap_or(&json["workspaces"]);
    package.dependencies.extend(members(manifest, strings(workspaces))?);
    package.entry_points.extend(strings(&json["bin"]).filter_map(|path| manifest.join(path)));
    Ok(vec![package])
}

pub(super) fn pnpm_workspace(manifest: &Manifest) -> Declared {
    let list =
        manifest.find(pattern!(r"(?ms)^packages:(.*?)(?:^\w|\z)")).next().unwrap_or_default();
    let items = list.lines().flat_map(|line| line.split('#').next().unwrap_or(line).split(','));
    let globs = items
        .map(|item| item.trim().trim_start_matches('-').trim_matches([' ', '"', '\'', '[', ']']));
    workspace(manifest, globs)
}

pub(super) fn lerna(manifest: &Manifest) -> Declared {
    let json: Value = serde_json::from_str(manifest.text)?;
    workspace(manifest, strings(&json["packages"]))
}

fn workspace<'g>(manifest: &Manifest, globs: impl Iterator<Item = &'g str>) -> Declared {
    Ok(vec![Package { dependencies: members(manifest, globs)?, ..manifest.package("") }])
}

/// A workspace's root depends on all its members: each can be imported from anywhere below it.
fn members<'g>(
    root: &Manifest,
    globs: impl Iterator<Item = &'g str>,
) -> Result<Vec<Dependency>, globset::Error> {
    let (mut included, mut excluded) = (GlobSet::builder(), GlobSet::builder());
    for glob in globs.filter(|glob| !glob.is_empty()) {
        let set = if glob.starts_with('!') { &mut excluded } else { &mut included };
        let glob = glob.trim_start_matches('!').trim_start_matches("./").trim_end_matches('/');
        set.add(GlobBuilder::new(glob).literal_separator(true).build()?);
    }
    let (included, excluded) = (included.build()?, excluded.build()?);
    if included.is_empty() {
        return Ok(Vec::new());
    }
    let member = |(&path, &text): (&&str, &&str)| {
        let place =
            below(root.folder(), folder(path)).filter(|_| file_name(path) == "package.json")?;
        let is_member = included.is_match(place) && !excluded.is_match(place);
        let json: Value = is_member.then(|| serde_json::from_str(text).ok())??;
        Some(Dependency { name: json["name"].as_str()?.into(), path: Some(folder(path).into()) })
    };
    Ok(root.all.iter().filter_map(member).collect())
}

/// A string, or those in an array or object.
pub(super) fn strings(value: &Value) -> impl Iterator<Item = &str> {
    let values = value.as_object().into_iter().flat_map(|object| object.values());
    value.as_array().into_iter().flatten().chain(values).chain([value]).filter_map(Value::as_str)
}
