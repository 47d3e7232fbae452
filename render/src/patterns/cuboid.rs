//! The two-state cuboid.

use bytemuck::{Pod, Zeroable};
use glam::Vec3A;

use super::{CuboidStyle, Timing, Trend};
use crate::Color;

/// An upright box that changes from a former to a latter state as time goes from 0 to 1.
///
/// Its 64 bytes go to the GPU as they are, once. The shader works out every frame from them.
#[derive(Clone, Copy, Debug, PartialEq, Pod, Zeroable)]
#[repr(C)]
pub struct Cuboid {
    /// The former and latter footprint, each `[min x, min z, max x, max z]`. One without area
    /// hides the box.
    pub footprints: [[f32; 4]; 2],
    /// The y of the underside.
    pub base: f32,
    /// The former and latter height above the base.
    pub heights: [f32; 2],
    /// The former and latter color.
    pub colors: [Color; 2],
    /// When each of them changes.
    pub timing: Timing,
    /// What picking reports for this box; `u32::MAX` for nothing.
    pub id: u32,
}

const _: () = assert!(size_of::<Cuboid>() == 64);

impl Cuboid {
    /// A box that never changes. `footprint` is `[min x, min z, max x, max z]`.
    pub fn new(footprint: [f32; 4], base: f32, height: f32, color: Color, id: u32) -> Self {
        Self {
            footprints: [footprint; 2],
            base,
            heights: [height; 2],
            colors: [color; 2],
            timing: Timing::default(),
            id,
        }
    }

    pub(crate) fn known_id(&self) -> Option<u32> {
        (self.id != u32::MAX).then_some(self.id)
    }

    /// Sets the latter state.
    #[must_use]
    pub fn with_latter(mut self, footprint: [f32; 4], height: f32, color: Color) -> Self {
        self.footprints[1] = footprint;
        self.heights[1] = height;
        self.colors[1] = color;
        self
    }

    /// Sets when the box changes.
    #[must_use]
    pub fn with_timing(self, timing: Timing) -> Self {
        Self { timing, ..self }
    }

    /// The box at `time`, from 0 to 1.
    #[inline]
    pub fn at(&self, time: f32, style: &CuboidStyle) -> CuboidState {
        let [area, height, progress] = self.timing.progress(time, style.easing());
        let [former, latter] = self.footprints;
        let [x0, z0, x1, z1] = std::array::from_fn(|i| mix(former[i], latter[i], area));
        let top = self.base + mix(self.heights[0], self.heights[1], height);
        let side =
            |axis: usize| (former[axis + 2] - former[axis]).max(latter[axis + 2] - latter[axis]);
        CuboidState {
            min: [x0, self.base, z0],
            max: [x1, top, z1],
            progress,
            trend: self.timing.trend(),
            marks: self.timing.marks(),
            size: [side(0), self.heights[0].max(self.heights[1]), side(1)],
        }
    }

    /// The least and greatest corner of all the space that the box ever takes.
    pub fn bounds(&self) -> [[f32; 3]; 2] {
        let [a, b] = self.footprints;
        let top = self.base + self.heights[0].max(self.heights[1]);
        [[a[0].min(b[0]), self.base, a[1].min(b[1])], [a[2].max(b[2]), top, a[3].max(b[3])]]
    }
}

/// A [`Cuboid`] at one moment.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct CuboidState {
    /// The least corner.
    pub min: [f32; 3],
    /// The greatest corner.
    pub max: [f32; 3],
    /// How far the color has changed, from 0 to 1.
    pub progress: f32,
    /// The way that arrows point.
    pub trend: Trend,
    /// The larger size of the two states. Patterns are laid out for it and stretch with the box, so
    /// that they never jump.
    pub(super) size: [f32; 3],
    marks: f32,
}

impl CuboidState {
    /// Whether the footprint has no area, so that there is nothing to draw.
    pub fn is_empty(&self) -> bool {
        !(self.max[0] > self.min[0] && self.max[2] > self.min[2])
    }

    /// The state and the linear colors to paint it with, which [`Timing::with_marks`] changes.
    pub(crate) fn with_marks(self, colors: [Vec3A; 2]) -> (Self, [Vec3A; 2]) {
        if self.marks == 0.0 {
            return (self, colors);
        }
        let ground = colors[usize::from(self.progress >= 0.5)];
        let is_light = ground.dot(Vec3A::new(0.2126, 0.7152, 0.0722)) > 0.16;
        let ink = if is_light { 0.2 * ground } else { ground.lerp(Vec3A::ONE, 0.6) };
        let progress = self.marks * (1.0 - (2.0 * self.progress - 1.0).abs());
        (Self { progress, ..self }, [ground, ink])
    }
}

pub(super) fn mix(from: f32, to: f32, share: f32) -> f32 {
    from * (1.0 - share) + to * share
}
