//! Answers as aligned text.

use std::fmt;

use unicode_width::UnicodeWidthStr;

use crate::console;

/// A longer cell pushes its own row to the right, and not every row.
const WIDEST: usize = 64;

/// Rows under a header. Columns of numbers are aligned to the right, and empty columns are left out.
pub(crate) struct Table<const N: usize> {
    rows: Vec<[String; N]>,
}

impl<const N: usize> Table<N> {
    pub fn new(header: [&str; N], rows: impl IntoIterator<Item = [String; N]>) -> Self {
        let body = rows.into_iter().map(|row| row.map(|cell| console::safe(&cell)));
        Self { rows: std::iter::once(header.map(str::to_uppercase)).chain(body).collect() }
    }
}

impl<const N: usize> fmt::Display for Table<N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let cells = |column: usize| self.rows.iter().map(move |row| row[column].as_str());
        let is_number =
            |cell: &str| cell.chars().all(|c| c.is_ascii_digit() || "+-.,%<".contains(c));
        let columns: Vec<(usize, usize, bool)> = (0..N)
            .filter(|&column| cells(column).skip(1).any(|cell| !cell.is_empty()))
            .map(|column| {
                let width = cells(column).map(str::width).max().unwrap_or(0).min(WIDEST);
                (column, width, cells(column).skip(1).all(is_number))
            })
            .collect();
        for row in &self.rows {
            let padded = columns.iter().map(|&(column, width, is_numeric)| {
                let (cell, gap) =
                    (&row[column], " ".repeat(width.saturating_sub(row[column].width())));
                if is_numeric { format!("{gap}{cell}") } else { format!("{cell}{gap}") }
            });
            writeln!(f, "{}", padded.collect::<Vec<_>>().join("  ").trim_end())?;
        }
        Ok(())
    }
}

/// `12,345`
pub(crate) fn count(number: usize) -> String {
    indicatif::HumanCount(number as u64).to_string()
}

/// A share from 0 to 1, as in `12%`. Only nothing is `0%`.
pub(crate) fn percent(share: f64) -> String {
    if share > 0.0 && share <= 0.005 { "<1%".into() } else { format!("{:.0}%", 100.0 * share) }
}

/// `a, b and 3 more`
pub(crate) fn first_few(names: impl ExactSizeIterator<Item = String>, most: usize) -> String {
    let more = names.len().saturating_sub(most);
    let first = names.take(most).collect::<Vec<_>>().join(", ");
    if more == 0 { first } else { format!("{first} and {} more", count(more)) }
}
