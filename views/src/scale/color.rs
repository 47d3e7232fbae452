//! From a column's values to colors.

use sylva_dataset::{ColumnKind, ItemId, Table};
use sylva_render::Color;

use super::{CategoryScale, KIND_COLORS, NumberScale, Palette, Sample};
use crate::encoding::Encoding;
use crate::theme::Theme;

#[derive(Clone, Debug)]
pub(crate) enum ColorScale {
    /// The commonest kinds have a color each, and the rest share `other`.
    Kinds {
        kinds: CategoryScale,
        colors: Vec<Color>,
        other: Color,
        unknown: Color,
    },
    Ramp {
        amounts: NumberScale,
        palette: Palette,
        unknown: Color,
    },
}

impl ColorScale {
    pub fn fit(encoding: &Encoding, sample: &Sample<'_>, ramp: Palette, theme: &Theme) -> Self {
        let unknown = theme.unknown;
        if sample
            .column(&encoding.column)
            .is_some_and(|column| column.kind() != ColumnKind::Nominal)
        {
            let palette = encoding.palette.clone().unwrap_or(ramp);
            return Self::Ramp { amounts: NumberScale::fit(encoding, sample), palette, unknown };
        }
        let kinds = CategoryScale::fit(encoding, sample);
        let count = kinds.labels.len().min(KIND_COLORS.len());
        let colors = match &encoding.palette {
            None => KIND_COLORS[..count].to_vec(),
            Some(Palette::Stops(stops)) => stops.iter().copied().take(kinds.labels.len()).collect(),
            Some(palette) => {
                (0..count).map(|kind| palette.at(kind as f32 / (count.max(2) - 1) as f32)).collect()
            }
        };
        Self::Kinds { kinds, colors, other: theme.other, unknown }
    }

    pub fn column(&self) -> &str {
        match self {
            Self::Kinds { kinds, .. } => &kinds.column,
            Self::Ramp { amounts, .. } => &amounts.column,
        }
    }

    /// The item's color in this table.
    pub fn of(&self, table: &Table, item: ItemId) -> Color {
        match self {
            Self::Kinds { kinds, colors, other, unknown } => kinds
                .of(table, item)
                .map_or(*unknown, |kind| colors.get(kind).copied().unwrap_or(*other)),
            Self::Ramp { amounts, palette, unknown } => {
                amounts.of(table, item).map_or(*unknown, |amount| palette.at(amount))
            }
        }
    }
}
