//! A mesh that is checked, packed for the GPU and cut into compact clusters.

use std::ops::Range;

use bytemuck::{Pod, Zeroable};
use glam::{Vec2, Vec3};

use super::Texture;
use super::bounds::{Bounds, sort_into_groups};
use crate::{Color, Mesh, Shading, Vertex};

/// The most triangles in a [`Cluster`].
pub(crate) const CLUSTER_TRIANGLES: usize = 128;

#[repr(C)]
#[derive(Clone, Copy, Debug, Pod, Zeroable)]
pub(crate) struct PackedVertex {
    pub position: Vec3,
    pub uv: Vec2,
    /// The normal, which is zero for a facet, and the emissive share.
    pub normal_emissive: [i8; 4],
    /// Alpha holds the tint.
    pub color_tint: Color,
}

/// Nearby triangles and their own run of vertices: the unit of culling and of ray tests.
#[derive(Debug)]
pub(crate) struct Cluster {
    pub bounds: Bounds,
    pub vertices: Range<usize>,
    pub triangles: Range<usize>,
}

#[derive(Debug)]
pub(crate) struct PackedMesh {
    pub vertices: Vec<PackedVertex>,
    pub triangles: Vec<[u32; 3]>,
    pub clusters: Vec<Cluster>,
    pub bounds: Bounds,
    pub texture: Option<Texture>,
    pub double_sided: bool,
    pub is_ground: bool,
}

impl PackedMesh {
    pub fn new(mesh: &Mesh, is_ground: bool) -> Self {
        let position =
            |index: u32| mesh.vertices.get(index as usize).map_or(Vec3::NAN, |v| v.position.into());
        let mut triangles: Vec<(Vec3, [u32; 3])> = (mesh.triangles.iter())
            .map(|&triangle| (triangle.map(position).into_iter().sum::<Vec3>(), triangle))
            .filter(|(sum, _)| sum.is_finite())
            .collect();
        sort_into_groups(&mut triangles, CLUSTER_TRIANGLES, &|(sum, _)| *sum);

        let mut normals = vec![Vec3::ZERO; mesh.vertices.len()];
        if mesh.shading == Shading::Smooth {
            for (_, triangle) in &triangles {
                let [a, b, c] = triangle.map(position);
                triangle.iter().for_each(|&index| normals[index as usize] += (b - a).cross(c - a));
            }
            for (normal, vertex) in normals.iter_mut().zip(&mesh.vertices) {
                *normal = Vec3::from(vertex.normal).normalize_or(normal.normalize_or_zero());
            }
        }

        let mut packed = Self {
            vertices: Vec::new(),
            triangles: Vec::with_capacity(triangles.len()),
            clusters: Vec::new(),
            bounds: Bounds::EMPTY,
            texture: Texture::of(mesh, is_ground),
            double_sided: mesh.double_sided || is_ground,
            is_ground,
        };
        let mut newest_copy = vec![None; mesh.vertices.len()];
        for group in triangles.chunks_mut(CLUSTER_TRIANGLES) {
            // Neighbors in a row suit the GPU's vertex cache, and compress well.
            group.sort_unstable_by_key(|(_, triangle)| *triangle);
            let (first_vertex, first_triangle) = (packed.vertices.len(), packed.triangles.len());
            for (_, triangle) in group {
                packed.triangles.push(triangle.map(|index| {
                    let index = index as usize;
                    let copy = newest_copy[index]
                        .filter(|&copy| copy >= first_vertex)
                        .unwrap_or_else(|| {
                            packed.vertices.push(pack(&mesh.vertices[index], normals[index]));
                            packed.vertices.len() - 1
                        });
                    newest_copy[index] = Some(copy);
                    copy as u32
                }));
            }
            packed.clusters.push(Cluster {
                bounds: Bounds::around(packed.vertices[first_vertex..].iter().map(|v| v.position)),
                vertices: first_vertex..packed.vertices.len(),
                triangles: first_triangle..packed.triangles.len(),
            });
        }
        packed.bounds = packed.clusters.iter().map(|cluster| cluster.bounds).collect();
        packed
    }

    /// The texture, if it cuts holes.
    pub fn cutout(&self) -> Option<&Texture> {
        self.texture.as_ref().filter(|texture| texture.has_holes)
    }
}

fn pack(vertex: &Vertex, normal: Vec3) -> PackedVertex {
    let signed = normal.extend(vertex.emissive.clamp(0.0, 1.0)).to_array();
    PackedVertex {
        position: vertex.position.into(),
        uv: vertex.uv.into(),
        normal_emissive: signed.map(|value| (value * 127.0).round() as i8),
        color_tint: vertex.color.with_alpha((vertex.tint * 255.0).round() as u8),
    }
}
