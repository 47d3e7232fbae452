//! Colors, and the conversion between sRGB and linear light.

use std::fmt;
use std::sync::LazyLock;

use bytemuck::{Pod, Zeroable};

/// An sRGB color with straight (not premultiplied) alpha. It prints as `#rrggbb`, or as
/// `#rrggbbaa` if it is not opaque.
#[repr(C)]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Pod, Zeroable)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Color {
    /// Red.
    pub r: u8,
    /// Green.
    pub g: u8,
    /// Blue.
    pub b: u8,
    /// Opacity; 255 is opaque.
    pub a: u8,
}

impl Color {
    /// Opaque black.
    pub const BLACK: Self = Self::rgb(0, 0, 0);
    /// Opaque white.
    pub const WHITE: Self = Self::rgb(255, 255, 255);
    /// No color at all.
    pub const TRANSPARENT: Self = Self::rgba(0, 0, 0, 0);

    /// An opaque color.
    pub const fn rgb(r: u8, g: u8, b: u8) -> Self {
        Self { r, g, b, a: 255 }
    }

    /// A color with an opacity.
    pub const fn rgba(r: u8, g: u8, b: u8, a: u8) -> Self {
        Self { r, g, b, a }
    }

    /// An opaque color from `0xRRGGBB`.
    pub const fn hex(rgb: u32) -> Self {
        Self::rgb((rgb >> 16) as u8, (rgb >> 8) as u8, rgb as u8)
    }

    /// The same color with another opacity.
    #[must_use]
    pub const fn with_alpha(self, a: u8) -> Self {
        Self { a, ..self }
    }

    /// The color that lies `share` (0 to 1) of the way to `other`, mixed in sRGB as CSS and SVG do.
    #[must_use]
    pub fn mix(self, other: Self, share: f32) -> Self {
        let share = share.clamp(0.0, 1.0);
        let mix = |a: u8, b: u8| (f32::from(a) * (1.0 - share) + f32::from(b) * share + 0.5) as u8;
        Self::rgba(
            mix(self.r, other.r),
            mix(self.g, other.g),
            mix(self.b, other.b),
            mix(self.a, other.a),
        )
    }

    /// Red, green and blue in linear light, from 0 to 1.
    #[inline]
    pub fn to_linear(self) -> [f32; 3] {
        let table = &*LINEAR_FROM_SRGB;
        [table[usize::from(self.r)], table[usize::from(self.g)], table[usize::from(self.b)]]
    }

    /// The opaque color of linear light, clamped to the range from 0 to 1.
    #[inline]
    pub fn from_linear([r, g, b]: [f32; 3]) -> Self {
        let table = &*SRGB_FROM_LINEAR;
        let encode = |light: f32| table[((light * STEPS as f32 + 0.5) as usize).min(STEPS)];
        Self::rgb(encode(r), encode(g), encode(b))
    }

    /// Relative luminance as WCAG defines it: 0 for black and 1 for white.
    pub fn luminance(self) -> f32 {
        let [r, g, b] = self.to_linear();
        0.2126 * r + 0.7152 * g + 0.0722 * b
    }
}

impl fmt::Display for Color {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "#{:02x}{:02x}{:02x}", self.r, self.g, self.b)?;
        if self.a < 255 {
            write!(out, "{:02x}", self.a)?;
        }
        Ok(())
    }
}

/// Enough steps of linear light for every sRGB value to survive a round trip.
const STEPS: usize = 8191;

static LINEAR_FROM_SRGB: LazyLock<[f32; 256]> = LazyLock::new(|| {
    std::array::from_fn(|value| match value as f32 / 255.0 {
        dark @ ..=0.04045 => dark / 12.92,
        value => ((value + 0.055) / 1.055).powf(2.4),
    })
});

static SRGB_FROM_LINEAR: LazyLock<[u8; STEPS + 1]> = LazyLock::new(|| {
    std::array::from_fn(|step| {
        let encoded = match step as f32 / STEPS as f32 {
            dark @ ..=0.003_130_8 => dark * 12.92,
            light => 1.055 * light.powf(1.0 / 2.4) - 0.055,
        };
        (encoded * 255.0).round() as u8
    })
});
