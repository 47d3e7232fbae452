//! Tests of the layouts through their public interface.

mod compact;
mod force;
mod graph;
mod packing;
mod radial;
mod support;
mod treemap;
