//! Lines of equal height, by marching squares.

use std::collections::BTreeMap;

use crate::field::Field;

type Sample = (isize, isize);
/// Where a line crosses the grid: between a sample above the level and one below it.
type Crossing = (Sample, Sample);

pub(crate) fn trace(field: &Field, level: f32) -> Vec<Vec<[f32; 2]>> {
    // A frame of samples below every level closes the lines that reach the edge.
    let height = |(column, row): Sample| {
        let inside = (0..field.columns as isize).contains(&column)
            && (0..field.rows as isize).contains(&row);
        if inside { field.at(column as usize, row as usize) } else { f32::NEG_INFINITY }
    };
    let mut next: BTreeMap<Crossing, Crossing> = BTreeMap::new();
    for row in -1..field.rows as isize {
        for column in -1..field.columns as isize {
            let corners =
                [(column, row), (column + 1, row), (column + 1, row + 1), (column, row + 1)];
            link_crossings(corners, corners.map(|corner| height(corner) > level), &mut next);
        }
    }

    let position = |(high, low): Crossing| {
        let share = (height(high) - level) / (height(high) - height(low));
        let [x, y] = field.position(high.0 as usize, high.1 as usize);
        [
            x + (low.0 - high.0) as f32 * share * field.step,
            y + (low.1 - high.1) as f32 * share * field.step,
        ]
    };
    let mut lines = Vec::new();
    while let Some((&start, _)) = next.first_key_value() {
        let mut crossings: Vec<Crossing> =
            std::iter::successors(Some(start), |crossing| next.remove(crossing)).collect();
        crossings.pop();
        lines.push(crossings.into_iter().map(position).collect());
    }
    lines
}

/// Joins the side where each run of high corners starts to the side where it ends.
fn link_crossings(corners: [Sample; 4], high: [bool; 4], next: &mut BTreeMap<Crossing, Crossing>) {
    for first in (0..4).filter(|&corner| high[corner] && !high[(corner + 3) % 4]) {
        let mut last = first;
        while high[(last + 1) % 4] {
            last = (last + 1) % 4;
        }
        next.insert(
            (corners[first], corners[(first + 3) % 4]),
            (corners[last], corners[(last + 1) % 4]),
        );
    }
}
