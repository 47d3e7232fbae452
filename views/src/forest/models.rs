//! A model set as the forest uses it: a scale for each attribute, and a flat outline for each model.

use std::collections::BTreeMap;
use std::sync::{Arc, Mutex, PoisonError};

use glam::{Vec3, Vec4};
use sylva_render::{Color, Mesh, Vertex};

use crate::context::Context;
use crate::scale::NumberScale;
use crate::{Error, ModelSet};

/// The slices that a model's outline has.
const SLICES: usize = 8;

/// A level slice of a model, seen from the side.
#[derive(Clone, Copy, Debug)]
pub(super) struct Slice {
    pub heights: [f32; 2],
    pub radii: [f32; 2],
    pub color: Color,
}

pub(super) struct Models {
    pub set: ModelSet,
    /// In the order of the set's attributes; `None` where no column feeds one.
    pub scales: Vec<Option<NumberScale>>,
    outlines: Mutex<BTreeMap<usize, Arc<[Slice]>>>,
}

impl Models {
    pub fn open(context: &Context) -> Result<Option<Self>, Error> {
        let Some(path) = context.text("models") else { return Ok(None) };
        let set = ModelSet::open(path)?;
        set.warnings().iter().for_each(|warning| context.warn(format!("{path}: {warning}")));
        if let Some(name) = context
            .extra_channels()
            .find(|&name| set.attributes().iter().all(|known| known != name))
        {
            let built_in =
                context.spec.view().description().channels().iter().map(|channel| channel.name);
            return Err(Error::unknown(
                "channel",
                name,
                set.attributes()
                    .iter()
                    .map(String::as_str)
                    .chain(built_in.map(|name| name as &str)),
            ));
        }
        let scales = set
            .attributes()
            .iter()
            .map(|attribute| context.numbers(attribute))
            .collect::<Result<_, _>>()?;
        Ok(Some(Self { set, scales, outlines: Mutex::default() }))
    }

    pub fn has_attribute(&self, name: &str) -> bool {
        self.set.attributes().iter().any(|attribute| attribute == name)
    }

    /// The model's slices, from the bottom.
    pub fn outline(&self, model: usize) -> Arc<[Slice]> {
        let mut outlines = self.outlines.lock().unwrap_or_else(PoisonError::into_inner);
        Arc::clone(outlines.entry(model).or_insert_with(|| self.slice(model)))
    }

    fn slice(&self, model: usize) -> Arc<[Slice]> {
        let step = self.set.height(model).max(1e-3) / SLICES as f32;
        let mut radii = [0.0_f32; SLICES + 1];
        // Linear color, weighted by how much of it shows from a side; the weight comes last.
        let mut paint = [Vec4::ZERO; SLICES];
        for batch in self.set.batches(model, &[]) {
            for corners in triangles(&batch.mesh) {
                let [a, b, c] = corners.map(|corner| Vec3::from(corner.position));
                let color = Vec3::from(color_of(&batch.mesh, corners[0]).to_linear()).extend(1.0);
                let side_area = (b - a).cross(c - a).with_y(0.0).length();
                for (from, to) in [(a, b), (b, c), (c, a)] {
                    for point in (0..SLICES).map(|part| from.lerp(to, part as f32 / SLICES as f32))
                    {
                        let (radius, level) = (point.x.hypot(point.z), point.y.max(0.0) / step);
                        let ring = &mut radii[(level.round() as usize).min(SLICES)];
                        *ring = ring.max(radius);
                        paint[(level as usize).min(SLICES - 1)] += color * side_area * radius;
                    }
                }
            }
        }
        let slice = |index: usize| Slice {
            heights: [index as f32 * step, (index + 1) as f32 * step],
            radii: [radii[index], radii[index + 1]],
            color: Color::from_linear((paint[index].truncate() / paint[index].w.max(1e-12)).into()),
        };
        (0..SLICES).map(slice).collect()
    }
}

fn triangles(mesh: &Mesh) -> impl Iterator<Item = [&Vertex; 3]> {
    let corner = |index: u32| mesh.vertices.get(index as usize);
    mesh.triangles.iter().filter_map(move |&[a, b, c]| Some([corner(a)?, corner(b)?, corner(c)?]))
}

fn color_of(mesh: &Mesh, vertex: &Vertex) -> Color {
    let texel = mesh.texture.as_ref().and_then(|image| {
        let along = |share: f32, count: u32| {
            ((share.rem_euclid(1.0) * count as f32) as usize).min(count.max(1) as usize - 1)
        };
        image.pixels().get(
            along(vertex.uv[1], image.height()) * image.width() as usize
                + along(vertex.uv[0], image.width()),
        )
    });
    multiply(vertex.color, texel.copied().unwrap_or(Color::WHITE))
}

pub(super) fn multiply(a: Color, b: Color) -> Color {
    let (a, b) = (a.to_linear(), b.to_linear());
    Color::from_linear([0, 1, 2].map(|part| a[part] * b[part]))
}
