//! The treemap from above, as a drawing.

use std::collections::BTreeMap;

use sylva_dataset::ItemId;
use sylva_render::{Baseline, Color, Cuboid, CuboidState, Drawing, Path, Rect, Shape, Text};

use super::folders::file_name;
use super::labels;
use super::marks::Marks;
use super::step::Step;
use crate::Frame;
use crate::chrome::Labeler;

/// Blocks of fewer square pixels share one path for each color, and cannot be pointed at.
const LEAST_OWN_AREA: f32 = 9.0;
const NAME_SIZE: f32 = 11.0;
/// How far blocks outside the highlight fade towards the background.
const DIMMING: f32 = 0.78;

pub(super) fn draw(marks: &Marks, step: &Step, time: f32, frame: &Frame, drawing: &mut Drawing) {
    let (area, [width, depth]) = (marks.chrome.area(frame), marks.plan.size);
    let project = |[x, _, z]: [f32; 3]| {
        frame.zoomed([
            area.min[0] + x / width * area.width(),
            area.min[1] + z / depth * area.height(),
        ])
    };
    let screen = Rect::new([0.0; 2], frame.size);
    let visible = |cuboid: &Cuboid| {
        let state = cuboid.at(time, &step.scene.cuboid_style);
        let rect = Rect::from_corners(project(state.min), project(state.max));
        (!state.is_empty() && rect.intersects(screen)).then_some((*cuboid, state, rect))
    };
    let (plates, rest) = step.scene.cuboids().split_at(marks.plan.folders.folder_count());
    let (blocks, badges) = rest.split_at(step.block_count);
    for (plate, _, rect) in plates.iter().filter_map(visible).filter(|(.., rect)| is_large(*rect)) {
        drawing
            .push(Shape::rounded_rect(rect, 3.0).with_fill(plate.colors[0]).with_pick(plate.pick));
    }
    let mut specks: BTreeMap<[u8; 3], Path> = BTreeMap::new();
    let mut named = Vec::new();
    for (index, (block, state, rect)) in [blocks, badges]
        .into_iter()
        .enumerate()
        .flat_map(|(index, layer)| layer.iter().filter_map(visible).map(move |seen| (index, seen)))
    {
        let colors = shown_colors(marks, frame, &block);
        let prevailing = colors[usize::from(state.progress >= 0.5)];
        if !is_large(rect) {
            let corners =
                [rect.min, [rect.max[0], rect.min[1]], rect.max, [rect.min[0], rect.max[1]]];
            specks.entry([prevailing.r, prevailing.g, prevailing.b]).or_default().polygon(corners);
            continue;
        }
        draw_block(marks, &block, &state, rect, colors, drawing);
        if index == 0 && rect.height() > 1.6 * NAME_SIZE * frame.text_scale() {
            named.push((block.pick, rect, colors[usize::from(state.progress >= 0.9)]));
        }
    }
    drawing.extend(
        specks
            .into_iter()
            .map(|([r, g, b], path)| Shape::path(path).with_fill(Color::rgb(r, g, b))),
    );

    let labeler = labels::draw(marks, step, time, frame, drawing, &|point| Some(project(point)));
    if marks.context.count("labels") != Some(0) {
        drawing.extend(
            named
                .into_iter()
                .filter_map(|(pick, rect, color)| name(marks, frame, &labeler, pick, rect, color)),
        );
    }
}

fn is_large(rect: Rect) -> bool {
    rect.width() * rect.height() >= LEAST_OWN_AREA
}

fn shown_colors(marks: &Marks, frame: &Frame, block: &Cuboid) -> [Color; 2] {
    let is_lit = frame
        .highlight
        .as_ref()
        .is_none_or(|items| items.contains(ItemId::new(block.pick as usize)));
    block.colors.map(|color| {
        if is_lit { color } else { color.mix(marks.context.theme.background, DIMMING) }
    })
}

/// The latter color grows from the middle, as on the top of the pyramid pattern.
fn draw_block(
    marks: &Marks,
    block: &Cuboid,
    state: &CuboidState,
    rect: Rect,
    colors: [Color; 2],
    drawing: &mut Drawing,
) {
    let key = marks.context.dataset.key(ItemId::new(block.pick as usize));
    let shape = |rect: Rect, color: Color| {
        let radius = (0.08 * rect.width().min(rect.height())).min(2.0);
        Shape::rounded_rect(rect, radius).with_fill(color).with_pick(block.pick).with_tooltip(key)
    };
    drawing.push(shape(rect, colors[usize::from(state.progress >= 1.0)]));
    if colors[0] != colors[1] && state.progress > 0.0 && state.progress < 1.0 {
        let size = rect.size().map(|side| side * state.progress.sqrt());
        drawing.push(shape(Rect::from_center(rect.center(), size), colors[1]));
    }
}

/// A block's name in its top left corner, if enough of it fits.
fn name(
    marks: &Marks,
    frame: &Frame,
    labeler: &Labeler,
    pick: u32,
    rect: Rect,
    ground: Color,
) -> Option<Text> {
    let (context, size) = (&marks.context, NAME_SIZE * frame.text_scale());
    let whole = file_name(context.dataset.key(ItemId::new(pick as usize)));
    let name = labels::fitted(context, whole, size.into(), rect.width() - 0.7 * size)?;
    let ink = if ground.luminance() > 0.22 { Color::hex(0x1d2a30) } else { Color::WHITE };
    let text = Text::new(name, rect.min.map(|side| side + 0.4 * size), size)
        .with_baseline(Baseline::Top)
        .with_color(ink);
    let bounds = text.bounds(&context.fonts)?;
    labeler.is_free(bounds).then(|| text.with_pick(pick))
}
