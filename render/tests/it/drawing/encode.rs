use std::io::Cursor;

use sylva_render::{AnimationWriter, Color, EncodeError, Image, Shape};

use super::{BLUE, sampler};

const SIZE: [u32; 2] = [240, 160];

pub fn decode_png(file: &[u8]) -> Image {
    let mut decoder = png::Decoder::new(Cursor::new(file));
    decoder.set_transformations(png::Transformations::ALPHA);
    let mut reader = decoder.read_info().unwrap();
    let mut bytes = vec![0; reader.output_buffer_size().unwrap()];
    let info = reader.next_frame(&mut bytes).unwrap();
    Image::from_rgba(info.width, info.height, &bytes).unwrap()
}

/// A ball that rolls, rests for a frame, and rolls on.
fn frames() -> [Image; 5] {
    [20.0, 200.0, 200.0, 60.0, 64.0].map(|x| {
        let mut drawing = sampler();
        drawing.push(Shape::circle([x, 100.0], 9.0).with_fill(BLUE));
        drawing.to_image(1.0).unwrap()
    })
}

fn paste(canvas: &mut Image, [left, top, width]: [usize; 3], rgba: &[u8]) {
    for (index, pixel) in rgba.chunks(4).enumerate().filter(|(_, pixel)| pixel[3] > 0) {
        let place = (top + index / width) * SIZE[0] as usize + left + index % width;
        canvas.pixels_mut()[place] = Color::rgba(pixel[0], pixel[1], pixel[2], pixel[3]);
    }
}

fn write(mut writer: AnimationWriter<&mut Vec<u8>>, frames: &[Image]) {
    frames.iter().for_each(|frame| writer.push(frame).unwrap());
    writer.finish().unwrap();
}

#[test]
fn png_is_lossless_with_and_without_alpha() {
    for image in [sampler().to_image(1.0).unwrap(), Image::filled(3, 1, BLUE.with_alpha(7))] {
        assert_eq!(decode_png(&image.to_png().unwrap()), image);
    }
    assert!(matches!(Image::new(0, 4).to_png(), Err(EncodeError::InvalidSize { .. })));
}

#[test]
fn apng_plays_back_every_frame_exactly() {
    let (frames, mut file) = (frames(), Vec::new());
    write(AnimationWriter::apng(&mut file, SIZE, 25.0, 5).unwrap(), &frames);
    let mut reader = png::Decoder::new(Cursor::new(&file)).read_info().unwrap();
    let (mut canvas, mut bytes) = (Image::new(SIZE[0], SIZE[1]), vec![0; frames[0].bytes().len()]);
    for frame in &frames {
        let length = reader.next_frame(&mut bytes).unwrap().buffer_size();
        let control = reader.info().frame_control.unwrap();
        paste(
            &mut canvas,
            [control.x_offset, control.y_offset, control.width].map(|value| value as usize),
            &bytes[..length],
        );
        assert_eq!(&canvas, frame);
        assert_eq!(control.delay_den / control.delay_num, 25);
    }
}

#[test]
fn gif_plays_back_closely_keeps_the_pace_and_stores_only_changes() {
    let (frames, mut file, mut still) = (frames(), Vec::new(), Vec::new());
    write(AnimationWriter::gif(&mut file, SIZE, 30.0).unwrap(), &frames);
    write(AnimationWriter::gif(&mut still, SIZE, 30.0).unwrap(), &frames[..1]);
    assert!(file.len() < still.len() * 3 / 2);

    let mut options = gif::DecodeOptions::new();
    options.set_color_output(gif::ColorOutput::RGBA);
    let mut decoder = options.read_info(file.as_slice()).unwrap();
    let mut canvas = Image::new(SIZE[0], SIZE[1]);
    for (index, delay) in [(0, 3), (1, 7), (3, 3), (4, 4)] {
        let frame = decoder.read_next_frame().unwrap().unwrap();
        paste(&mut canvas, [frame.left, frame.top, frame.width].map(usize::from), &frame.buffer);
        let worst =
            canvas.bytes().iter().zip(frames[index].bytes()).map(|(a, b)| a.abs_diff(*b)).max();
        assert!(worst < Some(16), "frame {index} is off by {worst:?}");
        assert_eq!((frame.delay, canvas.pixel(0, 0)), (delay, Color::WHITE));
    }
    assert!(decoder.read_next_frame().unwrap().is_none());
}

#[test]
fn misuse_of_an_animation_is_an_error() {
    let gif = |size, rate| AnimationWriter::gif(Vec::new(), size, rate);
    assert!(matches!(gif([70_000, 1], 10.0), Err(EncodeError::InvalidSize { .. })));
    assert!(matches!(gif(SIZE, f32::NAN), Err(EncodeError::InvalidRate(_))));
    assert!(matches!(
        gif(SIZE, 10.0).unwrap().push(&Image::new(1, 1)),
        Err(EncodeError::FrameSize { .. })
    ));
    assert!(matches!(gif(SIZE, 10.0).unwrap().finish(), Err(EncodeError::FrameCount { .. })));
    let mut short = AnimationWriter::apng(Vec::new(), [1, 1], 10.0, 2).unwrap();
    short.push(&Image::new(1, 1)).unwrap();
    assert!(matches!(short.finish(), Err(EncodeError::FrameCount { expected: 2, found: 1, .. })));
}
