//! The table of languages.

use std::sync::OnceLock;

use tree_sitter::Query;

use super::Detail;

/// In a query file, the patterns below this line are run only for [`Detail::Full`].
const FULL_DETAIL_MARKER: &str = "; Members and references";

/// What must happen to a text before its grammar can read it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Preprocessor {
    None,
    /// `#if` only.
    CSharp,
    /// `#if`, `#include` and macros.
    C,
}

/// How imports name files. Languages that share a scheme can refer to each other.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Modules {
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

pub(super) struct Language {
    extensions: &'static [&'static str],
    grammar: fn() -> tree_sitter::Language,
    /// Query files, which add up.
    sources: &'static [&'static str],
    pub preprocessor: Preprocessor,
    pub modules: Modules,
    /// Compiled on first use, for each detail.
    queries: [OnceLock<Query>; 2],
}

macro_rules! row {
    ($extensions:expr, $grammar:expr, [$($query:literal),+], $preprocessor:ident, $modules:ident) => {
        Language {
            extensions: &$extensions,
            grammar: || $grammar.into(),
            sources: &[$(include_str!(concat!("queries/", $query, ".scm"))),+],
            preprocessor: Preprocessor::$preprocessor,
            modules: Modules::$modules,
            queries: [OnceLock::new(), OnceLock::new()],
        }
    };
}

/// A `.h` file may be either C or C++, and the grammar of C++ reads both.
const CPP_EXTENSIONS: [&str; 17] = [
    "h", "cc", "cpp", "cxx", "c++", "hh", "hpp", "hxx", "h++", "inl", "ipp", "tpp", "tcc", "txx",
    "cu", "cuh", "ino",
];

#[rustfmt::skip]
static LANGUAGES: [Language; 10] = [
    row!(["c"], tree_sitter_c::LANGUAGE, ["c"], C, Includes),
    row!(CPP_EXTENSIONS, tree_sitter_cpp::LANGUAGE, ["c", "cpp"], C, Includes),
    row!(["cs", "csx"], tree_sitter_c_sharp::LANGUAGE, ["csharp"], CSharp, Namespaces),
    row!(["java"], tree_sitter_java::LANGUAGE, ["java"], None, JavaPackages),
    row!(["py", "pyi", "pyw"], tree_sitter_python::LANGUAGE, ["python"], None, Python),
    row!(["js", "jsx", "mjs", "cjs"], tree_sitter_javascript::LANGUAGE, ["ecmascript", "javascript"], None, Node),
    row!(["ts", "mts", "cts"], tree_sitter_typescript::LANGUAGE_TYPESCRIPT, ["ecmascript", "typescript"], None, Node),
    row!(["tsx"], tree_sitter_typescript::LANGUAGE_TSX, ["ecmascript", "typescript"], None, Node),
    row!(["go"], tree_sitter_go::LANGUAGE, ["go"], None, GoPackages),
    row!(["rs"], tree_sitter_rust::LANGUAGE, ["rust"], None, Rust),
];

impl Language {
    pub fn of_path(path: &str) -> Option<&'static Self> {
        let extension = path.rsplit_once('.')?.1;
        let fits = |known: &&str| known.eq_ignore_ascii_case(extension);
        LANGUAGES.iter().find(|language| language.extensions.iter().any(fits))
    }

    pub fn grammar(&self) -> tree_sitter::Language {
        (self.grammar)()
    }

    pub fn query(&self, detail: Detail) -> &Query {
        self.queries[detail as usize].get_or_init(|| {
            let parts = self.sources.iter().map(|&source| match detail {
                Detail::Outline => source.split(FULL_DETAIL_MARKER).next().unwrap_or(source),
                Detail::Full => source,
            });
            let source: String = parts.chain(["\n(ERROR) @error"]).collect();
            Query::new(&self.grammar(), &source)
                .unwrap_or_else(|error| panic!("bad query for .{}: {error}", self.extensions[0]))
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::syntax::marks::Role;

    #[test]
    fn every_query_compiles_and_uses_known_captures() {
        for language in &LANGUAGES {
            for name in language.query(Detail::Full).capture_names() {
                assert!(name.starts_with('_') || Role::named(name).is_some(), "@{name}");
            }
        }
    }
}
