//! Imports as layers and as a matrix.

use sylva_dataset::schema::{self, edge};
use sylva_dataset::{Column, Dataset};
use sylva_questions::Index;
use sylva_views::{Spec, View, ViewKind};

use super::{frame, graph, linked, marks, named, says};
use crate::sample::{assert_no_text_overlaps, code_base, texts};

/// Four packages of three files, `part0` importing `part1` and so on; the last file is a test.
pub fn packages(more: &[[usize; 2]]) -> Dataset {
    let pairs = [[0, 1], [4, 5], [5, 2], [6, 3], [0, 3], [11, 0]];
    let mut dataset = linked(code_base(12), edge::IMPORT, pairs.iter().chain(more).copied());
    let packages = (0..12).map(|row| Some(format!("part{}", row % 4)));
    let roles = (0..12).map(|row| Some(if row == 11 { "test" } else { "source" }));
    dataset.set_column(Column::from_texts(schema::PACKAGE, packages)).unwrap();
    dataset.set_column(Column::from_texts(schema::LANGUAGE, [Some("C"); 12])).unwrap();
    dataset.set_column(Column::from_texts(schema::ROLE, roles)).unwrap();
    dataset
}

fn cells(view: &View, column: &str) -> Vec<String> {
    let layout = view.layout(&frame()).unwrap();
    let cell = |item| layout.items().column(column).unwrap().label(item).unwrap().into_owned();
    layout.items().ids().map(cell).collect()
}

#[test]
fn imports_are_drawn_as_the_layers_that_structure_gives_without_tests() {
    let dataset = linked(packages(&[]), edge::TESTS, [[11, 0]]);
    let mut packages = Index::new(&dataset).structure().unwrap().packages;
    packages.sort_by(|a, b| a.name.cmp(&b.name));
    let view = graph(dataset.clone(), &[]);
    assert_eq!(
        cells(&view, "layer"),
        Vec::from_iter(packages.iter().map(|package| package.layer.to_string()))
    );
    assert_eq!(cells(&view, "cycle"), ["no cycle"; 4]);
    assert!(marks(&view, &frame()).is_sorted_by(|a, b| a.1.max[1] < b.1.min[1]));
    assert!(says(&view, "11 of 12 files in 4 packages") && says(&view, "without tests"));
    assert_no_text_overlaps(&view.picture(&frame()).drawing);
    assert_eq!(cells(&graph(dataset, &[("tests", "show")]), "cycle"), ["cycle 1"; 4]);
}

#[test]
fn an_implied_link_is_faint_or_counted_and_always_exported() {
    assert!(says(&graph(packages(&[]), &[]), "implied by a longer path"));
    let view = graph(packages(&[]), &[("implied", "hide")]);
    assert!(says(&view, "1 link implied"));
    assert_eq!(view.layout(&frame()).unwrap().edges().len(), 4);
}

#[test]
fn an_import_of_types_closes_no_cycle() {
    assert!(says(&graph(packages(&[[1, 0]]), &[]), "closes a cycle"));
    for rollup in ["auto", "none"] {
        let view =
            graph(linked(packages(&[[1, 0]]), edge::TYPE_IMPORT, [[1, 0]]), &[("rollup", rollup)]);
        assert!(says(&view, "imports only types") && !says(&view, "closes a cycle"), "{rollup}");
    }
}

#[test]
fn a_rollup_invents_no_cycle_and_no_name() {
    let edges = (0..300).flat_map(|a| [a + 1 + a * 7 % 53, a + 1 + a * 31 % 97].map(|b| [a, b]));
    let edges: Vec<_> = edges.filter(|ends| ends[1] < 300).collect();
    for (dataset, kind) in [(named(300), "link"), (code_base(300), edge::IMPORT)] {
        let view = graph(linked(dataset, kind, edges.clone()), &[]);
        assert!(
            says(&view, "rolled up") && cells(&view, "cycle").iter().all(|cell| cell == "no cycle")
        );
    }
    let mut dataset = linked(code_base(3), edge::IMPORT, [[0, 1], [1, 2]]);
    dataset
        .set_column(Column::from_texts(schema::PATH, ["a/x.c", "b/x.c", "x.c"].map(Some)))
        .unwrap();
    let name = format!("{}/", dataset.name());
    assert!(cells(&graph(dataset, &[("depth", "1")]), "label").contains(&name));
}

#[test]
fn a_picture_that_rests_on_unresolved_imports_says_so() {
    let mut dataset = packages(&[]);
    dataset.set_column(Column::from_numbers(schema::UNRESOLVED_IMPORTS, [Some(1.0); 12])).unwrap();
    let view = graph(dataset, &[]);
    assert!(says(&view, "11 imports unresolved") && view.warnings()[0].contains("unresolved"));
}

#[test]
fn a_matrix_has_its_nodes_on_the_diagonal_and_names_rows_and_columns() {
    let view = graph(packages(&[]), &[("layout", "matrix")]);
    assert!(
        marks(&view, &frame())
            .is_sorted_by(|a, b| a.1.max[0] < b.1.min[0] && a.1.max[1] < b.1.min[1])
    );
    let drawing = view.picture(&frame()).drawing;
    assert_eq!(texts(&drawing).iter().filter(|text| **text == "part2").count(), 2);
    assert!(drawing.to_svg().contains("part0 imports part1"));
}

#[test]
fn rolling_up_to_what_the_data_lacks_is_an_error() {
    let spec = Spec::new(ViewKind::Graph).with_option("rollup", "parts");
    assert!(View::new(packages(&[]), &spec).unwrap_err().to_string().contains("no parts"));
}

#[test]
fn charge_spreads_the_force_layout_and_strength_and_gravity_draw_it_together() {
    let dataset = linked(named(30), "link", (1..30).map(|node| [(node - 1) / 2, node]));
    // The picture is fitted to the frame, so its extent is measured in nodes.
    let extent = |option: &str, value: &str| {
        let marks =
            marks(&graph(dataset.clone(), &[("layout", "force"), (option, value)]), &frame());
        let all = marks.iter().map(|mark| mark.1).reduce(sylva_render::Rect::union).unwrap();
        all.width().min(all.height()) / marks[0].1.width()
    };
    let usual = extent("seed", "1");
    assert!(extent("charge", "30") > 1.3 * usual && extent("link_strength", "0.03") > 1.1 * usual);
    assert!(extent("gravity", "20") < 0.8 * usual);
    assert!(graph(dataset, &[("gravity", "2")]).warnings()[0].contains("layout=force"));
}

#[test]
fn shrinking_keeps_a_packing_to_its_shape_and_says_so() {
    let spec = Spec::new(ViewKind::Graph).with_option("edges", "all").with_option("ratio", "4");
    let spec = spec.with_encoding("width", "none").with_encoding("height", "lines");
    let view = View::new(code_base(9), &spec.with_option("shrink", "true")).unwrap();
    assert!(view.warnings()[0].contains("had to shrink"));
    let marks = marks(&view, &frame());
    assert!(marks[8].1.width() < marks[0].1.width());
}
