//! A family of faces with a cache of shaped lines.

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::sync::{Arc, LazyLock, OnceLock, PoisonError, RwLock};
use std::{fmt, fs, io};

use super::face::{Face, UNITS_PER_EM};
use super::fallback;
use super::run::Run;
use super::style::{FontFamily, TextStyle};
use crate::drawing::geometry::{Placement, Rect};

/// A variant's cache is emptied when it holds this many lines, which bounds its memory.
const CACHED_LINES: usize = 1 << 17;

/// Why a font file cannot be used.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum FontError {
    /// The file cannot be read.
    #[error("cannot read the font {}: {cause}", path.display())]
    #[non_exhaustive]
    Unreadable {
        /// The file.
        path: PathBuf,
        /// What the system said.
        cause: io::Error,
    },
    /// The file is no font, or has no outlines.
    #[error("{} is not a font with outlines; use a .ttf, .otf or .ttc file", path.display())]
    #[non_exhaustive]
    NotAFont {
        /// The file.
        path: PathBuf,
    },
}

/// The extent of a line of text, in pixels.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct TextMetrics {
    /// How far the pen moves: the width to use when setting text side by side.
    pub width: f32,
    /// The tight box around the ink, from the left end of the baseline, with y down.
    /// It is empty, at the origin, for text with no ink.
    pub ink: Rect,
    /// The height of the font's line above the baseline.
    pub ascent: f32,
    /// The depth of the font's line below the baseline, as a positive number.
    pub descent: f32,
    /// The height of capital letters.
    pub cap_height: f32,
}

type Runs = RwLock<HashMap<Box<str>, Arc<Run>>>;

struct Shared {
    custom: Option<Face>,
    uses_system: bool,
    /// By family and variant.
    runs: [[Runs; 4]; 3],
}

/// Shapes and measures text in any script and direction.
///
/// Clones share one cache, across threads too. A line is shaped once for all sizes.
#[derive(Clone)]
pub struct Fonts(Arc<Shared>);

impl Fonts {
    /// The bundled Noto Sans (Latin, Greek and Cyrillic), then the system's fonts for other
    /// scripts. Those are read only when a character needs them.
    pub fn new() -> Self {
        static SHARED: LazyLock<Fonts> = LazyLock::new(|| Fonts::of(None, true));
        SHARED.clone()
    }

    /// Noto Sans alone, which gives the same picture on every machine.
    pub fn bundled() -> Self {
        static SHARED: LazyLock<Fonts> = LazyLock::new(|| Fonts::of(None, false));
        SHARED.clone()
    }

    /// The first face of a TrueType or OpenType file for all styles, then the fonts of
    /// [`Fonts::new`] for characters that it lacks.
    ///
    /// # Errors
    ///
    /// If the file cannot be read, or is not a font with outlines.
    pub fn open(path: impl AsRef<Path>) -> Result<Self, FontError> {
        let path = path.as_ref();
        let data =
            fs::read(path).map_err(|cause| FontError::Unreadable { path: path.into(), cause })?;
        let face = Face::new(data, 0).ok_or_else(|| FontError::NotAFont { path: path.into() })?;
        Ok(Self::of(Some(face), true))
    }

    fn of(custom: Option<Face>, uses_system: bool) -> Self {
        Self(Arc::new(Shared { custom, uses_system, runs: Default::default() }))
    }

    /// Measures one line. Line breaks and other control characters count as spaces.
    pub fn measure(&self, text: &str, style: impl Into<TextStyle>) -> TextMetrics {
        let style = style.into();
        let (run, size) = (self.run(text, style), style.size());
        let scale = size / UNITS_PER_EM;
        TextMetrics {
            width: run.advance * scale,
            ink: run.ink.placed(Placement { offset: [0.0; 2], scale }),
            ascent: run.heights.ascent * size,
            descent: run.heights.descent * size,
            cap_height: run.heights.capital * size,
        }
    }

    /// The text if it fits the width, or else its longest start that fits with `…` after it.
    /// Empty if not even one character does.
    pub fn ellipsize(&self, text: &str, style: impl Into<TextStyle>, max_width: f32) -> String {
        let style = style.into();
        let fits = |text: &str| self.measure(text, style).width <= max_width;
        if fits(text) {
            return text.to_owned();
        }
        let cut = |end: usize| format!("{}…", text[..end].trim_end());
        let ends: Vec<usize> = text.char_indices().skip(1).map(|(end, _)| end).collect();
        let fitting = ends.partition_point(|&end| fits(&cut(end)));
        ends[..fitting].last().map_or_else(String::new, |&end| cut(end))
    }

    /// The characters of the text that no font has, sorted, each once.
    pub fn missing_glyphs(&self, text: &str) -> Vec<char> {
        let mut missing = self.run(text, TextStyle::new(1.0)).missing.clone();
        missing.sort_unstable();
        missing.dedup();
        missing
    }

    /// Whether there is a font of this family. [`Fonts::bundled`] has only [`FontFamily::Sans`].
    pub fn has_family(&self, family: FontFamily) -> bool {
        family == FontFamily::Sans
            || self.family_face(TextStyle::new(1.0).with_family(family)).is_some()
    }

    /// The file contents and face index of the font that draws the character, for handing the
    /// same font to a GUI toolkit.
    pub fn data_for(&self, character: char, style: impl Into<TextStyle>) -> Option<(&[u8], u32)> {
        self.face_for(character, style.into()).map(Face::data)
    }

    pub(super) fn run(&self, text: &str, style: TextStyle) -> Arc<Run> {
        let cache = &self.0.runs[style.family as usize][style.variant()];
        if let Some(run) = cache.read().unwrap_or_else(PoisonError::into_inner).get(text) {
            return Arc::clone(run);
        }
        let primary = self
            .family_face(style)
            .or(self.0.custom.as_ref())
            .unwrap_or_else(|| bundled_face(style));
        let run = Arc::new(Run::shape(text, primary, |character| self.face_for(character, style)));
        let mut cache = cache.write().unwrap_or_else(PoisonError::into_inner);
        if cache.len() >= CACHED_LINES {
            cache.clear();
        }
        cache.insert(text.into(), Arc::clone(&run));
        run
    }

    fn family_face(&self, style: TextStyle) -> Option<&Face> {
        (self.0.uses_system && style.family != FontFamily::Sans)
            .then(|| fallback::family_face(style))?
    }

    fn face_for(&self, character: char, style: TextStyle) -> Option<&Face> {
        let mut own =
            self.family_face(style).into_iter().chain(&self.0.custom).chain([bundled_face(style)]);
        own.find(|face| face.covers(character))
            .or_else(|| self.0.uses_system.then(|| fallback::face_for(character, style))?)
    }
}

impl Default for Fonts {
    fn default() -> Self {
        Self::new()
    }
}

impl fmt::Debug for Fonts {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter
            .debug_struct("Fonts")
            .field("custom", &self.0.custom.is_some())
            .field("uses_system", &self.0.uses_system)
            .finish_non_exhaustive()
    }
}

fn bundled_face(style: TextStyle) -> &'static Face {
    static DATA: [&[u8]; 4] = [
        notosans::REGULAR_TTF,
        notosans::BOLD_TTF,
        notosans::ITALIC_TTF,
        notosans::BOLD_ITALIC_TTF,
    ];
    static FACES: [OnceLock<Face>; 4] = [const { OnceLock::new() }; 4];
    let variant = style.variant();
    FACES[variant].get_or_init(|| Face::new(DATA[variant], 0).expect("the bundled fonts are valid"))
}
