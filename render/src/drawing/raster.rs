//! Turns a drawing into antialiased pixels.

use tiny_skia::{FillRule, LineCap, LineJoin, PathBuilder, PixmapMut, Shader, Transform};

use super::canvas::{Content, Drawing};
use super::geometry::{Path, Placement, Rect, Segment};
use super::paint::{Paint, faded};
use super::shape::{Outline, Shape};
use super::text::ShapedText;
use crate::{Color, Image};

/// The most pixels in a picture: a gibibyte of them.
const MAX_PIXELS: f32 = 16_384.0 * 16_384.0;

/// Why a drawing cannot become pixels.
#[derive(Clone, Copy, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum RasterError {
    /// The picture would have no pixels, or too many.
    #[error(
        "cannot draw a picture of {width} x {height} pixels; choose a size from 1 x 1 to 16384 x 16384, or SVG"
    )]
    #[non_exhaustive]
    InvalidSize {
        /// The width asked for.
        width: f32,
        /// The height asked for.
        height: f32,
    },
}

impl Drawing {
    /// The drawing as pixels, `scale` of them to each of its own along a side.
    ///
    /// # Errors
    ///
    /// If that gives no pixels, or more than 16384 × 16384.
    pub fn to_image(&self, scale: f32) -> Result<Image, RasterError> {
        let [width, height] = self.size().map(|side| (side * scale).round());
        if !(width >= 1.0 && height >= 1.0 && width * height <= MAX_PIXELS) {
            return Err(RasterError::InvalidSize { width, height });
        }
        let mut image =
            Image::filled(width as u32, height as u32, self.background().unwrap_or_default());
        self.draw_marks(&mut image, scale);
        Ok(image)
    }

    /// Draws over a picture, top left corner on top left corner, magnified by `scale`.
    /// A background is drawn too; without one the picture shows through.
    pub fn draw_over(&self, image: &mut Image, scale: f32) {
        if let Some(color) = self.background() {
            let mut backdrop = Self::new(self.size());
            backdrop.push(Shape::rect(Rect::new([0.0; 2], self.size())).with_fill(color));
            backdrop.draw_marks(image, scale);
        }
        self.draw_marks(image, scale);
    }

    fn draw_marks(&self, image: &mut Image, scale: f32) {
        if self.is_empty() || !scale.is_normal() {
            return;
        }
        let (width, height) = (image.width(), image.height());
        let visible = Rect::new([0.0; 2], [width as f32, height as f32])
            .expanded(1.0)
            .placed(Placement { offset: [0.0; 2], scale: scale.recip() });
        convert_translucent(image, |channel, alpha| (channel * alpha + 127) / 255);
        if let Some(pixmap) = PixmapMut::from_bytes(image.bytes_mut(), width, height) {
            let mut canvas =
                Canvas { pixmap, image_from_drawing: Transform::from_scale(scale, scale) };
            for mark in self.marks.iter().filter(|mark| mark.bounds.overlaps(visible)) {
                match &mark.content {
                    Content::Shape(shape) => canvas.draw_shape(shape),
                    Content::Text(shaped) => canvas.draw_text(shaped),
                }
            }
        }
        convert_translucent(image, |channel, alpha| (channel * 255 + alpha / 2) / alpha.max(1));
    }
}

/// Converts between an image's straight alpha and tiny-skia's premultiplied alpha.
fn convert_translucent(image: &mut Image, convert: impl Fn(u32, u32) -> u32) {
    for pixel in image.pixels_mut() {
        if pixel.a < u8::MAX && *pixel != Color::TRANSPARENT {
            let [r, g, b] = [pixel.r, pixel.g, pixel.b]
                .map(|channel| convert(channel.into(), pixel.a.into()).min(255) as u8);
            *pixel = Color::rgba(r, g, b, pixel.a);
        }
    }
}

struct Canvas<'a> {
    pixmap: PixmapMut<'a>,
    image_from_drawing: Transform,
}

impl Canvas<'_> {
    fn draw_shape(&mut self, shape: &Shape) {
        let Some(path) = outline_path(&shape.outline) else { return };
        let (opacity, transform) = (shape.attributes.opacity, self.image_from_drawing);
        if let Some(paint) = shape.fill.as_ref().and_then(|fill| skia_paint(fill, opacity)) {
            let rule = if shape.even_odd { FillRule::EvenOdd } else { FillRule::Winding };
            self.pixmap.fill_path(&path, &paint, rule, transform, None);
        }
        if let Some(stroke) = &shape.stroke
            && let Some(paint) = skia_paint(&stroke.paint, opacity)
        {
            self.pixmap.stroke_path(
                &path,
                &paint,
                &skia_stroke(stroke.width, stroke.dashes),
                transform,
                None,
            );
        }
    }

    fn draw_text(&mut self, shaped: &ShapedText) {
        let mut builder = PathBuilder::new();
        for (glyph, origin) in &shaped.run.glyphs {
            trace(&mut builder, &glyph.path, *origin);
        }
        let Some(path) = builder.finish() else { return };
        let ([x, y], scale) = (shaped.origin(), shaped.scale());
        let image_from_glyph = self
            .image_from_drawing
            .pre_translate(x, y)
            .pre_rotate(shaped.rotation().to_degrees())
            .pre_scale(scale, scale);
        let opacity = shaped.text.attributes.opacity;
        if let Some((color, width)) = shaped.text.halo {
            let stroke = skia_stroke(2.0 * width / scale, None);
            self.pixmap.stroke_path(&path, &solid(color, opacity), &stroke, image_from_glyph, None);
        }
        self.pixmap.fill_path(
            &path,
            &solid(shaped.text.color, opacity),
            FillRule::Winding,
            image_from_glyph,
            None,
        );
    }
}

fn outline_path(outline: &Outline) -> Option<tiny_skia::Path> {
    use std::f32::consts::FRAC_PI_2;
    match outline {
        Outline::Circle { center: [x, y], radius } => PathBuilder::from_circle(*x, *y, *radius),
        Outline::Rect { rect, corner_radius } if *corner_radius > 0.0 => {
            let mut path = Path::new();
            for (center, quarter) in
                rect.expanded(-corner_radius).corners().into_iter().zip([2.0, 3.0, 0.0, 1.0])
            {
                path.arc(center, *corner_radius, quarter * FRAC_PI_2, FRAC_PI_2);
            }
            skia_path(path.close())
        }
        Outline::Rect { rect: Rect { min, max }, .. } => {
            tiny_skia::Rect::from_ltrb(min[0], min[1], max[0], max[1]).map(PathBuilder::from_rect)
        }
        Outline::Path(path) => skia_path(path),
    }
}

pub(super) fn skia_path(path: &Path) -> Option<tiny_skia::Path> {
    let mut builder = PathBuilder::new();
    trace(&mut builder, path, [0.0; 2]);
    builder.finish()
}

fn trace(builder: &mut PathBuilder, path: &Path, [x, y]: [f32; 2]) {
    for segment in path.segments() {
        match segment {
            Segment::Move(a) => builder.move_to(x + a[0], y + a[1]),
            Segment::Line(a) => builder.line_to(x + a[0], y + a[1]),
            Segment::Quad(a, b) => builder.quad_to(x + a[0], y + a[1], x + b[0], y + b[1]),
            Segment::Cubic(a, b, c) => {
                builder.cubic_to(x + a[0], y + a[1], x + b[0], y + b[1], x + c[0], y + c[1])
            }
            Segment::Close => builder.close(),
        }
    }
}

fn skia_color(color: Color, opacity: f32) -> tiny_skia::Color {
    let Color { r, g, b, a } = faded(color, opacity);
    tiny_skia::Color::from_rgba8(r, g, b, a)
}

fn solid(color: Color, opacity: f32) -> tiny_skia::Paint<'static> {
    tiny_skia::Paint {
        shader: Shader::SolidColor(skia_color(color, opacity)),
        ..Default::default()
    }
}

fn skia_paint(paint: &Paint, opacity: f32) -> Option<tiny_skia::Paint<'static>> {
    match paint {
        Paint::Solid(color) => (color.a > 0).then(|| solid(*color, opacity)),
        Paint::Gradient(gradient) => {
            let [start, end] =
                [gradient.start, gradient.end].map(|[x, y]| tiny_skia::Point::from_xy(x, y));
            let stops = gradient.stops.iter().map(|&(place, color)| {
                tiny_skia::GradientStop::new(place, skia_color(color, opacity))
            });
            let shader = tiny_skia::LinearGradient::new(
                start,
                end,
                stops.collect(),
                tiny_skia::SpreadMode::Pad,
                Transform::identity(),
            )?;
            Some(tiny_skia::Paint { shader, ..Default::default() })
        }
    }
}

fn skia_stroke(width: f32, dashes: Option<[f32; 2]>) -> tiny_skia::Stroke {
    tiny_skia::Stroke {
        width,
        line_cap: if dashes.is_some() { LineCap::Butt } else { LineCap::Round },
        line_join: LineJoin::Round,
        dash: dashes.and_then(|lengths| tiny_skia::StrokeDash::new(lengths.to_vec(), 0.0)),
        ..Default::default()
    }
}
