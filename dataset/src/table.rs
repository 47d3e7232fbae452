//! Columns of equal length.

use crate::error::check_length;
use crate::{Column, Error, ItemId, suggest};

/// A row for each item, and named columns in a fixed order.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Table {
    rows: usize,
    columns: Vec<Column>,
}

impl Table {
    /// A table of `rows` items with no column yet.
    pub fn new(rows: usize) -> Self {
        Self { rows, columns: Vec::new() }
    }

    /// A table of the given columns. Fails if their lengths differ.
    pub fn from_columns(columns: impl IntoIterator<Item = Column>) -> Result<Self, Error> {
        let mut columns = columns.into_iter().peekable();
        let mut table = Self::new(columns.peek().map_or(0, Column::len));
        columns.try_for_each(|column| table.set_column(column))?;
        Ok(table)
    }

    /// Adds a column at the end, or replaces the one of that name. Fails if its length differs.
    pub fn set_column(&mut self, column: Column) -> Result<(), Error> {
        check_length(&format!("column {:?}", column.name()), self.rows, column.len())?;
        match self.columns.iter_mut().find(|old| old.name() == column.name()) {
            Some(old) => *old = column,
            None => self.columns.push(column),
        }
        Ok(())
    }

    /// The number of rows.
    pub fn len(&self) -> usize {
        self.rows
    }

    /// Whether there is no row.
    pub fn is_empty(&self) -> bool {
        self.rows == 0
    }

    /// Every item, in row order.
    pub fn ids(
        &self,
    ) -> impl ExactSizeIterator<Item = ItemId> + DoubleEndedIterator + Clone + use<> {
        (0..self.rows).map(ItemId::new)
    }

    /// Every column, in order.
    pub fn columns(&self) -> &[Column] {
        &self.columns
    }

    /// The column of that name. Failing an exact match, case and `_`, `-` or space do not matter.
    pub fn column(&self, name: &str) -> Option<&Column> {
        let exact = self.columns.iter().find(|column| column.name() == name);
        exact
            .or_else(|| self.columns.iter().find(|column| loosely(column.name()).eq(loosely(name))))
    }

    /// Like [`column`](Self::column), with an error that suggests a name.
    pub fn require(&self, name: &str) -> Result<&Column, Error> {
        self.column(name).ok_or_else(|| Error::UnknownColumn {
            name: name.into(),
            hint: suggest(name, self.columns.iter().map(Column::name)),
        })
    }
}

fn loosely(name: &str) -> impl Iterator<Item = char> {
    name.trim()
        .chars()
        .flat_map(char::to_lowercase)
        .map(|c| if c == ' ' || c == '-' { '_' } else { c })
}
