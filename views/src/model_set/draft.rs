//! A first description of glTF files, for the user to refine.

use std::path::{Component, Path};

use sylva_render::{Mesh, ModelFile};

use super::ModelSet;
use super::catalog::{Catalog, Nodes, TypeEntry, VariantEntry};
use crate::Error;

/// The attribute that orders a type's variants by height.
const GROWTH: &str = "growth";

/// What [`ModelSet::describe`] makes of some files.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct ModelSetDraft {
    /// The description.
    pub json: String,
    /// The number of types in it.
    pub types: usize,
    /// The textures that could not be read.
    pub warnings: Vec<String>,
}

struct Found {
    /// Its name without a final number.
    family: String,
    file: String,
    node: Nodes,
    height: f32,
}

impl ModelSet {
    /// Describes glTF files, for a description that will be saved in `folder`.
    ///
    /// Models whose names differ only in a final number, such as `Oak_01` and `Oak_02`, become the
    /// variants of one type, with the attribute `growth` in order of height.
    pub fn describe(
        files: &[impl AsRef<Path>],
        folder: impl AsRef<Path>,
    ) -> Result<ModelSetDraft, Error> {
        let mut warnings = Vec::new();
        let mut families: Vec<Vec<Found>> = Vec::new();
        for path in files {
            for found in find_models(path.as_ref(), folder.as_ref(), &mut warnings)? {
                match families.iter_mut().find(|family| family[0].family == found.family) {
                    Some(family) => family.push(found),
                    None => families.push(vec![found]),
                }
            }
        }
        let has_growth = families.iter().any(|family| family.len() > 1);
        let only_file =
            families.first().filter(|_| files.len() == 1).map(|family| family[0].file.clone());
        let catalog = Catalog {
            attributes: has_growth.then(|| GROWTH.into()).into_iter().collect(),
            model_scale: Some(1.0),
            types: families
                .into_iter()
                .map(|family| type_entry(family, only_file.as_deref(), has_growth))
                .collect(),
            model_file: only_file,
            ..Catalog::default()
        };
        let json =
            serde_json::to_string_pretty(&catalog).expect("a catalog has only text keys") + "\n";
        Ok(ModelSetDraft { json, types: catalog.types.len(), warnings })
    }
}

fn find_models(
    path: &Path,
    folder: &Path,
    warnings: &mut Vec<String>,
) -> Result<Vec<Found>, Error> {
    let mut file = ModelFile::open(path).map_err(Error::data)?;
    let relative = relative_path(path, folder).map_err(|error| Error::file(path, error))?;
    let names: Vec<String> = file.model_names().into_iter().map(str::to_owned).collect();
    let nodes =
        names.iter().map(|name| Some(name.as_str())).chain(names.is_empty().then_some(None));
    let stem = path.file_stem().unwrap_or_default().to_string_lossy();
    let mut found = Vec::new();
    for node in nodes {
        let parts = file.meshes(node).map_err(Error::data)?;
        found.push(Found {
            family: family(node.filter(|_| names.len() > 1).unwrap_or(&stem)).into(),
            file: relative.clone(),
            node: node.map_or(Nodes::Scene, |name| Nodes::One(name.into())),
            height: parts
                .iter()
                .filter_map(Mesh::bounds)
                .map(|[_, most]| most[1])
                .fold(0.0, f32::max),
        });
    }
    warnings.extend_from_slice(file.warnings());
    Ok(found)
}

fn family(name: &str) -> &str {
    Some(name.trim_end_matches(|c: char| c.is_ascii_digit() || "_-. ".contains(c)))
        .filter(|family| !family.is_empty())
        .unwrap_or(name)
}

/// The tallest model is the base.
fn type_entry(mut family: Vec<Found>, set_file: Option<&str>, has_growth: bool) -> TypeEntry {
    family.sort_by(|a, b| a.height.total_cmp(&b.height));
    let steps = family.len() - 1;
    let base = &family[steps];
    let variant = |(step, found): (usize, &Found)| {
        let growth =
            if steps == 0 { 1.0 } else { (100.0 * step as f64 / steps as f64).round() / 100.0 };
        VariantEntry {
            name: found.node.clone(),
            model_file: (found.file != base.file).then(|| found.file.clone()),
            values: has_growth.then(|| (GROWTH.to_owned(), growth.into())).into_iter().collect(),
        }
    };
    TypeEntry {
        name: Some(base.family.clone()),
        model_file: set_file.is_none().then(|| base.file.clone()),
        base_model: base.node.clone(),
        variants: family.iter().enumerate().map(variant).collect(),
        ..TypeEntry::default()
    }
}

/// The way from `folder` to `path`, with forward slashes, so that the set can be moved and shared.
fn relative_path(path: &Path, folder: &Path) -> std::io::Result<String> {
    let (path, folder) = (resolve(path)?, resolve(folder)?);
    let shared = path.components().zip(folder.components()).take_while(|(a, b)| a == b).count();
    if shared == 0 {
        return Ok(path.to_string_lossy().into_owned());
    }
    let up = folder.components().skip(shared).map(|_| Component::ParentDir);
    Ok(up
        .chain(path.components().skip(shared))
        .map(|part| part.as_os_str().to_string_lossy())
        .collect::<Vec<_>>()
        .join("/"))
}

/// Resolves the links in as much of a path as exists, since `..` climbs from where they lead.
fn resolve(path: &Path) -> std::io::Result<std::path::PathBuf> {
    let path = std::path::absolute(Path::new(".").join(path))?;
    let resolved = path
        .ancestors()
        .find_map(|part| Some(part.canonicalize().ok()?.join(path.strip_prefix(part).ok()?)));
    Ok(resolved.unwrap_or(path).components().collect())
}
