use crate::folder::*;
use crate::history::repo::cells;

#[test]
fn identifiers_are_split_filtered_and_reduced() {
    let code =
        "// She said the queries failed\nstatic const std::string HTTPServer = parse_2Files();";
    let map = Folder::with(&[("a.cpp", code)]).map(quick());
    assert_eq!(words(&map, "a.cpp"), "fail http parse query say server");
}

#[test]
fn a_final_s_goes_only_if_the_singular_is_in_use() {
    let map = Folder::with(&[("a.md", "Jenkins nodejs kilns"), ("b.md", "kiln")]).map(quick());
    assert_eq!(words(&map, "a.md"), "jenkins kiln nodejs");
}

#[test]
fn a_negated_participle_is_cut_only_to_a_verb_in_use() {
    let map = Folder::with(&[("a.md", "unexpected unlocked"), ("b.md", "unlock")]).map(quick());
    assert_eq!(words(&map, "a.md"), "unexpected unlock");
}

#[test]
fn a_keyword_is_dropped_only_in_its_own_language() {
    let text = "match lambda chan widget";
    let map = Folder::with(&[("a.rs", text), ("a.py", text), ("a.go", text)]).map(quick());
    assert_eq!(words(&map, "a.rs"), "chan lambda widget");
    assert_eq!(words(&map, "a.py"), "chan match widget");
    assert_eq!(words(&map, "a.go"), "lambda match widget");
}

#[test]
fn own_stop_words_go_in_all_their_forms() {
    let folder = Folder::with(&[("a.c", "acme_widgets(); acmeWidget(); gear();")]);
    assert_eq!(words(&folder.map(quick().with_stop_words(["Widgets", "acme"])), "a.c"), "gear");
}

#[test]
fn a_license_goes_and_the_description_beside_it_stays() {
    let header = "/*\n * Schedules jobs.\n * Copyright (C) 2020 Acme Corporation\n *\n \
        * Unless required by applicable law or agreed to in writing, software\n \
        * distributed under the License comes without warranties.\n *\n * Retries twice.\n */\n";
    let code = format!("{header}int queue;\n");
    let about = "// Checks the license key.\nint serial;\n";
    let map = Folder::with(&[("a.c", &code), ("b.c", about)]).map(quick());
    assert_eq!(words(&map, "a.c"), "jobs queue retry schedules twice");
    assert_eq!(words(&map, "b.c"), "checks key license serial");
}

#[test]
fn every_encoding_and_line_ending_gives_the_same_counts_and_words() {
    let text = "// Größe des Menüs für die Übersicht ändern\n\nint resizeWindow;\n/* a\nb */\n";
    let utf16 = |bom: &str, bytes: fn(u16) -> [u8; 2]| -> Vec<u8> {
        format!("{bom}{text}").encode_utf16().flat_map(bytes).collect()
    };
    let variants = [
        text.into(),
        format!("\u{feff}{text}").into(),
        text.replace('\n', "\r\n").into(),
        text.replace('\n', "\r").into(),
        text.chars().map(|latin| latin as u8).collect(),
        utf16("\u{feff}", u16::to_le_bytes),
        utf16("\u{feff}", u16::to_be_bytes),
        utf16("", u16::to_le_bytes),
        format!("\u{feff}{text}").chars().flat_map(|c| u32::from(c).to_le_bytes()).collect(),
    ];
    let folder = Folder::named("project");
    for (number, bytes) in variants.iter().enumerate() {
        folder.write(format!("{number}.c"), bytes);
    }
    let map = folder.map(quick());
    assert_eq!(map.len(), variants.len());
    assert!(words(&map, "0.c").contains("größe"));
    for path in paths(&map) {
        assert_eq!(bag(&map, path), bag(&map, "0.c"), "{path}");
        assert_eq!(cells(&map, path, &["lines", "code_lines", "comment_lines"]), "5, 1, 3");
    }
}

#[test]
fn languages_are_told_by_name_shebang_and_content() {
    let files = [
        ("CMakeLists.txt", "project(x)", "CMake"),
        ("a.h", "#pragma once\nnamespace a {}", "C++"),
        ("b.h", "struct a;", "C"),
        ("c.h", "#import <a.h>\n@interface A", "Objective-C"),
        ("run", "#!/usr/bin/env python3\nx = 1", "Python"),
        ("x.unheard", "text", "-"),
    ];
    let map = Folder::with(&files.map(|(path, text, _)| (path, text))).map(quick());
    for (path, _, language) in files {
        assert_eq!(cells(&map, path, &["language"]), language);
    }
    assert_eq!(cells(&map, "x.unheard", &["lines", "code_lines"]), "1, -");
}

#[test]
fn a_notebook_gives_its_cells_without_their_output() {
    let json = r#"{"cells": [{"source": ["plot(sales)\n"], "outputs": [{"text": "noise"}]}]}"#;
    assert_eq!(words(&Folder::with(&[("a.ipynb", json)]).map(quick()), "a.ipynb"), "plot sales");
}
