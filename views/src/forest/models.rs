//! A model set as the forest uses it: a scale for each attribute, and a flat outline for each model.

use std::collections::BTreeMap;
use std::sync::{Arc, Mutex, PoisonError};

use glam::{Vec2, Vec3, Vec4};
use sylva_render::{Color, Mesh, Vertex, Wrap};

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
        for warning in set.warnings() {
            let names_file = warning.starts_with(path);
            context.warn(if names_file { warning.clone() } else { format!("{path}: {warning}") });
        }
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
                let side_area = (b - a).cross(c - a).with_y(0.0).length();
                for (point, color) in samples(&batch.mesh, corners) {
                    let (radius, level) = (point.x.hypot(point.z), point.y.max(0.0) / step);
                    let ring = &mut radii[(level.round() as usize).min(SLICES)];
                    *ring = ring.max(radius);
                    let color = Vec3::from(color.to_linear()).extend(1.0);
                    paint[(level as usize).min(SLICES - 1)] += color * side_area * radius;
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

/// Points of a triangle with their colors: along its edges, or all over a cut-out but not in its holes.
fn samples(mesh: &Mesh, corners: [&Vertex; 3]) -> Vec<(Vec3, Color)> {
    let share = |part: usize| part as f32 / SLICES as f32;
    let [a, b, c] = corners.map(|corner| Vec3::from(corner.position));
    let [uv_a, uv_b, uv_c] = corners.map(|corner| Vec2::from(corner.uv));
    let Some(cutoff) = mesh.alpha_cutoff else {
        let color = multiply(corners[0].color, texel(mesh, uv_a));
        let edge = |(from, to): (Vec3, Vec3)| {
            (0..SLICES).map(move |part| (from.lerp(to, share(part)), color))
        };
        return [(a, b), (b, c), (c, a)].into_iter().flat_map(edge).collect();
    };
    let grid = (0..=SLICES)
        .flat_map(|row| (0..=SLICES - row).map(move |column| (share(row), share(column))));
    let sample = |(u, v): (f32, f32)| {
        let texel = texel(mesh, uv_a + (uv_b - uv_a) * u + (uv_c - uv_a) * v);
        let is_solid = f32::from(texel.a) >= 255.0 * cutoff;
        is_solid.then(|| (a + (b - a) * u + (c - a) * v, multiply(corners[0].color, texel)))
    };
    grid.filter_map(sample).collect()
}

fn texel(mesh: &Mesh, uv: Vec2) -> Color {
    let along = |axis: usize, count: u32| {
        let share = match mesh.wrap[axis] {
            Wrap::Clamp => uv[axis],
            Wrap::Mirror => 1.0 - (uv[axis].rem_euclid(2.0) - 1.0).abs(),
            _ => uv[axis].rem_euclid(1.0),
        };
        ((share * count as f32) as usize).min(count.max(1) as usize - 1)
    };
    let texel = mesh.texture.as_ref().and_then(|image| {
        image
            .pixels()
            .get(along(1, image.height()) * image.width() as usize + along(0, image.width()))
    });
    texel.copied().unwrap_or(Color::WHITE)
}

pub(super) fn multiply(a: Color, b: Color) -> Color {
    let (a, b) = (a.to_linear(), b.to_linear());
    Color::from_linear([0, 1, 2].map(|part| a[part] * b[part]))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_holes_of_a_cutout_add_nothing_to_its_outline() {
        let leaf = Color::hex(0x20a040);
        let mut image = sylva_render::Image::filled(2, 1, leaf);
        image.pixels_mut()[0] = Color::TRANSPARENT;
        let corners = [[0.0, 0.0], [1.0, 0.0], [0.0, 1.0]]
            .map(|[u, v]| Vertex::new([u, v, 0.0], Color::WHITE).with_uv([u, v]));
        let mesh = Mesh::default().with_texture(image).with_alpha_cutoff(0.5);
        let found = samples(&mesh, corners.each_ref());
        assert!(
            !found.is_empty()
                && found.iter().all(|&(point, color)| point.x >= 0.5 && color == leaf)
        );
    }
}
