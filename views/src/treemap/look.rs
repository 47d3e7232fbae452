//! How the map looks in one revision.

use sylva_dataset::{Change, ItemId, Table};
use sylva_layouts::Rect;
use sylva_render::Color;

use super::folders::State;
use super::plan::Plan;
use crate::Error;
use crate::context::Context;
use crate::scale::{ColorScale, NumberScale, Palette};
use crate::theme::Theme;

/// Calm blue for little, through sand and orange, to wine red for much.
const RAMP: [u32; 6] = [0x6fa3cb, 0xb3d2e0, 0xf8e09a, 0xf59e4c, 0xd6453a, 0x8f1d45];
const PLATE_HEIGHT: f32 = 0.004;
/// Deeper plates add less and less height.
const PLATE_DECAY: f32 = 0.88;

pub(super) fn change_color(change: Change, theme: &Theme) -> Color {
    Color::hex(match (change, theme.is_dark) {
        (Change::Added, _) => 0x0fa37f,
        (Change::Deleted, false) => 0x3b3a45,
        (Change::Deleted, true) => 0xf6f3fb,
        (Change::Renamed, _) => 0x7d5be0,
        (Change::Modified, _) => 0xf5a552,
        (_, false) => 0xc3d2da,
        (_, true) => 0x73879a,
    })
}

pub(super) fn plate_color(depth: u32, theme: &Theme) -> Color {
    let [outer, inner] = if theme.is_dark { [0x252f3b, 0x566575] } else { [0xefeadf, 0xb4ad9d] };
    Color::hex(outer).mix(Color::hex(inner), 1.0 - 0.72_f32.powf(depth as f32))
}

/// The y of the underside of a plate at this depth, and so of the blocks of the folder above.
pub(super) fn level(depth: u32) -> f32 {
    PLATE_HEIGHT * (1.0 - PLATE_DECAY.powf(depth as f32)) / (1.0 - PLATE_DECAY)
}

/// The scales of all revisions.
pub(super) struct Scales {
    pub height: Option<NumberScale>,
    pub color: Option<ColorScale>,
    /// The heights for the amounts 0 and 1.
    pub heights: [f32; 2],
    /// Whether the color shows the kind of change, which then needs no badge.
    pub colors_change: bool,
}

impl Scales {
    pub fn new(context: &Context) -> Result<Self, Error> {
        let mut color = context.colors("color", Palette::of_hex(&RAMP))?;
        let colors_change =
            context.encoding_text("color") == Some("change") && State::count(&context.dataset) > 1;
        if let (true, Some(ColorScale::Kinds { kinds, colors, .. })) = (colors_change, &mut color) {
            for (label, color) in kinds.labels.iter().zip(colors) {
                let mut all = super::key::CHANGES.into_iter();
                *color = all
                    .find(|change| change.name() == label)
                    .map_or(*color, |change| change_color(change, context.theme));
            }
        }
        // The more blocks there are, the thinner they get, and the lower they must be to be seen.
        let tallest = 0.16 * (100.0 / context.shown.len().max(100) as f32).powf(0.16);
        let tallest = tallest * context.number("height_scale").unwrap_or(1.0);
        let height = context.numbers("height")?.filter(|_| !context.flag("flat"));
        let lowest = tallest * if height.is_some() { 0.025 } else { 0.1 };
        Ok(Self { height, color, heights: [lowest.max(1e-4), tallest.max(1e-4)], colors_change })
    }

    /// An unknown value gets the least height.
    pub fn height_of(&self, table: &Table, item: ItemId) -> f32 {
        self.height_at(self.height.as_ref().and_then(|scale| scale.of(table, item)).unwrap_or(0.0))
    }

    pub fn height_at(&self, amount: f32) -> f32 {
        self.heights[0] + (self.heights[1] - self.heights[0]) * amount
    }
}

/// An item in one revision.
#[derive(Clone, Copy)]
pub(super) struct Block {
    pub leaf: usize,
    pub footprint: [f32; 4],
    pub base: f32,
    pub height: f32,
    pub color: Color,
    /// The place of its value on the color ramp, if it has one.
    pub color_amount: Option<f32>,
}

/// The map in one revision.
pub(super) struct Look {
    /// By item. One that this revision deleted remains as a flat, dark lot.
    pub blocks: Vec<Option<Block>>,
    /// By folder. One that holds nothing has no area.
    pub plates: Vec<[f32; 4]>,
    /// By item, since the revision before.
    pub changes: Vec<Option<Change>>,
}

impl Look {
    pub fn new(plan: &Plan, scales: &Scales, context: &Context, state: usize) -> Self {
        let (dataset, folders) = (&*context.dataset, &plan.folders);
        let fills = context.choice("layout") == "fill";
        let rects = plan.rects(dataset, state, fills);
        let lots = (state > 0 && !fills).then(|| plan.rects(dataset, state - 1, false));
        let table = State::of(dataset, state).table;
        let block = |leaf: usize, rect: Rect, height, color, color_amount| {
            let base = level(folders.depths[folders.parent(leaf)] + 1);
            Block { leaf, footprint: footprint(rect), base, height, color, color_amount }
        };
        let standing = |item: ItemId| {
            let leaf = folders.leaf(state, item)?;
            let height = scales.height_of(table, item);
            let color =
                scales.color.as_ref().map_or(Color::hex(RAMP[0]), |scale| scale.of(table, item));
            let amount = match &scales.color {
                Some(ColorScale::Ramp { amounts, .. }) => amounts.of(table, item),
                _ => None,
            };
            Some(block(leaf, rects[leaf], height, color, amount))
        };
        let razed = |item: ItemId| {
            let leaf = folders.leaf(state.checked_sub(1)?, item)?;
            let rect = lots.as_ref().unwrap_or(&rects)[leaf];
            Some(block(
                leaf,
                rect,
                0.3 * scales.heights[0],
                change_color(Change::Deleted, context.theme),
                None,
            ))
        };
        let blocks: Vec<_> =
            table.ids().map(|item| standing(item).or_else(|| razed(item))).collect();

        let mut is_used = vec![false; folders.folder_count()];
        blocks.iter().flatten().for_each(|block| is_used[folders.parent(block.leaf)] = true);
        for folder in (1..is_used.len()).rev() {
            is_used[folders.parent(folder)] |= is_used[folder];
        }
        let plate = |(folder, &rect): (usize, &Rect)| {
            if is_used[folder] || fills || folder == 0 {
                footprint(rect)
            } else {
                collapsed(footprint(rect))
            }
        };
        let plates = rects[..is_used.len()].iter().enumerate().map(plate).collect();
        let changes = match state.checked_sub(1) {
            Some(before) => {
                dataset.changes(&dataset.revisions()[before], &dataset.revisions()[state])
            }
            None => vec![None; dataset.len()],
        };
        Self { blocks, plates, changes }
    }
}

/// The layout's top, where the heaviest blocks are, is the far side, so that they hide little.
pub(super) fn footprint(rect: Rect) -> [f32; 4] {
    [rect.x, rect.y, rect.right(), rect.bottom()].map(|side| side as f32)
}

pub(super) fn center([x0, z0, x1, z1]: [f32; 4]) -> [f32; 2] {
    [x0.midpoint(x1), z0.midpoint(z1)]
}

pub(super) fn area([x0, z0, x1, z1]: [f32; 4]) -> f32 {
    (x1 - x0) * (z1 - z0)
}

pub(super) fn collapsed(footprint: [f32; 4]) -> [f32; 4] {
    let [x, z] = center(footprint);
    [x, z, x, z]
}
