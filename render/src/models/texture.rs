//! A model's PNG and JPEG images.

use std::io::Cursor;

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

pub(super) fn load(container: &Container, index: Index<json::Image>) -> Result<Image, String> {
    let image = follow(&container.root.images, index, "image")?;
    match (image.buffer_view, &image.uri) {
        (Some(view), _) => decode(container.view(view)?.0),
        (None, Some(uri)) => decode(&container.fetch(uri)?),
        (None, None) => Err(damaged("an image has no data")),
    }
}

fn decode(bytes: &[u8]) -> Result<Image, String> {
    match bytes {
        [0x89, b'P', b'N', b'G', ..] => {
            decode_png(bytes).map_err(|error| format!("a PNG image cannot be read: {error}"))?
        }
        [0xff, 0xd8, ..] => decode_jpeg(bytes),
        _ => Err("an image is neither PNG nor JPEG".into()),
    }
}

fn decode_png(bytes: &[u8]) -> Result<Result<Image, String>, png::DecodingError> {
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
    Ok(Ok(reduce(
        &samples,
        [frame.width as usize, frame.height as usize],
        frame.color_type.samples(),
    )))
}

fn decode_jpeg(bytes: &[u8]) -> Result<Image, String> {
    let options = DecoderOptions::default()
        .set_max_width(MAX_SIDE)
        .set_max_height(MAX_SIDE)
        .jpeg_set_out_colorspace(ColorSpace::RGB);
    let mut decoder = JpegDecoder::new_with_options(Cursor::new(bytes), options);
    let samples =
        decoder.decode().map_err(|error| format!("a JPEG image cannot be read: {error}"))?;
    let (width, height) = decoder.dimensions().unwrap_or_default();
    let channels = samples.len().checked_div(width * height).filter(|&channels| channels > 0);
    Ok(reduce(&samples, [width, height], channels.ok_or("a JPEG image is empty")?))
}

/// Averages blocks of pixels. With one or two channels, the first is gray.
fn reduce(samples: &[u8], [width, height]: [usize; 2], channels: usize) -> Image {
    let block = width.max(height).div_ceil(KEPT_SIDE).max(1);
    let kept_width = width.div_ceil(block);
    let mut image = Image::new(kept_width as u32, height.div_ceil(block) as u32);
    for (index, pixel) in image.pixels_mut().iter_mut().enumerate() {
        let (left, top) = (index % kept_width * block, index / kept_width * block);
        let (columns, rows) = (left..width.min(left + block), top..height.min(top + block));
        let [r, g, b] = [0, 1, 2].map(|channel| {
            let offset = if channels < 3 { 0 } else { channel };
            let places = rows
                .clone()
                .flat_map(|y| columns.clone().map(move |x| (y * width + x) * channels + offset));
            (places.map(|place| usize::from(samples[place])).sum::<usize>()
                / (rows.len() * columns.len())) as u8
        });
        *pixel = Color::rgb(r, g, b);
    }
    image
}
