//! A picture in memory.

use std::fmt;

use crate::Color;

/// A picture of sRGB pixels with straight alpha, stored row by row from the top left.
#[derive(Clone, PartialEq, Eq)]
pub struct Image {
    width: u32,
    height: u32,
    pixels: Vec<Color>,
}

impl Image {
    /// A transparent picture.
    pub fn new(width: u32, height: u32) -> Self {
        Self::filled(width, height, Color::TRANSPARENT)
    }

    /// A picture of one color.
    pub fn filled(width: u32, height: u32, color: Color) -> Self {
        Self { width, height, pixels: vec![color; width as usize * height as usize] }
    }

    /// A picture of four bytes a pixel, or `None` if `bytes` has another length.
    pub fn from_rgba(width: u32, height: u32, bytes: &[u8]) -> Option<Self> {
        let pixels: &[Color] = bytemuck::try_cast_slice(bytes).ok()?;
        (pixels.len() as u64 == u64::from(width) * u64::from(height)).then(|| Self {
            width,
            height,
            pixels: pixels.to_vec(),
        })
    }

    /// The width in pixels.
    pub fn width(&self) -> u32 {
        self.width
    }

    /// The height in pixels.
    pub fn height(&self) -> u32 {
        self.height
    }

    /// The pixel in column `x` and row `y`.
    ///
    /// # Panics
    /// If it lies outside the picture.
    pub fn pixel(&self, x: u32, y: u32) -> Color {
        assert!(x < self.width, "column {x} is outside a picture {} wide", self.width);
        self.pixels[y as usize * self.width as usize + x as usize]
    }

    /// All pixels.
    pub fn pixels(&self) -> &[Color] {
        &self.pixels
    }

    /// All pixels, to change.
    pub fn pixels_mut(&mut self) -> &mut [Color] {
        &mut self.pixels
    }

    /// All pixels as red, green, blue and alpha bytes.
    pub fn bytes(&self) -> &[u8] {
        bytemuck::cast_slice(&self.pixels)
    }

    /// All pixels as bytes, to change.
    pub(crate) fn bytes_mut(&mut self) -> &mut [u8] {
        bytemuck::cast_slice_mut(&mut self.pixels)
    }
}

impl fmt::Debug for Image {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "Image({} x {})", self.width, self.height)
    }
}
