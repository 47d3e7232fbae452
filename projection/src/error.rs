/// Why items could not be placed.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A matrix does not divide into rows.
    #[error("{values} values do not make whole rows of {columns}")]
    #[non_exhaustive]
    RaggedMatrix {
        /// The length of the matrix.
        values: usize,
        /// The length that a row should have.
        columns: usize,
    },
    /// Two inputs describe different numbers of items.
    #[error("expected {expected} items, but found {found}")]
    #[non_exhaustive]
    WrongLength {
        /// The number of items in the first input.
        expected: usize,
        /// The number of items in the other.
        found: usize,
    },
    /// A weight or a distance is negative, infinite or NaN.
    #[error("item {item} has a weight or distance that is negative or not finite")]
    #[non_exhaustive]
    InvalidWeight {
        /// The offending item.
        item: usize,
    },
    /// A coordinate is infinite or NaN.
    #[error("point {item} has a coordinate that is not finite")]
    #[non_exhaustive]
    InvalidPoint {
        /// The offending point.
        item: usize,
    },
    /// There is no point to place items beside.
    #[error("no item has a position yet; lay them all out instead")]
    NothingFixed,
    /// The progress closure asked to stop.
    #[error("the layout was canceled")]
    Canceled,
}

impl Error {
    /// Checks a matrix of weights, and returns its number of rows.
    pub(crate) fn check_weights(matrix: &[f32], columns: usize) -> Result<usize, Self> {
        if !matrix.len().is_multiple_of(columns) {
            return Err(Self::RaggedMatrix { values: matrix.len(), columns });
        }
        match matrix.iter().position(|weight| !(0.0..=f32::MAX).contains(weight)) {
            Some(index) => Err(Self::InvalidWeight { item: index / columns }),
            None => Ok(matrix.len() / columns.max(1)),
        }
    }

    pub(crate) fn check_size(expected: usize, found: usize) -> Result<(), Self> {
        if expected == found { Ok(()) } else { Err(Self::WrongLength { expected, found }) }
    }

    /// Checks a list of points, or of optional points.
    pub(crate) fn check_points<const D: usize>(
        points: &[impl Copy + Into<Option<[f32; D]>>],
    ) -> Result<(), Self> {
        let is_finite = |point: Option<[f32; D]>| point.iter().flatten().all(|x| x.is_finite());
        match points.iter().position(|&point| !is_finite(point.into())) {
            Some(item) => Err(Self::InvalidPoint { item }),
            None => Ok(()),
        }
    }
}
