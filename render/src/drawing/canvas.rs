//! The drawing itself: an ordered list of shapes and shaped text.

use std::collections::{BTreeSet, HashMap};

use super::geometry::{Placement, Rect};
use super::shape::{Attributes, Shape};
use super::text::{Fonts, ShapedText, Text};
use crate::Color;

/// Anything that can be added to a [`Drawing`].
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Element {
    /// A circle, rectangle or path.
    Shape(Shape),
    /// A line of text.
    Text(Text),
}

impl From<Shape> for Element {
    fn from(shape: Shape) -> Self {
        Self::Shape(shape)
    }
}

impl From<Text> for Element {
    fn from(text: Text) -> Self {
        Self::Text(text)
    }
}

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Content {
    Shape(Shape),
    Text(ShapedText),
}

/// An element as a drawing keeps it. The bounds let drawing and hit tests skip most marks.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Mark {
    pub content: Content,
    pub bounds: Rect,
}

impl Mark {
    fn new(content: Content) -> Option<Self> {
        let bounds = match &content {
            Content::Shape(shape) => shape.bounds(),
            Content::Text(shaped) => shaped.bounds(),
        }?;
        Some(Self { content, bounds })
    }

    fn placed(mut self, placement: Placement) -> Option<Self> {
        match &mut self.content {
            Content::Shape(shape) => shape.place(placement),
            Content::Text(shaped) => shaped.text.place(placement),
        }
        Self::new(self.content)
    }

    pub fn attributes(&self) -> &Attributes {
        match &self.content {
            Content::Shape(shape) => &shape.attributes,
            Content::Text(shaped) => &shaped.text.attributes,
        }
    }
}

/// A flat picture, in pixels with y down. Later elements cover earlier ones.
///
/// ```
/// use sylva_render::{Color, Drawing, Shape, Text};
///
/// let orange = Color::rgb(230, 120, 20);
/// let mut drawing = Drawing::new([200.0, 100.0]);
/// drawing.push(Shape::circle([50.0, 50.0], 20.0).with_fill(orange).with_id(7));
/// drawing.push(Text::new("Mars", [80.0, 56.0], 16.0));
///
/// assert_eq!(drawing.hit([55.0, 45.0]).and_then(|hit| hit.id), Some(7));
/// assert!(drawing.to_svg().contains(">Mars</text>"));
/// ```
#[derive(Clone, Debug, Default)]
pub struct Drawing {
    size: [f32; 2],
    background: Option<Color>,
    pub(super) title: Option<String>,
    fonts: Fonts,
    pub(super) marks: Vec<Mark>,
}

/// Two drawings are equal if they show the same, whichever fonts they would use next.
impl PartialEq for Drawing {
    fn eq(&self, other: &Self) -> bool {
        (self.size, self.background, &self.title, &self.marks)
            == (other.size, other.background, &other.title, &other.marks)
    }
}

impl Drawing {
    /// An empty, transparent drawing that uses the default [`Fonts`].
    pub fn new(size: [f32; 2]) -> Self {
        let size = size.map(|side| if side.is_finite() { side.max(0.0) } else { 0.0 });
        Self { size, ..Self::default() }
    }

    /// Sets the fonts for text that is added from now on.
    #[must_use]
    pub fn with_fonts(mut self, fonts: Fonts) -> Self {
        self.fonts = fonts;
        self
    }

    /// Sets the color behind everything.
    #[must_use]
    pub fn with_background(mut self, color: Color) -> Self {
        self.background = Some(color);
        self
    }

    /// Names the picture for screen readers. The title is not drawn.
    #[must_use]
    pub fn with_title(mut self, title: impl Into<String>) -> Self {
        self.title = Some(title.into());
        self
    }

    /// Width and height.
    pub fn size(&self) -> [f32; 2] {
        self.size
    }

    /// The color behind everything, if any.
    pub fn background(&self) -> Option<Color> {
        self.background
    }

    /// The fonts that shape added text.
    pub fn fonts(&self) -> &Fonts {
        &self.fonts
    }

    /// The number of elements.
    pub fn len(&self) -> usize {
        self.marks.len()
    }

    /// Whether there are no elements.
    pub fn is_empty(&self) -> bool {
        self.marks.is_empty()
    }

    /// Adds a [`Shape`] or [`Text`] on top. One that is empty, or has a coordinate that is not
    /// finite, has no place in the picture and is left out.
    pub fn push(&mut self, element: impl Into<Element>) {
        let content = match element.into() {
            Element::Shape(shape) => Content::Shape(shape),
            Element::Text(text) => Content::Text(ShapedText::new(text, &self.fonts)),
        };
        self.marks.extend(Mark::new(content));
    }

    /// Adds another drawing on top, scaled about its origin and then moved by `offset`.
    ///
    /// Its background becomes a rectangle. Nothing is clipped. A scale that is not positive adds
    /// nothing.
    pub fn append(&mut self, other: Self, offset: [f32; 2], scale: f32) {
        if scale <= 0.0 {
            return;
        }
        let placement = Placement { offset, scale };
        if let Some(color) = other.background {
            self.push(
                Shape::rect(Rect::new([0.0; 2], other.size).placed(placement)).with_fill(color),
            );
        }
        self.marks.extend(other.marks.into_iter().filter_map(|mark| mark.placed(placement)));
    }

    /// Multiplies the opacity of every element so far by a number from 0 to 1.
    pub fn fade(&mut self, opacity: f32) {
        for mark in &mut self.marks {
            let attributes = match &mut mark.content {
                Content::Shape(shape) => &mut shape.attributes,
                Content::Text(shaped) => &mut shaped.text.attributes,
            };
            attributes.set_opacity(attributes.opacity * opacity);
        }
    }

    /// One frame of a move from an earlier drawing to this one, at a `progress` from 0 to 1.
    ///
    /// Elements whose id is in both start at their earlier place and height. All others are
    /// as in this drawing.
    #[must_use]
    pub fn moving_from(&self, earlier: &Self, progress: f32) -> Self {
        let (starts, ends) = (earlier.bounds_by_id(), self.bounds_by_id());
        let rest = 1.0 - progress.clamp(0.0, 1.0);
        let placement = |id: u32| {
            let (start, end) = (starts.get(&id)?, ends.get(&id).filter(|end| end.height() > 0.0)?);
            let scale = 1.0 + (start.height() / end.height() - 1.0) * rest;
            let (from, to) = (start.center(), end.center());
            let offset =
                [0, 1].map(|axis| to[axis] * (1.0 - scale) + (from[axis] - to[axis]) * rest);
            Some(Placement { offset, scale })
        };
        let marks = self.marks.iter().cloned().filter_map(|mark| {
            match mark.attributes().id.and_then(placement) {
                Some(placement) => mark.placed(placement),
                None => Some(mark),
            }
        });
        Self {
            marks: marks.collect(),
            title: self.title.clone(),
            fonts: self.fonts.clone(),
            ..*self
        }
    }

    /// A rectangle around all elements, or `None` if there are none.
    pub fn bounds(&self) -> Option<Rect> {
        self.marks.iter().map(|mark| mark.bounds).reduce(Rect::union)
    }

    /// Each text with a rectangle around its ink and halo, from bottom to top.
    pub fn texts(&self) -> impl Iterator<Item = (&str, Rect)> {
        self.shaped_texts().map(|(shaped, bounds)| (shaped.text.content(), bounds))
    }

    /// The characters that no font has, in order. Each is drawn as a box.
    pub fn missing_glyphs(&self) -> Vec<char> {
        let missing: BTreeSet<char> = self
            .shaped_texts()
            .flat_map(|(shaped, _)| shaped.run.missing.iter().copied())
            .collect();
        missing.into_iter().collect()
    }

    fn bounds_by_id(&self) -> HashMap<u32, Rect> {
        let mut all: HashMap<u32, Rect> = HashMap::new();
        for (id, bounds) in self.ids() {
            all.entry(id).and_modify(|known| *known = known.union(bounds)).or_insert(bounds);
        }
        all
    }

    fn shaped_texts(&self) -> impl Iterator<Item = (&ShapedText, Rect)> {
        self.marks.iter().filter_map(|mark| match &mark.content {
            Content::Text(shaped) => Some((shaped, mark.bounds)),
            Content::Shape(_) => None,
        })
    }
}

impl<E: Into<Element>> Extend<E> for Drawing {
    fn extend<I: IntoIterator<Item = E>>(&mut self, elements: I) {
        elements.into_iter().for_each(|element| self.push(element));
    }
}
