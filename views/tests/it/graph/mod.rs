//! Tests of the graph view.

mod layers;
mod opening;

use sylva_dataset::{Column, Dataset, Edge, ItemId, Table};
use sylva_render::Rect;
use sylva_views::{Frame, Spec, Update, View, ViewKind};

use crate::sample::{assert_no_text_overlaps, code_base, texts};

const LAYOUTS: [&str; 7] =
    ["tree", "radial", "reversed-radial", "force", "pack", "layers", "matrix"];

pub fn frame() -> Frame {
    Frame::new([1200.0, 700.0])
}

pub fn linked(
    mut dataset: Dataset,
    kind: &str,
    pairs: impl IntoIterator<Item = [usize; 2]>,
) -> Dataset {
    let edge = |[a, b]: [usize; 2]| Edge::new(ItemId::new(a), ItemId::new(b), kind, 1.0);
    dataset.add_edges(pairs.into_iter().map(edge).collect()).unwrap();
    dataset
}

/// The exported marks that have a place, by id.
pub fn marks(view: &View, frame: &Frame) -> Vec<(String, Rect)> {
    let layout = view.layout(frame).unwrap();
    let mark = |item| {
        let cell = |name: &str| Some(layout.items().column(name)?.number(item)? as f32);
        Some((
            layout.key(item).to_owned(),
            Rect::from_center([cell("x")?, cell("y")?], [cell("width")?, cell("height")?]),
        ))
    };
    layout.items().ids().filter_map(mark).collect()
}

pub fn assert_apart_and_inside(marks: &[(String, Rect)], frame: &Frame) {
    for (index, (key, rect)) in marks.iter().enumerate() {
        let whole = Rect::new([0.0; 2], frame.size);
        assert!(whole.contains(rect.min) && whole.contains(rect.max), "{key} is outside");
        assert!(
            marks[..index].iter().all(|(_, other)| !other.overlaps(rect.expanded(-0.02))),
            "{key} overlaps"
        );
    }
}

fn named(count: usize) -> Dataset {
    let names = Column::from_texts("id", (0..count).map(|row| Some(format!("n{row}"))));
    Dataset::new("names", Table::from_columns([names]).unwrap())
}

fn graph(dataset: Dataset, options: &[(&str, &str)]) -> View {
    let spec = options
        .iter()
        .fold(Spec::new(ViewKind::Graph), |spec, (name, value)| spec.with_option(name, value));
    View::new(dataset, &spec).unwrap()
}

fn says(view: &View, words: &str) -> bool {
    texts(&view.picture(&frame()).drawing).iter().any(|text| text.contains(words))
}

#[test]
fn every_layout_draws_all_nodes_and_links_of_a_graph_with_cycles() {
    let pairs = (1..30).map(|node| [node / 3, node]).chain([[29, 0], [7, 7], [4, 20], [31, 32]]);
    let dataset = linked(code_base(35), "link", pairs);
    for layout in LAYOUTS {
        let view = graph(dataset.clone(), &[("layout", layout)]);
        let marks = marks(&view, &frame());
        assert_eq!(
            (marks.len(), view.layout(&frame()).unwrap().edges().len()),
            (35, 33),
            "{layout}"
        );
        assert_apart_and_inside(&marks, &frame());
    }
}

#[test]
fn labels_do_not_overlap() {
    let dataset = linked(code_base(150), "link", (1..150).map(|node| [node / 5, node]));
    for (layout, direction) in
        [("tree", "down"), ("tree", "left"), ("force", "auto"), ("pack", "auto")]
    {
        let view = graph(dataset.clone(), &[("layout", layout), ("direction", direction)]);
        let drawing = view.picture(&frame()).drawing;
        assert!(
            texts(&drawing).iter().filter(|text| text.starts_with("file")).count() > 20,
            "{layout}"
        );
        assert_no_text_overlaps(&drawing);
    }
}

#[test]
fn no_items_to_three_are_drawn_in_every_layout() {
    for (count, layout) in (0..4).flat_map(|count| LAYOUTS.map(|layout| (count, layout))) {
        let view = graph(named(count), &[("layout", layout), ("edges", "all")]);
        assert_eq!(marks(&view, &frame()).len(), count);
        assert!(!view.picture(&frame()).drawing.to_svg().contains("NaN"));
    }
}

#[test]
fn width_and_height_follow_their_own_columns_and_color_runs_no_layout() {
    let spec = Spec::new(ViewKind::Graph).with_option("edges", "all");
    let spec = spec.with_encoding("width", "lines").with_encoding("height", "lines:reverse");
    let mut view = View::new(code_base(6), &spec).unwrap();
    assert!(
        marks(&view, &frame())
            .is_sorted_by(|(_, a), (_, b)| a.width() < b.width() && a.height() > b.height())
    );
    assert_eq!(view.update(&spec.with_encoding("color", "main_author")).unwrap(), Update::Restyled);
    assert!(says(&view, "Grace"));
}

#[test]
fn a_superclass_stands_above_its_subclasses_and_root_picks_one_hierarchy() {
    let dataset = linked(named(6), "inherit", [[0, 2], [1, 2], [2, 3], [4, 5]]);
    let marks = marks(&graph(dataset, &[("direction", "down"), ("root", "n2")]), &frame());
    assert_eq!(Vec::from_iter(marks.iter().map(|mark| mark.0.as_str())), ["n0", "n1", "n2"]);
    assert!(marks[2].1.max[1] < marks[0].1.min[1]);
}

#[test]
fn imports_roll_up_to_folders_with_sums_and_cycles() {
    let dataset = linked(code_base(8), "import", [[0, 1], [4, 5], [1, 4], [1, 2], [4, 0]]);
    let view = graph(dataset, &[("depth", "1")]);
    let layout = view.layout(&frame()).unwrap();
    let edges = layout
        .edges()
        .iter()
        .map(|edge| (layout.key(edge.source), layout.key(edge.target), edge.weight));
    assert_eq!(
        Vec::from_iter(edges),
        [("part0", "part1", 2.0), ("part1", "part0", 1.0), ("part1", "part2", 1.0)]
    );
    let cell = |name, row| {
        layout.items().column(name).unwrap().label(ItemId::new(row)).unwrap().into_owned()
    };
    assert_eq!(
        [cell("lines", 0), cell("cycle", 1), cell("cycle", 2)],
        ["36", "cycle 1", "no cycle"]
    );
    assert!(says(&view, "closes a cycle"));
    let folder = view.pick(&view.picture(&frame()), marks(&view, &frame())[0].1.center()).unwrap();
    assert_eq!((folder.label.as_str(), folder.items.len()), ("part0", 2));
}

#[test]
fn a_graph_too_large_to_read_is_rolled_up_and_says_so_and_loses_no_item() {
    let ring = |dataset| linked(dataset, "link", (0..600).map(|node| [node, (node + 1) % 500]));
    for dataset in [code_base(700), ring(code_base(700)), ring(named(700))] {
        let view = graph(dataset, &[]);
        assert!(says(&view, "rolled up") && view.warnings()[0].contains("rollup=none"));
        let layout = view.layout(&frame()).unwrap();
        let items =
            layout.items().ids().filter_map(|node| layout.items().column("items")?.number(node));
        assert!(layout.len() <= 130);
        assert_eq!(items.sum::<f64>(), 700.0);
    }
    assert_eq!(marks(&graph(code_base(500), &[("rollup", "none")]), &frame()).len(), 505);
}

#[test]
fn a_dragged_node_stays_under_the_pointer_and_its_neighbor_follows() {
    let dataset = linked(named(4), "link", [[0, 1], [1, 2], [2, 3]]);
    let mut view = graph(dataset.clone(), &[("layout", "force")]);
    let before = marks(&view, &frame());
    assert!(!view.tick() && view.drag(&frame(), 0, [500.0, 40.0]));
    assert!((0..100).any(|_| !view.tick()));
    let after = marks(&view, &frame());
    assert!((after[0].1.center()[0] - 500.0).hypot(after[0].1.center()[1] - 40.0) < 0.1);
    assert!(after[1].1.center()[1] < before[1].1.center()[1] - 50.0);
    view.release(0);
    assert!(view.tick());
    assert!(!graph(dataset, &[("layout", "tree")]).drag(&frame(), 0, [0.0; 2]));
}

#[test]
fn missing_edges_are_an_error_that_names_the_way_out() {
    let error = |edges| {
        View::new(code_base(3), &Spec::new(ViewKind::Graph).with_option("edges", edges))
            .unwrap_err()
            .to_string()
    };
    assert!(error("coupling").contains("history"));
    assert!(error("foldrs").contains("folders"));
}
