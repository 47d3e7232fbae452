//! `pyproject.toml`, `setup.cfg` and `setup.py`.

use toml::{Table, Value};

use super::cargo::at;
use super::{Declared, Dependency, Manifest, Package, pattern};
use crate::link::paths::{folder, join};

/// The settings that name folders in which packages lie.
const ROOT_SETTINGS: [&[&str]; 6] = [
    &["tool", "setuptools", "packages", "find", "where"],
    &["tool", "setuptools", "package-dir", ""],
    &["tool", "maturin", "python-source"],
    &["tool", "pdm", "build", "package-dir"],
    &["tool", "uv", "build-backend", "module-root"],
    &["tool", "pytest", "ini_options", "pythonpath"],
];
const HATCH_PACKAGES: &[&str] = &["tool", "hatch", "build", "targets", "wheel", "packages"];

pub(super) fn pyproject(manifest: &Manifest) -> Declared {
    let toml = Value::Table(manifest.text.parse::<Table>()?);
    let values = |keys: &[&str]| {
        let value = at(&toml, keys);
        let table = value.and_then(Value::as_table).into_iter().flat_map(Table::values);
        value
            .and_then(Value::as_array)
            .into_iter()
            .flatten()
            .chain(table)
            .chain(value)
            .collect::<Vec<_>>()
    };
    let strings = |keys: &[&str]| values(keys).into_iter().filter_map(Value::as_str);
    let poetry = values(&["tool", "poetry", "packages"])
        .into_iter()
        .filter_map(|one| one.get("from")?.as_str());
    let roots =
        ROOT_SETTINGS.into_iter().flat_map(strings).chain(strings(HATCH_PACKAGES).map(folder));
    let scripts = strings(&["project", "scripts"]).chain(strings(&["tool", "poetry", "scripts"]));
    let mut package = package(manifest, roots.chain(poetry), scripts);
    let name = |line: &str| Some(Dependency::named(pattern!(r"^[\w.-]+").find(line)?.as_str()));
    package.dependencies.extend(strings(&["project", "dependencies"]).filter_map(name));
    Ok(vec![package])
}

pub(super) fn setup(manifest: &Manifest) -> Declared {
    let roots = pattern!(
        r#"(?:package_dir\s*=\s*(?:\{\s*["']{2}\s*:|=)|\bwhere\s*=|find_\w*packages\()\s*["']?([\w./-]+)["'\r\n]"#
    );
    let scripts = pattern!(r"[\w-]+ ?= ?([\w.]+):\w");
    Ok(vec![package(manifest, manifest.find(roots), manifest.find(scripts))])
}

/// `scripts` are the functions that commands start, as in `app.cli:main`.
fn package<'t>(
    manifest: &Manifest,
    roots: impl Iterator<Item = &'t str>,
    scripts: impl Iterator<Item = &'t str>,
) -> Package {
    let mut package = manifest.package("");
    package.roots.extend(roots.chain(["src", "."]).filter_map(|root| manifest.join(root)));
    for script in scripts {
        let module = script.split(':').next().unwrap_or(script).replace('.', "/");
        for file in [format!("{module}.py"), format!("{module}/__init__.py")] {
            package.entry_points.extend(package.roots.iter().filter_map(|root| join(root, &file)));
        }
    }
    package
}
