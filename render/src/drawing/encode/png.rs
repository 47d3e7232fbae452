//! Still pictures as PNG.

use std::io::{self, Write};

use super::{EncodeError, check_size};
use crate::Image;

/// The longest side that PNG allows.
pub(super) const MAX_SIDE: u32 = i32::MAX as u32;

impl Image {
    /// The picture as a PNG file, without an alpha channel if it is opaque.
    ///
    /// # Errors
    ///
    /// If the picture has no pixels.
    pub fn to_png(&self) -> Result<Vec<u8>, EncodeError> {
        let size = [self.width(), self.height()];
        check_size(size, MAX_SIDE)?;
        let mut file = Vec::new();
        if self.pixels().iter().all(|pixel| pixel.a == u8::MAX) {
            let rgb: Vec<[u8; 3]> =
                self.pixels().iter().map(|pixel| [pixel.r, pixel.g, pixel.b]).collect();
            write(encoder(&mut file, size, png::ColorType::Rgb), rgb.as_flattened())?;
        } else {
            write(encoder(&mut file, size, png::ColorType::Rgba), self.bytes())?;
        }
        Ok(file)
    }
}

pub(super) fn encoder<W: Write>(
    out: W,
    [width, height]: [u32; 2],
    color: png::ColorType,
) -> png::Encoder<'static, W> {
    let mut encoder = png::Encoder::new(out, width, height);
    encoder.set_color(color);
    encoder.set_source_srgb(png::SrgbRenderingIntent::Perceptual);
    encoder.add_text_chunk("Software".into(), "Sylva".into()).expect("the text is Latin-1");
    encoder
}

/// Keeps the kind of a failure to write, so that callers can tell a closed pipe from a full disk.
pub(super) fn io_error(error: png::EncodingError) -> io::Error {
    match error {
        png::EncodingError::IoError(error) => error,
        other => io::Error::other(other),
    }
}

fn write(encoder: png::Encoder<'_, impl Write>, data: &[u8]) -> io::Result<()> {
    let mut writer = encoder.write_header().map_err(io_error)?;
    writer.write_image_data(data).and_then(|()| writer.finish()).map_err(io_error)
}
