//! The drawn marks as data.

use sylva_dataset::{Column, Dataset, Error, ItemId, Table};
use sylva_render::Rect;

/// The columns that say what and where marks are.
pub(crate) fn mark_columns(marks: &[(&str, &str, Option<Rect>)]) -> Vec<Column> {
    let pixels = |name: &str, of: fn(Rect) -> f32| {
        Column::from_numbers(
            name,
            marks.iter().map(|mark| Some((f64::from(of(mark.2?)) * 100.0).round() / 100.0)),
        )
    };
    vec![
        Column::from_texts("id", marks.iter().map(|mark| Some(mark.0))),
        Column::from_texts("label", marks.iter().map(|mark| Some(mark.1))),
        pixels("x", |rect| rect.center()[0]),
        pixels("y", |rect| rect.center()[1]),
        pixels("width", Rect::width),
        pixels("height", Rect::height),
    ]
}

/// A dataset of `columns`, followed by the given rows of those `values` that have other names.
pub(crate) fn mark_dataset(
    source: &Dataset,
    columns: Vec<Column>,
    values: &Table,
    rows: &[Option<ItemId>],
) -> Result<Dataset, Error> {
    let mut table = Table::from_columns(columns)?;
    for column in
        values.columns().iter().filter(|column| column.name() != source.key_column().name())
    {
        if table.column(column.name()).is_none() {
            table.set_column(column.gather(rows.iter().copied()))?;
        }
    }
    Dataset::with_key(source.name(), table, "id")
}
