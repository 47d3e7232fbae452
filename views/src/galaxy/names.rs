//! The names in the sky: its nebulae, and its brightest stars.

use sylva_dataset::ItemId;
use sylva_render::{Camera, Drawing, Shape, Stroke, TextStyle};

use super::Galaxy;
use super::sky::exists;
use crate::Frame;
use crate::chrome::{Label, Labeler};

const MOST_UNASKED: usize = 6;
const MOST_SELECTED: usize = 14;
/// Bounds the work of a frame in which few labels find room.
const MOST_TRIES: usize = 400;
/// The area that a label needs to itself, in text-scaled pixels.
const AREA_A_LABEL: f32 = 24_000.0;

/// How one frame sees the galaxy.
pub(super) struct Sight<'a> {
    pub galaxy: &'a Galaxy,
    pub frame: &'a Frame,
    pub camera: Camera,
    pub revision: usize,
}

impl Sight<'_> {
    pub fn draw_names(&self, drawing: &mut Drawing) {
        let (galaxy, context) = (self.galaxy, &*self.galaxy.context);
        let mut labeler = galaxy.chrome.labeler(self.frame);
        let (asked, most) = (context.count("star_labels"), self.most_labels());
        // What the user asked about comes before the nebulae, and what merely fits comes after.
        let selected = self.frame.highlight.as_ref().unwrap_or(&galaxy.aimed);
        if !selected.is_empty() {
            let linked = galaxy.linked_to(selected, self.revision);
            let stars = [selected, &linked].into_iter().flat_map(|items| {
                galaxy.landmarks.items.iter().copied().filter(|&item| items.contains(item))
            });
            self.name_stars(stars, asked.unwrap_or(MOST_SELECTED), &mut labeler, drawing);
            labeler.place_all(drawing, self.nebula_labels(), most);
            return;
        }
        let brightest = || galaxy.landmarks.items.iter().copied();
        self.name_stars(brightest(), asked.unwrap_or(0), &mut labeler, drawing);
        let named = labeler.place_all(drawing, self.nebula_labels(), most);
        labeler.place_all(drawing, self.district_labels(), most - named);
        labeler.place_all(drawing, self.wordless_label(), most);
        if asked.is_none() {
            self.name_stars(brightest(), MOST_UNASKED.min(most / 2), &mut labeler, drawing);
        }
    }

    /// Unless the user says how many, a small picture gets fewer names, which would hide the stars.
    fn most_labels(&self) -> usize {
        let context = &self.galaxy.context;
        let most = context.count("labels").unwrap_or_default();
        if context.spec.options().any(|(name, _)| name == "labels") {
            return most;
        }
        let area: f32 = self.galaxy.chrome.area(self.frame).size().iter().product();
        most.min((area / self.frame.text_scale().powi(2) / AREA_A_LABEL).max(3.0) as usize)
    }

    /// Where a point appears, if it is in the picture.
    fn project(&self, point: [f32; 3]) -> Option<[f32; 2]> {
        let ([x, y, _], [width, height]) =
            (self.camera.project(point, self.frame.size)?, self.frame.size);
        ((0.0..width).contains(&x) && (0.0..height).contains(&y)).then_some([x, y])
    }

    fn nebula_labels(&self) -> impl Iterator<Item = Label<'_>> {
        let (context, nebulae) = (&*self.galaxy.context, &self.galaxy.sky.nebulae);
        let largest = nebulae.first().map_or(1, |nebula| nebula.items.len()) as f32;
        nebulae.iter().enumerate().filter_map(move |(index, nebula)| {
            nebula.members(context, self.revision).next()?;
            let (unit, share) = (self.frame.text_scale(), nebula.items.len() as f32 / largest);
            let least = if self.galaxy.districts.is_empty() { 11.5 } else { 16.0 };
            let style = TextStyle::new((least + 5.5 * share.sqrt()) * unit).with_bold(true);
            let tint = self.galaxy.tints.color(index, self.revision, 1.0);
            let label =
                Label::beside(&nebula.name, self.project(nebula.heart)?, 10.0 * unit, style);
            let label = label.with_color(context.theme.text.mix(tint, 0.25));
            Some(label.with_id(self.galaxy.nebula_pick(index)))
        })
    }

    fn district_labels(&self) -> impl Iterator<Item = Label<'_>> {
        let (galaxy, unit) = (self.galaxy, self.frame.text_scale());
        let picks = galaxy.nebula_pick(galaxy.sky.nebulae.len())..;
        galaxy.districts.iter().zip(picks).filter_map(move |((district, heart), pick)| {
            let label =
                Label::beside(&district.name, self.project(*heart)?, 3.0 * unit, 11.5 * unit);
            Some(
                label
                    .with_color(galaxy.context.theme.text.mix(galaxy.context.theme.muted, 0.5))
                    .with_id(pick),
            )
        })
    }

    fn wordless_label(&self) -> Option<Label<'_>> {
        let (center, unit) = (self.project(self.galaxy.sky.wordless?)?, self.frame.text_scale());
        let label = Label::beside("no words", center, 10.0 * unit, TextStyle::new(12.5 * unit));
        Some(label.with_color(self.galaxy.context.theme.muted))
    }

    fn name_stars(
        &self,
        items: impl Iterator<Item = ItemId>,
        limit: usize,
        labeler: &mut Labeler,
        drawing: &mut Drawing,
    ) {
        let (context, unit) = (&*self.galaxy.context, self.frame.text_scale());
        let in_sight = items
            .filter(|&item| exists(context, self.revision, item))
            .filter_map(|item| Some((item, self.project(self.galaxy.sky.position(item))?)));
        let name = |(item, center): (ItemId, [f32; 2])| {
            let scale =
                self.camera.pixels_per_unit(self.galaxy.sky.position(item), self.frame.size);
            let radius = self.galaxy.stars.radius(context, self.revision, item) * scale;
            let ring = (0.8 * radius).clamp(4.0 * unit, 24.0 * unit);
            let name = self.galaxy.landmarks.name(&context.dataset, item);
            let style = TextStyle::new(11.5 * unit).with_italic(true);
            let label = Label::beside(name, center, ring, style);
            labeler.place(drawing, label.with_id(item.index() as u32))?;
            let stroke = Stroke::new(context.theme.text.with_alpha(170), 0.8 * unit);
            drawing.push(Shape::circle(center, ring).with_stroke(stroke));
            Some(())
        };
        in_sight.take(MOST_TRIES.max(limit)).filter_map(name).take(limit).for_each(drop);
    }
}
