//! The manifests of which little more than a name is needed.

use serde_json::Value;
use sylva_text::file_name;

use super::npm::strings;
use super::{Declared, Dependency, Manifest, Package, pattern};
use crate::link::paths::stem;
use crate::names;

pub(super) fn composer(manifest: &Manifest) -> Declared {
    let json: Value = serde_json::from_str(manifest.text)?;
    let mut package = manifest.package(file_name(json["name"].as_str().unwrap_or_default()));
    let keys =
        |value: &Value| value.as_object().map_or(Vec::new(), |map| map.keys().cloned().collect());
    let loaded = [keys(&json["autoload"]["psr-4"]), keys(&json["autoload-dev"]["psr-4"])].concat();
    package
        .namespaces
        .extend(loaded.iter().filter(|one| !one.is_empty()).map(|one| names::dotted(one)));
    let required = [keys(&json["require"]), keys(&json["require-dev"])].concat();
    package.dependencies.extend(required.iter().map(|name| Dependency::named(file_name(name))));
    package.entry_points.extend(strings(&json["bin"]).filter_map(|path| manifest.join(path)));
    Ok(vec![package])
}

/// `pubspec.yaml`, `package.yaml` or a Cabal file.
pub(super) fn named(manifest: &Manifest) -> Declared {
    let name = manifest.find(pattern!(r#"(?mi)^name\s*:\s*["']?([\w-]+)"#)).next();
    Ok(vec![manifest.package(name.unwrap_or_default())])
}

pub(super) fn gem(manifest: &Manifest) -> Declared {
    Ok(vec![manifest.package(stem(manifest.path))])
}

pub(super) fn mix(manifest: &Manifest) -> Declared {
    let name = manifest.find(pattern!(r"(?:\bapp:|@app)\s*:(\w+)")).next();
    Ok(vec![manifest.package(name.unwrap_or(file_name(manifest.folder())))])
}

/// Each target is a package of its own.
pub(super) fn swift(manifest: &Manifest) -> Declared {
    let mut packages = Vec::new();
    for target in pattern!(r"\.(?:target|\w+Target|macro)\(\s*name:").split(manifest.text).skip(1) {
        let Some(name) = target.split('"').nth(1) else { continue };
        let paths = match pattern!(r#"\bpath:\s*"([^"]+)""#).captures(target) {
            Some(path) => vec![path[1].to_owned()],
            None => ["Sources", "Source", "Tests"].map(|parent| format!("{parent}/{name}")).into(),
        };
        packages.extend(
            paths.iter().filter_map(|path| Some(Package::new(&manifest.join(path)?, name))),
        );
    }
    Ok(packages)
}

/// A module's name is that which `addModule` gives it, or else that of its variable or file.
pub(super) fn zig(manifest: &Manifest) -> Declared {
    let modules = pattern!(
        r#"(?:(\w+)\s*=\s*)?\w+\.(?:addModule\(\s*"([^"]+)"\s*,|createModule\()[^;]*?root_source_file\s*=[^;"]*"([^"]+)""#
    );
    let mut package = manifest.package("");
    for found in modules.captures_iter(manifest.text) {
        let variable = found
            .get(1)
            .map(|name| name.as_str().trim_end_matches("_module").trim_end_matches("_mod"));
        let name = found.get(2).map(|name| name.as_str()).or(variable).unwrap_or(stem(&found[3]));
        package.dependencies.push(Dependency { name: name.into(), path: manifest.join(&found[3]) });
    }
    Ok(vec![package])
}
