//! CSV and its relatives: finds the separator and the header, and fills a sheet.

use std::borrow::Cow;
use std::collections::BTreeMap;

use csv::StringRecord;

use super::number::{self, DecimalMark};
use super::sheet::Sheet;
use super::totals::Label;
use super::{DateOrder, date};
use crate::file_error::{Problem, cite};
use crate::formula_guard::{trim, unguard};
use crate::limits;

/// In order of preference, where several fit equally: a comma may also be a decimal mark.
const SEPARATORS: [u8; 4] = *b"\t;,|";
/// How many rows decide the separator and the header.
const SAMPLE_ROWS: usize = 100;

pub(super) struct Row {
    pub line: usize,
    pub cells: StringRecord,
}

impl Row {
    fn filled(&self) -> usize {
        self.cells.iter().filter(|cell| !trim(cell).is_empty()).count()
    }
}

pub(super) fn read(text: &str, warnings: &mut Vec<String>) -> Result<Sheet, Problem> {
    let (separator, text) =
        declared_separator(text).unwrap_or_else(|| (sniff_separator(text), text));
    let text = tidy(text, separator)?;
    let mut sheet = sheet_of(rows(&text, separator), warnings)?;
    sheet.has_decimal_point = separator == b',';
    Ok(sheet)
}

/// Finds the header among rows that each hold something, and fills a sheet with those below it.
pub(super) fn sheet_of(
    mut rows: impl Iterator<Item = Row>,
    warnings: &mut Vec<String>,
) -> Result<Sheet, Problem> {
    let mut sample: Vec<Row> = rows.by_ref().take(SAMPLE_ROWS).collect();
    if sample.is_empty() {
        return Err(Problem::invalid("the file is empty"));
    }
    let header_at = header_index(&sample);
    let mut body = sample.split_off(header_at + 1);
    let header = &sample[header_at];
    if header_at > 0 {
        warnings
            .push(format!("the header is on line {}; the text above it is not read", header.line));
    }
    if is_units_row(&body) {
        warnings.push(format!(
            "line {} holds units, not an item, and is not read",
            body.remove(0).line
        ));
    }

    let mut sheet = Sheet::default();
    let is_corner_empty = trim(&header.cells[0]).is_empty() && names_years(header);
    if header.cells.iter().all(|cell| is_number(cell) || trim(cell).is_empty()) && !is_corner_empty
    {
        warnings.push(
            "the file has no header, so its columns are named column_1, column_2 and so on".into(),
        );
        name_columns(&mut sheet, header.cells.iter().map(|_| ""), warnings)?;
        add_row(&mut sheet, header)?;
    } else {
        if body.first().is_some_and(|first| looks_alike(header, first)) && !names_years(header) {
            warnings.push(format!(
                "line {} is read as the header, although it holds values; if it is an item, put \
                 the names of the columns above it",
                header.line
            ));
        }
        name_columns(&mut sheet, header.cells.iter(), warnings)?;
    }
    let mut first_short = None;
    for row in body.into_iter().chain(rows).filter(|row| row.cells != header.cells) {
        add_row(&mut sheet, &row)?;
        let is_total = || row.cells.iter().any(|cell| Label::of(cell).is_some());
        let is_short = row.cells.len() < header.filled() && !is_total();
        first_short = first_short.or(is_short.then_some(row.line));
    }
    if let Some(line) = first_short {
        warnings.push(format!(
            "line {line} has fewer cells than the header; the missing ones are unknown"
        ));
    }
    let mut named = header.cells.iter().map(|name| !trim(name).is_empty());
    sheet.columns.retain(|cells| named.next() == Some(true) || cells.filled().next().is_some());
    Ok(sheet)
}

/// Excel reads a first line such as `sep=;`.
fn declared_separator(text: &str) -> Option<(u8, &str)> {
    let rest = text.strip_prefix("sep=")?;
    let separator =
        *rest.as_bytes().first().filter(|byte| byte.is_ascii() && !b"\"\r\n".contains(byte))?;
    Some((separator, &rest[1..])).filter(|(_, rest)| rest.starts_with(['\r', '\n']))
}

/// The separator that gives the most rows the same number of cells, and then the most cells.
fn sniff_separator(text: &str) -> u8 {
    let start = &text[..text.floor_char_boundary(1 << 20)];
    let fit = |&separator: &u8| {
        let tidied = tidy(start, separator);
        let sample: Vec<Row> =
            rows(tidied.as_deref().unwrap_or(start), separator).take(SAMPLE_ROWS).collect();
        let (width, count) = commonest(sample.iter().map(|row| row.cells.len()));
        // A lone column of decimal commas splits evenly too, but its header does not.
        let has_header = sample
            .iter()
            .find(|row| row.cells.len() == width)
            .is_some_and(|row| row.line == sample[0].line || !row.cells.iter().all(is_number));
        if width > 1 && has_header { (count, separator != b',', width) } else { (0, false, 0) }
    };
    let best = SEPARATORS
        .iter()
        .rev()
        .map(|separator| (fit(separator), *separator))
        .max_by_key(|&(fit, _)| fit);
    best.filter(|&((count, ..), _)| count > 0)
        .map_or_else(|| lone_column_separator(start), |(_, separator)| separator)
}

fn lone_column_separator(text: &str) -> u8 {
    let first_line = text.trim_start().split(['\r', '\n']).next().unwrap_or_default();
    SEPARATORS
        .into_iter()
        .find(|&separator| first_line.contains(char::from(separator)))
        .unwrap_or(b'\t')
}

/// The commonest value, the largest if several tie, and how often it occurs.
fn commonest(values: impl Iterator<Item = usize>) -> (usize, usize) {
    let mut counts = BTreeMap::new();
    for value in values {
        *counts.entry(value).or_insert(0) += 1;
    }
    counts.into_iter().max_by_key(|&(_, count)| count).unwrap_or_default()
}

/// Mends what the `csv` crate would misread in silence: spaces before an opening quote, and line
/// ends that it does not count. A quote that is never closed, and would eat rows, is an error.
fn tidy(text: &str, separator: u8) -> Result<String, Problem> {
    let mut tidied = String::with_capacity(text.len());
    let (mut line, mut cells_in_row) = (1, 0);
    let mut rest = text;
    let ends_cell = |byte: u8| byte == separator || byte == b'\n' || byte == b'\r';
    while !rest.is_empty() {
        // Checked here, since the `csv` crate would first take memory for every cell of the row.
        cells_in_row += 1;
        limits::check(cells_in_row, limits::COLUMNS, "columns").map_err(|p| p.on_line(line))?;
        let cell = rest.trim_start_matches(' ');
        rest = if cell.starts_with('"') && separator != b' ' { cell } else { rest };
        if rest.starts_with('"') {
            let unclosed = || {
                Problem::at(
                    line,
                    "the quote that opens here is never closed; close it, or double it",
                )
            };
            let (quoted, after) = rest.split_at(quoted_length(rest).ok_or_else(unclosed)?);
            let line_ends = super::text::line_at(quoted, quoted.len()) - 1;
            let padded = after.trim_start_matches(' ');
            let is_closed = padded.bytes().next().is_none_or(ends_cell);
            if !is_closed && line_ends > 0 {
                return Err(unclosed());
            }
            tidied.push_str(quoted);
            line += line_ends;
            rest = if is_closed { padded } else { after };
        }
        let (cell, after) = rest.split_at(rest.bytes().position(ends_cell).unwrap_or(rest.len()));
        tidied.push_str(cell);
        if let Some(next_line) = after.strip_prefix("\r\n").or(after.strip_prefix(['\r', '\n'])) {
            tidied.push('\n');
            (line, cells_in_row) = (line + 1, 0);
            rest = next_line;
        } else {
            let (mark, next_cell) = after.split_at(after.len().min(1));
            tidied.push_str(mark);
            rest = next_cell;
        }
    }
    Ok(tidied)
}

/// The length of the quoted text that starts `text`, both quotes included.
fn quoted_length(text: &str) -> Option<usize> {
    let mut end = 0;
    while text[end..].starts_with('"') {
        end += text[end + 1..].find('"')? + 2;
    }
    Some(end)
}

/// The rows that hold anything.
fn rows(text: &str, separator: u8) -> impl Iterator<Item = Row> {
    let mut builder = csv::ReaderBuilder::new();
    let reader =
        builder.delimiter(separator).has_headers(false).flexible(true).from_reader(text.as_bytes());
    // Text in memory with rows of any length leaves the reader nothing to fail on.
    let records = reader.into_records().map_while(Result::ok);
    let with_line = |cells: StringRecord| {
        let (line, byte) =
            cells.position().map_or((1, 0), |at| (at.line() as usize, at.byte() as usize));
        let blank_lines = text.bytes().skip(byte).take_while(|&byte| byte == b'\n').count();
        Row { line: line + blank_lines, cells }
    };
    records.map(with_line).filter(|row| row.filled() > 0)
}

/// Titles, export details and names of column groups fill fewer cells than the header below them.
fn header_index(sample: &[Row]) -> usize {
    let (width, _) = commonest(sample.iter().map(|row| row.cells.len()));
    let widest = sample.iter().map(Row::filled).max().unwrap_or(0).min(width);
    let is_header = |row: &Row| {
        // Data frames leave the first name empty, above their row labels.
        let unnamed = row.cells.get(0).is_some_and(str::is_empty) && widest > 2;
        row.filled() + usize::from(unnamed) >= widest && !row.cells[0].starts_with("# ")
    };
    let index = sample.iter().position(is_header).unwrap_or(0);
    let holds_data = |row: &Row| {
        2 * row.cells.iter().filter(|cell| is_value(cell)).count() >= row.filled().max(1)
    };
    let has_values = |row: &Row| row.cells.iter().any(is_value);
    let is_item = |row| !names_years(row) && (holds_data(row) || (has_values(row) && index == 1));
    if index > 0 && is_item(&sample[index]) {
        // The header is above, and is short of names. Reading it says which line has too many cells.
        return (0..index).rfind(|&above| !has_values(&sample[above])).unwrap_or(0);
    }
    index
}

/// Whether the row's values are two or more years in order, as above the columns of a time series.
fn names_years(row: &Row) -> bool {
    let year = |cell| trim(cell).parse().ok().filter(|year: &u16| (1800..=2200).contains(year));
    let years: Option<Vec<u16>> =
        row.cells.iter().filter(|cell| is_value(cell)).map(year).collect();
    years.is_some_and(|years| {
        years.len() > 1 && (years.is_sorted_by(|a, b| a < b) || years.is_sorted_by(|a, b| a > b))
    })
}

/// Whether both rows have values, and in the same columns.
fn looks_alike(a: &Row, b: &Row) -> bool {
    a.cells.iter().any(is_value) && a.cells.iter().map(is_value).eq(b.cells.iter().map(is_value))
}

fn is_number(cell: &str) -> bool {
    [DecimalMark::Point, DecimalMark::Comma]
        .into_iter()
        .any(|mark| number::parse(cell, mark).is_some())
}

fn is_value(cell: &str) -> bool {
    is_number(cell) || date::parse(cell, DateOrder::DayFirst).is_some()
}

/// Whether the first row has no value at all, and no name: only dashes, or words above numbers.
fn is_units_row(body: &[Row]) -> bool {
    let [first, second, ..] = body else { return false };
    let pairs = || first.cells.iter().map(trim).zip(&second.cells);
    let is_unit = |cell: &str| !number::is_gap(cell) && !is_value(cell);
    let is_bracketed = |cell: &str| cell.starts_with(['(', '[']);
    let is_dashes = first.cells.iter().all(|cell| trim(cell).chars().all(|c| c == '-'));
    (is_dashes || pairs().any(|(cell, below)| is_unit(cell) && is_number(below)))
        && pairs().all(|(cell, below)| {
            number::is_gap(cell) || is_bracketed(cell) || (is_unit(cell) && is_value(below))
        })
}

fn name_columns<'a>(
    sheet: &mut Sheet,
    names: impl Iterator<Item = &'a str>,
    warnings: &mut Vec<String>,
) -> Result<(), Problem> {
    for (index, cell) in names.enumerate() {
        let given = content(cell);
        let mut name =
            if given.is_empty() { format!("column_{}", index + 1) } else { given.to_string() };
        while sheet.has_column(&name) {
            name = format!("{name}_{}", index + 1);
        }
        if !given.is_empty() && name != given {
            warnings.push(format!(
                "two columns are named {}; the later is now {}",
                cite(&given),
                cite(&name)
            ));
        }
        sheet.column(&name)?;
    }
    Ok(())
}

fn add_row(sheet: &mut Sheet, row: &Row) -> Result<(), Problem> {
    let index = sheet.add_row(Some(row.line))?;
    let width = sheet.columns.len();
    for (column, cell) in
        row.cells.iter().map(content).enumerate().filter(|(_, cell)| !cell.is_empty())
    {
        if column >= width {
            let cells = row.cells.len();
            let cause = format!("this row has {cells} cells, but the header has {width}");
            return Err(Problem::at(
                row.line,
                format!("{cause}; put quotes around a value that holds the separator"),
            ));
        }
        sheet.set_at(index, column, &cell)?;
    }
    Ok(())
}

fn content(cell: &str) -> Cow<'_, str> {
    // `="007"` is how exports keep Excel from dropping zeros.
    let as_formula = cell.strip_prefix("=\"").and_then(|rest| rest.strip_suffix('"'));
    as_formula.map_or_else(|| unguard(cell), Cow::Borrowed)
}
