//! Reads every file of a source once: its language, lines and words, or why it is set aside.

use std::collections::BTreeMap;

use xxhash_rust::xxh3::xxh3_128;

use crate::noise::{Reason, Sample, Sieve, foreign_folders};
use crate::settings::Settings;
use crate::source::{Entry, Reader, Source};
use crate::text::{self, Header, Language, LineCounts, Lines, copyright_holders};
use crate::words::{Bag, Counter, Spellings};
use crate::{Monitor, Result, Stage};

/// A file that goes on the map. Its text is not kept, so that memory follows the number of files.
pub(super) struct File<'a> {
    pub entry: &'a Entry,
    pub language: Option<Language>,
    pub bytes: u64,
    pub lines: LineCounts,
    pub bag: Bag,
    pub content_hash: u128,
    copyright_holders: Vec<String>,
}

impl File<'_> {
    /// Reads the text a second time. `None` if the file has changed since.
    pub fn with_text<T>(&self, reader: &mut Reader, work: impl FnOnce(&str) -> T) -> Option<T> {
        let bytes = reader.read(self.entry, self.bytes).ok()?;
        let bytes = Some(bytes).filter(|bytes| xxh3_128(bytes) == self.content_hash)?;
        Some(work(&text::decode_file(&self.entry.path, bytes)?))
    }
}

pub(super) struct Reading<'a> {
    pub files: Vec<File<'a>>,
    pub skipped: BTreeMap<&'a str, Reason>,
    pub spellings: Spellings,
}

pub(super) fn read<'a>(
    source: &'a Source,
    settings: &Settings,
    monitor: &Monitor,
) -> Result<Reading<'a>> {
    let sieve = Sieve::new(source, settings)?;
    let spellings = Spellings::default();
    let entries: Vec<&Entry> = source.entries.iter().collect();
    let outcomes = monitor.map_with(
        Stage::Words,
        &entries,
        || (source.reader(), Counter::new(&spellings)),
        |(reader, counter), entry| read_file(entry, &sieve, reader, counter),
    )?;

    let code =
        outcomes.iter().flatten().filter(|file| file.language.is_some_and(Language::is_code));
    let notices: Vec<_> =
        code.map(|file| (file.entry.path.as_str(), file.copyright_holders.as_slice())).collect();
    let foreign = foreign_folders(&notices);
    let mut reading = Reading { files: Vec::new(), skipped: BTreeMap::new(), spellings };
    for (entry, outcome) in source.entries.iter().zip(outcomes) {
        match outcome.and_then(|file| sieve.by_folder(&entry.path, &foreign).map_or(Ok(file), Err))
        {
            Ok(file) => reading.files.push(file),
            Err(reason) => drop(reading.skipped.insert(&entry.path, reason)),
        }
    }
    Ok(reading)
}

fn read_file<'a>(
    entry: &'a Entry,
    sieve: &Sieve,
    reader: &mut Reader,
    counter: &mut Counter,
) -> Result<File<'a>, Reason> {
    sieve.by_path(entry).map_or(Ok(()), Err)?;
    let path = entry.path.as_str();
    let bytes = reader.read(entry, sieve.limit(path))?;
    let text = &*text::decode_file(path, bytes).ok_or(Reason::Binary)?;
    let language = Language::detect(path, text);
    let kinds = Lines::new(text, language);
    let (header, lines) = (&Header::new(text, &kinds), kinds.count());
    sieve.by_content(&Sample { path, text, language, lines, header }).map_or(Ok(()), Err)?;
    let mut holders: Vec<String> = header.paragraphs().flat_map(copyright_holders).collect();
    holders.sort();
    holders.dedup();
    Ok(File {
        entry,
        language,
        bytes: bytes.len() as u64,
        lines,
        bag: counter.count(header.text_without_license()),
        content_hash: xxh3_128(bytes),
        copyright_holders: holders,
    })
}
