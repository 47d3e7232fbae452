//! The grammar of each language.

use std::sync::OnceLock;

use serde::{Deserialize, Serialize};

use crate::Detail;
use crate::query::Query;

/// In a query file, the patterns below this line are run only for [`Detail::Full`].
const FULL_DETAIL_MARKER: &str = "; Members and references";

/// What must happen to a text before its grammar can read it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Preprocessor {
    None,
    /// What its grammar misreads is respelled.
    Kotlin,
    /// `#if` only.
    CSharp,
    /// `#if`, `#include` and macros.
    C,
}

/// How imports name files. Languages that share a scheme can refer to each other.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub(crate) enum Modules {
    Dart,
    DotNet,
    Elixir,
    Go,
    Haskell,
    Includes,
    Jvm,
    Lua,
    Node,
    Php,
    Python,
    Ruby,
    Rust,
    Shell,
    Swift,
    Zig,
}

impl Modules {
    /// Whether the names that a file uses tell more of what it needs than its imports do.
    pub fn links_mentions(self) -> bool {
        use Modules::{Dart, DotNet, Elixir, Go, Jvm, Php, Ruby, Rust, Swift};
        matches!(self, Dart | DotNet | Elixir | Go | Jvm | Php | Ruby | Rust | Swift)
    }

    /// Whether a method can call another of its class without a receiver.
    pub fn has_implicit_self(self) -> bool {
        use Modules::{Dart, DotNet, Elixir, Haskell, Includes, Jvm, Ruby, Swift, Zig};
        matches!(self, Dart | DotNet | Elixir | Haskell | Includes | Jvm | Ruby | Swift | Zig)
    }

    /// Whether a function's name is all of its text, as with `empty?`, `==` or `git-sync`.
    pub fn has_signs_in_names(self) -> bool {
        use Modules::{Dart, Elixir, Haskell, Jvm, Ruby, Shell, Swift, Zig};
        matches!(self, Dart | Elixir | Haskell | Jvm | Ruby | Shell | Swift | Zig)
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
    "bash": ["BASH", "Shell", "Korn shell"], tree_sitter_bash::LANGUAGE, ["bash"], None, Shell;
    "c": ["C"], tree_sitter_c::LANGUAGE, ["c"], C, Includes;
    "cpp": ["C++", "CUDA", "Arduino C++"], tree_sitter_cpp::LANGUAGE, ["c", "cpp"], C, Includes;
    "csharp": ["C#"], tree_sitter_c_sharp::LANGUAGE, ["csharp"], CSharp, DotNet;
    "dart": ["Dart"], tree_sitter_dart::LANGUAGE, ["dart"], None, Dart;
    "elixir": ["Elixir"], tree_sitter_elixir::LANGUAGE, ["elixir"], None, Elixir;
    "go": ["Go"], tree_sitter_go::LANGUAGE, ["go"], None, Go;
    "haskell": ["Haskell"], tree_sitter_haskell::LANGUAGE, ["haskell"], None, Haskell;
    "java": ["Java"], tree_sitter_java::LANGUAGE, ["java"], None, Jvm;
    "javascript": ["JavaScript", "JSX"], tree_sitter_javascript::LANGUAGE, ["ecmascript", "javascript", "jsx"], None, Node;
    "kotlin": ["Kotlin"], tree_sitter_kotlin_ng::LANGUAGE, ["kotlin"], Kotlin, Jvm;
    "lua": ["Lua"], tree_sitter_lua::LANGUAGE, ["lua"], None, Lua;
    "php": ["PHP"], tree_sitter_php::LANGUAGE_PHP, ["php"], None, Php;
    "python": ["Python"], tree_sitter_python::LANGUAGE, ["python"], None, Python;
    "ruby": ["Ruby", "Rakefile"], tree_sitter_ruby::LANGUAGE, ["ruby"], None, Ruby;
    "rust": ["Rust"], tree_sitter_rust::LANGUAGE, ["rust"], None, Rust;
    "scala": ["Scala"], tree_sitter_scala::LANGUAGE, ["scala"], None, Jvm;
    "swift": ["Swift"], tree_sitter_swift::LANGUAGE, ["swift"], None, Swift;
    "typescript": ["TypeScript"], tree_sitter_typescript::LANGUAGE_TYPESCRIPT, ["ecmascript", "typescript"], None, Node;
    "typescript": ["TSX"], tree_sitter_typescript::LANGUAGE_TSX, ["ecmascript", "typescript", "jsx"], None, Node;
    "zig": ["Zig"], tree_sitter_zig::LANGUAGE, ["zig"], None, Zig;
}

impl Grammar {
    pub fn named(language: &str) -> Option<&'static Self> {
        GRAMMARS.iter().copied().find(|grammar| grammar.languages.contains(&language))
    }

    pub fn language(&self) -> tree_sitter::Language {
        (self.load)()
    }

    pub fn query(&self, detail: Detail) -> &Query {
        self.queries[detail as usize].get_or_init(|| {
            Query::new(&self.language(), &self.sources(detail))
                .unwrap_or_else(|error| panic!("bad query for {}: {error}", self.languages[0]))
        })
    }

    pub fn sources(&self, detail: Detail) -> Vec<&'static str> {
        let parts = self.sources.iter().map(|&source| match detail {
            Detail::Outline => source.split(FULL_DETAIL_MARKER).next().unwrap_or(source),
            Detail::Full => source,
        });
        parts.chain(["(ERROR) @error"]).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::marks::Role;

    #[test]
    fn every_query_compiles_and_uses_known_captures() {
        for grammar in GRAMMARS {
            // This also finds a pattern that the grammar rules out, and a bad regular expression.
            tree_sitter::Query::new(&grammar.language(), &grammar.sources(Detail::Full).concat())
                .unwrap();
            for name in grammar.query(Detail::Full).capture_names() {
                assert!(name.starts_with('_') || Role::named(name).is_some(), "@{name}");
            }
        }
    }

    #[test]
    fn every_grammar_is_for_languages_that_can_be_detected() {
        for name in GRAMMARS.iter().flat_map(|grammar| grammar.languages) {
            assert!(sylva_text::Language::from_name(name).is_some(), "{name}");
        }
    }
}
