//! Steers Kotlin's grammar past two faults that make it lose a whole class. Offsets stay the same.

use std::sync::LazyLock;

use regex::{Captures, Regex};

pub(super) fn mend(text: &str) -> String {
    static FAULT: LazyLock<Regex> = LazyLock::new(|| {
        let keywords = "open|set|get|data|value|inner|actual|expect|final|internal|sealed|external|annotation|operator|const";
        let variable = format!(r"(?:{keywords})(?: [-+]?= |[.\[?])|in[0-9_]");
        let one_line = r"[^/*\n]*(?-u:\b)(?:class|interface|object)(?-u:\b)[^/\n]*\{[^/\n]* \}";
        Regex::new(&format!(r"(?m-u:^([ \t]*))(?:({variable})|({one_line}))"))
            .expect("the pattern is valid")
    });
    let mend = |found: &Captures| match found.get(2) {
        // A statement that starts with a variable which is named like a keyword.
        Some(variable) => format!("{}_{}", &found[1], &variable.as_str()[1..]),
        // The last member of a body needs a line break after it.
        None => found[1].to_owned() + &found[3].replace(" }", "\n}"),
    };
    FAULT.replace_all(text, mend).into_owned()
}
