//! Animated PNG: lossless, with each frame cropped to what changed.

use std::io::{self, Write};

use super::Region;
use super::png::{encoder, io_error};
use crate::{Color, Image};

pub(super) struct ApngWriter<W: Write> {
    writer: png::Writer<W>,
    previous: Option<Image>,
}

impl<W: Write> ApngWriter<W> {
    pub fn new(out: W, size: [u32; 2], rate: f32, frames: u32) -> io::Result<Self> {
        let mut encoder = encoder(out, size, png::ColorType::Rgba);
        encoder.set_animated(frames, 0).map_err(io_error)?;
        encoder.set_frame_delay(1000, (rate * 1000.0).round() as u16).map_err(io_error)?;
        Ok(Self { writer: encoder.write_header().map_err(io_error)?, previous: None })
    }

    pub fn push(&mut self, frame: &Image) -> io::Result<()> {
        match self.previous.replace(frame.clone()) {
            Some(previous) => self.write_change(&previous, frame),
            None => self.writer.write_image_data(frame.bytes()),
        }
        .map_err(io_error)
    }

    pub fn finish(self) -> io::Result<()> {
        self.writer.finish().map_err(io_error)
    }

    fn write_change(&mut self, previous: &Image, frame: &Image) -> Result<(), png::EncodingError> {
        let width = frame.width() as usize;
        let changed: Vec<bool> =
            previous.pixels().iter().zip(frame.pixels()).map(|(old, new)| old != new).collect();
        let region = Region::around(&changed, width).unwrap_or(Region::CORNER);
        let pixels: Vec<Color> = region.indices(width).map(|index| frame.pixels()[index]).collect();
        // The encoder checks a new size against the old position.
        self.writer.reset_frame_position()?;
        self.writer.set_frame_dimension(region.width as u32, region.height as u32)?;
        self.writer.set_frame_position(region.left as u32, region.top as u32)?;
        self.writer.write_image_data(bytemuck::cast_slice(&pixels))
    }
}
