use sylva_analysis::Unit;

use super::{map, rows};

/// One loop, two branches of which one is an `else if`, and one logical operator.
const SAME_FUNCTION: [(&str, &str); 10] = [
    (
        "a.c",
        "int f(int n) { for (;n;n--) { if (n > 1 && n < 9) g(n); else if (n) { h(); } } return 0; }",
    ),
    (
        "a.cpp",
        "int f(V&& v) { for (auto&& n : v) { if (n > 1 && n < 9) g(n); else if (n) { h(); } } return 0; }",
    ),
    (
        "a.cs",
        "class A { int? f(int[] v) { foreach (var n in v) { if (n > 1 && n < 9) g(n); else if (n > 0) { h(); } } return 0; } }",
    ),
    (
        "a.go",
        "package a\nfunc f(v []int) { for n := range v { if n > 1 && n < 9 { g(n) } else if n > 0 { h() } } }\n",
    ),
    (
        "a.java",
        "class A { void f(List<?> v) { for (int n : v) { if (n > 1 && n < 9) g(n); else if (n > 0) { h(); } } } }",
    ),
    (
        "a.js",
        "const f = (v) => { for (const n of v) { if (n > 1 && n < 9) g(n); else if (n) { h(); } } };",
    ),
    (
        "a.py",
        "def f(v):\n  for n in v:\n    if n > 1 and n < 9:\n      g(n)\n    elif n:\n      h()\n",
    ),
    (
        "a.rs",
        "fn f(v: &&[u8]) { for n in v { if n > 1 && n < 9 { g(|| n) } else if n > 0 { h() } } }",
    ),
    (
        "a.ts",
        "function f(v?: number[]) { for (const n of v) { if (n > 1 && n < 9) g(n); else if (n) { h(); } } }",
    ),
    (
        "a.tsx",
        "function f(v: number[]) { for (const n of v) { if (n > 1 && n < 9) g(<b />); else if (n) { h(); } } }",
    ),
];

#[test]
fn one_function_measures_the_same_in_every_language() {
    let files = map(Unit::File, &SAME_FUNCTION);
    assert_eq!(rows(&files, &["functions", "complexity", "nesting", "doubtful"]), ["1 5 2 0"; 10]);
    let functions = map(Unit::Function, &SAME_FUNCTION);
    assert_eq!(rows(&functions, &["name", "complexity", "nesting"]), ["f 5 2"; 10]);
}

#[test]
fn a_switch_adds_one_for_each_way_out_but_the_last() {
    let files = [
        (
            "a.c",
            "void f(int n) { switch (n) { case 1: g(); break; case 2: break; default: h(); } }",
        ),
        (
            "a.go",
            "package a\nfunc f(n int) { switch n { case 1: g()\ncase 2: g()\ndefault: h() } }\n",
        ),
        ("a.rs", "fn f(n: u8) { match n { 1 => g(), /* two */ 2 => g(), _ => h() } }"),
    ];
    assert_eq!(rows(&map(Unit::File, &files), &["complexity"]), ["3"; 3]);
}

#[test]
fn an_inner_function_keeps_its_own_decisions() {
    let source = "def outer(a):\n  def inner(b):\n    return 1 if b else 2\n  return inner(a)\n";
    let functions = map(Unit::Function, &[("a.py", source)]);
    assert_eq!(rows(&functions, &["name", "complexity"]), ["outer 1", "inner 2"]);
}

#[test]
fn overloads_get_distinct_keys() {
    let functions = map(Unit::Function, &[("a.cpp", "void put(int) {}\nvoid put(char) {}\n")]);
    assert_eq!(functions.key_column().categories().len(), 2);
}

#[test]
fn a_language_without_a_grammar_has_unknown_metrics() {
    let files = map(Unit::File, &[("a.pl", "sub f {\n  1\n}\n"), ("b.c", "int x;\n")]);
    assert_eq!(rows(&files, &["functions", "complexity", "unparsed"]), ["- - 1", "0 0 0"]);
}
