//! Scenes as JSON and arrays of words, for a player that runs the same shaders elsewhere.

use std::collections::HashMap;

use bytemuck::{Pod, cast_slice};
use glam::{UVec3, Vec4};
use serde_json::{Value, json};

use super::programs::{Program, square_indices, wgsl};
use super::records::{cuboid_record, fog_record, line_record, sprite_record, word};
use super::uniforms::Uniforms;
use crate::frame::Frame;
use crate::prepare::{Bounds, Fog, Ladder, PackedMesh, PackedVertex, Texture};
use crate::{Batch, Color, Cuboid, Growth, Instance, Scene, Shot, Sprite, Wrap};

/// The voxels from one of a volume's colors to the next.
const COLOR_SPACING: u32 = 3;

/// The shaders and how they are fed.
///
/// This serves Sylva's own web player and changes with it: it is no part of the stable API.
#[doc(hidden)]
#[derive(Debug)]
pub struct Shaders {
    /// One module with every entry point.
    pub wgsl: String,
    /// For each program: `name`, `vertex` and `fragment` entry points, and vertex `streams`.
    pub programs: Vec<Value>,
    /// The index buffer of all programs but those for meshes.
    pub square_indices: Vec<u32>,
}

impl Default for Shaders {
    fn default() -> Self {
        let describe = |program: Program| {
            let [vertex, fragment] = program.entry_points();
            json!({ "name": program, "vertex": vertex, "fragment": fragment, "streams": program.streams() })
        };
        Self {
            wgsl: wgsl(),
            programs: Program::ALL.map(describe).into(),
            square_indices: square_indices(),
        }
    }
}

/// Turns scenes into JSON that refers to shared arrays by their index.
///
/// This serves Sylva's own web player and changes with it: it is no part of the stable API.
#[doc(hidden)]
#[derive(Debug, Default)]
pub struct Baker {
    /// Each distinct array with the size of its records, and its index.
    arrays: HashMap<(usize, Vec<u8>), usize>,
}

impl Baker {
    /// Describes a scene. Arrays that an earlier scene had too are stored once.
    pub fn bake(&mut self, scene: &Scene) -> Value {
        let shot = Shot::default();
        let frame = Frame::new(scene, &shot, [1, 1]);
        let prepared = frame.prepared;
        let batches = scene.batches().iter().zip(&prepared.ladders);
        let stars = scene.sprites().iter().map(|sprite| Bounds::from([sprite.position; 2]));
        let step = grid_step(stars.chain([prepared.solids]).filter(Bounds::is_valid).collect());
        let cuboid = |cuboid: &Cuboid| {
            let mut cuboid = *cuboid;
            let lengths =
                cuboid.footprints.as_flattened_mut().iter_mut().chain(&mut cuboid.heights);
            lengths.for_each(|length| *length = snapped(*length, step / 2.0));
            cuboid_record(&cuboid)
        };
        let sprite = |sprite: &Sprite| {
            let mut sprite = *sprite;
            sprite.position = sprite.position.map(|at| snapped(at, step));
            [sprite.radius, sprite.intensity] = [sprite.radius, sprite.intensity].map(shortened);
            sprite_record(&sprite)
        };
        json!({
            "uniforms": self.array([Uniforms::new(&frame, [0, 0], [1, 1])]),
            "solids": corners(prepared.solids),
            "seaBed": prepared.sea_bed,
            "shadows": frame.shadow.is_some(),
            "meshes": prepared.meshes.iter().map(|mesh| self.mesh(mesh)).collect::<Value>(),
            "batches": batches.map(|(batch, ladder)| self.batch(batch, ladder, step)).collect::<Value>(),
            "cuboids": self.array(scene.cuboids().iter().map(cuboid)),
            "cuboidIds": self.array(scene.cuboids().iter().map(|cuboid| cuboid.id)),
            "sprites": self.array(scene.sprites().iter().map(sprite)),
            "spriteIds": self.ids(scene.sprites().iter().map(|sprite| sprite.id)),
            "lines": self.array(scene.lines().iter().map(line_record)),
            "lineIds": self.ids(scene.lines().iter().map(|line| line.shown_with)),
            "fogs": self.array(prepared.fogs.iter().map(fog_record)),
            "fogIds": self.ids(prepared.fogs.iter().map(|fog| fog.id)),
            "voxels": prepared.fogs.iter().map(|fog| self.voxels(fog)).collect::<Value>(),
        })
    }

    /// Stores records and returns the array's index.
    pub fn array<T: Pod>(&mut self, records: impl IntoIterator<Item = T>) -> usize {
        let records: Vec<T> = records.into_iter().collect();
        let next = self.arrays.len();
        *self.arrays.entry((size_of::<T>(), cast_slice(&records).to_vec())).or_insert(next)
    }

    /// The arrays by index, each with the size of its records in bytes.
    pub fn into_arrays(self) -> Vec<(usize, Vec<u8>)> {
        let mut arrays: Vec<_> = self.arrays.into_iter().collect();
        arrays.sort_by_key(|(_, index)| *index);
        arrays.into_iter().map(|(array, _)| array).collect()
    }

    fn ids(&mut self, ids: impl Iterator<Item = Option<u32>>) -> usize {
        self.array(ids.map(|id| id.unwrap_or(u32::MAX)))
    }

    fn mesh(&mut self, mesh: &PackedMesh) -> Value {
        let step = grid_step(mesh.bounds);
        let rounded = |vertex: &PackedVertex| PackedVertex {
            position: (vertex.position / step).round() * step + 0.0,
            ..*vertex
        };
        json!({
            "program": Program::for_mesh(mesh),
            "shadowProgram": Program::for_shadow(mesh),
            "vertices": self.array(mesh.vertices.iter().map(rounded)),
            "indices": self.array(mesh.triangles.iter().copied()),
            "doubleSided": mesh.double_sided,
            "texture": mesh.texture.as_ref().map(|Texture { image, wrap, .. }| json!({
                "size": [image.width(), image.height()],
                "wrap": wrap.map(Wrap::gl_code),
                "texels": self.array(image.pixels().iter().copied()),
            })),
        })
    }

    fn batch(&mut self, batch: &Batch, ladder: &Ladder, step: f32) -> Value {
        let record = |instance: &Instance| {
            let [x, y, z] = instance.position.map(|at| snapped(at, step));
            let [width, height, depth] = instance.scale.map(shortened);
            let Growth { from, to, start, end } = instance.growth;
            [
                x,
                y,
                z,
                width,
                height,
                depth,
                snapped(instance.yaw, 1.0 / 32.0),
                word(instance.color),
                from,
                to,
                start,
                end,
            ]
        };
        json!({
            "levels": ladder.levels,
            "bounds": corners(ladder.bounds),
            "zoomRange": [batch.zoom_range.start.max(0.0), batch.zoom_range.end.min(f32::MAX)],
            "isGround": batch.is_ground,
            "instances": self.array(batch.instances.iter().map(record)),
            "ids": self.ids(batch.instances.iter().map(|instance| instance.id)),
        })
    }

    /// The eye sees detail in density but hardly in color, so colors are kept on a coarser grid.
    /// Scenes that only color a volume differently then share its densities.
    fn voxels(&mut self, fog: &Fog) -> Value {
        let (size, grid) = (fog.resolution, (fog.resolution - 1) / COLOR_SPACING + 2);
        let mut sums = vec![Vec4::ZERO; grid.element_product() as usize];
        for (index, voxel) in (0..).zip(&fog.voxels).filter(|(_, voxel)| voxel.w > 0.0) {
            let place = UVec3::new(index, index / size.x, index / (size.x * size.y)) % size;
            for corner in 0..8 {
                let node =
                    place / COLOR_SPACING + (UVec3::new(corner, corner >> 1, corner >> 2) & 1);
                let weights = 1.0 - (place.as_vec3() / COLOR_SPACING as f32 - node.as_vec3()).abs();
                sums[(node.x + grid.x * (node.y + grid.y * node.z)) as usize] +=
                    voxel * weights.element_product();
            }
        }
        let mean = |sum: &Vec4| Color::from_linear((sum.truncate() / sum.w.max(1e-12)).into());
        json!({
            "size": size.to_array(),
            "densities": self.array(fog.voxels.iter().map(|voxel| (voxel.w * 255.0).round() as u32)),
            "spacing": COLOR_SPACING,
            "colors": self.array(sums.iter().map(mean)),
        })
    }
}

/// A power of two to which places within the bounds can be rounded unseen, so that they compress.
fn grid_step(bounds: Bounds) -> f32 {
    (bounds.size().max_element().max(1e-9) / 8192.0).log2().floor().exp2()
}

fn snapped(value: f32, step: f32) -> f32 {
    (value / step).round() * step + 0.0
}

/// A size to eight binary digits, which is as unseen.
fn shortened(size: f32) -> f32 {
    f32::from_bits(size.to_bits().wrapping_add(1 << 15) & 0xffff_0000)
}

fn corners(bounds: Bounds) -> [[f32; 3]; 2] {
    if bounds.is_valid() { [bounds.low.into(), bounds.high.into()] } else { [[0.0; 3]; 2] }
}
