//! Numbers on a regular grid.

use crate::bounds::Bounds;

#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub(crate) struct Field {
    pub origin: [f32; 2],
    pub step: f32,
    pub columns: usize,
    pub rows: usize,
    pub values: Vec<f32>,
}

impl Field {
    pub fn covering(bounds: Bounds, step: f32) -> Self {
        let [columns, rows] = bounds.size().map(|side| (side / step).ceil() as usize + 2);
        Self { origin: bounds.min, step, columns, rows, values: vec![0.0; columns * rows] }
    }

    pub fn at(&self, column: usize, row: usize) -> f32 {
        self.values[row * self.columns + column]
    }

    pub fn position(&self, column: usize, row: usize) -> [f32; 2] {
        [self.origin[0] + column as f32 * self.step, self.origin[1] + row as f32 * self.step]
    }

    /// The cell that holds a point, or the nearest one, and how far across it the point lies.
    pub fn locate(&self, point: [f32; 2]) -> ([usize; 2], [f32; 2]) {
        let along = |axis: usize, samples: usize| {
            let steps =
                ((point[axis] - self.origin[axis]) / self.step).clamp(0.0, (samples - 1) as f32);
            let cell = (steps as usize).min(samples - 2);
            (cell, steps - cell as f32)
        };
        let ((column, across), (row, down)) = (along(0, self.columns), along(1, self.rows));
        ([column, row], [across, down])
    }

    /// The four samples around a point, each with its bilinear weight.
    pub fn corners(&self, point: [f32; 2]) -> [(usize, f32); 4] {
        let ([column, row], [across, down]) = self.locate(point);
        let first = row * self.columns + column;
        [
            (first, (1.0 - across) * (1.0 - down)),
            (first + 1, across * (1.0 - down)),
            (first + self.columns, (1.0 - across) * down),
            (first + self.columns + 1, across * down),
        ]
    }

    pub fn deposit(&mut self, points: &[[f32; 2]], amount: f32) {
        for &point in points {
            for (index, weight) in self.corners(point) {
                self.values[index] += weight * amount;
            }
        }
    }

    /// Replaces each unit by a Gaussian bell of height 1 and standard deviation `sigma`.
    pub fn bells(&self, sigma: f32) -> Self {
        let reach = ((4.0 * sigma / self.step).ceil() as usize).min(self.columns.max(self.rows));
        let bell = |offset: usize| {
            (-0.5 * ((offset as f32 - reach as f32) * self.step / sigma).powi(2)).exp()
        };
        let kernel: Vec<f32> = (0..=2 * reach).map(bell).collect();
        let across = convolve_and_transpose(&self.values, self.columns, &kernel);
        Self { values: convolve_and_transpose(&across, self.rows, &kernel), ..*self }
    }

    pub fn peak(&self) -> f32 {
        self.values.iter().copied().fold(0.0, f32::max)
    }
}

fn convolve_and_transpose(values: &[f32], columns: usize, kernel: &[f32]) -> Vec<f32> {
    let (rows, reach) = (values.len() / columns, kernel.len() / 2);
    let mut transposed = vec![0.0; values.len()];
    let mut padded = vec![0.0; columns + 2 * reach];
    for (row, samples) in values.chunks_exact(columns).enumerate() {
        padded.fill(0.0);
        for (column, &value) in samples.iter().enumerate().filter(|(_, value)| **value != 0.0) {
            padded[column..]
                .iter_mut()
                .zip(kernel)
                .for_each(|(sum, weight)| *sum += value * weight);
        }
        for column in 0..columns {
            transposed[column * rows + row] = padded[column + reach];
        }
    }
    transposed
}
