//! A `parent` column that names other rows makes a tree.

use std::collections::HashMap;
use std::sync::Arc;

use super::number;
use super::sheet::{Cells, Sheet};
use crate::file_error::cite;
use crate::hierarchy::PARENT_COLUMNS;
use crate::{Edge, ItemId, schema};

const ID_COLUMNS: [&str; 5] = ["id", "name", "key", "label", "child"];
/// What programs write for the parent of a root.
const NO_PARENT: [&str; 3] = ["-1", "0", "#"];

/// An edge from each parent to its child.
pub(super) fn edges(sheet: &mut Sheet, warnings: &mut Vec<String>) -> Vec<Edge> {
    let Some(column) = sheet.find(&PARENT_COLUMNS) else { return Vec::new() };
    let candidates: Vec<usize> = ID_COLUMNS.iter().filter_map(|name| sheet.find(&[name])).collect();
    let has_points = |&ids: &usize| sheet.columns[ids].filled().any(|(_, id)| id.contains('.'));
    if !candidates.first().is_some_and(has_points) {
        sheet.columns[column].drop_zero_fractions();
    }
    let parents = &sheet.columns[column];
    let matches = |rows: &HashMap<&str, usize>| {
        parents.filled().filter(|(_, parent)| rows.contains_key(parent)).count()
    };
    let indexed =
        candidates.iter().rev().map(|&ids| (&sheet.columns[ids], rows_by_id(&sheet.columns[ids])));
    // With no ids and no match at all, the column is a category, such as a parent company.
    let best = indexed
        .max_by_key(|(_, rows)| matches(rows))
        .filter(|(_, rows)| sheet.find(&["id"]).is_some() || matches(rows) > 0);
    let Some((ids, rows)) = best else { return Vec::new() };

    let is_missing = |parent: &str| {
        !rows.contains_key(parent) && !number::is_gap(parent) && !NO_PARENT.contains(&parent)
    };
    let mut orphans = parents.filled().filter(|(_, parent)| is_missing(parent));
    if let Some((row, parent)) = orphans.next() {
        let (parent, place, ids) = (cite(parent), sheet.place(row), cite(&ids.name));
        let others = match orphans.count() {
            0 => String::new(),
            more => format!(" (like {more} more)"),
        };
        warnings.push(format!(
            "the parent {parent}, {place}, is not in column {ids}{others}, so its child is a root"
        ));
    }
    if let Some((row, id)) = ids.filled().find(|(row, id)| rows[id] != *row) {
        let (id, place) = (cite(id), sheet.place(row));
        warnings.push(format!("{place} repeats the id {id}; as a parent, it means the first"));
    }
    let kind: Arc<str> = schema::edge::LINK.into();
    let edge = |(row, parent)| {
        let parent = *rows.get(parent).filter(|&&parent| parent != row)?;
        Some(Edge::new(ItemId::new(parent), ItemId::new(row), kind.clone(), 1.0))
    };
    parents.filled().filter_map(edge).collect()
}

/// The first row of each id.
fn rows_by_id(ids: &Cells) -> HashMap<&str, usize> {
    let mut rows = HashMap::new();
    ids.filled().for_each(|(row, id)| _ = rows.entry(id).or_insert(row));
    rows
}
