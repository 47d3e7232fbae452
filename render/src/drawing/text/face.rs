//! One font face: its coverage, its shaper and its glyph outlines.

use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use harfrust::font::Blob;
use harfrust::{Buffer, ShapeOptions, ShapePlan, ShaperFont};
use skrifa::instance::{LocationRef, Size};
use skrifa::outline::{DrawSettings, OutlinePen};
use skrifa::{FontRef, GlyphId, MetadataProvider};

use crate::drawing::geometry::{Path, Rect};
use crate::drawing::raster::skia_path;

/// Every face is scaled to this grid, so that runs can mix faces and SVG can use whole numbers.
pub(in crate::drawing) const UNITS_PER_EM: f32 = 1000.0;

/// An outline in [`UNITS_PER_EM`], with y down and the origin on the baseline.
#[derive(Debug, PartialEq)]
pub(in crate::drawing) struct Glyph {
    pub path: Path,
    pub ink: Rect,
}

/// Heights in ems, all positive.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Heights {
    pub ascent: f32,
    pub descent: f32,
    pub capital: f32,
}

pub(super) struct Face {
    data: Blob,
    index: u32,
    font: harfrust::Font,
    pub heights: Heights,
    /// Bit `c` tells whether the ASCII character `c` has a glyph.
    ascii: u128,
    /// Compiling a plan costs far more than shaping a word with it.
    plans: Mutex<Vec<Arc<ShapePlan>>>,
    glyphs: Box<[OnceLock<Option<Arc<Glyph>>>]>,
}

impl Face {
    /// `None` unless the data is a font with outlines.
    pub fn new(data: impl Into<Blob>, index: u32) -> Option<Self> {
        let data: Blob = data.into();
        let tables = FontRef::from_index(&data, index).ok()?;
        tables.outline_glyphs().format()?;
        let font =
            harfrust::Font::new(data.clone(), index).filter(|font| font.units_per_em() > 0)?;
        let metrics = tables.metrics(Size::new(1.0), LocationRef::default());
        let heights = Heights {
            ascent: metrics.ascent,
            descent: metrics.descent.abs(),
            capital: metrics.cap_height.filter(|&height| height > 0.0).unwrap_or(0.714),
        };
        let charmap = tables.charmap();
        let ascii =
            (0..128u32).filter(|&code| charmap.map(code).is_some()).map(|code| 1 << code).sum();
        let glyphs = (0..font.num_glyphs()).map(|_| OnceLock::new()).collect();
        Some(Self { data, index, font, heights, ascii, plans: Mutex::default(), glyphs })
    }

    pub fn data(&self) -> (&[u8], u32) {
        (&self.data, self.index)
    }

    pub fn covers(&self, character: char) -> bool {
        if character.is_ascii() {
            return self.ascii >> u32::from(character) & 1 == 1;
        }
        self.tables().and_then(|tables| tables.charmap().map(character)).is_some()
    }

    /// The factor from the positions in a shaped buffer to [`UNITS_PER_EM`].
    pub fn unit(&self) -> f32 {
        UNITS_PER_EM / f32::from(self.font.units_per_em())
    }

    /// Replaces the buffer's characters with glyphs.
    pub fn shape(&self, buffer: &mut Buffer) {
        buffer.guess_segment_properties();
        let plan = self.plan(buffer);
        let options = ShapeOptions::new().plan(Some(&plan));
        if harfrust::shape(&ShaperFont::new(&self.font), buffer, options).is_err() {
            buffer.clear();
        }
    }

    /// `None` for a glyph with no ink, such as a space.
    pub fn glyph(&self, id: u32) -> Option<&Arc<Glyph>> {
        self.glyphs.get(id as usize)?.get_or_init(|| self.trace(id).map(Arc::new)).as_ref()
    }

    fn tables(&self) -> Option<FontRef<'_>> {
        FontRef::from_index(&self.data, self.index).ok()
    }

    fn plan(&self, buffer: &Buffer) -> Arc<ShapePlan> {
        let (direction, script) = (buffer.direction(), buffer.script());
        let mut plans = self.plans.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(plan) =
            plans.iter().find(|plan| plan.direction() == direction && plan.script() == script)
        {
            return Arc::clone(plan);
        }
        let plan = Arc::new(ShapePlan::new(&self.font, direction, script, None, &[]));
        plans.push(Arc::clone(&plan));
        plan
    }

    fn trace(&self, id: u32) -> Option<Glyph> {
        let outline = self.tables()?.outline_glyphs().get(GlyphId::new(id))?;
        let mut pen = Pen(Path::new());
        outline
            .draw(DrawSettings::unhinted(Size::new(UNITS_PER_EM), LocationRef::default()), &mut pen)
            .ok()?;
        let ink = skia_path(&pen.0)?.compute_tight_bounds()?;
        let ink = Rect::from_corners([ink.left(), ink.top()], [ink.right(), ink.bottom()]);
        Some(Glyph { path: pen.0, ink })
    }
}

/// Records an outline, turning the font's y up into y down.
struct Pen(Path);

impl OutlinePen for Pen {
    fn move_to(&mut self, x: f32, y: f32) {
        self.0.move_to([x, -y]);
    }

    fn line_to(&mut self, x: f32, y: f32) {
        self.0.line_to([x, -y]);
    }

    fn quad_to(&mut self, x1: f32, y1: f32, x: f32, y: f32) {
        self.0.quad_to([x1, -y1], [x, -y]);
    }

    fn curve_to(&mut self, x1: f32, y1: f32, x2: f32, y2: f32, x: f32, y: f32) {
        self.0.cubic_to([x1, -y1], [x2, -y2], [x, -y]);
    }

    fn close(&mut self) {
        self.0.close();
    }
}
