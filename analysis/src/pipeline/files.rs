//! The dataset of one folder or repository.

use std::collections::BTreeMap;

use sylva_dataset::{Column, Dataset, ItemId, Origin, Skipped, Table, schema};
use sylva_text::{Language, LineCounts, StopLists};

use super::read::{self, File};
use super::text::{self, Counted};
use super::{code, history, units};
use crate::cache::Key;
use crate::reason::Reason;
use crate::source::Source;
use crate::warnings::{WarningKind, Warnings};
use crate::{Error, Monitor, Options, Result, roles};

/// A file, or a class or function in one.
pub(super) struct Item {
    pub key: String,
    /// An index into the files that were read.
    pub file: usize,
    pub bytes: u64,
    pub lines: LineCounts,
    pub counted: Counted,
}

/// The dataset, and a hash of the texts of its files.
pub(super) fn collect(
    source: &Source,
    options: &Options,
    monitor: &Monitor,
    warnings: &mut Warnings,
) -> Result<(Dataset, u128)> {
    let read::Reading { mut files, mut skipped, spellings } = read::read(source, options, monitor)?;
    let unit = options.unit();
    let parsed = code::parse(source, &files, options, monitor)?;
    let (items, facts) = if unit.is_within_file() {
        units::split(source, &files, &parsed, &spellings, options, monitor)?
    } else {
        let facts = code::of_files(source, &files, &parsed, warnings.of(WarningKind::Code));
        (files.iter_mut().enumerate().map(whole_file).collect(), facts)
    };
    let mut has_item = vec![false; files.len()];
    items.iter().for_each(|item| has_item[item.file] = true);
    for (file, _) in files.iter().zip(has_item).filter(|(_, has_item)| !has_item) {
        skipped.insert(&file.entry.path, Reason::NoUnits(unit.name()));
    }
    if items.is_empty() {
        return Err(Error::nothing_to_map(&source.location, why_empty(&skipped)));
    }
    warnings.of(WarningKind::Source).extend(unread_warnings(source, &skipped));

    let columns = basic_columns(&source.name, &items, &files).into_iter().chain(facts.columns);
    let mut dataset = Dataset::new(&source.name, Table::from_columns(columns)?);
    dataset.set_unit(if unit.is_within_file() { unit.name() } else { "file" });
    dataset.add_edges(facts.edges)?;
    if !unit.is_within_file() && !parsed.is_empty() {
        dataset.set_symbols(code::symbols(&parsed))?;
    }
    drop(parsed);
    dataset.set_origins(vec![origin(source)]);
    let list = skipped.into_iter().map(|(path, reason)| Skipped::new(path, reason.to_string()));
    dataset.set_skipped(list.collect());

    let paths: Vec<&str> = items.iter().map(|item| files[item.file].entry.path.as_str()).collect();
    roles::add(&mut dataset, &paths, &options.settings.roles)?;
    let file_rows: Vec<ItemId> = items.iter().map(|item| ItemId::new(item.file)).collect();
    let main = main_language(&files);
    let document =
        |item: Item| (StopLists::of(files[item.file].contents.language, main), item.counted);
    let documents = items.into_iter().map(document).collect();
    text::add(&mut dataset, spellings, documents, options)?;
    history::add(
        &mut dataset,
        source,
        &files,
        &file_rows,
        options,
        monitor,
        warnings.of(WarningKind::History),
    )?;
    let hashes: Vec<u128> = files.iter().map(|file| file.contents.hash).collect();
    Ok((dataset, Key::new("texts").with(&hashes).hash()))
}

fn whole_file((index, file): (usize, &mut File)) -> Item {
    Item {
        key: file.entry.path.clone(),
        file: index,
        bytes: file.contents.bytes,
        lines: file.contents.lines,
        counted: std::mem::take(&mut file.contents.counted),
    }
}

/// The programming language with the most lines of code.
fn main_language(files: &[File]) -> Option<Language> {
    let mut lines: BTreeMap<Language, u64> = BTreeMap::new();
    for (file, language) in files.iter().filter_map(|file| Some((file, file.contents.language?))) {
        *lines.entry(language).or_default() += u64::from(file.contents.lines.code);
    }
    let code = lines.into_iter().filter(|(language, _)| language.is_code());
    code.max_by_key(|&(_, lines)| lines).map(|(language, _)| language)
}

fn basic_columns(project: &str, items: &[Item], files: &[File]) -> [Column; 7] {
    let language = |item: &Item| files[item.file].contents.language;
    let numbers = |name, value: &dyn Fn(&Item) -> Option<f64>| {
        Column::from_numbers(name, items.iter().map(value))
    };
    [
        Column::from_texts(schema::PATH, items.iter().map(|item| Some(&item.key))),
        Column::from_texts(schema::PROJECT, items.iter().map(|_| Some(project))),
        Column::from_texts(
            schema::LANGUAGE,
            items.iter().map(|item| language(item).map(Language::name)),
        ),
        numbers(schema::BYTES, &|item| Some(item.bytes as f64)),
        numbers(schema::LINES, &|item| Some(item.lines.all.into())),
        numbers(schema::CODE_LINES, &|item| language(item).map(|_| item.lines.code.into())),
        numbers(schema::COMMENT_LINES, &|item| language(item).map(|_| item.lines.comment.into())),
    ]
}

fn origin(source: &Source) -> Origin {
    let mut origin = Origin::default();
    origin.project.clone_from(&source.name);
    if let Some(repository) = &source.repository {
        origin.subfolder = repository.subfolder();
        origin.commit = repository.commit.map(|commit| commit.to_string());
        origin.time = repository.time();
        origin.web_url = repository.web_url();
    }
    origin
}

fn why_empty(skipped: &BTreeMap<&str, Reason>) -> String {
    if skipped.is_empty() {
        return "it has no files".into();
    }
    let mut counts: BTreeMap<String, usize> = BTreeMap::new();
    skipped.values().for_each(|reason| *counts.entry(reason.to_string()).or_default() += 1);
    let reasons: Vec<_> =
        counts.iter().map(|(reason, count)| format!("{count} {reason}")).collect();
    let hint = if skipped.values().any(|reason| *reason == Reason::BlobMissing) {
        "; clone without --filter to get them"
    } else if skipped.values().any(Reason::is_guess) {
        "; try --keep-all"
    } else {
        ""
    };
    format!("every file was set aside ({}){hint}", reasons.join(", "))
}

/// Files that belong on the map but could not be read deserve more than a row in `skipped`.
fn unread_warnings(source: &Source, skipped: &BTreeMap<&str, Reason>) -> Vec<String> {
    let warn = |is_it: fn(&Reason) -> bool, what: &str| {
        let mut paths = skipped.iter().filter(|(_, reason)| is_it(reason)).map(|(path, _)| path);
        let first = paths.next()?;
        let files = match paths.count() {
            0 => format!("{first} is"),
            more => format!("{first} and {more} more files are"),
        };
        Some(format!("{}: {files} left out, because {what}", source.name))
    };
    let missing = warn(|r| *r == Reason::BlobMissing, "blobs are missing, as in a partial clone");
    let unreadable = warn(|r| matches!(r, Reason::Unreadable(_)), "of an error in reading");
    missing.into_iter().chain(unreadable).collect()
}
