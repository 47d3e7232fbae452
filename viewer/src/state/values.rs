//! An item's values, as the details and the tooltip tell them.

use sylva_dataset::{Change, Column, ItemId, Revision, schema};

use super::Session;

/// The columns that are told first.
const TOLD_FIRST: [&str; 9] = [
    schema::PART,
    schema::TOPIC_LABEL,
    schema::CHANGE,
    schema::LINES,
    schema::COMPLEXITY,
    schema::COMMITS,
    schema::MAIN_AUTHOR,
    schema::LAST_CHANGED,
    schema::LANGUAGE,
];

impl Session {
    /// An item's known values by column name, the most telling first. In a series they are those of
    /// the step that is shown, and a number that it changes is given for both ends.
    pub fn values(&self, item: ItemId) -> Vec<(&str, String)> {
        let Some(dataset) = self.project.as_ref().map(|project| &*project.dataset) else {
            return Vec::new();
        };
        let value = |column: &Column| {
            let Some(end) = self.revision() else { return shown_value(column, item) };
            let at = |state: &Revision| {
                shown_value(state.items.column(column.name()).unwrap_or(column), item)
            };
            let present = |revision: usize| {
                Some(&dataset.revisions()[revision]).filter(|state| state.present.contains(item))
            };
            match (end.checked_sub(1).and_then(present), present(end)) {
                (Some(former), Some(latter)) if !column.is_text() => match (at(former), at(latter))
                {
                    (Some(old), Some(new)) if old != new => Some(format!("{old} to {new}")),
                    (_, new) => new,
                },
                (Some(_), None) if column.name() == schema::CHANGE => {
                    Some(Change::Deleted.name().into())
                }
                (former, latter) => at(latter.or(former)?),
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
        // The map names the part already.
        values.retain(|(name, _)| *name != schema::PART);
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
