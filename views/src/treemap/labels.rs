//! Setting the names of folders and blocks.

use sylva_dataset::ItemId;
use sylva_render::{Baseline, Cuboid, CuboidState, Drawing, Rect, Shape, Stroke, Text, TextStyle};

use super::callout::Callout;
use super::folders::State;
use super::look::{center, footprint};
use super::marks::Marks;
use super::step::Step;
use crate::Frame;
use crate::chrome::{Label, Labeler};
use crate::context::Context;

/// A name that is cut to fewer characters says nothing.
const LEAST_CHARACTERS: usize = 7;
/// The least and greatest size of a folder's name.
const FOLDER_SIZES: [f32; 2] = [10.0, 17.0];
/// The places along its header at which a folder's name looks for a clear view.
const HEADER_PLACES: usize = 12;
const BLOCK_SIZE: f32 = 13.0;
const STEM_LENGTH: f32 = 13.0;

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

/// One moment of a step, as a frame sees it.
pub(super) struct Sight<'a> {
    pub marks: &'a Marks,
    pub step: &'a Step,
    pub time: f32,
    pub frame: &'a Frame,
    /// Where the camera is; `None` for a flat map.
    pub eye: Option<[f32; 3]>,
    pub project: &'a dyn Fn([f32; 3]) -> Option<[f32; 2]>,
}

impl Sight<'_> {
    /// Returns the room that the labels took, and the picks of the blocks that got one.
    pub fn draw_labels(&self, drawing: &mut Drawing) -> (Labeler, Vec<u32>) {
        let (context, wanted) = (&self.marks.context, self.marks.label_count());
        let mut labeler = self.marks.chrome.labeler(self.frame);
        if let Some(bounds) = super::key::timeline_bounds(context, self.frame) {
            labeler.avoid(bounds);
        }
        // From above, every header is in view and has room for its name.
        let most_folders = if self.eye.is_none() && wanted > 0 { usize::MAX } else { wanted };
        for name in self.folder_names(most_folders) {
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
        // A flat map of one moment has its names inside the blocks.
        let has_callouts = self.eye.is_some() || State::count(&context.dataset) > 1;
        let callouts =
            self.step.callouts.iter().filter(|callout| has_callouts && self.is_lit(&callout.block));
        let placed =
            callouts.filter_map(|callout| self.draw_callout(callout, &mut labeler, drawing));
        let placed = placed.take(wanted.div_ceil(2)).collect();
        (labeler, placed)
    }

    pub fn is_lit(&self, block: &Cuboid) -> bool {
        self.frame
            .highlight
            .as_ref()
            .is_none_or(|items| items.contains(ItemId::new(block.id as usize)))
    }

    pub fn state(&self, cuboid: &Cuboid) -> CuboidState {
        cuboid.at(self.time, &self.step.scene.cuboid_style)
    }

    /// The largest folders first.
    fn folder_names(&self, most: usize) -> Vec<Text> {
        let plates = &self.step.scene.cuboids()[..self.marks.plan.folders.folder_count()];
        let header = |(folder, plate): (usize, &Cuboid)| {
            let CuboidState { min, max, .. } =
                Some(self.state(plate)).filter(|state| !state.is_empty())?;
            let [x, z, width, depth] =
                [min[0], min[2], max[0] - min[0], max[2] - min[2]].map(f64::from);
            let band = self
                .marks
                .plan
                .tiling
                .header(folder, sylva_layouts::Rect::new(x, z, width, depth))?;
            Some((width * depth, folder, footprint(band), max[1]))
        };
        let mut headers: Vec<_> = plates.iter().enumerate().filter_map(header).collect();
        headers.sort_by(|a, b| b.0.total_cmp(&a.0));
        let names = headers
            .into_iter()
            .filter_map(|(_, folder, band, y)| self.folder_name(folder, &plates[folder], band, y));
        names.take(most).collect()
    }

    /// A name that lies along its plate's header.
    fn folder_name(&self, folder: usize, plate: &Cuboid, band: [f32; 4], y: f32) -> Option<Text> {
        let (context, folders, project) =
            (&self.marks.context, &self.marks.plan.folders, self.project);
        let mut ends = [band[0], band[2]].map(|x| [x, y, center(band)[1]]);
        if project(ends[0])?[0] > project(ends[1])?[0] {
            ends.reverse();
        }
        let [left, right] = [project(ends[0])?, project(ends[1])?];
        let along = [right[0] - left[0], right[1] - left[1]];
        let length = along[0].hypot(along[1]);
        let thickness =
            (project([band[0], y, band[1]])?[1] - project([band[0], y, band[3]])?[1]).abs();

        let is_major = folders.depths[folder] <= 1;
        let [least, greatest] = FOLDER_SIZES.map(|size| size * self.frame.text_scale());
        let size = (thickness * if is_major { 0.72 } else { 0.64 }).clamp(least, greatest);
        let style = TextStyle::new(size).with_bold(true);
        let whole = match folders.names[folder].as_str() {
            "" => self.marks.chrome.title().into(),
            name => format!("{name}/"),
        };
        let name = fitted(context, &whole, style, length - 0.4 * size)
            .filter(|_| thickness > 0.6 * size)?;
        let share = (context.fonts.measure(&name, style).width + 0.4 * size) / length;
        let start = match self.clearest_start(ends, share) {
            Some(start) => project(start)?,
            None => {
                // On the roofs in front, the name would seem to be theirs. So it goes on its own.
                let [x, z] = center(plate.footprints[1]);
                let middle = project([x, self.marks.skyline.top_at([x, z]).max(y), z])?;
                [0, 1].map(|axis| middle[axis] - along[axis] * share / 2.0)
            }
        };
        let theme = context.theme;
        let text = Text::new(name, [start[0] + 0.2 * size, start[1]], style)
            .with_baseline(Baseline::Middle)
            .with_rotation(along[1].atan2(along[0]))
            .with_color(if is_major { theme.text } else { theme.text.mix(theme.muted, 0.5) })
            .with_halo(plate.colors[0], self.eye.map_or(0.0, |_| 0.24 * size));
        Some(text.with_id(plate.id))
    }

    /// Where the stretch of a header starts that is `share` of it long and that blocks hide least;
    /// `None` if they hide most even of that.
    fn clearest_start(&self, [from, to]: [[f32; 3]; 2], share: f32) -> Option<[f32; 3]> {
        let Some(eye) = self.eye else { return Some(from) };
        let at = |place: f32| [from[0] + (to[0] - from[0]) * place, from[1], from[2]];
        let hidden = |start: f32| {
            (0..=4_u8)
                .filter(|&quarter| {
                    self.marks.skyline.hides(at(start + share * f32::from(quarter) / 4.0), eye)
                })
                .count()
        };
        let starts = (0..HEADER_PLACES)
            .map(|place| (1.0 - share) * place as f32 / (HEADER_PLACES - 1) as f32);
        starts.min_by_key(|&start| hidden(start)).filter(|&start| hidden(start) <= 2).map(at)
    }

    /// The label stands over the higher of the two states, so it holds still while the block moves.
    fn draw_callout(
        &self,
        callout: &Callout,
        labeler: &mut Labeler,
        drawing: &mut Drawing,
    ) -> Option<u32> {
        let (unit, theme, block) =
            (self.frame.text_scale(), self.marks.context.theme, &callout.block);
        let [x, z] = center(block.footprints[1]);
        let anchor = (self.project)([x, block.bounds()[1][1], z])?;
        let CuboidState { min, max, .. } = self.state(block);
        let roof = (self.project)([min[0].midpoint(max[0]), max[1], min[2].midpoint(max[2])])?;
        let label = Label::beside(&callout.text, anchor, STEM_LENGTH * unit, BLOCK_SIZE * unit);
        let edge = labeler.place(drawing, label.with_id(block.id))?.expanded(-2.0 * unit);
        labeler.avoid(Rect::from_center(anchor, [6.0 * unit; 2]));
        let end = [0, 1].map(|axis| roof[axis].max(edge.min[axis]).min(edge.max[axis]));
        drawing.push(Shape::line(roof, end).with_stroke(Stroke::new(theme.text, unit)));
        drawing.push(
            Shape::circle(roof, 2.2 * unit)
                .with_fill(theme.text)
                .with_stroke(Stroke::new(theme.halo, 0.8 * unit)),
        );
        Some(block.id)
    }
}
