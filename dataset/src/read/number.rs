//! Numbers as people and spreadsheets write them.

use std::borrow::Cow;

use unicode_normalization::UnicodeNormalization;

/// The mark between a number's whole and fractional parts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum DecimalMark {
    /// `1,234.5`
    Point,
    /// `1.234,5`
    Comma,
}

const CURRENCIES: [char; 5] = ['$', '€', '£', '¥', '₹'];

/// What programs write where they have no number or date.
const GAPS: [&str; 22] = [
    "",
    "-",
    "--",
    "–",
    "—",
    "?",
    ".",
    "na",
    "n/a",
    "n.a.",
    "nan",
    "-nan",
    "nat",
    "null",
    "none",
    "nil",
    "\\n",
    "inf",
    "+inf",
    "-inf",
    "infinity",
    "-infinity",
];

pub(super) fn is_gap(cell: &str) -> bool {
    let cell = cell.trim();
    let is_spreadsheet_error =
        cell.starts_with('#') && (cell.ends_with(['!', '?']) || cell == "#N/A");
    is_spreadsheet_error || GAPS.iter().any(|gap| gap.eq_ignore_ascii_case(cell))
}

/// Whether reading the cell as a number would change it: `007`, or more digits than a float holds.
pub(super) fn is_code(cell: &str) -> bool {
    let cell = cell.trim();
    let is_rounded = || cell.len() > 15 && cell.parse::<f64>().is_ok_and(|n| n.to_string() != cell);
    cell.bytes().all(|b| b.is_ascii_digit())
        && ((cell.len() > 1 && cell.starts_with('0')) || is_rounded())
}

/// A finite number. It may have thousands separators, a currency sign or a percent sign, which is
/// dropped: `12%` is 12.
pub(super) fn parse(cell: &str, mark: DecimalMark) -> Option<f64> {
    let plain = if mark == DecimalMark::Point { cell.parse().ok() } else { None };
    plain.or_else(|| parse_decorated(cell, mark)).filter(|number| number.is_finite())
}

fn parse_decorated(cell: &str, mark: DecimalMark) -> Option<f64> {
    const LONGEST: usize = 400;
    if cell.len() > LONGEST {
        return None;
    }
    let cell: Cow<str> =
        if cell.is_ascii() { cell.into() } else { cell.nfkc().collect::<String>().into() };
    let (is_negative, digits) = split_sign(&cell);
    if !digits.starts_with(|c: char| c.is_ascii_digit() || c == '.' || c == ',') {
        return None;
    }
    let (point, group) = if mark == DecimalMark::Point { ('.', ',') } else { (',', '.') };
    let (whole, fraction) = digits.split_once(point).unwrap_or((digits, ""));
    let whole = ungroup(whole, group)?;
    let number: f64 =
        if fraction.is_empty() { whole.parse() } else { format!("{whole}.{fraction}").parse() }
            .ok()?;
    Some(if is_negative { -number } else { number })
}

fn split_sign(cell: &str) -> (bool, &str) {
    let is_unit = |c: char| c.is_whitespace() || CURRENCIES.contains(&c);
    let cell = cell.trim_start_matches(is_unit).trim_end_matches(|c| is_unit(c) || c == '%');
    let in_parentheses = || cell.strip_prefix('(')?.strip_suffix(')');
    match cell.strip_prefix(['-', '−', '–']).or_else(in_parentheses) {
        Some(rest) => (true, rest.trim_matches(is_unit)),
        None => (false, cell.strip_prefix('+').unwrap_or(cell)),
    }
}

/// Removes thousands separators, if they stand where they should. India groups by two and three.
fn ungroup(whole: &str, group: char) -> Option<String> {
    let groups: Vec<&str> = whole.split([group, ' ', '\'', '’']).collect();
    if let [first, middle @ .., last] = groups.as_slice() {
        let western = first.len() <= 3 && middle.iter().all(|digits| digits.len() == 3);
        let indian =
            group == ',' && first.len() <= 2 && middle.iter().all(|digits| digits.len() == 2);
        if first.is_empty() || first.starts_with('0') || last.len() != 3 || !(western || indian) {
            return None;
        }
    }
    Some(groups.concat())
}

#[cfg(test)]
mod tests {
    use super::DecimalMark::{Comma, Point};
    use super::*;

    #[test]
    fn reads_the_usual_spellings() {
        for (cell, mark, expected) in [
            ("1,234.5", Point, 1234.5),
            ("1.234,5", Comma, 1234.5),
            ("1\u{a0}234,5", Comma, 1234.5),
            ("1'234.5", Point, 1234.5),
            ("12,34,567", Point, 1_234_567.0),
            ("−3,5e2", Comma, -350.0),
            ("($1,200)", Point, -1200.0),
            ("12.5 %", Point, 12.5),
            ("１２．５", Point, 12.5),
        ] {
            assert_eq!(parse(cell, mark), Some(expected), "{cell}");
        }
    }

    #[test]
    fn refuses_what_only_resembles_a_number() {
        for cell in
            ["1,23", "0,125", "1.2.3", "NaN", "inf", "1e999", "--1", "1 2", "", "192.168.100.200"]
        {
            assert_eq!(parse(cell, Point), None, "{cell}");
        }
        assert_eq!(parse("1.25", Comma), None);
    }
}
