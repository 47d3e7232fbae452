//! What a user can tell the readers.

use super::{DateOrder, DecimalMark};
use crate::ColumnKind;

/// Settles what a data file leaves in doubt. By default, all is inferred.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct ReadOptions {
    pub(super) kinds: Vec<KindOverride>,
    pub(super) decimal_mark: Option<DecimalMark>,
    pub(super) date_order: Option<DateOrder>,
}

#[derive(Clone, Debug, PartialEq)]
pub(super) struct KindOverride {
    pub column: String,
    pub kind: ColumnKind,
    pub levels: Vec<String>,
}

impl ReadOptions {
    /// Reads a column as this kind. Cells that cannot be of it are unknown, with a warning.
    pub fn with_kind(mut self, column: impl Into<String>, kind: ColumnKind) -> Self {
        self.kinds.push(KindOverride { column: column.into(), kind, levels: Vec::new() });
        self
    }

    /// Reads a column as ordinal, with these levels from low to high. Other values follow them.
    pub fn with_levels(mut self, column: impl Into<String>, levels: &[&str]) -> Self {
        let levels = levels.iter().map(ToString::to_string).collect();
        self.kinds.push(KindOverride { column: column.into(), kind: ColumnKind::Ordinal, levels });
        self
    }

    /// Says whether `1,234` is a little over one or over a thousand.
    pub fn with_decimal_mark(mut self, mark: DecimalMark) -> Self {
        self.decimal_mark = Some(mark);
        self
    }

    /// Says whether `01/02/2024` is in February or January.
    pub fn with_date_order(mut self, order: DateOrder) -> Self {
        self.date_order = Some(order);
        self
    }
}
