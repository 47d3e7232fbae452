//! An item's links, and the steps of a series.

use sylva_dataset::schema::{self, edge};
use sylva_dataset::{Column, Dataset, Edge, ItemId, Revision, Selection};
use sylva_questions::Index;

use crate::structure::project;

fn item(dataset: &Dataset, path: &str) -> ItemId {
    dataset.select_path(path).iter().next().unwrap()
}

fn set_lines(dataset: &mut Dataset, lines: &[f64]) {
    let lines = lines.iter().copied().map(Some);
    dataset.set_column(Column::from_numbers(schema::LINES, lines)).unwrap();
}

/// Each list as a line such as `Imports (1 of 2, 0 out): a/x 10 lines`.
fn listed(index: &Index, path: &str, top: usize) -> Vec<String> {
    let dataset = index.dataset();
    let lists = index.links(item(dataset, path), top).into_iter().map(|list| {
        let links = list.links.iter();
        let links =
            links.map(|link| format!("{} {}", dataset.key(link.item), link.figure.unwrap()));
        let links = links.collect::<Vec<_>>().join(", ");
        format!("{} ({}, {} out): {links}", list.title, list.total, list.filtered_out)
    });
    lists.collect()
}

#[test]
fn links_are_sorted_into_kinds_ordered_and_filtered() {
    let mut dataset =
        project("a/big ~ a/kiln > a/clay; a/small > a/kiln; t/test1 > a/kiln; t/test2 > a/kiln");
    set_lines(&mut dataset, &[10.0, 20.0, 30.0, 400.0, 500.0, 60.0]);
    let tie =
        |from, to, kind, weight| Edge::new(item(&dataset, from), item(&dataset, to), kind, weight);
    let edges = vec![
        tie("t/test2", "a/kiln", edge::TESTS, 1.0),
        tie("a/big", "a/kiln", edge::COCHANGE, 9.0),
        tie("a/kiln", "a/small", edge::COCHANGE, 4.0),
    ];
    dataset.add_edges(edges).unwrap();
    let index = Index::new(&dataset);
    assert_eq!(
        listed(&index, "a/kiln", 5),
        [
            "Imports (1, 0 out): a/clay 20 lines",
            "Imported by (2, 0 out): a/small 400 lines, a/big 10 lines",
            "Tests (2, 0 out): t/test2 60 lines, t/test1 500 lines",
            "Changes with (2, 0 out): a/big 9 commits, a/small 4 commits",
        ]
    );
    assert_eq!(listed(&index, "t/test2", 1)[0], "Is a test of (1, 0 out): a/kiln 30 lines");
    let without_small = Selection::all(6).difference(&dataset.select_path("a/small"));
    assert_eq!(
        listed(&index.within(without_small), "a/kiln", 5)[1],
        "Imported by (1, 1 out): a/big 10 lines"
    );
    let order = index.by_importance(&Selection::all(6));
    assert_eq!([dataset.key(order[0]), dataset.key(order[4])], ["a/small", "t/test1"]);
}

#[test]
fn a_step_lists_its_changes_by_size() {
    let mut dataset = project("a/born; a/gone; a/grown; a/same");
    let mut revision = |name, absent, lines: [f64; 4]| {
        set_lines(&mut dataset, &lines);
        let present = Selection::all(4).difference(&dataset.select_path(absent));
        Revision::new(name, present, dataset.items().clone())
    };
    let revisions = vec![
        revision("v1", "a/born", [5.0, 70.0, 10.0, 3.0]),
        revision("v2", "a/gone", [5.0, 70.0, 30.0, 3.0]),
    ];
    dataset.set_revisions(revisions).unwrap();
    let index = Index::new(&dataset);
    let step = index.step(0).unwrap();
    assert_eq!(step.to_string(), "from v1 to v2: 1 added, 1 modified, 1 deleted");
    let changes: Vec<_> =
        step.changes.iter().map(|one| (dataset.key(one.item), one.lines)).collect();
    assert_eq!((step.items, changes), (3, vec![("a/gone", -70), ("a/grown", 20), ("a/born", 5)]));
    assert_eq!([index.step(1), index.step(9)], [None, None]);
}
