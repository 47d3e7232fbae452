//! From JSON as people write it to JSON values.

use serde_json::Value;

use crate::file_error::Problem;
use crate::{FileErrorKind, limits};

/// Blanks out comments and trailing commas, and makes Python's `NaN` and `Infinity` null. Lines keep
/// their numbers. Fails if one document has too many values to hold in memory.
pub(super) fn relax(text: &str) -> Result<String, Problem> {
    let mut strict = String::with_capacity(text.len());
    let mut rest = text;
    let (mut depth, mut values) = (0_usize, 0);
    let mut last_comma = None;
    while let Some(first) = rest.chars().next() {
        let length = token_length(rest, first);
        let (token, after) = rest.split_at(length);
        rest = after;
        match first {
            '/' if length > 1 => strict.extend(token.matches('\n')),
            '\r' if !after.starts_with('\n') => strict.push('\n'),
            _ if first.is_whitespace() || first == '\u{feff}' => {
                strict.push(if first == '\n' { '\n' } else { ' ' })
            }
            // Lines cut from an array keep their commas.
            ',' if depth == 0 => strict.push(' '),
            _ => {
                if let (']' | '}', Some(comma)) = (first, last_comma) {
                    strict.replace_range(comma..=comma, " ");
                }
                last_comma = (first == ',').then_some(strict.len());
                strict.push_str(if matches!(token, "NaN" | "Infinity" | "-Infinity") {
                    "null"
                } else {
                    token
                });
            }
        }
        match first {
            '[' | '{' => (depth, values) = (depth + 1, if depth == 0 { 0 } else { values + 1 }),
            ']' | '}' => depth = depth.saturating_sub(1),
            ',' => values += 1,
            _ => {}
        }
        limits::check(values, limits::ELEMENTS, "values in one JSON document")?;
    }
    Ok(strict)
}

fn token_length(rest: &str, first: char) -> usize {
    let end = match first {
        '"' => {
            let mut is_escaped = true;
            let closes = |byte: u8| {
                let closes = byte == b'"' && !is_escaped;
                is_escaped = byte == b'\\' && !is_escaped;
                closes
            };
            rest.bytes().position(closes).map(|quote| quote + 1)
        }
        '/' if rest.starts_with("//") => rest.find(['\n', '\r']),
        '/' if rest.starts_with("/*") => rest[2..].find("*/").map(|end| end + 4),
        '-' | 'N' | 'I' => rest[1..].find(|c: char| !c.is_ascii_alphabetic()).map(|end| end + 1),
        _ => Some(first.len_utf8()),
    };
    end.unwrap_or(rest.len())
}

/// The documents in a text: one for JSON, many for JSON Lines.
pub(super) fn documents(strict: &str) -> impl Iterator<Item = Result<Value, Problem>> {
    serde_json::Deserializer::from_str(strict).into_iter().map(|document| document.map_err(explain))
}

fn explain(error: serde_json::Error) -> Problem {
    let report = error.to_string();
    let cause = report.split(" at line ").next().unwrap_or_default();
    let problem = if cause.contains("recursion limit") {
        Problem::new(
            FileErrorKind::TooLarge,
            format!("it nests deeper than the limit of {} levels", limits::DEPTH),
        )
    } else if error.is_eof() {
        Problem::invalid(
            "the JSON ends too soon; the file may be cut short, or a bracket or quote not closed",
        )
    } else {
        Problem::invalid(format!("this is not JSON: {cause} at column {}", error.column()))
    };
    problem.on_line(error.line())
}
