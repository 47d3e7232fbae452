//! From an item's values to the look of its star.

use sylva_dataset::{ItemId, Selection, Table};
use sylva_render::{Color, Growth, Sprite};

use super::sky::{Sky, last_revision};
use super::tints::Tints;
use crate::Error;
use crate::context::Context;
use crate::regions::leading;
use crate::scale::{ColorScale, NumberScale, Palette};
use crate::series::exists;

/// The colors of real stars, from cool to hot.
const STARLIGHT: [u32; 4] = [0xff8f4d, 0xffd9a0, 0xf4f6ff, 0x7fb4ff];
const INK: [u32; 4] = [0xd9731f, 0xa8453c, 0x5c3a7d, 0x14346e];
/// The size of every star when no column feeds it.
const PLAIN_SIZE: f32 = 0.45;
/// A factor on the size of a star that is no part of the product.
const LESSER_SIZE: f32 = 0.4;
/// The radius of the largest star, as a share of the gap between stars.
const LARGEST: f32 = 0.27;
/// Keeps the stars of a small galaxy from swelling.
const MOST_RADIUS: f32 = 0.04;

pub(super) struct Stars {
    pub size: Option<NumberScale>,
    pub color: Option<ColorScale>,
    /// Each item's color when no column feeds it: a pale shade of its nebula's.
    plain_colors: Vec<Color>,
    largest_radius: f32,
    /// The shown items that are tests, docs and the like.
    pub lesser: Selection,
}

pub(super) fn palette(context: &Context) -> Palette {
    Palette::of_hex(if context.theme.is_dark { &STARLIGHT } else { &INK })
}

/// The table that holds a column's values in a revision. One that lacks it has the latest values.
pub(super) fn table_with<'a>(context: &'a Context, revision: usize, column: &str) -> &'a Table {
    let at_the_time = context.dataset.revisions().get(revision).map(|state| &state.items);
    at_the_time.filter(|table| table.column(column).is_some()).unwrap_or(context.dataset.items())
}

/// A star's radius beside the largest one's. Most stay small, as in the sky.
pub(super) fn relative_radius(size: f32) -> f32 {
    0.2 + 0.8 * size.powi(3)
}

impl Stars {
    pub fn new(context: &Context, sky: &Sky, tints: &Tints) -> Result<Self, Error> {
        let mut plain_colors = vec![context.theme.text; context.dataset.len()];
        for (index, nebula) in sky.nebulae.iter().enumerate() {
            let shade =
                context.theme.text.mix(tints.color(index, last_revision(context), 1.0), 0.4);
            nebula.items.iter().for_each(|item| plain_colors[item.index()] = shade);
        }
        Ok(Self {
            size: context.numbers("size")?,
            color: context.colors("color", palette(context))?,
            plain_colors,
            lesser: context.shown.difference(&leading(context)),
            largest_radius: (LARGEST * sky.spacing()).min(MOST_RADIUS)
                * context.number("star_size").unwrap_or(1.0),
        })
    }

    /// An unknown size is the least, and an absent star has none.
    pub fn radius(&self, context: &Context, revision: usize, item: ItemId) -> f32 {
        if !exists(context, revision, item) {
            return 0.0;
        }
        let size = self.size.as_ref().map_or(PLAIN_SIZE, |scale| {
            scale.of(table_with(context, revision, &scale.column), item).unwrap_or(0.0)
        });
        self.largest_radius
            * relative_radius(if self.lesser.contains(item) { LESSER_SIZE * size } else { size })
    }

    fn color(&self, context: &Context, revision: usize, item: ItemId) -> Color {
        self.color.as_ref().map_or(self.plain_colors[item.index()], |scale| {
            scale.of(table_with(context, revision, scale.column()), item)
        })
    }

    /// The stars on their way from revision `step` to the next. One that changes color is two: the
    /// old fades as the new lights up.
    pub fn sprites(&self, context: &Context, sky: &Sky, step: usize) -> Vec<Sprite> {
        let ends = [step, (step + 1).min(last_revision(context))];
        let mut sprites = Vec::with_capacity(context.shown.len());
        for item in context.shown.iter() {
            let [before, after] = ends.map(|revision| self.radius(context, revision, item));
            let [old, new] = ends.map(|revision| self.color(context, revision, item));
            let mut add = |color: Color, from: f32, to: f32| {
                let radius = from.max(to);
                if radius > 0.0 {
                    let sprite = Sprite::new(sky.position(item), radius, color)
                        .with_intensity(1.3 + 4.0 * radius / self.largest_radius)
                        .with_growth(Growth::new(from / radius, to / radius));
                    sprites.push(sprite.with_id(item.index() as u32));
                }
            };
            if old == new {
                add(new, before, after);
            } else {
                add(old, before, 0.0);
                add(new, 0.0, after);
            }
        }
        sprites
    }
}
