//! Reads one file. The result depends on nothing else, so it can be cached.

use sylva_text::Language;

use crate::grammar::Grammar;
use crate::{Detail, FileSyntax, Quality, assemble, marks, preprocess};

/// Changes whenever [`parse`] would give another result for the same input. Make it part of the
/// key of a cache, since a serialized [`FileSyntax`] suits only the version that wrote it.
pub const VERSION: u32 = 3;

/// Larger files are data or generated, and their metrics stay unknown.
const MAX_FILE_BYTES: usize = 32 << 20;
/// The same for what is left of a file when it reaches the parser.
const MAX_PARSED_BYTES: usize = 4 << 20;

/// Whether this build can [`parse`] the language.
pub fn has_grammar(language: Language) -> bool {
    Grammar::of(language).is_some()
}

/// Reads a file's structure, with work bounded by its size. `None` if the language has no grammar.
///
/// Of the path, only the ending matters. The parser recurses on deeply nested code, so give the
/// thread a large stack, such as 64 MiB, for files that you do not know.
pub fn parse(path: &str, text: &str, language: Language, detail: Detail) -> Option<FileSyntax> {
    let grammar = Grammar::of_file(path, language)?;
    let parsed = (text.len() <= MAX_FILE_BYTES)
        .then(|| preprocess::prepare(grammar.preprocessor, text, detail))
        .filter(|source| source.text().len() <= MAX_PARSED_BYTES)
        .and_then(|source| {
            let marks = marks::find(grammar, source.text(), detail)?;
            Some(assemble::assemble(grammar, text, &source, marks, detail))
        });
    Some(parsed.unwrap_or_else(|| FileSyntax::new(grammar.modules, Quality::Unparsed)))
}
