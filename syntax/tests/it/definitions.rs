use sylva_syntax::{Detail, FileSyntax, Language, Quality, parse};

fn read(path: &str, text: &str, detail: Detail) -> FileSyntax {
    parse(path, text, Language::detect(path, text).unwrap(), detail).unwrap()
}

/// Each definition with its line, and a function with its complexity. Both details must agree.
fn definitions(path: &str, text: &str) -> String {
    let [outline, full] = [Detail::Outline, Detail::Full].map(|detail| {
        let syntax = read(path, text, detail);
        assert_eq!(syntax.quality(), Quality::Sound, "{path}");
        let all = syntax.definitions().into_iter().map(|one| {
            let value =
                one.complexity.map_or(one.kind.name().to_owned(), |value| value.to_string());
            format!("{}:{}={value}", one.lines.start + 1, one.qualified_name())
        });
        all.collect::<Vec<_>>().join(" ")
    });
    assert_eq!(outline, full, "{path}");
    outline
}

#[test]
fn a_loop_two_branches_and_an_operator_measure_the_same_in_every_language() {
    let measured = [
        ("a.kt", "fun f(v: List<Int>?) { for (n in v) { if (n > 1 && n < 9) g(n) else if (n > 0) h() } }"),
        ("a.php", "<?php function f(?array $v) { foreach ($v as $n) { if ($n && $v) g(); elseif ($n) h(); } }"),
        ("a.rb", "def f(v)\n for n in v do\n if n && v then g elsif n then h end\n end\nend"),
        ("a.swift", "func f(v: [Int]?) { for n in v { if n > 1 && n < 9 { g() } else if n > 0 { h() } } }"),
        ("a.scala", "def f(v: List[Int]) = for (n <- v) { if (n > 1 && n < 9) g(n) else if (n > 0) h() }"),
        ("a.dart", "void f(List? v) { for (var n in v) { if (n > 1 && n < 9) g(n); else if (n > 0) h(); } }"),
        ("a.lua", "function f(v) for n in v do if n and v then g() elseif n then h() end end end"),
        ("a.ex", "def f(v) do\n for n <- v do\n cond do\n n && v -> g()\n n -> h()\n true -> 0\n end\n end\nend"),
        ("a.sh", "f() { for n in $1; do if g && h; then :; elif g; then :; fi; done; }"),
        ("a.zig", "fn f(v: ?[]u8) void { for (v) |n| { if (n > 1 and n < 9) { g(); } else if (n > 0) { h(); } } }"),
        ("a.hs", "f [] = 0\nf n = if n > 1 && n < 9 then case n of { 2 -> 1; _ -> 2 } else 3\n"),
    ]
    .map(|(path, text)| {
        let metrics = read(path, &format!("{text}\n"), Detail::Outline).metrics().unwrap();
        (path, metrics.functions, metrics.complexity, metrics.nesting)
    });
    assert_eq!(measured, measured.map(|(path, ..)| (path, 1, 5, 2)));
}

#[test]
fn a_default_arm_is_no_decision() {
    let measured = [
        (
            "a.py",
            "def f(n):\n  match n:\n    case 1: g()\n    case _ if n: g()\n    case _: h()\n",
            4,
        ),
        ("a.cs", "class A { int F(int n) => n switch { 1 => 2, 2 => 3, _ => 4 }; }", 3),
        ("a.kt", "fun f(n: Int) = when (n) {\n1, 3 -> 2\n2 -> 3\nelse -> 4\n}\n", 3),
        ("a.scala", "def f(n: Int) = n match {\ncase 1 => 2\ncase 2 => 3\ncase _ => 4\n}\n", 3),
        ("a.sh", "f() { case $1 in a) g ;; b) g ;; *) h ;; esac; }\n", 3),
        ("a.hs", "f n | n > 1 = 1\n    | n > 0 = 2\n    | otherwise = 3\n", 3),
        ("a.dart", "int f(int n) => switch (n) { 1 => 2, 2 => 3, _ => 4 };\n", 3),
    ];
    let found = measured.map(|(path, text, _)| {
        (path, read(path, text, Detail::Outline).metrics().unwrap().complexity)
    });
    assert_eq!(found, measured.map(|(path, _, complexity)| (path, complexity)));
}

#[test]
fn code_outside_functions_adds_its_decisions_to_the_file() {
    let complexity = |path, text| read(path, text, Detail::Outline).metrics().unwrap().complexity;
    assert_eq!(complexity("a.py", "for a in b:\n  if a:\n    pass\ndef f():\n  pass\n"), 3);
    assert_eq!(complexity("a.h", "#ifndef A\n#if B\nint a;\n#endif\n#endif\n"), 0);
    assert_eq!(complexity("a.rs", "impl A for B {}\n"), 0);
}

#[test]
fn definitions_have_their_names_kinds_and_lines() {
    let cases = [
        (
            "a.go",
            "package a\nconst Max = 1\ntype Pot struct{}\nfunc (p Pot) Fill() { var x int }\n",
            "2:Max=variable 3:Pot=class 4:Pot.Fill=1",
        ),
        (
            "a.tsx",
            "type Id = string\nexport const Knob = memo(forwardRef(() => <b />))\nconst all = a.map(() => 1)\n",
            "1:Id=type 2:Knob=1 3:all=variable 3:(anonymous)=1",
        ),
        (
            "a.cs",
            "class Pot {\nint Size => a && b ? 1 : 2;\nint Top { get { return 1; } }\nint Plain { get; } }",
            "1:Pot=class 2:Pot.Size=3 3:Pot.Top=1",
        ),
        (
            "a.kt",
            "interface Pot { fun fill() }\nclass Jar {\n  val size get() = 1\n  fun `is full`() {}\n}\n",
            "1:Pot=class 2:Jar=class 3:Jar.size=1 4:Jar.is full=1",
        ),
        (
            "a.kt",
            "class Pot {\n  fun f() {\n    val open: Boolean // a { b }\n    run {\n      open = true\n    }\n  }\n}\n",
            "1:Pot=class 2:Pot.f=1",
        ),
        (
            "a.rb",
            "module Kiln\n  MAX = 1\n  def self.hot?; end\nend\n",
            "1:Kiln=class 2:Kiln.MAX=variable 3:Kiln.hot?=1",
        ),
        (
            "a.ex",
            "defmodule A.Pot do\n  def f(0), do: 1\n  def f(n) when n > 0 do\n    2\n  end\n  defp g, do: 1\nend\n",
            "1:Pot=class 2:Pot.f=2 6:Pot.g=1",
        ),
        (
            "a.swift",
            "struct Pot {}\nextension Pot {\n  init(a: Int) {}\n  var size: Int { 1 }\n}\n",
            "1:Pot=class 3:Pot.init=1 4:Pot.size=1",
        ),
        ("a.java", "class Pot { Lid lid = new Lid() { void shut() {} }; }", "1:Pot=class 1:shut=1"),
        ("a.cpp", "TEST(Pot, Fills) { if (a) b(); }\n", "1:TEST(Pot,Fills)=2"),
        (
            "a.vue",
            "<template>\n<b v-if=\"a > b\" />\n</template>\n<script setup lang=\"ts\">\nfunction f(a: A) {}\n</script>\n",
            "5:f=1",
        ),
        ("a.ipynb", "%matplotlib inline\n!pip install a\ndef f():\n  pass\n", "3:f=1"),
        (
            "a.js",
            "// @flow\nclass Pot<T> { fill(a: T): void { if (a) {} } }\n",
            "2:Pot=class 2:Pot.fill=2",
        ),
    ];
    for (path, text, expected) in cases {
        assert_eq!(definitions(path, text), expected);
    }
}

#[test]
fn scrambled_code_is_read_and_linked_without_a_panic() {
    let pieces = "import use require from as alias class def fn func function module end do mod self super \
                  A b é :: . , ; { } ( ) * = ' \" ` <?php <script> </script> \\ / # $ if \n \n";
    let pieces: Vec<&str> = pieces.split(' ').collect();
    let mut random = fastrand::Rng::with_seed(1);
    let endings = "c cs dart ex go hs java js kt lua php py rb rs scala sh swift ts vue zig ipynb";
    let mut source = String::from("\n");
    for (round, ending) in
        (0..20).flat_map(|round| endings.split(' ').map(move |ending| (round, ending)))
    {
        source += &format!("--- d{}/f{round}.{ending}\n", round % 3);
        source
            .extend((0..60).flat_map(|_| {
                [pieces[random.usize(..pieces.len())], [" ", ""][random.usize(..2)]]
            }));
        source.push('\n');
    }
    let project = crate::project::Project::new(&source, Detail::Full);
    let program = project.link();
    assert_eq!(program.files().len(), 20 * 21);
    assert!(program.functions().iter().all(|one| one.definition.complexity >= Some(1)));
    assert!(program.classes().iter().all(|one| !one.definition.lines.is_empty()));
}
