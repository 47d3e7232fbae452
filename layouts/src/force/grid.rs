use crate::Rect;

/// A hashed grid that finds the rectangles near a given one.
pub(super) struct Grid {
    side: f64,
    buckets: Vec<Vec<usize>>,
}

impl Grid {
    /// An empty grid with cells of such a size that `rects` cover only a few each, on average.
    pub fn suited_to(rects: &[Rect], gap: f64) -> Self {
        let squares: f64 = rects.iter().map(|r| (r.width.max(r.height) + gap).powi(2)).sum();
        let side = 1.5 * (squares / rects.len().max(1) as f64).sqrt();
        let buckets = vec![Vec::new(); (2 * rects.len()).next_power_of_two()];
        Self { side: side.max(1e-100), buckets }
    }

    pub fn clear(&mut self) {
        self.buckets.iter_mut().for_each(Vec::clear);
    }

    pub fn insert(&mut self, index: usize, rect: &Rect) {
        self.buckets_of(rect).for_each(|bucket| self.buckets[bucket].push(index));
    }

    /// Every inserted rectangle that overlaps `rect`, and some others; some more than once.
    pub fn near(&self, rect: &Rect) -> impl Iterator<Item = usize> + use<'_> {
        self.buckets_of(rect).flat_map(|bucket| self.buckets[bucket].iter().copied())
    }

    fn buckets_of(&self, rect: &Rect) -> impl Iterator<Item = usize> + use<> {
        let [left, top, right, bottom] =
            [rect.x, rect.y, rect.right(), rect.bottom()].map(|at| (at / self.side).floor() as i64);
        let mask = self.buckets.len() - 1;
        (top..=bottom).flat_map(move |row| {
            let start = (row as u64).wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 32;
            (left..=right).map(move |column| start.wrapping_add(column as u64) as usize & mask)
        })
    }
}
