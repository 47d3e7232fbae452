//! Where a frame stands in a series.

use sylva_render::{Anchor, Drawing, Rect, Shape, Stroke, Text, TextStyle};

use crate::Frame;
use crate::context::Context;

/// The top right corner.
pub(super) fn bounds(frame: &Frame) -> Rect {
    let unit = frame.text_scale();
    let width = (320.0 * unit).min(0.28 * frame.size[0]);
    Rect::new([frame.size[0] - 30.0 * unit - width, 22.0 * unit], [width, 34.0 * unit])
}

/// A track with a tick for each revision, under the names of the first and the last.
pub(super) fn draw(context: &Context, frame: &Frame, drawing: &mut Drawing) {
    let bounds = bounds(frame);
    let (revisions, theme, unit) = (context.dataset.revisions(), context.theme, frame.text_scale());
    let (step, progress) = frame.step(revisions.len());
    let on_track = |place: f32| {
        [
            bounds.min[0] + bounds.width() * place / (revisions.len() - 1) as f32,
            bounds.max[1] - 6.0 * unit,
        ]
    };
    let (start, now) = (on_track(0.0), on_track(step as f32 + progress));
    drawing.push(
        Shape::line(start, on_track((revisions.len() - 1) as f32))
            .with_stroke(Stroke::new(theme.line, 2.5 * unit)),
    );
    drawing.push(Shape::line(start, now).with_stroke(Stroke::new(theme.text, 2.5 * unit)));
    if revisions.len() <= 40 {
        let color = |index: usize| {
            if on_track(index as f32)[0] <= now[0] { theme.text } else { theme.line }
        };
        drawing.extend((0..revisions.len()).map(|index| {
            Shape::circle(on_track(index as f32), 3.0 * unit).with_fill(color(index))
        }));
    }
    drawing.push(
        Shape::circle(now, 6.0 * unit)
            .with_fill(theme.accent)
            .with_stroke(Stroke::new(theme.background, 1.5 * unit)),
    );
    for (end, anchor, x) in [
        (0, Anchor::Start, bounds.min[0] - 3.0 * unit),
        (1, Anchor::End, bounds.max[0] + 3.0 * unit),
    ] {
        let index = end * (revisions.len() - 1);
        let is_near = (step as f32 + progress - index as f32).abs() <= 0.5;
        let style = TextStyle::new(14.0 * unit).with_bold(true);
        let name = context.fonts.ellipsize(&revisions[index].name, style, 0.48 * bounds.width());
        let color = if is_near { theme.text } else { theme.text.mix(theme.muted, 0.6) };
        drawing.push(
            Text::new(name, [x, bounds.min[1] + 13.0 * unit], style)
                .with_anchor(anchor)
                .with_color(color),
        );
    }
}
