//! The structure of source code: functions, classes, and what they refer to.
//!
//! [`parse`] reads one file and depends on nothing else, so its result can be cached. [`link`] then
//! resolves imports and names across files. A language is a row in [`language`] and a file in `queries/`.

mod assemble;
mod language;
mod link;
mod marks;
mod model;
mod names;
mod preprocess;

pub(crate) use link::{Item, link};
pub(crate) use model::{Detail, FileSyntax};

use language::Language;
use model::Quality;

/// Changes whenever [`parse`] would give another result for the same input.
pub(crate) const VERSION: u32 = 2;

/// Larger files are data or generated, and their metrics stay unknown.
const MAX_FILE_BYTES: usize = 32 << 20;
/// The same for what is left of a file when it reaches the parser.
const MAX_PARSED_BYTES: usize = 4 << 20;

pub(crate) fn has_grammar(path: &str) -> bool {
    Language::of_path(path).is_some()
}

/// Reads a file's structure, with work bounded by its size. `None` if no grammar fits its name.
pub(crate) fn parse(path: &str, text: &str, detail: Detail) -> Option<FileSyntax> {
    let language = Language::of_path(path)?;
    let parsed = (text.len() <= MAX_FILE_BYTES)
        .then(|| preprocess::prepare(language.preprocessor, text, detail))
        .filter(|source| source.text().len() <= MAX_PARSED_BYTES)
        .and_then(|source| {
            let marks = marks::find(language, source.text(), detail)?;
            Some(assemble::assemble(language, text, &source, marks, detail))
        });
    Some(parsed.unwrap_or(FileSyntax { quality: Quality::Unparsed, ..FileSyntax::default() }))
}
