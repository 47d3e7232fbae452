//! From a column's values to amounts, kinds, colors and states. Marks and legend share one fitted scale.

mod category;
mod color;
mod format;
mod number;
mod palette;
mod sample;
mod state;

pub(crate) use category::CategoryScale;
pub(crate) use color::ColorScale;
pub(crate) use format::format_number;
pub(crate) use number::{NumberScale, ScaleKind};
pub(crate) use palette::{KIND_COLORS, Palette};
pub(crate) use sample::Sample;
pub(crate) use state::select_state;
