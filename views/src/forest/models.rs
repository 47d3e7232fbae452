//! A model set as the forest uses it: a scale for each attribute, and a flat outline for each model.

use std::collections::BTreeMap;
use std::sync::{Arc, Mutex, PoisonError};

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
        // The outermost point is the one whose color shows.
        let mut colors = [(-1.0, Color::BLACK); SLICES];
        for batch in self.set.batches(model, &[]) {
            for (from, to) in edges(&batch.mesh) {
                for part in 0..=SLICES {
                    let point = glam::Vec3::from(from.position)
                        .lerp(to.position.into(), part as f32 / SLICES as f32);
                    let (radius, level) = (point.x.hypot(point.z), point.y.max(0.0) / step);
                    let ring = &mut radii[(level.round() as usize).min(SLICES)];
                    *ring = ring.max(radius);
                    let color = &mut colors[(level as usize).min(SLICES - 1)];
                    if radius > color.0 {
                        *color = (radius, color_of(&batch.mesh, from));
                    }
                }
            }
        }
        let slice = |index: usize| Slice {
            heights: [index as f32 * step, (index + 1) as f32 * step],
            radii: [radii[index], radii[index + 1]],
            color: colors[index].1,
        };
        (0..SLICES).map(slice).collect()
    }
}

fn edges(mesh: &Mesh) -> impl Iterator<Item = (&Vertex, &Vertex)> {
    let corners = mesh.triangles.iter().flat_map(|&[a, b, c]| [(a, b), (b, c), (c, a)]);
    corners.filter_map(|(from, to)| {
        Some((mesh.vertices.get(from as usize)?, mesh.vertices.get(to as usize)?))
    })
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
