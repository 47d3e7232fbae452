#![doc = include_str!("../README.md")]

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
