#![doc = include_str!("../README.md")]

mod error;
mod force;
mod graph;
mod layers;
mod layout;
mod matrix;
mod packing;
mod rect;
mod skyline;
#[cfg(feature = "serde")]
mod stored;
mod tree;
mod treemap;

pub use error::Error;
pub use force::{Force, Simulation};
pub use graph::Graph;
pub use layers::{LayeredLayout, Layers};
pub use layout::Layout;
pub use matrix::{Matrix, MatrixLayout};
pub use packing::Packing;
pub use rect::Rect;
pub use tree::{CompactTree, Direction, RadialTree};
pub use treemap::{Tiling, Treemap};
