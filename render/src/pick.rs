//! Picking: a ray cast on the CPU, through a tree of boxes that is built on first use.

use glam::{Vec2, Vec3};

use crate::frame::{Frame, Placed};
use crate::prepare::{Bounds, Fog, PackedMesh, reciprocal, sort_into_groups};
use crate::{Scene, Shot};

/// The number of things in a leaf of the tree.
const LEAF: usize = 8;
/// A sprite can be picked from at least this many pixels away.
const SPRITE_TOLERANCE: f32 = 5.0;
/// Thinner fog cannot be picked.
const LEAST_OPTICAL_DEPTH: f32 = 0.02;

/// What lies under a place in the picture.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct SceneHit {
    /// Its id; `None` for things without one, such as ground and water.
    pub id: Option<u32>,
    /// The point that was hit.
    pub position: [f32; 3],
}

#[derive(Clone, Copy, Debug)]
enum Thing {
    Instance { batch: u32, index: u32 },
    Cuboid(u32),
    Sprite(u32),
}

/// A complete binary tree: node `n` has the children `2n` and `2n + 1`, and the second half are leaves.
#[derive(Debug)]
pub(crate) struct PickTree {
    nodes: Vec<Bounds>,
    things: Vec<(Bounds, Thing)>,
}

impl PickTree {
    pub fn new(scene: &Scene) -> Self {
        let mut things = Vec::new();
        for ((batch, ladder), number) in
            scene.batches().iter().zip(&scene.prepared().ladders).zip(0..)
        {
            let thing = |(instance, index)| {
                (ladder.around(instance), Thing::Instance { batch: number, index })
            };
            things.extend(batch.instances.iter().zip(0..).map(thing));
        }
        things.extend(
            scene
                .cuboids()
                .iter()
                .zip(0..)
                .map(|(cuboid, index)| (cuboid.bounds().into(), Thing::Cuboid(index))),
        );
        things.extend(scene.sprites().iter().zip(0..).map(|(sprite, index)| {
            let radius = sprite.radius * sprite.growth.from.max(sprite.growth.to);
            (Bounds::from([sprite.position; 2]).padded(radius), Thing::Sprite(index))
        }));
        things.retain(|(bounds, _)| bounds.is_valid());
        sort_into_groups(&mut things, LEAF, &|(bounds, _)| bounds.center());

        let leaves = things.len().div_ceil(LEAF).next_power_of_two();
        let mut nodes = vec![Bounds::EMPTY; 2 * leaves];
        for (node, group) in nodes[leaves..].iter_mut().zip(things.chunks(LEAF)) {
            *node = group.iter().map(|(bounds, _)| *bounds).collect();
        }
        for node in (1..leaves).rev() {
            nodes[node] = [nodes[2 * node], nodes[2 * node + 1]].into_iter().collect();
        }
        Self { nodes, things }
    }

    /// The things whose boxes a cone may touch; `spread` is its radius at a distance of 1.
    fn along(&self, origin: Vec3, direction: Vec3, spread: f32) -> Vec<Thing> {
        let reciprocal = reciprocal(direction);
        let touches = |bounds: &Bounds| {
            let farthest = (bounds.low - origin).abs().max((bounds.high - origin).abs()).length();
            bounds.is_valid() && bounds.padded(farthest * spread).span(origin, reciprocal).is_some()
        };
        let leaves = self.nodes.len() / 2;
        let (mut found, mut open) = (Vec::new(), vec![1]);
        while let Some(node) = open.pop() {
            if !touches(&self.nodes[node]) {
                continue;
            }
            if node < leaves {
                open.extend([2 * node, 2 * node + 1]);
            } else {
                let group = self.things[(node - leaves) * LEAF..].iter().take(LEAF);
                found.extend(group.filter(|(bounds, _)| touches(bounds)).map(|(_, thing)| *thing));
            }
        }
        found
    }
}

impl Scene {
    /// What a shot shows at `pixel` of a picture of `size`.
    ///
    /// Sprites come first, since nothing hides them, and may be a few pixels off. Then comes the
    /// nearest solid, then the thickest fog, then the water.
    pub fn pick(&self, shot: &Shot, pixel: [f32; 2], size: [f32; 2]) -> Option<SceneHit> {
        let frame = Frame::new(self, shot, size.map(|side| side.round() as u32));
        let pixel = Vec2::from(pixel);
        let step = frame.lens.through(pixel);
        let (origin, direction) = (frame.lens.eye + step * frame.lens.near, step.try_normalize()?);
        let spread = if self.sprites().is_empty() {
            1e-6
        } else {
            2.0 * SPRITE_TOLERANCE / frame.lens.focal
        };
        let things = self.pick_tree().along(origin, direction, spread);
        let hit = |(distance, id): (f32, Option<u32>)| SceneHit {
            id,
            position: (origin + direction * distance).into(),
        };

        let water = shot.water_level.map(|level| (level - origin.y) / direction.y);
        let water = water
            .filter(|distance| distance.is_finite() && *distance > 0.0)
            .map(|distance| (distance, None));
        let solids = things.iter().filter_map(|&thing| hit_solid(&frame, thing, origin, direction));
        let solid = least(solids)
            .filter(|&(distance, id)| id.is_some() || water.is_none_or(|water| distance < water.0));
        least(things.iter().filter_map(|&thing| hit_sprite(&frame, thing, pixel)))
            .map(|(_, sprite)| sprite)
            .or_else(|| solid.or_else(|| hit_fog(&frame, origin, direction)).or(water).map(hit))
    }
}

fn least<T>(candidates: impl Iterator<Item = (f32, T)>) -> Option<(f32, T)> {
    candidates.min_by(|a, b| a.0.total_cmp(&b.0))
}

/// How far off a sprite is, as a share of the distance from which it can be picked.
fn hit_sprite(frame: &Frame<'_>, thing: Thing, pixel: Vec2) -> Option<(f32, SceneHit)> {
    let Thing::Sprite(index) = thing else { return None };
    let sprite = &frame.scene.sprites()[index as usize];
    let seen = frame.lens.view(sprite.position.into());
    let radius = sprite.radius * sprite.growth.at(frame.shot.time) * frame.lens.focal / seen.z;
    let miss = frame.lens.pixel(seen).distance(pixel) / radius.max(SPRITE_TOLERANCE);
    (sprite.id.is_some() && seen.z > frame.lens.near && radius > 0.0 && miss <= 1.0)
        .then_some((miss, SceneHit { id: sprite.id, position: sprite.position }))
}

fn hit_solid(
    frame: &Frame<'_>,
    thing: Thing,
    origin: Vec3,
    direction: Vec3,
) -> Option<(f32, Option<u32>)> {
    match thing {
        Thing::Instance { batch, index } => {
            let (ladder, batch) =
                (&frame.prepared.ladders[batch as usize], &frame.scene.batches()[batch as usize]);
            let instance = &batch.instances[index as usize];
            let (mesh, placed) = frame.place(batch, ladder, instance)?;
            Some((hit_mesh(&frame.prepared.meshes[mesh], &placed, origin, direction)?, instance.id))
        }
        Thing::Cuboid(index) => {
            let cuboid = &frame.scene.cuboids()[index as usize];
            let state = Some(cuboid.at(frame.shot.time, &frame.scene.cuboid_style))
                .filter(|state| !state.is_empty())?;
            let [distance, _] =
                Bounds::from([state.min, state.max]).span(origin, reciprocal(direction))?;
            Some((distance, cuboid.known_id()))
        }
        Thing::Sprite(_) => None,
    }
}

/// Möller and Trumbore's test on the triangles of the clusters that the ray meets.
fn hit_mesh(mesh: &PackedMesh, placed: &Placed, origin: Vec3, direction: Vec3) -> Option<f32> {
    let mesh_from_world = placed.world_from_mesh().inverse();
    let (origin, direction) =
        (mesh_from_world.transform_point3(origin), mesh_from_world.transform_vector3(direction));
    let reciprocal = reciprocal(direction);
    let distance_to = |triangle: &[u32; 3]| {
        let [a, b, c] = triangle.map(|vertex| mesh.vertices[vertex as usize].position);
        let (across, aside) = (direction.cross(c - a), (origin - a).cross(b - a));
        let facing = (b - a).dot(across);
        let [u, v, distance] = [(origin - a).dot(across), direction.dot(aside), (c - a).dot(aside)]
            .map(|x| x / facing);
        let is_hole = || {
            let [a, b, c] = triangle.map(|vertex| mesh.vertices[vertex as usize].uv);
            mesh.cutout().is_some_and(|texture| texture.is_hole(a + (b - a) * u + (c - a) * v))
        };
        ((facing > 0.0 || mesh.double_sided)
            && u >= 0.0
            && v >= 0.0
            && u + v <= 1.0
            && distance >= 0.0
            && !is_hole())
        .then_some(distance)
    };
    (mesh.clusters.iter())
        .filter(|cluster| cluster.bounds.span(origin, reciprocal).is_some())
        .flat_map(|cluster| {
            mesh.triangles[cluster.triangles.clone()].iter().filter_map(distance_to)
        })
        .min_by(f32::total_cmp)
}

fn hit_fog(frame: &Frame<'_>, origin: Vec3, direction: Vec3) -> Option<(f32, Option<u32>)> {
    let fogs = frame.prepared.fogs.iter().filter(|fog| fog.id.is_some());
    let crossing = |fog: &Fog| {
        let [enter, leave] = fog.bounds.span(origin, reciprocal(direction))?;
        Some((fog.march(origin, direction, enter, leave).w, enter.midpoint(leave), fog.id))
    };
    let (depth, middle, id) = fogs.filter_map(crossing).max_by(|a, b| a.0.total_cmp(&b.0))?;
    (depth >= LEAST_OPTICAL_DEPTH).then_some((middle, id))
}
