#![doc = include_str!("../README.md")]

mod error;
mod force;
mod graph;
mod layout;
mod packing;
mod rect;
mod skyline;
mod tree;
mod treemap;

pub use error::Error;
pub use force::{Force, Simulation};
pub use graph::Graph;
pub use layout::Layout;
pub use packing::Packing;
pub use rect::Rect;
pub use tree::{CompactTree, Direction, RadialTree};
pub use treemap::{Tiling, Treemap};
