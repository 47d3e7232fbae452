/// A rectangle with sides along the axes. The y axis points down.
#[derive(Debug, Clone, Copy, PartialEq, Default)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Rect {
    /// The left side.
    pub x: f64,
    /// The top side.
    pub y: f64,
    /// The extent to the right.
    pub width: f64,
    /// The extent downward.
    pub height: f64,
}

impl Rect {
    /// A rectangle from its top left corner and its size.
    pub const fn new(x: f64, y: f64, width: f64, height: f64) -> Self {
        Self { x, y, width, height }
    }

    /// A rectangle from its center and its size.
    pub fn from_center([x, y]: [f64; 2], [width, height]: [f64; 2]) -> Self {
        Self::new(x - width / 2.0, y - height / 2.0, width, height)
    }

    /// The right side.
    pub fn right(&self) -> f64 {
        self.x + self.width
    }

    /// The bottom side.
    pub fn bottom(&self) -> f64 {
        self.y + self.height
    }

    /// The middle.
    pub fn center(&self) -> [f64; 2] {
        [self.x + self.width / 2.0, self.y + self.height / 2.0]
    }

    /// Width times height.
    pub fn area(&self) -> f64 {
        self.width * self.height
    }

    /// The rectangle with each side moved outward by `margin`, or inward if that is negative.
    #[must_use]
    pub fn expanded(&self, margin: f64) -> Self {
        let [width, height] = [self.width, self.height].map(|side| (side + 2.0 * margin).max(0.0));
        Self::from_center(self.center(), [width, height])
    }

    /// The smallest rectangle that holds both.
    #[must_use]
    pub fn union(&self, other: &Self) -> Self {
        let (x, y) = (self.x.min(other.x), self.y.min(other.y));
        Self::new(x, y, self.right().max(other.right()) - x, self.bottom().max(other.bottom()) - y)
    }

    /// Whether the two share some area. Rectangles that only touch do not.
    pub fn overlaps(&self, other: &Self) -> bool {
        self.x.max(other.x) < self.right().min(other.right())
            && self.y.max(other.y) < self.bottom().min(other.bottom())
    }
}
