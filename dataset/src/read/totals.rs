//! Rows of totals, which reports put among their items.

use super::number::{self, DecimalMark};
use super::sheet::Sheet;

const TOTALS: [&str; 7] = ["total", "totals", "grand total", "sum", "summe", "gesamt", "(total)"];
const LONGEST_LABEL: usize = 64;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Label {
    Total,
    /// The sum of the rows since the last one, as in `Subtotal` or `Oslo Total`.
    Subtotal,
}

impl Label {
    pub fn of(cell: &str) -> Option<Self> {
        let cell = cell.trim().trim_end_matches(':');
        let ends_with = |end: &str| {
            let tail = cell.len().checked_sub(end.len()).and_then(|at| cell.get(at..));
            cell.len() <= LONGEST_LABEL && tail.is_some_and(|tail| tail.eq_ignore_ascii_case(end))
        };
        if TOTALS.iter().any(|word| word.eq_ignore_ascii_case(cell)) {
            Some(Self::Total)
        } else {
            (ends_with("subtotal") || ends_with(" total")).then_some(Self::Subtotal)
        }
    }
}

/// Drops each row that is called a total and holds a sum of other rows, with a warning.
pub(super) fn remove(sheet: &mut Sheet, warnings: &mut Vec<String>) {
    let mut labels = vec![None; sheet.rows()];
    for (row, cell) in sheet.columns.iter().flat_map(|cells| cells.filled()) {
        labels[row] = labels[row].or_else(|| Label::of(cell));
    }
    if labels.iter().all(Option::is_none) {
        return;
    }
    let mut is_total = vec![false; sheet.rows()];
    for mark in [DecimalMark::Point, DecimalMark::Comma] {
        sums(sheet, &labels, mark).for_each(|row| is_total[row] = true);
    }
    let mut totals = (0..sheet.rows()).filter(|&row| is_total[row]);
    let Some(first) = totals.next().map(|row| sheet.place(row)) else { return };
    warnings.push(match totals.count() {
        0 => format!("{first} holds totals, not an item, and is not read"),
        more => format!("{first} and {more} more hold totals, not items, and are not read"),
    });
    // A column that only the totals fill, such as cloc's count of files, goes with them.
    sheet.columns.retain(|cells| {
        let mut rows = cells.filled().map(|(row, _)| row).peekable();
        rows.peek().is_none() || rows.any(|row| !is_total[row])
    });
    sheet.retain_rows(|row| !is_total[row]);
}

/// How a labeled row compares with the rows that it would sum.
#[derive(Clone, Copy, Default)]
struct Tally {
    summed_rows: usize,
    equal: usize,
    unequal: usize,
}

/// The labeled rows whose numbers are sums.
fn sums(sheet: &Sheet, labels: &[Option<Label>], mark: DecimalMark) -> impl Iterator<Item = usize> {
    let mut tallies = vec![Tally::default(); labels.len()];
    let items = || (0..labels.len()).filter(|&row| labels[row].is_none());
    for cells in &sheet.columns {
        let value = |row| number::parse(cells.get(row)?, mark);
        let all = (items().filter_map(value).sum::<f64>(), items().count());
        let mut group = (0.0, 0);
        for (row, label) in labels.iter().enumerate() {
            let (sum, rows) = match label {
                Some(Label::Total) => all,
                Some(Label::Subtotal) => std::mem::take(&mut group),
                None => {
                    group = (group.0 + value(row).unwrap_or(0.0), group.1 + 1);
                    continue;
                }
            };
            let tally = &mut tallies[row];
            tally.summed_rows = rows;
            match value(row).filter(|_| sum != 0.0) {
                Some(total) if (total - sum).abs() <= 1e-3 * sum.abs() => tally.equal += 1,
                Some(_) => tally.unequal += 1,
                None => {}
            }
        }
    }
    // Means and shares stand beside the sums. But to be like one other row is no sum by itself.
    let is_sum = |tally: Tally| {
        tally.equal > 0 && (tally.summed_rows > 1 || (tally.equal > 1 && tally.unequal == 0))
    };
    (0..labels.len()).filter(move |&row| is_sum(tallies[row]))
}
