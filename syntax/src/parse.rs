//! Reads one file. The result depends on nothing else, so it can be cached.

use sylva_text::{Language, extension};

use crate::grammar::Grammar;
use crate::preprocess::{self, embedded};
use crate::{Detail, FileSyntax, Quality, assemble, marks};

/// Changes whenever [`parse`] would give another result for the same input. Make it part of the
/// key of a cache, since a serialized [`FileSyntax`] suits only the version that wrote it.
pub const VERSION: u32 = 7;

/// Larger files are data or generated, and their metrics stay unknown.
const MAX_FILE_BYTES: usize = 32 << 20;
/// The same for what is left of a file when it reaches the parser.
const MAX_PARSED_BYTES: usize = 4 << 20;
const COMPONENTS: [&str; 3] = ["Vue", "Svelte", "Astro"];
const NOTEBOOK: &str = "Jupyter Notebooks";

/// Whether this build can [`parse`] the language.
pub fn has_grammar(language: Language) -> bool {
    grammar_of(language).is_some()
}

/// Reads a file's structure, with work bounded by its size. `None` if the language has no grammar.
///
/// Of the path, only the ending matters. The text of a notebook is that of its cells. The parser
/// recurses on deeply nested code, so give the thread a large stack, such as 64 MiB, for files that
/// you do not know.
pub fn parse(path: &str, text: &str, language: Language, detail: Detail) -> Option<FileSyntax> {
    let (own, name) = (grammar_of(language)?, language.name());
    let unparsed = || FileSyntax::new(own.modules, Quality::Unparsed);
    if text.len() > MAX_FILE_BYTES {
        return Some(unparsed());
    }
    let read = |grammar, text: &str| read(grammar, text, detail);
    // The grammar of TSX also reads JSX in a component, and most of Flow's types in JavaScript.
    let read_script = |text: &str| {
        let first = read(own, text);
        let has_types = |one: &FileSyntax| one.skipped_bytes > 0 && text.contains("@flow");
        if first.as_ref().is_none_or(|one| one.quality == Quality::Sound && !has_types(one)) {
            return first;
        }
        let second = Grammar::named("TSX").and_then(|grammar| read(grammar, text));
        first.into_iter().chain(second).min_by_key(|one| one.skipped_bytes)
    };
    let parsed = match name {
        // A header that looks like C may still be C++, whose grammar reads both.
        "C" if extension(path).eq_ignore_ascii_case("h") => {
            read(Grammar::named("C++").unwrap_or(own), text)
        }
        "JavaScript" | "JSX" => read_script(text),
        _ if COMPONENTS.contains(&name) => read_script(&embedded::scripts(text)),
        // One that does not read as Python is for another kernel.
        NOTEBOOK => {
            read(own, &embedded::without_magic(text)).filter(|one| one.quality == Quality::Sound)
        }
        _ => read(own, text),
    };
    Some(parsed.unwrap_or_else(unparsed))
}

fn grammar_of(language: Language) -> Option<&'static Grammar> {
    Grammar::named(match language.name() {
        name if COMPONENTS.contains(&name) => "TypeScript",
        NOTEBOOK => "Python",
        name => name,
    })
}

fn read(grammar: &Grammar, text: &str, detail: Detail) -> Option<FileSyntax> {
    let source = preprocess::prepare(grammar.preprocessor, text, detail);
    let code = Some(source.text()).filter(|code| code.len() <= MAX_PARSED_BYTES)?;
    Some(assemble::assemble(grammar, text, &source, marks::find(grammar, code, detail)?, detail))
}
