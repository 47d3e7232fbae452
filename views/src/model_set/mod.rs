//! The user's own models, in place of the built-in trees.

mod catalog;
mod draft;
mod model;

use std::path::Path;

use sylva_render::{Batch, Instance};

use self::catalog::Catalog;
pub use self::draft::ModelSetDraft;
use self::model::{Library, Model};
use crate::Error;
use crate::spec::usual_spelling;
use crate::text_file::read_text;

/// A description's `modelScale` outside this range converts units, which fitting has done already.
const SIZE_FACTORS: std::ops::RangeInclusive<f32> = 0.25..=4.0;
/// The value of an attribute that a variant does not state.
const MIDDLE: f32 = 0.5;

/// glTF models, and a JSON description of which one stands for which values.
///
/// A set has types, one for each species. A type has variants, each with a value from 0 to 1 for every
/// attribute. An item gets the variant that differs least from its own values.
#[derive(Debug)]
pub struct ModelSet {
    attributes: Vec<String>,
    types: Vec<ModelType>,
    models: Vec<Model>,
    warnings: Vec<String>,
}

#[derive(Debug)]
struct ModelType {
    name: String,
    base_model: usize,
    /// The model of each, and its value of each attribute.
    variants: Vec<(usize, Vec<f32>)>,
}

impl ModelSet {
    /// Reads a description and its models. A `.glb` or `.gltf` file gets the description that
    /// [`describe`](Self::describe) would write.
    pub fn open(path: impl AsRef<Path>) -> Result<Self, Error> {
        let path = path.as_ref();
        let folder = path.parent().unwrap_or(Path::new(""));
        let is_model = path.extension().is_some_and(|ending| {
            ending.eq_ignore_ascii_case("glb") || ending.eq_ignore_ascii_case("gltf")
        });
        let text = if is_model {
            Self::describe(&[path], folder)?.json
        } else {
            read_text(path, "a description of models", catalog::MAX_MEBIBYTES)?
        };
        let set =
            Catalog::parse(&text).and_then(|catalog| Self::build(&catalog, Library::new(folder)));
        set.map_err(|reason| Error::file(path, reason))
    }

    fn build(catalog: &Catalog, mut library: Library) -> Result<Self, String> {
        let attributes = catalog.attributes.iter().map(|name| usual_spelling(name)).collect();
        let mut set =
            Self { attributes, types: Vec::new(), models: Vec::new(), warnings: Vec::new() };
        let mut size = catalog.model_scale.unwrap_or(1.0);
        if !SIZE_FACTORS.contains(&size) {
            set.warnings.push(format!(
                "modelScale {size} is ignored: models are fitted to the map, whatever their units"
            ));
            size = 1.0;
        }
        for index in 0..catalog.types.len() {
            let first = set.models.len();
            set.add_type(catalog, index, &mut library)?;
            model::fit(&mut set.models[first..], size);
        }
        set.warnings.extend(catalog.unused_keys().into_iter().chain(library.warnings()));
        Ok(set)
    }

    fn add_type(
        &mut self,
        catalog: &Catalog,
        index: usize,
        library: &mut Library,
    ) -> Result<(), String> {
        let entry = &catalog.types[index];
        let file = entry.model_file.as_deref().or(catalog.model_file.as_deref());
        let name = entry.name().map_or_else(|| format!("type {}", index + 1), str::to_owned);
        let mut variants = Vec::new();
        for variant in &entry.variants {
            let value = |attribute: &String| {
                let value =
                    variant.value(attribute).map_err(|cause| format!("in {name}, {cause}"))?;
                let warning =
                    format!("a variant of {name} has no {attribute}, and counts as {MIDDLE}");
                if value.is_none() && !self.warnings.contains(&warning) {
                    self.warnings.push(warning);
                }
                Ok(value.unwrap_or(MIDDLE))
            };
            variants.push((
                self.models.len(),
                catalog.attributes.iter().map(value).collect::<Result<_, String>>()?,
            ));
            self.models
                .push(library.load(variant.model_file.as_deref().or(file), variant.name.levels())?);
        }
        let base_model = match entry.base_variant() {
            Some(variant) => variants[variant].0,
            None => {
                self.models.push(library.load(file, entry.base_model.levels())?);
                self.models.len() - 1
            }
        };
        self.types.push(ModelType { name, base_model, variants });
        Ok(())
    }

    /// The attributes, spelled as the channels that they become.
    pub fn attributes(&self) -> &[String] {
        &self.attributes
    }

    /// The names of the types, of which there is at least one.
    pub fn type_names(&self) -> impl ExactSizeIterator<Item = &str> {
        self.types.iter().map(|kind| kind.name.as_str())
    }

    /// What the user should know, such as textures that could not be read.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }

    /// The model for an item of a species, which wraps around the types.
    ///
    /// `values` has an entry from 0 to 1 for each attribute, or `None` where it is not mapped or not
    /// known. The variant with the least sum of differences wins, and the first of equal ones. With no
    /// value at all, it is the type's base model.
    pub fn best_fit(&self, species: usize, values: &[Option<f32>]) -> usize {
        let kind = &self.types[species % self.types.len()];
        let difference = |own: &[f32]| -> f32 {
            own.iter().zip(values).filter_map(|(own, value)| Some((own - (*value)?).abs())).sum()
        };
        let best =
            kind.variants.iter().min_by(|a, b| difference(&a.1).total_cmp(&difference(&b.1)));
        best.filter(|_| values.iter().any(Option::is_some))
            .map_or(kind.base_model, |&(model, _)| model)
    }

    /// A model's height. A type's widest model fills a circle of diameter 1, unless it is very tall.
    ///
    /// Panics unless `model` is from this set.
    pub fn height(&self, model: usize) -> f32 {
        self.models[model].height()
    }

    /// Copies of a model with its levels of detail, a batch for each texture. An instance's color is
    /// multiplied with the model's, so white shows it as it is.
    ///
    /// Panics unless `model` is from this set.
    pub fn batches(&self, model: usize, instances: &[Instance]) -> Vec<Batch> {
        self.models[model].batches(instances)
    }
}
