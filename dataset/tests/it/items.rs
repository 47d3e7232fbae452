use std::collections::BTreeSet;

use sylva_dataset::{Column, Dataset, Hierarchy, ItemId, Selection, Table};

fn files(paths: &[&str]) -> Dataset {
    Dataset::new(
        "demo",
        Table::from_columns([Column::from_texts("path", paths.iter().map(Some))]).unwrap(),
    )
}

#[test]
fn selections_agree_with_ordered_sets() {
    let every =
        |step: usize, end: usize| (0..end).step_by(step).map(ItemId::new).collect::<BTreeSet<_>>();
    let (a, b) = (every(3, 200), every(2, 70));
    let (x, y): (Selection, Selection) = (a.iter().copied().collect(), b.iter().copied().collect());
    assert!(x.union(&y).iter().eq(a.union(&b).copied()));
    assert_eq!(x.intersection(&y), a.intersection(&b).copied().collect());
    assert_eq!(y.difference(&x), b.difference(&a).copied().collect());
    assert_eq!(Selection::all(128), every(1, 128).into_iter().collect());
}

#[test]
fn unknown_is_not_zero() {
    let column = Column::from_numbers("n", [Some(0.0), None, Some(f64::INFINITY)]);
    assert_eq!([0, 1, 2].map(|row| column.number(ItemId::new(row))), [Some(0.0), None, None]);
}

#[test]
fn a_misspelt_column_gets_a_suggestion() {
    let error = files(&["a"]).items().require("pth").unwrap_err();
    assert_eq!(error.to_string(), r#"there is no column "pth"; did you mean "path"?"#);
}

#[test]
fn a_folder_selects_its_items_and_not_its_namesakes() {
    let dataset = files(&["src/a.c", "src2/b.c", "src/deep/c.c"]);
    let selected = dataset.select_path("src/");
    assert_eq!(selected, [0, 2].map(ItemId::new).into_iter().collect());
    let tree = Hierarchy::new(&dataset, &Selection::all(3));
    let src = (0..tree.nodes().len()).find(|&node| tree.path(node) == "src").unwrap();
    assert_eq!(tree.items(src), selected);
}
