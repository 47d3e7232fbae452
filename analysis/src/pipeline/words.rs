//! The words of prose, as a dataset holds them.

use sylva_dataset::Words;
use sylva_text::{Counter, Spellings, StopLists};

use crate::{Monitor, Result, Stage};

/// The words of texts in plain English, or any other human language.
pub(super) fn of_prose(
    texts: &[impl AsRef<str> + Sync],
    stop_words: &[String],
    monitor: &Monitor,
) -> Result<Words> {
    let spellings = Spellings::default();
    let documents = monitor.map_with(
        Stage::Words,
        texts,
        || Counter::new(&spellings),
        |counter, text| (StopLists::ENGLISH, counter.count([text.as_ref()])),
    )?;
    let (vocabulary, bags) = sylva_text::reduce(spellings, documents, stop_words);
    Ok(Words::new(vocabulary, bags)?)
}
