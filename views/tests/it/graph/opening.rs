//! Rolled-up nodes opened into their files.

use sylva_dataset::schema::edge;
use sylva_views::View;

use super::layers::packages;
use super::{assert_apart_and_inside, frame, graph, linked, marks, says};
use crate::sample::code_base;

fn links(view: &View) -> Vec<String> {
    let layout = view.layout(&frame()).unwrap();
    let edges = layout.edges().iter();
    let mut links: Vec<String> = edges
        .map(|edge| format!("{} {}", layout.key(edge.source), layout.key(edge.target)))
        .collect();
    links.sort();
    links
}

#[test]
fn an_opened_package_gives_its_links_to_its_files() {
    let view = graph(packages(&[[1, 5]]), &[("open", "part1")]);
    assert_eq!(
        links(&view),
        [
            "part0 part1/file1.c",
            "part0 part1/file5.c",
            "part0 part3",
            "part1/file1.c part1/file5.c",
            "part1/file5.c part2",
            "part2 part3"
        ]
    );
    assert_eq!(marks(&view, &frame()).len(), 6);
    assert_apart_and_inside(&marks(&view, &frame()), &frame());
    assert!(says(&view, "in 4 packages, 1 opened") && says(&view, "in part1"));
}

#[test]
fn several_folders_open_and_a_misspelled_one_gets_a_hint() {
    let dataset = linked(code_base(8), edge::IMPORT, [[0, 1], [4, 5], [1, 2]]);
    let view = graph(dataset, &[("depth", "1"), ("open", "part0/, part2, prat1")]);
    assert_eq!(links(&view), ["part0/file0.c part1", "part0/file4.c part1", "part1 part2/file2.c"]);
    assert!(view.warnings()[0].contains("\"part1\""), "{:?}", view.warnings());
}

#[test]
fn in_the_tree_of_folders_the_files_hang_from_the_opened_one() {
    let view = graph(code_base(8), &[("edges", "folders"), ("depth", "1"), ("open", "part3")]);
    assert_eq!(links(&view)[4..], ["part3 part3/file3.c", "part3 part3/file7.c"]);
}
