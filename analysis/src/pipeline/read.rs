//! Reads every file of a source once: its language, lines and words, or why it is set aside.

use std::collections::BTreeMap;
use std::ops::Range;

use sylva_text::{Counter, Header, Language, Lines, Spellings, copyright_holders};
use xxhash_rust::xxh3::xxh3_128;

use super::contents::{ContentCache, Contents};
use super::text::Counted;
use crate::cache::Key;
use crate::decode::decode_file;
use crate::noise::{FileFilter, Sample, foreign_folders, without_secrets};
use crate::reason::Reason;
use crate::source::{Entry, Reader, Source};
use crate::{Monitor, Options, Result, Stage};

/// A file that goes on the map. Its text is not kept, so that memory follows the number of files.
pub(super) struct File<'a> {
    pub entry: &'a Entry,
    pub contents: Contents,
}

impl File<'_> {
    /// Reads the text a second time. `None` if the file has changed since.
    pub fn with_text<T>(&self, reader: &mut Reader, work: impl FnOnce(&str) -> T) -> Option<T> {
        let bytes = reader.read(self.entry, self.contents.bytes).ok()?;
        let bytes = Some(bytes).filter(|bytes| xxh3_128(bytes) == self.contents.hash)?;
        Some(work(&decode_file(&self.entry.path, bytes)?))
    }
}

pub(super) struct Reading<'a> {
    pub files: Vec<File<'a>>,
    pub skipped: BTreeMap<&'a str, Reason>,
    pub spellings: Spellings,
}

type Count = fn(&mut Counter, &str, Vec<Range<usize>>) -> Counted;

pub(super) fn read<'a>(
    source: &'a Source,
    options: &Options,
    monitor: &Monitor,
) -> Result<Reading<'a>> {
    let cache = options.cache();
    let filter = FileFilter::new(source, &options.settings, &cache)?;
    let (known_files, spellings) = ContentCache::open(source, cache.clone());
    // What goes into the cache must serve a later search too.
    let is_indexed = !options.without_index || cache.folder().is_some();
    let count: Count = if is_indexed { Counted::by_line } else { Counted::words_only };
    let outcomes = monitor.map_with(
        Stage::Words,
        &source.entries,
        || (source.reader(), Counter::new(&spellings)),
        |(reader, counter), entry| read_file(entry, &filter, &known_files, reader, counter, count),
    )?;
    known_files.close(&spellings, &outcomes.iter().flatten().collect::<Vec<_>>());

    let notices = source.entries.iter().zip(&outcomes).filter_map(|(entry, outcome)| {
        let code =
            outcome.as_ref().ok().filter(|file| file.language.is_some_and(Language::is_code));
        Some((entry.path.as_str(), code?.copyright_holders.as_slice()))
    });
    let foreign = foreign_folders(source, &notices.collect::<Vec<_>>(), &options.settings, &cache);
    let mut reading = Reading { files: Vec::new(), skipped: BTreeMap::new(), spellings };
    for (entry, outcome) in source.entries.iter().zip(outcomes) {
        match outcome.and_then(|file| filter.by_folder(&entry.path, &foreign).map_or(Ok(file), Err))
        {
            Ok(contents) => reading.files.push(File { entry, contents }),
            Err(reason) => drop(reading.skipped.insert(&entry.path, reason)),
        }
    }
    Ok(reading)
}

fn read_file(
    entry: &Entry,
    filter: &FileFilter,
    known_files: &ContentCache,
    reader: &mut Reader,
    counter: &mut Counter,
    count: Count,
) -> Result<Contents, Reason> {
    filter.by_path(entry).map_or(Ok(()), Err)?;
    let path = entry.path.as_str();
    let (limit, terms) = (filter.limit(path), filter.terms(path));
    let key_of = |content: &[u8]| Key::new("contents").with(&(path, &terms, content)).hash();
    let blob_key = entry.blob().map(|blob| key_of(blob.as_bytes()));
    if let Some(known) = blob_key.and_then(|key| known_files.recall(key)) {
        return Ok(known);
    }
    let bytes = reader.read(entry, limit)?;
    let hash = xxh3_128(bytes);
    let key = blob_key.unwrap_or_else(|| key_of(&hash.to_le_bytes()));
    if let Some(known) = known_files.recall(key) {
        return Ok(known);
    }

    let text = &*decode_file(path, bytes).ok_or(Reason::Binary)?;
    let language = filter.language(path).or_else(|| Language::detect(path, text));
    let kinds = Lines::new(text, language);
    let (header, lines) = (&Header::new(text, &kinds), kinds.count());
    filter.by_content(&Sample { path, text, language, lines, header }).map_or(Ok(()), Err)?;
    let mut holders: Vec<String> = header.paragraphs().flat_map(copyright_holders).collect();
    holders.sort();
    holders.dedup();
    Ok(Contents {
        key,
        hash,
        bytes: bytes.len() as u64,
        language,
        lines,
        counted: count(counter, &without_secrets(text, language), header.ranges_without_license()),
        copyright_holders: holders,
    })
}
