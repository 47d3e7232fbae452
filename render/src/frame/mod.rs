//! What is worked out once for a frame and shared by every back end.

mod fog;
mod place;
mod shadow;

#[cfg(feature = "wgpu-30")]
pub(crate) use fog::ATLAS;
pub(crate) use fog::{FogGrid, SLABS};
use glam::{Mat4, Vec3, Vec4};
pub(crate) use place::Placed;
pub(crate) use shadow::ShadowView;

use crate::camera::Lens;
use crate::prepare::{Fog, Prepared};
use crate::{Line, Scene, Shot};

/// The share of its density that a dimmed volume keeps.
const DIMMED_FOG: f32 = 0.35;

pub(crate) struct Frame<'a> {
    pub scene: &'a Scene,
    pub prepared: &'a Prepared,
    pub shot: &'a Shot,
    pub size: [u32; 2],
    pub lens: Lens,
    pub toward_sun: Vec3,
    /// The depth at which water has its deep color: at the latest, that of the lowest ground.
    pub water_depth: f32,
    pub shadow: Option<ShadowView>,
    pub fog: Option<FogGrid>,
}

impl<'a> Frame<'a> {
    pub fn new(scene: &'a Scene, shot: &'a Shot, size: [u32; 2]) -> Self {
        let prepared = scene.prepared();
        let lens = shot.camera.lens(size.map(|side| side as f32));
        let toward_sun = Vec3::from(scene.light.toward_sun).normalize_or(Vec3::Y);
        let shadow = (scene.light.shadows && prepared.solids.is_valid())
            .then(|| ShadowView::new(&shot.camera, &lens, toward_sun, prepared.solids));
        let deepest = shot.water_level.zip(prepared.sea_bed).map(|(level, bed)| level - bed);
        let water_depth = scene.water.depth.min(deepest.unwrap_or(f32::MAX)).max(1e-12);
        let fog = FogGrid::new(&lens, &prepared.fogs);
        Self { scene, prepared, shot, size, lens, toward_sun, water_depth, shadow, fog }
    }

    /// The same frame for a device whose textures have a longest side.
    #[cfg(feature = "wgpu-30")]
    pub fn within(&self, longest: u32) -> Self {
        let shadow = self.shadow.map(|shadow| {
            let side = shadow.side.min(longest);
            ShadowView { side, texel: shadow.texel * shadow.side as f32 / side as f32, ..shadow }
        });
        Self { shadow, fog: self.fog.map(|grid| grid.within(longest)), ..*self }
    }

    /// Takes a point to `(x, y, 1, 1) * depth`, but for z, which stays 1. So after the division by
    /// w, x and y are pixels and z grows toward the camera.
    pub fn pixel_from_world(&self) -> Mat4 {
        let lens = &self.lens;
        let row = |axis: Vec3| axis.extend(-axis.dot(lens.eye));
        Mat4::from_cols(
            row(lens.right * lens.focal + lens.forward * lens.center.x),
            row(-lens.up * lens.focal + lens.forward * lens.center.y),
            Vec4::W,
            row(lens.forward),
        )
        .transpose()
    }

    /// The factor on a volume's density.
    pub fn fog_strength(&self, fog: &Fog) -> f32 {
        if self.shot.dims(fog.id) { DIMMED_FOG } else { 1.0 }
    }

    /// The lines that the shot shows.
    pub fn lines(&self) -> impl Iterator<Item = &'a Line> {
        let highlight = self.shot.highlight.as_ref();
        let shows = move |id| highlight.is_some_and(|highlight| highlight.contains(id));
        self.scene.lines().iter().filter(move |line| line.shown_with.is_none_or(shows))
    }
}
