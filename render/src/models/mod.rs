//! glTF models in, and scenes out as GLB.
//!
//! The `gltf` crate parses the JSON. Everything that the JSON points at is looked up here, with every
//! index and range checked, since the crate's own readers panic on damaged files.

mod accessor;
mod container;
mod error;
mod export;
mod file;
mod glb;
mod material;
mod primitive;
mod texture;

pub use error::ModelError;
pub use file::ModelFile;
