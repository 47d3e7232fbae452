//! The names on the forest, as an atlas has them: regions in large type, districts inside them, and
//! the most important trees.

use sylva_dataset::{ItemId, Selection, schema};
use sylva_render::{Drawing, Rect, Shape, Stroke, TextStyle};

use super::land::Land;
use super::stand::{Stand, Tree};
use super::styling::{State, Styling};
use super::{Forest, selection};
use crate::chrome::{Label, Labeler};
use crate::context::Context;
use crate::focus::Focus;
use crate::regions::{Landmarks, districts, heart, leading};
use crate::series::exists;
use crate::{Error, Frame, Target};

/// From this width of a cell, in text-scaled pixels, trees are large enough to be named unasked.
const NAMED_FROM_PIXELS: f32 = 46.0;
/// How many are then named, and from the closest.
const UNASKED: [usize; 2] = [14, 48];
/// The trees that are named before the districts, and all that are from afar.
const LANDMARKS: [usize; 2] = [4, 8];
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
    pub focus: Option<&'a Focus<'a>>,
    pub project: &'a dyn Fn([f32; 3]) -> Option<[f32; 2]>,
    pub cell_pixels: f32,
    pub water_level: f32,
    pub progress: f32,
}

pub(super) struct Names {
    /// The regions and then the districts, each the largest first.
    regions: Vec<Region>,
    first_district: usize,
    first_region_pick: u32,
    pub landmarks: Landmarks,
}

impl Names {
    pub fn new(context: &Context, land: &Land, styling: &Styling) -> Result<Self, Error> {
        let leading = leading(context);
        let mut districts: Vec<_> = districts(context, "region", &leading)?
            .into_iter()
            .map(|d| (d.name, d.items, d.core))
            .collect();
        let mut regions = regions(context)?;
        // Where something burns, that is what the picture is about.
        let fires = styling
            .states
            .iter()
            .find(|(state, ..)| *state == State::Burning)
            .and_then(|state| state.2.last());
        if let Some(fires) =
            fires.map(|fires| fires.intersection(&context.shown)).filter(|fires| !fires.is_empty())
        {
            let burning =
                |core: &[ItemId]| core.iter().filter(|&&item| fires.contains(item)).count();
            for list in [&mut regions, &mut districts] {
                list.retain(|(.., core)| burning(core) > 0);
                list.sort_by_cached_key(|(.., core)| std::cmp::Reverse(burning(core)));
            }
        }
        let first_district = regions.len();
        let mut placed = Vec::new();
        for list in [regions, districts] {
            let weight = |items: &Selection| items.intersection(&leading).len();
            let largest =
                list.iter().map(|(_, items, _)| weight(items)).max().unwrap_or(0).max(1) as f32;
            placed.extend(list.into_iter().map(|(name, items, core)| {
                let places: Vec<[f32; 3]> =
                    core.iter().map(|&item| land.on_ground(land.center(item))).collect();
                Region {
                    name,
                    heart: heart(&places),
                    share: weight(&items) as f32 / largest,
                    items,
                }
            }));
        }
        let first_region_pick = context.dataset.len() as u32;
        Ok(Self {
            regions: placed,
            first_district,
            first_region_pick,
            landmarks: Landmarks::new(context)?,
        })
    }

    pub fn region(&self, pick: u32) -> Option<Target> {
        let region = self.regions.get(pick.checked_sub(self.first_region_pick)? as usize)?;
        Some(Target::group(&region.name, region.items.clone()))
    }

    /// The name and pick id of the region that is selected as a whole.
    pub fn chosen(&self, focus: &Focus<'_>) -> Option<(&str, u32)> {
        let mut regions = self.regions.iter().zip(self.first_region_pick..);
        regions
            .find(|(region, _)| focus.is_group(&region.items))
            .map(|(region, pick)| (&*region.name, pick))
    }

    pub fn draw(&self, forest: &Forest, stand: &Stand, sight: &Sight<'_>, drawing: &mut Drawing) {
        let (context, unit) = (&*forest.context, sight.frame.text_scale());
        let mut labeler = forest.chrome.labeler(sight.frame);
        let chosen = (sight.focus)
            .and_then(|focus| selection::draw(forest, stand, sight, focus, &mut labeler, drawing));
        let (chosen, revision) =
            (chosen.as_deref(), sight.frame.revision(context.dataset.revisions().len()));
        let asked = context.count("tree_labels");
        let is_highlighting = sight.frame.highlight.is_some();
        let has_levels = self.first_district < self.regions.len()
            || context.encoding_text("region") == Some(schema::PART);
        let mut trees =
            self.trees_in_sight(forest, stand, sight).take(MOST_TRIES.max(asked.unwrap_or(0)));
        let mut name_trees = |limit: usize, labeler: &mut Labeler, drawing: &mut Drawing| {
            trees
                .by_ref()
                .filter_map(|tree| self.name_tree(forest, tree, sight, labeler, drawing))
                .take(limit)
                .count();
        };

        // A small picture has room for fewer names before they hide the forest.
        let area: f32 = forest.chrome.area(sight.frame).size().iter().product();
        let room = (area / (unit * unit) / 34_000.0).max(3.0) as usize;
        let is_default = context.spec.options().all(|(name, _)| name != "labels");
        let most = context.count("labels").unwrap_or_default();
        let most = if is_default { most.min(room) } else { most };
        let labels = |range: std::ops::Range<usize>, style: fn(f32) -> TextStyle| {
            let regions = self.regions[range.clone()]
                .iter()
                .zip(self.first_region_pick + range.start as u32..);
            let dry = regions.filter(move |(region, _)| {
                region.heart[1] > sight.water_level * forest.land.relief
                    && Some(&*region.name) != chosen
                    && region.items.iter().any(|item| exists(context, revision, item))
            });
            let label = move |(region, pick): (&'_ Region, u32)| {
                let ([x, y, z], style) = (region.heart, style(region.share.sqrt()));
                Some((
                    (sight.project)([x, y, z + 0.4])?,
                    style.with_size(style.size() * unit),
                    pick,
                ))
            };
            let name = |pick: u32| &self.regions[(pick - self.first_region_pick) as usize].name;
            dry.filter_map(label)
                .take(MOST_TRIES.max(most))
                .map(move |(at, style, pick)| Label::over(name(pick), at, style).with_id(pick))
        };

        // What the user asked about comes before the regions, and what merely fits comes after.
        let first = asked.unwrap_or(if is_highlighting { MOST_HIGHLIGHTED } else { 0 });
        let is_unasked = asked.is_none() && !is_highlighting && most > 0;
        let closeness = sight.cell_pixels / (NAMED_FROM_PIXELS * unit);
        let (regions, districts) =
            (0..self.first_district, self.first_district..self.regions.len());
        if has_levels {
            // There are few parts, and none must lose its name to a tree.
            let style = |size: f32| TextStyle::new(16.5 + 8.5 * size).with_bold(true);
            let named = labeler.place_all(
                drawing,
                labels(regions, style),
                if is_default { usize::MAX } else { most },
            );
            name_trees(
                if is_unasked { LANDMARKS[0].min(most / 2) } else { first },
                &mut labeler,
                drawing,
            );
            let style = |size: f32| TextStyle::new(11.5 + 2.0 * size).with_bold(true);
            let muted = context.theme.text.mix(context.theme.muted, 0.55);
            let rest = if is_default { most } else { most.saturating_sub(named) };
            labeler.place_all(
                drawing,
                labels(districts, style).map(|label| label.with_color(muted)),
                rest,
            );
        } else {
            name_trees(first, &mut labeler, drawing);
            let style = |size: f32| TextStyle::new(11.0 + 7.0 * size).with_bold(true);
            labeler.place_all(drawing, labels(regions, style), most);
        }
        let further = match () {
            () if closeness >= 1.0 => {
                let count = ((UNASKED[0] as f32 * closeness) as usize).min(UNASKED[1]);
                if is_default { count.min(2 * most) } else { count.min(most) }
            }
            () if has_levels => (LANDMARKS[1] - LANDMARKS[0]).min(most / 4),
            () if self.regions.is_empty() => UNASKED[0].min(most / 2),
            () => 0,
        };
        name_trees(if is_unasked { further } else { 0 }, &mut labeler, drawing);
    }

    /// The trees that may be named, those that came or went and then the most important first.
    fn trees_in_sight<'a>(
        &'a self,
        forest: &'a Forest,
        stand: &'a Stand,
        sight: &'a Sight<'_>,
    ) -> impl Iterator<Item = &'a Tree> {
        let (context, all) = (&*forest.context, &self.landmarks.items);
        let revision = sight.frame.revision(context.dataset.revisions().len());
        let step = forest.chrome.step(sight.frame).filter(|_| sight.frame.highlight.is_none());
        let news = step.map(|step| step.news(all)).unwrap_or_default();
        // A single selected tree has its card, so the names go to the trees that it is linked with.
        let wanted = match sight.focus {
            Some(focus) if focus.item.is_some() => Some(focus.linked()),
            _ => sight.frame.highlight.clone(),
        };
        let is_wanted = move |item: &ItemId| {
            wanted.as_ref().is_none_or(|items| items.contains(*item))
                && exists(context, revision, *item)
                && step.is_none_or(|step| step.event(*item).is_none())
        };
        let is_in_frame = |item: &ItemId| {
            let foot = (sight.project)(forest.land.on_ground(forest.land.center(*item)));
            foot.is_some_and(|foot| {
                (0..2).all(|axis| (0.0..sight.frame.size[axis]).contains(&foot[axis]))
            })
        };
        let items =
            news.into_iter().chain(all.iter().copied().filter(is_wanted)).filter(is_in_frame);
        // A name goes with the tree that the step ends with, so that it holds still until then.
        let end = sight.progress.ceil();
        let trees = items.filter_map(move |item| stand.tree(item, end));
        trees.filter(|tree| tree.foot[1] > sight.water_level * forest.land.relief)
    }

    /// Sets a tree's name with a line to its top, if there is room.
    fn name_tree(
        &self,
        forest: &Forest,
        tree: &Tree,
        sight: &Sight<'_>,
        labeler: &mut Labeler,
        drawing: &mut Drawing,
    ) -> Option<()> {
        let (unit, theme) = (sight.frame.text_scale(), forest.context.theme);
        let top = (sight.project)(tree.top(&forest.styling))?;
        let dataset = &forest.context.dataset;
        let name = self.landmarks.names.of(
            dataset,
            sight.frame.revision(dataset.revisions().len()),
            tree.item,
        );
        let caption = forest.chrome.step(sight.frame).map(|step| step.caption(name, tree.item));
        let name = caption.as_deref().unwrap_or(name);
        let style = TextStyle::new(12.5 * unit).with_italic(true);
        let label = |clearance: f32| {
            Label::beside(name, top, clearance * unit, style).with_id(tree.item.index() as u32)
        };
        let rect = [9.0, 26.0]
            .into_iter()
            .find_map(|clearance| labeler.place(drawing, label(clearance)))?;
        let nearest =
            [0, 1].map(|axis| top[axis].clamp(rect.min[axis] + 2.0, rect.max[axis] - 2.0));
        for stroke in [Stroke::new(theme.halo, 2.6 * unit), Stroke::new(theme.text, unit)] {
            drawing.push(Shape::line(top, nearest).with_stroke(stroke));
        }
        drawing.push(
            Shape::circle(top, 2.0 * unit)
                .with_fill(theme.text)
                .with_stroke(Stroke::new(theme.halo, 0.8 * unit)),
        );
        labeler.avoid(Rect::from_center(top, [6.0 * unit; 2]));
        Some(())
    }
}

/// Each region's name, its items, and those that the name stands over; the largest first.
fn regions(context: &Context) -> Result<Vec<(String, Selection, Vec<ItemId>)>, Error> {
    let Some(scale) = context.categories("region")? else { return Ok(Vec::new()) };
    let mut members = vec![Vec::new(); scale.labels.len()];
    for item in context.shown.iter() {
        if let Some(kind) = scale.of(context.dataset.items(), item) {
            members[kind].push(item);
        }
    }
    let mut named: Vec<(String, Vec<ItemId>)> =
        scale.labels.into_iter().zip(members).filter(|(_, items)| !items.is_empty()).collect();
    named.sort_by_key(|(_, items)| std::cmp::Reverse(items.len()));
    named.truncate(10_000);
    Ok(named
        .into_iter()
        .map(|(name, items)| (name, items.iter().copied().collect(), items))
        .collect())
}
