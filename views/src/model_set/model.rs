//! The meshes of a model set, loaded and fitted to the map.

use std::collections::BTreeMap;
use std::collections::btree_map::Entry;
use std::path::Path;
use std::sync::Arc;

use sylva_render::{Batch, Instance, Mesh, ModelFile};

/// Of vertices, and of triangles, in a whole set.
const MAX_ELEMENTS: usize = 8_000_000;
const MAX_LEVELS: usize = 8;
/// A slim model is fitted to this height, and not to the width of its place.
const MAX_HEIGHT: f32 = 2.0;
/// The size in pixels below which the second level of detail is used. Each further level halves it.
const FIRST_SWITCH: f32 = 96.0;

/// Levels of detail, finest first, each with a mesh for each texture.
#[derive(Debug)]
pub(super) struct Model(Vec<Vec<Arc<Mesh>>>);

impl Model {
    fn positions(&self) -> impl Iterator<Item = [f32; 3]> {
        self.0[0].iter().flat_map(|mesh| &mesh.vertices).map(|vertex| vertex.position)
    }

    pub fn height(&self) -> f32 {
        self.positions().map(|[_, y, _]| y).fold(0.0, f32::max)
    }

    /// Of the circle that it covers when it turns.
    fn diameter(&self) -> f32 {
        2.0 * self.positions().map(|[x, _, z]| x.hypot(z)).fold(0.0, f32::max)
    }

    pub fn batches(&self, instances: &[Instance]) -> Vec<Batch> {
        // Each batch switches by its own size, so parts would part company. They keep their full detail.
        if self.0.iter().any(|parts| parts.len() > 1) {
            return self.0[0]
                .iter()
                .map(|part| Batch::new(Arc::clone(part), instances.to_vec()))
                .collect();
        }
        let finest = Batch::new(Arc::clone(&self.0[0][0]), instances.to_vec());
        let switches = std::iter::successors(Some(FIRST_SWITCH), |pixels| Some(pixels / 2.0));
        vec![self.0[1..].iter().zip(switches).fold(finest, |batch, (level, pixels)| {
            batch.with_simpler(pixels, Arc::clone(&level[0]))
        })]
    }
}

/// Scales the models of one type together, so that a sapling stays smaller than its tree.
pub(super) fn fit(models: &mut [Model], size: f32) {
    let extent = models
        .iter()
        .map(|model| model.diameter().max(model.height() / MAX_HEIGHT))
        .fold(0.0, f32::max);
    let factor = Some(size / extent).filter(|factor| factor.is_finite()).unwrap_or(1.0);
    for mesh in models.iter_mut().flat_map(|model| &mut model.0).flatten() {
        for vertex in &mut Arc::make_mut(mesh).vertices {
            vertex.position = vertex.position.map(|coordinate| coordinate * factor);
        }
    }
}

/// The glTF files of a set, each opened once.
pub(super) struct Library<'a> {
    folder: &'a Path,
    files: BTreeMap<String, ModelFile>,
    elements: usize,
}

impl<'a> Library<'a> {
    pub fn new(folder: &'a Path) -> Self {
        Self { folder, files: BTreeMap::new(), elements: 0 }
    }

    /// `levels` are names of nodes; none means the whole scene.
    pub fn load(&mut self, file: Option<&str>, levels: &[String]) -> Result<Model, String> {
        let name = file.ok_or("it names no `modelFile`")?.replace('\\', "/");
        let path = self.folder.join(&name);
        let file = match self.files.entry(name) {
            Entry::Occupied(entry) => entry.into_mut(),
            Entry::Vacant(entry) => {
                entry.insert(ModelFile::open(path).map_err(|error| error.to_string())?)
            }
        };
        let nodes = levels
            .iter()
            .take(MAX_LEVELS)
            .map(|name| Some(name.as_str()))
            .chain(levels.is_empty().then_some(None));
        let mut model = Vec::new();
        for node in nodes {
            let parts = file.meshes(node).map_err(|error| match node {
                Some(node) if file.node_names().all(|name| name != node) => {
                    format!("{error}; {}", sylva_dataset::suggest(node, file.node_names()))
                }
                _ => error.to_string(),
            })?;
            self.elements += parts
                .iter()
                .map(|part| part.vertices.len().max(part.triangles.len()))
                .sum::<usize>();
            if self.elements > MAX_ELEMENTS {
                return Err(format!(
                    "its models have more than the limit of {MAX_ELEMENTS} vertices or triangles; simplify them"
                ));
            }
            model.push(parts.into_iter().map(Arc::new).collect());
        }
        Ok(Model(model))
    }

    pub fn warnings(&self) -> impl Iterator<Item = String> {
        self.files.values().flat_map(ModelFile::warnings).cloned()
    }
}
