//! Writes a drawing as SVG.
//!
//! Text is written twice: as references to glyph outlines, which look the same everywhere, and as
//! transparent `<text>` stretched over them, which can be searched, selected and read aloud.

use std::collections::HashMap;
use std::fmt::{self, Display, Formatter, Write};
use std::hash::{DefaultHasher, Hash, Hasher};
use std::sync::Arc;

use super::canvas::{Content, Drawing};
use super::geometry::{Path, Segment};
use super::paint::{Paint, faded};
use super::shape::{Attributes, Outline, Shape};
use super::text::{Glyph, ShapedText, UNITS_PER_EM};
use crate::{Color, FontFamily};

impl Drawing {
    /// An SVG document that needs no fonts, styles or scripts, and can be put inline in HTML.
    ///
    /// An id becomes a `data-pick` attribute, and a tooltip a `<title>`.
    pub fn to_svg(&self) -> String {
        Document { drawing: self, is_light: false }.to_string()
    }

    /// A far smaller document, without tooltips, whose text the browser sets in its own fonts.
    ///
    /// This serves Sylva's own web page and changes with it: it is no part of the stable API.
    #[doc(hidden)]
    pub fn to_light_svg(&self) -> String {
        Document { drawing: self, is_light: true }.to_string()
    }
}

struct Document<'a> {
    drawing: &'a Drawing,
    is_light: bool,
}

impl Display for Document<'_> {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        let drawing = self.drawing;
        let [width, height] = drawing.size().map(Number::pixels);
        writeln!(
            out,
            r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}" stroke-linecap="round" stroke-linejoin="round" font-family="Noto Sans,sans-serif" font-size="{UNITS_PER_EM}">"#
        )?;
        if let Some(title) = &drawing.title {
            writeln!(out, "<title>{}</title>", Escaped(title))?;
        }
        if let Some(color) = drawing.background() {
            writeln!(out, r#"<rect width="{width}" height="{height}"{}/>"#, Colored::fill(color))?;
        }
        let mut definitions = Definitions::new(drawing, self.is_light);
        for mark in &drawing.marks {
            match &mark.content {
                Content::Shape(shape) => write_shape(out, shape, &mut definitions)?,
                Content::Text(shaped) => write_text(out, shaped, &mut definitions)?,
            }
        }
        if !definitions.markup.is_empty() {
            writeln!(out, "<defs>\n{}</defs>", definitions.markup)?;
        }
        writeln!(out, "</svg>")
    }
}

/// Glyphs and gradients, which elements refer to by id.
struct Definitions {
    markup: String,
    /// Differs between drawings, so that their ids do not clash in one web page.
    prefix: String,
    count: usize,
    is_light: bool,
    glyphs: HashMap<*const Glyph, String>,
}

impl Definitions {
    fn new(drawing: &Drawing, is_light: bool) -> Self {
        let mut hasher = DefaultHasher::new();
        for mark in &drawing.marks {
            [mark.bounds.min, mark.bounds.max]
                .map(|corner| corner.map(f32::to_bits))
                .hash(&mut hasher);
            if let Content::Shape(Shape { fill: Some(Paint::Gradient(gradient)), .. }) =
                &mark.content
            {
                gradient
                    .stops
                    .iter()
                    .for_each(|(_, color)| [color.r, color.g, color.b, color.a].hash(&mut hasher));
            }
        }
        let prefix = hasher.finish().to_le_bytes()[..4]
            .iter()
            .map(|byte| char::from(b'a' + byte % 26))
            .collect();
        Self { markup: String::new(), prefix, count: 0, is_light, glyphs: HashMap::new() }
    }

    fn next_id(&mut self) -> String {
        self.count += 1;
        format!("{}{}", self.prefix, self.count)
    }

    /// A reference to each glyph of the text.
    fn glyph_uses(&mut self, shaped: &ShapedText) -> Result<String, fmt::Error> {
        let mut uses = String::new();
        for (glyph, origin) in &shaped.run.glyphs {
            let key = Arc::as_ptr(glyph);
            if !self.glyphs.contains_key(&key) {
                let id = self.next_id();
                writeln!(self.markup, r#"<path id="{id}" d="{}"/>"#, PathData(&glyph.path, 0))?;
                self.glyphs.insert(key, id);
            }
            write!(uses, r##"<use href="#{}""##, self.glyphs[&key])?;
            for (axis, value) in
                ["x", "y"].iter().zip(origin).filter(|(_, value)| value.abs() >= 0.5)
            {
                write!(uses, r#" {axis}="{}""#, Number(*value, 0))?;
            }
            uses.push_str("/>");
        }
        Ok(uses)
    }

    /// Writes a `fill` or `stroke` attribute.
    fn write_paint(
        &mut self,
        out: &mut Formatter<'_>,
        property: &'static str,
        paint: &Paint,
        opacity: f32,
    ) -> fmt::Result {
        let gradient = match paint {
            Paint::Solid(color) => {
                return Colored(property, property, faded(*color, opacity)).fmt(out);
            }
            Paint::Gradient(gradient) => gradient,
        };
        let id = self.next_id();
        let [[x1, y1], [x2, y2]] =
            [gradient.start, gradient.end].map(|point| point.map(Number::pixels));
        write!(
            self.markup,
            r#"<linearGradient id="{id}" gradientUnits="userSpaceOnUse" x1="{x1}" y1="{y1}" x2="{x2}" y2="{y2}">"#
        )?;
        for &(place, color) in &gradient.stops {
            let color = Colored("stop-color", "stop", faded(color, opacity));
            write!(self.markup, r#"<stop offset="{}"{color}/>"#, Number(place, 3))?;
        }
        writeln!(self.markup, "</linearGradient>")?;
        write!(out, r#" {property}="url(#{id})""#)
    }
}

fn write_shape(
    out: &mut Formatter<'_>,
    shape: &Shape,
    definitions: &mut Definitions,
) -> fmt::Result {
    let tag = write_outline(out, &shape.outline)?;
    let Attributes { opacity, id, tooltip } = &shape.attributes;
    match &shape.fill {
        Some(paint) => definitions.write_paint(out, "fill", paint, *opacity)?,
        None => out.write_str(r#" fill="none""#)?,
    }
    if shape.even_odd {
        out.write_str(r#" fill-rule="evenodd""#)?;
    }
    if let Some(stroke) = &shape.stroke {
        definitions.write_paint(out, "stroke", &stroke.paint, *opacity)?;
        if stroke.width != 1.0 {
            write!(out, r#" stroke-width="{}""#, Number::pixels(stroke.width))?;
        }
        if let Some([dash, gap]) = stroke.dashes.map(|lengths| lengths.map(Number::pixels)) {
            write!(out, r#" stroke-dasharray="{dash} {gap}" stroke-linecap="butt""#)?;
        }
    }
    if let Some(id) = id {
        write!(out, r#" data-pick="{id}""#)?;
    }
    match tooltip.as_ref().filter(|_| !definitions.is_light) {
        Some(tooltip) => writeln!(out, "><title>{}</title></{tag}>", Escaped(tooltip)),
        None => writeln!(out, "/>"),
    }
}

/// Opens the element and returns its tag.
fn write_outline(out: &mut Formatter<'_>, outline: &Outline) -> Result<&'static str, fmt::Error> {
    match outline {
        Outline::Circle { center, radius } => {
            let [x, y, radius] = [center[0], center[1], *radius].map(Number::pixels);
            write!(out, r#"<circle cx="{x}" cy="{y}" r="{radius}""#)?;
            Ok("circle")
        }
        Outline::Rect { rect, corner_radius } => {
            let [[x, y], [width, height]] =
                [rect.min, rect.size()].map(|pair| pair.map(Number::pixels));
            write!(out, r#"<rect x="{x}" y="{y}" width="{width}" height="{height}""#)?;
            if *corner_radius > 0.0 {
                write!(out, r#" rx="{}""#, Number::pixels(*corner_radius))?;
            }
            Ok("rect")
        }
        Outline::Path(path) => {
            write!(out, r#"<path d="{}""#, PathData(path, 2))?;
            Ok("path")
        }
    }
}

fn write_text(
    out: &mut Formatter<'_>,
    shaped: &ShapedText,
    definitions: &mut Definitions,
) -> fmt::Result {
    let text = &shaped.text;
    let Attributes { opacity, id, tooltip } = &text.attributes;
    let [x, y] = shaped.origin().map(Number::pixels);
    write!(out, r#"<g transform="translate({x} {y})"#)?;
    if shaped.rotation() != 0.0 {
        write!(out, " rotate({})", Number(shaped.rotation().to_degrees(), 2))?;
    }
    write!(
        out,
        r#" scale({})"{}"#,
        Number(shaped.scale(), 6),
        Colored::fill(faded(text.color, *opacity))
    )?;
    if let Some(id) = id {
        write!(out, r#" data-pick="{id}""#)?;
    }
    out.write_char('>')?;
    if definitions.is_light {
        return write_light_text(out, shaped);
    }
    if let Some(tooltip) = tooltip {
        write!(out, "<title>{}</title>", Escaped(tooltip))?;
    }
    let glyphs = definitions.glyph_uses(shaped)?;
    if let Some((color, width)) = text.halo {
        let id = definitions.next_id();
        writeln!(definitions.markup, r#"<g id="{id}">{glyphs}</g>"#)?;
        let (stroke, width) = (color.with_alpha(u8::MAX), Number(2.0 * width / shaped.scale(), 0));
        write!(out, r##"<use href="#{id}" fill="none" stroke="{stroke}" stroke-width="{width}""##)?;
        // Unlike `stroke-opacity`, this does not darken where the halos of two letters overlap.
        let alpha = faded(color, *opacity).a;
        if alpha < u8::MAX {
            write!(out, r#" opacity="{}""#, Number::alpha(alpha))?;
        }
        write!(out, r##"/><use href="#{id}"/>"##)?;
    } else {
        out.write_str(&glyphs)?;
    }
    let (length, content) = (Number(shaped.run.advance, 0), Escaped(text.content()));
    writeln!(out, r#"<text textLength="{length}" fill-opacity="0">{content}</text></g>"#)
}

/// The browser's font is squeezed to the width that the layout counted on.
fn write_light_text(out: &mut Formatter<'_>, shaped: &ShapedText) -> fmt::Result {
    let (text, style) = (&shaped.text, shaped.text.style);
    let length = Number(shaped.run.advance, 0);
    write!(out, r#"<text textLength="{length}" lengthAdjust="spacingAndGlyphs""#)?;
    let attributes = [
        (style.is_bold(), r#" font-weight="700""#),
        (style.italic, r#" font-style="italic""#),
        (style.family == FontFamily::Serif, r#" font-family="serif""#),
        (style.family == FontFamily::Monospace, r#" font-family="monospace""#),
    ];
    attributes.iter().filter(|(has, _)| *has).try_for_each(|(_, markup)| out.write_str(markup))?;
    if let Some((color, width)) = text.halo {
        let (color, width) = (faded(color, text.attributes.opacity), 2.0 * width / shaped.scale());
        write!(
            out,
            r#" paint-order="stroke" stroke="{color}" stroke-width="{}""#,
            Number(width, 0)
        )?;
    }
    writeln!(out, ">{}</text></g>", Escaped(text.content()))
}

/// A number rounded to so many decimals, without trailing zeros.
#[derive(Clone, Copy)]
struct Number(f32, i32);

impl Number {
    fn pixels(value: f32) -> Self {
        Self(value, 2)
    }

    fn alpha(alpha: u8) -> Self {
        Self(f32::from(alpha) / 255.0, 3)
    }
}

impl Display for Number {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        let factor = 10f64.powi(self.1);
        let rounded = (f64::from(self.0) * factor).round() / factor;
        // Adding 0 turns -0 into 0.
        write!(out, "{}", if rounded.is_finite() { rounded + 0.0 } else { 0.0 })
    }
}

/// The `d` attribute of a path, to so many decimals.
struct PathData<'a>(&'a Path, i32);

impl Display for PathData<'_> {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        for segment in self.0.segments() {
            let (command, points): (char, &[[f32; 2]]) = match segment {
                Segment::Move(a) => ('M', &[a]),
                Segment::Line(a) => ('L', &[a]),
                Segment::Quad(a, b) => ('Q', &[a, b]),
                Segment::Cubic(a, b, c) => ('C', &[a, b, c]),
                Segment::Close => ('Z', &[]),
            };
            out.write_char(command)?;
            for (index, &value) in points.as_flattened().iter().enumerate() {
                // A minus sign separates numbers as well as a space does.
                let separator = if index == 0 || value <= -1.0 { "" } else { " " };
                write!(out, "{separator}{}", Number(value, self.1))?;
            }
        }
        Ok(())
    }
}

/// A color attribute, the prefix of its opacity attribute, and the color.
struct Colored(&'static str, &'static str, Color);

impl Colored {
    fn fill(color: Color) -> Self {
        Self("fill", "fill", color)
    }
}

impl Display for Colored {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        let Self(property, prefix, color) = *self;
        write!(out, r#" {property}="{}""#, color.with_alpha(u8::MAX))?;
        if color.a < u8::MAX {
            write!(out, r#" {prefix}-opacity="{}""#, Number::alpha(color.a))?;
        }
        Ok(())
    }
}

/// Text as the content of an element. Characters that XML forbids are replaced.
struct Escaped<'a>(&'a str);

impl Display for Escaped<'_> {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        self.0.chars().try_for_each(|character| match character {
            '&' => out.write_str("&amp;"),
            '<' => out.write_str("&lt;"),
            '>' => out.write_str("&gt;"),
            '\n' | '\t' | '\r' => out.write_char(character),
            '\0'..' ' | '\u{fffe}' | '\u{ffff}' => out.write_char(char::REPLACEMENT_CHARACTER),
            _ => out.write_char(character),
        })
    }
}
