//! The ground as a faceted mesh: sand up to a crisp line, grass above it.

use glam::Vec3;
use rustc_hash::FxHashMap;
use sylva_render::{Color, Mesh, Vertex};

use super::land::Land;

/// Below this height the sea is at its deepest, and the bed needs no triangles.
pub(super) const SEA_BED: f32 = 0.012;
/// How far up from the water the sand reaches.
pub(super) const BEACH_HEIGHT: f32 = 0.065;

pub(super) fn build(land: &Land, water_level: f32, sand: Color, grass: [Color; 2]) -> Mesh {
    let beach = water_level + BEACH_HEIGHT;
    let mut mesh = Mesh::default();
    let mut known: FxHashMap<([i32; 2], bool), u32> = FxHashMap::default();
    for corners in
        land.ground.triangles().filter(|corners| corners.iter().any(|corner| corner[2] > SEA_BED))
    {
        for is_grass in [false, true] {
            let mut index_of = |corner: Vec3| {
                let place = [corner.x, corner.y].map(|along| (along * 512.0).round() as i32);
                *known.entry((place, is_grass)).or_insert_with(|| {
                    let color = if is_grass {
                        grass[0].mix(
                            grass[1],
                            (corner.z - beach) / (1.0 - beach) * 1.3 + 0.3 * mottle(place),
                        )
                    } else {
                        sand
                    };
                    mesh.vertices
                        .push(Vertex::new([corner.x, corner.z * land.relief, corner.y], color));
                    mesh.vertices.len() as u32 - 1
                })
            };
            let polygon: Vec<u32> =
                clip(corners.map(Vec3::from), beach, is_grass).map(&mut index_of).collect();
            mesh.triangles.extend(
                (2..polygon.len()).map(|last| [polygon[0], polygon[last - 1], polygon[last]]),
            );
        }
    }
    mesh
}

/// The part of a triangle that is above, or below, a height.
fn clip(corners: [Vec3; 3], height: f32, above: bool) -> impl Iterator<Item = Vec3> {
    (0..3).flat_map(move |index| {
        let (from, to) = (corners[index], corners[(index + 1) % 3]);
        let (low, high) = if from.z < to.z { (from, to) } else { (to, from) };
        let crossing = ((from.z > height) != (to.z > height))
            .then(|| low.lerp(high, (height - low.z) / (high.z - low.z)));
        ((from.z > height) == above).then_some(from).into_iter().chain(crossing)
    })
}

/// From -0.5 to 0.5, by the place alone.
fn mottle([x, z]: [i32; 2]) -> f32 {
    fastrand::Rng::with_seed(u64::from(x as u32) << 32 | u64::from(z as u32)).f32() - 0.5
}
