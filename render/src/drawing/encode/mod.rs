//! Picture files: PNG, and the animated GIF and APNG.

mod animation;
mod apng;
mod gif;
mod palette;
mod png;

use std::io;

pub use animation::AnimationWriter;

/// Why a picture or an animation cannot be written.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum EncodeError {
    /// A side is 0, or longer than the format allows.
    #[error("cannot write a picture of {} x {} pixels; each side must be from 1 to {limit}", size[0], size[1])]
    #[non_exhaustive]
    InvalidSize {
        /// Width and height.
        size: [u32; 2],
        /// The longest side that the format allows.
        limit: u32,
    },
    /// The frame rate is not one that players honor.
    #[error("cannot play {0} frames a second; choose a rate from 0.1 to 50")]
    InvalidRate(f32),
    /// A frame has another size than the animation.
    #[error("a frame has {} x {} pixels, but the animation {} x {}", found[0], found[1], expected[0], expected[1])]
    #[non_exhaustive]
    FrameSize {
        /// The size of the animation.
        expected: [u32; 2],
        /// The size of the frame.
        found: [u32; 2],
    },
    /// The animation has no frame, or another number of them than was announced.
    #[error("the animation has {found} frames, but needs {expected}")]
    #[non_exhaustive]
    FrameCount {
        /// The number announced, or 1.
        expected: u32,
        /// The number given.
        found: u32,
    },
    /// Writing failed.
    #[error(transparent)]
    Io(#[from] io::Error),
}

fn check_size(size: [u32; 2], limit: u32) -> Result<(), EncodeError> {
    let fits = size.iter().all(|side| (1..=limit).contains(side));
    if fits { Ok(()) } else { Err(EncodeError::InvalidSize { size, limit }) }
}

/// A rectangle of whole pixels.
#[derive(Clone, Copy)]
struct Region {
    left: usize,
    top: usize,
    width: usize,
    height: usize,
}

impl Region {
    /// One pixel, for a frame in which nothing changes.
    const CORNER: Self = Self { left: 0, top: 0, width: 1, height: 1 };

    /// The smallest region around the flagged pixels of a picture `width` wide.
    fn around(flags: &[bool], width: usize) -> Option<Self> {
        let spans = flags.chunks(width).enumerate().filter_map(|(y, row)| {
            Some([row.iter().position(|&flag| flag)?, y, row.iter().rposition(|&flag| flag)?, y])
        });
        let [left, top, right, bottom] =
            spans.reduce(|a, b| [a[0].min(b[0]), a[1], a[2].max(b[2]), b[3]])?;
        Some(Self { left, top, width: right - left + 1, height: bottom - top + 1 })
    }

    /// The index of each of its pixels in a picture `width` wide, row by row.
    fn indices(self, width: usize) -> impl Iterator<Item = usize> {
        (self.top..self.top + self.height)
            .flat_map(move |y| (self.left..self.left + self.width).map(move |x| y * width + x))
    }
}
