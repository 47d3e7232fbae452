//! Shapes a line: splits it by direction and by face, and lines the glyphs up.

use std::borrow::Cow;
use std::ops::Range;
use std::sync::Arc;

use harfrust::{Buffer, Direction};
use unicode_bidi::ParagraphBidiInfo;

use super::face::{Face, Glyph, Heights};
use crate::drawing::geometry::{Placement, Rect};

/// A shaped line, in the glyphs' units. It holds for every size.
#[derive(Debug, PartialEq)]
pub(in crate::drawing) struct Run {
    /// The glyphs that have ink, from left to right, each with its origin.
    pub glyphs: Vec<(Arc<Glyph>, [f32; 2])>,
    pub advance: f32,
    pub ink: Rect,
    pub missing: Vec<char>,
    pub(super) heights: Heights,
}

impl Run {
    /// Shapes the text with `primary`, and with `fallback`'s faces where that has no glyph.
    pub(super) fn shape<'a>(
        text: &str,
        primary: &'a Face,
        fallback: impl Fn(char) -> Option<&'a Face>,
    ) -> Self {
        let text = on_one_line(text);
        let mut run = Self {
            glyphs: Vec::with_capacity(text.len()),
            advance: 0.0,
            ink: Rect::default(),
            missing: Vec::new(),
            heights: primary.heights,
        };
        for (range, direction) in directed_ranges(&text) {
            let text = &text[range];
            let mut pieces = split_by_face(text, primary, &fallback);
            if direction == Direction::RightToLeft {
                pieces.reverse();
            }
            for (range, face) in pieces {
                run.extend(&text[range], face, direction);
            }
        }
        let inks = run
            .glyphs
            .iter()
            .map(|(glyph, offset)| glyph.ink.placed(Placement { offset: *offset, scale: 1.0 }));
        run.ink = inks.reduce(Rect::union).unwrap_or_default();
        run
    }

    fn extend(&mut self, text: &str, face: &Face, direction: Direction) {
        let mut buffer = Buffer::new();
        buffer.push_str(text);
        buffer.set_direction(direction);
        face.shape(&mut buffer);
        let unit = face.unit();
        for (info, position) in buffer.glyph_infos().iter().zip(buffer.glyph_positions()) {
            if info.glyph_id == 0 {
                let cluster = text.get(info.cluster as usize..).unwrap_or_default();
                self.missing.extend(cluster.chars().find(|&character| !face.covers(character)));
            }
            if let Some(glyph) = face.glyph(info.glyph_id) {
                let origin = [
                    self.advance + position.x_offset as f32 * unit,
                    -position.y_offset as f32 * unit,
                ];
                self.glyphs.push((Arc::clone(glyph), origin));
            }
            self.advance += position.x_advance as f32 * unit;
        }
    }
}

fn on_one_line(text: &str) -> Cow<'_, str> {
    let breaks =
        |character: char| character.is_control() || matches!(character, '\u{2028}' | '\u{2029}');
    if text.contains(breaks) { text.replace(breaks, " ").into() } else { text.into() }
}

/// The stretches of one direction, from left to right.
fn directed_ranges(text: &str) -> Vec<(Range<usize>, Direction)> {
    if text.is_ascii() {
        return vec![(0..text.len(), Direction::LeftToRight)];
    }
    let (levels, ranges) = ParagraphBidiInfo::new(text, None).visual_runs(0..text.len());
    let direction = |start: usize| {
        if levels[start].is_rtl() { Direction::RightToLeft } else { Direction::LeftToRight }
    };
    ranges.into_iter().map(|range| (range.clone(), direction(range.start))).collect()
}

fn split_by_face<'a>(
    text: &str,
    primary: &'a Face,
    fallback: impl Fn(char) -> Option<&'a Face>,
) -> Vec<(Range<usize>, &'a Face)> {
    let mut pieces: Vec<(Range<usize>, &Face)> = Vec::new();
    for (start, character) in text.char_indices() {
        let end = start + character.len_utf8();
        let face = match pieces.last() {
            Some(&(_, previous)) if clings(character, previous) => previous,
            _ if primary.covers(character) => primary,
            _ => fallback(character).unwrap_or(primary),
        };
        match pieces.last_mut() {
            Some((range, previous)) if std::ptr::eq(*previous, face) => range.end = end,
            _ => pieces.push((start..end, face)),
        }
    }
    pieces
}

/// Joiners, variation selectors and accents only work in the face of the letter before them.
fn clings(character: char, face: &Face) -> bool {
    matches!(character, '\u{200b}'..='\u{200f}' | '\u{fe00}'..='\u{fe0f}')
        || (matches!(character, '\u{300}'..='\u{36f}') && face.covers(character))
}
