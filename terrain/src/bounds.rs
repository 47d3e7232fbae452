//! The rectangle around a set of points.

use crate::Error;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Bounds {
    pub min: [f32; 2],
    pub max: [f32; 2],
}

impl Bounds {
    /// No points give the origin.
    pub fn around(points: &[[f32; 2]]) -> Result<Self, Error> {
        let first = points.first().copied().unwrap_or_default();
        let mut bounds = Self { min: first, max: first };
        for (index, point) in points.iter().enumerate() {
            bounds.min = [0, 1].map(|axis| bounds.min[axis].min(point[axis]));
            bounds.max = [0, 1].map(|axis| bounds.max[axis].max(point[axis]));
            if !point.iter().all(|coordinate| coordinate.is_finite())
                || !bounds.longer_side().is_finite()
            {
                return Err(Error::NotFinite { index });
            }
        }
        Ok(bounds)
    }

    pub fn grown(self, margin: f32) -> Self {
        Self { min: self.min.map(|low| low - margin), max: self.max.map(|high| high + margin) }
    }

    pub fn size(self) -> [f32; 2] {
        [self.max[0] - self.min[0], self.max[1] - self.min[1]]
    }

    pub fn longer_side(self) -> f32 {
        self.size()[0].max(self.size()[1])
    }
}
