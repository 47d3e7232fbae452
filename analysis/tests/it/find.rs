use sylva_dataset::Dataset;
use sylva_questions::{Findings, Index};

use crate::folder::*;

const KILN: &str = "\
import clay

class Kiln:
    def fire(self, pot):
        return pot.vitrify()

    def cool(self, pot):
        return pot.crackle
";

fn search(map: &Dataset, query: &str) -> Findings {
    Index::new(map).search(query, 10).unwrap()
}

/// The best match as `path:line symbol`.
fn best(map: &Dataset, query: &str) -> String {
    let found = &search(map, query).matches[0];
    let line = found.line.map(|line| format!(":{line}")).unwrap_or_default();
    format!("{}{line} {}", found.path, found.symbol.as_deref().unwrap_or_default()).trim().into()
}

fn map(files: &[(&str, &str)]) -> Dataset {
    Folder::with(files).map(quick().with_metrics(true))
}

#[test]
fn an_answer_has_its_best_symbol_or_passage() {
    let notes = format!("{}\nWax resists the slip.\n", "Wedge the lump well.\n".repeat(30));
    let map = map(&[("kiln.py", KILN), ("notes.md", &notes)]);
    assert_eq!(best(&map, "crackle"), "kiln.py:7 cool");
    assert_eq!(best(&map, "vitrify a pot"), "kiln.py:4 fire");
    assert_eq!(best(&map, "Kiln"), "kiln.py:3 Kiln");
    assert_eq!(best(&map, "wax"), "notes.md:32");

    let mut found = search(&map, "crackle");
    found.quote(|_| Some(KILN.into()));
    let excerpt = found.matches[0].excerpt.as_ref().unwrap();
    assert_eq!((excerpt.line, excerpt.text.as_str()), (8, "return pot.crackle"));
}

#[test]
fn a_definition_comes_before_its_uses_and_its_test_unless_that_is_asked_for() {
    let uses =
        "  void reads() { JsonReader reader = new JsonReader(); reader.peek(); }\n".repeat(30);
    let map = map(&[
        ("src/main/Streams.java", "class JsonReader { int peek() { return 0; } }\n"),
        ("src/main/Parser.java", &format!("class Parser {{\n{uses}}}\n")),
        ("src/test/StreamsTest.java", &format!("class StreamsTest {{\n{uses}}}\n")),
        ("src/main/Pot.java", "class Pot {}\n"),
    ]);
    let ranked = search(&map, "JsonReader").matches;
    assert_eq!(ranked[0].path, "src/main/Streams.java");
    assert!(ranked[0].reason.starts_with("defines JsonReader"), "{}", ranked[0].reason);
    assert_eq!(ranked[2].path, "src/test/StreamsTest.java");
    assert!(best(&map, "JsonReader tests").starts_with("src/test/"));
}

#[test]
fn an_exact_file_name_comes_first() {
    let map = map(&[("glaze.py", "x = 1\n"), ("shop.py", &"glaze = glaze.mix()\n".repeat(9))]);
    assert_eq!(best(&map, "glaze.py"), "glaze.py");
}

#[test]
fn identifiers_with_digits_or_of_stop_words_are_found() {
    let map = map(&[
        ("cloud.py", "def start(host):\n    return host.launch_ec2()\n"),
        ("net.py", "def route(packet):\n    return packet.isIpv6\n"),
        ("cast.rs", "trait IntoSelf {}\n"),
        ("pot.py", "def g():\n    pass\n"),
    ]);
    let queries = ["ec2", "IPv6", "IntoSelf", "g"];
    let paths = queries.map(|query| search(&map, query).matches.remove(0).path);
    assert_eq!(paths, ["cloud.py", "net.py", "cast.rs", "pot.py"]);
    assert!(queries.iter().all(|query| search(&map, query).caveats().is_empty()));
}

#[test]
fn a_word_is_found_in_its_other_forms() {
    let map = map(&[
        ("ship.py", "# 배송을 시작합니다\n"),
        ("stop.py", "# İptal edildi\n"),
        ("rule.py", "# validator\n"),
    ]);
    for (query, path) in [
        ("배송", "ship.py:1"),
        ("배송이", "ship.py:1"),
        ("시작", "ship.py:1"),
        ("iptal", "stop.py:1"),
        ("İPTAL", "stop.py:1"),
        ("validation", "rule.py:1"),
    ] {
        assert_eq!(best(&map, query), path, "{query}");
    }
}

#[test]
fn a_stack_trace_leads_to_its_last_frame() {
    let map = map(&[("shop/kiln.py", KILN), ("shop/wheel.py", KILN), ("shop/shelf.py", KILN)]);
    let report = "Pots break\nTraceback (most recent call last):\n\
        File \"/venv/shop/kiln.py\", line 5, in fire\n\
        File \"/venv/shop/wheel.py\", line 8, in cool\n";
    assert_eq!(best(&map, report), "shop/wheel.py:8 cool");
    assert_eq!(search(&map, report).matches[1].path, "shop/kiln.py");
}

#[test]
fn what_is_not_there_is_said() {
    let map = map(&[("song.txt", "top of the chart\n"), ("kiln.py", KILN)]);
    let found = search(&map, "kubernetes operator helm chart");
    assert_eq!(found.unmatched, ["kubernetes", "operator", "helm"]);
    assert!(found.is_weak && found.matches[0].score < 0.5, "{found:?}");
    assert_eq!(search(&map, "fire_crackle").unmatched, ["fire_crackle"]);

    assert!(search(&map, "kiln classes and types").unmatched.is_empty());
    assert!(!search(&map, "kiln management").is_weak);
    let found = search(&map, "crackle of a pot");
    assert_eq!((found.caveats().len(), found.matches[0].score), (0, 1.0));
}

#[test]
fn a_map_without_symbols_or_passages_still_answers() {
    let mut old = Folder::with(&[("kiln.py", KILN)]).map(quick());
    old.set_words(old.words().unwrap().clone()).unwrap();
    assert_eq!(best(&old, "crackle"), "kiln.py");
}

#[test]
fn leaving_out_the_search_index_changes_nothing_else() {
    let folder = Folder::themed();
    folder.write("kiln.py", format!("# Copyright 2020 Potters. All rights reserved.\n\n{KILN}"));
    let whole = folder.map(three_topics());
    let lean = folder.map(three_topics().with_search_index(false));
    assert!(whole.passages().is_some() && whole.identifiers().is_some());
    assert!(lean.passages().is_none() && lean.identifiers().is_none());
    assert_eq!(lean.words(), whole.words());
    assert_eq!(lean.items(), whole.items());
    assert_eq!(best(&lean, "crackle"), "kiln.py");
}

#[test]
fn a_run_without_the_search_index_leaves_a_cache_that_serves_one_with_it() {
    let (folder, cache) = (Folder::with(&[("kiln.py", KILN)]), tempfile::tempdir().unwrap());
    let cached = quick().with_cache(true).with_cache_folder(cache.path());
    assert!(folder.map(cached.clone().with_search_index(false)).passages().is_none());
    let (recalled, fresh) = (folder.map(cached), folder.map(quick()));
    assert_eq!(recalled.passages(), fresh.passages());
    assert_eq!(recalled.identifiers(), fresh.identifiers());
}

#[test]
fn an_edited_file_can_be_read_again_alone() {
    let old = map(&[("kiln.py", KILN), ("wheel.py", "def spin():\n    wobble()\n")]);
    let new = old.with_text_of(&map(&[("wheel.py", "\n\ndef trim_foot():\n    pass\n")]));
    assert_eq!(best(&new, "trim_foot"), "wheel.py:3 trim_foot");
    assert_eq!(best(&new, "crackle"), "kiln.py:7 cool");
    assert!(search(&new, "wobble").matches.is_empty());
}
