//! A mistake in a filter, shown under the place where it stands.

use std::fmt;
use std::ops::Range;

use unicode_width::UnicodeWidthStr;

/// How many characters are shown on either side of a mistake in a long filter.
const CONTEXT: usize = 60;

/// A filter that cannot be parsed, or does not fit the table.
///
/// It is displayed on three lines: the message, the filter, and carets under the mistake.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct FilterError {
    filter: String,
    span: Range<usize>,
    message: String,
}

impl FilterError {
    pub(super) fn new(filter: &str, span: Range<usize>, message: impl Into<String>) -> Self {
        Self { filter: filter.to_owned(), span, message: message.into() }
    }

    /// What is wrong and how to mend it, on one line.
    pub fn message(&self) -> &str {
        &self.message
    }

    /// The bytes of the filter that are at fault. Empty when the filter ends too soon.
    pub fn span(&self) -> Range<usize> {
        self.span.clone()
    }
}

impl fmt::Display for FilterError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let one_line = |text: &str, skip: usize| -> String {
            let shown = text.chars().skip(skip).take(CONTEXT);
            shown.map(|c| if c.is_control() { ' ' } else { c }).collect()
        };
        let before = &self.filter[..self.span.start];
        let before = one_line(before, before.chars().count().saturating_sub(CONTEXT));
        let fault = one_line(&self.filter[self.span.clone()], 0);
        let after = one_line(&self.filter[self.span.end..], 0);
        let (indent, carets) = (" ".repeat(before.width()), "^".repeat(fault.width().max(1)));
        write!(f, "{}\n  {before}{fault}{after}\n  {indent}{carets}", self.message)
    }
}

impl std::error::Error for FilterError {}
