//! A selection on the forest.

use sylva_dataset::ItemId;
use sylva_render::{Drawing, Rect};

use super::names::Sight;
use super::stand::Stand;
use super::styling::Look;
use super::{Forest, symbol};
use crate::chrome::Labeler;
use crate::focus::{Focus, RING_RADIUS, Setting};

/// The most selected trees that show through the water.
const MOST_SUBMERGED: usize = 400;
const SUBMERGED_OPACITY: f32 = 0.7;

/// Returns the name that a selected group got.
pub(super) fn draw(
    forest: &Forest,
    stand: &Stand,
    sight: &Sight<'_>,
    focus: &Focus<'_>,
    labeler: &mut Labeler,
    drawing: &mut Drawing,
) -> Option<String> {
    let (land, surface) = (&forest.land, sight.water_level * forest.land.relief);
    let tree = |item: ItemId| stand.tree(item, sight.progress);
    let is_submerged = |item: ItemId| tree(item).is_some_and(|tree| tree.foot[1] <= surface);

    // The scene leaves out what is under water, so a symbol stands in for it.
    let lit = focus.lit();
    let submerged = lit.iter().filter(|&item| is_submerged(item)).filter_map(tree);
    let in_view = submerged.filter_map(|tree| {
        let foot = (sight.project)(tree.foot)?;
        let top = (sight.project)(tree.top(&forest.styling))?;
        Rect::new([0.0; 2], sight.frame.size).contains(foot).then_some((tree, foot, top))
    });
    for (tree, foot, top) in in_view.take(MOST_SUBMERGED) {
        let stature = forest.styling.stature(tree.look.form);
        let height = ((foot[1] - top[1]) / sight.cell_pixels / stature).max(0.4 * tree.look.height);
        let look = Look { height, ..tree.look };
        let shapes = symbol::shapes(&forest.styling, &look, foot, sight.cell_pixels).into_iter();
        let pick = tree.item.index() as u32;
        drawing.extend(shapes.map(|shape| shape.with_opacity(SUBMERGED_OPACITY).with_id(pick)));
    }

    let position = |item: ItemId| {
        Some(tree(item).map_or(land.on_ground(land.center(item)), |tree| tree.top(&forest.styling)))
    };
    let setting = Setting {
        chrome: &forest.chrome,
        names: &forest.names.landmarks.names,
        position: &position,
        project: sight.project,
        obstacle: &|item| is_submerged(item).then_some("under water"),
        ring: RING_RADIUS,
        region: forest.names.chosen(focus),
    };
    focus.draw(&setting, labeler, drawing)
}
