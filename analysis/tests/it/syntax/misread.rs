use sylva_analysis::Unit;

use super::{map, rows};

/// Checks each function's name and complexity, and that the file's totals, which take a shorter way, agree.
fn check(path: &str, source: &str, expected: &[(&str, u32)]) {
    let functions = rows(&map(Unit::Function, &[(path, source)]), &["name", "complexity"]);
    let named: Vec<_> =
        expected.iter().map(|(name, complexity)| format!("{name} {complexity}")).collect();
    assert_eq!(functions, named);
    let totals = format!("{} {} 0", expected.len(), expected.iter().map(|one| one.1).sum::<u32>());
    assert_eq!(
        rows(&map(Unit::File, &[(path, source)]), &["functions", "complexity", "doubtful"]),
        [totals]
    );
}

#[test]
fn functions_after_braces_unbalanced_across_an_if_are_counted() {
    let body = "void first(int a) {\n#if A\n  if (a > 1) {\n#else\n  if (a > 2) {\n#endif\n    g();\n  }\n}\n\
                #if B\nvoid second(int a) {\n#else\nvoid second() {\n#endif\n}\nvoid third() { while (g()) {} }\n";
    let expected = [("first", 3), ("second", 1), ("third", 2)];
    check("a.c", body, &expected);
    check("a.cpp", body, &expected);
    check("a.cs", &format!("class A {{\n{body}}}\n"), &expected);
}

#[test]
fn whole_branches_all_count_but_dead_code_does_not() {
    let source = "#ifdef __cplusplus\nextern \"C\" {\n#endif\n#ifdef WIN\nvoid win() {}\n#else\nvoid posix() {}\n#endif\n\
                  #if 0\nit's { prose\n#endif\nvoid last() {}\n#ifdef __cplusplus\n}\n#endif\n";
    check("a.h", source, &[("win", 1), ("posix", 1), ("last", 1)]);
}

#[test]
fn comment_marks_and_braces_inside_literals_are_text() {
    let cpp = "const char *a = R\"x(/* \" { )\" if )x\";\nchar b = '{';\nint c = 1'000;\nvoid f() { g(\"// }\"); }\nvoid h() {}\n";
    check("a.cpp", cpp, &[("f", 1), ("h", 1)]);
    check("a.rs", "const A: &str = r#\"/* \" { if\"#;\nfn f() {}\n", &[("f", 1)]);
    check("a.go", "package a\nconst a = `/* { if`\nfunc f() {}\n", &[("f", 1)]);
}

#[test]
fn decorating_and_looping_macros_hide_no_function() {
    let source = "DECLARE_THINGS(a, b)\nstatic int __init WINAPI start(void) {\n  for_each(a, b) {\n    if (a) g();\n  }\n}\n\
                  API void stop(void) REQUIRES(lock) {}\n";
    check("a.c", source, &[("start", 2), ("stop", 1)]);
    check("a.cpp", source, &[("start", 2), ("stop", 1)]);
}

#[test]
fn nesting_three_thousand_deep_is_measured() {
    let source = format!(
        "void f() {{\n{}{}}}\nvoid g() {{}}\n",
        "if (a) {\n".repeat(3000),
        "}\n".repeat(3000)
    );
    let files = map(Unit::File, &[("a.c", &source)]);
    assert_eq!(rows(&files, &["functions", "complexity", "nesting"]), ["2 3002 3000"]);
}

#[test]
fn a_file_that_is_not_code_is_doubtful_and_spoils_no_other() {
    let mut random = fastrand::Rng::with_seed(1);
    let pieces = ["(", "<", "{", "class ", "=>", "a ", "? ", "]", ", ", "\n", "function "];
    let noise: String = (0..20_000).map(|_| pieces[random.usize(..pieces.len())]).collect();
    let files = map(Unit::File, &[("a.ts", &noise), ("b.ts", "function f() {}\n")]);
    assert_eq!(rows(&files, &["doubtful"]), ["1", "0"]);
    assert_eq!(rows(&files, &["functions"])[1], "1");
}

#[test]
fn a_file_that_stalls_the_lexer_has_unknown_metrics() {
    let files =
        map(Unit::File, &[("a.js", &"/* a\n".repeat(40_000)), ("b.js", "function f() {}\n")]);
    assert_eq!(rows(&files, &["functions", "doubtful"]), ["- 1", "1 0"]);
}
