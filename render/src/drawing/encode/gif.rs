//! Animated GIF. A frame holds only the pixels that changed, with a palette of its own, and a
//! frame in which nothing changes makes the one before it last longer.

use std::io::{self, Write};

use super::Region;
use super::palette::Palette;
use crate::{Color, Image};

/// A pixel is left as it is until a channel has drifted further than this.
const TOLERANCE: u8 = 2;

pub(super) struct GifWriter<W: Write> {
    encoder: gif::Encoder<W>,
    rate: f32,
    frames: u32,
    /// The true color of each pixel when it was last written.
    written: Vec<[u8; 3]>,
    /// The latest frame, whose duration is not yet known.
    pending: Option<gif::Frame<'static>>,
}

impl<W: Write> GifWriter<W> {
    pub fn new(out: W, [width, height]: [u16; 2], rate: f32) -> io::Result<Self> {
        let mut encoder = gif::Encoder::new(out, width, height, &[]).map_err(io_error)?;
        encoder.set_repeat(gif::Repeat::Infinite).map_err(io_error)?;
        Ok(Self { encoder, rate, frames: 0, written: Vec::new(), pending: None })
    }

    pub fn push(&mut self, image: &Image) -> io::Result<()> {
        let delay = self.next_delay();
        let pixels: Vec<[u8; 3]> = image.pixels().iter().map(|&pixel| over_white(pixel)).collect();
        let changed = self.record_changes(&pixels);
        let width = image.width() as usize;
        let region = Region::around(&changed, width);
        if region.is_none()
            && let Some(pending) = &mut self.pending
            && let Some(longer) = pending.delay.checked_add(delay)
        {
            pending.delay = longer;
            return Ok(());
        }
        self.write_pending()?;
        let region = region.unwrap_or(Region::CORNER);
        let patch: Vec<_> =
            region.indices(width).map(|index| changed[index].then_some(pixels[index])).collect();
        self.pending = Some(gif::Frame { delay, ..indexed(region, &patch) });
        Ok(())
    }

    pub fn finish(mut self) -> io::Result<()> {
        self.write_pending()?;
        self.encoder.into_inner().map_err(io_error)?.flush()
    }

    /// GIF counts in hundredths of a second. Rounding the times, not the delays, keeps the pace.
    fn next_delay(&mut self) -> u16 {
        let time = |frame: u32| (f64::from(frame) * 100.0 / f64::from(self.rate)).round();
        self.frames += 1;
        (time(self.frames) - time(self.frames - 1)) as u16
    }

    fn record_changes(&mut self, pixels: &[[u8; 3]]) -> Vec<bool> {
        if self.written.is_empty() {
            self.written = pixels.to_vec();
            return vec![true; pixels.len()];
        }
        let pairs = self.written.iter_mut().zip(pixels);
        pairs
            .map(|(old, new)| {
                let changed = (0..3).any(|channel| old[channel].abs_diff(new[channel]) > TOLERANCE);
                if changed {
                    *old = *new;
                }
                changed
            })
            .collect()
    }

    fn write_pending(&mut self) -> io::Result<()> {
        self.pending
            .take()
            .map_or(Ok(()), |frame| self.encoder.write_frame(&frame).map_err(io_error))
    }
}

/// A frame that paints the given pixels of the region and lets the others show through.
fn indexed(region: Region, patch: &[Option<[u8; 3]>]) -> gif::Frame<'static> {
    let palette = Palette::new(patch.iter().flatten().copied(), 255);
    let transparent = palette.colors.len() as u8;
    gif::Frame {
        left: region.left as u16,
        top: region.top as u16,
        width: region.width as u16,
        height: region.height as u16,
        dispose: gif::DisposalMethod::Keep,
        transparent: Some(transparent),
        buffer: patch
            .iter()
            .map(|pixel| pixel.map_or(transparent, |pixel| palette.index(pixel)))
            .collect(),
        palette: Some([palette.colors.as_flattened(), &[0; 3]].concat()),
        ..gif::Frame::default()
    }
}

fn over_white(pixel: Color) -> [u8; 3] {
    let Color { r, g, b, .. } = match pixel.a {
        u8::MAX => pixel,
        alpha => Color::WHITE.mix(pixel, f32::from(alpha) / 255.0),
    };
    [r, g, b]
}

fn io_error(error: gif::EncodingError) -> io::Error {
    match error {
        gif::EncodingError::Io(error) => error,
        other => io::Error::other(other),
    }
}
