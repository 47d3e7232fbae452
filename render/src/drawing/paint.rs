//! How shapes are filled and outlined.

use super::geometry::Placement;
use crate::Color;

/// Colors that blend, in sRGB, along a line. Beyond its ends the end colors continue.
#[derive(Clone, Debug, PartialEq)]
pub struct Gradient {
    pub(super) start: [f32; 2],
    pub(super) end: [f32; 2],
    pub(super) stops: Vec<(f32, Color)>,
}

impl Gradient {
    /// A gradient between two points of the drawing. Each stop has a place from 0 to 1.
    pub fn linear(
        start: [f32; 2],
        end: [f32; 2],
        stops: impl IntoIterator<Item = (f32, Color)>,
    ) -> Self {
        let mut stops: Vec<_> = stops
            .into_iter()
            .filter(|(place, _)| !place.is_nan())
            .map(|(place, color)| (place.clamp(0.0, 1.0), color))
            .collect();
        stops.sort_by(|a, b| a.0.total_cmp(&b.0));
        Self { start, end, stops }
    }
}

/// A color or a gradient.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Paint {
    /// One color.
    Solid(Color),
    /// A blend of colors.
    Gradient(Box<Gradient>),
}

impl Paint {
    pub(super) fn place(&mut self, placement: Placement) {
        if let Self::Gradient(gradient) = self {
            gradient.start = placement.apply(gradient.start);
            gradient.end = placement.apply(gradient.end);
        }
    }
}

impl From<Color> for Paint {
    fn from(color: Color) -> Self {
        Self::Solid(color)
    }
}

impl From<Gradient> for Paint {
    fn from(gradient: Gradient) -> Self {
        Self::Gradient(Box::new(gradient))
    }
}

/// A line centered on a shape's outline. Joins are round, and so are the ends of a solid line.
#[derive(Clone, Debug, PartialEq)]
pub struct Stroke {
    pub(super) paint: Paint,
    pub(super) width: f32,
    pub(super) dashes: Option<[f32; 2]>,
}

impl Stroke {
    /// A solid line, `width` pixels wide.
    pub fn new(paint: impl Into<Paint>, width: f32) -> Self {
        Self { paint: paint.into(), width, dashes: None }
    }

    /// Breaks the line into dashes with flat ends. It stays solid unless both lengths are positive.
    #[must_use]
    pub fn with_dashes(mut self, dash: f32, gap: f32) -> Self {
        self.dashes = (dash > 0.0 && gap > 0.0 && (dash + gap).is_finite()).then_some([dash, gap]);
        self
    }

    pub(super) fn place(&mut self, placement: Placement) {
        self.paint.place(placement);
        self.width *= placement.scale;
        self.dashes = self.dashes.map(|lengths| lengths.map(|length| length * placement.scale));
    }
}

/// The color with its alpha multiplied by `opacity`.
pub(super) fn faded(color: Color, opacity: f32) -> Color {
    color.with_alpha((f32::from(color.a) * opacity).round() as u8)
}
