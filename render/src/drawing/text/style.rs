//! The properties of text that decide its extent.

/// A kind of typeface.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum FontFamily {
    /// The bundled Noto Sans, or the file given to [`Fonts::open`](crate::Fonts::open).
    #[default]
    Sans,
    /// One of the system's fonts with serifs.
    Serif,
    /// One of the system's fonts whose letters are equally wide.
    Monospace,
}

/// Size, family, weight and slant. A plain number converts to the regular style of that size.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct TextStyle {
    size: f32,
    pub(in crate::drawing) family: FontFamily,
    bold: bool,
    pub(in crate::drawing) italic: bool,
}

impl TextStyle {
    /// Regular text, `size` pixels to the em. A negative size counts as 0.
    pub fn new(size: f32) -> Self {
        Self { size: size.max(0.0), family: FontFamily::Sans, bold: false, italic: false }
    }

    /// Changes the size.
    #[must_use]
    pub fn with_size(self, size: f32) -> Self {
        Self { size: size.max(0.0), ..self }
    }

    /// Chooses the family. Characters that no font of that family has are drawn in [`FontFamily::Sans`].
    #[must_use]
    pub fn with_family(self, family: FontFamily) -> Self {
        Self { family, ..self }
    }

    /// Chooses the bold or the regular weight.
    #[must_use]
    pub fn with_bold(self, bold: bool) -> Self {
        Self { bold, ..self }
    }

    /// Chooses italic or upright letters.
    #[must_use]
    pub fn with_italic(self, italic: bool) -> Self {
        Self { italic, ..self }
    }

    /// Pixels to the em.
    pub fn size(self) -> f32 {
        self.size
    }

    /// Whether the weight is bold.
    pub fn is_bold(self) -> bool {
        self.bold
    }

    /// An index for regular, bold, italic and bold italic, in that order.
    pub(super) fn variant(self) -> usize {
        usize::from(self.bold) + 2 * usize::from(self.italic)
    }
}

impl From<f32> for TextStyle {
    fn from(size: f32) -> Self {
        Self::new(size)
    }
}
