//! Applies a parsed filter to a table.

use std::collections::HashSet;

use unicode_normalization::UnicodeNormalization;

use super::FilterError;
use super::parser::{Comparison, Expression, Term, Test};
use crate::file_error::cite;
use crate::read::date;
use crate::{Column, ColumnKind, DateOrder, ItemId, Selection, Table, suggest};

pub(super) struct Selector<'a> {
    pub text: &'a str,
    pub table: &'a Table,
}

impl Selector<'_> {
    pub fn select(&self, expression: &Expression) -> Result<Selection, FilterError> {
        let all = || Selection::all(self.table.len());
        match expression {
            Expression::Any(parts) => parts
                .iter()
                .try_fold(Selection::new(), |any, part| Ok(any.union(&self.select(part)?))),
            Expression::All(parts) => {
                parts.iter().try_fold(all(), |all, part| Ok(all.intersection(&self.select(part)?)))
            }
            Expression::Not(inner) => Ok(all().difference(&self.select(inner)?)),
            Expression::Test { column, test } => {
                let found = self.table.require(&column.text);
                self.test(found.map_err(|error| self.error(column, error.to_string()))?, test)
            }
        }
    }

    fn test(&self, column: &Column, test: &Test) -> Result<Selection, FilterError> {
        Ok(match test {
            Test::Compare(Comparison::Equal, value) if column.is_text() => {
                self.one_of(column, std::slice::from_ref(value))
            }
            Test::OneOf(values) if column.is_text() => self.one_of(column, values),
            Test::OneOf(values) => values.iter().try_fold(Selection::new(), |any, value| {
                self.compare(column, Comparison::Equal, value).map(|equal| any.union(&equal))
            })?,
            Test::Compare(comparison, value) => self.compare(column, *comparison, value)?,
            Test::Glob(glob) => self.by_text(column, |text| glob.matches(text)),
            Test::Matches(regex) => self.by_text(column, |text| regex.is_match(text)),
            Test::Contains(part) => {
                let part = fold(part);
                self.by_text(column, |text| fold(text).contains(&part))
            }
            Test::Known => self.by_item(|item| Some(column.value(item).is_some())),
            Test::Holds => {
                self.by_text(column, |text| !matches!(fold(text).as_str(), "0" | "false" | "no"))
            }
        })
    }

    /// A value that the column holds exactly stands for that text alone; any other ignores case.
    fn one_of(&self, column: &Column, values: &[Term]) -> Selection {
        let known: HashSet<&str> = column.categories().iter().map(String::as_str).collect();
        let (exact, loose): (HashSet<&str>, HashSet<&str>) =
            values.iter().map(|value| value.text.as_str()).partition(|value| known.contains(value));
        let loose: HashSet<String> = loose.into_iter().map(fold).collect();
        self.by_text(column, |text| {
            exact.contains(text) || (!loose.is_empty() && loose.contains(&fold(text)))
        })
    }

    fn compare(
        &self,
        column: &Column,
        comparison: Comparison,
        value: &Term,
    ) -> Result<Selection, FilterError> {
        if column.is_text() && column.kind() == ColumnKind::Nominal {
            if value.text.parse::<f64>().is_ok() {
                let message =
                    format!("{} holds text, which has no order by number", cite(column.name()));
                return Err(self.error(value, message));
            }
            let wanted = fold(&value.text);
            return Ok(self.by_text(column, |text| comparison.accepts(fold(text).cmp(&wanted))));
        }
        match (bounds(column, &value.text), self.table.column(&value.text)) {
            (Ok([first, last]), _) => Ok(self.by_item(|item| {
                let number = column.number(item)?;
                Some(comparison.accepts(number.partial_cmp(&number.clamp(first, last))?))
            })),
            (Err(_), Some(other)) if !other.is_text() && !column.is_text() => {
                Ok(self.by_item(|item| {
                    Some(
                        comparison.accepts(column.number(item)?.partial_cmp(&other.number(item)?)?),
                    )
                }))
            }
            (Err(message), _) => Err(self.error(value, message)),
        }
    }

    /// Tests each distinct text once. Numbers and dates are tested as they are shown.
    fn by_text(&self, column: &Column, passes: impl Fn(&str) -> bool) -> Selection {
        if column.is_text() {
            let verdicts: Vec<bool> = column.categories().iter().map(|text| passes(text)).collect();
            self.by_item(|item| Some(verdicts[column.category(item)?]))
        } else {
            self.by_item(|item| Some(passes(&column.label(item)?)))
        }
    }

    fn by_item(&self, passes: impl Fn(ItemId) -> Option<bool>) -> Selection {
        self.table.ids().filter(|&item| passes(item) == Some(true)).collect()
    }

    fn error(&self, term: &Term, message: String) -> FilterError {
        FilterError::new(self.text, term.span.clone(), message)
    }
}

/// The least and greatest numbers of `column` that equal `value`: a day or a year is a span of time.
fn bounds(column: &Column, value: &str) -> Result<[f64; 2], String> {
    let name = cite(column.name());
    if column.is_text() {
        let levels = column.categories();
        let level = levels.iter().position(|level| fold(level) == fold(value));
        let hint = || suggest(value, levels.iter().map(String::as_str));
        level
            .map(|level| [level as f64; 2])
            .ok_or_else(|| format!("{name} has no level {}; {}", cite(value), hint()))
    } else if column.kind() == ColumnKind::Date {
        let span = period(value).map(|span| span.map(|seconds| seconds as f64));
        span.ok_or_else(|| format!("{name} holds dates; write one as 2024-01-31, 2024-01 or 2024"))
    } else {
        let number = value.replace('_', "").parse().ok().filter(|number: &f64| number.is_finite());
        number
            .map(|number| [number; 2])
            .ok_or_else(|| format!("{name} holds numbers, but {} is not one", cite(value)))
    }
}

/// The first and last second of a year, month, day or instant in ISO 8601.
fn period(value: &str) -> Option<[i64; 2]> {
    let instant = |text: &str| date::parse(text, DateOrder::DayFirst);
    let mut parts = value.split('-');
    let year: u16 = parts.next().filter(|year| year.len() == 4)?.parse().ok()?;
    let start_of = |month: u16| instant(&format!("{}-{}-1", year + month / 12, month % 12 + 1));
    match (parts.next(), parts.next()) {
        (None, _) => Some([start_of(0)?, start_of(12)? - 1]),
        (Some(month), None) => {
            let month = month.parse().ok().filter(|month| (1..=12).contains(month))?;
            Some([start_of(month - 1)?, start_of(month)? - 1])
        }
        _ => instant(value)
            .map(|start| [start, if value.contains(':') { start } else { start + date::DAY - 1 }]),
    }
}

fn fold(text: &str) -> String {
    if text.is_ascii() {
        text.to_ascii_lowercase()
    } else {
        text.nfc().flat_map(char::to_lowercase).collect()
    }
}
