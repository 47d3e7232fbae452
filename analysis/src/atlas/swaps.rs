//! Brings linked items together again, after crowds were spread and each item was given a cell.

use rustc_hash::FxHashMap;
use sylva_projection::Graph;

const PASSES: usize = 10;
/// An item tries the cells around itself, and around this many of its strongest links.
const FOLLOWED: usize = 3;
/// The strongest links of an item that count, which bounds the work for a hub.
const MAX_LINKS: usize = 24;
/// The square of the distance at which a link is half satisfied. A dozen cells are that near.
const REACH: f32 = 3.0;
const ROW_HEIGHT: f32 = 0.866_025_4;
const AROUND: [[i32; 2]; 6] = [[2, 0], [-2, 0], [1, 1], [-1, 1], [1, -1], [-1, -1]];

/// Swaps the places of two items of one part while that shortens their links. `points` are cells of
/// a honeycomb with a spacing of 1.
pub(super) fn improve(points: &mut [[f32; 2]], graph: &Graph, parts: &[usize]) {
    let Some(&origin) = points.first() else { return };
    let cell = |[x, y]: [f32; 2]| {
        [(2.0 * (x - origin[0])).round() as i32, ((y - origin[1]) / ROW_HEIGHT).round() as i32]
    };
    let mut occupants: FxHashMap<[i32; 2], usize> =
        points.iter().map(|&point| cell(point)).zip(0..).collect();
    let strongest = |item: usize| {
        let mut links = graph.links(item).to_vec();
        links.sort_by(|a, b| b.1.total_cmp(&a.1));
        links.truncate(MAX_LINKS);
        links
    };
    let links: Vec<Vec<(usize, f32)>> = (0..points.len()).map(strongest).collect();
    for _ in 0..PASSES {
        let mut swaps = 0;
        for item in 0..points.len() {
            // What `mover` gains by taking the place of `other`.
            let gain = |mover: usize, other: usize| -> f32 {
                let nearness = |from: usize, to: usize| {
                    let (dx, dy) =
                        (points[from][0] - points[to][0], points[from][1] - points[to][1]);
                    1.0 / (REACH + dx * dx + dy * dy)
                };
                let others = links[mover].iter().filter(|link| link.0 != other);
                others
                    .map(|&(end, weight)| weight * (nearness(other, end) - nearness(mover, end)))
                    .sum()
            };
            let centers = links[item].iter().take(FOLLOWED).map(|link| link.0).chain([item]);
            let cells = centers
                .map(|center| cell(points[center]))
                .flat_map(|[x, y]| AROUND.map(|step| [x + step[0], y + step[1]]));
            let rivals = cells.filter_map(|cell| occupants.get(&cell).copied());
            let offers = rivals.filter(|&other| other != item && parts[other] == parts[item]);
            let best = offers
                .map(|other| (gain(item, other) + gain(other, item), other))
                .max_by(|a, b| a.0.total_cmp(&b.0));
            if let Some((_, other)) = best.filter(|best| best.0 > 1e-4) {
                points.swap(item, other);
                occupants.extend([item, other].map(|moved| (cell(points[moved]), moved)));
                swaps += 1;
            }
        }
        if swaps * 50 <= points.len() {
            break;
        }
    }
}
