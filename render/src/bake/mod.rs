//! A scene in the form that shaders take, for wgpu and for players outside this crate.

mod export;
mod programs;
mod records;
mod uniforms;

pub use export::{Baker, Shaders};
#[cfg(feature = "wgpu-30")]
pub(crate) use {
    programs::{Attribute, Program, square_indices, wgsl},
    records::{cuboid_record, fog_record, line_record, sprite_record},
    uniforms::Uniforms,
};
