//! `.csproj`, with the properties that projects share.

use roxmltree::Document;

use super::{Declared, Dependency, Manifest};
use crate::link::paths::stem;

pub(super) const SHARED_PROPERTIES: &str = "Directory.Build.props";

pub(super) fn project(manifest: &Manifest) -> Declared {
    let mut package = manifest.package(stem(manifest.path));
    let shared = manifest
        .above(SHARED_PROPERTIES)
        .filter_map(|one| Document::parse(one.text.trim_start()).ok());
    for document in shared.chain([Document::parse(manifest.text.trim_start())?]) {
        for node in document.descendants() {
            let Some(value) = node.attribute("Include") else { continue };
            match node.tag_name().name() {
                "Using" if !node.has_attribute("Alias") => package.namespaces.push(value.into()),
                "PackageReference" => package.dependencies.push(Dependency::named(value)),
                // The path may start with a property, but the project's name ends it.
                "ProjectReference" => {
                    package.dependencies.push(Dependency::named(stem(&value.replace('\\', "/"))))
                }
                "Compile" if value.starts_with("..") => {
                    package
                        .dependencies
                        .push(Dependency { name: String::new(), path: manifest.join(value) });
                }
                _ => {}
            }
        }
    }
    Ok(vec![package])
}
