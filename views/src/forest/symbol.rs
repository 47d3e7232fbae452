//! A tree seen from the side, for the flat map and the legend.

use glam::Vec3;
use sylva_render::{Color, Path, Shape, Stroke};

use super::models::{self, Slice};
use super::scenery::SNOW;
use super::species::{Lobe, SPECIES};
use super::styling::{Look, State, Styling};
use super::tree_mesh::{self, Detail, Material, Part};

/// Below this width in pixels, trunks and outlines would only blur a symbol.
const LEAST_DETAILED_WIDTH: f32 = 5.0;

/// The shapes of a tree whose foot is at `foot`, with a cell `cell` pixels wide.
pub(super) fn shapes(styling: &Styling, look: &Look, foot: [f32; 2], cell: f32) -> Vec<Shape> {
    let Some((model, models)) = look.form.model.zip(styling.models.as_ref()) else {
        return tree_shapes(look, foot, cell);
    };
    let shape = |slice: &Slice| {
        let corner = |(end, side): (usize, f32)| {
            [
                foot[0] + side * slice.radii[end] * look.width * cell,
                foot[1] - slice.heights[end] * look.height * cell,
            ]
        };
        let color = models::multiply(slice.color, look.color).mix(Color::BLACK, 0.1);
        // The stroke closes the hairlines between slices.
        Shape::polygon([(0, -1.0), (0, 1.0), (1, 1.0), (1, -1.0)].map(corner))
            .with_fill(color)
            .with_stroke(Stroke::new(color, 0.5))
    };
    models.outline(model).iter().map(shape).collect()
}

fn tree_shapes(look: &Look, foot: [f32; 2], cell: f32) -> Vec<Shape> {
    let is_detailed = look.width * cell >= LEAST_DETAILED_WIDTH;
    let place = |point: Vec3| {
        let point = if look.form.state == State::Fallen {
            tree_mesh::fall(point, SPECIES[look.form.species].height())
        } else {
            point
        };
        // Tenths of a pixel are enough, and keep SVG small.
        [foot[0] + point.x * look.width * cell, foot[1] - point.y.max(0.0) * look.height * cell]
            .map(|at| (at * 10.0).round() / 10.0)
    };
    // Parts of one color in a row share a path.
    let mut layers: Vec<(Color, bool, Path)> = Vec::new();
    let mut add = |color: Color, is_outlined: bool, outline: Vec<Vec3>| {
        if layers.last().is_none_or(|(last, ..)| *last != color) {
            layers.push((color, is_outlined, Path::new()));
        }
        if let Some((.., path)) = layers.last_mut() {
            path.polygon(outline.into_iter().map(place));
        }
    };
    for part in tree_mesh::parts(look.form, if is_detailed { Detail::Far } else { Detail::Speck }) {
        match part {
            Part::Limb { from, to, radius, color } => {
                let side = Vec3::X * radius;
                add(
                    if color.luminance() > 0.5 { color.mix(Color::BLACK, 0.35) } else { color },
                    false,
                    vec![from + side, to + side / 2.0, to - side / 2.0, from - side],
                );
            }
            Part::Turned(lobe, Material::Plain(color) | Material::Glowing(color)) => {
                add(color, false, outline(lobe, 0.0))
            }
            Part::Turned(lobe, material) => {
                add(look.color, is_detailed, outline(lobe, 0.0));
                if material == Material::SnowyLeaves {
                    add(SNOW, false, outline(lobe, 0.62));
                }
            }
        }
    }
    let finish = |(color, is_outlined, path): (Color, bool, Path)| {
        let shape = Shape::path(path).with_fill(color);
        if is_outlined {
            shape.with_stroke(Stroke::new(
                color.mix(Color::BLACK, 0.35),
                (0.03 * cell).clamp(0.4, 1.0),
            ))
        } else {
            shape
        }
    };
    layers.into_iter().map(finish).collect()
}

/// The lobe's outline above a share of its height.
fn outline(lobe: Lobe, above: f32) -> Vec<Vec3> {
    let mut rings: Vec<[f32; 2]> =
        lobe.profile.iter().copied().filter(|ring| ring[1] >= above).collect();
    if let Some(&[[r0, y0], [r1, y1]]) =
        lobe.profile.windows(2).rfind(|pair| pair[0][1] < above && pair[1][1] >= above)
    {
        rings.insert(0, [r0 + (r1 - r0) * (above - y0) / (y1 - y0), above]);
    }
    // Seen from a side, a square is narrower than across its corners.
    let radius = lobe.radius * if lobe.sides == 4 { 0.8 } else { 1.0 };
    let point = |[width, rise]: [f32; 2], side: f32| {
        Vec3::from(lobe.foot) + Vec3::new(side * width * radius, rise * lobe.height, 0.0)
    };
    let left = rings.iter().rev().filter(|ring| ring[0] > 0.0).map(|&ring| point(ring, -1.0));
    rings.iter().map(|&ring| point(ring, 1.0)).chain(left).collect()
}
