//! Adds what the commits say of the items.

use rustc_hash::FxHashSet;
use sylva_dataset::{Dataset, ItemId, schema};
use sylva_text::{Category, Language};

use super::read::File;
use super::words;
use crate::globs::Globs;
use crate::history::{self, History, Item, Request};
use crate::source::{Repository, Source};
use crate::{Error, Monitor, Options, Result, Stage, noise};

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
    let item = |(item, file): (ItemId, &ItemId)| {
        let [line, lines, complexity] = columns.map(|column| column?.number(item));
        let (start, lines) = (line.map_or(0, |line| line as u32 - 1), lines.unwrap_or(0.0) as u32);
        Item {
            file: file.index(),
            span: are_spans.then_some(start..start + lines),
            lines,
            complexity,
        }
    };
    dataset.items().ids().zip(file_rows).map(item).collect()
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
    let mapped: FxHashSet<&[u8]> = paths.iter().map(Vec::as_slice).collect();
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
        is_code: &|path| {
            repository.key(path).is_some_and(|key| {
                Language::detect(&key, "")
                    .is_some_and(|language| language.category() == Category::Program)
                    && (mapped.contains(path) || is_wanted(&key))
            })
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
