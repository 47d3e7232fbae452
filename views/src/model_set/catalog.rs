//! The JSON that describes a model set, in the dialects of the Software Forest paper and of its authors'
//! later viewer. A type or variant can also name a `modelFile` of its own.

use std::fs::File;
use std::io::Read;
use std::path::Path;

use serde::{Deserialize, Serialize};
use serde_json::{Map, Value};

use crate::Error;

const MAX_BYTES: u64 = 4 << 20;
const MAX_MODELS: usize = 4096;
const MAX_ATTRIBUTES: usize = 64;

#[derive(Debug, Default, Deserialize, Serialize)]
#[serde(rename_all = "camelCase", default)]
pub(super) struct Catalog {
    #[serde(skip_serializing_if = "Option::is_none")]
    pub model_file: Option<String>,
    pub attributes: Vec<String>,
    pub model_scale: Option<f32>,
    pub types: Vec<TypeEntry>,
}

#[derive(Debug, Default, Deserialize, Serialize)]
#[serde(rename_all = "camelCase", default)]
pub(super) struct TypeEntry {
    pub name: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub model_file: Option<String>,
    #[serde(skip_serializing_if = "Nodes::is_scene")]
    pub base_model: Nodes,
    pub variants: Vec<VariantEntry>,
}

#[derive(Debug, Default, Deserialize, Serialize)]
#[serde(rename_all = "camelCase", default)]
pub(super) struct VariantEntry {
    #[serde(skip_serializing_if = "Nodes::is_scene")]
    pub name: Nodes,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub model_file: Option<String>,
    #[serde(flatten)]
    pub values: Map<String, Value>,
}

/// The nodes of the glTF file that make up a model.
#[derive(Clone, Debug, Default, Deserialize, Serialize)]
#[serde(untagged, expecting = "expected a node's name, or a list of names from fine to coarse")]
pub(super) enum Nodes {
    #[default]
    Scene,
    One(String),
    Levels(Vec<String>),
}

impl Nodes {
    /// Finest first; empty for the whole scene.
    pub fn levels(&self) -> &[String] {
        match self {
            Self::Scene => &[],
            Self::One(name) => std::slice::from_ref(name),
            Self::Levels(names) => names,
        }
    }

    fn is_scene(&self) -> bool {
        self.levels().is_empty()
    }
}

pub(super) fn read_text(path: &Path) -> Result<String, Error> {
    let mut bytes = Vec::new();
    let read = File::open(path).and_then(|file| file.take(MAX_BYTES + 1).read_to_end(&mut bytes));
    if read.map_err(|error| Error::file(path, error))? as u64 > MAX_BYTES {
        return Err(Error::file(path, "it is larger than the limit of 4 MiB for a description"));
    }
    Ok(sylva_dataset::decode_text(&bytes))
}

impl Catalog {
    pub fn parse(text: &str) -> Result<Self, String> {
        const WAY_OUT: &str = "`sylva models FILE.glb` writes one to start from";
        let catalog: Self = serde_json::from_str(text)
            .map_err(|error| format!("this is not a model set: {error}; {WAY_OUT}"))?;
        let models: usize = catalog.types.iter().map(|entry| entry.variants.len() + 1).sum();
        if catalog.types.is_empty() {
            Err(format!("this model set has no `types`; {WAY_OUT}"))
        } else if models > MAX_MODELS || catalog.attributes.len() > MAX_ATTRIBUTES {
            Err(format!(
                "it has more than the limit of {MAX_MODELS} models or {MAX_ATTRIBUTES} attributes"
            ))
        } else {
            Ok(catalog)
        }
    }
}

impl TypeEntry {
    pub fn name(&self) -> Option<&str> {
        self.name.as_ref().or(self.base_model.levels().first()).map(String::as_str)
    }

    /// The variant that is also the base model. If the type names none, the last stands in.
    pub fn base_variant(&self) -> Option<usize> {
        let base = self.base_model.levels().first();
        self.variants
            .iter()
            .rposition(|variant| base.is_none() || variant.name.levels().first() == base)
    }
}

impl VariantEntry {
    pub fn value(&self, attribute: &str) -> Result<Option<f32>, String> {
        let Some(value) = self.values.get(attribute).filter(|value| !value.is_null()) else {
            return Ok(None);
        };
        let number = value.as_f64().or_else(|| value.as_str()?.trim().parse().ok());
        let number = number.filter(|number| (0.0..=1.0).contains(number));
        number
            .map(|number| Some(number as f32))
            .ok_or_else(|| format!("{attribute} is {value}, but must be a number from 0 to 1"))
    }
}
