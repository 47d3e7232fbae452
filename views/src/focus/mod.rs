//! What a selection adds to a picture: its name, why any of it cannot be seen, and an item's links.

mod card;
mod group;
mod links;

use glam::Vec2;
use sylva_dataset::{ItemId, Selection, counted};
use sylva_render::{Drawing, Shape, Stroke};

use self::card::Card;
use self::links::Links;
use crate::Frame;
use crate::chrome::{Chrome, Labeler};
use crate::context::Context;
use crate::regions::{ShortNames, heart};
use crate::series::{digits, exists};

/// In text-scaled pixels.
pub(crate) const RING_RADIUS: f32 = 7.0;

/// Where a view has its items in one frame.
pub(crate) struct Setting<'a> {
    pub chrome: &'a Chrome,
    pub names: &'a ShortNames,
    /// The point of an item's mark that lines lead to, if it has a place.
    pub position: &'a dyn Fn(ItemId) -> Option<[f32; 3]>,
    pub project: &'a dyn Fn([f32; 3]) -> Option<[f32; 2]>,
    /// Why the view hides an item that exists and passes the filter, such as `under water`.
    pub obstacle: &'a dyn Fn(ItemId) -> Option<&'static str>,
    /// The radius of the ring around a single item; a dot will do if the view outlines it.
    pub ring: f32,
    /// The view's own region whose items are just the selected ones, with its pick id.
    pub region: Option<(&'a str, u32)>,
}

/// The frame's highlight, if it holds anything.
pub(crate) struct Focus<'a> {
    context: &'a Context,
    frame: &'a Frame,
    revision: usize,
    items: Selection,
    /// Those that pass the filter.
    shown: Selection,
    /// The item, if there is just one.
    pub item: Option<ItemId>,
    links: Links,
}

impl<'a> Focus<'a> {
    pub fn new(context: &'a Context, frame: &'a Frame) -> Option<Self> {
        let items = frame.highlight.as_ref()?.intersection(&Selection::all(context.dataset.len()));
        let first = items.iter().next()?;
        Some(Self {
            context,
            frame,
            revision: frame.revision(context.dataset.revisions().len()),
            shown: items.intersection(&context.shown),
            item: (items.len() == 1).then_some(first),
            items,
            links: Links::default(),
        })
    }

    /// Finds what a single item imports, and what imports it.
    pub fn with_links(self) -> Self {
        let links = self.item.map(|item| Links::new(self.context, self.revision, item));
        Self { links: links.unwrap_or_default(), ..self }
    }

    /// The items at the far ends of the links.
    pub fn linked(&self) -> Selection {
        self.links.ends.iter().flatten().copied().collect()
    }

    /// The items that keep their color.
    pub fn lit(&self) -> Selection {
        self.items.union(&self.linked())
    }

    /// Whether the selection is this group of several items, and nothing else.
    pub fn is_group(&self, items: &Selection) -> bool {
        self.item.is_none() && !items.is_empty() && (*items == self.shown || *items == self.items)
    }

    /// Draws before any other label, so that its name always has room. Returns a group's name.
    pub fn draw(
        &self,
        setting: &Setting<'_>,
        labeler: &mut Labeler,
        drawing: &mut Drawing,
    ) -> Option<String> {
        match self.item {
            Some(item) => {
                self.draw_item(item, setting, labeler, drawing);
                None
            }
            None => self.draw_group(setting, labeler, drawing),
        }
    }

    fn why_hidden(&self, item: ItemId, setting: &Setting<'_>) -> Option<&'static str> {
        if !self.context.shown.contains(item) {
            Some("hidden by the filter")
        } else if exists(self.context, self.revision, item) {
            (setting.obstacle)(item)
        } else if (0..self.revision).any(|earlier| exists(self.context, earlier, item)) {
            Some("deleted")
        } else {
            Some("added later")
        }
    }

    fn draw_item(
        &self,
        item: ItemId,
        setting: &Setting<'_>,
        labeler: &mut Labeler,
        drawing: &mut Drawing,
    ) {
        let (theme, unit) = (self.context.theme, self.frame.text_scale());
        let place = |item| (setting.project)((setting.position)(item)?);
        let mut card = Card::new(setting.names.of(&self.context.dataset, self.revision, item));
        card.pick = Some(item.index() as u32);
        card.remarks.extend(self.why_hidden(item, setting).map(String::from));
        card.keys = self.links.keys(theme);
        if let Some(center) = place(item) {
            self.links.draw(center, setting.ring * unit, &place, theme, unit, drawing);
            let toward = |far: [f32; 2]| (Vec2::from(far) - Vec2::from(center)).normalize_or_zero();
            card.busy = self.linked().iter().filter_map(place).map(toward).collect();
            let ring = |color, width: f32| {
                Shape::circle(center, setting.ring * unit)
                    .with_stroke(Stroke::new(color, width * unit))
            };
            drawing.extend([ring(theme.halo, 5.5), ring(theme.accent, 2.8)]);
        }
        let is_placed = (setting.position)(item).is_some();
        if is_placed && !place(item).is_some_and(|at| labeler.is_in_sight(at)) {
            card.remarks.push("out of view".into());
        }
        let anchor = place(item).map(|at| (at, setting.ring * unit));
        card.draw(anchor, setting.chrome, self.frame, labeler, drawing);
    }

    fn draw_group(
        &self,
        setting: &Setting<'_>,
        labeler: &mut Labeler,
        drawing: &mut Drawing,
    ) -> Option<String> {
        let name = setting.region.map(|(name, _)| name.to_owned());
        let name = name.or_else(|| group::name(self.context, &self.shown));
        let mut hidden: Vec<(&str, usize)> = Vec::new();
        for reason in self.items.iter().filter_map(|item| self.why_hidden(item, setting)) {
            match hidden.iter_mut().find(|(known, _)| *known == reason) {
                Some((_, count)) => *count += 1,
                None => hidden.push((reason, 1)),
            }
        }
        let points: Vec<[f32; 3]> = self.shown.iter().filter_map(setting.position).collect();
        let is_seen =
            |&point: &[f32; 3]| (setting.project)(point).is_some_and(|at| labeler.is_in_sight(at));
        let seen: Vec<[f32; 3]> = points.iter().copied().filter(is_seen).collect();
        let count =
            || format!("{} selected", counted(self.items.len(), self.context.dataset.unit()));
        let mut card = Card::new(name.clone().unwrap_or_else(count));
        card.pick = setting.region.map(|(_, pick)| pick);
        card.remarks.extend(hidden.iter().map(|(why, count)| format!("{} {why}", digits(*count))));
        if seen.is_empty() && !points.is_empty() {
            card.remarks.push("out of view".into());
        }
        // A loose selection has no middle to name, and only needs a card for what is missing.
        let around = if seen.is_empty() { &points } else { &seen };
        let has_middle = !around.is_empty() && (name.is_some() || seen.is_empty());
        if name.is_some() || !card.remarks.is_empty() {
            let middle = has_middle.then(|| (setting.project)(heart(around))).flatten();
            card.draw(middle.map(|at| (at, 0.0)), setting.chrome, self.frame, labeler, drawing);
        }
        name
    }
}
