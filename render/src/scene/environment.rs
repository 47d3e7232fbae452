//! Light and water.

use crate::Color;

/// A sun, and ambient light from the sky above and the ground below.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(default))]
#[non_exhaustive]
pub struct Light {
    /// The direction toward the sun.
    pub toward_sun: [f32; 3],
    /// The color of sunlight.
    pub sun: Color,
    /// A factor on the sunlight.
    pub sun_strength: f32,
    /// The light on a surface that faces up, in the shade.
    pub sky: Color,
    /// The light on a surface that faces down.
    pub ground: Color,
    /// Whether solid things cast shadows.
    pub shadows: bool,
}

impl Default for Light {
    /// A warm afternoon sun from the left, with cool shadows.
    fn default() -> Self {
        Self {
            toward_sun: [-0.62, 0.68, 0.39],
            sun: Color::hex(0xffefd2),
            sun_strength: 0.92,
            sky: Color::hex(0xa9b6cd),
            ground: Color::hex(0x8d8578),
            shadows: true,
        }
    }
}

impl Light {
    /// No shading: every surface shows exactly its color.
    pub const UNLIT: Self = Self {
        toward_sun: [0.0, 1.0, 0.0],
        sun: Color::BLACK,
        sun_strength: 0.0,
        sky: Color::WHITE,
        ground: Color::WHITE,
        shadows: false,
    };

    /// Sets the sun's direction, color and strength.
    #[must_use]
    pub fn with_sun(self, toward_sun: [f32; 3], sun: Color, sun_strength: f32) -> Self {
        Self { toward_sun, sun, sun_strength, ..self }
    }

    /// Sets the ambient light from above and from below.
    #[must_use]
    pub fn with_ambient(self, sky: Color, ground: Color) -> Self {
        Self { sky, ground, ..self }
    }
}

/// The look of the water, whose level the [`Shot`](crate::Shot) sets.
///
/// Deep water runs to the horizon. No seam shows if the ground is lowest along its rim.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(default))]
#[non_exhaustive]
pub struct Water {
    /// The color near the shore.
    pub shallow: Color,
    /// The color of the open sea.
    pub deep: Color,
    /// The color of the line along the shore; its alpha is the line's strength.
    pub foam: Color,
    /// The depth at which the water has its deep color, unless the lowest ground comes first.
    pub depth: f32,
}

impl Default for Water {
    fn default() -> Self {
        Self::new(Color::hex(0x7fd6cf), Color::hex(0x2a7fa8), 1.0)
    }
}

impl Water {
    /// Water with a faint white line of foam.
    pub fn new(shallow: Color, deep: Color, depth: f32) -> Self {
        Self { shallow, deep, foam: Color::WHITE.with_alpha(150), depth }
    }

    /// Sets the [`foam`](Self::foam).
    #[must_use]
    pub fn with_foam(self, foam: Color) -> Self {
        Self { foam, ..self }
    }
}
