//! Adds what [`history`] knows of the files.

use sylva_dataset::{Authorship, Dataset, ItemId};

use super::read::File;
use super::words;
use crate::source::Source;
use crate::{Error, Monitor, Options, Result, Stage, history};

/// Gives each item the history of its file, which `file_rows` names.
pub(super) fn add_history(
    dataset: &mut Dataset,
    source: &Source,
    files: &[File],
    file_rows: &[ItemId],
    options: &Options,
    monitor: &Monitor,
    warnings: &mut Vec<String>,
) -> Result<()> {
    let Some(history) = read_history(source, files, options, monitor)? else { return Ok(()) };
    warnings.extend(history.warnings.iter().map(|warning| format!("{}: {warning}", source.name)));
    for column in &history.columns {
        dataset.set_column(column.gather(file_rows.iter().copied().map(Some)))?;
    }
    if !options.unit().is_within_file() {
        dataset.add_edges(history.edges)?;
    }
    let people = &history.authorship;
    let work = file_rows.iter().map(|&file| people.contributions(file).to_vec());
    dataset.set_authorship(Authorship::new(people.authors().to_vec(), work.collect())?)?;
    let messages: Vec<&str> = file_rows.iter().map(|row| &*history.messages[row.index()]).collect();
    let stop_words = &options.settings.stop_words;
    dataset.set_message_words(words::of_prose(&messages, stop_words, &Monitor::default())?)?;
    if let Some(hotspots) = sylva_questions::hotspot_column(dataset.items()) {
        dataset.set_column(hotspots)?;
    }
    Ok(())
}

fn read_history(
    source: &Source,
    files: &[File],
    options: &Options,
    monitor: &Monitor,
) -> Result<Option<history::History>> {
    let repository = source.repository.as_ref().filter(|_| options.settings.history != Some(false));
    let Some((repository, tip)) = repository.and_then(|found| Some((found, found.commit?))) else {
        return Ok(None);
    };
    let from_root = |file: &File| [repository.prefix.as_slice(), &file.entry.raw_path].concat();
    let paths: Vec<Vec<u8>> = files.iter().map(from_root).collect();
    let paths: Vec<&[u8]> = paths.iter().map(Vec::as_slice).collect();
    let (cache, defaults) = (options.cache(), history::Options::default());
    let options = history::Options {
        aliases: &options.aliases(),
        cache_dir: cache.folder(),
        recent_days: options.settings.recent_days.unwrap_or(defaults.recent_days),
        as_of: options.as_of,
        progress: &|done, total| monitor.report(Stage::History, done, total),
    };
    match history::read(&repository.local(), tip, &paths, &options) {
        Ok(history) => Ok(Some(history)),
        Err(history::Error::Canceled) => Err(Error::Canceled),
        Err(cause) => Err(Error::content(&source.location, cause)),
    }
}
