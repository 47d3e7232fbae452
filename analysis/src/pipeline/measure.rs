//! Adds what [`syntax`] and [`history`] know of the files.

use sylva_dataset::{Authorship, Column, Dataset, Edge, ItemId};
use sylva_text::extension;

use super::read::File;
use super::words;
use crate::cache::Key;
use crate::source::Source;
use crate::syntax::{self, Detail, FileSyntax};
use crate::{Error, Monitor, Options, Result, Stage, history};

/// Columns and edges over the rows of a dataset.
#[derive(Default)]
pub(super) struct Facts {
    pub columns: Vec<Column>,
    pub edges: Vec<Edge>,
}

/// The metrics and imports of whole files.
pub(super) fn files(
    source: &Source,
    files: &[File],
    options: &Options,
    monitor: &Monitor,
) -> Result<Facts> {
    if options.settings.metrics == Some(false) {
        return Ok(Facts::default());
    }
    let parsed = parse(source, files, Detail::Outline, options, monitor)?;
    let facts = syntax::link(&with_paths(files, &parsed)).files();
    Ok(Facts { columns: facts.columns, edges: facts.edges })
}

/// Parses each file that has a grammar, through the cache.
pub(super) fn parse(
    source: &Source,
    files: &[File],
    detail: Detail,
    options: &Options,
    monitor: &Monitor,
) -> Result<Vec<Option<FileSyntax>>> {
    let cache = options.cache();
    let parse = |reader: &mut _, file: &File| {
        let path = &file.entry.path;
        file.contents
            .language
            .filter(|language| language.is_code() && syntax::has_grammar(path))?;
        let key = || {
            let input =
                (file.contents.hash, extension(path), file.contents.language.map(|l| l.name()));
            Key::new("syntax").with(&(syntax::VERSION, detail as u8, input))
        };
        let mut parse = || file.with_text(reader, |text| syntax::parse(path, text, detail));
        cache.get_or_try(key, || parse().flatten().ok_or(())).ok()
    };
    monitor.map_with(Stage::Metrics, files, || source.reader(), parse)
}

pub(super) fn with_paths<'a>(
    files: &'a [File],
    parsed: &'a [Option<FileSyntax>],
) -> Vec<(&'a str, Option<&'a FileSyntax>)> {
    files.iter().zip(parsed).map(|(file, tree)| (file.entry.path.as_str(), tree.as_ref())).collect()
}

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
