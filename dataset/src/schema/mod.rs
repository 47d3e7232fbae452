//! The columns and kinds of edge that Sylva itself writes, each declared once.
//!
//! A dataset may have any other columns, and lack any of these.

mod code;
pub mod edge;
mod history;
mod items;

pub use code::*;
pub use history::*;
pub use items::*;

use crate::ColumnKind;

/// The columns that every exported table of files has, and that a reader knows in any spelling.
pub const STANDARD: &[&str] = &[
    PATH,
    PROJECT,
    LANGUAGE,
    BYTES,
    LINES,
    CODE_LINES,
    COMMENT_LINES,
    FUNCTIONS,
    COMPLEXITY,
    NESTING,
    COMMITS,
    CHURN,
    AUTHORS,
    MAIN_AUTHOR,
    FIRST_CHANGED,
    LAST_CHANGED,
    TOPIC,
    TOPIC_LABEL,
    X,
    Y,
    X3,
    Y3,
    Z3,
];

/// What is known of a standard column.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Field {
    /// Its name in tables, filters and specs.
    pub name: &'static str,
    /// Its name in legends and details.
    pub title: &'static str,
    /// What its values say, in Markdown.
    pub meaning: &'static str,
    /// The kind of its values.
    pub kind: ColumnKind,
    /// Whether its cells hold text.
    pub is_text: bool,
    /// How the values of several items become one.
    pub rollup: Rollup,
    /// Whether people see it among an item's details. The others serve the layouts and the tools.
    pub is_shown: bool,
    /// Where it comes from.
    pub group: Group,
}

/// How the values of several items become one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Rollup {
    /// They cannot be combined: the commits of two files overlap, for one.
    None,
    /// Their sum.
    Sum,
    /// The greatest.
    Max,
    /// The least.
    Min,
}

impl Rollup {
    /// Combines values. `None` if there are none, or if they cannot be combined.
    pub fn apply(self, values: impl IntoIterator<Item = f64>) -> Option<f64> {
        let values = values.into_iter();
        match self {
            Self::None => None,
            Self::Sum => values.reduce(|a, b| a + b),
            Self::Max => values.reduce(f64::max),
            Self::Min => values.reduce(f64::min),
        }
    }
}

/// Where a column comes from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Group {
    /// Every item of a source has it.
    Item,
    /// The topics and the layout, which all revisions of a series share.
    Model,
    /// The parser.
    Code,
    /// Items that are classes, functions or projects.
    Unit,
    /// The commits.
    History,
    /// A comparison of revisions.
    Revision,
    /// A coverage report.
    Coverage,
}

/// All standard columns.
pub fn fields() -> impl Iterator<Item = &'static Field> {
    [items::FIELDS, code::FIELDS, history::FIELDS].into_iter().flatten()
}

/// The standard column of this name.
pub fn field(name: &str) -> Option<&'static Field> {
    fields().find(|field| field.name == name)
}

/// Any column's name in plain words.
pub fn title(name: &str) -> String {
    field(name).map_or_else(|| name.replace('_', " "), |field| field.title.into())
}

/// Declares a constant for each column's name, and `FIELDS` for the rest. A row reads
/// `CONSTANT "name" "title" type rollup shown|hidden "meaning";`.
macro_rules! declare {
    ($($group:ident { $(
        $constant:ident $name:literal $title:literal $type:ident $rollup:ident $shown:ident
        $meaning:literal;
    )+ })+) => {
        $($(#[doc = $meaning] pub const $constant: &str = $name;)+)+

        pub(super) const FIELDS: &[super::Field] = &[$($(super::Field {
            name: $name,
            title: $title,
            meaning: $meaning,
            kind: super::declare!(@type $type).0,
            is_text: super::declare!(@type $type).1,
            rollup: super::Rollup::$rollup,
            is_shown: super::declare!(@$shown),
            group: super::Group::$group,
        },)+)+];
    };
    (@type text) => { (crate::ColumnKind::Nominal, true) };
    (@type code) => { (crate::ColumnKind::Nominal, false) };
    (@type number) => { (crate::ColumnKind::Ratio, false) };
    (@type date) => { (crate::ColumnKind::Date, false) };
    (@shown) => { true };
    (@hidden) => { false };
}
use declare;
