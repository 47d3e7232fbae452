//! What the page knows about the items: `Data` in `player/content.js`.

use serde_json::{Value, json};
use sylva_dataset::{Column, ColumnKind, Dataset, ItemId, Origin, Words, schema};
use sylva_render::Baker;

use crate::scale::format_number;

const HOTSPOTS: usize = 30;
const HOTSPOT_COLUMNS: [&str; 2] = [schema::COMMITS, schema::COMPLEXITY];
/// An item can be found by this many of its most telling words.
const WORDS_AN_ITEM: usize = 48;
const SHARES_AN_ITEM: usize = 3;

pub(super) fn describe(dataset: &Dataset, baker: &mut Baker) -> Value {
    let table = dataset.items();
    let is_listed = |column: &&Column| {
        // The model's columns only place an item, or repeat what the details show anyway.
        schema::field(column.name()).is_none_or(|field| field.group != schema::Group::Model)
            && column.name() != dataset.key_column().name()
    };
    let cells = |column: &Column| {
        let cells: Value = table.ids().map(|item| cell(column, item)).collect();
        json!({ "title": schema::title(column.name()), "inHotspots": HOTSPOT_COLUMNS.contains(&column.name()), "cells": cells })
    };
    json!({
        "unit": dataset.unit(),
        "keys": table.ids().map(|item| dataset.key(item)).collect::<Value>(),
        "columns": table.columns().iter().filter(is_listed).map(cells).collect::<Value>(),
        "hotspots": hotspots(dataset),
        "topics": topics(dataset, baker),
        "authors": authors(dataset, baker),
        "words": dataset.words().map(|words| search_index(words, baker)),
        "links": dataset.origins().iter().filter_map(link).collect::<Value>(),
    })
}

/// Lists of numbers, as their lengths and all of them in a row.
pub(super) fn lists<L: IntoIterator<Item = u32>>(
    baker: &mut Baker,
    lists: impl Iterator<Item = L>,
) -> Value {
    let (mut lengths, mut values) = (Vec::new(), Vec::new());
    for list in lists {
        let start = values.len();
        values.extend(list);
        lengths.push((values.len() - start) as u32);
    }
    json!({ "lengths": baker.array(lengths), "values": baker.array(values) })
}

fn cell(column: &Column, item: ItemId) -> Option<String> {
    match column.number(item).filter(|_| column.kind() == ColumnKind::Ratio) {
        Some(number) if number.fract() != 0.0 => Some(format_number(number)),
        _ => column.label(item).map(Into::into),
    }
}

fn hotspots(dataset: &Dataset) -> Vec<usize> {
    let Some(column) = dataset.items().column(schema::HOTSPOT) else { return Vec::new() };
    let scores =
        dataset.items().ids().filter_map(|item| Some((item.index(), column.number(item)? as f32)));
    largest(scores, HOTSPOTS).map(|(item, _)| item).collect()
}

/// The entries with the largest positive values, the largest first.
fn largest<T>(
    entries: impl Iterator<Item = (T, f32)>,
    count: usize,
) -> impl Iterator<Item = (T, f32)> {
    let mut entries: Vec<_> = entries.filter(|(_, value)| *value > 0.0).collect();
    entries.sort_by(|a, b| b.1.total_cmp(&a.1));
    entries.into_iter().take(count)
}

/// The largest shares, each as an index above a byte of percent.
fn shares(entries: impl Iterator<Item = (u32, f32)>) -> impl Iterator<Item = u32> {
    largest(entries, SHARES_AN_ITEM)
        .map(|(index, share)| index << 8 | (share.min(1.0) * 100.0).round() as u32)
}

fn topics(dataset: &Dataset, baker: &mut Baker) -> Option<Value> {
    let model = dataset.topics()?;
    let mixture = |item| shares((0..).zip(model.mixture(item).unwrap_or_default().iter().copied()));
    Some(json!({
        "names": model.topics().iter().map(|topic| topic.label.as_str()).collect::<Value>(),
        "words": model.topics().iter().map(|topic| &topic.top_words[..topic.top_words.len().min(8)]).collect::<Value>(),
        "shares": lists(baker, dataset.items().ids().map(mixture)),
    }))
}

fn authors(dataset: &Dataset, baker: &mut Baker) -> Option<Value> {
    let authorship = dataset.authorship()?;
    let experts =
        |item| shares(authorship.contributions(item).iter().map(|part| (part.author, part.share)));
    Some(
        json!({ "names": authorship.authors(), "shares": lists(baker, dataset.items().ids().map(experts)) }),
    )
}

/// For each word, the items in which it is among the most telling by tf-idf.
fn search_index(words: &Words, baker: &mut Baker) -> Value {
    let items = || (0..words.item_count()).map(ItemId::new);
    let mut users = vec![0_u32; words.vocabulary().len()];
    items().flat_map(|item| words.counts(item)).for_each(|&(word, _)| users[word as usize] += 1);
    let rarity = |word: u32| (1.0 + words.item_count() as f32 / users[word as usize] as f32).ln();

    let mut postings = vec![Vec::new(); users.len()];
    for item in items() {
        let weights = words
            .counts(item)
            .iter()
            .map(|&(word, count)| (word, (count as f32).sqrt() * rarity(word)));
        largest(weights, WORDS_AN_ITEM)
            .for_each(|(word, _)| postings[word as usize].push(item.index() as u32));
    }
    let (vocabulary, postings): (Vec<_>, Vec<_>) =
        words.vocabulary().iter().zip(postings).filter(|(_, items)| !items.is_empty()).unzip();
    json!({ "vocabulary": vocabulary, "items": lists(baker, postings.into_iter()) })
}

/// Where the files of a source can be read on the web, without any credentials in the address.
fn link(origin: &Origin) -> Option<Value> {
    let (scheme, rest) = origin
        .web_url
        .as_deref()?
        .split_once("://")
        .filter(|(scheme, _)| ["https", "http"].contains(scheme))?;
    let place = rest.rsplit('@').next()?.split(['?', '#']).next()?.trim_end_matches('/');
    let blob = if place.split('/').next()?.contains("gitlab") { "-/blob" } else { "blob" };
    let base = format!("{scheme}://{place}/{blob}/{}/", origin.commit.as_deref()?);
    Some(json!({ "prefix": origin.key_prefix, "base": base, "subfolder": origin.subfolder }))
}
