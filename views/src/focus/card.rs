//! The name of a selection, on a card that always finds a place in the picture.

use glam::Vec2;
use sylva_render::{Baseline, Color, Drawing, Rect, Shape, Stroke, Text, TextStyle};

use crate::Frame;
use crate::chrome::{Chrome, Labeler};

const TITLE_SIZE: f32 = 15.0;
const LINE_SIZE: f32 = 12.5;
const LINE_HEIGHT: f32 = 17.0;
const PADDING: [f32; 2] = [10.0, 6.0];
const WIDEST_TEXT: f32 = 360.0;
/// The room for a key's line of color.
const KEY_WIDTH: f32 = 22.0;
/// The gap between a mark and its card.
const STEM_LENGTH: f32 = 16.0;

pub(super) struct Card {
    title: String,
    pub pick: Option<u32>,
    /// What the colors of the arrows say.
    pub keys: Vec<(Color, String)>,
    pub remarks: Vec<String>,
    /// The directions in which arrows leave the mark, which the card should not cover.
    pub busy: Vec<Vec2>,
}

impl Card {
    pub fn new(title: impl Into<String>) -> Self {
        Self {
            title: title.into(),
            pick: None,
            keys: Vec::new(),
            remarks: Vec::new(),
            busy: Vec::new(),
        }
    }

    /// `anchor` is a mark's center and radius. The card stands on it if that radius is 0, and else beside
    /// it; at the edge if the mark is out of view, and in a corner if there is none.
    pub fn draw(
        &self,
        anchor: Option<([f32; 2], f32)>,
        chrome: &Chrome,
        frame: &Frame,
        labeler: &mut Labeler,
        drawing: &mut Drawing,
    ) {
        let (theme, unit, area) = (chrome.theme(), frame.text_scale(), chrome.area(frame));
        let (fonts, padding) = (drawing.fonts().clone(), PADDING.map(|side| side * unit));
        let (bold, small) =
            (TextStyle::new(TITLE_SIZE * unit).with_bold(true), TextStyle::new(LINE_SIZE * unit));
        let keys = self.keys.iter().map(|(color, text)| (text, small, Some(*color)));
        let remarks = self.remarks.iter().map(|text| (text, small.with_italic(true), None));
        let indent = |key: Option<Color>| key.map_or(0.0, |_| KEY_WIDTH * unit);
        let room = (WIDEST_TEXT * unit).min(area.width() - 2.0 * padding[0]);
        let lines: Vec<_> = (std::iter::once((&self.title, bold, None)).chain(keys).chain(remarks))
            .map(|(text, style, key)| {
                (fonts.ellipsize(text, style, room - indent(key)), style, key)
            })
            .collect();
        let widths = lines.iter().map(|line| indent(line.2) + fonts.measure(&line.0, line.1).width);
        let extent = [
            widths.fold(0.0, f32::max) + 2.0 * padding[0],
            (lines.len() as f32 * LINE_HEIGHT + 2.0) * unit + 2.0 * padding[1],
        ];

        let clearance = |radius: f32| (radius > 0.0).then_some(radius + STEM_LENGTH * unit);
        let free = anchor.filter(|&(at, _)| labeler.is_in_sight(at)).and_then(|(at, radius)| {
            let covered = |room: &Rect| {
                let way = (Vec2::from(room.center()) - Vec2::from(at)).normalize_or_zero();
                self.busy.iter().filter(|arrow| arrow.dot(way) > 0.6).count()
            };
            labeler.rooms(at, extent, clearance(radius)).min_by_key(covered)
        });
        let rect = free.unwrap_or_else(|| {
            let wanted = anchor.map_or([area.min[0], area.max[1]], |(at, _)| at);
            let inside = |axis: usize| {
                let half = extent[axis] / 2.0;
                wanted[axis].min(area.max[axis] - half).max(area.min[axis] + half)
            };
            Rect::from_center([0, 1].map(inside), extent)
        });
        labeler.avoid(rect.expanded(2.0 * unit));
        if let Some((at, radius)) = anchor.filter(|&(at, _)| !rect.contains(at)) {
            labeler.avoid(Rect::from_center(at, [2.0 * radius; 2]));
            let (at, edge) =
                (Vec2::from(at), Vec2::from(at).clamp(rect.min.into(), rect.max.into()));
            let end = at + (edge - at).normalize_or_zero() * radius;
            for (color, width) in [(theme.halo, 4.5), (theme.accent, 2.0)] {
                let stroke = Stroke::new(color, width * unit);
                drawing.push(Shape::line(edge.into(), end.into()).with_stroke(stroke));
            }
        }

        let board = Shape::rounded_rect(rect, 7.0 * unit)
            .with_fill(theme.panel.with_alpha(250))
            .with_stroke(Stroke::new(theme.accent, 2.0 * unit));
        drawing.push(self.pick.into_iter().fold(board, Shape::with_id));
        for (row, (content, style, key)) in lines.into_iter().enumerate() {
            let down = (row as f32 + 0.5) * LINE_HEIGHT + if row == 0 { 1.0 } else { 3.0 };
            let [x, y] = [rect.min[0] + padding[0], rect.min[1] + padding[1] + down * unit];
            drawing.extend(key.map(|color| {
                Shape::line([x, y], [x + 0.7 * KEY_WIDTH * unit, y])
                    .with_stroke(Stroke::new(color, 3.0 * unit))
            }));
            let text = Text::new(content, [x + indent(key), y], style).with_color(theme.text);
            drawing.push(text.with_baseline(Baseline::Middle));
        }
    }
}
