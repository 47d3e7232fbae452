//! Alpha shapes as grids of voxels.

use std::array::from_fn;

use super::AlphaShape;
use super::vector::{self, Vector};
use crate::Error;
use crate::error::check_positive;

const RESOLUTIONS: std::ops::RangeInclusive<u32> = 8..=256;
/// The least margin, in voxels, so that a flat or thin shape keeps some thickness.
const LEAST_MARGIN: f64 = 2.0;

/// A shape with a soft rim, sampled at the centers of cubic voxels: x fastest, z slowest.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(try_from = "crate::saved::SavedVoxels"))]
pub struct Voxels {
    pub(crate) origin: Vector,
    pub(crate) side: f64,
    pub(crate) counts: [usize; 3],
    pub(crate) coverage: Vec<f32>,
}

impl AlphaShape {
    /// Samples the shape on a grid with `resolution` voxels, from 8 to 256, along its longest side.
    ///
    /// Coverage fades out over `margin` around the shape, or over two voxels if that is more. So
    /// even a single point gets a body.
    ///
    /// # Errors
    /// If the resolution is out of range, or the margin is not a finite number above 0.
    pub fn voxelize(&self, resolution: u32, margin: f32) -> Result<Voxels, Error> {
        check_positive("margin", margin)?;
        if !RESOLUTIONS.contains(&resolution) {
            let value = resolution as f32;
            return Err(Error::InvalidOption { name: "resolution", value, expected: "8 to 256" });
        }
        let vertices = || self.vertices.iter().map(|&vertex| self.points[vertex as usize]);
        let (mut voxels, margin) = Voxels::around(vector::bounds(vertices()), resolution, margin);
        vertices().for_each(|point| voxels.mark(point));
        for &edge in &self.edges {
            voxels.mark_segment(self.corners(edge));
        }
        for &triangle in &self.triangles {
            voxels.mark_triangle(self.corners(triangle));
        }
        for &tetrahedron in &self.tetrahedra {
            voxels.mark_tetrahedron(self.corners(tetrahedron));
        }
        voxels.add_rim((margin / voxels.side) as f32);
        Ok(voxels)
    }
}

impl Voxels {
    /// The least and the greatest corner of the box that the voxels fill.
    pub fn bounds(&self) -> [[f32; 3]; 2] {
        let high = vector::add_scaled(self.origin, self.counts.map(|n| n as f64), self.side);
        [self.origin, high].map(|corner| corner.map(|x| x as f32))
    }

    /// The number of voxels along x, y and z.
    pub fn resolution(&self) -> [u32; 3] {
        self.counts.map(|count| count as u32)
    }

    /// For each voxel: 1 in the shape, falling evenly to 0 at the end of the margin.
    pub fn coverage(&self) -> &[f32] {
        &self.coverage
    }

    /// The coverage of the voxel that holds a point; 0 outside the grid.
    pub fn coverage_at(&self, point: [f32; 3]) -> f32 {
        self.index_at(point.map(f64::from)).map_or(0.0, |index| self.coverage[index])
    }

    /// The center of each voxel.
    pub fn centers(&self) -> impl Iterator<Item = [f32; 3]> {
        cells([0; 3], self.counts).map(|cell| self.center(cell).map(|x| x as f32))
    }

    /// For each voxel, the number of points per unit of volume around it. Points are blurred by a
    /// Gaussian with a deviation of `bandwidth`, but at least a voxel. Those off the grid are ignored.
    pub fn density(&self, points: &[[f32; 3]], bandwidth: f32) -> Vec<f32> {
        let mut density = vec![0.0; self.coverage.len()];
        for index in points.iter().filter_map(|point| self.index_at(point.map(f64::from))) {
            density[index] += self.side.powi(-3) as f32;
        }
        let deviation = (bandwidth / self.side as f32).max(1.0).min(*RESOLUTIONS.end() as f32);
        let bell = |offset: usize| (-0.5 * (offset as f32 / deviation).powi(2)).exp();
        let kernel: Vec<f32> = (0..=(2.5 * deviation) as usize).map(bell).collect();
        let total = 2.0 * kernel.iter().sum::<f32>() - kernel[0];
        let kernel: Vec<f32> = kernel.iter().map(|weight| weight / total).collect();
        self.filter(density, 0.0, &kernel, |sum, value, weight| sum + value * weight)
    }

    /// An empty grid, and the margin that it leaves around the box.
    fn around([low, high]: [Vector; 2], resolution: u32, margin: f32) -> (Self, f64) {
        let (size, resolution) = (vector::sub(high, low), f64::from(resolution));
        let longest = size.into_iter().fold(0.0, f64::max);
        // One voxel is spare on each side, so that the coverage ends at 0.
        let inner = resolution - 2.0;
        let margin = f64::from(margin).max(LEAST_MARGIN * longest / (inner - 2.0 * LEAST_MARGIN));
        let side = (longest + 2.0 * margin) / inner;
        let counts = size.map(|size| (((size + 2.0 * margin) / side).ceil() + 2.0).min(resolution));
        let origin = from_fn(|axis| low[axis] + (size[axis] - counts[axis] * side) / 2.0);
        let counts = counts.map(|count| count as usize);
        (Self { origin, side, counts, coverage: vec![0.0; counts.iter().product()] }, margin)
    }

    fn center(&self, cell: [usize; 3]) -> Vector {
        vector::add_scaled(self.origin, cell.map(|i| i as f64 + 0.5), self.side)
    }

    fn index(&self, [x, y, z]: [usize; 3]) -> usize {
        x + self.counts[0] * (y + self.counts[1] * z)
    }

    /// A point in units of voxels, from the grid's least corner.
    fn place(&self, point: Vector) -> Vector {
        vector::sub(point, self.origin).map(|x| x / self.side)
    }

    fn index_at(&self, point: Vector) -> Option<usize> {
        let place = self.place(point);
        let is_inside = (0..3).all(|axis| (0.0..self.counts[axis] as f64).contains(&place[axis]));
        is_inside.then(|| self.index(place.map(|x| x as usize)))
    }

    fn mark(&mut self, point: Vector) {
        if let Some(index) = self.index_at(point) {
            self.coverage[index] = 1.0;
        }
    }

    /// Points from `from` to `to`, less than a voxel apart.
    fn steps(&self, from: Vector, to: Vector) -> impl Iterator<Item = Vector> + use<> {
        let count = (1.5 * vector::distance(from, to) / self.side) as usize + 1;
        let offset = vector::sub(to, from);
        (0..=count).map(move |step| vector::add_scaled(from, offset, step as f64 / count as f64))
    }

    fn mark_segment(&mut self, [a, b]: [Vector; 2]) {
        self.steps(a, b).for_each(|point| self.mark(point));
    }

    fn mark_triangle(&mut self, [a, b, c]: [Vector; 3]) {
        self.steps(a, b).for_each(|point| self.mark_segment([point, c]));
    }

    fn mark_tetrahedron(&mut self, corners: [Vector; 4]) {
        let [low, high] =
            vector::bounds(corners).map(|end| self.place(end).map(|x| (x + 0.5) as usize));
        // A point is inside if the four tetrahedra between it and the faces fill no more.
        let whole = vector::tetrahedron_volume(corners) * (1.0 + 1e-9);
        for cell in cells(low, from_fn(|axis| high[axis].min(self.counts[axis]))) {
            let (index, center) = (self.index(cell), self.center(cell));
            let part = |apex| from_fn(|i| if i == apex { center } else { corners[i] });
            let parts = (0..4).map(|apex| vector::tetrahedron_volume(part(apex)));
            if self.coverage[index] == 0.0 && parts.sum::<f64>() <= whole {
                self.coverage[index] = 1.0;
            }
        }
    }

    /// Lets coverage fall with the distance from the marked voxels, to 0 at `margin` voxels.
    fn add_rim(&mut self, margin: f32) {
        let far = margin * margin;
        let squares = self.coverage.iter().map(|&marked| far * (1.0 - marked)).collect();
        let kernel: Vec<f32> =
            (0..=margin as usize).map(|offset| (offset * offset) as f32).collect();
        let squares =
            self.filter(squares, far, &kernel, |least, value, cost| least.min(value + cost));
        self.coverage = squares.iter().map(|square| 1.0 - (square / far).sqrt()).collect();
    }

    /// Along each axis in turn, folds each voxel's neighbors, each with the kernel's entry for its
    /// distance.
    fn filter(
        &self,
        mut values: Vec<f32>,
        start: f32,
        kernel: &[f32],
        fold: impl Fn(f32, f32, f32) -> f32,
    ) -> Vec<f32> {
        let mut stride = 1;
        for count in self.counts {
            let mut folded = vec![start; values.len()];
            let slab = stride * count;
            for (folded, values) in folded.chunks_mut(slab).zip(values.chunks(slab)) {
                let mut add = |to: usize, from: usize, entry: f32| {
                    for (sum, &value) in folded[to..].iter_mut().zip(&values[from..]) {
                        *sum = fold(*sum, value, entry);
                    }
                };
                add(0, 0, kernel[0]);
                for (offset, &entry) in kernel.iter().enumerate().take(count).skip(1) {
                    add(offset * stride, 0, entry);
                    add(0, offset * stride, entry);
                }
            }
            (values, stride) = (folded, slab);
        }
        values
    }
}

/// The cells from `low` up to but not including `high`, x fastest.
fn cells(low: [usize; 3], high: [usize; 3]) -> impl Iterator<Item = [usize; 3]> {
    let row = move |y, z| (low[0]..high[0]).map(move |x| [x, y, z]);
    (low[2]..high[2]).flat_map(move |z| (low[1]..high[1]).flat_map(move |y| row(y, z)))
}
