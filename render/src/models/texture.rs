//! A model's PNG and JPEG images.

use std::io::Cursor;

use glam::UVec3;
use gltf::json::{self, Index};
use zune_jpeg::JpegDecoder;
use zune_jpeg::zune_core::colorspace::ColorSpace;
use zune_jpeg::zune_core::options::DecoderOptions;

use super::container::Container;
use super::error::{damaged, follow};
use crate::{Color, Image};

const MAX_SIDE: usize = 8192;
/// Larger images are reduced: a model seldom covers more pixels, and every back end can hold this.
const KEPT_SIDE: usize = 1024;

/// Rows of pixels. With one or two channels the first is gray, and with two or four the last is alpha.
struct Decoded {
    samples: Vec<u8>,
    size: [usize; 2],
    channels: usize,
}

/// Unless it keeps its alpha, the image is opaque.
pub(super) fn load(
    container: &Container,
    index: Index<json::Image>,
    keeps_alpha: bool,
) -> Result<Image, String> {
    let image = follow(&container.root.images, index, "image")?;
    let decoded = match (image.buffer_view, &image.uri) {
        (Some(view), _) => decode(container.view(view)?.0)?,
        (None, Some(uri)) => decode(&container.fetch(uri)?)?,
        (None, None) => return Err(damaged("an image has no data")),
    };
    let image = reduce(&decoded, keeps_alpha);
    Ok(if keeps_alpha { bleed(&image) } else { image })
}

fn decode(bytes: &[u8]) -> Result<Decoded, String> {
    match bytes {
        [0x89, b'P', b'N', b'G', ..] => {
            decode_png(bytes).map_err(|error| format!("a PNG image cannot be read: {error}"))?
        }
        [0xff, 0xd8, ..] => decode_jpeg(bytes),
        _ => Err("an image is neither PNG nor JPEG".into()),
    }
}

fn decode_png(bytes: &[u8]) -> Result<Result<Decoded, String>, png::DecodingError> {
    let mut decoder = png::Decoder::new(Cursor::new(bytes));
    decoder.set_transformations(png::Transformations::normalize_to_color8());
    let mut reader = decoder.read_info()?;
    let (width, height) = reader.info().size();
    let Some(length) =
        reader.output_buffer_size().filter(|_| width.max(height) as usize <= MAX_SIDE)
    else {
        return Ok(Err(format!("an image is larger than the limit of {MAX_SIDE} pixels a side")));
    };
    let mut samples = vec![0; length];
    let frame = reader.next_frame(&mut samples)?;
    let size = [frame.width as usize, frame.height as usize];
    Ok(Ok(Decoded { samples, size, channels: frame.color_type.samples() }))
}

fn decode_jpeg(bytes: &[u8]) -> Result<Decoded, String> {
    let options = DecoderOptions::default()
        .set_max_width(MAX_SIDE)
        .set_max_height(MAX_SIDE)
        .jpeg_set_out_colorspace(ColorSpace::RGB);
    let mut decoder = JpegDecoder::new_with_options(Cursor::new(bytes), options);
    let samples =
        decoder.decode().map_err(|error| format!("a JPEG image cannot be read: {error}"))?;
    let (width, height) = decoder.dimensions().unwrap_or_default();
    let channels = samples.len().checked_div(width * height).filter(|&channels| channels > 0);
    Ok(Decoded {
        samples,
        size: [width, height],
        channels: channels.ok_or("a JPEG image is empty")?,
    })
}

/// Averages blocks of pixels.
fn reduce(decoded: &Decoded, keeps_alpha: bool) -> Image {
    let &Decoded { ref samples, size: [width, height], channels } = decoded;
    let color = |x: usize, y: usize| {
        let (color, alpha) = match samples[(y * width + x) * channels..][..channels] {
            [r, g, b, alpha, ..] => (Color::rgb(r, g, b), alpha),
            [r, g, b] => (Color::rgb(r, g, b), u8::MAX),
            [gray, alpha] => (Color::rgb(gray, gray, gray), alpha),
            [gray] => (Color::rgb(gray, gray, gray), u8::MAX),
            [] => (Color::WHITE, u8::MAX),
        };
        if keeps_alpha { color.with_alpha(alpha) } else { color }
    };
    let block = width.max(height).div_ceil(KEPT_SIDE).max(1);
    let kept_width = width.div_ceil(block);
    let mut image = Image::new(kept_width as u32, height.div_ceil(block) as u32);
    for (index, pixel) in image.pixels_mut().iter_mut().enumerate() {
        let (left, top) = (index % kept_width * block, index / kept_width * block);
        let (columns, rows) = (left..width.min(left + block), top..height.min(top + block));
        *pixel = mean(rows.flat_map(|y| columns.clone().map(move |x| color(x, y))));
    }
    image
}

/// Gives clear pixels the color of their neighbors. They are often black, which filtering would
/// draw as a dark rim around every leaf.
fn bleed(image: &Image) -> Image {
    let (width, height) = (image.width(), image.height());
    let around = |at: u32, count: u32| at.saturating_sub(1)..count.min(at + 2);
    let mut bled = image.clone();
    for (index, pixel) in (0..).zip(bled.pixels_mut()).filter(|(_, pixel)| pixel.a == 0) {
        let row = |y| around(index % width, width).map(move |x| image.pixel(x, y));
        *pixel = mean(around(index / width, height).flat_map(row)).with_alpha(0);
    }
    bled
}

/// Each color counts as much as it is opaque.
fn mean(colors: impl Iterator<Item = Color>) -> Color {
    let (mut sums, mut alpha, mut count) = (UVec3::ZERO, 0, 0);
    for Color { r, g, b, a } in colors {
        sums += UVec3::new(r.into(), g.into(), b.into()) * u32::from(a);
        (alpha, count) = (alpha + u32::from(a), count + 1);
    }
    let [r, g, b] = (sums / alpha.max(1)).to_array().map(|part| part as u8);
    Color::rgba(r, g, b, (alpha / count.max(1)) as u8)
}
