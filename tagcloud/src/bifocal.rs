use crate::Rect;
use crate::options::within;

/// The most of a region's side that the enlarged focus may take.
const LARGEST_LENS: f32 = 0.9;

/// A bifocal display (Spence and Apperley): a focus is enlarged, and the rest is squeezed to make
/// room, so that the whole region stays in view. Each axis is mapped by itself, in three even pieces.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Bifocal {
    /// For each axis, the ends of the three pieces before and after the mapping.
    from: [[f32; 4]; 2],
    to: [[f32; 4]; 2],
}

impl Bifocal {
    /// Enlarges `focus` by `magnification` (at least 1) in a region of the given `[width, height]`.
    ///
    /// The focus is moved inside the region, and made smaller if there would be no room for the rest.
    pub fn new(region: [f32; 2], focus: Rect, magnification: f32) -> Self {
        let magnification = within(magnification, 1.0, 1e3);
        let [x, y] = [0, 1].map(|axis| {
            let side = within(region[axis], 1e-6, 1e9);
            let length =
                within([focus.width, focus.height][axis], 0.0, LARGEST_LENS * side / magnification);
            let start = within(focus.center()[axis] - length / 2.0, 0.0, side - length);
            // Both sides are squeezed by the same factor.
            let lens = start * (side - length * magnification) / (side - length);
            [[0.0, start, start + length, side], [0.0, lens, lens + length * magnification, side]]
        });
        Self { from: [x[0], y[0]], to: [x[1], y[1]] }
    }

    /// Where the enlarged focus appears.
    pub fn lens(&self) -> Rect {
        let [x, y] = self.to;
        Rect::from_corners([x[1], y[1]], [x[2], y[2]])
    }

    /// Where a point appears.
    pub fn map(&self, point: [f32; 2]) -> [f32; 2] {
        [0, 1].map(|axis| piecewise(point[axis], self.from[axis], self.to[axis]))
    }

    /// The point that appears at `point`, for picking.
    pub fn unmap(&self, point: [f32; 2]) -> [f32; 2] {
        [0, 1].map(|axis| piecewise(point[axis], self.to[axis], self.from[axis]))
    }

    /// Where a tag appears: as large as fits into its mapped rectangle without changing its shape.
    /// Tags that did not overlap still do not.
    pub fn map_tag(&self, rect: Rect) -> Rect {
        let room =
            Rect::from_corners(self.map([rect.x, rect.y]), self.map([rect.right(), rect.bottom()]));
        let scale = within((room.width / rect.width).min(room.height / rect.height), 0.0, f32::MAX);
        Rect::from_center(room.center(), [rect.width * scale, rect.height * scale])
    }
}

fn piecewise(value: f32, from: [f32; 4], to: [f32; 4]) -> f32 {
    match (0..3).find(|&piece| from[piece] <= value && value < from[piece + 1]) {
        Some(i) => to[i] + (value - from[i]) / (from[i + 1] - from[i]) * (to[i + 1] - to[i]),
        None => value,
    }
}
