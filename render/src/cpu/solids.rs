//! The meshes and cuboids of a frame as one list of small pieces.

use glam::Mat4;

use super::bins::{Bins, area_of};
use super::raster::{Corner, Tile};
use crate::frame::{Frame, Placed};
use crate::prepare::{Bounds, CLUSTER_TRIANGLES, Cluster, PackedMesh};
use crate::{Cuboid, CuboidState};

/// A cuboid's faces as indices of its corners: -x, +x, -z, +z and the top.
const FACES: [[usize; 4]; 5] =
    [[0, 4, 6, 2], [5, 1, 3, 7], [1, 0, 2, 3], [4, 5, 7, 6], [6, 7, 3, 2]];

/// One cluster of one instance.
pub(super) struct Part<'a> {
    pub mesh: &'a PackedMesh,
    pub cluster: &'a Cluster,
    pub placed: &'a Placed,
}

pub(super) enum Piece<'a> {
    Part(&'a Part<'a>),
    Cuboid(&'a Cuboid, CuboidState),
}

pub(super) struct Solids<'a> {
    frame: &'a Frame<'a>,
    parts: Vec<Part<'a>>,
}

impl<'a> Solids<'a> {
    pub fn new(frame: &'a Frame<'a>, placed: &'a [Vec<Placed>]) -> Self {
        let mut parts = Vec::new();
        for (mesh, instances) in frame.prepared.meshes.iter().zip(placed) {
            for placed in instances {
                parts.extend(mesh.clusters.iter().map(|cluster| Part { mesh, cluster, placed }));
            }
        }
        Self { frame, parts }
    }

    #[inline]
    fn piece(&self, index: usize) -> Piece<'_> {
        self.parts.get(index).map(Piece::Part).unwrap_or_else(|| {
            let cuboid = &self.frame.scene.cuboids()[index - self.parts.len()];
            Piece::Cuboid(cuboid, cuboid.at(self.frame.shot.time, &self.frame.scene.cuboid_style))
        })
    }

    /// The piece behind a tag that [`draw`](Self::draw) wrote, and which of its triangles or faces.
    pub fn tagged(&self, list: &[u32], tag: u32) -> (Piece<'_>, usize) {
        let tag = tag as usize;
        (self.piece(list[tag / CLUSTER_TRIANGLES] as usize), tag % CLUSTER_TRIANGLES)
    }

    pub fn bins(&self, size: [u32; 2], pixel_from_world: &Mat4, near: f32) -> Bins {
        Bins::new(size, self.parts.len() + self.frame.scene.cuboids().len(), |index| {
            match self.piece(index) {
                Piece::Part(part) => area_of(
                    &part.cluster.bounds,
                    &(*pixel_from_world * part.placed.world_from_mesh()),
                    near,
                ),
                Piece::Cuboid(_, state) if state.is_empty() => None,
                Piece::Cuboid(_, state) => {
                    area_of(&[state.min, state.max].into(), pixel_from_world, near)
                }
            }
        })
    }

    /// Draws the pieces of a tile's list.
    pub fn draw(&self, list: &[u32], pixel_from_world: &Mat4, tile: &mut Tile) {
        let mut corners: Vec<Corner> = Vec::new();
        for (&index, first_tag) in list.iter().zip((0..).step_by(CLUSTER_TRIANGLES)) {
            match self.piece(index as usize) {
                Piece::Part(&Part { mesh, cluster, placed }) => {
                    let pixel_from_mesh = *pixel_from_world * placed.world_from_mesh();
                    let vertices = mesh.vertices[cluster.vertices.clone()].iter();
                    corners.clear();
                    corners.extend(
                        vertices.map(|vertex| {
                            tile.corner(pixel_from_mesh * vertex.position.extend(1.0))
                        }),
                    );
                    for (triangle, tag) in
                        mesh.triangles[cluster.triangles.clone()].iter().zip(first_tag..)
                    {
                        let corners = triangle
                            .map(|vertex| &corners[vertex as usize - cluster.vertices.start]);
                        if let Some(texture) = mesh.cutout() {
                            let uvs = triangle.map(|vertex| mesh.vertices[vertex as usize].uv);
                            tile.draw_cutout(corners, mesh.double_sided, tag, (texture, uvs));
                        } else {
                            tile.draw(corners, mesh.double_sided, tag);
                        }
                    }
                }
                Piece::Cuboid(_, state) => {
                    let corners = Bounds::from([state.min, state.max]).corners();
                    let corners =
                        corners.map(|corner| tile.corner(*pixel_from_world * corner.extend(1.0)));
                    for (face, tag) in FACES.iter().zip(first_tag..) {
                        let [a, b, c, d] = face.map(|corner| &corners[corner]);
                        tile.draw([a, b, c], false, tag);
                        tile.draw([a, c, d], false, tag);
                    }
                }
            }
        }
    }
}
