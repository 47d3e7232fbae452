//! The grammar of each language.

use std::sync::OnceLock;

use serde::{Deserialize, Serialize};
use sylva_text::{Language, extension};
use tree_sitter::Query;

use crate::Detail;

/// In a query file, the patterns below this line are run only for [`Detail::Full`].
const FULL_DETAIL_MARKER: &str = "; Members and references";

/// What must happen to a text before its grammar can read it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Preprocessor {
    None,
    /// `#if` only.
    CSharp,
    /// `#if`, `#include` and macros.
    C,
}

/// How imports name files. Languages that share a scheme can refer to each other.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub(crate) enum Modules {
    Includes,
    Namespaces,
    JavaPackages,
    GoPackages,
    Python,
    Node,
    Rust,
}

impl Modules {
    /// Whether an import names a group of files, so that the names in use must tell which is meant.
    pub fn imports_packages(self) -> bool {
        matches!(self, Self::Namespaces | Self::JavaPackages | Self::GoPackages)
    }

    /// Whether a method can call another of its class without a receiver.
    pub fn has_implicit_self(self) -> bool {
        matches!(self, Self::Includes | Self::Namespaces | Self::JavaPackages)
    }
}

pub(crate) struct Grammar {
    /// The names of the languages that it reads.
    languages: &'static [&'static str],
    load: fn() -> tree_sitter::Language,
    /// Query files, which add up.
    sources: &'static [&'static str],
    pub preprocessor: Preprocessor,
    pub modules: Modules,
    /// Compiled on first use, for each detail.
    queries: [OnceLock<Query>; 2],
}

/// Each row is a feature, the languages, the grammar, the query files, and the two enums above.
macro_rules! grammars {
    ($($feature:literal: $languages:expr, $grammar:expr, [$($query:literal),+], $preprocessor:ident, $modules:ident;)+) => {
        static GRAMMARS: &[&Grammar] = &[$(
            #[cfg(feature = $feature)]
            {
                static GRAMMAR: Grammar = Grammar {
                    languages: &$languages,
                    load: || $grammar.into(),
                    sources: &[$(include_str!(concat!("queries/", $query, ".scm"))),+],
                    preprocessor: Preprocessor::$preprocessor,
                    modules: Modules::$modules,
                    queries: [OnceLock::new(), OnceLock::new()],
                };
                &GRAMMAR
            },
        )+];
    };
}

grammars! {
    "c": ["C"], tree_sitter_c::LANGUAGE, ["c"], C, Includes;
    "cpp": ["C++", "CUDA", "Arduino C++"], tree_sitter_cpp::LANGUAGE, ["c", "cpp"], C, Includes;
    "csharp": ["C#"], tree_sitter_c_sharp::LANGUAGE, ["csharp"], CSharp, Namespaces;
    "go": ["Go"], tree_sitter_go::LANGUAGE, ["go"], None, GoPackages;
    "java": ["Java"], tree_sitter_java::LANGUAGE, ["java"], None, JavaPackages;
    "javascript": ["JavaScript", "JSX"], tree_sitter_javascript::LANGUAGE, ["ecmascript", "javascript"], None, Node;
    "python": ["Python"], tree_sitter_python::LANGUAGE, ["python"], None, Python;
    "rust": ["Rust"], tree_sitter_rust::LANGUAGE, ["rust"], None, Rust;
    "typescript": ["TypeScript"], tree_sitter_typescript::LANGUAGE_TYPESCRIPT, ["ecmascript", "typescript"], None, Node;
    "typescript": ["TSX"], tree_sitter_typescript::LANGUAGE_TSX, ["ecmascript", "typescript"], None, Node;
}

impl Grammar {
    pub fn named(language: &str) -> Option<&'static Self> {
        GRAMMARS.iter().copied().find(|grammar| grammar.languages.contains(&language))
    }

    pub fn of(language: Language) -> Option<&'static Self> {
        Self::named(language.name())
    }

    /// A header that looks like C may still be C++, whose grammar reads both.
    pub fn of_file(path: &str, language: Language) -> Option<&'static Self> {
        let own = Self::of(language)?;
        let is_header = language.name() == "C" && extension(path).eq_ignore_ascii_case("h");
        Self::named("C++").filter(|_| is_header).or(Some(own))
    }

    pub fn language(&self) -> tree_sitter::Language {
        (self.load)()
    }

    pub fn query(&self, detail: Detail) -> &Query {
        self.queries[detail as usize].get_or_init(|| {
            let parts = self.sources.iter().map(|&source| match detail {
                Detail::Outline => source.split(FULL_DETAIL_MARKER).next().unwrap_or(source),
                Detail::Full => source,
            });
            let source: String = parts.chain(["\n(ERROR) @error"]).collect();
            Query::new(&self.language(), &source)
                .unwrap_or_else(|error| panic!("bad query for {}: {error}", self.languages[0]))
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::marks::Role;

    #[test]
    fn every_query_compiles_and_uses_known_captures() {
        for grammar in GRAMMARS {
            for name in grammar.query(Detail::Full).capture_names() {
                assert!(name.starts_with('_') || Role::named(name).is_some(), "@{name}");
            }
        }
    }

    #[test]
    fn every_grammar_is_for_languages_that_can_be_detected() {
        for name in GRAMMARS.iter().flat_map(|grammar| grammar.languages) {
            assert!(Language::from_name(name).is_some(), "{name}");
        }
    }
}
