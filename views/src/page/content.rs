//! What the page knows about the items: `Data` in `player/content.js`.

use serde_json::{Value, json};
use sylva_dataset::{Column, ColumnKind, Dataset, ItemId, Selection, plural, schema};
use sylva_questions::{Index, LinkFigure, LinkKind};
use sylva_render::Baker;

use super::lists::{lists, numbers, row};
use super::{people, search, source_link, steps};
use crate::regions::ShortNames;

/// Milder hotspots have their score among the facts, and no reason.
const HOTSPOTS: usize = 500;
const TOPIC_WORDS: usize = 8;
/// A mixture is stored as the roots of its shares, in this many steps.
const MIXTURE_STEPS: f32 = 1000.0;
/// Where there are more shares than this, the small ones are left out.
const MOST_SHARES: usize = 100_000;
const SMALL_SHARE: f32 = 0.01;

/// `index` answers about all items, and `shown` are those that pass the filter.
pub(super) fn describe(index: &Index, shown: &Selection, baker: &mut Baker) -> Value {
    let dataset = index.dataset();
    let (table, all) = (dataset.items(), Selection::all(dataset.len()));
    let describe_column = |column: &Column| {
        let kind = match table.ids().find_map(|item| column.value(item)) {
            Some(sylva_dataset::Value::Number(_)) if column.kind() != ColumnKind::Nominal => {
                "number"
            }
            Some(sylva_dataset::Value::Date(_)) => "date",
            _ => "text",
        };
        json!({
            "name": column.name(),
            "title": schema::title(column.name()),
            "kind": kind,
            "isShown": schema::field(column.name()).is_none_or(|field| field.is_shown),
            "cells": table.ids().map(|item| cell(column, item)).collect::<Value>(),
        })
    };
    let names = ShortNames::new(dataset, &all);
    let folders_in_name = |item| {
        names.of(dataset, dataset.revisions().len(), item).matches(['/', '\\']).count() as u32
    };
    let hotspots = index.hotspots(HOTSPOTS).unwrap_or_default();
    json!({
        "unit": [plural(1, dataset.unit()), plural(2, dataset.unit())],
        "keys": table.ids().map(|item| dataset.key(item)).collect::<Value>(),
        "foldersInName": numbers(baker, table.ids().map(folders_in_name)),
        "filteredOut": numbers(baker, all.difference(shown).iter().map(row)),
        "byImportance": numbers(baker, index.by_importance(&all).into_iter().map(row)),
        "columns": columns(dataset).map(describe_column).collect::<Value>(),
        "hotspots": hotspots.iter().map(|spot| json!([row(spot.item), spot.reason])).collect::<Value>(),
        "links": links(index, baker),
        "typeImports": type_imports(dataset, baker),
        "topics": topics(dataset, baker),
        "people": people::describe(dataset, baker),
        "search": search::describe(dataset, baker),
        "series": steps::describe(index, shown, baker),
        "sources": dataset.origins().iter().filter_map(source_link::describe).collect::<Value>(),
    })
}

/// The columns that people see, and those that the answers need.
pub(super) fn columns(dataset: &Dataset) -> impl Iterator<Item = &Column> {
    let is_needed = |name| [schema::ACTIVITY, schema::PART, schema::ROLE].contains(&name);
    dataset.items().columns().iter().filter(move |column| {
        let name = column.name();
        name != dataset.key_column().name()
            && (is_needed(name) || schema::field(name).is_none_or(|field| field.is_shown))
    })
}

/// A number with no more digits than anyone reads, or a text.
pub(super) fn cell(column: &Column, item: ItemId) -> Value {
    match column.value(item) {
        Some(sylva_dataset::Value::Number(number)) if number.abs() < 1e15 => {
            let scale = 10_f64.powi((3 - number.abs().max(1e-12).log10().floor() as i32).max(0));
            match (number * scale).round() / scale {
                whole if whole.fract() == 0.0 => (whole as i64).into(),
                rounded => rounded.into(),
            }
        }
        Some(sylva_dataset::Value::Number(number)) => number.into(),
        _ => column.label(item).into(),
    }
}

/// For each kind of link but likeness, which the player works out, its title and each item's list.
fn links(index: &Index, baker: &mut Baker) -> Value {
    let items = || index.dataset().items().ids();
    let describe = |&kind: &LinkKind| {
        let all: Vec<_> = items().map(|item| index.links_of_kind(item, kind, usize::MAX)).collect();
        let title = all.iter().find(|list| list.total > 0)?.title;
        let commits =
            all.iter().flat_map(|list| &list.links).filter_map(|link| match link.figure {
                Some(LinkFigure::Commits(commits)) => Some(commits),
                _ => None,
            });
        Some(json!({
            "kind": format!("{kind:?}"),
            "title": title,
            "commits": numbers(baker, commits),
            "items": lists(baker, all.iter().map(|list| list.links.iter().map(|link| row(link.item)))),
        }))
    };
    LinkKind::ALL.iter().filter(|&&kind| kind != LinkKind::Similar).filter_map(describe).collect()
}

/// The ends of the edges that no list of links has, and that still make files related.
fn type_imports(dataset: &Dataset, baker: &mut Baker) -> usize {
    let edges = dataset.edges().iter().filter(|edge| &*edge.kind == schema::edge::TYPE_IMPORT);
    numbers(baker, edges.flat_map(|edge| [edge.source, edge.target]).map(row))
}

fn topics(dataset: &Dataset, baker: &mut Baker) -> Option<Value> {
    let model = dataset.topics()?;
    let is_large = dataset.len() * model.topics().len() > MOST_SHARES;
    let shares = |item| {
        let shares = (0..).zip(model.mixture(item).unwrap_or_default());
        shares.filter(move |&(_, &share)| share > if is_large { SMALL_SHARE } else { 0.0 })
    };
    let items = || dataset.items().ids();
    let roots =
        items().flat_map(shares).map(|(_, share)| (share.sqrt() * MIXTURE_STEPS).round() as u32);
    let words = |topic: &sylva_dataset::Topic| {
        topic.top_words[..topic.top_words.len().min(TOPIC_WORDS)].join(", ")
    };
    Some(json!({
        "names": model.topics().iter().map(|topic| topic.label.as_str()).collect::<Value>(),
        "words": model.topics().iter().map(words).collect::<Value>(),
        "dominant": numbers(baker, items().map(|item| model.dominant(item).map_or(0, |topic| topic as u32 + 1))),
        "mixed": lists(baker, items().map(|item| shares(item).map(|(topic, _)| topic))),
        "roots": numbers(baker, roots),
        "steps": MIXTURE_STEPS,
    }))
}
