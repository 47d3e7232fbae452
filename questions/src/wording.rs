//! Pieces of the sentences that give an answer's reason.

use std::fmt::Display;

use sylva_dataset::plural;

/// An answer's evidence as one line.
pub(crate) fn reason(evidence: &[impl Display]) -> String {
    evidence.iter().map(ToString::to_string).collect::<Vec<_>>().join("; ")
}

/// `1 commit`, `1204 commits`: no separator, since commas part a reason's clauses.
pub(crate) fn count(number: impl TryInto<usize>, noun: &str) -> String {
    let number = number.try_into().unwrap_or(usize::MAX);
    format!("{number} {}", plural(number, noun))
}

/// The day of a time in seconds since 1970.
pub(crate) fn day(seconds: i64) -> String {
    sylva_dataset::Value::Date(seconds).to_string()
}

/// Rounds a score, so that it prints without noise.
pub(crate) fn rounded(score: f64) -> f64 {
    (score * 1e4).round() / 1e4
}
