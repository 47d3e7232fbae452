//! Setting the names of blocks, and of the selection.

use sylva_dataset::{ItemId, Selection};
use sylva_render::{Cuboid, CuboidState, Drawing, Rect, Shape, Stroke, TextStyle};

use super::callout::Callout;
use super::folders::State;
use super::look::center;
use super::marks::Marks;
use super::step::Step;
use crate::Frame;
use crate::chrome::{Label, Labeler};
use crate::context::Context;
use crate::focus::{Focus, RING_RADIUS, Setting};

/// A name that is cut to fewer characters says nothing.
const LEAST_CHARACTERS: usize = 7;
const BLOCK_SIZE: f32 = 13.0;
const STEM_LENGTH: f32 = 13.0;
/// Bounds the work of a frame in which few labels find room.
const MOST_TRIES: usize = 200;
/// How many times more blocks are named from the closest.
const MOST_GAIN: f32 = 3.0;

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
    pub focus: Option<&'a Focus<'a>>,
    /// The highlighted items, with those that are linked to a single one.
    pub lit: Option<&'a Selection>,
    /// Where the camera is; `None` for a flat map.
    pub eye: Option<[f32; 3]>,
    pub project: &'a dyn Fn([f32; 3]) -> Option<[f32; 2]>,
}

impl Sight<'_> {
    /// Returns the room that the labels took, and the picks of the blocks that got one.
    pub fn draw_labels(&self, drawing: &mut Drawing) -> (Labeler, Vec<u32>) {
        let (context, wanted) = (&self.marks.context, self.marks.label_count());
        let mut labeler = self.marks.chrome.labeler(self.frame);
        let screen = Rect::new([0.0; 2], self.frame.size);
        let carded = self.focus.and_then(|focus| self.draw_focus(focus, &mut labeler, drawing));
        // From above, every header is in view and has room for its name.
        let most_folders = if self.eye.is_none() && wanted > 0 { usize::MAX } else { wanted };
        self.name_folders(most_folders, carded, &mut labeler, drawing);

        // A flat map of one moment has its names inside the blocks.
        let is_series = State::count(&context.dataset) > 1;
        let has_callouts = self.eye.is_some() || is_series || self.lit.is_some();
        // The first revision has no step that leads to it, and so no changes to name.
        let is_under_way = !is_series || self.revision() > 0;
        let is_wanted = |callout: &&Callout| {
            let block = self.step.block(callout);
            let is_of_interest = match self.lit {
                Some(_) => self.is_lit(block) && Some(block.id) != carded,
                None => callout.is_notable && is_under_way,
            };
            is_of_interest && (self.project)(self.roof(block)).is_some_and(|at| screen.contains(at))
        };
        let count =
            if has_callouts { (wanted.div_ceil(2) as f32 * self.closeness()) as usize } else { 0 };
        let callouts = self.step.callouts.iter().filter(is_wanted).take(MOST_TRIES.max(count));
        let placed =
            callouts.filter_map(|callout| self.draw_callout(callout, &mut labeler, drawing));
        let placed = placed.take(count).chain(carded).collect();
        (labeler, placed)
    }

    /// The revision that the step leads to.
    pub fn revision(&self) -> usize {
        self.frame.revision(self.marks.context.dataset.revisions().len())
    }

    /// How many times too wide for the picture the map is, within bounds.
    fn closeness(&self) -> f32 {
        let [width, depth] = self.marks.plan.size;
        let [near, far] = [[0.0; 3], [width, 0.0, depth]].map(self.project);
        let extent = near.zip(far).map(|(a, b)| (a[0] - b[0]).hypot(a[1] - b[1]));
        let diagonal = self.frame.size[0].hypot(self.frame.size[1]);
        extent.map_or(MOST_GAIN, |extent| (extent / diagonal).clamp(1.0, MOST_GAIN))
    }

    /// Returns the pick id of the block or folder that got the card.
    fn draw_focus(
        &self,
        focus: &Focus<'_>,
        labeler: &mut Labeler,
        drawing: &mut Drawing,
    ) -> Option<u32> {
        let (marks, folders) = (self.marks, &self.marks.plan.folders);
        let first = self
            .frame
            .highlight
            .iter()
            .flatten()
            .find_map(|item| folders.leaf(self.revision(), item));
        let above = std::iter::successors(first.filter(|_| focus.item.is_none()), |&node| {
            folders.parents[node]
        });
        let folder = above
            .skip(1)
            .find(|&folder| folder > 0 && focus.is_group(&folders.items_below(folder)));
        let region =
            folder.map(|folder| (format!("{}/", folders.path(folder)), marks.folder_pick(folder)));
        let setting = Setting {
            chrome: &marks.chrome,
            names: &marks.plan.names,
            position: &|item| Some(self.roof(self.step.block_of(item)?)),
            project: self.project,
            obstacle: &|_| None,
            ring: RING_RADIUS,
            region: region.as_ref().map(|(name, pick)| (name.as_str(), *pick)),
        };
        focus.draw(&setting, labeler, drawing);
        focus.item.map(|item| item.index() as u32).or(region.map(|(_, pick)| pick))
    }

    pub fn is_lit(&self, block: &Cuboid) -> bool {
        self.lit.is_none_or(|items| items.contains(ItemId::new(block.id as usize)))
    }

    /// The middle of a block's top.
    fn roof(&self, block: &Cuboid) -> [f32; 3] {
        let CuboidState { min, max, .. } = self.state(block);
        [min[0].midpoint(max[0]), max[1], min[2].midpoint(max[2])]
    }

    pub fn state(&self, cuboid: &Cuboid) -> CuboidState {
        cuboid.at(self.time, &self.step.scene.cuboid_style)
    }

    /// The label stands over the higher of the two states, so it holds still while the block moves.
    fn draw_callout(
        &self,
        callout: &Callout,
        labeler: &mut Labeler,
        drawing: &mut Drawing,
    ) -> Option<u32> {
        let (unit, theme, block) =
            (self.frame.text_scale(), self.marks.context.theme, self.step.block(callout));
        let [x, z] = center(block.footprints[1]);
        let anchor = (self.project)([x, block.bounds()[1][1], z])?;
        let roof = (self.project)(self.roof(block))?;
        let (dataset, item) = (&self.marks.context.dataset, ItemId::new(block.id as usize));
        let name = self.marks.plan.names.of(dataset, self.revision(), item);
        let text = format!("{name}{}", if self.revision() > 0 { &callout.news } else { "" });
        let label = Label::beside(&text, anchor, STEM_LENGTH * unit, BLOCK_SIZE * unit);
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
