//! Pieces of the sentences that give an answer's reason.

/// `1 commit`, `2 commits`.
pub(super) fn count(number: impl TryInto<u64>, noun: &str) -> String {
    let number = number.try_into().unwrap_or(u64::MAX);
    let ending = if number == 1 {
        ""
    } else if noun.ends_with('s') {
        "es"
    } else {
        "s"
    };
    format!("{number} {noun}{ending}")
}

/// The day of a time in seconds since 1970.
pub(super) fn day(seconds: i64) -> String {
    sylva_dataset::Value::Date(seconds).to_string()
}

/// Rounds a score, so that it prints without noise.
pub(super) fn rounded(score: f64) -> f64 {
    (score * 1e4).round() / 1e4
}
