//! Adds what the commits say of the items.

use sylva_dataset::{Dataset, ItemId, schema};
use sylva_text::{Category, Language};

use super::read::File;
use super::words;
use crate::globs::Globs;
use crate::history::{self, History, Item, Request};
use crate::source::{Repository, Source};
use crate::{Error, Monitor, Options, Result, Stage, noise, roles};

/// Gives each item its history. `file_rows` names each item's place among the files.
pub(super) fn add(
    dataset: &mut Dataset,
    source: &Source,
    files: &[File],
    file_rows: &[ItemId],
    options: &Options,
    monitor: &Monitor,
    warnings: &mut Vec<String>,
) -> Result<()> {
    let repository = source.repository.as_ref().filter(|_| options.settings.history != Some(false));
    let Some(repository) = repository else { return Ok(()) };
    let items = items(dataset, file_rows, options.unit().is_within_file());
    let Some(history) = read(source, repository, files, &items, options, monitor)? else {
        return Ok(());
    };
    warnings.extend(history.warnings.iter().map(|warning| format!("{}: {warning}", source.name)));
    history.columns.into_iter().try_for_each(|column| dataset.set_column(column))?;
    dataset.add_edges(history.edges)?;
    dataset.set_authorship(history.authorship)?;
    dataset.set_commit_log(history.commits)?;
    let stop_words = &options.settings.stop_words;
    dataset.set_message_words(words::of_prose(
        &history.messages,
        stop_words,
        &Monitor::default(),
    )?)?;
    if let Some(hotspots) = sylva_questions::hotspot_column(dataset) {
        dataset.set_column(hotspots)?;
    }
    Ok(())
}

fn items(dataset: &Dataset, file_rows: &[ItemId], are_spans: bool) -> Vec<Item> {
    let columns =
        [schema::LINE, schema::LINES, schema::COMPLEXITY].map(|name| dataset.items().column(name));
    let languages = dataset.items().column(schema::LANGUAGE);
    let item = |(item, file): (ItemId, &ItemId)| {
        let [line, lines, complexity] = columns.map(|column| column?.number(item));
        let (start, lines) = (line.map_or(0, |line| line as u32 - 1), lines.unwrap_or(0.0) as u32);
        let language = languages.and_then(|column| Language::from_name(column.text(item)?));
        Item {
            file: file.index(),
            span: are_spans.then_some(start..start + lines),
            lines,
            complexity,
            role: language.filter(is_program).and(dataset.role(item)),
        }
    };
    dataset.items().ids().zip(file_rows).map(item).collect()
}

fn is_program(language: &Language) -> bool {
    language.category() == Category::Program
}

/// `None` before the first commit.
fn read(
    source: &Source,
    repository: &Repository,
    files: &[File],
    items: &[Item],
    options: &Options,
    monitor: &Monitor,
) -> Result<Option<History>> {
    let Some(tip) = repository.commit else { return Ok(None) };
    let from_root = |file: &File| [repository.prefix.as_slice(), &file.entry.raw_path].concat();
    let paths: Vec<Vec<u8>> = files.iter().map(from_root).collect();
    let (include, exclude) =
        (Globs::new(&options.settings.include)?, Globs::new(&options.settings.exclude)?);
    let is_wanted = |key: &str| {
        (include.is_empty() || include.matches(key))
            && !exclude.matches(key)
            && !noise::is_noisy_path(key)
    };
    let request = Request {
        paths: &paths,
        items,
        read: &|index| {
            let file = &files[index];
            Some(source.reader().read(file.entry, file.contents.bytes).ok()?.to_vec())
        },
        is_missing: &|path| {
            let is_absent =
                |key: String| source.entry(&key).is_none_or(|entry| entry.absence().is_some());
            repository.key(path).is_some_and(is_absent)
        },
        role_of: &|path| {
            let key = repository.key(path).filter(|key| is_wanted(key))?;
            Some(roles::of_path(&key, Language::detect(&key, "").filter(is_program)?))
        },
    };
    let (cache, defaults) = (options.cache(), history::Options::default());
    let options = history::Options {
        aliases: &options.aliases(),
        cache_dir: cache.folder(),
        recent_days: options.settings.recent_days.unwrap_or(defaults.recent_days),
        as_of: options.as_of,
        progress: &|done, total| monitor.report(Stage::History, done, total),
    };
    match history::read(&repository.local(), tip, &request, &options) {
        Ok(history) => Ok(Some(history)),
        Err(history::Error::Canceled) => Err(Error::Canceled),
        Err(cause) => Err(Error::content(&source.location, cause)),
    }
}
