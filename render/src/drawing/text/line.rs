//! A line of text at a place in a drawing.

use std::sync::Arc;

use super::face::UNITS_PER_EM;
use super::fonts::Fonts;
use super::run::Run;
use super::style::TextStyle;
use crate::Color;
use crate::drawing::geometry::{Placement, Rect};
use crate::drawing::shape::Attributes;

/// Which part of a line's width lies at its position, whatever the direction of writing.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Anchor {
    /// The left end.
    #[default]
    Start,
    /// The middle.
    Middle,
    /// The right end.
    End,
}

/// Which height of a line lies at its position. None depends on the letters in the line.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Baseline {
    /// The line that letters stand on.
    #[default]
    Alphabetic,
    /// Half the height of capitals, which looks centered.
    Middle,
    /// The top of capitals.
    Top,
    /// The bottom of the font's line, below the descenders.
    Bottom,
}

/// One line of text: black, and starting on the baseline at its position, unless told otherwise.
#[derive(Clone, Debug, PartialEq)]
pub struct Text {
    content: String,
    position: [f32; 2],
    pub(in crate::drawing) style: TextStyle,
    anchor: Anchor,
    baseline: Baseline,
    rotation: f32,
    pub(in crate::drawing) color: Color,
    pub(in crate::drawing) halo: Option<(Color, f32)>,
    pub(in crate::drawing) attributes: Attributes,
}

impl Text {
    /// A line of text. `style` is a [`TextStyle`], or just a size in pixels.
    pub fn new(
        content: impl Into<String>,
        position: [f32; 2],
        style: impl Into<TextStyle>,
    ) -> Self {
        Self {
            content: content.into(),
            position,
            style: style.into(),
            anchor: Anchor::default(),
            baseline: Baseline::default(),
            rotation: 0.0,
            color: Color::BLACK,
            halo: None,
            attributes: Attributes::default(),
        }
    }

    /// Sets the color of the letters.
    #[must_use]
    pub fn with_color(self, color: Color) -> Self {
        Self { color, ..self }
    }

    /// Sets the horizontal alignment.
    #[must_use]
    pub fn with_anchor(self, anchor: Anchor) -> Self {
        Self { anchor, ..self }
    }

    /// Sets the vertical alignment.
    #[must_use]
    pub fn with_baseline(self, baseline: Baseline) -> Self {
        Self { baseline, ..self }
    }

    /// Centers the text on its position, both ways.
    #[must_use]
    pub fn centered(self) -> Self {
        Self { anchor: Anchor::Middle, baseline: Baseline::Middle, ..self }
    }

    /// Turns the text clockwise about its position.
    #[must_use]
    pub fn with_rotation(self, radians: f32) -> Self {
        Self { rotation: radians, ..self }
    }

    /// Surrounds the letters with a rim, `width` pixels wide, that sets them off from what is behind.
    #[must_use]
    pub fn with_halo(self, color: Color, width: f32) -> Self {
        Self { halo: (width > 0.0).then_some((color, width)), ..self }
    }

    /// Multiplies the alpha of letters and halo by a number from 0 to 1.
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

    /// The characters.
    pub fn content(&self) -> &str {
        &self.content
    }

    /// A rectangle around the ink and the halo, or `None` if there is no ink or no finite place.
    pub fn bounds(&self, fonts: &Fonts) -> Option<Rect> {
        ShapedText::new(self.clone(), fonts).bounds()
    }

    pub(in crate::drawing) fn place(&mut self, placement: Placement) {
        self.position = placement.apply(self.position);
        self.style = self.style.with_size(self.style.size() * placement.scale);
        self.halo = self.halo.map(|(color, width)| (color, width * placement.scale));
    }
}

/// Text with its glyphs. Its local space is in pixels along the line, from its left end.
#[derive(Clone, Debug, PartialEq)]
pub(in crate::drawing) struct ShapedText {
    pub text: Text,
    pub run: Arc<Run>,
}

impl ShapedText {
    pub fn new(text: Text, fonts: &Fonts) -> Self {
        Self { run: fonts.run(&text.content, text.style), text }
    }

    /// Pixels to a glyph unit.
    pub fn scale(&self) -> f32 {
        self.text.style.size() / UNITS_PER_EM
    }

    pub fn rotation(&self) -> f32 {
        self.text.rotation
    }

    /// The left end of the baseline, in the drawing.
    pub fn origin(&self) -> [f32; 2] {
        let (width, heights) = (self.run.advance * self.scale(), self.run.heights);
        let x = match self.text.anchor {
            Anchor::Start => 0.0,
            Anchor::Middle => -width / 2.0,
            Anchor::End => -width,
        };
        let y = match self.text.baseline {
            Baseline::Alphabetic => 0.0,
            Baseline::Middle => heights.capital / 2.0,
            Baseline::Top => heights.capital,
            Baseline::Bottom => -heights.descent,
        };
        let [x, y] = rotated([x, y * self.text.style.size()], self.text.rotation);
        [self.text.position[0] + x, self.text.position[1] + y]
    }

    /// The box around ink and halo, in local space.
    pub fn ink(&self) -> Rect {
        let ink = self.run.ink.placed(Placement { offset: [0.0; 2], scale: self.scale() });
        self.text.halo.map_or(ink, |(_, width)| ink.expanded(width))
    }

    pub fn to_local(&self, [x, y]: [f32; 2]) -> [f32; 2] {
        let origin = self.origin();
        rotated([x - origin[0], y - origin[1]], -self.text.rotation)
    }

    pub fn bounds(&self) -> Option<Rect> {
        if self.run.glyphs.is_empty() || self.scale() <= 0.0 {
            return None;
        }
        let turned =
            Rect::around(self.ink().corners().map(|corner| rotated(corner, self.text.rotation)))?;
        Some(turned.placed(Placement { offset: self.origin(), scale: 1.0 }))
            .filter(|bounds| bounds.is_finite())
    }
}

fn rotated([x, y]: [f32; 2], radians: f32) -> [f32; 2] {
    let (sin, cos) = radians.sin_cos();
    [x * cos - y * sin, x * sin + y * cos]
}
