//! Draws 3D scenes and 2D drawings to pixels or SVG, with or without a GPU.
//!
//! A [`Scene`] is plain data that is built once. A [`Shot`] is what changes from frame to frame.
//! A [`Renderer`] turns the two into an [`Image`].
//!
//! Colors are sRGB. In 3D, y is up; in pictures, y is down and the unit is a pixel.

mod airy;
mod bake;
mod camera;
mod color;
mod cpu;
mod drawing;
mod frame;
#[cfg(feature = "wgpu-30")]
mod gpu;
mod image;
mod models;
mod patterns;
mod pick;
mod prepare;
mod renderer;
mod scene;
mod shot;

pub use bake::{Baker, Shaders};
pub use camera::{Camera, Ray};
pub use color::Color;
pub use drawing::*;
pub use image::Image;
pub use models::*;
pub use patterns::*;
pub use pick::SceneHit;
pub use renderer::{Backend, RenderError, Renderer};
pub use scene::{
    Batch, Growth, Instance, Light, Line, Mesh, Scene, Shading, Sprite, Vertex, Volume, Water,
};
pub use shot::{Highlight, Shot};
