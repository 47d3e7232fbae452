//! Tests on corpora whose topics are known.

mod fit;
mod model;
mod planted;
#[cfg(feature = "serde")]
mod saved;
mod search;
