//! What can be wrong with the input.

/// Why points could not be turned into ground.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A coordinate is NaN or infinite.
    #[error("point {index} is not finite; leave it out or give it a position")]
    #[non_exhaustive]
    NotFinite {
        /// The point's place in the input.
        index: usize,
    },
    /// An option is outside its range.
    #[error("{name} is {value}, but must be {expected}")]
    #[non_exhaustive]
    InvalidOption {
        /// The option's name.
        name: &'static str,
        /// The value it was given.
        value: f32,
        /// The values it can take.
        expected: &'static str,
    },
}

pub(crate) fn check_positive(name: &'static str, value: f32) -> Result<(), Error> {
    if value.is_finite() && value > 0.0 {
        Ok(())
    } else {
        Err(Error::InvalidOption { name, value, expected: "a finite number above 0" })
    }
}
