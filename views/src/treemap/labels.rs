//! The names of folders, and of the blocks that changed most.

use sylva_dataset::{Change, ItemId};
use sylva_render::{Baseline, Cuboid, Drawing, Rect, Shape, Stroke, Text, TextStyle};

use super::folders::{State, file_name};
use super::look::{area, center, footprint};
use super::marks::Marks;
use super::step::{Pair, Step};
use crate::Frame;
use crate::chrome::{Label, Labeler};
use crate::context::Context;
use crate::scale::format_number;

/// How much area, height and color count towards a label: on a map of one moment, and in a change.
/// Color often drifts without an edit, as a count of recent commits does.
const WEIGHTS: [[f32; 3]; 2] = [[0.3, 1.0, 1.0], [1.0, 0.3, 0.1]];
/// A name that is cut to fewer characters says nothing.
const LEAST_CHARACTERS: usize = 7;
/// Candidates for each label that is wanted, since some find no room.
const CANDIDATES_PER_LABEL: usize = 2;
const FOLDER_SIZES: [f32; 2] = [10.0, 17.0];
const BLOCK_SIZE: f32 = 13.0;
const STEM_LENGTH: f32 = 13.0;

type Project<'a> = &'a dyn Fn([f32; 3]) -> Option<[f32; 2]>;

/// A block that deserves its name.
pub(super) struct Callout {
    block: Cuboid,
    text: String,
}

fn wanted(marks: &Marks) -> usize {
    marks.context.count("labels").unwrap_or(0)
}

/// The biggest changes first; on a map of one moment, the tallest and hottest blocks.
pub(super) fn callouts(
    marks: &Marks,
    pairs: &[Pair],
    blocks: &[Cuboid],
    states: [usize; 2],
) -> Vec<Callout> {
    let is_still = states[0] == states[1];
    let fills = marks.context.choice("layout") == "fill";
    let traits = |pair: &Pair| {
        let [former, latter] = pair
            .blocks
            .map(|block| [area(block.footprint), block.height, block.color_amount.unwrap_or(0.0)]);
        let mut traits = [0, 1, 2].map(|index| {
            if is_still { latter[index] } else { (latter[index] - former[index]).abs() }
        });
        match pair.changes[1] {
            Some(Change::Deleted) => traits[0] = former[0],
            Some(Change::Renamed) => traits[0] = traits[0].max(0.1 * latter[0]),
            Some(Change::Unchanged) if fills => traits[0] = 0.0,
            None if !is_still => traits = [0.0; 3],
            _ => {}
        }
        traits
    };
    let greatest = pairs
        .iter()
        .map(traits)
        .fold([f32::MIN_POSITIVE; 3], |a, b| [0, 1, 2].map(|index| a[index].max(b[index])));
    let score = |pair: &Pair| {
        let (traits, weights) = (traits(pair), WEIGHTS[usize::from(!is_still)]);
        (0..3).map(|index| weights[index] * traits[index] / greatest[index]).sum::<f32>()
    };
    let mut ranked: Vec<(f32, usize)> =
        pairs.iter().map(score).zip(0..).filter(|&(score, _)| score > 0.0).collect();
    ranked.sort_by(|a, b| b.0.total_cmp(&a.0));
    let callout = |&(_, index): &(f32, usize)| Callout {
        block: blocks[index],
        text: caption(marks, &pairs[index], states),
    };
    ranked.iter().take(CANDIDATES_PER_LABEL * wanted(marks).div_ceil(2)).map(callout).collect()
}

/// The name, with what happened to it or by how much its area's value changed.
fn caption(marks: &Marks, pair: &Pair, states: [usize; 2]) -> String {
    let dataset = &marks.context.dataset;
    let tables = states.map(|state| State::of(dataset, state).table);
    let key = tables
        .iter()
        .rev()
        .find_map(|table| table.column(dataset.key_column().name())?.text(pair.item));
    let name = file_name(key.unwrap_or(dataset.key(pair.item)));
    let growth = marks.plan.area.as_ref().filter(|area| area.is_proportional).and_then(|area| {
        let [before, after] =
            tables.map(|table| table.column(&area.scale.column)?.number(pair.item));
        Some(after? - before?).filter(|&growth| growth != 0.0)
    });
    match (pair.changes[1], growth) {
        (Some(change @ (Change::Added | Change::Deleted | Change::Renamed)), _) => {
            format!("{name} · {}", change.name())
        }
        (_, Some(growth)) => format!(
            "{name} {}{}",
            if growth > 0.0 { '+' } else { '–' },
            format_number(growth.abs())
        ),
        _ => name.into(),
    }
}

/// The name, cut to the width if enough of it is left.
pub(super) fn fitted(
    context: &Context,
    name: &str,
    style: TextStyle,
    width: f32,
) -> Option<String> {
    let text = context.fonts.ellipsize(name, style, width);
    (text == name || text.chars().count() > LEAST_CHARACTERS).then_some(text)
}

/// Returns the room that the labels took.
pub(super) fn draw(
    marks: &Marks,
    step: &Step,
    time: f32,
    frame: &Frame,
    drawing: &mut Drawing,
    project: Project,
) -> Labeler {
    let mut labeler = marks.chrome.labeler(frame);
    super::key::timeline_bounds(&marks.context, frame)
        .into_iter()
        .for_each(|bounds| labeler.avoid(bounds));
    if wanted(marks) == 0 {
        return labeler;
    }
    let is_flat = marks.context.flag("flat");
    let plates = &step.scene.cuboids()[..marks.plan.folders.folder_count()];
    let mut names = folder_names(marks, step, plates, time, frame, project);
    // From above, every header is in view and has room for its name.
    names.truncate(if is_flat { usize::MAX } else { wanted(marks) });
    for name in names {
        // A slanted name leaves the top and bottom of its bounds empty.
        let core = |bounds: Rect| {
            Rect::from_center(bounds.center(), [bounds.width(), 0.6 * bounds.height()])
        };
        if let Some(bounds) =
            name.bounds(drawing.fonts()).map(core).filter(|&bounds| labeler.is_free(bounds))
        {
            labeler.avoid(bounds);
            drawing.push(name);
        }
    }
    if !is_flat || State::count(&marks.context.dataset) > 1 {
        let is_lit = |callout: &&Callout| {
            frame
                .highlight
                .as_ref()
                .is_none_or(|items| items.contains(ItemId::new(callout.block.pick as usize)))
        };
        let mut place = |callout: &Callout| {
            draw_callout(marks, step, callout, time, frame, project, &mut labeler, drawing)
        };
        step.callouts
            .iter()
            .filter(is_lit)
            .filter_map(&mut place)
            .take(wanted(marks).div_ceil(2))
            .for_each(drop);
    }
    labeler
}

/// Names that lie along their plates' headers, the largest folders first.
fn folder_names(
    marks: &Marks,
    step: &Step,
    plates: &[Cuboid],
    time: f32,
    frame: &Frame,
    project: Project,
) -> Vec<Text> {
    let (folders, context) = (&marks.plan.folders, &marks.context);
    let name = |(folder, plate): (usize, &Cuboid)| {
        let state =
            Some(plate.at(time, &step.scene.cuboid_style)).filter(|state| !state.is_empty())?;
        let (width, depth) = (state.max[0] - state.min[0], state.max[2] - state.min[2]);
        let rect = sylva_layouts::Rect::new(
            state.min[0].into(),
            state.min[2].into(),
            width.into(),
            depth.into(),
        );
        let band = footprint(marks.plan.tiling.header(folder, rect)?);
        let (y, z) = (state.max[1], center(band)[1]);
        let [left, right] = [project([band[0], y, z])?, project([band[2], y, z])?];
        let [left, right] = if left[0] <= right[0] { [left, right] } else { [right, left] };
        let along = [right[0] - left[0], right[1] - left[1]];
        let thickness =
            (project([band[0], y, band[1]])?[1] - project([band[0], y, band[3]])?[1]).abs();
        let is_major = folders.depths[folder] <= 1;
        let size = (if is_major { 0.72 } else { 0.64 }) * thickness;
        let size =
            size.clamp(FOLDER_SIZES[0] * frame.text_scale(), FOLDER_SIZES[1] * frame.text_scale());
        let style = TextStyle::new(size).with_bold(true);
        let whole = Some(&*folders.names[folder])
            .filter(|name| !name.is_empty())
            .unwrap_or(context.dataset.name());
        let room =
            Some(along[0].hypot(along[1]) - 0.4 * size).filter(|_| thickness > 0.6 * size)?;
        let text = fitted(context, whole, style, room)?;

        let text = Text::new(text, [left[0] + 0.2 * size, left[1]], style)
            .with_baseline(Baseline::Middle)
            .with_rotation(along[1].atan2(along[0]))
            .with_color(if is_major {
                context.theme.text
            } else {
                context.theme.text.mix(context.theme.muted, 0.6)
            })
            .with_halo(plate.colors[0], if context.flag("flat") { 0.0 } else { 0.26 * size })
            .with_pick(plate.pick);
        Some((width * depth, text))
    };
    let mut names: Vec<(f32, Text)> = plates.iter().enumerate().filter_map(name).collect();
    names.sort_by(|a, b| b.0.total_cmp(&a.0));
    names.into_iter().map(|(_, text)| text).collect()
}

/// The label stands over the higher of the two states, so it holds still while the block moves.
#[expect(clippy::too_many_arguments)]
fn draw_callout(
    marks: &Marks,
    step: &Step,
    callout: &Callout,
    time: f32,
    frame: &Frame,
    project: Project,
    labeler: &mut Labeler,
    drawing: &mut Drawing,
) -> Option<Rect> {
    let (unit, theme, block) = (frame.text_scale(), marks.context.theme, &callout.block);
    let [x, z] = center(block.footprints[1]);
    let anchor = project([x, block.bounds()[1][1], z])?;
    let state = block.at(time, &step.scene.cuboid_style);
    let roof = project([
        state.min[0].midpoint(state.max[0]),
        state.max[1],
        state.min[2].midpoint(state.max[2]),
    ])?;
    let label = Label::beside(&callout.text, anchor, STEM_LENGTH * unit, BLOCK_SIZE * unit);
    let taken = labeler.place(drawing, label.with_pick(block.pick))?;
    labeler.avoid(Rect::from_center(anchor, [6.0 * unit; 2]));
    let edge = taken.expanded(-2.0 * unit);
    let end = [0, 1].map(|axis| roof[axis].max(edge.min[axis]).min(edge.max[axis]));
    drawing.push(Shape::line(roof, end).with_stroke(Stroke::new(theme.text, unit)));
    drawing.push(
        Shape::circle(roof, 2.2 * unit)
            .with_fill(theme.text)
            .with_stroke(Stroke::new(theme.halo, 0.8 * unit)),
    );
    Some(taken)
}
