//! What CodeCharta calls Sylva's columns.

/// CodeCharta's name, then Sylva's. Old files have `mcc` for `complexity`.
pub(crate) const METRICS: [(&str, &str); 6] = [
    ("loc", "lines"),
    ("rloc", "code_lines"),
    ("number_of_functions", "functions"),
    ("number_of_commits", "commits"),
    ("number_of_authors", "authors"),
    ("mcc", "complexity"),
];
