//! The arrows between a selected item and those that it depends on, or that depend on it.

use glam::Vec2;
use sylva_dataset::schema::edge;
use sylva_dataset::{ItemId, Role};
use sylva_render::{Color, Drawing, Path, Shape, Stroke};

use crate::context::Context;
use crate::series::{digits, exists};
use crate::theme::Theme;

/// More arrows of one direction would only hide the map. Their items are lit all the same.
const MOST_ARROWS: usize = 150;
/// How far an arrow bows out, as a share of its length. Two of opposite direction bow apart.
const BOW: f32 = 0.16;

#[derive(Default)]
pub(super) struct Links {
    /// The shown items that it leads to, and those that lead to it.
    pub ends: [Vec<ItemId>; 2],
    /// How many there are in each direction, with those that the filter hides.
    totals: [usize; 2],
    are_imports: bool,
}

impl Links {
    pub fn new(context: &Context, revision: usize, item: ItemId) -> Self {
        let mut links = Self::default();
        for link in context.dataset.edges() {
            let (side, other) = match (link.source == item, link.target == item) {
                (true, false) => (0, link.target),
                (false, true) => (1, link.source),
                _ => continue,
            };
            let is_dependency =
                [edge::IMPORT, edge::CALL, edge::INHERIT, edge::USE].contains(&&*link.kind);
            // As in the lists of links, an item's tests are not among its importers.
            let is_test = |item| context.dataset.role(item) == Some(Role::Test);
            let is_own_test = side == 1 && is_test(other) && !is_test(item);
            if is_dependency
                && !is_own_test
                && [item, other].iter().all(|&end| exists(context, revision, end))
            {
                links.ends[side].push(other);
                links.are_imports |= &*link.kind == edge::IMPORT;
            }
        }
        for (ends, total) in links.ends.iter_mut().zip(&mut links.totals) {
            ends.sort_unstable();
            ends.dedup();
            *total = ends.len();
            ends.retain(|&end| context.shown.contains(end));
        }
        links
    }

    /// The color of each direction that has links, and what it says.
    pub fn keys(&self, theme: &Theme) -> Vec<(Color, String)> {
        let verbs = if self.are_imports { ["imports", "imported by"] } else { ["uses", "used by"] };
        let key = |side: usize| {
            let (total, drawn) = (self.totals[side], self.ends[side].len().min(MOST_ARROWS));
            let part = if drawn < total { format!(" ({drawn} drawn)") } else { String::new() };
            (total > 0)
                .then(|| (theme.links[side], format!("{} {}{part}", verbs[side], digits(total))))
        };
        (0..2).filter_map(key).collect()
    }

    /// `radius` is the room that stays clear around the item's `center`.
    pub fn draw(
        &self,
        center: [f32; 2],
        radius: f32,
        place: &dyn Fn(ItemId) -> Option<[f32; 2]>,
        theme: &Theme,
        unit: f32,
        drawing: &mut Drawing,
    ) {
        let count: usize = self.ends.iter().map(|ends| ends.len().min(MOST_ARROWS)).sum();
        let width = unit * (6.0 / (count.max(1) as f32).powf(0.36)).clamp(0.9, 2.2);
        // The few go over the many.
        let mut sides = [0, 1];
        sides.sort_by_key(|&side| std::cmp::Reverse(self.ends[side].len()));
        for side in sides {
            let (mut lines, mut tips, color) = (Path::new(), Path::new(), theme.links[side]);
            let ends = &self.ends[side];
            let drawn = ends.len().min(MOST_ARROWS);
            let spread = (0..drawn).map(|index| ends[index * ends.len() / drawn]);
            for far in spread.filter_map(place).map(Vec2::from) {
                let center = Vec2::from(center);
                let turn = if side == 0 { BOW } else { -BOW };
                let apex = center.midpoint(far) + (far - center).perp() * turn;
                let near = center + (apex - center).normalize_or_zero() * radius;
                lines.move_to(near.into()).quad_to(apex.into(), far.into());
                // Heads would pile up at the item, so all stand at the far end.
                let length = 4.5 * unit + 2.0 * width;
                let outward = (far - apex).normalize_or_zero() * length;
                let [base, tip] =
                    if side == 0 { [far - outward, far] } else { [far, far - outward] };
                let wing = 0.45 * outward.perp();
                tips.polygon([tip, base + wing, base - wing].map(Into::into));
            }
            let halo = |width: f32| Stroke::new(theme.halo.with_alpha(120), width + 1.4 * unit);
            drawing.extend([
                Shape::path(lines.clone()).with_stroke(halo(width)),
                Shape::path(tips.clone()).with_stroke(halo(0.0)),
                Shape::path(lines).with_stroke(Stroke::new(color.with_alpha(235), width)),
                Shape::path(tips).with_fill(color),
            ]);
        }
    }
}
