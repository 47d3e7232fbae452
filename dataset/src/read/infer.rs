//! Gives each column of a sheet its kind.

use std::collections::{BTreeSet, HashMap};

use unicode_normalization::UnicodeNormalization;

use super::number::{self, DecimalMark};
use super::options::KindOverride;
use super::sheet::{Cells, Sheet, plain_name};
use super::text::composed;
use super::{Context, DateOrder, ReadOptions, date};
use crate::file_error::{Problem, cite};
use crate::{Column, ColumnKind, Dataset, Table, schema, suggest};

/// Columns whose numbers are names.
const CODE_COLUMNS: [&str; 7] =
    ["id", schema::TOPIC, "cluster", "group", "category", "community", "parent"];
/// Columns in which `1.10` comes after `1.9`.
const NUMBERED_COLUMNS: [&str; 6] = ["version", "release", "section", "chapter", "wbs", "parentid"];
/// Words that are known to have an order.
const LADDERS: [&[&str]; 4] = [
    &[
        "none",
        "lowest",
        "very low",
        "low",
        "medium",
        "moderate",
        "high",
        "very high",
        "highest",
        "urgent",
        "critical",
    ],
    &["info", "trivial", "minor", "normal", "major", "critical", "blocker"],
    &["tiny", "small", "medium", "large", "huge"],
    &["xs", "s", "m", "l", "xl", "xxl"],
];

pub(super) fn table(sheet: &Sheet, context: &mut Context) -> Result<Table, Problem> {
    let options = context.options;
    let names = || sheet.columns.iter().map(|cells| cells.name.as_str());
    if let Some(missing) =
        options.kinds.iter().find(|o| names().all(|name| plain_name(name) != plain_name(&o.column)))
    {
        let hint = suggest(&missing.column, names());
        return Err(Problem::invalid(format!(
            "there is no column {} to set the kind of; {hint}",
            cite(&missing.column)
        )));
    }
    let marks: Vec<Option<DecimalMark>> = sheet.columns.iter().map(evident_mark).collect();
    let mut evident = marks.iter().flatten();
    let usual_mark = evident.next().copied().filter(|first| evident.all(|other| other == first));
    let mut table = Table::new(sheet.rows());
    for (cells, mark) in sheet.columns.iter().zip(marks.iter().copied()) {
        let wanted = options
            .kinds
            .iter()
            .rfind(|wanted| plain_name(&wanted.column) == plain_name(&cells.name));
        let mark = options.decimal_mark.or(mark).or(usual_mark);
        let mut reader = ColumnReader {
            sheet,
            cells,
            mark,
            order: options.date_order,
            warnings: &mut context.warnings,
        };
        let column = match wanted {
            Some(wanted) => reader.read_as(wanted),
            None => reader.infer(),
        };
        context.warnings.extend(near_duplicates(&column));
        table.set_column(column).expect("a sheet's columns have a cell for each row");
    }
    Ok(table)
}

/// One column as numbers, whatever it looks like.
pub(super) fn numbers(sheet: &Sheet, column: usize, context: &mut Context) -> Column {
    let cells = &sheet.columns[column];
    let mark = context.options.decimal_mark.or_else(|| evident_mark(cells));
    let mut reader =
        ColumnReader { sheet, cells, mark, order: None, warnings: &mut context.warnings };
    reader.numbers(reader.try_numbers())
}

/// Changes the kinds of columns that are typed already.
pub(super) fn override_kinds(
    mut dataset: Dataset,
    options: &ReadOptions,
) -> Result<Dataset, Problem> {
    let invalid = |error: crate::Error| Problem::invalid(error.to_string());
    for wanted in &options.kinds {
        let old = dataset.items().require(&wanted.column).map_err(invalid)?;
        let levels: Vec<&str> = wanted.levels.iter().map(String::as_str).collect();
        let column = match levels.as_slice() {
            [] => old.clone().with_kind(wanted.kind),
            levels => Column::from_levels(
                old.name(),
                levels,
                dataset.items().ids().map(|item| old.label(item)),
            ),
        };
        dataset.set_column(column).map_err(invalid)?;
    }
    Ok(dataset)
}

/// A warning if a column of categories has one word in two spellings, which would get two colors.
fn near_duplicates(column: &Column) -> Option<String> {
    const MOST_CATEGORIES: usize = 100;
    let categories =
        Some(column.categories()).filter(|categories| categories.len() <= MOST_CATEGORIES)?;
    let plain =
        |text: &str| text.nfkc().collect::<String>().trim().trim_end_matches('.').to_lowercase();
    let mut seen = HashMap::new();
    let (first, second) =
        categories.iter().find_map(|text| Some((seen.insert(plain(text), text)?, text)))?;
    let is_name = [schema::PATH, "id", "name"].contains(&plain_name(column.name()).as_str());
    (!is_name).then(|| {
        format!(
            "column {} has both {} and {}, which count as different",
            cite(column.name()),
            cite(first),
            cite(second)
        )
    })
}

/// The mark under which more of a column's cells are numbers, if one is.
fn evident_mark(cells: &Cells) -> Option<DecimalMark> {
    const SAMPLE: usize = 2000;
    let marked =
        cells.filled().filter(|(_, cell)| !cells.is_text && cell.contains(['.', ','])).take(SAMPLE);
    let count =
        |mark| marked.clone().filter(|(_, cell)| number::parse(cell, mark).is_some()).count();
    match count(DecimalMark::Point).cmp(&count(DecimalMark::Comma)) {
        std::cmp::Ordering::Greater => Some(DecimalMark::Point),
        std::cmp::Ordering::Less => Some(DecimalMark::Comma),
        std::cmp::Ordering::Equal => None,
    }
}

/// Whether a column is named like dates, and holds what a spreadsheet stores for 1980 to 2050.
fn are_serial_dates(name: &str, numbers: &[Option<f64>]) -> bool {
    name.split('_')
        .any(|word| ["date", "day", "changed", "created", "updated", "modified"].contains(&word))
        && numbers.iter().flatten().all(|number| (29_000.0..55_000.0).contains(number))
}

/// A column read as one type.
struct Attempt<T> {
    values: Vec<Option<T>>,
    /// The rows that hold something else.
    misfits: Vec<usize>,
}

impl<T> Attempt<T> {
    fn fits(&self) -> usize {
        self.values.iter().flatten().count()
    }

    /// A stray note does not turn a column into text.
    fn convinces(&self) -> bool {
        let (fits, misfits) = (self.fits(), self.misfits.len());
        fits > 0 && (misfits == 0 || (misfits == 1 && fits >= 2) || fits >= 9 * misfits)
    }
}

struct ColumnReader<'a> {
    sheet: &'a Sheet,
    cells: &'a Cells,
    mark: Option<DecimalMark>,
    order: Option<DateOrder>,
    warnings: &'a mut Vec<String>,
}

impl ColumnReader<'_> {
    fn infer(&mut self) -> Column {
        let name = plain_name(&self.cells.name);
        let standard = schema::field(&name).filter(|field| schema::STANDARD.contains(&field.name));
        if self.cells.is_text || standard.is_some_and(|field| field.is_text) || self.has_codes() {
            return self.texts();
        }
        let numbers = self.try_numbers();
        if numbers.convinces() && are_serial_dates(&name, &numbers.values) {
            let column = cite(&self.cells.name);
            self.warnings.push(format!("column {column} is read as numbers; if they are a spreadsheet's dates, set its kind to date"));
        }
        let are_names = CODE_COLUMNS.contains(&name.as_str()) || name.ends_with("_id");
        if (are_names || NUMBERED_COLUMNS.contains(&name.as_str())) && self.has_outline_numbers() {
            return self.texts();
        }
        if numbers.misfits.is_empty() || (numbers.convinces() && !are_names) {
            return self.numbers(numbers).with_kind(if are_names {
                ColumnKind::Nominal
            } else {
                ColumnKind::Ratio
            });
        }
        if numbers.fits() > numbers.misfits.len() && !are_names {
            let cause = self.describe_misfits(&numbers.misfits, "a number");
            self.warnings.push(format!(
                "{cause}, so the column is read as text; to read numbers, set its kind to ratio"
            ));
        }
        let dates = if self.starts_with_dates() { self.try_dates() } else { None };
        match dates.filter(Attempt::convinces) {
            Some(dates) => self.dates(dates),
            None => self.ladder().unwrap_or_else(|| self.texts()),
        }
    }

    fn read_as(&mut self, wanted: &KindOverride) -> Column {
        if !wanted.levels.is_empty() {
            return self.levels(&wanted.levels.iter().map(String::as_str).collect::<Vec<_>>());
        }
        let numbers = self.try_numbers();
        match wanted.kind {
            ColumnKind::Ratio => self.numbers(numbers),
            ColumnKind::Date if numbers.convinces() => self.dates(self.attempt(date::from_number)),
            ColumnKind::Date => match self.try_dates() {
                Some(dates) => self.dates(dates),
                None => self.texts(),
            },
            kind if numbers.misfits.is_empty() && !self.has_codes() && !self.cells.is_text => {
                self.numbers(numbers).with_kind(kind)
            }
            ColumnKind::Nominal => self.texts(),
            ColumnKind::Ordinal => self.ladder().unwrap_or_else(|| {
                let mut levels: Vec<&str> = self.cells.filled().map(|(_, cell)| cell).collect();
                levels.sort_unstable();
                self.levels(&levels)
            }),
        }
    }

    fn has_codes(&self) -> bool {
        self.cells.filled().any(|(_, cell)| number::is_code(cell))
    }

    /// Whether a cell such as `1.10` would be spelled otherwise as a number. `2.0` alone is just 2.
    fn has_outline_numbers(&self) -> bool {
        let fractions =
            || self.cells.filled().filter_map(|(_, cell)| Some(cell.split_once('.')?.1));
        fractions().any(|digits| digits.ends_with('0')) && fractions().any(|digits| digits != "0")
    }

    /// A quick look, which spares most columns of text two passes over all their cells.
    fn starts_with_dates(&self) -> bool {
        const SAMPLE: usize = 100;
        let orders = [DateOrder::DayFirst, DateOrder::MonthFirst];
        let mut sample = self.cells.filled().filter(|(_, cell)| !number::is_gap(cell)).take(SAMPLE);
        sample.any(|(_, cell)| orders.into_iter().any(|order| date::parse(cell, order).is_some()))
    }

    fn attempt<T>(&self, parse: impl Fn(&str) -> Option<T>) -> Attempt<T> {
        let values: Vec<Option<T>> =
            (0..self.sheet.rows()).map(|row| parse(self.cells.get(row)?)).collect();
        let misfits = self
            .cells
            .filled()
            .filter(|&(row, cell)| values[row].is_none() && !number::is_gap(cell));
        Attempt { misfits: misfits.map(|(row, _)| row).collect(), values }
    }

    fn try_numbers(&self) -> Attempt<f64> {
        let mut numbers =
            self.attempt(|cell| number::parse(cell, self.mark.unwrap_or(DecimalMark::Point)));
        if numbers.fits() == 0 {
            // Without a number beside it, "none" or "NA" is a word.
            numbers.misfits = self.cells.filled().map(|(row, _)| row).collect();
        }
        numbers
    }

    /// `None`, with a warning, if the dates can be read in two ways.
    fn try_dates(&mut self) -> Option<Attempt<i64>> {
        let in_order = |order| self.attempt(|cell| date::parse(cell, order));
        if let Some(order) = self.order {
            return Some(in_order(order));
        }
        let (day_first, month_first) =
            (in_order(DateOrder::DayFirst), in_order(DateOrder::MonthFirst));
        if day_first.fits() != month_first.fits() {
            return Some(if day_first.fits() > month_first.fits() {
                day_first
            } else {
                month_first
            });
        }
        let Some(row) =
            (0..self.sheet.rows()).find(|&row| day_first.values[row] != month_first.values[row])
        else {
            return Some(day_first);
        };
        self.warnings.push(format!(
            "{} can be read day first or month first, so the column is read as text; set the order of dates (--dates)",
            self.describe(row)
        ));
        None
    }

    fn numbers(&mut self, numbers: Attempt<f64>) -> Column {
        self.report_misfits(&numbers.misfits, "a number");
        if self.mark.is_none() {
            let marks: &[char] = if self.sheet.has_decimal_point { &[','] } else { &[',', '.'] };
            let in_doubt = self
                .cells
                .filled()
                .find(|&(row, cell)| numbers.values[row].is_some() && cell.contains(marks));
            if let Some((row, _)) = in_doubt {
                let (cell, number) = (self.describe(row), numbers.values[row].unwrap_or_default());
                self.warnings.push(format!(
                    "{cell} is read as {number}; if that is wrong, set the decimal mark (--decimal)"
                ));
            }
        }
        Column::from_numbers(&self.cells.name, numbers.values)
    }

    fn dates(&mut self, dates: Attempt<i64>) -> Column {
        self.report_misfits(&dates.misfits, "a date");
        Column::from_dates(&self.cells.name, dates.values)
    }

    fn texts(&self) -> Column {
        self.levels(&[]).with_kind(ColumnKind::Nominal)
    }

    /// Paths stay exactly as they are, since they must match the files.
    fn levels(&self, levels: &[&str]) -> Column {
        let is_path = self.cells.name == schema::PATH;
        let cell = |row| {
            self.cells.get(row).map(|cell| if is_path { cell.into() } else { composed(cell) })
        };
        Column::from_levels(&self.cells.name, levels, (0..self.sheet.rows()).map(cell))
    }

    fn ladder(&self) -> Option<Column> {
        LADDERS.iter().find_map(|ladder| {
            let rung = |cell: &str| ladder.iter().position(|word| word.eq_ignore_ascii_case(cell));
            let ranked = self.cells.filled().map(|(_, cell)| Some((rung(cell)?, cell)));
            let levels: Vec<&str> = ranked
                .collect::<Option<BTreeSet<_>>>()?
                .into_iter()
                .map(|(_, cell)| cell)
                .collect();
            (levels.len() > 1).then(|| self.levels(&levels))
        })
    }

    fn report_misfits(&mut self, rows: &[usize], expected: &str) {
        if !rows.is_empty() {
            self.warnings
                .push(format!("{}, and is read as unknown", self.describe_misfits(rows, expected)));
        }
    }

    fn describe_misfits(&self, rows: &[usize], expected: &str) -> String {
        let others =
            if rows.len() > 1 { format!(" (like {} more)", rows.len() - 1) } else { String::new() };
        format!("{} is not {expected}{others}", self.describe(rows[0]))
    }

    fn describe(&self, row: usize) -> String {
        let cell = cite(self.cells.get(row).unwrap_or_default());
        format!("{cell} in column {}, {},", cite(&self.cells.name), self.sheet.place(row))
    }
}
