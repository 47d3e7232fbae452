//! The sun's view of the part of the scene that the camera sees.

use glam::{Mat4, Vec3, Vec4};

use crate::Camera;
use crate::camera::Lens;
use crate::prepare::Bounds;

#[derive(Clone, Copy)]
pub(crate) struct ShadowView {
    /// Takes a point to the shadow map's `(u, v)` and a depth, all from 0 to 1.
    pub map_from_world: Mat4,
    /// The side of the square shadow map, in texels.
    pub side: u32,
    /// The length that a texel covers in the world.
    pub texel: f32,
}

impl ShadowView {
    pub fn new(camera: &Camera, lens: &Lens, toward_sun: Vec3, solids: Bounds) -> Self {
        let side = ((lens.size.max_element() / 400.0).ceil() as u32).clamp(1, 8) * 512;
        let focus = lens.eye + lens.through(lens.size / 2.0) * camera.distance;
        let slant = camera.pitch.sin().abs().max(0.2);
        let reach = 0.75 * camera.distance / lens.focal * lens.size.x.hypot(lens.size.y / slant);
        let clamped = |point: Vec3| point.clamp(solids.low, solids.high);
        let near_focus = Bounds { low: clamped(focus - reach), high: clamped(focus + reach) };

        let right = Vec3::Y.cross(toward_sun).normalize_or(Vec3::X);
        let axes = [right, right.cross(toward_sun), -toward_sun];
        let seen = |bounds: Bounds| {
            let corners =
                bounds.corners().map(|corner| Vec3::from(axes.map(|axis| axis.dot(corner))));
            Bounds::around(corners).padded(solids.size().max_element().max(1e-9) * 1e-3)
        };
        let (window, all) = (seen(near_focus), seen(solids));
        let (low, size) = (window.low.with_z(all.low.z), window.size().with_z(all.size().z));
        let row = |index: usize| axes[index].extend(-low[index]) / size[index];
        Self {
            map_from_world: Mat4::from_cols(row(0), row(1), row(2), Vec4::W).transpose(),
            side,
            texel: size.x.max(size.y) / side as f32,
        }
    }
}
