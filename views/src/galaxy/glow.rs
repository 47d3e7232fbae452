//! Fog that takes its color from the stars nearby, so that one hot star does not redden a whole nebula.

use glam::Vec3;
use sylva_render::Color;

use super::Galaxy;
use super::stars::table_with;
use super::tints::Tints;
use crate::scale::{ColorScale, Palette};

/// Every voxel looks at each of them.
const MOST_STARS: usize = 48;
/// How far a star's color reaches, in gaps between stars.
const REACH: f32 = 1.1;

pub(super) struct Glow<'a> {
    palette: &'a Palette,
    /// The places and amounts of a nebula's stars with the greatest amounts.
    stars: Vec<(Vec3, f32)>,
    reach: f32,
}

impl<'a> Glow<'a> {
    /// `None` unless `aggregate` is `nearby` and the nebulae's color shows an amount.
    pub fn new(galaxy: &'a Galaxy, nebula: usize, revision: usize) -> Option<Self> {
        let (context, sky) = (&*galaxy.context, &*galaxy.sky);
        let Tints::Summary { scale, .. } = &galaxy.tints else { return None };
        let ColorScale::Ramp { amounts, palette, .. } = &**scale else { return None };
        if context.choice("aggregate") != "nearby" {
            return None;
        }
        let table = table_with(context, revision, &amounts.column);
        let star = |item| Some((Vec3::from(sky.position(item)), amounts.of(table, item)?));
        let mut stars: Vec<_> =
            sky.nebulae[nebula].members(context, revision).filter_map(star).collect();
        stars.sort_by(|a, b| b.1.total_cmp(&a.1));
        stars.truncate(MOST_STARS);
        (!stars.is_empty()).then(|| Self { palette, stars, reach: REACH * sky.spacing() })
    }

    /// The greatest amount of any star, faded by its distance.
    pub fn amount(&self, place: Vec3) -> f32 {
        let faded = |&(star, amount): &(Vec3, f32)| {
            amount * (1.0 - (star.distance_squared(place) / self.reach.powi(2)).powi(2))
        };
        self.stars.iter().map(faded).fold(0.0, f32::max)
    }

    pub fn color(&self, amount: f32) -> Color {
        self.palette.at(amount)
    }
}
