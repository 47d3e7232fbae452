//! Text: fonts, shaping, measuring and placing.

mod face;
mod fallback;
mod fonts;
mod line;
mod run;
mod style;

pub(super) use face::{Glyph, UNITS_PER_EM};
pub use fonts::{FontError, Fonts, TextMetrics};
pub(super) use line::ShapedText;
pub use line::{Anchor, Baseline, Text};
pub use style::{FontFamily, TextStyle};
