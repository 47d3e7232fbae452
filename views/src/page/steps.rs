//! The revisions of a series, and what each step changed: `Series` in `player/content.js`.

use serde_json::{Value, json};
use sylva_dataset::{Column, Revision, Selection, schema};
use sylva_questions::Index;
use sylva_render::Baker;

use super::content::{cell, columns};
use super::lists::{lists, row};

pub(super) fn describe(index: &Index, shown: &Selection, baker: &mut Baker) -> Option<Value> {
    let (dataset, index) = (index.dataset(), index.within(shown.clone()));
    let revisions = Some(dataset.revisions()).filter(|revisions| revisions.len() > 1)?;
    // The others, such as an item's age, would differ for every item in every revision.
    let is_of_content = |name: &&str| {
        let group = schema::field(name).map(|field| field.group);
        group.is_none_or(|group| [schema::Group::Item, schema::Group::Code].contains(&group))
            && revisions.iter().all(|revision| revision.items.column(name).is_some())
    };
    let names: Vec<&str> = columns(dataset).map(Column::name).filter(is_of_content).collect();
    let describe = |(number, revision): (usize, &Revision)| {
        let before = number.checked_sub(1);
        let step = before.and_then(|before| index.step(before));
        let changes = step.iter().flat_map(|step| &step.changes);
        json!({
            "name": revision.name,
            "date": revision.time.map(|time| sylva_dataset::Value::Date(time).to_string()),
            "summary": step.as_ref().map(|step| step.summary()),
            "changes": changes.map(|one| json!([row(one.item), one.change.name(), one.lines])).collect::<Value>(),
            "rows": changed_rows(&names, before.map(|before| &revisions[before]), revision),
        })
    };
    Some(json!({
        "columns": names,
        "revisions": revisions.iter().enumerate().map(describe).collect::<Value>(),
        "present": lists(baker, revisions.iter().map(|revision| revision.present.iter().map(row))),
    }))
}

/// By item, the cells of those that are new or differ from the revision before.
fn changed_rows(names: &[&str], former: Option<&Revision>, latter: &Revision) -> Value {
    let columns = |revision| -> Vec<&Column> {
        let revision: &Revision = revision;
        names.iter().filter_map(|name| revision.items.column(name)).collect()
    };
    let (old, new) = (former.map(columns).unwrap_or_default(), columns(latter));
    let differs = |&item: &_| {
        former.is_none_or(|former| !former.present.contains(item))
            || old.iter().zip(&new).any(|(old, new)| old.value(item) != new.value(item))
    };
    let cells = |item| {
        (row(item).to_string(), new.iter().map(|column| cell(column, item)).collect::<Value>())
    };
    latter.present.iter().filter(differs).map(cells).collect()
}
