//! Tests of the layouts through their public interface.

mod compact;
mod force;
mod graph;
mod layers;
mod packing;
mod radial;
#[cfg(feature = "serde")]
mod stored;
mod support;
mod treemap;
