//! A squarified treemap that keeps its arrangement when the weights change.

mod rows;
mod tiling;

pub use tiling::Tiling;

use crate::Error;

/// Nests rectangles whose areas are in proportion to their weights.
///
/// [`layout`](Self::layout) decides once, with the squarified algorithm of Bruls, Huizing and
/// van Wijk (2000), which nodes share a row. The [`Tiling`] then takes other weights without
/// moving any node to another row. For a series, arrange for each node's greatest weight.
///
/// ```
/// use sylva_layouts::Treemap;
///
/// // A budget of two departments, one of which has two posts.
/// let parents = [None, None, Some(1), Some(1)];
/// let tiling = Treemap::new([4.0, 3.0]).layout(&parents, &[6.0, 0.0, 4.0, 2.0])?;
/// assert!((tiling.rects()[2].area() - 4.0).abs() < 1e-9);
///
/// let next_year = tiling.refill(&[3.0, 0.0, 6.0, 3.0])?;
/// assert!((next_year[2].area() - 6.0).abs() < 1e-9);
/// # Ok::<(), sylva_layouts::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(default))]
pub struct Treemap {
    size: [f64; 2],
    padding: f64,
    gap: f64,
    header: f64,
    header_below: bool,
}

impl Default for Treemap {
    /// A unit square.
    fn default() -> Self {
        Self::new([1.0; 2])
    }
}

impl Treemap {
    /// A treemap that fills `[width, height]` from the origin, with no spacing.
    pub fn new(size: [f64; 2]) -> Self {
        Self { size, padding: 0.0, gap: 0.0, header: 0.0, header_below: false }
    }

    /// Sets the margin inside a root. Deeper and smaller parents get less, so that it never
    /// squeezes out what they hold.
    #[must_use]
    pub fn with_padding(self, padding: f64) -> Self {
        Self { padding, ..self }
    }

    /// Sets the space between roots. Deeper and smaller siblings get less.
    #[must_use]
    pub fn with_gap(self, gap: f64) -> Self {
        Self { gap, ..self }
    }

    /// Sets the height of a band for a name, along the top of each parent that is large enough.
    #[must_use]
    pub fn with_header(self, header: f64) -> Self {
        Self { header, ..self }
    }

    /// Moves the headers to the bottom, beside the lightest nodes. In a map that is seen at a slant,
    /// that is the front.
    #[must_use]
    pub fn with_header_below(self, header_below: bool) -> Self {
        Self { header_below, ..self }
    }

    /// Arranges a forest, given as each node's parent, which must come before it.
    ///
    /// Only the weights of leaves count: a parent weighs what it holds. A leaf of weight 0 gets
    /// a place but no area.
    ///
    /// # Errors
    /// If the lists differ in length, a parent does not come before its child, or a weight, side
    /// or spacing is negative or not finite.
    pub fn layout(&self, parents: &[Option<usize>], weights: &[f64]) -> Result<Tiling, Error> {
        let [width, height] = self.size;
        Error::check_amounts("treemap side", &[width, height])?;
        Error::check_amounts("treemap spacing", &[self.padding, self.gap, self.header])?;
        for (index, &parent) in parents.iter().enumerate() {
            if let Some(parent) = parent.filter(|&parent| parent >= index) {
                let (what, expected) = ("the parent of node", "lower than the node's own index");
                return Err(Error::InvalidValue { what, index, value: parent as f64, expected });
            }
        }
        Tiling::new(*self, parents, weights)
    }
}
