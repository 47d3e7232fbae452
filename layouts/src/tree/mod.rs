//! The tree layouts. All three place a spanning forest with the same tidy algorithm.

mod compact;
mod forest;
mod radial;
mod tidy;

pub use compact::{CompactTree, Direction};
pub(crate) use forest::Forest;
pub use radial::RadialTree;
