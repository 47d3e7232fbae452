//! Every pattern as a field of thresholds: a point takes the latter color once the progress passes
//! its threshold.
//!
//! So no point can switch back. And where the thresholds of a face are spread evenly over `0..1`,
//! the latter color's share equals the progress. Each field below is built to keep them even: it
//! repeats a whole number of times on a face, and is bent only in ways that preserve area.

use std::f32::consts::TAU;

use super::{CuboidFragment, CuboidState, Pattern};

/// The share of the progress that the sides get in [`Pattern::FullArrowsInTurn`].
const SIDES_TURN: f32 = 0.75;

/// The progress at which a point switches.
#[derive(Clone, Copy)]
pub(super) struct Threshold {
    level: f32,
    /// Roughly how much the level varies within a pixel.
    spread: f32,
}

impl Threshold {
    const AT_THE_END: Self = Self { level: 1.0, spread: 0.0 };

    /// The share of a pixel that has the latter color. It tends to the progress itself as the
    /// pattern gets too fine to see.
    pub(super) fn coverage(self, progress: f32) -> f32 {
        if self.spread <= 0.0 {
            return f32::from(self.level < progress);
        }
        ((progress * (1.0 + self.spread) - self.level) / self.spread).clamp(0.0, 1.0)
    }

    /// Squeezes the whole transition into the progress from `start` to `end`.
    fn during(self, start: f32, end: f32) -> Self {
        Self { level: start + self.level * (end - start), spread: self.spread * (end - start) }
    }
}

/// A point of a face, in the terms that the patterns need.
pub(super) struct Spot {
    is_top: bool,
    /// Across and up the face, from 0 to 1.
    uv: [f32; 2],
    /// The whole number of repeats across and up.
    cells: [f32; 2],
    /// The size of a pixel in `uv`.
    blur: [f32; 2],
    pixel: [f32; 2],
    tile_pixels: f32,
    /// 1 for an increase, -1 for a decrease, or 0.
    trend: f32,
}

impl Spot {
    pub(super) fn new(
        state: &CuboidState,
        fragment: &CuboidFragment,
        cell: f32,
        tile_pixels: f32,
    ) -> Self {
        let is_top = fragment.normal[1].abs() > 0.5;
        let axes = if is_top {
            [0, 2]
        } else if fragment.normal[0].abs() > 0.5 {
            [2, 1]
        } else {
            [0, 1]
        };
        let local = |axis: usize| {
            let length = (state.max[axis] - state.min[axis]).max(1e-12);
            ((fragment.point[axis] - state.min[axis]) / length).clamp(0.0, 1.0)
        };
        Self {
            is_top,
            uv: axes.map(local),
            cells: axes.map(|axis| (state.size[axis] / cell + 0.5).floor().max(1.0)),
            blur: axes.map(|axis| fragment.pixel_size / state.size[axis].max(1e-12)),
            pixel: fragment.pixel,
            tile_pixels,
            trend: f32::from(state.trend as u8) - 1.0,
        }
    }

    /// The size of a pixel in cells.
    fn cell_blur(&self) -> f32 {
        (self.blur[0] * self.cells[0]).max(self.blur[1] * self.cells[1])
    }
}

pub(super) fn threshold(pattern: Pattern, spot: &Spot) -> Threshold {
    match (pattern, spot.is_top) {
        (Pattern::Chevrons, _) => chevrons(spot),
        (Pattern::Dithering, _) => dithering(spot),
        (Pattern::Squares, _) => squares(spot),
        (Pattern::Noise, _) => noise(spot, 0.0),
        (Pattern::DetailNoise, _) => noise(spot, 1.0),
        (Pattern::Pillar | Pattern::PillarContour | Pattern::Arrows, true) => Threshold::AT_THE_END,
        (Pattern::Pillar | Pattern::Pyramid, false) => {
            Threshold { level: spot.uv[1], spread: spot.blur[1] }
        }
        (Pattern::PillarContour, false) => contour(spot),
        (Pattern::Pyramid, true) => pyramid_top(spot),
        (Pattern::Arrows | Pattern::FullArrows | Pattern::FullArrowsInverted, false) => {
            side_arrows(spot)
        }
        (Pattern::FullArrows, true) => top_arrows(spot, spot.trend),
        (Pattern::FullArrowsInverted, true) => top_arrows(spot, -spot.trend),
        (Pattern::FullArrowsInTurn, false) => side_arrows(spot).during(0.0, SIDES_TURN),
        (Pattern::FullArrowsInTurn, true) => top_arrows(spot, spot.trend).during(SIDES_TURN, 1.0),
    }
}

/// A triangle wave: 1 at whole numbers and 0 halfway between.
fn zigzag(x: f32) -> f32 {
    (2.0 * (x - x.floor()) - 1.0).abs()
}

/// A square that grows from the middle of its tile, sheared into an arrowhead.
fn chevrons(spot: &Spot) -> Threshold {
    // Tiles of whole pixels would all round the same way, and so miss the share.
    let x = spot.pixel[0] / (spot.tile_pixels + 0.37);
    let y = spot.pixel[1] / (0.618 * spot.tile_pixels) + 0.5 * x.floor();
    let across = zigzag(x);
    let radius = across.max(zigzag(y - 0.75 * spot.trend * across));
    let smoothed = f32::from(spot.blur[0] > 0.0);
    Threshold {
        level: radius * radius,
        spread: smoothed * 7.0 * radius.max(0.1) / spot.tile_pixels,
    }
}

/// Teeth add a second even spread to the height. The sum's distribution, a trapezoid, evens it out.
fn contour(spot: &Spot) -> Threshold {
    let depth = (0.4 / spot.cells[1]).min(0.25);
    let sum = spot.uv[1] + depth * (2.0 * zigzag(spot.uv[0] * spot.cells[0])).min(1.0);
    // Half of the width has teeth. The other half is flat, which tells up from down.
    let ramp = |x: f32| 0.5 * x.max(0.0).powi(2);
    let toothed = (ramp(sum) - ramp(sum - depth) - ramp(sum - 1.0)) / depth;
    let flat = (sum - depth).max(0.0);
    Threshold { level: 0.5 * (toothed + flat), spread: 1.3 * spot.blur[1] }
}

/// A rectangle's area grows with the square of its side.
fn pyramid_top(spot: &Spot) -> Threshold {
    let [x, y] = spot.uv.map(|t| (2.0 * t - 1.0).abs());
    let (radius, blur) = if x > y { (x, spot.blur[0]) } else { (y, spot.blur[1]) };
    Threshold { level: radius * radius, spread: 4.0 * radius * blur }
}

/// The rank of a cell in a Bayer matrix with `2^levels` cells a side.
fn bayer(x: u32, y: u32, levels: u32) -> f32 {
    let rank =
        (0..levels).fold(0, |rank, bit| 4 * rank + 2 * (((x ^ y) >> bit) & 1) + ((y >> bit) & 1));
    rank as f32
}

fn dithering(spot: &Spot) -> Threshold {
    Threshold {
        level: (bayer(spot.pixel[0] as u32, spot.pixel[1] as u32, 3) + 0.5) / 64.0,
        spread: 0.0,
    }
}

/// Each square grows during its sixteenth of the progress, so the share has no steps.
fn squares(spot: &Spot) -> Threshold {
    let [x, y] = [0, 1].map(|axis| spot.uv[axis].min(0.99999) * spot.cells[axis] * 4.0);
    let radius = zigzag(x).max(zigzag(y));
    let level = (bayer(x as u32, y as u32, 2) + radius * radius) / 16.0;
    Threshold { level, spread: (4.0 * spot.cell_blur()).powi(2) }
}

fn side_arrows(spot: &Spot) -> Threshold {
    let columns = (0.5 * spot.cells[0] + 0.5).floor();
    let x = spot.uv[0].min(0.99999) * columns;
    // Columns are staggered, because a continuous zigzag points neither up nor down.
    let y = spot.uv[1] * spot.cells[1] + 0.5 * x.floor();
    let depth = 0.4 * spot.cells[0] / columns;
    Threshold {
        level: zigzag(y + spot.trend * depth * (zigzag(x) - 0.5)),
        spread: 2.6 * spot.cell_blur(),
    }
}

/// Four arrows, one from each side. The phase is the share of the top that lies behind a border:
/// four triangles that point inwards, a diamond that points outwards, or else a square.
fn top_arrows(spot: &Spot, inwards: f32) -> Threshold {
    let [x, y] = spot.uv.map(|t| (2.0 * t - 1.0).abs());
    let behind = if inwards > 0.0 {
        (1.0 - (x - y).abs()).powi(2)
    } else if inwards < 0.0 {
        0.5 * (x + y).powi(2) - (x + y - 1.0).max(0.0).powi(2)
    } else {
        x.max(y).powi(2)
    };
    let rings = (0.5 * spot.cells[0].min(spot.cells[1]) + 0.5).floor();
    let spread = 7.0 * rings * spot.blur[0].max(spot.blur[1]);
    Threshold { level: zigzag(behind * rings), spread }
}

/// Smooth noise from -1 to 1 with `knots` values that repeat over `0..1`.
fn wave(t: f32, knots: f32, seed: u32) -> f32 {
    let x = (t - t.floor()) * knots;
    let value = |knot: u32| {
        let mut hash = (knot % knots as u32).wrapping_add(seed).wrapping_mul(0x9e37_79b1);
        hash = (hash ^ (hash >> 15)).wrapping_mul(0x85eb_ca6b);
        ((hash ^ (hash >> 13)) >> 16) as f32 / 32767.5 - 1.0
    };
    let share = super::Easing::Smooth.apply(x - x.floor());
    super::cuboid::mix(value(x as u32), value(x as u32 + 1), share)
}

/// Thresholded Perlin noise misses the progress by chance on any one face. This instead shears a
/// regular field of hills along random waves, by turns across and up, which never changes an area.
fn noise(spot: &Spot, detail: f32) -> Threshold {
    let [across, up] = spot.cells;
    let shift = |t: f32, cells: f32, seed: u32| {
        let fray = if detail > 0.0 { 0.09 * wave(t, 11.0 * cells, seed + 500) } else { 0.0 };
        0.36 * wave(t, 2.0 * cells, seed) + fray
    };
    let [mut u, mut v] = spot.uv;
    u += shift(v, up, 1000) / across;
    v += shift(u, across, 2000) / up;
    u += 0.6 * shift(v, up, 3000) / across;
    let hills = 0.5 * ((TAU * u * across).cos() + (TAU * v * up).cos());
    // The distribution of a sum of two cosines, to within 0.001.
    let size = hills.abs().max(1e-6);
    let spread_evenly = size * (0.405_285 * (1.0 + (4.0 / size).ln()) + 0.032_87 * size * size);
    Threshold { level: 0.5 + 0.5 * spread_evenly * hills / size, spread: 3.0 * spot.cell_blur() }
}
