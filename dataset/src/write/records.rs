//! Rows of cells as CSV, JSON and JSON Lines.

use std::borrow::Cow;
use std::io::{self, Write};

use crate::formula_guard::guard;
use crate::read::date::DAY;
use crate::{Column, ItemId, Value};

pub(super) struct Records<'a> {
    pub names: Vec<Cow<'a, str>>,
    pub rows: Box<dyn Iterator<Item = Vec<Cell<'a>>> + 'a>,
}

pub(super) enum Cell<'a> {
    Unknown,
    /// In JSON's notation.
    Number(String),
    Text(Cow<'a, str>),
}

impl<'a> Cell<'a> {
    pub fn of(column: &'a Column, item: ItemId) -> Self {
        match column.value(item) {
            None => Self::Unknown,
            Some(Value::Number(number)) => Self::number(number),
            Some(Value::Text(text)) => Self::text(text),
            Some(date @ Value::Date(seconds)) => match jiff::Timestamp::from_second(seconds) {
                Ok(time) if seconds % DAY != 0 => Self::Text(time.to_string().into()),
                _ => Self::Text(date.to_string().into()),
            },
        }
    }

    pub fn text(text: &'a str) -> Self {
        Self::Text(text.into())
    }

    /// The shortest spelling that reads back as the same `f32` or `f64`.
    pub fn number<N: Copy + Into<f64> + std::fmt::Display + std::fmt::LowerExp>(number: N) -> Self {
        match number.into().abs() {
            size if !size.is_finite() => Self::Unknown,
            0.0 | 1e-5..1e15 => Self::Number(number.to_string()),
            _ => Self::Number(format!("{number:e}")),
        }
    }

    pub fn as_str(&self) -> Option<&str> {
        match self {
            Self::Unknown => None,
            Self::Number(digits) => Some(digits),
            Self::Text(text) => Some(text),
        }
    }
}

pub(super) fn write_delimited(
    records: Records,
    separator: u8,
    out: &mut dyn Write,
) -> io::Result<()> {
    let header = records.names.into_iter().map(Cell::Text).collect();
    let mut writer = csv::WriterBuilder::new().delimiter(separator).from_writer(out);
    for row in std::iter::once(header).chain(records.rows) {
        let fields = row.iter().map(|cell| match cell {
            Cell::Text(text) => guard(text),
            other => other.as_str().unwrap_or_default().into(),
        });
        let written = fields.into_iter().try_for_each(|field| writer.write_field(&*field));
        written.and_then(|()| writer.write_record(None::<&[u8]>)).map_err(keep_io_kind)?;
    }
    writer.flush()
}

/// A caller must be able to tell a closed pipe.
fn keep_io_kind(error: csv::Error) -> io::Error {
    match error.kind() {
        csv::ErrorKind::Io(cause) => io::Error::new(cause.kind(), error),
        _ => error.into(),
    }
}

pub(super) fn write_json(records: Records, out: &mut dyn Write) -> io::Result<()> {
    out.write_all(b"[")?;
    for (index, row) in records.rows.enumerate() {
        out.write_all(if index == 0 { b"\n" } else { b",\n" })?;
        write_object(&records.names, &row, out)?;
    }
    out.write_all(b"\n]\n")
}

pub(super) fn write_json_lines(mut records: Records, out: &mut dyn Write) -> io::Result<()> {
    records.rows.try_for_each(|row| {
        write_object(&records.names, &row, out).and_then(|()| out.write_all(b"\n"))
    })
}

fn write_object(names: &[Cow<str>], row: &[Cell], out: &mut dyn Write) -> io::Result<()> {
    for (index, (name, cell)) in names.iter().zip(row).enumerate() {
        out.write_all(if index == 0 { b"{" } else { b"," })?;
        serde_json::to_writer(&mut *out, name)?;
        out.write_all(b":")?;
        match cell {
            Cell::Text(text) => serde_json::to_writer(&mut *out, text)?,
            other => out.write_all(other.as_str().unwrap_or("null").as_bytes())?,
        }
    }
    out.write_all(b"}")
}
