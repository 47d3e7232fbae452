//! What is worked out once for a scene and shared by every back end and by picking.

mod bounds;
mod fog;
mod mesh;
mod texture;

use std::collections::HashMap;
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

pub(crate) use bounds::{Bounds, reciprocal, sort_into_groups};
pub(crate) use fog::Fog;
use glam::Vec3;
pub(crate) use mesh::{CLUSTER_TRIANGLES, Cluster, PackedMesh, PackedVertex};
pub(crate) use texture::Texture;

use crate::{Instance, Mesh, Scene};

#[derive(Debug)]
pub(crate) struct Prepared {
    /// Differs between any two preparations, so that a renderer knows what it has uploaded.
    #[cfg_attr(not(feature = "wgpu-30"), expect(dead_code))]
    pub stamp: u64,
    pub meshes: Vec<PackedMesh>,
    /// One for each of the scene's batches.
    pub ladders: Vec<Ladder>,
    pub fogs: Vec<Fog>,
    /// Around all meshes and cuboids, at all times.
    pub solids: Bounds,
    /// The height of the lowest ground.
    pub sea_bed: Option<f32>,
}

/// A batch's levels of detail.
#[derive(Debug)]
pub(crate) struct Ladder {
    /// The size in pixels below which a mesh is used, and its index; the simplest comes first.
    pub levels: Vec<(f32, usize)>,
    /// Around all levels, in the meshes' own space.
    pub bounds: Bounds,
}

impl Ladder {
    /// The index of the mesh for an instance that is `pixels` large.
    #[inline]
    pub fn mesh_for(&self, pixels: f32) -> Option<usize> {
        self.levels
            .iter()
            .find(|(below, _)| pixels < *below)
            .or(self.levels.last())
            .map(|(_, mesh)| *mesh)
    }

    /// Around an instance at its largest, whichever way it is turned.
    pub fn around(&self, instance: &Instance) -> Bounds {
        let growth = instance.growth.from.max(instance.growth.to);
        let scale = Vec3::from(instance.scale) * growth;
        let (mut low, mut high) = (self.bounds.low * scale, self.bounds.high * scale);
        if instance.yaw != 0.0 {
            let reach = low.abs().max(high.abs()).with_y(0.0).length();
            (low, high) = (Vec3::new(-reach, low.y, -reach), Vec3::new(reach, high.y, reach));
        }
        if instance.growth.from != instance.growth.to {
            (low, high) = (low.min(Vec3::ZERO), high.max(Vec3::ZERO));
        }
        let position = Vec3::from(instance.position);
        Bounds { low: position + low, high: position + high }
    }
}

impl Prepared {
    pub fn new(scene: &Scene) -> Self {
        static STAMPS: AtomicU64 = AtomicU64::new(0);
        let mut meshes = Vec::new();
        let mut known: HashMap<(*const Mesh, bool), usize> = HashMap::new();
        let mut ladders = Vec::new();
        for batch in scene.batches() {
            let mut index_of = |mesh: &Arc<Mesh>| {
                *known.entry((Arc::as_ptr(mesh), batch.is_ground)).or_insert_with(|| {
                    meshes.push(PackedMesh::new(mesh, batch.is_ground));
                    meshes.len() - 1
                })
            };
            let mut levels = vec![(f32::MAX, index_of(&batch.mesh))];
            levels.extend(batch.simpler.iter().map(|(pixels, mesh)| (*pixels, index_of(mesh))));
            levels.sort_by(|a, b| a.0.total_cmp(&b.0));
            let bounds = levels.iter().map(|&(_, mesh)| meshes[mesh].bounds).collect();
            ladders.push(Ladder { levels, bounds });
        }
        let instances = (scene.batches().iter().zip(&ladders)).flat_map(|(batch, ladder)| {
            batch.instances.iter().map(|instance| ladder.around(instance))
        });
        let cuboids = scene.cuboids().iter().map(|cuboid| cuboid.bounds().into());
        let grounds = scene.batches().iter().zip(&ladders).filter(|(batch, _)| batch.is_ground);
        let depths = grounds.flat_map(|(batch, ladder)| {
            batch.instances.iter().map(|instance| ladder.around(instance).low.y)
        });
        Self {
            sea_bed: depths.reduce(f32::min),
            stamp: STAMPS.fetch_add(1, Ordering::Relaxed),
            solids: instances.chain(cuboids).filter(Bounds::is_valid).collect(),
            fogs: scene.volumes().iter().filter_map(Fog::new).collect(),
            meshes,
            ladders,
        }
    }
}
