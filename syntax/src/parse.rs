//! Reads one file. The result depends on nothing else, so it can be cached.

use sylva_text::{Language, extension};

use crate::grammar::Grammar;
use crate::preprocess::{self, Source, embedded};
use crate::{Detail, FileSyntax, Quality, assemble, marks};

/// Changes whenever [`parse`] would give another result for the same input. Make it part of the
/// key of a cache, since a serialized [`FileSyntax`] suits only the version that wrote it.
pub const VERSION: u32 = 8;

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
        "Python" if detail == Detail::Outline => {
            read_thinned(own, text).or_else(|| read(own, text))
        }
        _ => read(own, text),
    };
    Some(parsed.unwrap_or_else(unparsed))
}

pub(crate) fn grammar_of(language: Language) -> Option<&'static Grammar> {
    Grammar::named(match language.name() {
        name if COMPONENTS.contains(&name) => "TypeScript",
        NOTEBOOK => "Python",
        name => name,
    })
}

fn read(grammar: &Grammar, text: &str, detail: Detail) -> Option<FileSyntax> {
    read_source(grammar, text, &preprocess::prepare(grammar.preprocessor, text, detail), detail)
}

/// How much an error spoils is judged on the whole text.
fn read_thinned(grammar: &Grammar, text: &str) -> Option<FileSyntax> {
    let read = read_source(grammar, text, &Source::thinned_python(text)?, Detail::Outline);
    read.filter(|one| one.skipped_bytes == 0)
}

fn read_source(
    grammar: &Grammar,
    text: &str,
    source: &Source,
    detail: Detail,
) -> Option<FileSyntax> {
    let code = Some(source.text()).filter(|code| code.len() <= MAX_PARSED_BYTES)?;
    Some(assemble::assemble(grammar, text, source, marks::find(grammar, code, detail)?, detail))
}

#[cfg(all(test, feature = "python"))]
mod tests {
    use super::*;

    const AWKWARD: &str = r#"
import a.b as c, d  # note
from . import (e,  # note
    f)
X, Y = 1, 2
Z: dict = {"a": [1, 2], 'b': (3 if X else 4)}
@decorate(lambda x: x or 1)
class A(B[int], metaclass=M):
    '''if and or'''
    n = 1; m = 2
    async def f(self, a=(1, 2), *b: "if") -> list[int]:
        s = f"{a if b else 0}" 'x' "" rb'\''
        t = a \
            and b
        match a:
            case (1, [x]) | "s": pass
            case _:  # note
                return
        match = [
            1]
        # the end of f
    # the end of A

def g(): return [x for x in range(3) if x]
if __name__ == "__main__":
	try: g()
	except (E, F): pass
"#;

    /// All but where definitions end within their last lines, where a comment may follow.
    fn outline(mut file: FileSyntax) -> FileSyntax {
        file.functions.iter_mut().for_each(|function| function.span.bytes.end = 0);
        file.classes.iter_mut().for_each(|class| class.span.bytes.end = 0);
        file
    }

    #[test]
    fn thinned_python_has_the_outline_of_the_whole() {
        let python = Language::from_name("Python").unwrap();
        let grammar = grammar_of(python).unwrap();
        let own = [AWKWARD.to_owned(), AWKWARD.replace('\n', "\r\n")];
        assert!(own.iter().all(|text| read_thinned(grammar, text).is_some()));
        let samples = crate::samples::all().filter(|(_, language, _)| *language == python);
        let mut wrong = Vec::new();
        for (path, _, text) in samples.chain(own.map(|text| (String::new(), python, text))) {
            let whole = read(grammar, &text, Detail::Outline).filter(|one| one.skipped_bytes == 0);
            if let Some((thinned, whole)) = read_thinned(grammar, &text).zip(whole) {
                wrong.extend((outline(thinned) != outline(whole)).then_some(path));
            }
        }
        assert!(wrong.is_empty(), "{wrong:#?}");
    }

    #[test]
    fn what_is_not_python_is_not_thinned() {
        for text in
            ["def f():\n  just some words\n", "f(]\n", "a = 'b\n", "$a", "f'{a['b']}'", "\\"]
        {
            assert!(Source::thinned_python(text).is_none(), "{text}");
        }
    }
}
