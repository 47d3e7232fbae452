//! What is told about the selection, and about the thing under the pointer.

use sylva_analysis::{Expert, Match};
use sylva_dataset::{Dataset, ItemId};

use super::jobs::Outcome;
use super::{Chosen, Project};

const LISTED: usize = 4;
const MEMBERS: usize = 30;
const PREVIEW_LINES: usize = 400;
const PREVIEW_COLUMNS: usize = 200;

/// Columns that say nothing to a reader, or that are shown in another way.
const UNLISTED: [&str; 7] = ["x", "y", "x3", "y3", "z3", "topic", "project"];

/// The columns that are told first.
const TOLD_FIRST: [&str; 8] = [
    "topic_label",
    "change",
    "lines",
    "complexity",
    "commits",
    "main_author",
    "last_changed",
    "language",
];

#[derive(Debug, Default)]
pub struct Details {
    /// Column names and values, for one item.
    pub metrics: Vec<(String, String)>,
    /// The largest topics and their shares, for one item.
    pub topic_mix: Vec<(usize, f32)>,
    pub similar: Vec<Match>,
    pub experts: Vec<Expert>,
    /// Some of the items, the largest first, if there are several.
    pub members: Vec<ItemId>,
    pub preview: Option<Outcome<String>>,
}

impl Details {
    pub(super) fn gather(chosen: &Chosen, project: &Project) -> Self {
        let dataset = &*project.dataset;
        let experts =
            sylva_analysis::experts_of(dataset, &chosen.items, LISTED).unwrap_or_default();
        let Some(item) = chosen.item() else {
            return Self { experts, members: largest(chosen, dataset), ..Self::default() };
        };
        Self {
            metrics: values(dataset, item)
                .into_iter()
                .filter(|(name, _)| name != "topic_label")
                .collect(),
            topic_mix: topic_mix(dataset, item),
            similar: sylva_analysis::similar(dataset, dataset.key(item), LISTED)
                .unwrap_or_default(),
            experts,
            members: Vec::new(),
            preview: (!dataset.origins().is_empty()).then(|| preview(project, item)),
        }
    }
}

/// Column names and values for a tooltip: the more, the more the view is magnified.
pub fn tooltip_rows(dataset: &Dataset, item: ItemId, magnification: f32) -> Vec<(String, String)> {
    let mut rows = values(dataset, item);
    rows.truncate(match magnification {
        ..1.8 => 2,
        ..4.0 => 5,
        _ => 10,
    });
    rows
}

/// The known values, the most telling first.
fn values(dataset: &Dataset, item: ItemId) -> Vec<(String, String)> {
    let mut columns: Vec<_> = dataset.items().columns().iter().collect();
    columns.sort_by_key(|column| {
        TOLD_FIRST.iter().position(|&name| name == column.name()).unwrap_or(usize::MAX)
    });
    columns
        .into_iter()
        .filter(|column| {
            !UNLISTED.contains(&column.name()) && column.name() != dataset.key_column().name()
        })
        .filter_map(move |column| {
            let label = column.label(item)?;
            let is_long_number = !column.is_text()
                && label.split_once('.').is_some_and(|(_, decimals)| decimals.len() > 3);
            let rounded =
                column.number(item).filter(|number| is_long_number && number.abs() >= 0.01);
            Some((
                column.name().to_owned(),
                rounded.map_or_else(|| label.into_owned(), |number| format!("{number:.3}")),
            ))
        })
        .collect()
}

fn topic_mix(dataset: &Dataset, item: ItemId) -> Vec<(usize, f32)> {
    let mixture = dataset.topics().and_then(|model| model.mixture(item)).unwrap_or_default();
    let mut mix: Vec<(usize, f32)> =
        mixture.iter().copied().enumerate().filter(|&(_, share)| share >= 0.05).collect();
    mix.sort_by(|a, b| b.1.total_cmp(&a.1));
    mix.truncate(4);
    mix
}

fn largest(chosen: &Chosen, dataset: &Dataset) -> Vec<ItemId> {
    let mut members: Vec<ItemId> = chosen.items.iter().collect();
    if let Some(lines) = dataset.items().column("lines") {
        members.sort_by(|&a, &b| {
            lines.number(b).unwrap_or(0.0).total_cmp(&lines.number(a).unwrap_or(0.0))
        });
    }
    members.truncate(MEMBERS);
    members
}

fn preview(project: &Project, item: ItemId) -> Outcome<String> {
    let source = project.read_source(item)?;
    let lines = source.text.lines().skip(source.line.saturating_sub(1)).take(PREVIEW_LINES);
    let lines = lines.map(|line| line.chars().take(PREVIEW_COLUMNS).collect::<String>());
    Ok(lines.collect::<Vec<_>>().join("\n"))
}
