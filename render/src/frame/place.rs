//! The choice of the instances that a frame shows, and of their level of detail.

use bytemuck::{Pod, Zeroable};
use glam::{Mat4, Vec2, Vec3, Vec4};

use super::Frame;
use crate::prepare::Ladder;
use crate::{Batch, Color, Instance};

/// How far, in multiples of its radius, an instance outside the picture may still cast a shadow in.
const SHADOW_REACH: f32 = 3.0;

/// An instance at the frame's time, as the GPU takes it.
#[repr(C)]
#[derive(Clone, Copy, Debug, Pod, Zeroable)]
pub(crate) struct Placed {
    pub position: Vec3,
    pub scale: Vec3,
    /// The cosine and sine of the yaw.
    pub turn: Vec2,
    /// Alpha is 255 if the instance is dimmed, otherwise 0.
    pub color_dimmed: Color,
}

impl Placed {
    #[inline]
    pub fn world_from_mesh(&self) -> Mat4 {
        let Vec2 { x: cos, y: sin } = self.turn;
        Mat4::from_cols(
            Vec4::new(cos, 0.0, -sin, 0.0) * self.scale.x,
            Vec4::Y * self.scale.y,
            Vec4::new(sin, 0.0, cos, 0.0) * self.scale.z,
            self.position.extend(1.0),
        )
    }
}

impl Frame<'_> {
    /// For each of the prepared meshes, the instances to draw with it.
    pub fn place_instances(&self) -> Vec<Vec<Placed>> {
        let mut by_mesh = vec![Vec::new(); self.prepared.meshes.len()];
        for (batch, ladder) in self.scene.batches().iter().zip(&self.prepared.ladders) {
            for (mesh, placed) in
                batch.instances.iter().filter_map(|one| self.place(batch, ladder, one))
            {
                by_mesh[mesh].push(placed);
            }
        }
        by_mesh
    }

    /// The mesh and place of an instance, or `None` if the frame does not show it.
    #[inline]
    pub fn place(
        &self,
        batch: &Batch,
        ladder: &Ladder,
        instance: &Instance,
    ) -> Option<(usize, Placed)> {
        let position = Vec3::from(instance.position);
        let seen = self.lens.view(position);
        let zoom = self.lens.focal / seen.z.max(self.lens.near);
        let is_drowned =
            !batch.is_ground && self.shot.water_level.is_some_and(|level| position.y < level);
        if is_drowned || !batch.zoom_range.contains(&zoom) {
            return None;
        }
        let scale = Vec3::from(instance.scale) * instance.growth.at(self.shot.time);
        let radius = (ladder.bounds.low.abs().max(ladder.bounds.high.abs()) * scale).length();
        let reach = if self.shadow.is_some() { radius * SHADOW_REACH } else { radius };
        if !(scale.min_element() > 0.0 && self.may_see(seen, reach)) {
            return None;
        }
        let mesh = ladder.mesh_for((ladder.bounds.size() * scale).max_element() * zoom)?;
        let dimmed = if self.shot.dims(instance.id) { 255 } else { 0 };
        let turn = Vec2::from_angle(instance.yaw);
        Some((
            mesh,
            Placed { position, scale, turn, color_dimmed: instance.color.with_alpha(dimmed) },
        ))
    }

    /// Whether a sphere in view space may reach into the picture.
    #[inline]
    fn may_see(&self, center: Vec3, radius: f32) -> bool {
        let lens = &self.lens;
        let (low, high) = (-lens.center / lens.focal, (lens.size - lens.center) / lens.focal);
        let (near, far) = (center.z - radius, center.z + radius);
        let middle = center.truncate();
        far > lens.near
            && (middle + radius).cmpge((low * near).min(low * far)).all()
            && (middle - radius).cmple((high * near).max(high * far)).all()
    }
}
