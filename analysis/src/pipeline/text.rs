//! What a dataset holds of its items' text: words, passages and identifiers.

use std::ops::Range;

use rayon::prelude::*;
use sylva_dataset::{Dataset, Identifiers, ItemId, Passage, Passages, Symbols, Words};
use sylva_text::{Bag, Counter, Spellings, StopLists, Vocabulary, WordsByLine, identifier_hashes};

use crate::{Options, Result};

/// Passages are large until they are packed, so only this many items' exist at once.
const BATCH: usize = 512;

/// What was counted in one item.
#[derive(Default, serde::Serialize, serde::Deserialize)]
pub(super) struct Counted {
    pub bag: Bag,
    /// Empty for an item that is part of a file, and so a passage already.
    pub lines: WordsByLine,
    pub identifiers: Vec<u32>,
}

impl Counted {
    /// Counts the words in some ranges of a file.
    pub fn by_line(counter: &mut Counter, text: &str, ranges: Vec<Range<usize>>) -> Self {
        let (bag, lines) = counter.count_by_line(text, ranges);
        Self { bag, lines, identifiers: identifier_hashes(text) }
    }

    /// Counts them for an analysis that needs no search index.
    pub fn words_only(counter: &mut Counter, text: &str, ranges: Vec<Range<usize>>) -> Self {
        Self { bag: counter.count(ranges.into_iter().map(|range| &text[range])), ..Self::default() }
    }

    pub fn whole(counter: &mut Counter, text: &str) -> Self {
        Self { bag: counter.count([text]), identifiers: identifier_hashes(text), ..Self::default() }
    }
}

/// Passages are cut along the dataset's symbols, so set those first.
pub(super) fn add(
    dataset: &mut Dataset,
    spellings: Spellings,
    items: Vec<(StopLists, Counted)>,
    options: &Options,
) -> Result<()> {
    let stop_words = &options.settings.stop_words;
    let split = |(lists, counted): (StopLists, Counted)| {
        ((lists, counted.bag), (counted.lines, counted.identifiers))
    };
    let (documents, (lines, identifiers)): (Vec<_>, (Vec<_>, Vec<_>)) =
        items.into_iter().map(split).unzip();
    if options.without_index {
        let (vocabulary, bags) = sylva_text::reduce(spellings, documents, stop_words);
        return Ok(dataset.set_words(Words::new(vocabulary, bags)?)?);
    }
    let symbols = dataset.symbols();
    let count = || {
        let vocabulary = Vocabulary::new(spellings, &documents, stop_words);
        let reduce =
            |(row, ((lists, spelled), lines)): (usize, ((StopLists, Bag), WordsByLine))| {
                let bag = vocabulary.bag(lists, &spelled);
                let place = |&(spelling, _): &(u32, u32)| {
                    let word = vocabulary.word(lists, spelling)?;
                    Some(bag.partition_point(|&(other, _)| other < word) as u32)
                };
                let places: Vec<_> = spelled.iter().map(place).collect();
                (bag, passages(&lines, &places, symbols, ItemId::new(row)))
            };
        let mut rows = documents.into_iter().zip(lines).enumerate();
        let mut bags = Vec::with_capacity(rows.len());
        let batches = std::iter::from_fn(|| {
            let batch: Vec<_> = rows.by_ref().take(BATCH).collect();
            let (reduced, passages): (Vec<_>, Vec<_>) = batch.into_par_iter().map(reduce).unzip();
            bags.extend(reduced);
            Some(passages).filter(|passages| !passages.is_empty())
        });
        let passages = Passages::new(batches.flatten());
        (Words::new(vocabulary.into_words(), bags), passages)
    };
    let ((words, passages), identifiers) = rayon::join(count, || Identifiers::new(identifiers));
    dataset.set_words(words?)?;
    dataset.set_passages(passages)?;
    Ok(dataset.set_identifiers(identifiers)?)
}

/// `places` has, for each counted spelling, the place of its word among the item's.
fn passages(
    lines: &WordsByLine,
    places: &[Option<u32>],
    symbols: Option<&Symbols>,
    item: ItemId,
) -> Vec<Passage> {
    let symbols = symbols.into_iter().flat_map(|symbols| symbols.of(item));
    let definitions = symbols.map(|symbol| symbol.line.saturating_sub(1)..symbol.end_line);
    let passages = lines.passages(definitions, |spelling| *places.get(spelling)?).into_iter();
    passages.map(|(lines, words)| Passage::new(lines.start + 1, lines.end, words)).collect()
}
