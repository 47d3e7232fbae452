//! Cuboids with a former and a latter state, and the patterns that show both colors at once.
//!
//! After Limberger, Scheibel, van Dieken and Döllner, "Procedural texture patterns for encoding
//! changes in color in 2.5D treemap visualizations" (2022). `patterns.wgsl` mirrors this module
//! function by function, and tests compare the pictures that the two draw.

mod cuboid;
mod pattern;
mod style;
mod threshold;
mod timing;

pub use cuboid::{Cuboid, CuboidState};
pub use pattern::Pattern;
pub(crate) use style::CuboidFragment;
pub use style::CuboidStyle;
pub use timing::{Easing, Timing, Trend};

/// Defines `cuboid_at` and `cuboid_paint`. It declares no bindings, so any shader can start with it.
pub(crate) const PATTERNS_WGSL: &str = include_str!("patterns.wgsl");
