//! Dividing one rectangle among siblings, row by row.

use crate::Rect;

/// A run of siblings along one side of the space that earlier rows have left.
#[derive(Clone, Copy, Debug)]
pub(super) struct Row {
    len: usize,
    /// Whether it runs down the left side rather than along the top.
    upright: bool,
}

/// Groups `weights`, heaviest first, into rows that make their rectangles as square as can be.
pub(super) fn squarify(weights: &[f64], space: Rect, rows: &mut Vec<Row>) {
    let remaining = sums_to_the_end(weights);
    let (mut width, mut height) = (space.width, space.height);
    let mut start = 0;
    while start < weights.len() {
        let upright = width >= height;
        let elongation = if upright { width / height } else { height / width };
        let len = best_row(&weights[start..], remaining[start], elongation);
        let left = share(remaining[start + len], remaining[start]);
        *(if upright { &mut width } else { &mut height }) *= left;
        rows.push(Row { len, upright });
        start += len;
    }
}

/// How many weights to take before the row's worst aspect ratio starts to grow.
fn best_row(weights: &[f64], total: f64, elongation: f64) -> usize {
    let (mut sum, mut best) = (0.0, f64::INFINITY);
    for (taken, &weight) in weights.iter().enumerate() {
        sum += weight;
        // In units of the row's length.
        let thickness = elongation * sum / total;
        let worst = (weights[0] / sum / thickness).max(thickness / (weight / sum));
        if worst > best {
            return taken;
        }
        best = worst;
    }
    weights.len()
}

/// Gives each of `weights` its share of `space`, in the given rows.
pub(super) fn slice(
    rows: &[Row],
    weights: &[f64],
    mut space: Rect,
    mut place: impl FnMut(usize, Rect),
) {
    let remaining = sums_to_the_end(weights);
    let mut start = 0;
    for row in rows {
        let members = &weights[start..start + row.len];
        let sum: f64 = members.iter().sum();
        let (taken, left) =
            (share(sum, remaining[start]), share(remaining[start + row.len], remaining[start]));
        let Rect { x, y, width, height } = space;
        let mut offset = 0.0;
        for (index, &weight) in members.iter().enumerate() {
            let part = share(weight, sum);
            let rect = if row.upright {
                Rect::new(x, y + height * offset, width * taken, height * part)
            } else {
                Rect::new(x + width * offset, y, width * part, height * taken)
            };
            place(start + index, rect);
            offset += part;
        }
        space = if row.upright {
            Rect::new(x + width * taken, y, width * left, height)
        } else {
            Rect::new(x, y + height * taken, width, height * left)
        };
        start += row.len;
    }
}

/// Summed from the light end, since subtracting from the total would lose 1e3 beside 1e21.
fn sums_to_the_end(weights: &[f64]) -> Vec<f64> {
    let mut sums = vec![0.0; weights.len() + 1];
    for (index, weight) in weights.iter().enumerate().rev() {
        sums[index] = sums[index + 1] + weight;
    }
    sums
}

pub(super) fn share(part: f64, whole: f64) -> f64 {
    if whole > 0.0 { part / whole } else { 0.0 }
}
