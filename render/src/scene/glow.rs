//! Things that are not solid: sprites, lines and volumes.

use crate::{Color, Growth};

/// A point of light, drawn as the Airy pattern that a telescope makes of a star.
///
/// Sprites add up in linear light and are tone-mapped. Fog before a sprite dims it; solids do not hide it.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Sprite {
    /// Its center.
    pub position: [f32; 3],
    /// The radius of the first dark ring, in world units. The glow reaches three times as far.
    pub radius: f32,
    /// The color of its light.
    pub color: Color,
    /// The light at its center. At 1 it keeps its color; from about 4 it burns out to white.
    pub intensity: f32,
    /// What picking returns and highlighting matches.
    pub id: Option<u32>,
    /// How its radius changes with time.
    pub growth: Growth,
}

impl Sprite {
    /// A sprite with an intensity of 2 and no id.
    pub fn new(position: [f32; 3], radius: f32, color: Color) -> Self {
        Self { position, radius, color, intensity: 2.0, id: None, growth: Growth::NONE }
    }

    /// Sets the [`intensity`](Self::intensity).
    #[must_use]
    pub fn with_intensity(self, intensity: f32) -> Self {
        Self { intensity, ..self }
    }

    /// Sets the [`id`](Self::id).
    #[must_use]
    pub fn with_id(self, id: u32) -> Self {
        Self { id: Some(id), ..self }
    }

    /// Sets the [`growth`](Self::growth).
    #[must_use]
    pub fn with_growth(self, growth: Growth) -> Self {
        Self { growth, ..self }
    }
}

/// A straight line whose width does not depend on its distance.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Line {
    /// Its two ends.
    pub ends: [[f32; 3]; 2],
    /// Its color, which may be translucent.
    pub color: Color,
    /// Its width in pixels.
    pub width: f32,
    /// If set, the line shows only while this id is highlighted.
    pub shown_with: Option<u32>,
}

impl Line {
    /// A line one pixel wide that always shows.
    pub fn new(from: [f32; 3], to: [f32; 3], color: Color) -> Self {
        Self { ends: [from, to], color, width: 1.0, shown_with: None }
    }

    /// Sets the [`width`](Self::width).
    #[must_use]
    pub fn with_width(self, width: f32) -> Self {
        Self { width, ..self }
    }

    /// Shows the line only while `id` is highlighted.
    #[must_use]
    pub fn only_with(self, id: u32) -> Self {
        Self { shown_with: Some(id), ..self }
    }
}

/// A box of colored fog.
///
/// Fog veils what lies behind it: other fog, sprites, solids and the background. Where volumes share a
/// place, they are one gas of the mixed color, so the order in which they are added does not matter.
/// Depth is resolved to a 24th of the distance from the nearest fog to the farthest.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Volume {
    /// The least and the greatest corner of the box that the voxels fill.
    pub bounds: [[f32; 3]; 2],
    /// The number of voxels along x, y and z, at most 256 each.
    pub resolution: [u32; 3],
    /// The voxels, x fastest and z slowest. Alpha is the share of the full density.
    pub voxels: Vec<Color>,
    /// The full density: a path of length `l` lets `exp(-density * l)` of the light through.
    pub density: f32,
    /// What picking returns and highlighting matches.
    pub id: Option<u32>,
}

impl Volume {
    /// A volume with no id. It is drawn only if `voxels` has the length that `resolution` implies.
    pub fn new(
        bounds: [[f32; 3]; 2],
        resolution: [u32; 3],
        voxels: Vec<Color>,
        density: f32,
    ) -> Self {
        Self { bounds, resolution, voxels, density, id: None }
    }

    /// Sets the [`id`](Self::id).
    #[must_use]
    pub fn with_id(self, id: u32) -> Self {
        Self { id: Some(id), ..self }
    }
}
