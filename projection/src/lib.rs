#![doc = include_str!("../README.md")]

mod affinities;
mod align;
mod blend;
mod candidates;
mod communities;
mod distances;
mod embed;
mod error;
mod features;
mod graph;
mod mds;
mod neighbors;
mod options;
mod orient;
mod place;
mod point;
mod repulsion;
#[cfg(feature = "serde")]
mod saved;

pub use align::align;
pub use blend::blend;
pub use distances::Distances;
pub use embed::embed;
pub use error::Error;
pub use features::Features;
pub use graph::Graph;
pub use mds::mds;
pub use neighbors::{Neighbor, Neighbors};
pub use options::Options;
pub use orient::orient;
pub use place::place;
