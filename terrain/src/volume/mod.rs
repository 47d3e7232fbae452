//! Bodies around points in space.

mod alpha_shape;
mod delaunay;
mod vector;
mod voxels;

pub use alpha_shape::AlphaShape;
pub use voxels::Voxels;
