//! Boxes, and the splitting of many things into compact groups.

use glam::{BVec3, Vec3};

/// A box along the axes.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Bounds {
    pub low: Vec3,
    pub high: Vec3,
}

impl Bounds {
    pub const EMPTY: Self = Self { low: Vec3::MAX, high: Vec3::MIN };

    pub fn around(points: impl IntoIterator<Item = Vec3>) -> Self {
        points.into_iter().map(|point| Self { low: point, high: point }).collect()
    }

    /// Whether it is finite and holds at least a point.
    pub fn is_valid(&self) -> bool {
        self.low.cmple(self.high).all() && self.size().is_finite()
    }

    pub fn center(&self) -> Vec3 {
        self.low.midpoint(self.high)
    }

    pub fn size(&self) -> Vec3 {
        self.high - self.low
    }

    pub fn padded(&self, margin: f32) -> Self {
        Self { low: self.low - margin, high: self.high + margin }
    }

    /// The corners; bits 0, 1 and 2 of the index choose the high side of x, y and z.
    #[inline]
    pub fn corners(&self) -> [Vec3; 8] {
        std::array::from_fn(|i| {
            Vec3::select(BVec3::new(i & 1 > 0, i & 2 > 0, i & 4 > 0), self.high, self.low)
        })
    }

    /// The distances at which a ray enters and leaves, given the reciprocal of its direction.
    #[inline]
    pub fn span(&self, origin: Vec3, reciprocal: Vec3) -> Option<[f32; 2]> {
        let (a, b) = ((self.low - origin) * reciprocal, (self.high - origin) * reciprocal);
        let (enter, leave) = (a.min(b).max_element().max(0.0), a.max(b).min_element());
        (enter <= leave).then_some([enter, leave])
    }
}

impl From<[[f32; 3]; 2]> for Bounds {
    fn from([low, high]: [[f32; 3]; 2]) -> Self {
        Self { low: low.into(), high: high.into() }
    }
}

impl FromIterator<Bounds> for Bounds {
    fn from_iter<I: IntoIterator<Item = Bounds>>(boxes: I) -> Self {
        boxes
            .into_iter()
            .fold(Self::EMPTY, |a, b| Self { low: a.low.min(b.low), high: a.high.max(b.high) })
    }
}

/// A direction's reciprocal for [`Bounds::span`], kept finite so that no product is NaN.
#[inline]
pub(crate) fn reciprocal(direction: Vec3) -> Vec3 {
    direction.recip().clamp(Vec3::splat(-1e20), Vec3::splat(1e20))
}

/// Orders `things` so that each run of `group` is compact, and each aligned run of 2, 4, 8... groups too.
pub(crate) fn sort_into_groups<T>(things: &mut [T], group: usize, center: &impl Fn(&T) -> Vec3) {
    if things.len() <= group {
        return;
    }
    let axis = Bounds::around(things.iter().map(center)).size().max_position();
    let middle = things.len().div_ceil(group).next_power_of_two() / 2 * group;
    things.select_nth_unstable_by(middle, |a, b| center(a)[axis].total_cmp(&center(b)[axis]));
    let (first, second) = things.split_at_mut(middle);
    sort_into_groups(first, group, center);
    sort_into_groups(second, group, center);
}
