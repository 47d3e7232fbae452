//! Rows of untyped text. Every reader fills a sheet, so kinds are inferred in one place.

use std::collections::HashMap;

use super::number;
use crate::file_error::Problem;
use crate::limits;

#[derive(Default)]
pub(super) struct Sheet {
    pub columns: Vec<Cells>,
    /// The line of the file on which each row starts, where the format tells.
    lines: Vec<Option<usize>>,
    by_name: HashMap<String, usize>,
    /// Of all cells. Defaults and nested names can make it far more than the file's size.
    bytes: usize,
    /// Whether the format fixes the decimal mark, so that `1.200` is not in doubt.
    pub has_decimal_point: bool,
}

/// One column. An empty cell is unknown.
#[derive(Default)]
pub(super) struct Cells {
    pub name: String,
    /// Whether the format says that these are texts, even if they look like numbers.
    pub is_text: bool,
    text: String,
    spans: Vec<[u32; 2]>,
}

impl Cells {
    pub fn get(&self, row: usize) -> Option<&str> {
        let &[start, end] = self.spans.get(row)?;
        (start < end).then(|| &self.text[start as usize..end as usize])
    }

    /// Makes `7` of `7.0` if every cell is written so, as a data frame writes ids among gaps.
    pub fn drop_zero_fractions(&mut self) {
        let is_whole =
            |cell: &str| cell.strip_suffix(".0").is_some_and(|n| n.parse::<i64>().is_ok());
        if self.filled().all(|(_, cell)| is_whole(cell) || number::is_gap(cell)) {
            let text = &self.text;
            let spans = self.spans.iter_mut();
            spans
                .filter(|[start, end]| text[*start as usize..*end as usize].ends_with(".0"))
                .for_each(|[_, end]| *end -= 2);
        }
    }

    /// The cells that hold something, with their rows.
    pub fn filled(&self) -> impl Iterator<Item = (usize, &str)> + Clone {
        (0..self.spans.len()).filter_map(|row| Some((row, self.get(row)?)))
    }
}

impl Sheet {
    /// A sheet for a format that programs write.
    pub fn with_decimal_point() -> Self {
        Self { has_decimal_point: true, ..Self::default() }
    }

    pub fn rows(&self) -> usize {
        self.lines.len()
    }

    /// Adds an empty row, and returns its index.
    pub fn add_row(&mut self, line: Option<usize>) -> Result<usize, Problem> {
        self.lines.push(line);
        self.check_limits()?;
        Ok(self.rows() - 1)
    }

    /// The index of a column, which is added if it is new.
    pub fn column(&mut self, name: &str) -> Result<usize, Problem> {
        if let Some(&index) = self.by_name.get(name) {
            return Ok(index);
        }
        limits::check(name.len(), limits::NAME_BYTES, "bytes in the name of a column")?;
        self.by_name.insert(name.to_owned(), self.columns.len());
        self.columns.push(Cells { name: name.to_owned(), ..Cells::default() });
        self.check_limits()?;
        Ok(self.columns.len() - 1)
    }

    pub fn has_column(&self, name: &str) -> bool {
        self.by_name.contains_key(name)
    }

    /// The first of `names` that is a column, whatever its case and spacing.
    pub fn find(&self, names: &[&str]) -> Option<usize> {
        let plain: Vec<String> = self.columns.iter().map(|cells| plain_name(&cells.name)).collect();
        names.iter().find_map(|name| plain.iter().position(|column| column == name))
    }

    pub fn set_at(&mut self, row: usize, column: usize, value: &str) -> Result<(), Problem> {
        let cells = &mut self.columns[column];
        self.bytes += value.len();
        limits::check(self.bytes >> 20, limits::MEBIBYTES, "MiB of text in its cells")?;
        if cells.spans.len() <= row {
            cells.spans.resize(row + 1, [0, 0]);
        }
        let start = cells.text.len() as u32;
        cells.text.push_str(value);
        cells.spans[row] = [start, cells.text.len() as u32];
        Ok(())
    }

    pub fn set(&mut self, row: usize, name: &str, value: &str) -> Result<(), Problem> {
        let column = self.column(name)?;
        self.set_at(row, column, value)
    }

    /// Like [`set`](Self::set), but a second value for a cell joins the first, after a comma.
    pub fn append(&mut self, row: usize, name: &str, value: &str) -> Result<(), Problem> {
        let column = self.column(name)?;
        let cells = &mut self.columns[column];
        match cells.spans.get_mut(row) {
            Some([start, end]) if *start < *end && *end as usize == cells.text.len() => {
                if !value.is_empty() {
                    cells.text.extend([", ", value]);
                    *end = cells.text.len() as u32;
                }
                Ok(())
            }
            _ => self.set_at(row, column, value),
        }
    }

    /// Drops the rows for which `keep` is false.
    pub fn retain_rows(&mut self, keep: impl Fn(usize) -> bool) {
        fn retain<T>(values: &mut Vec<T>, keep: &impl Fn(usize) -> bool) {
            let mut rows = 0..;
            values.retain(|_| rows.next().is_some_and(keep));
        }
        retain(&mut self.lines, &keep);
        self.columns.iter_mut().for_each(|cells| retain(&mut cells.spans, &keep));
    }

    /// Where a row stands, for a message: "line 7" or "record 6".
    pub fn place(&self, row: usize) -> String {
        self.lines[row].map_or_else(|| format!("record {}", row + 1), |line| format!("line {line}"))
    }

    fn check_limits(&self) -> Result<(), Problem> {
        limits::check(self.rows(), limits::ROWS, "rows")?;
        limits::check(self.columns.len(), limits::COLUMNS, "columns")?;
        limits::check(self.rows().saturating_mul(self.columns.len()), limits::CELLS, "cells")
    }
}

/// `Code Lines` and `code-lines` both give `code_lines`.
pub(super) fn plain_name(name: &str) -> String {
    name.trim().to_lowercase().replace([' ', '-'], "_")
}
