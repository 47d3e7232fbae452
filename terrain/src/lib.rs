#![doc = include_str!("../README.md")]

mod bounds;
mod contour;
mod error;
mod field;
mod ground;
mod placement;
#[cfg(feature = "serde")]
mod saved;
mod spread;
mod volume;

pub use error::Error;
pub use ground::{Ground, GroundOptions};
pub use placement::Placement;
pub use spread::spread;
pub use volume::{AlphaShape, Voxels};
