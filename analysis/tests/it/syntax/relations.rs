use sylva_analysis::Unit;

use super::{analysis, edges, map, rows};

fn imports(files: &[(&str, &str)]) -> Vec<String> {
    edges(&map(Unit::File, files), "import", "path")
}

#[test]
fn an_include_finds_the_nearest_header_and_leaves_the_systems_alone() {
    let found = imports(&[
        (
            "app/main.c",
            "#include <time.h>\n#include \"util.h\"\n#include <lib/api.h>\n#include \"../top.h\"\n",
        ),
        ("app/util.h", "int a;"),
        ("include/lib/api.h", "int b;"),
        ("other/util.h", "int c;"),
        ("other/time.h", "int d;"),
        ("top.h", "int e;"),
    ]);
    assert_eq!(
        found,
        ["app/main.c > app/util.h", "app/main.c > include/lib/api.h", "app/main.c > top.h"]
    );
}

#[test]
fn python_imports_find_modules_and_packages_but_not_the_standard_library() {
    let found = imports(&[
        ("src/app/__init__.py", "from .core import run\n"),
        ("src/app/core.py", "import json\nfrom . import json as own\n"),
        ("src/app/json.py", "import json\n"),
        ("tests/test.py", "from app import run\nimport app.core\n"),
    ]);
    let expected = [
        "src/app/__init__.py > src/app/core.py",
        "src/app/core.py > src/app/json.py",
        "tests/test.py > src/app/__init__.py",
        "tests/test.py > src/app/core.py",
    ];
    assert_eq!(found, expected);
}

#[test]
fn javascript_imports_find_endings_and_index_files_but_not_packages() {
    let found = imports(&[
        (
            "src/main.js",
            "import a from './a';\nimport r from 'react';\nconst b = require('../lib');\n",
        ),
        ("src/a.ts", "export default 1;"),
        ("src/react.js", "export default 2;"),
        ("lib/index.js", "module.exports = 3;"),
    ]);
    assert_eq!(found, ["src/main.js > lib/index.js", "src/main.js > src/a.ts"]);
}

#[test]
fn a_package_import_finds_the_files_whose_names_are_used() {
    let found = imports(&[
        (
            "main.go",
            "package main\nimport (\n\"errors\"\n\"example.org/app/store\"\n)\nfunc main() { store.Save() }\n",
        ),
        ("errors/errors.go", "package errors\n"),
        ("store/load.go", "package store\nfunc Load() {}\n"),
        ("store/save.go", "package store\nfunc Save() { Load() }\n"),
    ]);
    assert_eq!(found, ["main.go > store/save.go", "store/save.go > store/load.go"]);
}

#[test]
fn rust_paths_find_the_deepest_module() {
    let found = imports(&[
        ("core/Cargo.toml", "package.name = 'app-core'"),
        ("tool/Cargo.toml", "package.name = 'tool'\ndependencies.app-core.path = '../core'"),
        ("core/src/lib.rs", "pub mod net;\n"),
        ("core/src/net/mod.rs", "mod tcp;\npub mod udp;\n"),
        ("core/src/net/tcp.rs", "use super::udp::Socket;\nuse std::net;\n"),
        ("core/src/net/udp.rs", "pub struct Socket;\n"),
        ("tool/src/main.rs", "use app_core::{net::{self, udp::Socket as S}};\n"),
    ]);
    let expected = [
        "core/src/lib.rs > core/src/net/mod.rs",
        "core/src/net/mod.rs > core/src/net/tcp.rs",
        "core/src/net/mod.rs > core/src/net/udp.rs",
        "core/src/net/tcp.rs > core/src/net/udp.rs",
        "tool/src/main.rs > core/src/net/mod.rs",
        "tool/src/main.rs > core/src/net/udp.rs",
    ];
    assert_eq!(found, expected);
}

#[test]
fn calls_resolve_through_classes_and_imports() {
    let functions = map(
        Unit::Function,
        &[
            (
                "base.py",
                "def helper():\n  pass\ndef other():\n  pass\nclass Base:\n  def shared(self):\n    pass\n",
            ),
            (
                "main.py",
                "import base\nclass Main(base.Base):\n  def run(self):\n    self.shared()\n    base.helper()\n    \
                 unknown.other()\n",
            ),
        ],
    );
    assert_eq!(edges(&functions, "call", "name"), ["run > helper", "run > shared"]);
}

#[test]
fn a_name_with_two_meanings_gives_no_call() {
    let functions = map(
        Unit::Function,
        &[
            ("a.c", "void twice(void) {}\nvoid once(void) {}\nvoid near(void) { twice(); }\n"),
            ("b.c", "void twice(void) {}\n"),
            ("c.c", "void far(void) { twice(); once(); }\n"),
        ],
    );
    assert_eq!(edges(&functions, "call", "name"), ["far > once", "near > twice"]);
}

#[test]
fn gaps_are_counted_and_told() {
    let found = analysis(
        Unit::File,
        &[
            ("a.ts", "import './gone'\nimport './logo.png'\nimport type { B } from './b'\n"),
            ("b.ts", "export type B = 1\n"),
            ("c.pl", "print 1;\n"),
            ("logo.png", "\0\0\0\0"),
            ("package.json", r#"{ "name": "kiln", "bin": "a.ts" }"#),
        ],
    );
    let cells = rows(
        &found.dataset,
        &["imports", "unresolved_imports", "unparsed", "entry_point", "package"],
    );
    assert_eq!(cells, ["1 1 0 1 kiln", "0 0 0 0 kiln", "- - 1 - kiln", "- - - - kiln"]);
    assert_eq!(edges(&found.dataset, "type_import", "path"), ["a.ts > b.ts"]);
    let told = |part: &str| found.warnings.iter().any(|warning| warning.contains(part));
    assert!(
        told(r#"1 import stayed unresolved, such as "./gone" in a.ts"#),
        "{:?}",
        found.warnings
    );
    assert!(told("1 source file that could not be parsed (Perl)"), "{:?}", found.warnings);
}
