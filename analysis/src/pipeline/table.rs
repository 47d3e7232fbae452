//! A table of texts, such as exported bug reports, as a source: one item a row.

use std::path::Path;

use rustc_hash::FxHashSet;
use sylva_dataset::{Column, Dataset, ItemId, Origin, Table, schema};

use super::words;
use sylva_text::Language;

use crate::noise::without_secrets;
use crate::{Error, Monitor, Options, Result, input};

const TEXT_NAMES: [&str; 8] =
    ["text", "title", "summary", "subject", "body", "description", "content", "message"];
const KEY_NAMES: [&str; 8] = ["path", "id", "key", "issue_key", "number", "iid", "name", "title"];
/// A column with this many words a cell holds free text, whatever its name.
const MIN_WORDS: usize = 4;
/// A column with more bytes a cell is of no use in a tooltip, and is not kept.
const MAX_KEPT_BYTES: usize = 160;

pub(super) fn collect(
    file: &Path,
    options: &Options,
    monitor: &Monitor,
    warnings: &mut Vec<String>,
) -> Result<Dataset> {
    let loaded = input::load(file, options, warnings)?;
    let rows = loaded.items();
    let is_placed = rows.column(schema::X).is_some() && rows.column(schema::Y).is_some();
    let text_columns = match &options.settings.text_column {
        Some(name) => vec![rows.require(name).map_err(|cause| Error::content(file, cause))?],
        None if is_placed || loaded.words().is_some() => return Ok(loaded),
        None => rows.columns().iter().filter(|column| is_free_text(column)).collect(),
    };
    if text_columns.is_empty() || rows.is_empty() {
        let cause = "no column holds free text; name one with --text-column";
        return Err(Error::nothing_to_map(file, cause));
    }
    let prose = Language::from_name("Markdown");
    let text_of = |row| {
        text_columns
            .iter()
            .filter_map(|column| column.text(row))
            .map(|text| without_secrets(text, prose))
            .collect::<Vec<_>>()
            .join("\n")
    };
    let texts: Vec<String> = rows.ids().map(text_of).collect();

    let name = file.file_stem().unwrap_or_default().to_string_lossy();
    let mut table = Table::from_columns([
        Column::from_texts(schema::PATH, keys(rows).into_iter().map(Some)),
        Column::from_texts(schema::PROJECT, rows.ids().map(|_| Some(&name))),
        Column::from_numbers(schema::BYTES, texts.iter().map(|text| Some(text.len() as f64))),
        Column::from_numbers(
            schema::LINES,
            texts.iter().map(|text| Some(text.lines().count() as f64)),
        ),
    ])?;
    for column in rows.columns().iter().filter(|column| column.name() != schema::PATH) {
        if !text_columns.contains(&column) || mean(column, str::len) <= MAX_KEPT_BYTES {
            let is_taken = table.column(column.name()).is_some();
            let prefix = if is_taken { format!("{name}_") } else { String::new() };
            table.set_column(column.clone().with_name(prefix + column.name()))?;
        }
    }
    let mut dataset = Dataset::new(&*name, table);
    dataset.set_words(words::of_prose(&texts, &options.settings.stop_words, monitor)?)?;
    let mut origin = Origin::default();
    origin.project = name.into_owned();
    dataset.set_origins(vec![origin]);
    Ok(dataset)
}

fn is_free_text(column: &Column) -> bool {
    let is_named = TEXT_NAMES.iter().any(|name| column.name().trim().eq_ignore_ascii_case(name));
    column.is_text() && (is_named || mean(column, |t| t.split_whitespace().count()) >= MIN_WORDS)
}

fn mean(column: &Column, measure: impl Fn(&str) -> usize) -> usize {
    let texts = || (0..column.len()).filter_map(|row| column.text(ItemId::new(row)));
    texts().map(measure).sum::<usize>() / texts().count().max(1)
}

/// The values of the first column that names every row differently, or else the row numbers.
fn keys(rows: &Table) -> Vec<String> {
    let distinct = |column: &Column| {
        let labels = rows.ids().map(|row| Some(column.label(row)?.into_owned()));
        let keys: Vec<String> = labels.collect::<Option<_>>()?;
        (keys.iter().collect::<FxHashSet<_>>().len() == keys.len()).then_some(keys)
    };
    let named = KEY_NAMES.iter().filter_map(|name| rows.column(name)).find_map(distinct);
    named.unwrap_or_else(|| (1..=rows.len()).map(|row| row.to_string()).collect())
}
