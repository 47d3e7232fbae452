//! The JSON that describes a model set, in the dialects of the Software Forest paper and of its authors'
//! later viewer. A type or variant can also name a `modelFile` of its own.

use std::collections::BTreeSet;

use serde::{Deserialize, Serialize};
use serde_json::{Map, Value};

use crate::spec::usual_spelling;

pub(super) const MAX_MEBIBYTES: u64 = 4;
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
    #[serde(flatten)]
    pub unused: Map<String, Value>,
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
    #[serde(flatten)]
    pub unused: Map<String, Value>,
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

    /// A warning if there are keys with no effect, such as `landmark` or a misspelled one.
    pub fn unused_keys(&self) -> Option<String> {
        let maps = self.types.iter().map(|entry| &entry.unused).chain([&self.unused]);
        let keys: BTreeSet<&str> = maps.flat_map(Map::keys).map(String::as_str).collect();
        let keys = Vec::from_iter(keys).join("`, `");
        (!keys.is_empty()).then(|| format!("the model set's `{keys}` is not used, and not drawn"))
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
        let wanted = usual_spelling(attribute);
        let alike = || Some(self.values.iter().find(|(key, _)| usual_spelling(key) == wanted)?.1);
        let Some(value) =
            self.values.get(attribute).or_else(alike).filter(|value| !value.is_null())
        else {
            return Ok(None);
        };
        let number = value.as_f64().or_else(|| value.as_str()?.trim().parse().ok());
        let number = number.filter(|number| (0.0..=1.0).contains(number));
        number
            .map(|number| Some(number as f32))
            .ok_or_else(|| format!("{attribute} is {value}, but must be a number from 0 to 1"))
    }
}
