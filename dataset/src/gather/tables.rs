//! Gathering cells from several tables, whose columns may differ.

use super::Source;
use crate::{Column, ColumnKind, ItemId, Table};

/// One column across all tables, some of which may lack it.
pub(crate) struct Stack<'a> {
    name: &'a str,
    columns: Vec<Option<&'a Column>>,
    is_text: bool,
    kind: ColumnKind,
    levels: Vec<&'a str>,
}

impl<'a> Stack<'a> {
    /// Every column of any table. `order` lists the tables by their say in the columns' order,
    /// names and kinds.
    pub(crate) fn all(
        tables: &[&'a Table],
        order: impl Iterator<Item = usize> + Clone,
    ) -> Vec<Self> {
        let mut stacks: Vec<Self> = Vec::new();
        for index in order.clone() {
            for column in tables[index].columns() {
                let is_stacked = |stack: &Self| {
                    stack.columns[index].is_some_and(|own| own.name() == column.name())
                };
                if !stacks.iter().any(is_stacked) {
                    stacks.push(Self::new(column, tables, order.clone()));
                }
            }
        }
        stacks
    }

    fn new(first: &'a Column, tables: &[&'a Table], order: impl Iterator<Item = usize>) -> Self {
        let columns: Vec<_> = tables.iter().map(|table| table.column(first.name())).collect();
        // A column with no known cell says nothing of the type.
        let has_cells = |column: &&Column| {
            (0..column.len()).any(|row| column.value(ItemId::new(row)).is_some())
        };
        let filled: Vec<&Column> =
            order.filter_map(|index| columns[index]).filter(has_cells).collect();
        let model =
            filled.iter().find(|column| column.is_text()).or(filled.first()).unwrap_or(&first);
        let ordered = filled.iter().filter(|column| column.kind() == ColumnKind::Ordinal);
        let levels = ordered.flat_map(|column| column.categories()).map(String::as_str).collect();
        let is_date = |column: &Column| column.kind() == ColumnKind::Date;
        let is_mixed = !model.is_text() && filled.iter().any(|c| is_date(c) != is_date(model));
        let kind = if is_mixed { ColumnKind::Nominal } else { model.kind() };
        Self { name: first.name(), is_text: is_mixed || model.is_text(), kind, levels, columns }
    }

    pub(crate) fn name(&self) -> &str {
        self.name
    }

    pub(crate) fn gather(&self, sources: &[Source]) -> Column {
        let cells = sources.iter().map(|source| {
            let (table, item) = (*source)?;
            Some((self.columns[table]?, item))
        });
        let column = if self.is_text {
            Column::from_levels(
                self.name,
                &self.levels,
                cells.map(|cell| cell.and_then(|(column, item)| column.label(item))),
            )
        } else {
            Column::from_numbers(
                self.name,
                cells.map(|cell| cell.and_then(|(column, item)| column.number(item))),
            )
        };
        column.with_kind(self.kind)
    }
}
