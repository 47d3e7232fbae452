//! Excel workbooks (`.xlsx`).

use std::collections::BTreeMap;
use std::io::{self, Cursor, Read};

use calamine::{DataRef, Reader, SheetType, SheetVisible, Xlsx};

use super::delimited::{self, Row};
use super::sheet::Sheet;
use super::text::check_size;
use crate::file_error::{Problem, cite};
use crate::formula_guard::trim;
use crate::limits;

pub(super) const MAGIC: &[u8] = b"PK\x03\x04";

type Workbook<'a> = Xlsx<Cursor<&'a [u8]>>;
/// The cells that hold something, by row and then by column.
type Cells = BTreeMap<u32, Vec<(u32, String)>>;

/// The visible sheet with the most cells: a cover or notes often come first.
pub(super) fn read(bytes: &[u8], warnings: &mut Vec<String>) -> Result<Sheet, Problem> {
    check_unpacked_size(bytes)?;
    let mut workbook = Workbook::new(Cursor::new(bytes)).map_err(unreadable)?;
    let mut sheets = workbook.sheets_metadata().to_vec();
    sheets.retain(|sheet| {
        sheet.typ == SheetType::WorkSheet && sheet.visible == SheetVisible::Visible
    });
    let size = |cells: &Cells| cells.values().map(Vec::len).sum::<usize>();
    let (mut name, mut largest, mut filled, mut text_bytes) = ("", Cells::new(), 0, 0);
    for sheet in &sheets {
        let cells = cells(&mut workbook, &sheet.name, &mut text_bytes)?;
        filled += usize::from(!cells.is_empty());
        if size(&cells) > size(&largest) {
            (name, largest) = (&sheet.name, cells);
        }
    }
    if filled > 1 {
        let name = cite(name);
        warnings.push(format!(
            "it has {filled} sheets; only the largest, {name}, is read. To read another, save it as CSV"
        ));
    }
    let columns = || largest.values().flatten().map(|&(column, _)| column as usize);
    let first = columns().min().unwrap_or(0);
    let width = columns().max().map_or(0, |last| last + 1 - first);
    limits::check(width, limits::COLUMNS, "columns")?;
    limits::check(width * largest.len(), limits::CELLS, "cells")?;
    let rows = largest.iter().map(|(&row, filled)| {
        let mut cells = vec![""; width];
        filled.iter().for_each(|(column, text)| cells[*column as usize - first] = text);
        Row { line: row as usize + 1, cells: cells.into() }
    });
    let mut sheet = delimited::sheet_of(rows, warnings)?;
    sheet.has_decimal_point = true;
    Ok(sheet)
}

/// Cell by cell, since a range would take memory for all that lies between two far corners.
fn cells(workbook: &mut Workbook, sheet: &str, text_bytes: &mut u64) -> Result<Cells, Problem> {
    let mut reader = workbook.worksheet_cells_reader(sheet).map_err(unreadable)?;
    let mut cells = Cells::new();
    while let Some(cell) = reader.next_cell().map_err(unreadable)? {
        let ((row, column), text) = (cell.get_position(), text(cell.get_value()));
        // One shared string can fill every cell.
        *text_bytes += text.len() as u64;
        check_size(*text_bytes)?;
        if !trim(&text).is_empty() {
            cells.entry(row).or_default().push((column, text));
        }
    }
    Ok(cells)
}

fn text(value: &DataRef) -> String {
    match value {
        DataRef::Int(number) => number.to_string(),
        DataRef::Float(number) => number.to_string(),
        DataRef::Bool(truth) => truth.to_string(),
        DataRef::SharedString(text) => (*text).to_owned(),
        DataRef::String(text) | DataRef::DateTimeIso(text) | DataRef::DurationIso(text) => {
            text.clone()
        }
        // Below 1 lies a time of day, and from 3 million on no year of four digits.
        DataRef::DateTime(time) if time.is_datetime() && (1.0..2.9e6).contains(&time.as_f64()) => {
            let (year, month, day, hour, minute, second, _) = time.to_ymd_hms_milli();
            format!("{year}-{month:02}-{day:02} {hour:02}:{minute:02}:{second:02}")
        }
        DataRef::DateTime(time) => time.as_f64().to_string(),
        DataRef::Error(_) => "#N/A".into(),
        DataRef::Empty => String::new(),
    }
}

/// The sizes that an archive states may be false, so its files are unpacked and measured.
fn check_unpacked_size(bytes: &[u8]) -> Result<(), Problem> {
    let mut archive = zip::ZipArchive::new(Cursor::new(bytes)).map_err(unreadable)?;
    let mut size = 0;
    for index in 0..archive.len() {
        let file = archive.by_index(index).map_err(unreadable)?;
        let mut capped = file.take(((limits::MEBIBYTES as u64) << 20) + 1);
        size += io::copy(&mut capped, &mut io::sink()).map_err(unreadable)?;
        check_size(size)?;
    }
    Ok(())
}

fn unreadable(cause: impl std::fmt::Display) -> Problem {
    Problem::invalid(format!(
        "this is a ZIP archive, but no whole .xlsx workbook ({cause}); unpack it, or save the sheet as CSV"
    ))
}
