//! Tests of the tag cloud through its public interface.

mod interaction;
mod labels;
mod mapping;
mod placement;
#[cfg(feature = "serde")]
mod saved;
mod support;
