//! The parts of a tree in a given condition, and the low-poly mesh made of them.

use glam::{Quat, Vec3};
use sylva_render::{Color, Mesh, Vertex};

use super::scenery::{BLOSSOM, CHARRED, CUT_WOOD, FLAME, FRUIT, SNOW};
use super::species::{BALL, DROP, Lobe, Profile, SPECIES, Species};
use super::styling::{Form, Season, State};

const GOLDEN_ANGLE: f32 = 2.399_963;
const SLAB: Profile = &[[1.0, 0.0], [1.0, 1.0], [0.0, 1.0]];
const STUMP: Profile = &[[1.25, 0.0], [1.0, 0.3], [0.95, 1.0]];
/// Trunks reach this far underground, so that none floats on a slope.
const ROOT_DEPTH: f32 = 0.12;
/// Where the main flame starts, as a share of the tree's height.
const FLAME_FOOT: f32 = 0.62;
/// What is left of each lobe, by the form's leaf loss.
const LEAVES_LEFT: [f32; 4] = [1.0, 0.76, 0.48, 0.0];

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Detail {
    /// For a few pixels.
    Speck,
    /// For a few tens of pixels.
    Far,
    Near,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Material {
    /// Takes the tree's own color.
    Leaves,
    SnowyLeaves,
    Plain(Color),
    Glowing(Color),
}

pub(super) enum Part {
    Turned(Lobe, Material),
    Limb { from: Vec3, to: Vec3, radius: f32, color: Color },
}

/// The parts from back to front, upright even if the tree has fallen.
pub(super) fn parts(form: Form, detail: Detail) -> Vec<Part> {
    let species = &SPECIES[form.species];
    if form.state == State::Stump {
        return vec![
            Part::Turned(
                Lobe::new(STUMP, [0.0, -ROOT_DEPTH, 0.0], 0.3, 0.45),
                Material::Plain(species.bark),
            ),
            Part::Turned(Lobe::new(SLAB, [0.0, 0.3, 0.0], 0.285, 0.05), Material::Plain(CUT_WOOD)),
        ];
    }
    let is_burning = form.state == State::Burning;
    let bark = if is_burning { CHARRED } else { species.bark };
    let mut parts = Vec::new();
    if detail > Detail::Speck || form.leaf_loss > 1 {
        let top = Vec3::Y * species.trunk_height();
        parts.push(Part::Limb {
            from: Vec3::NEG_Y * ROOT_DEPTH,
            to: top,
            radius: species.trunk_radius * 1.25,
            color: bark,
        });
    }
    if form.leaf_loss > 0 && detail > Detail::Speck {
        parts.extend(branches(species, bark));
    }
    let left = LEAVES_LEFT[form.leaf_loss];
    let leaves =
        if form.season == Some(Season::Winter) { Material::SnowyLeaves } else { Material::Leaves };
    let lobes = species.lobes.iter().filter(|_| left > 0.0).map(|lobe| lobe.shrunk(left));
    parts.extend(lobes.clone().map(|lobe| Part::Turned(lobe, leaves)));
    let dots = match form.season {
        Some(Season::Spring) => Some(BLOSSOM),
        Some(Season::Autumn) => Some(FRUIT),
        _ => None,
    };
    if let Some(color) = dots.filter(|_| detail > Detail::Speck) {
        parts.extend(lobes.flat_map(|lobe| dots_on(lobe, 9 / species.lobes.len(), color)));
    }
    if is_burning {
        parts.extend(flames(species));
    }
    parts
}

fn around(turn: f32, radius: f32, height: f32) -> Vec3 {
    Vec3::new(turn.cos() * radius, height, turn.sin() * radius)
}

/// Bare branches that trace the crown, so that the species still shows.
fn branches(species: &'static Species, color: Color) -> impl Iterator<Item = Part> {
    const COUNT: usize = 7;
    (0..COUNT).map(move |index| {
        let lobe = species.lobes[index % species.lobes.len()];
        let share = (index as f32 + 0.5) / COUNT as f32;
        let tip = Vec3::from(lobe.foot)
            + around(
                index as f32 * GOLDEN_ANGLE,
                lobe.radius * (0.95 - 0.5 * share),
                lobe.height * (0.35 + 0.6 * share),
            );
        let from = Vec3::Y
            * (tip.y - 0.42).clamp(0.8 * species.crown_base(), species.trunk_height() - 0.05);
        Part::Limb { from, to: tip, radius: 0.04, color }
    })
}

/// Blossom or fruit.
fn dots_on(lobe: Lobe, count: usize, color: Color) -> impl Iterator<Item = Part> {
    const SIZE: f32 = 0.1;
    (0..count).map(move |index| {
        // On the outline between the widest ring and the top.
        let upper =
            &lobe.profile[lobe.profile.iter().position(|ring| ring[0] == 1.0).unwrap_or(0)..];
        let along = (index as f32 + 0.7) / (count as f32 + 0.7) * (upper.len() - 1) as f32;
        let ring = glam::Vec2::from(upper[along as usize])
            .lerp(upper[along as usize + 1].into(), along.fract());
        let turn = index as f32 * GOLDEN_ANGLE + lobe.foot[1] * 9.0;
        let foot = Vec3::from(lobe.foot)
            + around(
                turn,
                (ring.x * lobe.radius).min(lobe.radius - SIZE).max(0.0),
                ring.y * lobe.height - SIZE * 0.6,
            );
        Part::Turned(
            Lobe::new(BALL, foot.into(), SIZE, 1.7 * SIZE).with_sides(4, 0.0),
            Material::Plain(color),
        )
    })
}

pub(super) fn flame_tip(species: &Species) -> f32 {
    FLAME_FOOT * species.height() + 0.42 + 1.05
}

fn flames(species: &Species) -> impl Iterator<Item = Part> + use<> {
    let top = species.height();
    let tongue = |foot: Vec3, radius: f32, height: f32, color| {
        Part::Turned(
            Lobe::new(DROP, foot.into(), radius, height).with_sides(5, 0.0),
            Material::Glowing(color),
        )
    };
    let ring = (0..4).map(move |index| {
        let foot =
            around(index as f32 * 1.571 + 0.6, 0.29, top * (0.42 + 0.09 * (index % 2) as f32));
        tongue(foot, 0.2, 0.85, FLAME[index % 2])
    });
    [tongue(Vec3::Y * FLAME_FOOT * top, 0.33, 1.15, FLAME[0])]
        .into_iter()
        .chain(ring)
        .chain([tongue(Vec3::Y * (FLAME_FOOT * top + 0.42), 0.235, 1.05, FLAME[1])])
}

pub(super) fn tree(form: Form, detail: Detail) -> Mesh {
    let mut mesh = Mesh::default();
    for part in parts(form, detail) {
        match part {
            Part::Turned(lobe, material) => {
                add_turned(&mut mesh, lobe, material, detail, Quat::IDENTITY)
            }
            Part::Limb { from, to, radius, color } => {
                let taper: Profile = &[[1.0, 0.0], [0.45, 1.0]];
                let limb = Lobe::new(taper, from.into(), radius, from.distance(to))
                    .with_sides(if radius > 0.05 { 5 } else { 3 }, 0.0);
                add_turned(
                    &mut mesh,
                    limb,
                    Material::Plain(color),
                    detail,
                    Quat::from_rotation_arc(Vec3::Y, (to - from).normalize()),
                );
            }
        }
    }
    if form.state == State::Fallen {
        let height = SPECIES[form.species].height();
        for vertex in &mut mesh.vertices {
            vertex.position = fall(vertex.position.into(), height).into();
        }
    }
    mesh
}

/// Lays a point of an upright tree down, within the tree's own cell.
pub(super) fn fall(point: Vec3, tree_height: f32) -> Vec3 {
    let lying = Quat::from_rotation_z(-1.38) * (point - Vec3::Y * (tree_height - ROOT_DEPTH) / 2.0);
    lying * (0.86 / (tree_height + ROOT_DEPTH)) + Vec3::Y * 0.16
}

/// Three crowns in one, for a block of trees that are each too small to see.
pub(super) fn grove(form: Form) -> Mesh {
    let one = tree(form, Detail::Speck);
    let mut mesh = Mesh::default();
    for (index, size) in [0.62, 0.52, 0.56].into_iter().enumerate() {
        let (offset, first) =
            (around(index as f32 * 2.094, 0.22, -0.1), mesh.vertices.len() as u32);
        mesh.triangles
            .extend(one.triangles.iter().map(|triangle| triangle.map(|corner| first + corner)));
        mesh.vertices.extend(one.vertices.iter().copied().map(|mut vertex| {
            vertex.position = (Vec3::from(vertex.position) * size + offset).into();
            vertex
        }));
    }
    mesh
}

fn add_turned(mesh: &mut Mesh, lobe: Lobe, material: Material, detail: Detail, tilt: Quat) {
    let sides = match detail {
        Detail::Near => lobe.sides,
        Detail::Far if lobe.notch > 0.5 => lobe.sides.min(8),
        Detail::Far => lobe.sides.min(5),
        Detail::Speck => lobe.sides.min(4),
    };
    let last = lobe.profile.len() - 1;
    // The camera is always above, so afar the undersides and the slimmer rings can go.
    let kept = |&(index, ring): &(usize, &[f32; 2])| match detail {
        Detail::Near => true,
        Detail::Far => index > 0 || ring[0] > 0.0,
        Detail::Speck => {
            index == last || ring[0] >= 0.9 || (index == 0 && lobe.profile[1][1] > 0.1)
        }
    };
    let mut below: Vec<u32> = Vec::new();
    for (index, &[width, rise]) in lobe.profile.iter().enumerate().filter(kept) {
        let first = mesh.vertices.len() as u32;
        for side in 0..if width == 0.0 { 1 } else { sides } {
            // Twisting rounded rings against each other breaks their bands into facets.
            let twist = if lobe.notch == 0.0 && lobe.sides > 4 && last > 2 {
                0.5 * (index % 2) as f32
            } else {
                0.0
            };
            let turn =
                (side as f32 + twist) / sides as f32 * std::f32::consts::TAU + lobe.foot[1] * 5.0;
            let notch = if side % 2 == 1 && sides % 2 == 0 && detail > Detail::Speck {
                lobe.notch
            } else {
                0.0
            };
            let offset = around(
                turn,
                width * lobe.radius * (1.0 - notch),
                (rise + 0.6 * notch * (0.7 - rise)) * lobe.height,
            );
            mesh.vertices.push(vertex(Vec3::from(lobe.foot) + tilt * offset, rise, material));
        }
        let ring: Vec<u32> =
            (0..sides as u32).map(|side| if width == 0.0 { first } else { first + side }).collect();
        for side in 0..below.len() {
            let next = (side + 1) % sides;
            let quad = if index % 2 == 1 {
                [[below[side], ring[side], below[next]], [below[next], ring[side], ring[next]]]
            } else {
                [[below[side], ring[side], ring[next]], [below[side], ring[next], below[next]]]
            };
            mesh.triangles.extend(quad.into_iter().filter(|[a, b, c]| a != b && b != c && a != c));
        }
        below = ring;
    }
}

fn vertex(position: Vec3, rise: f32, material: Material) -> Vertex {
    // Leaves darken toward the underside, as if shaded by those above.
    let leaf = Vertex::new(position.into(), Color::hex(0xd9dcd9).mix(Color::WHITE, 1.6 * rise))
        .with_tint(1.0);
    match material {
        Material::SnowyLeaves if rise > 0.7 => {
            Vertex::new(position.into(), SNOW).with_emissive(0.25)
        }
        Material::Leaves | Material::SnowyLeaves => leaf,
        Material::Plain(color) => Vertex::new(position.into(), color),
        Material::Glowing(color) => {
            Vertex::new(position.into(), color.mix(FLAME[1], 0.5 * rise)).with_emissive(0.9)
        }
    }
}
