//! Circles, rectangles and paths, with their paint.

use super::geometry::{Path, Placement, Rect};
use super::paint::{Paint, Stroke};

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Outline {
    Circle { center: [f32; 2], radius: f32 },
    Rect { rect: Rect, corner_radius: f32 },
    Path(Path),
}

/// What shapes and text have in common: opacity, and what pointing at them tells.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Attributes {
    pub opacity: f32,
    pub id: Option<u32>,
    pub tooltip: Option<Box<str>>,
}

impl Default for Attributes {
    fn default() -> Self {
        Self { opacity: 1.0, id: None, tooltip: None }
    }
}

impl Attributes {
    pub fn set_opacity(&mut self, opacity: f32) {
        self.opacity = if opacity.is_nan() { 1.0 } else { opacity.clamp(0.0, 1.0) };
    }

    pub fn is_interactive(&self) -> bool {
        self.id.is_some() || self.tooltip.is_some()
    }
}

/// A circle, rectangle or path. It is invisible until it has a fill or a stroke.
#[derive(Clone, Debug, PartialEq)]
pub struct Shape {
    pub(super) outline: Outline,
    pub(super) fill: Option<Paint>,
    pub(super) even_odd: bool,
    pub(super) stroke: Option<Stroke>,
    pub(super) attributes: Attributes,
}

impl Shape {
    fn new(outline: Outline) -> Self {
        Self {
            outline,
            fill: None,
            even_odd: false,
            stroke: None,
            attributes: Attributes::default(),
        }
    }

    /// A circle. A negative radius counts as 0.
    pub fn circle(center: [f32; 2], radius: f32) -> Self {
        Self::new(Outline::Circle { center, radius: radius.max(0.0) })
    }

    /// A rectangle.
    pub fn rect(rect: Rect) -> Self {
        Self::rounded_rect(rect, 0.0)
    }

    /// A rectangle with round corners. The radius is at most half the shorter side.
    pub fn rounded_rect(rect: Rect, corner_radius: f32) -> Self {
        let rect = Rect::from_corners(rect.min, rect.max);
        let corner_radius = corner_radius.max(0.0).min(rect.width().min(rect.height()) / 2.0);
        Self::new(Outline::Rect { rect, corner_radius })
    }

    /// Any outline. One path of many parts draws much faster than many shapes.
    pub fn path(path: Path) -> Self {
        Self::new(Outline::Path(path))
    }

    /// A straight line.
    pub fn line(from: [f32; 2], to: [f32; 2]) -> Self {
        Self::polyline([from, to])
    }

    /// An open line through the points.
    pub fn polyline(points: impl IntoIterator<Item = [f32; 2]>) -> Self {
        let mut path = Path::new();
        path.polyline(points);
        Self::path(path)
    }

    /// A closed line through the points.
    pub fn polygon(points: impl IntoIterator<Item = [f32; 2]>) -> Self {
        let mut path = Path::new();
        path.polygon(points);
        Self::path(path)
    }

    /// Fills the inside with a color or a gradient.
    #[must_use]
    pub fn with_fill(mut self, paint: impl Into<Paint>) -> Self {
        self.fill = Some(paint.into());
        self
    }

    /// Makes a part of a path inside another a hole, whichever way it winds.
    #[must_use]
    pub fn with_even_odd_fill(mut self) -> Self {
        self.even_odd = true;
        self
    }

    /// Draws the outline, over the fill.
    #[must_use]
    pub fn with_stroke(mut self, stroke: Stroke) -> Self {
        self.stroke = (stroke.width > 0.0).then_some(stroke);
        self
    }

    /// Multiplies the alpha of fill and stroke by a number from 0 to 1.
    #[must_use]
    pub fn with_opacity(mut self, opacity: f32) -> Self {
        self.attributes.set_opacity(opacity);
        self
    }

    /// Sets the id that hit tests return, and SVG carries as `data-pick`.
    #[must_use]
    pub fn with_id(mut self, id: u32) -> Self {
        self.attributes.id = Some(id);
        self
    }

    /// Sets the plain text shown on hover.
    #[must_use]
    pub fn with_tooltip(mut self, tooltip: impl Into<String>) -> Self {
        self.attributes.tooltip = Some(tooltip.into().into());
        self
    }

    /// A rectangle around the shape and its stroke, or `None` if it is empty or not finite.
    pub fn bounds(&self) -> Option<Rect> {
        let rect = match &self.outline {
            Outline::Circle { center, radius } => Rect::from_center(*center, [2.0 * radius; 2]),
            Outline::Rect { rect, .. } => *rect,
            Outline::Path(path) => path.bounds().filter(|_| path.is_finite())?,
        };
        let rect = self.stroke.as_ref().map_or(rect, |stroke| rect.expanded(stroke.width / 2.0));
        rect.is_finite().then_some(rect)
    }

    pub(super) fn place(&mut self, placement: Placement) {
        match &mut self.outline {
            Outline::Circle { center, radius } => {
                *center = placement.apply(*center);
                *radius *= placement.scale;
            }
            Outline::Rect { rect, corner_radius } => {
                *rect = rect.placed(placement);
                *corner_radius *= placement.scale;
            }
            Outline::Path(path) => path.place(placement),
        }
        if let Some(fill) = &mut self.fill {
            fill.place(placement);
        }
        if let Some(stroke) = &mut self.stroke {
            stroke.place(placement);
        }
    }
}
