//! What all cuboids of a scene share, and the painting of one fragment.

use super::cuboid::mix;
use super::threshold::{Spot, threshold};
use super::{CuboidState, Easing, Pattern};

/// How much of a color's light the secondary pattern takes away.
const SECONDARY_SHADE: f32 = 0.42;
/// The secondary pattern is finer than the primary, which tells them apart.
const SECONDARY_SCALE: f32 = 0.5;

/// How the cuboids of a scene show their change.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct CuboidStyle {
    pattern: Pattern,
    secondary: Option<Pattern>,
    secondary_on_latter: bool,
    easing: Easing,
    cell_size: f32,
    tile_pixels: f32,
}

impl Default for CuboidStyle {
    fn default() -> Self {
        Self {
            pattern: Pattern::default(),
            secondary: None,
            secondary_on_latter: false,
            easing: Easing::default(),
            cell_size: 0.25,
            tile_pixels: 16.0,
        }
    }
}

/// A point on a cuboid's surface, as a rasterizer meets it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct CuboidFragment {
    /// Where it is in the world.
    pub point: [f32; 3],
    /// The normal of its face.
    pub normal: [f32; 3],
    /// Where it is in the finished image, y down, with pixel centers at halves.
    pub pixel: [f32; 2],
    /// The world length that a pixel covers there. With 0, borders are not smoothed.
    pub pixel_size: f32,
}

impl CuboidStyle {
    /// Sets the pattern that shares the faces between the two colors.
    #[must_use]
    pub fn with_pattern(self, pattern: Pattern) -> Self {
        Self { pattern, ..self }
    }

    /// Sets a pattern that marks the former color. It stands at half progress, is darker, and
    /// fades in during the first half of the transition. There is none by default.
    #[must_use]
    pub fn with_secondary(self, secondary: Option<Pattern>) -> Self {
        Self { secondary, ..self }
    }

    /// Moves the secondary pattern to the latter color, where it fades out during the second half.
    #[must_use]
    pub fn with_secondary_on_latter(self, secondary_on_latter: bool) -> Self {
        Self { secondary_on_latter, ..self }
    }

    /// Sets the easing of every transition.
    #[must_use]
    pub fn with_easing(self, easing: Easing) -> Self {
        Self { easing, ..self }
    }

    /// Sets the world length at which patterns on the faces repeat (0.25 by default). Each face
    /// rounds it so as to hold a whole number of repeats.
    #[must_use]
    pub fn with_cell_size(self, size: f32) -> Self {
        Self { cell_size: size.max(1e-12), ..self }
    }

    /// Sets the rough width in pixels at which [`Pattern::Chevrons`] repeats (16 by default, at least 4).
    #[must_use]
    pub fn with_tile_pixels(self, pixels: f32) -> Self {
        Self { tile_pixels: pixels.max(4.0), ..self }
    }

    /// The easing of every transition.
    pub fn easing(&self) -> Easing {
        self.easing
    }

    /// The `style` argument of the shader's functions.
    pub(crate) fn packed(&self) -> [f32; 4] {
        let secondary = self.secondary.map_or(0, |pattern| pattern as u16 + 1);
        let patterns =
            self.pattern as u16 + 16 * secondary + 256 * u16::from(self.secondary_on_latter);
        [f32::from(patterns), f32::from(self.easing as u8), self.cell_size, self.tile_pixels]
    }

    /// The unlit color of a fragment. All colors are linear.
    #[inline]
    pub(crate) fn paint(
        &self,
        state: &CuboidState,
        fragment: &CuboidFragment,
        former: [f32; 3],
        latter: [f32; 3],
    ) -> [f32; 3] {
        if state.progress <= 0.0 || former == latter {
            return former;
        }
        if state.progress >= 1.0 {
            return latter;
        }
        let cover = |pattern, scale: f32, progress| {
            let spot = Spot::new(state, fragment, self.cell_size * scale, self.tile_pixels * scale);
            threshold(pattern, &spot).coverage(progress)
        };
        let shade = self.secondary.map_or(0.0, |pattern| {
            let age = if self.secondary_on_latter { 1.0 - state.progress } else { state.progress };
            let fade = Easing::Smooth.apply(2.0 * age);
            SECONDARY_SHADE * fade * cover(pattern, SECONDARY_SCALE, 0.5)
        });
        let share = cover(self.pattern, 1.0, state.progress);
        let light = if self.secondary_on_latter { [1.0, 1.0 - shade] } else { [1.0 - shade, 1.0] };
        std::array::from_fn(|i| mix(former[i] * light[0], latter[i] * light[1], share))
    }
}
