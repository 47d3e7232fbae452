//! The free room of a region, on a grid.
//!
//! Each point of the grid knows its *reach*: how far it is from anything taken, to the left or the
//! right. A box fits around a point if all its rows reach half its width there. Points are tested a
//! tile at a time, and a tile remembers what was too wide for it. Room only ever shrinks, so the
//! walk for each size of box goes on from where the last one ended, and the work stays linear.

use std::collections::HashMap;

use crate::Rect;

const TILE: usize = 16;
/// Keeps the work in proportion to the number of tags, however small some are.
const CELLS_FOR_EACH_TAG: f32 = 1000.0;
/// Bounds on the most cells; the upper keeps the memory at 32 MB.
const MOST_CELLS: [f32; 2] = [60e3, 16e6];
const LONGEST_SIDE: f32 = 30_000.0;

/// A box in cells.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Footprint {
    half_width: i16,
    height: usize,
}

pub(crate) struct Board {
    cell: f32,
    columns: usize,
    rows: usize,
    /// The number of tiles across and down.
    tiles: [usize; 2],
    reach: Vec<i16>,
    /// The weights that make the region's shape round.
    metric: [f32; 2],
    /// The tiles, from the center outward.
    spiral: Vec<usize>,
    /// For each height of box, a bound on the half width that each tile can take.
    bounds: HashMap<usize, Vec<i16>>,
    /// For each size of box, how much of the spiral is known to have no room for it.
    progress: HashMap<Footprint, usize>,
}

impl Board {
    /// An empty board for a number of tags, whose cells are about `cell` wide.
    pub fn new([width, height]: [f32; 2], cell: f32, tags: usize) -> Self {
        let most_cells = (tags as f32 * CELLS_FOR_EACH_TAG).clamp(MOST_CELLS[0], MOST_CELLS[1]);
        let cell = cell
            .min(width.min(height) / 64.0)
            .max((width * height / most_cells).sqrt())
            .max(width.max(height) / LONGEST_SIDE);
        let [columns, rows] = [width, height].map(|side| (side / cell) as usize);
        let tiles = [columns, rows].map(|cells| cells / TILE + 1);
        let row = (0..tiles[0] * TILE).map(|x| x.min(columns.saturating_sub(x)) as i16);
        let mut board = Self {
            cell,
            columns,
            rows,
            tiles,
            reach: row.collect::<Vec<_>>().repeat(rows),
            metric: [(height / width).sqrt(), (width / height).sqrt()],
            spiral: Vec::new(),
            bounds: HashMap::new(),
            progress: HashMap::new(),
        };
        let mut spiral: Vec<usize> = (0..tiles[0] * tiles[1]).collect();
        spiral.sort_by_cached_key(|&tile| board.tile_distance(tile, board.middle()).to_bits());
        board.spiral = spiral;
        board
    }

    /// Takes the free spot nearest to the center for a box, and returns its center.
    pub fn place(&mut self, size: [f32; 2]) -> Option<[f32; 2]> {
        let footprint = self.footprint(size)?;
        let start = self.progress.get(&footprint).copied().unwrap_or(0);
        let found = self.search(footprint, |board, bounds| {
            (start..board.spiral.len()).find_map(|step| {
                Some((step, board.spot(board.spiral[step], footprint, board.middle(), bounds)?))
            })
        });
        self.progress.insert(footprint, found.map_or(self.spiral.len(), |(step, _)| step));
        found.map(|(_, point)| self.take(point, footprint))
    }

    /// Takes the free spot nearest to `wish` for a box, and returns its center.
    pub fn place_near(&mut self, size: [f32; 2], wish: [f32; 2]) -> Option<[f32; 2]> {
        let footprint = self.footprint(size)?;
        if self.progress.get(&footprint) == Some(&self.spiral.len()) {
            return None;
        }
        let limits = [self.columns, self.rows];
        let wish = [0, 1].map(|axis| (wish[axis] / self.cell).clamp(0.0, limits[axis] as f32));
        let found = self.search(footprint, |board, bounds| {
            let mut best: Option<(f32, [usize; 2])> = None;
            for ring in 0..board.tiles[0].max(board.tiles[1]) {
                let least =
                    (ring.saturating_sub(1) * TILE) as f32 * board.metric[0].min(board.metric[1]);
                if best.is_some_and(|(distance, _)| distance <= least * least) {
                    break;
                }
                for tile in board.ring(wish.map(|at| at as usize / TILE), ring) {
                    if best.is_none_or(|(distance, _)| board.tile_distance(tile, wish) < distance)
                        && let Some(point) = board.spot(tile, footprint, wish, bounds)
                        && let distance = board.distance(point.map(|at| at as f32), wish)
                        && best.is_none_or(|(least, _)| distance < least)
                    {
                        best = Some((distance, point));
                    }
                }
            }
            best
        });
        if found.is_none() {
            self.progress.insert(footprint, self.spiral.len());
        }
        found.map(|(_, point)| self.take(point, footprint))
    }

    /// Marks every cell that `rect` touches as taken.
    pub fn occupy(&mut self, rect: &Rect) {
        let [left, top] = [rect.x, rect.y].map(|at| (at / self.cell).floor() as usize);
        let [right, bottom] =
            [rect.right(), rect.bottom()].map(|at| (at / self.cell).ceil() as usize);
        self.fill([left.min(self.columns), right.min(self.columns)], [top, bottom.min(self.rows)]);
    }

    fn footprint(&self, [width, height]: [f32; 2]) -> Option<Footprint> {
        let [half_width, height] =
            [width / 2.0, height].map(|side| (side / self.cell).ceil().max(1.0));
        (2.0 * half_width <= self.columns as f32 && height <= self.rows as f32)
            .then_some(Footprint { half_width: half_width as i16, height: height as usize })
    }

    /// Lends the bounds for the footprint's height to a search.
    fn search<T>(
        &mut self,
        footprint: Footprint,
        search: impl FnOnce(&Self, &mut [i16]) -> T,
    ) -> T {
        let known = self.bounds.remove(&footprint.height);
        let mut bounds = known.unwrap_or_else(|| vec![i16::MAX; self.spiral.len()]);
        let found = search(self, &mut bounds);
        self.bounds.insert(footprint.height, bounds);
        found
    }

    /// The point of a tile that is nearest to `wish` among those around which the box fits.
    fn spot(
        &self,
        tile: usize,
        Footprint { half_width, height }: Footprint,
        wish: [f32; 2],
        bounds: &mut [i16],
    ) -> Option<[usize; 2]> {
        if bounds[tile] < half_width {
            return None;
        }
        let [left, top] = self.corner(tile);
        let (mut best, mut widest) = (None, 0);
        for y in top.max(height / 2)..(top + TILE).min(self.rows + height / 2 + 1 - height) {
            let reach = self.least_reach(left, y - height / 2, height, half_width);
            widest = reach.iter().copied().fold(widest, i16::max);
            for x in (left..left + TILE).filter(|x| reach[x - left] >= half_width) {
                let distance = self.distance([x as f32, y as f32], wish);
                if best.is_none_or(|(least, _)| distance < least) {
                    best = Some((distance, [x, y]));
                }
            }
        }
        bounds[tile] = widest;
        best.map(|(_, point)| point)
    }

    /// The least reach over `height` rows for a tile's columns; it may stop once all are too short.
    fn least_reach(&self, left: usize, top: usize, height: usize, needed: i16) -> [i16; TILE] {
        let stride = self.tiles[0] * TILE;
        let mut least = [i16::MAX; TILE];
        // The last row goes first: with the top one, it rules out most places.
        for (count, row) in (height - 1..height).chain(0..height - 1).enumerate() {
            let reach = &self.reach[(top + row) * stride + left..][..TILE];
            least.iter_mut().zip(reach).for_each(|(least, &reach)| *least = reach.min(*least));
            if count % 8 == 1 && least.iter().all(|&reach| reach < needed) {
                break;
            }
        }
        least
    }

    fn take(
        &mut self,
        [x, y]: [usize; 2],
        Footprint { half_width, height }: Footprint,
    ) -> [f32; 2] {
        let top = y - height / 2;
        self.fill([x - half_width as usize, x + half_width as usize], [top, top + height]);
        [x as f32 * self.cell, (top as f32 + height as f32 / 2.0) * self.cell]
    }

    fn fill(&mut self, [left, right]: [usize; 2], [top, bottom]: [usize; 2]) {
        fn shorten<'a>(outward: impl Iterator<Item = &'a mut i16>) {
            let too_long = outward.zip(1..).take_while(|(reach, distance)| **reach > *distance);
            too_long.for_each(|(reach, distance)| *reach = distance);
        }
        for row in self.reach.chunks_exact_mut(self.tiles[0] * TILE).take(bottom).skip(top) {
            row[left..=right].fill(0);
            shorten(row[..left].iter_mut().rev());
            shorten(row[right + 1..].iter_mut());
        }
    }

    /// The tiles on the square that is `ring` tiles away from one.
    fn ring(&self, [x, y]: [usize; 2], ring: usize) -> impl Iterator<Item = usize> + use<> {
        let [across, down] = self.tiles;
        (y.saturating_sub(ring)..(y + ring + 1).min(down)).flat_map(move |row| {
            let step = if row.abs_diff(y) == ring { 1 } else { 2 * ring };
            let columns =
                (x..=x + 2 * ring).step_by(step).filter_map(move |at| at.checked_sub(ring));
            columns.filter(move |&column| column < across).map(move |column| row * across + column)
        })
    }

    fn corner(&self, tile: usize) -> [usize; 2] {
        [tile % self.tiles[0] * TILE, tile / self.tiles[0] * TILE]
    }

    fn middle(&self) -> [f32; 2] {
        [self.columns as f32 / 2.0, self.rows as f32 / 2.0]
    }

    /// The square of the distance.
    fn distance(&self, a: [f32; 2], b: [f32; 2]) -> f32 {
        ((a[0] - b[0]) * self.metric[0]).powi(2) + ((a[1] - b[1]) * self.metric[1]).powi(2)
    }

    fn tile_distance(&self, tile: usize, point: [f32; 2]) -> f32 {
        let corner = self.corner(tile).map(|at| at as f32);
        let nearest = [0, 1].map(|i| point[i].clamp(corner[i], corner[i] + (TILE - 1) as f32));
        self.distance(nearest, point)
    }
}
