//! A volume that is ready for ray marching.

use glam::{UVec3, Vec3, Vec3A, Vec4};

use super::bounds::Bounds;
use crate::{Color, Volume};

/// The longest side of a 3D texture that every adapter takes.
const MAX_SIDE: u32 = 256;
/// The steps across a volume's diagonal, at most.
const MAX_STEPS: f32 = 64.0;
/// The length of a step, in voxels.
const STEP_VOXELS: f32 = 1.5;

#[derive(Debug)]
pub(crate) struct Fog {
    pub bounds: Bounds,
    pub resolution: UVec3,
    /// Linear color times density, and density, so that empty voxels lend no color to full ones.
    pub voxels: Vec<Vec4>,
    /// For each voxel, whether it and the seven after it, between which samples interpolate, are empty.
    is_clear: Vec<bool>,
    pub density: f32,
    /// The distance between samples.
    pub step: f32,
    pub id: Option<u32>,
}

impl Fog {
    /// `None` for a volume that cannot be drawn.
    pub fn new(volume: &Volume) -> Option<Self> {
        let (bounds, resolution) = (Bounds::from(volume.bounds), UVec3::from(volume.resolution));
        let is_sound = bounds.is_valid()
            && bounds.size().min_element() > 0.0
            && volume.resolution.iter().all(|side| (1..=MAX_SIDE).contains(side))
            && volume.voxels.len() == resolution.element_product() as usize
            && volume.density > 0.0
            && volume.density.is_finite();
        let premultiply =
            |color: &Color| Vec3::from(color.to_linear()).extend(1.0) * f32::from(color.a) / 255.0;
        let voxel = (bounds.size() / resolution.as_vec3()).min_element();
        is_sound.then(|| Self {
            bounds,
            resolution,
            voxels: volume.voxels.iter().map(premultiply).collect(),
            is_clear: clear_cells(&volume.voxels, resolution),
            density: volume.density,
            step: (voxel * STEP_VOXELS).max(bounds.size().length() / MAX_STEPS),
            id: volume.id,
        })
    }

    /// The voxels for an sRGB texture.
    #[cfg(feature = "wgpu-30")]
    pub fn texels(&self) -> Vec<Color> {
        let encode = |v: &Vec4| {
            Color::from_linear(v.truncate().into()).with_alpha((v.w * 255.0 + 0.5) as u8)
        };
        self.voxels.iter().map(encode).collect()
    }

    /// Color times optical depth, and optical depth, between two multiples of a ray within the box.
    #[inline]
    pub fn march(&self, origin: Vec3, ray: Vec3, enter: f32, leave: f32) -> Vec4 {
        let distance = (leave - enter).max(0.0) * ray.length();
        let steps = ((distance / self.step).min(MAX_STEPS - 1.0) as u32 + 1) as f32;
        let voxels_per_unit = self.resolution.as_vec3() / self.bounds.size();
        let stride = Vec3A::from(ray * voxels_per_unit) * ((leave - enter) / steps);
        let start = Vec3A::from((origin + ray * enter - self.bounds.low) * voxels_per_unit - 0.5);
        let samples =
            (0..steps as u32).map(|step| self.sample(start + stride * (step as f32 + 0.5)));
        samples.sum::<Vec4>() * (self.density * distance / steps)
    }

    /// Interpolates between the eight voxels around a place, which is given in voxels.
    #[inline]
    fn sample(&self, place: Vec3A) -> Vec4 {
        let last = self.resolution - 1;
        let place = place.max(Vec3A::ZERO).min(last.as_vec3a());
        let low = place.as_ivec3();
        let share = place - low.as_vec3a();
        let (low, side) = (low.as_uvec3(), self.resolution);
        let first = low.x + side.x * (low.y + side.y * low.z);
        if self.is_clear[first as usize] {
            return Vec4::ZERO;
        }
        let next = ((low + 1).min(last) - low) * UVec3::new(1, side.x, side.x * side.y);
        let row =
            |at: u32| self.voxels[at as usize].lerp(self.voxels[(at + next.x) as usize], share.x);
        let sheet = |at: u32| row(at).lerp(row(at + next.y), share.y);
        sheet(first).lerp(sheet(first + next.z), share.z)
    }
}

/// A voxel at the end of a row or sheet also looks at the start of the next, which errs on the safe side.
fn clear_cells(voxels: &[Color], side: UVec3) -> Vec<bool> {
    let mut is_clear: Vec<bool> = voxels.iter().map(|voxel| voxel.a == 0).collect();
    for stride in [1, side.x, side.x * side.y].map(|stride| stride as usize) {
        for at in 0..is_clear.len() - stride {
            is_clear[at] &= is_clear[at + stride];
        }
    }
    is_clear
}
