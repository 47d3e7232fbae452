//! Lines, blended over the solids that do not hide them.

use glam::{Vec2, Vec3, Vec3A, Vec4};

use super::bins::Bins;
use super::light::linear;
use super::raster::{TILE, Tile};
use crate::Line;
use crate::camera::Lens;
use crate::frame::Frame;

/// A line in the picture.
struct Stroke {
    /// Pixel and nearness.
    ends: [Vec3; 2],
    /// The distance from the middle at which the coverage ends.
    reach: f32,
    color: Vec3A,
    opacity: f32,
}

impl Stroke {
    fn new(lens: &Lens, line: &Line) -> Option<Self> {
        let [from, to] = line.ends.map(|end| lens.view(end.into()));
        let project = |end: Vec3, other: Vec3| {
            let end = if end.z < lens.near {
                end.lerp(other, (lens.near - end.z) / (other.z - end.z))
            } else {
                end
            };
            lens.pixel(end).extend(end.z.recip())
        };
        (from.z.max(to.z) > lens.near && (from + to).is_finite() && line.width > 0.0).then(|| {
            Self {
                ends: [project(from, to), project(to, from)],
                reach: line.width.max(1.0) / 2.0 + 0.5,
                color: linear(line.color),
                opacity: f32::from(line.color.a) / 255.0 * line.width.min(1.0),
            }
        })
    }

    /// Walks along the longer axis and covers a few pixels across at each step.
    fn draw(&self, tile: &Tile, colors: &mut [Vec3A]) {
        let [from, to] = self.ends.map(|end| end - tile.origin.extend(0.0));
        let span = (to - from).truncate();
        let Some(direction) = span.try_normalize() else { return };
        let along = span.abs().max_position();
        let across = 1 - along;
        let spread = self.reach / direction[along].abs();
        let pixels = |low: f32, high: f32| (low + 0.5) as usize..((high + 0.5) as usize).min(TILE);
        for step in pixels(from[along].min(to[along]), from[along].max(to[along])) {
            let middle = from.lerp(to, (step as f32 + 0.5 - from[along]) / span[along]);
            for side in pixels(middle[across] - spread, middle[across] + spread) {
                let distance = ((side as f32 + 0.5 - middle[across]) * direction[along]).abs();
                let at = if along == 0 { side * TILE + step } else { step * TILE + side };
                let unhidden = Vec4::splat(middle.z).cmpge(tile.nearness[at]).bitmask().count_ones()
                    as f32
                    / 4.0;
                let coverage = (self.reach - distance).clamp(0.0, 1.0) * unhidden;
                colors[at] = colors[at].lerp(self.color, coverage * self.opacity);
            }
        }
    }
}

pub(super) struct Strokes {
    strokes: Vec<Stroke>,
    bins: Bins,
}

impl Strokes {
    pub fn new(frame: &Frame<'_>) -> Self {
        let strokes: Vec<Stroke> =
            frame.lines().filter_map(|line| Stroke::new(&frame.lens, line)).collect();
        let bins = Bins::new(frame.size, strokes.len(), |index| {
            let Stroke { ends: [from, to], reach, .. } = strokes[index];
            let margin = Vec2::splat(2.0 * reach);
            Some([from.min(to).truncate() - margin, from.max(to).truncate() + margin])
        });
        Self { strokes, bins }
    }

    pub fn draw(&self, column: usize, row: usize, tile: &Tile, colors: &mut [Vec3A]) {
        for &index in self.bins.list(column, row) {
            self.strokes[index as usize].draw(tile, colors);
        }
    }
}
