//! What is told about the selection, and about the thing under the pointer.

use sylva_analysis::{Expert, Match};
use sylva_dataset::{Column, Dataset, ItemId, Revision};

use super::jobs::Outcome;
use super::{Chosen, Project, Session};

const LISTED: usize = 4;
const MEMBERS: usize = 30;
const PREVIEW_LINES: usize = 400;
const PREVIEW_COLUMNS: usize = 200;

/// Columns that say nothing to a reader, or that are shown in another way.
const UNLISTED: [&str; 8] = ["x", "y", "x3", "y3", "z3", "topic", "project", "blob"];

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
            topic_mix: topic_mix(dataset, item),
            similar: sylva_analysis::similar(dataset, dataset.key(item), LISTED)
                .unwrap_or_default(),
            experts,
            members: Vec::new(),
            preview: (!dataset.origins().is_empty()).then(|| preview(project, item)),
        }
    }
}

impl Session {
    /// An item's known values at the timeline's revision, by column name, the most telling first.
    /// Between just two revisions, a number that differs is given for both.
    pub fn values(&self, item: ItemId) -> Vec<(&str, String)> {
        let Some(dataset) = self.project.as_ref().map(|project| &*project.dataset) else {
            return Vec::new();
        };
        let revisions = dataset.revisions();
        let current = revisions
            .get((self.playback.time * revisions.len().saturating_sub(1) as f32).round() as usize);
        let value = |column: &Column| {
            let at = |revision: &Revision| {
                shown_value(revision.items.column(column.name()).unwrap_or(column), item)
            };
            match revisions {
                [former, latter] if !column.is_text() => match (at(former), at(latter)) {
                    (Some(old), Some(new)) if old != new => Some(format!("{old} to {new}")),
                    (old, new) => new.or(old),
                },
                [_, _] => shown_value(column, item),
                _ => current.map_or_else(|| shown_value(column, item), at),
            }
        };
        let is_listed = |name| !UNLISTED.contains(&name) && name != dataset.key_column().name();
        let columns = dataset.items().columns().iter().filter(|column| is_listed(column.name()));
        let mut values: Vec<_> =
            columns.filter_map(|column| Some((column.name(), value(column)?))).collect();
        values.sort_by_key(|(name, _)| {
            TOLD_FIRST.iter().position(|first| first == name).unwrap_or(usize::MAX)
        });
        values
    }

    /// The values for a tooltip: the more, the more the view is magnified.
    pub fn tooltip_values(&self, item: ItemId, magnification: f32) -> Vec<(&str, String)> {
        let mut values = self.values(item);
        values.truncate(match magnification {
            ..1.8 => 3,
            ..4.0 => 6,
            _ => 10,
        });
        values
    }
}

/// A value as text, with long fractions rounded.
fn shown_value(column: &Column, item: ItemId) -> Option<String> {
    let label = column.label(item)?;
    let is_long =
        !column.is_text() && label.split_once('.').is_some_and(|(_, decimals)| decimals.len() > 3);
    let rounded = column.number(item).filter(|number| is_long && number.abs() >= 0.01);
    Some(rounded.map_or_else(|| label.into_owned(), |number| format!("{number:.3}")))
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
