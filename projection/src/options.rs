/// How to find neighbors and embed them. The defaults suit a few to a few hundred thousand items.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(default, deny_unknown_fields))]
pub struct Options {
    #[cfg_attr(feature = "serde", serde(deserialize_with = "crate::saved::at_least_one"))]
    pub(crate) neighbors: usize,
    pub(crate) iterations: usize,
    pub(crate) seed: u64,
}

impl Default for Options {
    fn default() -> Self {
        Self { neighbors: 30, iterations: 300, seed: 1 }
    }
}

impl Options {
    /// Sets how many neighbors each item is drawn to: at least 1, and at most all other items.
    ///
    /// More give a smoother layout with fewer islands. The perplexity of t-SNE is half of this.
    #[must_use]
    pub fn with_neighbors(self, neighbors: usize) -> Self {
        Self { neighbors: neighbors.max(1), ..self }
    }

    /// Sets the number of steps that [`embed`](crate::embed()) takes.
    #[must_use]
    pub fn with_iterations(self, iterations: usize) -> Self {
        Self { iterations, ..self }
    }

    /// Sets the seed of the search for neighbors and of the jitter that parts equal points.
    #[must_use]
    pub fn with_seed(self, seed: u64) -> Self {
        Self { seed, ..self }
    }
}
