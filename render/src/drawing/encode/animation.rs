//! One writer for both animated formats.

use std::fmt;
use std::io::Write;

use super::apng::ApngWriter;
use super::gif::GifWriter;
use super::{EncodeError, check_size, png};
use crate::Image;

enum Format<W: Write> {
    Gif(GifWriter<W>),
    Apng { writer: ApngWriter<W>, announced: u32 },
}

/// Writes an endlessly looping animation frame by frame, so that its length costs no memory.
///
/// The file is complete only after [`finish`](Self::finish).
pub struct AnimationWriter<W: Write> {
    format: Format<W>,
    size: [u32; 2],
    frames: u32,
}

impl<W: Write> AnimationWriter<W> {
    /// Starts a GIF of `rate` frames a second. It has 255 colors a frame, and shows translucent
    /// pixels over white.
    ///
    /// # Errors
    ///
    /// If a side is 0 or above 65,535, the rate is not from 0.1 to 50, or writing fails.
    pub fn gif(out: W, size: [u32; 2], rate: f32) -> Result<Self, EncodeError> {
        check_size(size, u16::MAX.into())?;
        check_rate(rate)?;
        let writer = GifWriter::new(out, size.map(|side| side as u16), rate)?;
        Ok(Self { format: Format::Gif(writer), size, frames: 0 })
    }

    /// Starts a lossless animated PNG of exactly `frames` frames, `rate` a second.
    ///
    /// # Errors
    ///
    /// If a side or `frames` is 0, the rate is not from 0.1 to 50, or writing fails.
    pub fn apng(out: W, size: [u32; 2], rate: f32, frames: u32) -> Result<Self, EncodeError> {
        check_size(size, png::MAX_SIDE)?;
        check_rate(rate)?;
        if frames == 0 {
            return Err(EncodeError::FrameCount { expected: 1, found: 0 });
        }
        let writer = ApngWriter::new(out, size, rate, frames)?;
        Ok(Self { format: Format::Apng { writer, announced: frames }, size, frames: 0 })
    }

    /// Adds the next frame.
    ///
    /// # Errors
    ///
    /// If it has another size than the animation, is one more than announced, or writing fails.
    pub fn push(&mut self, frame: &Image) -> Result<(), EncodeError> {
        let found = [frame.width(), frame.height()];
        if found != self.size {
            return Err(EncodeError::FrameSize { expected: self.size, found });
        }
        match &mut self.format {
            Format::Gif(writer) => writer.push(frame)?,
            Format::Apng { announced, .. } if *announced == self.frames => {
                return Err(EncodeError::FrameCount {
                    expected: *announced,
                    found: self.frames + 1,
                });
            }
            Format::Apng { writer, .. } => writer.push(frame)?,
        }
        self.frames += 1;
        Ok(())
    }

    /// Ends the file and flushes it.
    ///
    /// # Errors
    ///
    /// If there is no frame or fewer than announced, or writing fails.
    pub fn finish(self) -> Result<(), EncodeError> {
        let found = self.frames;
        match self.format {
            Format::Gif(_) if found == 0 => Err(EncodeError::FrameCount { expected: 1, found }),
            Format::Gif(writer) => Ok(writer.finish()?),
            Format::Apng { announced, .. } if found < announced => {
                Err(EncodeError::FrameCount { expected: announced, found })
            }
            Format::Apng { writer, .. } => Ok(writer.finish()?),
        }
    }
}

impl<W: Write> fmt::Debug for AnimationWriter<W> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_struct("AnimationWriter")
            .field("size", &self.size)
            .field("frames", &self.frames)
            .finish_non_exhaustive()
    }
}

/// Browsers slow a GIF down to 10 frames a second if it asks for more than 50.
fn check_rate(rate: f32) -> Result<(), EncodeError> {
    if (0.1..=50.0).contains(&rate) { Ok(()) } else { Err(EncodeError::InvalidRate(rate)) }
}
