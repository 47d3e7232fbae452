//! Names on a map, as an atlas sets them: the important ones first, with a halo, never overlapping.

use sylva_render::{Color, Drawing, Rect, Text, TextStyle};

use crate::Frame;
use crate::theme::Theme;

/// The longest label, in ems.
const MOST_WIDTH: f32 = 22.0;
/// Places to try around a mark, in halves of the label's size: above first, then the sides.
const BESIDE: [[f32; 2]; 8] = [
    [0.0, -1.0],
    [1.0, 0.0],
    [-1.0, 0.0],
    [0.0, 1.0],
    [1.0, -1.0],
    [-1.0, -1.0],
    [1.0, 1.0],
    [-1.0, 1.0],
];
/// Places to try over a region.
const OVER: [[f32; 2]; 7] =
    [[0.0, 0.0], [0.0, -1.2], [0.0, 1.2], [0.45, 0.0], [-0.45, 0.0], [0.0, -2.3], [0.0, 2.3]];

pub(crate) struct Label<'a> {
    text: &'a str,
    position: [f32; 2],
    style: TextStyle,
    /// The radius of the mark to stand beside; `None` to stand over the position.
    clearance: Option<f32>,
    color: Option<Color>,
    pick: Option<u32>,
}

impl<'a> Label<'a> {
    /// The name of a region, on or near its middle. Sizes are in the frame's pixels.
    pub fn over(text: &'a str, position: [f32; 2], style: impl Into<TextStyle>) -> Self {
        Self { text, position, style: style.into(), clearance: None, color: None, pick: None }
    }

    /// The name of a mark, next to it.
    pub fn beside(
        text: &'a str,
        position: [f32; 2],
        radius: f32,
        style: impl Into<TextStyle>,
    ) -> Self {
        Self { clearance: Some(radius), ..Self::over(text, position, style) }
    }

    pub fn with_color(self, color: Color) -> Self {
        Self { color: Some(color), ..self }
    }

    pub fn with_id(self, id: u32) -> Self {
        Self { pick: Some(id), ..self }
    }
}

/// Sets labels one by one, each where it is clear of all before it.
pub(crate) struct Labeler {
    bounds: Rect,
    taken: Vec<Rect>,
    /// The legend, which hides what lies under it.
    cover: Option<Rect>,
    theme: &'static Theme,
}

impl Labeler {
    pub fn new(frame: &Frame, theme: &'static Theme, cover: Option<Rect>) -> Self {
        let bounds = Rect::new([0.0; 2], frame.size).expanded(-4.0);
        Self { bounds, taken: Vec::new(), cover, theme }
    }

    pub fn avoid(&mut self, rect: Rect) {
        self.taken.push(rect);
    }

    /// Draws the label if there is room, and returns the room that it took.
    pub fn place(&mut self, drawing: &mut Drawing, label: Label<'_>) -> Option<Rect> {
        if !self.bounds.contains(label.position) {
            return None;
        }
        let size = label.style.size();
        let content = drawing.fonts().ellipsize(label.text, label.style, MOST_WIDTH * size);
        let halo = (0.17 * size).max(1.5);
        let extent = [
            drawing.fonts().measure(&content, label.style).width + 2.0 * halo + 0.5 * size,
            1.3 * size + 2.0 * halo,
        ];
        let rect = self.rooms(label.position, extent, label.clearance).next()?;
        self.taken.push(rect);
        let text = Text::new(content, rect.center(), label.style)
            .centered()
            .with_color(label.color.unwrap_or(self.theme.text))
            .with_halo(self.theme.halo, halo);
        drawing.push(match label.pick {
            Some(id) => text.with_id(id),
            None => text,
        });
        Some(rect)
    }

    /// The free rectangles over a position, or beside it with a `clearance`; the best first.
    pub fn rooms(
        &self,
        position: [f32; 2],
        extent: [f32; 2],
        clearance: Option<f32>,
    ) -> impl Iterator<Item = Rect> {
        let (directions, clearance) =
            clearance.map_or((&OVER[..], 0.0), |radius| (&BESIDE[..], radius));
        directions
            .iter()
            .map(move |direction| {
                [0, 1]
                    .map(|axis| position[axis] + direction[axis] * (extent[axis] / 2.0 + clearance))
            })
            .map(move |center| Rect::from_center(center, extent))
            .filter(|&rect| self.is_free(rect))
    }

    /// Whether a point is in the frame, and not under the legend.
    pub fn is_in_sight(&self, point: [f32; 2]) -> bool {
        self.bounds.contains(point) && self.cover.is_none_or(|cover| !cover.contains(point))
    }

    /// Places labels in order until `limit` of them stand, and returns how many do.
    pub fn place_all<'a>(
        &mut self,
        drawing: &mut Drawing,
        labels: impl IntoIterator<Item = Label<'a>>,
        limit: usize,
    ) -> usize {
        labels.into_iter().filter_map(|label| self.place(drawing, label)).take(limit).count()
    }

    /// Whether the rectangle is inside the frame and overlaps nothing.
    pub fn is_free(&self, rect: Rect) -> bool {
        self.bounds.contains(rect.min) && self.bounds.contains(rect.max) && self.is_clear(rect)
    }

    pub fn is_clear(&self, rect: Rect) -> bool {
        self.taken.iter().all(|other| !other.overlaps(rect))
    }
}
