//! Dates as people and spreadsheets write them.

use jiff::civil::Date;

/// Which comes first in a date such as `01/02/2024`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum DateOrder {
    /// The first of February.
    DayFirst,
    /// The second of January.
    MonthFirst,
}

pub(crate) const DAY: i64 = 86_400;
const MONTHS: [&str; 12] = [
    "january",
    "february",
    "march",
    "april",
    "may",
    "june",
    "july",
    "august",
    "september",
    "october",
    "november",
    "december",
];
const WEEKDAYS: [&str; 7] =
    ["monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday"];

/// Seconds since 1970. A time without an offset is UTC, so the result is the same on every machine.
pub(crate) fn parse(cell: &str, order: DateOrder) -> Option<i64> {
    const LONGEST: usize = 64;
    let cell = cell.trim();
    if cell.len() > LONGEST {
        return None;
    }
    let Some(colon) = cell.find(':') else { return midnight(cell, order) };
    let start = cell[..colon].trim_end_matches(|c: char| c.is_ascii_digit()).len();
    let (day, time) = cell.split_at(start);
    Some(midnight(day.strip_suffix('T').unwrap_or(day), order)? + time_of_day(time)?)
}

/// A date written as a number. Its size tells a year, a spreadsheet's count of days since 1899,
/// `20240131`, and seconds and milliseconds since 1970 apart.
pub(super) fn from_number(cell: &str) -> Option<i64> {
    const DAYS_BEFORE_1970: f64 = 25_569.0;
    let number: f64 = cell.trim().replace(',', ".").parse().ok()?;
    let whole = number as i64;
    match whole {
        1000..3000 => midnight(&format!("{whole}-1-1"), DateOrder::DayFirst),
        3000..100_000 => Some(((number - DAYS_BEFORE_1970) * DAY as f64).round() as i64),
        10_000_000..30_000_000 => midnight(
            &format!("{}-{}-{}", whole / 10_000, whole / 100 % 100, whole % 100),
            DateOrder::DayFirst,
        ),
        30_000_000..100_000_000_000 => Some(whole),
        100_000_000_000..100_000_000_000_000 => Some(whole / 1000),
        _ => None,
    }
}

fn midnight(text: &str, order: DateOrder) -> Option<i64> {
    let parts = text.split(['-', '/', '.', ' ', ',', '年', '月', '日']);
    let parts: Vec<&str> =
        parts.filter(|part| !part.is_empty() && named(part, &WEEKDAYS).is_none()).collect();
    let &[a, b, c] = parts.as_slice() else { return None };
    let (year, month, day) = match (named(a, &MONTHS), named(b, &MONTHS)) {
        (_, month) if a.len() == 4 && digits(a).is_some() => (a, month.or(digits(b))?, c),
        (Some(month), _) => (c, month, b),
        (_, Some(month)) => (c, month, a),
        // Otherwise a version such as 1.2.10 would be a date.
        _ if c.len() != 4 && !text.contains('/') => return None,
        _ if text.contains('.') || order == DateOrder::DayFirst => (c, digits(b)?, a),
        _ => (c, digits(a)?, b),
    };
    let year = match (year.len(), digits(year)?) {
        (4, year @ 1000..) => year,
        (2, year @ ..69) => 2000 + year,
        (2, year) => 1900 + year,
        _ => return None,
    };
    let day = digits(
        ["st", "nd", "rd", "th"].iter().find_map(|end| day.strip_suffix(end)).unwrap_or(day),
    )?;
    let date =
        Date::new(year.try_into().ok()?, month.try_into().ok()?, day.try_into().ok()?).ok()?;
    Some(date.duration_since(Date::constant(1970, 1, 1)).as_secs())
}

/// Seconds from midnight UTC, for `14:05`, `2:05:09 PM` or `14:05:09.250+01:00`.
fn time_of_day(text: &str) -> Option<i64> {
    let end =
        text.find(|c: char| !c.is_ascii_digit() && c != ':' && c != '.').unwrap_or(text.len());
    let mut fields = text[..end].split('.').next()?.split(':');
    let (mut hour, minute) = (digits(fields.next()?)?, digits(fields.next()?)?);
    let second = fields.next().map_or(Some(0), digits)?;
    let suffix = text[end..].trim().to_ascii_uppercase();
    let mut zone = suffix.as_str();
    for (half, first_hour) in [("AM", 0), ("PM", 12)] {
        if let Some(rest) = zone.strip_prefix(half) {
            (hour, zone) = (hour % 12 + first_hour, rest.trim());
        }
    }
    (hour <= 24 && minute < 60 && second <= 60)
        .then_some(hour * 3600 + minute * 60 + second - offset(zone)?)
}

fn offset(zone: &str) -> Option<i64> {
    let zone = ["Z", "UTC", "GMT"].iter().find_map(|name| zone.strip_prefix(name)).unwrap_or(zone);
    let Some(amount) = zone.strip_prefix(['+', '-']) else { return zone.is_empty().then_some(0) };
    let amount = amount.replace(':', "");
    let clock = digits(&amount)? * if amount.len() <= 2 { 100 } else { 1 };
    Some((clock / 100 * 3600 + clock % 100 * 60) * if zone.starts_with('-') { -1 } else { 1 })
}

fn digits(text: &str) -> Option<i64> {
    (text.len() <= 4 && text.bytes().all(|b| b.is_ascii_digit())).then(|| text.parse().ok())?
}

/// The position from 1 of the name that `word` spells or abbreviates.
fn named(word: &str, names: &[&str]) -> Option<i64> {
    let abbreviates =
        |name: &&str| name.get(..word.len()).is_some_and(|start| start.eq_ignore_ascii_case(word));
    names.iter().position(abbreviates).filter(|_| word.len() >= 3).map(|index| index as i64 + 1)
}

#[cfg(test)]
mod tests {
    use super::*;

    const JANUARY_31: i64 = 1_706_659_200;

    #[test]
    fn reads_the_usual_spellings() {
        for cell in [
            "2024-01-31",
            "2024/1/31",
            "31.01.2024",
            "31/01/24",
            "31 Jan 2024",
            "January 31st, 2024",
            "31-Jan-24",
        ] {
            assert_eq!(parse(cell, DateOrder::DayFirst), Some(JANUARY_31), "{cell}");
        }
        assert_eq!(parse("1/31/2024", DateOrder::MonthFirst), Some(JANUARY_31));
        for cell in ["45322", "20240131", "1706659200", "1706659200000"] {
            assert_eq!(from_number(cell), Some(JANUARY_31), "{cell}");
        }
    }

    #[test]
    fn converts_times_to_utc() {
        for cell in [
            "2024-01-31T13:05:00Z",
            "2024-01-31 14:05:00.25 +0100",
            "1/31/2024 1:05 PM",
            "Wed, 31 Jan 2024 08:05:00 -05:00",
        ] {
            assert_eq!(
                parse(cell, DateOrder::MonthFirst),
                Some(JANUARY_31 + 13 * 3600 + 300),
                "{cell}"
            );
        }
    }

    #[test]
    fn refuses_versions_and_impossible_days() {
        for cell in ["1.2.10", "2024-02-30", "2024", "12:30", "31/31/2024", "2024-01-31 25:00"] {
            assert_eq!(parse(cell, DateOrder::DayFirst), None, "{cell}");
        }
    }
}
