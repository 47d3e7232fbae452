//! Turns a cloud of points into ground.
//!
//! [`Placement`] gives every point a cell of its own, and [`Ground`] raises land where points are dense.
//! Both work in the points' own units, and give the same result on every run.
//!
//! ```
//! use sylva_terrain::{Ground, GroundOptions, Placement};
//!
//! let nests = [[0.0, 0.0], [0.0, 0.0], [9.0, 4.0]];
//! let placed = Placement::new(&nests, 1.0)?;
//! let ground = Ground::new(placed.centers(), &GroundOptions::default().with_bandwidth(1.0))?;
//! assert_eq!(ground.contours(0.2).len(), 2);
//! # Ok::<(), sylva_terrain::Error>(())
//! ```

mod bounds;
mod contour;
mod error;
mod field;
mod ground;
mod placement;
mod spread;
mod volume;

pub use error::Error;
pub use ground::{Ground, GroundOptions};
pub use placement::Placement;
pub use spread::spread;
pub use volume::{AlphaShape, Voxels};
