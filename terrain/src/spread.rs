//! Making room in crowds while neighbors stay neighbors.
//!
//! The points flow like a crowd that cannot be compressed: pressure builds only where they are denser than
//! the spacing allows, and they move down its slope. Sparse regions feel nothing.

use crate::Error;
use crate::bounds::Bounds;
use crate::error::check_positive;
use crate::field::Field;
use crate::placement::ROW_HEIGHT;

/// The share of cells to fill; the rest keeps the search for a free cell short.
const FILL: f32 = 0.92;
const MOST_ROUNDS: usize = 48;
const SWEEPS: usize = 30;
const MOST_CELLS_ACROSS: f32 = 160.0;
const GOLDEN_ANGLE: f32 = 2.399_963;

/// Moves crowded points apart until each has about a cell of a [`Placement`](crate::Placement) with this
/// `spacing`. Points with room enough stay where they are, to within a fifth of the spacing.
pub fn spread(points: &[[f32; 2]], spacing: f32) -> Result<Vec<[f32; 2]>, Error> {
    check_positive("the spacing", spacing)?;
    let area_each = spacing * spacing * ROW_HEIGHT / FILL;
    let bounds = Bounds::around(points)?
        .grown(0.6 * (points.len() as f32 * area_each).sqrt() + 4.0 * spacing);
    check_positive("the points' extent", bounds.longer_side())?;
    let step = (bounds.longer_side() / MOST_CELLS_ACROSS).max(1.5 * spacing);
    let (mut density, mut pressure) =
        (Field::covering(bounds, step), Field::covering(bounds, step));

    let mut points: Vec<[f32; 2]> =
        points.iter().enumerate().map(|(index, &at)| nudge(at, index, spacing)).collect();
    for _ in 0..MOST_ROUNDS {
        density.values.fill(0.0);
        density.deposit(&points, area_each / (step * step));
        if density.peak() < 1.15 {
            break;
        }
        relax(&mut pressure, &density);
        for point in &mut points {
            let push = downhill(&pressure, *point);
            *point = [point[0] + push[0] * step, point[1] + push[1] * step];
        }
    }
    Ok(points)
}

/// Identical points would flow as one for ever.
fn nudge(point: [f32; 2], index: usize, spacing: f32) -> [f32; 2] {
    let (sine, cosine) = ((index % 4181) as f32 * GOLDEN_ANGLE).sin_cos();
    let distance = 0.2 * spacing * (index as f64 * std::f64::consts::SQRT_2).fract().sqrt() as f32;
    [point[0] + cosine * distance, point[1] + sine * distance]
}

/// Projected over-relaxation of Poisson's equation, with pressure never below 0.
fn relax(pressure: &mut Field, density: &Field) {
    let expansion: Vec<f32> =
        density.values.iter().map(|crowding| 0.6 * (crowding - 1.0).min(1.0)).collect();
    let (columns, values) = (pressure.columns, &mut pressure.values);
    // Like the squares of one color on a chessboard, a half sweep's cells do not wait for each other.
    for half_sweep in 0..2 * SWEEPS {
        for row in 1..pressure.rows - 1 {
            let first = row * columns + 1 + (row + half_sweep) % 2;
            for index in (first..(row + 1) * columns - 1).step_by(2) {
                let around = values[index - 1]
                    + values[index + 1]
                    + values[index - columns]
                    + values[index + columns];
                let balanced = (around + expansion[index]) / 4.0;
                values[index] = (values[index] + 1.7 * (balanced - values[index])).max(0.0);
            }
        }
    }
}

/// The negative gradient, in cells.
fn downhill(pressure: &Field, [x, y]: [f32; 2]) -> [f32; 2] {
    let at = |point| {
        pressure
            .corners(point)
            .iter()
            .map(|&(index, weight)| pressure.values[index] * weight)
            .sum::<f32>()
    };
    let half = pressure.step / 2.0;
    [at([x - half, y]) - at([x + half, y]), at([x, y - half]) - at([x, y + half])]
}
