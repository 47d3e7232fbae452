//! The names on the forest: its regions, and its most important trees.

use sylva_dataset::{ItemId, Selection};
use sylva_render::{Drawing, Shape, Stroke, TextStyle};

use super::Forest;
use super::land::Land;
use super::stand::Stand;
use crate::chrome::{Label, Labeler};
use crate::context::Context;
use crate::regions::heart;
use crate::{Error, Frame, Target};

/// From this width of a cell, in text-scaled pixels, trees are large enough to be named unasked.
const NAMED_FROM_PIXELS: f32 = 46.0;
const MOST_UNASKED: usize = 14;
const MOST_HIGHLIGHTED: usize = 12;
/// Bounds the work of a frame in which few labels find room.
const MOST_TRIES: usize = 400;

struct Region {
    name: String,
    items: Selection,
    heart: [f32; 3],
    /// Its size beside the largest region's.
    share: f32,
}

/// How one frame sees the forest.
pub(super) struct Sight<'a> {
    pub frame: &'a Frame,
    pub project: &'a dyn Fn([f32; 3]) -> Option<[f32; 2]>,
    pub cell_pixels: f32,
    pub water_level: f32,
    pub progress: f32,
}

pub(super) struct Names {
    /// The largest first.
    regions: Vec<Region>,
    first_region_pick: u32,
    /// The most important first.
    items: Vec<ItemId>,
}

impl Names {
    pub fn new(context: &Context, land: &Land) -> Result<Self, Error> {
        let table = context.dataset.items();
        let importance = context.numbers("importance")?;
        let mut items: Vec<ItemId> = context.shown.iter().collect();
        // Amounts are from 0 to 1, where a float's bits rise with its value.
        items.sort_by_cached_key(|&item| {
            std::cmp::Reverse(
                importance.as_ref().and_then(|scale| scale.of(table, item)).map(f32::to_bits),
            )
        });
        Ok(Self { regions: regions(context, land)?, first_region_pick: table.len() as u32, items })
    }

    pub fn region(&self, pick: u32) -> Option<Target> {
        let region = self.regions.get(pick.checked_sub(self.first_region_pick)? as usize)?;
        Some(Target::group(&region.name, region.items.clone()))
    }

    pub fn draw(&self, forest: &Forest, stand: &Stand, sight: &Sight<'_>, drawing: &mut Drawing) {
        let mut labeler = forest.chrome.labeler(sight.frame);
        let asked = forest.context.count("tree_labels");
        let highlight = sight.frame.highlight.as_ref();
        // What the user asked about comes before the regions, and what merely fits comes after.
        let first = if highlight.is_some() {
            asked.unwrap_or(MOST_HIGHLIGHTED)
        } else {
            asked.unwrap_or(0)
        };
        self.draw_trees(forest, stand, sight, first, &mut labeler, drawing);

        let unit = sight.frame.text_scale();
        let above_water =
            |region: &Region| region.heart[1] > sight.water_level * forest.land.relief;
        let labels = self
            .regions
            .iter()
            .zip(self.first_region_pick..)
            .filter(|(region, _)| above_water(region))
            .filter_map(|(region, pick)| {
                let [x, y, z] = region.heart;
                let style =
                    TextStyle::new((11.0 + 7.0 * region.share.sqrt()) * unit).with_bold(true);
                Some(
                    Label::over(&region.name, (sight.project)([x, y, z + 0.4])?, style)
                        .with_id(pick),
                )
            });
        // A small picture has room for fewer names before they hide the forest.
        let room = (forest.chrome.area(sight.frame).size().iter().product::<f32>()
            / (unit * unit)
            / 34_000.0)
            .max(3.0);
        let most = forest.context.count("labels").unwrap_or_default();
        let is_default = forest.context.spec.options().all(|(name, _)| name != "labels");
        labeler.place_all(
            drawing,
            labels.take(MOST_TRIES.max(most)),
            if is_default { most.min(room as usize) } else { most },
        );

        let is_close = sight.cell_pixels >= NAMED_FROM_PIXELS * unit;
        if asked.is_none()
            && highlight.is_none()
            && most > 0
            && (is_close || self.regions.is_empty())
        {
            self.draw_trees(
                forest,
                stand,
                sight,
                MOST_UNASKED.min(most / if is_close { 1 } else { 2 }),
                &mut labeler,
                drawing,
            );
        }
    }

    fn draw_trees(
        &self,
        forest: &Forest,
        stand: &Stand,
        sight: &Sight<'_>,
        limit: usize,
        labeler: &mut Labeler,
        drawing: &mut Drawing,
    ) {
        let (unit, theme) = (sight.frame.text_scale(), forest.context.theme);
        let wanted = self.items.iter().filter(|&&item| {
            sight.frame.highlight.as_ref().is_none_or(|items| items.contains(item))
        });
        let in_sight = wanted.filter_map(|&item| {
            let top = (sight.project)(forest.land.on_ground(forest.land.center(item)))?;
            (0..2).all(|axis| (0.0..sight.frame.size[axis]).contains(&top[axis])).then_some(item)
        });
        let trees = in_sight
            .filter_map(|item| stand.tree(item, sight.progress))
            .filter(|tree| tree.foot[1] > sight.water_level * forest.land.relief);
        let name_tree = |tree: &super::stand::Tree| {
            let top = (sight.project)(tree.top(&forest.styling))?;
            let key = forest.context.dataset.key(tree.item);
            let name = key.rsplit(['/', '\\']).next().unwrap_or(key);
            let label =
                Label::beside(name, top, 9.0 * unit, TextStyle::new(12.5 * unit).with_italic(true));
            let rect = labeler.place(drawing, label.with_id(tree.item.index() as u32))?;
            let nearest =
                [0, 1].map(|axis| top[axis].clamp(rect.min[axis] + 2.0, rect.max[axis] - 2.0));
            drawing.push(Shape::line(top, nearest).with_stroke(Stroke::new(theme.text, unit)));
            drawing.push(
                Shape::circle(top, 2.0 * unit)
                    .with_fill(theme.text)
                    .with_stroke(Stroke::new(theme.halo, 0.8 * unit)),
            );
            Some(())
        };
        trees
            .take(if limit == 0 { 0 } else { MOST_TRIES.max(limit) })
            .filter_map(name_tree)
            .take(limit)
            .for_each(drop);
    }
}

fn regions(context: &Context, land: &Land) -> Result<Vec<Region>, Error> {
    let Some(scale) = context.categories("region")? else { return Ok(Vec::new()) };
    let mut members = vec![Vec::new(); scale.labels.len()];
    for item in context.shown.iter() {
        if let Some(kind) = scale.of(context.dataset.items(), item) {
            members[kind].push(item);
        }
    }
    let largest = members.iter().map(Vec::len).max().unwrap_or(1) as f32;
    let mut named: Vec<(String, Vec<ItemId>)> =
        scale.labels.into_iter().zip(members).filter(|(_, items)| !items.is_empty()).collect();
    named.sort_by_key(|(_, items)| std::cmp::Reverse(items.len()));
    named.truncate(10_000);
    let region = |(name, items): (String, Vec<ItemId>)| {
        let places: Vec<[f32; 3]> =
            items.iter().map(|&item| land.on_ground(land.center(item))).collect();
        Region {
            name,
            heart: heart(&places),
            share: items.len() as f32 / largest,
            items: items.into_iter().collect(),
        }
    };
    Ok(named.into_iter().map(region).collect())
}
