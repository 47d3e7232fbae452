//! Filter expressions, such as `lines > 500 and not path ~ "test/**"`.

mod error;
mod lexer;
mod parser;
mod select;

use std::fmt;
use std::str::FromStr;

pub use error::FilterError;

use crate::{Selection, Table};

/// A condition on the items of a table.
///
/// | Test | Holds if the value |
/// |---|---|
/// | `lines >= 100`, also `=`, `!=`, `<`, `<=`, `>` | compares so with a number, date, text or column |
/// | `language in (C, "C++")` | is one of these |
/// | `path ~ "src/**/*.rs"` | fits the glob, by the rules of `.gitignore` |
/// | `path contains cache` | holds the text |
/// | `path matches "^v\d+"` | fits the regular expression |
/// | `coverage is unknown` | is not known |
///
/// Tests combine with `not`, `and`, `or` and parentheses. Only regular expressions heed case. An unknown
/// value fails every test, and `not` and `!=` select exactly the other items.
#[derive(Clone, Debug)]
pub struct Filter {
    text: String,
    expression: parser::Expression,
}

impl Filter {
    /// Parses a filter. Its columns are looked up only by [`select`](Self::select).
    pub fn parse(text: &str) -> Result<Self, FilterError> {
        Ok(Self { text: text.to_owned(), expression: parser::parse(text)? })
    }

    /// Writes any text as a value or a column's name for a filter.
    pub fn quote(text: &str) -> String {
        format!("\"{}\"", text.replace('\\', "\\\\").replace('"', "\\\""))
    }

    /// The items that pass. Fails if a column is missing, or a value does not suit its column.
    pub fn select(&self, table: &Table) -> Result<Selection, FilterError> {
        select::Selector { text: &self.text, table }.select(&self.expression)
    }
}

impl FromStr for Filter {
    type Err = FilterError;

    fn from_str(text: &str) -> Result<Self, FilterError> {
        Self::parse(text)
    }
}

impl fmt::Display for Filter {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.text.fmt(f)
    }
}
