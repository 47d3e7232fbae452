//! Tests against known geometry and exhaustive search.

mod clusters;
mod embed;
mod graph;
mod neighbors;
mod place;
#[cfg(feature = "serde")]
mod saved;
mod scaling;
