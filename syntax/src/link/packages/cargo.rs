//! `Cargo.toml`.

use toml::{Table, Value};

use super::{Declared, Dependency, Manifest};

const DEPENDENCY_LISTS: [&str; 3] = ["dependencies", "dev-dependencies", "build-dependencies"];

pub(super) fn package(manifest: &Manifest) -> Declared {
    let toml = Value::Table(manifest.text.parse::<Table>()?);
    let text = |keys: &[&str]| at(&toml, keys).and_then(Value::as_str);
    let Some(name) = text(&["package", "name"]) else { return Ok(Vec::new()) };
    let mut package = manifest.package(name);
    package.import_name = text(&["lib", "name"]).unwrap_or(name).replace('-', "_");
    package.roots.extend(manifest.join(text(&["lib", "path"]).unwrap_or("src/lib.rs")));
    let binaries = toml.get("bin").and_then(Value::as_array).into_iter().flatten();
    package
        .entry_points
        .extend(binaries.filter_map(|bin| manifest.join(bin.get("path")?.as_str()?)));

    let workspace = manifest.above("Cargo.toml").find_map(|root| {
        let toml = Value::Table(root.text.parse().ok()?);
        toml.get("workspace").is_some().then_some((root, toml))
    });
    let path_in = |manifest: &Manifest, entry: &Value| manifest.join(entry.get("path")?.as_str()?);
    let from_root = |keys: &[&str]| {
        let (root, toml) = workspace.as_ref()?;
        path_in(root, at(toml, keys)?)
    };
    let targets = toml.get("target").and_then(Value::as_table).into_iter().flat_map(Table::values);
    let lists =
        targets.chain([&toml]).flat_map(|scope| DEPENDENCY_LISTS.map(|list| scope.get(list)));
    for (name, entry) in lists.flatten().filter_map(Value::as_table).flatten() {
        let path = path_in(manifest, entry)
            .or_else(|| {
                entry.get("workspace").and_then(|_| from_root(&["workspace", "dependencies", name]))
            })
            .or_else(|| from_root(&["patch", "crates-io", name]));
        package.dependencies.push(Dependency { name: name.replace('-', "_"), path });
    }
    Ok(vec![package])
}

/// The value below a chain of keys.
pub(super) fn at<'t>(toml: &'t Value, keys: &[&str]) -> Option<&'t Value> {
    keys.iter().try_fold(toml, |value, key| value.get(key))
}
