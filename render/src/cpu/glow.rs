//! Sprites, which add up, and the tone mapping that brings their sum into range.

use std::sync::LazyLock;

use glam::{Vec2, Vec3A};

use super::bins::Bins;
use super::fog::FogLayer;
use super::light::{linear, smoothstep};
use super::raster::TILE;
use crate::Sprite;
use crate::airy::{REACH, airy};
use crate::frame::Frame;

/// A smaller sprite is drawn at this radius in pixels, with the same light in all.
const LEAST_RADIUS: f32 = 1.8;
/// The greatest radius, as a share of the picture's height.
const GREATEST_RADIUS: f32 = 0.05;
/// The share of its light that a dimmed sprite keeps.
const DIMMED: f32 = 0.06;
const PROFILE_STEPS: usize = 4096;

/// The blurred and the sharp pattern, by the square of the distance.
static PROFILE: LazyLock<Vec<[f32; 2]>> = LazyLock::new(|| {
    let radius = |step: usize| REACH * (step as f32 / PROFILE_STEPS as f32).sqrt();
    (0..PROFILE_STEPS).map(|step| [airy(radius(step), 0.0), airy(radius(step), 1.0)]).collect()
});

/// A sprite in the picture.
struct Spot {
    center: Vec2,
    radius: f32,
    light: Vec3A,
}

impl Spot {
    fn new(frame: &Frame<'_>, fog: Option<&FogLayer>, sprite: &Sprite) -> Option<Self> {
        let lens = &frame.lens;
        let seen = lens.view(sprite.position.into());
        let true_radius = sprite.radius * sprite.growth.at(frame.shot.time) * lens.focal / seen.z;
        let radius = true_radius.min(lens.size.y * GREATEST_RADIUS).max(LEAST_RADIUS);
        let dimming = if frame.shot.dims(sprite.id) { DIMMED } else { 1.0 };
        let light = linear(sprite.color)
            * sprite.intensity
            * dimming
            * (true_radius / radius).min(1.0).powi(2);
        (seen.z > lens.near && true_radius > 0.0 && sprite.intensity > 0.0).then(|| {
            let center = lens.pixel(seen);
            let clear = fog.map_or(1.0, |fog| fog.transmittance(center, seen.z));
            Self { center, radius, light: light * clear }
        })
    }
}

pub(super) struct Glow {
    spots: Vec<Spot>,
    bins: Bins,
}

impl Glow {
    pub fn new(frame: &Frame<'_>, fog: Option<&FogLayer>) -> Self {
        let spots: Vec<Spot> = frame
            .scene
            .sprites()
            .iter()
            .filter_map(|sprite| Spot::new(frame, fog, sprite))
            .collect();
        let bins = Bins::new(frame.size, spots.len(), |index| {
            let Spot { center, radius, .. } = spots[index];
            Some([center - radius * REACH, center + radius * REACH])
        });
        Self { spots, bins }
    }

    /// Lets the sprites shine on a tile.
    pub fn draw(&self, column: usize, row: usize, colors: &mut [Vec3A]) {
        let list = self.bins.list(column, row);
        if list.is_empty() {
            return;
        }
        let profile = PROFILE.as_slice();
        let origin = Vec2::new((column * TILE) as f32, (row * TILE) as f32);
        let mut sums = vec![Vec3A::ZERO; TILE * TILE];
        for spot in list.iter().map(|&index| &self.spots[index as usize]) {
            let (center, reach) = (spot.center - origin - 0.5, spot.radius * REACH);
            let steps_per_square = PROFILE_STEPS as f32 / (reach * reach);
            let sharpness = smoothstep(4.0, 10.0, spot.radius);
            let [low, high] = [center - reach, center + reach]
                .map(|c| (c + 1.0).as_usizevec2().min([TILE; 2].into()));
            for y in low.y..high.y {
                let rise = y as f32 - center.y;
                let mut run = low.x as f32 - center.x;
                for sum in &mut sums[y * TILE + low.x..y * TILE + high.x] {
                    if let Some([blurred, sharp]) =
                        profile.get(((run * run + rise * rise) * steps_per_square) as u32 as usize)
                    {
                        *sum += spot.light * (blurred + (sharp - blurred) * sharpness);
                    }
                    run += 1.0;
                }
            }
        }
        for (color, sum) in colors.iter_mut().zip(sums) {
            *color += (1.0 - *color).max(Vec3A::ZERO) * tone_map(sum);
        }
    }
}

/// Compresses the brightest channel and keeps the hue, until very much light turns white.
#[inline]
fn tone_map(light: Vec3A) -> Vec3A {
    let peak = light.max_element();
    light.lerp(Vec3A::splat(peak), peak / (peak + 16.0)) / (peak + 0.6)
}
