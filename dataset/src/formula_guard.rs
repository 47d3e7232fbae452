//! Keeps text in a CSV file from running as a formula in a spreadsheet.
//!
//! An apostrophe goes before such text, and before text with spaces at an end, which readers trim.
//! Text that already looks guarded gets one more, so that every text comes back as it was.

use std::borrow::Cow;

pub(crate) fn guard(text: &str) -> Cow<'_, str> {
    if needs_guard(text) { format!("'{text}").into() } else { text.into() }
}

/// The original of a guarded cell, or `None` if the cell is not guarded.
pub(crate) fn unguard(cell: &str) -> Option<&str> {
    cell.strip_prefix('\'').filter(|text| needs_guard(text))
}

fn needs_guard(text: &str) -> bool {
    let text = text.trim_start_matches('\'');
    text.starts_with(['=', '+', '-', '@', '＝', '＋', '－', '＠']) || text != trim(text)
}

/// Removes the padding of a cell: spaces, and the NULs of fixed-width exports.
pub(crate) fn trim(cell: &str) -> &str {
    cell.trim_matches(|c: char| c.is_whitespace() || matches!(c, '\0' | '\u{feff}' | '\u{200b}'))
}
