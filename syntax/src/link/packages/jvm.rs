//! The modules of Maven, Gradle and sbt. Scripts are not run, so only what they spell out is known.

use roxmltree::{Document, Node};
use sylva_text::file_name;

use super::{Declared, Dependency, Manifest, Package, pattern};

pub(super) fn maven(manifest: &Manifest) -> Declared {
    let document = Document::parse(manifest.text.trim_start())?;
    let project = document.root_element();
    let name = artifact(project).filter(|name| !name.contains('$'));
    let mut package = manifest.package(name.unwrap_or(file_name(manifest.folder())));
    let lists = project.children().filter(|node| node.tag_name().name() == "dependencies");
    let names = lists.flat_map(|list| list.children()).filter_map(artifact);
    package.dependencies.extend(names.map(Dependency::named));
    Ok(vec![Package { is_complete: true, ..package }])
}

fn artifact<'d>(node: Node<'d, '_>) -> Option<&'d str> {
    node.children().find(|child| child.tag_name().name() == "artifactId")?.text().map(str::trim)
}

pub(super) fn gradle(manifest: &Manifest) -> Declared {
    let projects = pattern!(r#"\bprojects?(?:\.|\(\s*(?:path\s*[:=]\s*)?["']:)([\w.:-]+)"#);
    let mut package = manifest.package(file_name(manifest.folder()));
    let names = manifest.find(projects).filter_map(|path| path.rsplit([':', '.']).next());
    package.dependencies.extend(names.map(Dependency::named));
    Ok(vec![Package { is_complete: true, ..package }])
}

pub(super) fn gradle_settings(manifest: &Manifest) -> Declared {
    let root = manifest.find(pattern!(r#"rootProject\.name\s*=\s*["']([^"']+)"#)).next();
    let lists = manifest.find(pattern!(r#"(?m)^\s*include\b\s*\(?((?:\s*["'][^"']+["']\s*,?)+)"#));
    let paths = lists.flat_map(|list| list.split(['"', '\'']).skip(1).step_by(2));
    let modules = paths.filter_map(|path| module(manifest, &path.replace(':', "/")));
    Ok(modules.chain(root.map(|name| manifest.package(name))).collect())
}

pub(super) fn sbt(manifest: &Manifest) -> Declared {
    let folders = manifest.find(pattern!(r#"\bfile\("([^"]+)"\)"#));
    let values = manifest.find(pattern!(
        r"(?m)\bval (\w+)\s*=\s*\(?project\s*(?:$|\.(?:settings|dependsOn|enable))"
    ));
    let modules = folders.chain(values).filter_map(|path| module(manifest, path));
    let root = manifest.find(pattern!(r#"(?m)^name\s*:=\s*"([^"]+)""#)).next();
    Ok(modules.chain(root.map(|name| manifest.package(name))).collect())
}

fn module(manifest: &Manifest, path: &str) -> Option<Package> {
    let folder = manifest.join(path)?;
    Some(Package::new(&folder, file_name(&folder)))
}
