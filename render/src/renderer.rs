//! The choice of a back end, and the one call that draws.

use crate::{Image, Scene, Shot};

/// What draws a scene.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Backend {
    /// The GPU if there is one, otherwise the CPU.
    #[default]
    Auto,
    /// Any adapter that wgpu finds, even one that is itself software.
    Gpu,
    /// The built-in rasterizer, which needs no driver.
    Cpu,
}

/// Why a scene could not be drawn.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum RenderError {
    /// The picture is empty or too large.
    #[error("cannot draw a picture of {width} x {height} pixels")]
    Size {
        /// The width that was asked for.
        width: u32,
        /// The height that was asked for.
        height: u32,
    },
}

/// Draws scenes.
#[derive(Debug)]
pub struct Renderer {}

impl Renderer {
    /// Starts a back end.
    pub fn new(_backend: Backend) -> Result<Self, RenderError> {
        Ok(Self {})
    }

    /// Draws a shot of a scene.
    pub fn render(
        &mut self,
        scene: &Scene,
        shot: &Shot,
        [width, height]: [u32; 2],
    ) -> Result<Image, RenderError> {
        if !(1..=32768).contains(&width) || !(1..=32768).contains(&height) {
            return Err(RenderError::Size { width, height });
        }
        Ok(crate::cpu::render(&crate::frame::Frame::new(scene, shot, [width, height])))
    }
}
