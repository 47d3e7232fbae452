//! The web page: what it holds, and how it behaves in a browser.

mod browser;

use std::io::Read;

use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use serde_json::Value;
use sha2::{Digest, Sha256};
use sylva_dataset::{
    Authorship, Column, Contribution, Dataset, Edge, ItemId, Origin, Revision, Selection, Words,
};
use sylva_views::{Page, Spec, View, ViewKind};

const FILES: usize = 80;
const REVISIONS: usize = 8;
const HOSTILE: &str = "</script><img src=x onerror=alert(1)>{{}}.c";

/// A code base with everything that the page can show, and a hostile name.
fn project() -> Dataset {
    let mut dataset = crate::sample::code_base(FILES);
    dataset.set_name(format!("sample {HOSTILE}"));
    let path = |row: usize| {
        if row == FILES - 1 { HOSTILE.into() } else { format!("part{}/file{row}.c", row % 4) }
    };
    dataset.set_column(Column::from_texts("path", (0..FILES).map(|row| Some(path(row))))).unwrap();
    for (name, seed) in [("x3", 3), ("y3", 5), ("z3", 7), ("commits", 11), ("complexity", 13)] {
        let value = |row: usize| {
            (row % 4 * seed % 4 * 5 + (row * row + row / 4) * seed % 17 / 4 + 1) as f64
        };
        dataset
            .set_column(Column::from_numbers(name, (0..FILES).map(|row| Some(value(row)))))
            .unwrap();
    }
    let vocabulary = ["token", "socket", "pixel", "cache"].map(String::from).into();
    dataset
        .set_words(
            Words::new(vocabulary, (0..FILES as u32).map(|row| [(row % 4, row + 1)])).unwrap(),
        )
        .unwrap();
    let work = |row: u32| {
        let mut contribution = Contribution::new(row % 3, 2);
        contribution.share = 1.0;
        vec![contribution]
    };
    let authors = ["Ada", "Grace", "Edsger"].map(String::from).into();
    dataset
        .set_authorship(Authorship::new(authors, (0..FILES as u32).map(work).collect()).unwrap())
        .unwrap();

    let mut origin = Origin::default();
    (origin.web_url, origin.commit) =
        (Some("https://bot:s3cret@gitlab.example.org/team/app".into()), Some("abc123".into()));
    dataset.set_origins(vec![origin]);
    let part = |row: usize| Some(if row % 4 < 2 { "Core" } else { "Screen" });
    dataset.set_column(Column::from_texts("part", (0..FILES).map(part))).unwrap();
    dataset.set_column(Column::from_texts("blob", [Some("5eed"); FILES])).unwrap();
    let edge = |from, to, kind: &str| Edge::new(ItemId::new(from), ItemId::new(to), kind, 7.0);
    let imports = [(77, 2), (77, 6), (1, 77), (4, 77), (8, 77), (3, 2), (4, 8)];
    let edges = imports.map(|(from, to)| edge(from, to, "import")).into_iter();
    dataset.add_edges(edges.chain([edge(77, 9, "cochange")]).collect()).unwrap();

    // Each revision adds two files, and the fourth deletes `file5.c`.
    let revision = |number: usize| {
        let mut present = Selection::all(FILES - 2 * (REVISIONS - 1 - number));
        if number >= 3 {
            present.remove(ItemId::new(5));
        }
        let mut items = dataset.items().clone();
        let lines = |row: usize| if row == 1 { 100 * (number + 1) } else { 10 + row * row };
        let lines = Column::from_numbers("lines", (0..FILES).map(|row| Some(lines(row) as f64)));
        let blob = |row: usize| Some(format!("5eed{}", if row == 1 { number } else { 0 }));
        items.set_column(lines).unwrap();
        items.set_column(Column::from_texts("blob", (0..FILES).map(blob))).unwrap();
        let mut revision = Revision::new(format!("v{number}"), present, items);
        revision.time = Some(1_704_067_200 + 86_400 * number as i64);
        revision
    };
    let revisions = (0..REVISIONS).map(revision).collect();
    dataset.set_revisions(revisions).unwrap();
    dataset
}

fn between<'a>(text: &'a str, start: &str, end: &str) -> &'a str {
    text.split_once(start).unwrap().1.split_once(end).unwrap().0
}

fn unpacked(html: &str) -> Value {
    let packed =
        STANDARD.decode(between(html, r#"type="application/octet-stream">"#, "<")).unwrap();
    let mut bytes = Vec::new();
    flate2::read::ZlibDecoder::new(packed.as_slice()).read_to_end(&mut bytes).unwrap();
    let length = u32::from_le_bytes(bytes[..4].try_into().unwrap()) as usize;
    serde_json::from_slice(&bytes[4..4 + length]).unwrap()
}

fn flat_page(dataset: Dataset) -> String {
    let spec = Spec::new(ViewKind::Forest).with_option("flat", "true").with_preset("ownership");
    Page::one_view(&View::new(dataset, &spec).unwrap()).to_html().unwrap()
}

#[test]
fn only_the_player_and_its_style_pass_the_policy() {
    let html = flat_page(project());
    let policy = between(&html, r#"Content-Security-Policy" content=""#, "\"");
    let hash = |text: &str| STANDARD.encode(Sha256::digest(text));
    assert!(policy.starts_with("default-src 'none';") && !policy.contains("unsafe"));
    assert!(policy.contains(&format!(
        "script-src 'sha256-{}';",
        hash(between(&html, r#"<script type="module">"#, "</script>"))
    )));
    assert!(
        policy.contains(&format!(
            "style-src 'sha256-{}';",
            hash(between(&html, "<style>", "</style>"))
        ))
    );
    assert_eq!((html.matches("</script>").count(), html.matches("<img src=x").count()), (2, 0));
}

#[test]
fn addresses_absolute_paths_and_credentials_are_left_out() {
    let mut dataset = project();
    let paths =
        (0..FILES).map(|row| Some(format!("/home/jo/work/part{}/icon{row}@2x.png", row % 4)));
    dataset.set_column(Column::from_texts("path", paths)).unwrap();
    dataset
        .set_column(Column::from_texts("main_author", [Some("Jo <jo@mail.example>"); FILES]))
        .unwrap();
    dataset.set_revisions(Vec::new()).unwrap();
    dataset.set_name("/home/jo/work");
    let html = flat_page(dataset);
    let content = unpacked(&html);
    for secret in ["/home/jo", "mail.example", "s3cret"] {
        assert!(!content.to_string().contains(secret) && !html.contains(secret), "{secret}");
    }
    assert_eq!(content["data"]["keys"][1], "part1/icon1@2x.png");
    assert_eq!(
        content["data"]["sources"][0]["base"],
        "https://gitlab.example.org/team/app/-/blob/abc123/"
    );
}

#[test]
fn a_page_of_one_view_has_only_that_and_is_the_same_each_time() {
    let html = flat_page(project());
    let views = &unpacked(&html)["views"];
    assert_eq!(
        (views.as_array().unwrap().len(), views[0]["variants"].as_array().unwrap().len()),
        (1, 1)
    );
    assert_eq!(views[0]["variants"][0]["name"], "ownership");
    assert!(html == flat_page(project()));
}
