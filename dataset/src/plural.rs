//! Counts in words.

/// The form of a regular English noun that goes with a count: `file`, `files`, `classes`.
pub fn plural(count: usize, noun: &str) -> String {
    let ending = match count {
        1 => "",
        _ if noun.ends_with(['s', 'x']) => "es",
        _ => "s",
    };
    format!("{noun}{ending}")
}

/// A count with its noun: `1 file`, `1,204 classes`.
pub fn counted(count: usize, noun: &str) -> String {
    let mut digits = count.to_string();
    for place in (1..digits.len()).rev().skip(2).step_by(3) {
        digits.insert(place, ',');
    }
    format!("{digits} {}", plural(count, noun))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn counts_have_separators_and_plurals() {
        assert_eq!(
            [counted(1, "file"), counted(999, "file"), counted(1_204_000, "class")],
            ["1 file", "999 files", "1,204,000 classes"]
        );
    }
}
