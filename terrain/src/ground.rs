//! Land that rises where points are dense.
//!
//! Two sums of Gaussian bells shape it. The narrow one draws the coast, and saturates, so that a lone point
//! gets an island as surely as a crowd does. The wide one piles up hills on the land and shoals around it.

use crate::Error;
use crate::bounds::Bounds;
use crate::contour;
use crate::error::check_positive;
use crate::field::Field;

/// The width of hills and shoals, in bandwidths.
const HILL_WIDTH: f32 = 3.4;
/// The sea around the outermost points, in bandwidths: far enough for the shoals to fade.
const MARGIN: f32 = 3.4 * HILL_WIDTH;
/// The height under a point that stands alone.
const LONE_HEIGHT: f32 = 0.4;
/// The part of a lone point's height that its shoal gives.
const SHOAL_SHARE: f32 = 0.4;

/// How to shape a [`Ground`].
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(from = "crate::saved::SavedOptions"))]
pub struct GroundOptions {
    pub(crate) bandwidth: Option<f32>,
    pub(crate) resolution: usize,
    pub(crate) roughness: f32,
}

impl Default for GroundOptions {
    fn default() -> Self {
        Self { bandwidth: None, resolution: 320, roughness: 0.0 }
    }
}

impl GroundOptions {
    /// The standard deviation of the bell around each point, in the points' units. By default 1/60 of
    /// their extent.
    pub fn with_bandwidth(mut self, bandwidth: f32) -> Self {
        self.bandwidth = Some(bandwidth);
        self
    }

    /// The most cells along the longer side, clamped to 8..=4096. By default 320. Fewer are used when
    /// they are enough for the bandwidth.
    pub fn with_resolution(mut self, cells: usize) -> Self {
        self.resolution = cells.clamp(8, 4096);
        self
    }

    /// How far the land's samples are lowered at random, from 0 to 1, which makes flat-shaded triangles
    /// show as facets. By default 0.
    pub fn with_roughness(mut self, roughness: f32) -> Self {
        self.roughness = roughness.clamp(0.0, 1.0).max(0.0);
        self
    }
}

/// A height field: 0 far from every point, and 1 on the densest cluster.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(try_from = "crate::saved::SavedGround"))]
pub struct Ground {
    pub(crate) heights: Field,
}

impl Ground {
    /// Raises land under the points. No points give a flat sea bed.
    pub fn new(points: &[[f32; 2]], options: &GroundOptions) -> Result<Self, Error> {
        let bounds = Bounds::around(points)?;
        let extent = if bounds.longer_side() > 0.0 { bounds.longer_side() } else { 1.0 };
        let bandwidth = options.bandwidth.unwrap_or(extent / 60.0);
        check_positive("the bandwidth", bandwidth)?;

        let bounds = bounds.grown(MARGIN * bandwidth);
        check_positive("the ground's extent", bounds.longer_side())?;
        let step = (bounds.longer_side() / options.resolution as f32).max(0.95 * bandwidth);
        let mut heights = Field::covering(bounds, step);
        heights.deposit(points, 1.0);
        let (coast, hills) = (heights.bells(bandwidth), heights.bells(HILL_WIDTH * bandwidth));

        let land = |index: usize| saturate(coast.values[index]);
        // Hills start gently, well inside the coast.
        let inland = |index: usize| saturate(coast.values[index] / 3.0).powi(2);
        let hill = |index: usize| inland(index) * (hills.values[index] - 1.0).max(0.0);
        let highest_hill = (0..heights.values.len()).map(hill).fold(f32::MIN_POSITIVE, f32::max);
        for (index, height) in heights.values.iter_mut().enumerate() {
            let base =
                (1.0 - SHOAL_SHARE) * land(index) + SHOAL_SHARE * saturate(hills.values[index]);
            *height =
                LONE_HEIGHT * base + (1.0 - LONE_HEIGHT) * (hill(index) / highest_hill).powf(1.15);
            *height -=
                options.roughness * (*height - 0.7 * LONE_HEIGHT).clamp(0.0, 0.3) * noise(index);
        }
        let peak = heights.peak();
        if hills.peak() > 1.5 {
            heights.values.iter_mut().for_each(|height| *height /= peak);
        } else {
            heights.values.iter_mut().for_each(|height| *height = height.min(LONE_HEIGHT));
        }
        Ok(Self { heights })
    }

    /// The height at a point, exactly on the [`triangles`](Self::triangles); beyond them, at their edge.
    pub fn height_at(&self, point: [f32; 2]) -> f32 {
        let ([column, row], [across, down]) = self.heights.locate(point);
        let corner = |right: usize, below: usize| self.heights.at(column + right, row + below);
        // Mirroring every other cell makes its diagonal the same as its neighbors'.
        let (near, far, across) =
            if falls(column, row) { (0, 1, across) } else { (1, 0, 1.0 - across) };
        let (start, end) = (corner(near, 0), corner(far, 1));
        if across >= down {
            start + (corner(far, 0) - start) * across + (end - corner(far, 0)) * down
        } else {
            start + (corner(near, 1) - start) * down + (end - corner(near, 1)) * across
        }
    }

    /// The surface, each corner as `[x, y, height]`. Corners run clockwise when y points up.
    pub fn triangles(&self) -> impl Iterator<Item = [[f32; 3]; 3]> + '_ {
        let field = &self.heights;
        let cells = (0..field.rows - 1)
            .flat_map(move |row| (0..field.columns - 1).map(move |column| (column, row)));
        cells.flat_map(move |(column, row)| {
            let [a, b, c, d] = [(0, 0), (0, 1), (1, 1), (1, 0)].map(|(right, below)| {
                let [x, y] = field.position(column + right, row + below);
                [x, y, field.at(column + right, row + below)]
            });
            if falls(column, row) { [[a, b, c], [a, c, d]] } else { [[a, b, d], [b, c, d]] }
        })
    }

    /// The closed lines at a height above 0: coasts and lake shores, to be filled by the even-odd rule.
    /// A line's last point joins its first.
    pub fn contours(&self, height: f32) -> Vec<Vec<[f32; 2]>> {
        contour::trace(&self.heights, height)
    }
}

/// Whether the cell's diagonal starts at its first corner. Alternating hides the grid's grain.
fn falls(column: usize, row: usize) -> bool {
    (column + row).is_multiple_of(2)
}

/// From 0 to 1.
fn noise(index: usize) -> f32 {
    let bits = (index as u32).wrapping_mul(0x9e37_79b9);
    ((bits ^ bits >> 15).wrapping_mul(0x85eb_ca6b) >> 16) as f32 / 65536.0
}

/// Rises steeply from 0, and is nearly 1 under a single point.
fn saturate(density: f32) -> f32 {
    1.0 - (-2.6 * density).exp()
}
