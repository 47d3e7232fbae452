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
pub use drawing::{
    Anchor, AnimationWriter, Baseline, Drawing, DrawingHit, Element, EncodeError, FontError,
    FontFamily, Fonts, Gradient, Paint, Path, RasterError, Rect, Shape, Stroke, Text, TextMetrics,
    TextStyle,
};
pub use image::Image;
pub use models::{ModelError, ModelFile};
pub use patterns::{Cuboid, CuboidState, CuboidStyle, Easing, Pattern, Timing, Trend};
pub use pick::SceneHit;
pub use renderer::{Backend, RenderError, Renderer};
pub use scene::{
    Batch, Growth, Instance, Light, Line, Mesh, Scene, Shading, Sprite, Vertex, Volume, Water, Wrap,
};
pub use shot::{Highlight, Shot};
