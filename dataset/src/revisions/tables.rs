//! Giving the tables of all snapshots the same rows and columns.

use crate::{Column, ColumnKind, Error, ItemId, Table};

/// Where a cell comes from: a table's index, and a row of that table.
pub(super) type Source = Option<(usize, ItemId)>;

/// One column across all tables, some of which may lack it.
pub(super) struct Stack<'a> {
    name: &'a str,
    columns: Vec<Option<&'a Column>>,
    is_text: bool,
    kind: ColumnKind,
    levels: Vec<&'a str>,
}

impl<'a> Stack<'a> {
    /// Every column of any table, in the order of the newest.
    pub(super) fn all(tables: &[&'a Table]) -> Vec<Self> {
        let mut stacks: Vec<Self> = Vec::new();
        for (index, table) in tables.iter().enumerate().rev() {
            for column in table.columns() {
                let is_stacked = |stack: &Self| {
                    stack.columns[index].is_some_and(|own| own.name() == column.name())
                };
                if !stacks.iter().any(is_stacked) {
                    stacks.push(Self::new(column, tables));
                }
            }
        }
        stacks
    }

    fn new(newest: &'a Column, tables: &[&'a Table]) -> Self {
        let columns: Vec<_> = tables.iter().map(|table| table.column(newest.name())).collect();
        // A column with no known cell says nothing of the type.
        let has_cells = |column: &&Column| {
            (0..column.len()).any(|row| column.value(ItemId::new(row)).is_some())
        };
        let filled: Vec<&Column> =
            columns.iter().rev().flatten().copied().filter(has_cells).collect();
        let model =
            filled.iter().find(|column| column.is_text()).or(filled.first()).unwrap_or(&newest);
        let ordered = filled.iter().filter(|column| column.kind() == ColumnKind::Ordinal);
        let levels = ordered.flat_map(|column| column.categories()).map(String::as_str).collect();
        Self { name: newest.name(), is_text: model.is_text(), kind: model.kind(), levels, columns }
    }

    pub(super) fn name(&self) -> &str {
        self.name
    }

    fn gather(&self, sources: &[Source]) -> Column {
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

/// A table of all stacks, each gathered from the cells that `sources` gives for it.
pub(super) fn gather<'s>(
    stacks: &[Stack],
    sources: impl Fn(&Stack) -> &'s [Source],
) -> Result<Table, Error> {
    Table::from_columns(stacks.iter().map(|stack| stack.gather(sources(stack))))
}
