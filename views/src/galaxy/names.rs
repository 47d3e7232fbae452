//! The names in the sky: its nebulae, and its brightest stars.

use sylva_dataset::{ItemId, schema};
use sylva_render::{Camera, Drawing, Path, Shape, Stroke, TextStyle};

use super::Galaxy;
use crate::Frame;
use crate::chrome::{Label, Labeler};
use crate::focus::{Focus, RING_RADIUS, Setting};
use crate::series::exists;
use crate::theme::Theme;

/// The stars that are named unasked: from afar, and from the closest.
const UNASKED: [usize; 2] = [6, 40];
const MOST_CROSSES: usize = 2000;
const MOST_SELECTED: usize = 14;
/// Bounds the work of a frame in which few labels find room.
const MOST_TRIES: usize = 400;
/// The area that a label needs to itself, in text-scaled pixels.
const AREA_A_LABEL: f32 = 24_000.0;

/// How one frame sees the galaxy.
pub(super) struct Sight<'a> {
    pub galaxy: &'a Galaxy,
    pub frame: &'a Frame,
    pub focus: Option<&'a Focus<'a>>,
    pub camera: Camera,
    /// The revision that the frame's step leads to.
    pub revision: usize,
}

impl Sight<'_> {
    pub fn draw_names(&self, drawing: &mut Drawing) {
        let (galaxy, context) = (self.galaxy, &*self.galaxy.context);
        let mut labeler = galaxy.chrome.labeler(self.frame);
        let (asked, most) = (context.count("star_labels"), self.most_labels());
        let step = galaxy.chrome.step(self.frame);
        let deleted = step.iter().flat_map(|step| step.deleted());
        let places = deleted.filter_map(|item| self.project(galaxy.sky.position(item)));
        let unit = self.frame.text_scale();
        drawing.extend(places.take(MOST_CROSSES).map(|at| cross(at, unit, context.theme)));

        let chosen = self.focus.and_then(|focus| self.draw_focus(focus, &mut labeler, drawing));
        let chosen = chosen.as_deref();
        let existing = || {
            let all = galaxy.landmarks.items.iter().copied();
            all.filter(|&item| exists(context, self.revision, item))
        };
        // There are few parts, and none must lose its name to a star. Before other nebulae comes what
        // the user asked about, and what merely fits comes after.
        let are_parts = context.encoding_text("nebula") == Some(schema::PART);
        let name_nebulae = |is_due: bool, labeler: &mut Labeler, drawing: &mut Drawing| {
            labeler.place_all(drawing, self.nebula_labels(chosen), if is_due { most } else { 0 })
        };
        let parts = name_nebulae(are_parts, &mut labeler, drawing);
        let selected = self.frame.highlight.as_ref().unwrap_or(&galaxy.aimed);
        if !selected.is_empty() {
            let mut linked = galaxy.linked_to(selected, self.revision);
            linked.extend(self.focus.iter().flat_map(|focus| Vec::from_iter(&focus.linked())));
            let carded = self.focus.and_then(|focus| focus.item);
            let stars = [selected, &linked].into_iter().flat_map(|items| {
                existing().filter(move |&item| items.contains(item) && Some(item) != carded)
            });
            self.name_stars(stars, asked.unwrap_or(MOST_SELECTED), &mut labeler, drawing);
            name_nebulae(!are_parts, &mut labeler, drawing);
            return;
        }
        let news = step.map(|step| step.news(&galaxy.landmarks.items)).unwrap_or_default();
        let brightest = || {
            let settled =
                existing().filter(|&item| step.is_none_or(|step| step.event(item).is_none()));
            news.iter().copied().chain(settled)
        };
        self.name_stars(brightest(), asked.unwrap_or(0), &mut labeler, drawing);
        let named = parts + name_nebulae(!are_parts, &mut labeler, drawing);
        labeler.place_all(drawing, self.district_labels(), most - named);
        labeler.place_all(drawing, self.wordless_label(), most);
        if asked.is_none() {
            let count = (UNASKED[0].min(most / 2) as f32 * self.closeness().powf(1.4)) as usize;
            self.name_stars(brightest(), count.min(UNASKED[1]), &mut labeler, drawing);
        }
    }

    /// How many times too large for the picture the galaxy is; at least 1.
    fn closeness(&self) -> f32 {
        let [width, height] = self.frame.size;
        let diameter = 2.0 * self.camera.pixels_per_unit(self.camera.target, self.frame.size);
        (diameter / width.midpoint(height)).max(1.0)
    }

    /// Returns the name that a selected group got.
    fn draw_focus(
        &self,
        focus: &Focus<'_>,
        labeler: &mut Labeler,
        drawing: &mut Drawing,
    ) -> Option<String> {
        let galaxy = self.galaxy;
        let mut regions = galaxy.regions().zip(galaxy.nebula_pick(0)..);
        let region = regions.find(|((_, items), _)| focus.is_group(items));
        let setting = Setting {
            chrome: &galaxy.chrome,
            names: &galaxy.landmarks.names,
            position: &|item| Some(galaxy.sky.position(item)),
            project: &|point| self.camera.project(point, self.frame.size).map(|[x, y, _]| [x, y]),
            obstacle: &|_| None,
            ring: RING_RADIUS,
            region: region.map(|((name, _), pick)| (name, pick)),
        };
        focus.draw(&setting, labeler, drawing)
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

    /// All but the one that is `named` already.
    fn nebula_labels<'a>(&'a self, named: Option<&'a str>) -> impl Iterator<Item = Label<'a>> {
        let (context, nebulae) = (&*self.galaxy.context, &self.galaxy.sky.nebulae);
        let largest = nebulae.first().map_or(1, |nebula| nebula.items.len()) as f32;
        nebulae.iter().enumerate().filter_map(move |(index, nebula)| {
            nebula
                .members(context, self.revision)
                .next()
                .filter(|_| named != Some(&nebula.name))?;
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
            district.items.iter().find(|&item| exists(&galaxy.context, self.revision, item))?;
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
        let in_sight =
            items.filter_map(|item| Some((item, self.project(self.galaxy.sky.position(item))?)));
        let name = |(item, center): (ItemId, [f32; 2])| {
            let scale =
                self.camera.pixels_per_unit(self.galaxy.sky.position(item), self.frame.size);
            let radius = self.galaxy.stars.radius(context, self.revision, item) * scale;
            let ring =
                (0.8 * radius).clamp(if radius > 0.0 { 4.0 } else { 7.0 } * unit, 24.0 * unit);
            let name = self.galaxy.landmarks.names.of(&context.dataset, self.revision, item);
            let caption = self.galaxy.chrome.step(self.frame).map(|step| step.caption(name, item));
            let name = caption.as_deref().unwrap_or(name);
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

/// Marks the place of a star that went out.
pub(super) fn cross([x, y]: [f32; 2], unit: f32, theme: &Theme) -> Shape {
    let (mut path, reach) = (Path::new(), 3.2 * unit);
    path.polyline([[x - reach, y - reach], [x + reach, y + reach]]);
    path.polyline([[x - reach, y + reach], [x + reach, y - reach]]);
    Shape::path(path).with_stroke(Stroke::new(theme.text.mix(theme.muted, 0.4), 1.4 * unit))
}
