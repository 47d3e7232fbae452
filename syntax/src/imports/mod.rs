//! Takes import statements apart. They are read as text, since that is shorter than a pattern for
//! each of their forms, and the same in many languages.

mod dotted;
mod quoted;
mod tokens;

use serde::{Deserialize, Serialize};

use crate::grammar::Modules;

/// The `name` of an import that takes all names of its module.
pub(crate) const ALL: &str = "*";
/// The name of what a JavaScript module exports without one.
pub(crate) const DEFAULT: &str = "default";
/// Starts a path whose start is known only at run time.
pub(crate) const UNKNOWN_FOLDER: &str = "$/";

/// One module, or one name of it.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub(crate) struct Import {
    /// A path as it is quoted, or names joined by dots, whatever joins them in the language.
    pub module: String,
    /// What is taken from the module, where the language sets that apart.
    pub name: Option<String>,
    pub alias: Option<String>,
    pub kind: ImportKind,
}

#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub(crate) enum ImportKind {
    #[default]
    Plain,
    /// Only a type checker sees it.
    Type,
    /// It holds for all files of the package.
    Global,
    /// It takes all names, but does not pass them on to the file's own importers.
    Private,
    /// Rust's `mod`, with the path that an attribute gives.
    Child(Option<String>),
    /// Dart's `part of`.
    Parent,
}

impl Import {
    pub fn new(module: impl Into<String>) -> Self {
        Self { module: module.into(), ..Self::default() }
    }

    pub fn with_name(self, name: &str) -> Self {
        Self { name: Some(name.into()), ..self }
    }

    pub fn with_alias(self, alias: Option<&str>) -> Self {
        Self { alias: alias.map(String::from), ..self }
    }

    pub fn with_kind(self, kind: ImportKind) -> Self {
        Self { kind, ..self }
    }

    /// Whether it is a `#[path]` whose `mod` is still to come.
    pub fn is_attribute(&self) -> bool {
        self.module.is_empty() && matches!(self.kind, ImportKind::Child(_))
    }

    pub fn takes_all(&self) -> bool {
        self.name.as_deref() == Some(ALL)
    }

    /// The name that an import of a dotted path brings into the file.
    pub fn local_name(&self) -> &str {
        let last = || self.module.rsplit('.').next().unwrap_or_default();
        self.alias.as_deref().or(self.name.as_deref()).unwrap_or_else(last)
    }
}

/// Adds what a statement imports to the file's earlier imports.
pub(crate) fn read(statement: &str, modules: Modules, imports: &mut Vec<Import>) {
    let tokens = &tokens::tokens(statement, modules)[..];
    match modules {
        Modules::Dart => imports.extend(quoted::dart(tokens)),
        Modules::DotNet => imports.extend(dotted::csharp(tokens)),
        Modules::Elixir => imports.extend(dotted::elixir(tokens)),
        Modules::Go => imports.extend(quoted::go(tokens)),
        Modules::Haskell => imports.extend(dotted::haskell(tokens)),
        Modules::Includes => imports.push(Import::new(statement)),
        Modules::Jvm => imports.extend(dotted::jvm(tokens)),
        Modules::Lua | Modules::Zig => imports.extend(quoted::call(tokens)),
        Modules::Node => imports.extend(quoted::ecmascript(tokens)),
        Modules::Php => imports.extend(dotted::php(tokens).unwrap_or_else(|| quoted::php(tokens))),
        Modules::Python => imports.extend(dotted::python(tokens)),
        Modules::Ruby => imports.extend(quoted::ruby(tokens)),
        Modules::Rust => dotted::rust(tokens, imports),
        Modules::Shell => imports.extend(quoted::shell(statement)),
        Modules::Swift => imports.extend(dotted::swift(tokens)),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Each import as `module`, `:name`, `=alias` and `?` for a type.
    fn spell(modules: Modules, statement: &str) -> String {
        let mut imports = Vec::new();
        read(statement, modules, &mut imports);
        let spell = |Import { module, name, alias, kind }| {
            let name = name.map(|name| format!(":{name}")).unwrap_or_default();
            let alias = alias.map(|alias| format!("={alias}")).unwrap_or_default();
            format!("{module}{name}{alias}{}", if kind == ImportKind::Type { "?" } else { "" })
        };
        imports.into_iter().map(spell).collect::<Vec<_>>().join(" ")
    }

    #[test]
    fn each_form_of_import_gives_its_modules_names_and_aliases() {
        use Modules::*;
        for (modules, statement, expected) in [
            (
                Node,
                "import A, { b as c, /* d, */ type E } from './a'",
                "./a:default=A ./a:b=c ./a:E?",
            ),
            (Node, "import type from 'a'", "a:default=type"),
            (Node, "import type * as a from 'a'", "a=a?"),
            (Node, "export * from 'a'", "a:*"),
            (Node, "export { a, b as c }", ":b=c"),
            (Node, "{ a, b: c } = require('a')", "a:a a:b=c"),
            (Node, "import(`./${page}`)", ""),
            (Node, "require('./pages/' + page)", ""),
            (Python, "from ..a import (b as c,  # d\n e)", "..a:b=c ..a:e"),
            (Python, "import a.b as c, d", "a.b=c d"),
            (Rust, "pub(crate) use a::{self, b::{c as d, *}};", "a a.b.c=d a.b:*"),
            (Jvm, "import a.{B => C, D => _, _}", "a.B=C a.D=_ a:*"),
            (Jvm, "import static a.B.*;", "a.B:*"),
            (DotNet, "using A = B.C<D>;", "B.C=A"),
            (Php, "use function A\\{b, c as d};", "A.b A.c=d"),
            (Php, "require dirname(__DIR__, 2) . '/a.php'", "./../../a.php"),
            (Elixir, "alias A.B, as: C", "A.B=C"),
            (Haskell, "import qualified A.B as C (d, E(..))", "A.B=C"),
            (Haskell, "import A (d, E(F, G))", "A A:d A:E A:F A:G"),
            (Ruby, "require File.expand_path('../a', __FILE__)", "./a"),
            (Shell, "\"$(dirname \"$0\")/lib/a.sh\"", "$/lib/a.sh:*"),
            (Lua, "a = require 'b.c'.d", "b.c:d=a"),
        ] {
            assert_eq!(spell(modules, statement), expected, "{statement}");
        }
    }
}
