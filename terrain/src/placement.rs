//! A cell of its own for every point.
//!
//! Each point takes the nearest free cell, searching in growing clockwise circles. Rows are staggered like
//! a honeycomb, which packs tighter than squares and shows less of the grid.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::Error;
use crate::bounds::Bounds;
use crate::error::check_positive;

pub(crate) const ROW_HEIGHT: f32 = 0.866_025_4;
/// Beyond this many cells from the origin, `f32` cannot tell neighbors apart well enough.
const MOST_CELLS: f32 = 100_000.0;

/// A cell in axial coordinates: its center is at `(along + row / 2, row * ROW_HEIGHT)`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
struct Cell {
    along: i32,
    row: i32,
}

impl Cell {
    fn nearest(point: [f32; 2]) -> Self {
        let in_row =
            |row: f32| Self { along: (point[0] - row / 2.0).round() as i32, row: row as i32 };
        let above = (point[1] / ROW_HEIGHT).floor();
        let (first, second) = (in_row(above), in_row(above + 1.0));
        if first.distance(point) <= second.distance(point) { first } else { second }
    }

    fn center(self) -> [f32; 2] {
        [self.along as f32 + self.row as f32 / 2.0, self.row as f32 * ROW_HEIGHT]
    }

    fn distance(self, point: [f32; 2]) -> f32 {
        let [x, y] = self.center();
        (x - point[0]).hypot(y - point[1])
    }

    /// A point of the unit disc that depends on the cell alone.
    fn jitter(self) -> [f32; 2] {
        let mut bits = (u64::from(self.along as u32) << 32 | u64::from(self.row as u32))
            ^ 0x9e37_79b9_7f4a_7c15;
        for multiplier in [0xbf58_476d_1ce4_e5b9, 0x94d0_49bb_1331_11eb] {
            bits = (bits ^ (bits >> 30)).wrapping_mul(multiplier);
        }
        let unit = |shift: u32| f32::from((bits >> shift) as u16) / 65536.0;
        let (sine, cosine) = (unit(48) * std::f32::consts::TAU).sin_cos();
        [cosine, sine].map(|part| part * unit(32).sqrt())
    }
}

/// Offsets from a cell, nearest first and clockwise among equals; made as far as they are needed.
#[derive(Default)]
struct Circles {
    radius: i32,
    offsets: Vec<Cell>,
}

impl Circles {
    fn offset(&mut self, index: usize) -> Cell {
        while index >= self.offsets.len() {
            self.radius = self.radius * 2 + 4;
            let squared =
                |cell: &Cell| cell.along * cell.along + cell.along * cell.row + cell.row * cell.row;
            let span = -2 * self.radius..=2 * self.radius;
            let square =
                span.clone().flat_map(|row| span.clone().map(move |along| Cell { along, row }));
            self.offsets =
                square.filter(|cell| squared(cell) <= self.radius * self.radius).collect();
            let turn = |cell: &Cell| (-cell.center()[1].atan2(cell.center()[0]) * 1e6) as i32;
            self.offsets.sort_by_cached_key(|cell| (squared(cell), turn(cell)));
        }
        self.offsets[index]
    }
}

/// Points moved onto a grid so that no two share a cell.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(try_from = "crate::saved::SavedPlacement"))]
pub struct Placement {
    pub(crate) spacing: f32,
    pub(crate) centers: Vec<[f32; 2]>,
    pub(crate) jitters: Vec<[f32; 2]>,
}

impl Placement {
    /// Places the points in order, on cells `spacing` apart; earlier points get the nearer cells.
    ///
    /// Where many points crowd, later ones land far away. [`spread`](crate::spread) them first to keep
    /// neighbors together.
    pub fn new(points: &[[f32; 2]], spacing: f32) -> Result<Self, Error> {
        check_positive("the spacing", spacing)?;
        let bounds = Bounds::around(points)?;
        if bounds
            .min
            .iter()
            .chain(&bounds.max)
            .any(|coordinate| coordinate.abs() > MOST_CELLS * spacing)
        {
            let expected = "at least 1/100,000 of the points' distance from the origin";
            return Err(Error::InvalidOption { name: "the spacing", value: spacing, expected });
        }
        let mut circles = Circles::default();
        let mut taken = FxHashSet::default();
        // Cells never come free, so a search resumes where the last one from the same cell stopped.
        let mut searched: FxHashMap<Cell, usize> = FxHashMap::default();
        let mut claim = |point: &[f32; 2]| {
            let home = Cell::nearest(point.map(|coordinate| coordinate / spacing));
            let tried = searched.entry(home).or_default();
            loop {
                let offset = circles.offset(*tried);
                *tried += 1;
                let cell = Cell { along: home.along + offset.along, row: home.row + offset.row };
                if taken.insert(cell) {
                    return (cell.center().map(|coordinate| coordinate * spacing), cell.jitter());
                }
            }
        };
        let (centers, jitters) = points.iter().map(&mut claim).unzip();
        Ok(Self { spacing, centers, jitters })
    }

    /// The center of each point's cell.
    pub fn centers(&self) -> &[[f32; 2]] {
        &self.centers
    }

    /// Where a disc of this radius stands: off its cell's center by a jitter that the cell's position
    /// seeds, as far as the disc stays inside. Discs up to half the spacing never overlap.
    ///
    /// Panics if there is no such point.
    pub fn jittered(&self, index: usize, radius: f32) -> [f32; 2] {
        let slack = (self.spacing / 2.0 - radius).max(0.0);
        [0, 1].map(|axis| self.centers[index][axis] + self.jitters[index][axis] * slack)
    }
}
