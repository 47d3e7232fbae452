//! The way from one revision to the next, as two-state cuboids.

use std::sync::Arc;

use sylva_dataset::{Change, ItemId};
use sylva_render::{Color, Cuboid, CuboidStyle, Easing, Light, Pattern, Scene, Timing, Trend};

use super::callout::{Callout, callouts};
use super::emphasis::{self, Emphasis};
use super::folders::State;
use super::look::{Block, Look, area, center, change_color, collapsed, level, plate_color};
use super::marks::Marks;
use super::schedule::Mover;
use crate::context::Context;

/// A badge's side, as a share of its block's shorter side, and at most.
const BADGE_SHARE: f32 = 0.45;
const LARGEST_BADGE: f32 = 0.028;

pub(super) struct Step {
    /// Its cuboids are a plate for each folder, the blocks, and then the badges.
    pub scene: Arc<Scene>,
    first_block: usize,
    pub block_count: usize,
    pub callouts: Vec<Callout>,
}

/// An item in both revisions of a step.
pub(super) struct Pair {
    pub item: ItemId,
    pub blocks: [Block; 2],
    /// What each revision did to it.
    pub changes: [Option<Change>; 2],
}

impl Pair {
    /// Of area, height and color.
    fn trends(&self) -> [Trend; 3] {
        let [former, latter] = self.blocks;
        let color = match (self.changes[1], former.color_amount.zip(latter.color_amount)) {
            (Some(Change::Added), _) => Trend::Increase,
            (Some(Change::Deleted), _) => Trend::Decrease,
            (_, Some((before, after))) => trend(before, after),
            (_, None) => Trend::Level,
        };
        [
            trend(area(former.footprint), area(latter.footprint)),
            trend(former.height, latter.height),
            color,
        ]
    }

    fn moves(&self) -> bool {
        let [former, latter] =
            self.blocks.map(|block| (block.footprint, block.height, block.color));
        former != latter
    }

    fn cuboid(&self) -> Cuboid {
        // A cuboid has one base, so a block that moves to another depth reaches down to the lower.
        let [former, latter] = self.blocks;
        let base = former.base.min(latter.base);
        Cuboid::new(
            former.footprint,
            base,
            former.height + (former.base - base),
            former.color,
            self.item.index() as u32,
        )
        .with_latter(latter.footprint, latter.height + (latter.base - base), latter.color)
    }
}

fn trend(former: f32, latter: f32) -> Trend {
    match latter.total_cmp(&former) {
        std::cmp::Ordering::Less => Trend::Decrease,
        std::cmp::Ordering::Equal => Trend::Level,
        std::cmp::Ordering::Greater => Trend::Increase,
    }
}

impl Step {
    /// The step that starts at revision `index`. Without revisions, nothing in it changes.
    pub fn new(marks: &Marks, index: usize) -> Self {
        let (context, states) =
            (&*marks.context, [index, (index + 1).min(State::count(&marks.context.dataset) - 1)]);
        let looks = states.map(|state| Look::new(&marks.plan, &marks.scales, context, state));
        let pairs = pair_up(marks, &looks, states[0]);
        let mut blocks: Vec<Cuboid> = pairs.iter().map(Pair::cuboid).collect();
        time_blocks(marks, &pairs, &mut blocks);
        let badges = pairs.iter().zip(&blocks).filter(|_| !marks.scales.colors_change);
        let badges: Vec<Cuboid> =
            badges.filter_map(|(pair, block)| badge(pair, block, context)).collect();

        let mut scene = empty_scene(context);
        scene.add_cuboids(plates(marks, &looks));
        scene.add_cuboids(blocks.iter().copied().chain(badges));
        Self {
            scene: Arc::new(scene),
            block_count: blocks.len(),
            callouts: callouts(marks, &pairs, states),
            first_block: marks.plan.folders.folder_count(),
        }
    }

    /// In the order of their items.
    fn blocks(&self) -> &[Cuboid] {
        &self.scene.cuboids()[self.first_block..][..self.block_count]
    }

    pub fn block(&self, callout: &Callout) -> &Cuboid {
        &self.blocks()[callout.block]
    }

    pub fn block_of(&self, item: ItemId) -> Option<&Cuboid> {
        let found = self.blocks().binary_search_by_key(&item.index(), |block| block.id as usize);
        self.blocks().get(found.ok()?)
    }
}

fn pair_up(marks: &Marks, [former, latter]: &[Look; 2], state: usize) -> Vec<Pair> {
    let context = &marks.context;
    // Where blocks fill the map, an absent one is a line between its neighbors, not a point.
    let slits = (context.choice("layout") == "fill")
        .then(|| marks.plan.rects(&context.dataset, state, true));
    let pair = |item: ItemId| {
        let changes = [former.changes[item.index()], latter.changes[item.index()]];
        let blocks = match (former.blocks[item.index()], latter.blocks[item.index()]) {
            (None, None) => return None,
            (None, Some(new)) => {
                let footprint = slits.as_ref().map_or(collapsed(new.footprint), |rects| {
                    super::look::footprint(rects[new.leaf])
                });
                [
                    Block {
                        footprint,
                        height: 0.0,
                        color: change_color(Change::Added, context.theme),
                        ..new
                    },
                    new,
                ]
            }
            (Some(lot), None) => [lot, Block { footprint: collapsed(lot.footprint), ..lot }],
            (Some(before), Some(after)) => [before, after],
        };
        let blocks = match (marks.schedule.animates(item), &slits) {
            (true, _) => blocks,
            (false, None) => [blocks[1]; 2],
            (false, Some(_)) => [Block { footprint: blocks[0].footprint, ..blocks[1] }, blocks[1]],
        };
        Some(Pair { item, blocks, changes })
    };
    context.shown.iter().filter_map(pair).collect()
}

fn time_blocks(marks: &Marks, pairs: &[Pair], blocks: &mut [Cuboid]) {
    let moving: Vec<&Pair> = pairs.iter().filter(|pair| pair.moves()).collect();
    let emphases = emphasis::choose(&moving, &marks.scales, &marks.context);
    let mover = |(pair, emphasis): (&Pair, Emphasis)| Mover {
        item: pair.item,
        center: center(pair.blocks[1].footprint),
        folder: marks.plan.folders.parent(pair.blocks[1].leaf),
        trends: pair.trends(),
        emphasis,
    };
    let movers: Vec<Mover> = moving.into_iter().zip(emphases).map(mover).collect();
    let timings: Vec<Timing> = marks.schedule.timings(&movers, &marks.context);
    let follows_height = emphasis::arrows_follow_height(&marks.scales, &marks.context);
    let moving = pairs.iter().zip(blocks).filter(|(pair, _)| pair.moves());
    for ((_, block), (mover, timing)) in moving.zip(movers.iter().zip(timings)) {
        let [_, height, color] = mover.trends;
        let shows_height = follows_height || matches!(mover.emphasis, Emphasis::Height(_));
        block.timing = timing.with_trend(if shows_height { height } else { color });
    }
}

fn plates<'a>(marks: &'a Marks, [former, latter]: &'a [Look; 2]) -> impl Iterator<Item = Cuboid> {
    marks.plan.folders.depths.iter().enumerate().map(|(folder, &depth)| {
        let color = plate_color(depth, marks.context.theme);
        let base = if depth == 0 { -2.0 * level(1) } else { level(depth) };
        let height = level(depth + 1) - base;
        let [before, after] = [former.plates[folder], latter.plates[folder]];
        Cuboid::new(before, base, height, color, marks.folder_pick(folder))
            .with_latter(after, height, color)
            .with_timing(marks.schedule.of_plate(area(after) > area(before)))
    })
}

/// A stud on the roof of a block that the revision added or renamed. It goes in the next step.
fn badge(pair: &Pair, block: &Cuboid, context: &Context) -> Option<Cuboid> {
    let marked = pair
        .changes
        .map(|change| change.filter(|change| matches!(change, Change::Added | Change::Renamed)));
    let either = marked[1].or(marked[0])?;
    let mut badge = block.with_timing(block.timing.with_marks(0.0));
    for (end, change) in marked.into_iter().enumerate() {
        let [x0, z0, x1, z1] = block.footprints[end];
        let side =
            change.map_or(0.0, |_| (BADGE_SHARE * (x1 - x0).min(z1 - z0)).min(LARGEST_BADGE));
        let [x, z] = center(block.footprints[end]);
        badge.footprints[end] = [x - side / 2.0, z - side / 2.0, x + side / 2.0, z + side / 2.0];
        badge.heights[end] += 0.6 * side;
        badge.colors[end] = change_color(change.unwrap_or(either), context.theme);
    }
    Some(badge)
}

fn empty_scene(context: &Context) -> Scene {
    let scale = context.number("pattern_scale").unwrap_or(1.0);
    let crowding = (context.shown.len().max(1) as f32).powf(0.25);
    let easing = match context.choice("easing") {
        "smooth" => Easing::Smooth,
        "in" => Easing::In,
        "out" => Easing::Out,
        _ => Easing::Linear,
    };
    let mut scene = Scene::new(context.theme.background);
    scene.cuboid_style = CuboidStyle::default()
        .with_pattern(Pattern::from_name(context.choice("pattern")).unwrap_or_default())
        .with_secondary(Pattern::from_name(context.choice("secondary")))
        .with_secondary_on_latter(context.choice("secondary_on") == "latter")
        .with_easing(easing)
        .with_cell_size(scale * 0.1 / crowding)
        .with_tile_pixels(scale * (64.0 / crowding).clamp(12.0, 20.0));
    // White light that adds up to 1 on a roof, so that roofs match the legend.
    scene.light = Light::default()
        .with_sun([-0.42, 0.88, 0.22], Color::WHITE, 0.56)
        .with_ambient(Color::hex(0xbdbdbd), Color::hex(0x9393a0));
    scene
}
