//! One place that breaks a rule.

use std::fmt;

use serde::Serialize;
use sylva_dataset::{Dataset, ItemId, schema};

use super::{Level, Rule};

/// A longer loop is shown by its start.
const LONGEST_LOOP: usize = 6;

/// One place that breaks a [`Rule`].
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Violation {
    /// The rule's name.
    pub rule: String,
    /// The rule's place among those that were checked.
    #[serde(skip)]
    pub rule_index: usize,
    /// The rule's level.
    pub level: Level,
    /// The row of the item in the dataset.
    #[serde(skip)]
    pub item: ItemId,
    /// The path of its file.
    pub path: String,
    /// The line, counted from 1, if it is about one and that is known. A dataset does not hold the
    /// lines of imports.
    pub line: Option<u32>,
    /// The path of the imported file, if it is about an import.
    pub target: Option<String>,
    /// What is wrong, as a phrase.
    pub reason: String,
    /// What is wrong.
    #[serde(skip)]
    pub evidence: ViolationEvidence,
}

/// How a place breaks a rule.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum ViolationEvidence {
    /// It imports the file at this path.
    Import(String),
    /// It has an import that closes a cycle.
    #[non_exhaustive]
    Cycle {
        /// The path of the imported file.
        target: String,
        /// The packages or files of a shortest loop through the import.
        example: Vec<String>,
        /// How many packages or files the whole cycle ties together.
        size: usize,
    },
    /// It is a hotspot, and has grown.
    #[non_exhaustive]
    Growth {
        /// Its place among the hotspots, from 1.
        rank: usize,
        /// Its complexity before the change and after.
        complexity: [f64; 2],
    },
    /// It matches the filter, with these values of the filter's columns.
    Match(Vec<(String, String)>),
    /// It matched the filter before, and has moved farther from passing.
    #[non_exhaustive]
    Worse {
        /// The column in which it has.
        column: String,
        /// The value before the change and after.
        values: [f64; 2],
    },
}

impl fmt::Display for ViolationEvidence {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Import(target) => write!(f, "imports {target}"),
            Self::Cycle { target, example, size } => {
                let mut stops: Vec<&str> =
                    example.iter().map(String::as_str).take(LONGEST_LOOP).collect();
                stops.extend((example.len() > LONGEST_LOOP).then_some("…"));
                stops.extend(example.first().map(String::as_str));
                write!(f, "imports {target}, which closes the cycle {}", stops.join(" > "))?;
                if *size > example.len() { write!(f, ", of {size} in all") } else { Ok(()) }
            }
            Self::Growth { rank, complexity: [before, after] } => {
                write!(f, "hotspot {rank} grew in complexity from {before} to {after}")
            }
            Self::Match(values) if values.is_empty() => write!(f, "matches the filter"),
            Self::Match(values) => {
                let values = values.iter().map(|(column, value)| format!("{column} is {value}"));
                f.write_str(&Vec::from_iter(values).join(", "))
            }
            Self::Worse { column, values: [before, after] } => {
                write!(f, "{column} went from {before} to {after}")
            }
        }
    }
}

impl Violation {
    pub(super) fn new(
        dataset: &Dataset,
        (rule_index, rule): (usize, &Rule),
        item: ItemId,
        evidence: ViolationEvidence,
    ) -> Self {
        let column = |name| dataset.items().column(name);
        let target = match &evidence {
            ViolationEvidence::Import(target) | ViolationEvidence::Cycle { target, .. } => {
                Some(target.clone())
            }
            _ => None,
        };
        Self {
            rule: rule.name().into(),
            rule_index,
            level: rule.level(),
            item,
            path: column(schema::FILE)
                .and_then(|files| files.text(item))
                .unwrap_or(dataset.key(item))
                .into(),
            line: column(schema::LINE).and_then(|lines| lines.number(item)).map(|line| line as u32),
            target,
            reason: evidence.to_string(),
            evidence,
        }
    }
}
