//! Sets islands into the sea one by one, each as near to those that it has ties with as its shape allows.

use std::f32::consts::TAU;

use rustc_hash::FxHashSet;

use super::links::Link;

/// The sea between two islands, from tree to tree: in cells, and as a share of the root of all items.
const MIN_GAP: f32 = 4.4;
const GAP_SHARE: f32 = 0.062;
/// The chart's squares in one gap.
const SQUARES_A_GAP: i32 = 3;
const TURNS: usize = 6;
/// The free spots that are compared for an island.
const TRIES: usize = 120;
/// The pull of the middle, beside that of all an island's ties. It keeps the map compact.
const GRAVITY: f32 = 1.6;
/// How much wider than deep the whole should be.
const ASPECT: f32 = 1.45;

type Point = [f32; 2];
type Square = [i32; 2];

pub(super) struct Island {
    pub rows: Vec<usize>,
    /// One for each row: around the origin, until the island is set.
    pub points: Vec<Point>,
    /// Whether it has its place already.
    pub is_fixed: bool,
}

/// The links between two islands.
#[derive(Clone, Copy, Default)]
struct Tie {
    weight: f32,
    /// The weighted sum of their ends on the first island.
    ends: Point,
}

pub(super) fn arrange(islands: &mut [Island], links: &[Link]) {
    let items: usize = islands.iter().map(|island| island.rows.len()).sum();
    let side = MIN_GAP.max(GAP_SHARE * (items as f32).sqrt()) / SQUARES_A_GAP as f32;
    let mut chart = Chart { side, taken: FxHashSet::default() };
    let mut is_set: Vec<bool> = islands.iter().map(|island| island.is_fixed).collect();
    islands.iter().filter(|island| island.is_fixed).for_each(|island| chart.take(&island.points));
    loop {
        let ties = ties(islands, links, items);
        // Large islands first, as small ones fill the bays; then those with ties to the rest.
        let urgency = |island: usize| {
            let all: f32 = ties[island].iter().map(|tie| tie.weight).sum();
            let set: f32 = ties[island]
                .iter()
                .zip(&is_set)
                .filter(|pair| *pair.1)
                .map(|pair| pair.0.weight)
                .sum();
            islands[island].rows.len() as f32 * (0.3 + set / all.max(f32::MIN_POSITIVE))
        };
        let waiting = (0..islands.len()).filter(|&island| !is_set[island]);
        let Some(next) = waiting.max_by(|&a, &b| urgency(a).total_cmp(&urgency(b))) else { return };
        let shore = |tie: &Tie| tie.ends.map(|sum| sum / tie.weight);
        let ropes =
            (0..islands.len()).filter(|&other| is_set[other] && ties[next][other].weight > 0.0);
        let ropes = ropes.map(|other| {
            (shore(&ties[next][other]), shore(&ties[other][next]), ties[next][other].weight)
        });
        islands[next].points = chart.best_place(&islands[next].points, &ropes.collect::<Vec<_>>());
        chart.take(&islands[next].points);
        is_set[next] = true;
    }
}

fn ties(islands: &[Island], links: &[Link], items: usize) -> Vec<Vec<Tie>> {
    let mut homes = vec![(0, [0.0; 2]); items];
    for (index, island) in islands.iter().enumerate() {
        island
            .rows
            .iter()
            .zip(&island.points)
            .for_each(|(&row, &point)| homes[row] = (index, point));
    }
    let mut ties = vec![vec![Tie::default(); islands.len()]; islands.len()];
    for (from, to, weight) in
        links.iter().flat_map(|&(a, b, weight)| [(a, b, weight), (b, a, weight)])
    {
        let ((own, [x, y]), (other, _)) = (homes[from], homes[to]);
        let tie = &mut ties[own][other];
        *tie = Tie {
            weight: tie.weight + weight,
            ends: [tie.ends[0] + weight * x, tie.ends[1] + weight * y],
        };
    }
    ties
}

/// The sea, in squares, and which of them are too near to land.
struct Chart {
    side: f32,
    taken: FxHashSet<Square>,
}

impl Chart {
    fn squares(&self, points: impl Iterator<Item = Point>) -> Vec<Square> {
        let mut squares: Vec<Square> =
            points.map(|point| point.map(|value| (value / self.side).round() as i32)).collect();
        squares.sort_unstable();
        squares.dedup();
        squares
    }

    fn take(&mut self, points: &[Point]) {
        let span = || -SQUARES_A_GAP..=SQUARES_A_GAP;
        let around = span().flat_map(|x| span().map(move |y| [x, y]));
        let around: Vec<Square> =
            around.filter(|[x, y]| x * x + y * y <= SQUARES_A_GAP * SQUARES_A_GAP).collect();
        for [x, y] in self.squares(points.iter().copied()) {
            self.taken.extend(around.iter().map(|step| [x + step[0], y + step[1]]));
        }
    }

    /// The points, turned and moved to the free spot where the ropes are shortest. A rope runs from a
    /// point of this island to a point of the chart, and has a weight.
    fn best_place(&self, points: &[Point], ropes: &[(Point, Point, f32)]) -> Vec<Point> {
        if self.taken.is_empty() {
            return points.to_vec();
        }
        let turn = |[x, y]: Point, turn: usize| {
            let (sine, cosine) = (TAU * turn as f32 / TURNS as f32).sin_cos();
            let y = if turn < TURNS { y } else { -y };
            [x * cosine - y * sine, x * sine + y * cosine]
        };
        let footprints: Vec<Vec<Square>> = (0..2 * TURNS)
            .map(|t| self.squares(points.iter().map(|&point| turn(point, t))))
            .collect();
        let reach =
            footprints.iter().flatten().flatten().map(|value| value.abs()).max().unwrap_or(0) + 1;
        let [xs, ys] = [0, 1].map(|axis| {
            let values = || self.taken.iter().map(|square| square[axis]);
            values().min().unwrap_or(0) - reach..=values().max().unwrap_or(0) + reach
        });
        let middle = [&xs, &ys].map(|range| (range.start() + range.end()) as f32 / 2.0 * self.side);
        let strength: f32 = ropes.iter().map(|rope| rope.2).sum();
        let cost = |square: Square, turned: Option<usize>| {
            let [x, y] = square.map(|value| value as f32 * self.side);
            let length = |&(from, to, weight): &(Point, Point, f32)| {
                let from = turned.map_or([0.0; 2], |turned| turn(from, turned));
                weight / strength * (x + from[0] - to[0]).hypot(y + from[1] - to[1])
            };
            ropes.iter().map(length).sum::<f32>()
                + GRAVITY * ((x - middle[0]) / ASPECT).hypot(y - middle[1])
        };
        let spots = xs.flat_map(|x| ys.clone().map(move |y| [x, y]));
        let mut spots: Vec<(f32, Square)> = spots
            .filter(|spot| !self.taken.contains(spot))
            .map(|spot| (cost(spot, None), spot))
            .collect();
        spots.sort_by(|a, b| a.0.total_cmp(&b.0));
        let fits = |&([x, y], turned): &(Square, usize)| {
            // From both ends, since it is mostly the rim that runs aground.
            let squares = &footprints[turned];
            squares
                .iter()
                .zip(squares.iter().rev())
                .flat_map(|(a, b)| [a, b])
                .all(|step| !self.taken.contains(&[x + step[0], y + step[1]]))
        };
        let tries =
            spots.iter().flat_map(|&(_, spot)| (0..2 * TURNS).map(move |turned| (spot, turned)));
        let best = tries
            .filter(fits)
            .take(TRIES)
            .min_by(|a, b| cost(a.0, Some(a.1)).total_cmp(&cost(b.0, Some(b.1))));
        let (spot, turned) = best.expect("the corners are clear of all land");
        let moved = |&point: &Point| {
            let [x, y] = turn(point, turned);
            [x + spot[0] as f32 * self.side, y + spot[1] as f32 * self.side]
        };
        points.iter().map(moved).collect()
    }
}

pub(super) fn mean(points: &[Point]) -> Point {
    [0, 1].map(|axis| {
        points.iter().map(|point| point[axis]).sum::<f32>() / points.len().max(1) as f32
    })
}
