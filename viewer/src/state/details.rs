//! What is told about the selection, and about the thing under the pointer.

use sylva_dataset::{Column, ItemId, Revision, schema};
use sylva_questions::{Expert, Match};

use super::jobs::Outcome;
use super::{Project, Selected, Session};

const LISTED: usize = 4;
const MEMBERS: usize = 30;
const PREVIEW_LINES: usize = 400;
const PREVIEW_COLUMNS: usize = 200;

/// The columns that are told first.
const TOLD_FIRST: [&str; 8] = [
    schema::TOPIC_LABEL,
    schema::CHANGE,
    schema::LINES,
    schema::COMPLEXITY,
    schema::COMMITS,
    schema::MAIN_AUTHOR,
    schema::LAST_CHANGED,
    schema::LANGUAGE,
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
    pub(super) fn gather(selected: &Selected, project: &Project) -> Self {
        let (dataset, index) = (&*project.dataset, &project.index);
        let experts = index.experts_of(&selected.items, LISTED).unwrap_or_default();
        let Some(item) = selected.item() else {
            let members = index.largest(&selected.items, MEMBERS);
            return Self { experts, members, ..Self::default() };
        };
        Self {
            topic_mix: index.topic_mix(item, LISTED),
            similar: index.similar_to(&[item].into_iter().collect(), LISTED).unwrap_or_default(),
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
        let is_listed = |name| {
            schema::field(name).is_none_or(|field| field.is_shown)
                && name != dataset.key_column().name()
        };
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

fn preview(project: &Project, item: ItemId) -> Outcome<String> {
    let source = project.read_source(item)?;
    let lines = source.text.lines().skip(source.line.saturating_sub(1)).take(PREVIEW_LINES);
    let lines = lines.map(|line| line.chars().take(PREVIEW_COLUMNS).collect::<String>());
    Ok(lines.collect::<Vec<_>>().join("\n"))
}
