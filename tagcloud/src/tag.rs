/// A label and the room that it takes at its full size.
#[derive(Debug, Clone, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Tag {
    id: u32,
    label: String,
    size: [f32; 2],
}

impl Tag {
    /// A tag of the given `[width, height]`. The `id` names it in selections and across updates.
    pub fn new(id: u32, label: impl Into<String>, size: [f32; 2]) -> Self {
        Self { id, label: label.into(), size }
    }

    /// The number that names the tag.
    pub fn id(&self) -> u32 {
        self.id
    }

    /// The text.
    pub fn label(&self) -> &str {
        &self.label
    }

    /// The `[width, height]` before the cloud's scale is applied.
    pub fn size(&self) -> [f32; 2] {
        self.size
    }
}

/// A rectangle. The origin is the top left corner of the cloud's region, and y points down.
#[derive(Debug, Clone, Copy, PartialEq, Default)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Rect {
    /// The left side.
    pub x: f32,
    /// The top side.
    pub y: f32,
    /// The extent to the right.
    pub width: f32,
    /// The extent downward.
    pub height: f32,
}

impl Rect {
    /// A rectangle from its center and its size.
    pub fn from_center([x, y]: [f32; 2], [width, height]: [f32; 2]) -> Self {
        Self { x: x - width / 2.0, y: y - height / 2.0, width, height }
    }

    /// The rectangle between two opposite corners, in any order, as a drag gives them.
    pub fn from_corners(a: [f32; 2], b: [f32; 2]) -> Self {
        let (width, height) = ((a[0] - b[0]).abs(), (a[1] - b[1]).abs());
        Self { x: a[0].min(b[0]), y: a[1].min(b[1]), width, height }
    }

    /// The right side.
    pub fn right(&self) -> f32 {
        self.x + self.width
    }

    /// The bottom side.
    pub fn bottom(&self) -> f32 {
        self.y + self.height
    }

    /// The middle.
    pub fn center(&self) -> [f32; 2] {
        [self.x + self.width / 2.0, self.y + self.height / 2.0]
    }

    /// Whether the two have a point in common, if only on their borders.
    pub fn touches(&self, other: &Self) -> bool {
        self.x.max(other.x) <= self.right().min(other.right())
            && self.y.max(other.y) <= self.bottom().min(other.bottom())
    }
}

/// Why a cloud cannot be made.
#[derive(Debug, Clone, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A tag's width or height is negative or not finite.
    #[error("the tag {label:?} measures {} by {}; each side must be finite and not negative", size[0], size[1])]
    #[non_exhaustive]
    InvalidSize {
        /// The tag's label.
        label: String,
        /// Its width and height.
        size: [f32; 2],
    },
    /// The region's width or height is out of range.
    #[error("the region measures {} by {}; each side must be from 1e-6 to 1e9", .0[0], .0[1])]
    InvalidRegion([f32; 2]),
    /// Two tags have one id.
    #[error("two tags have the id {0}; give each its own")]
    RepeatedId(u32),
}
