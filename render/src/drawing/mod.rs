//! Flat pictures: one description gives SVG, pixels and hit tests.

mod canvas;
mod encode;
mod geometry;
mod hit;
mod paint;
mod raster;
mod shape;
mod svg;
mod text;

pub use canvas::{Drawing, Element};
pub use encode::{AnimationWriter, EncodeError};
pub use geometry::{Path, Rect};
pub use hit::DrawingHit;
pub use paint::{Gradient, Paint, Stroke};
pub use raster::RasterError;
pub use shape::Shape;
pub use text::{Anchor, Baseline, FontError, FontFamily, Fonts, Text, TextMetrics, TextStyle};
