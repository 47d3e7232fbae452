//! What CodeCharta calls Sylva's columns.

use crate::schema;

/// CodeCharta's name, then Sylva's. Old files have `mcc` for `complexity`.
pub(crate) const METRICS: [(&str, &str); 6] = [
    ("loc", schema::LINES),
    ("rloc", schema::CODE_LINES),
    ("number_of_functions", schema::FUNCTIONS),
    ("number_of_commits", schema::COMMITS),
    ("number_of_authors", schema::AUTHORS),
    ("mcc", schema::COMPLEXITY),
];
