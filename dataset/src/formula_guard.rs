//! Keeps text in a CSV file from running as a formula in a spreadsheet.
//!
//! An apostrophe goes before such text, and before text with spaces at an end, which readers trim.
//! Text that already looks guarded gets one more, so that every text comes back as it was.

use std::borrow::Cow;

/// A spreadsheet that expects semicolons, as in much of Europe, pays no heed to quotes after a
/// comma. It starts a new cell after each of these.
const INNER_BREAKS: [char; 3] = [';', '\n', '\r'];

pub(crate) fn guard(text: &str) -> Cow<'_, str> {
    let guarded = map_inner_cells(text, |cell| {
        if is_inner_formula(cell) { format!("'{cell}").into() } else { cell.into() }
    });
    if needs_guard(text) { format!("'{guarded}").into() } else { guarded }
}

/// The original of a cell. One that is not guarded loses its padding.
pub(crate) fn unguard(cell: &str) -> Cow<'_, str> {
    let text =
        cell.strip_prefix('\'').filter(|text| needs_guard(text)).unwrap_or_else(|| trim(cell));
    map_inner_cells(text, |cell| {
        cell.strip_prefix('\'').filter(|cell| is_inner_formula(cell)).unwrap_or(cell).into()
    })
}

fn map_inner_cells<'a>(text: &'a str, change: impl Fn(&'a str) -> Cow<'a, str>) -> Cow<'a, str> {
    let Some(at) = text.find(INNER_BREAKS) else { return text.into() };
    let (first, rest) = text.split_at(at + 1);
    let mut changed = first.to_owned();
    changed.extend(rest.split_inclusive(INNER_BREAKS).map(change));
    changed.into()
}

fn needs_guard(text: &str) -> bool {
    let text = text.trim_start_matches('\'');
    is_formula(text) || text != trim(text)
}

fn is_inner_formula(cell: &str) -> bool {
    is_formula(cell.trim_start_matches(['\'', '"']))
}

fn is_formula(text: &str) -> bool {
    text.starts_with(['=', '+', '-', '@', '＝', '＋', '－', '＠'])
}

/// Removes the padding of a cell: spaces, and the NULs of fixed-width exports.
pub(crate) fn trim(cell: &str) -> &str {
    cell.trim_matches(|c: char| c.is_whitespace() || matches!(c, '\0' | '\u{feff}' | '\u{200b}'))
}
