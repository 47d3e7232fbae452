use sylva_dataset::{Column, Dataset, Edge, ItemId, Series, Snapshot, Table, Topic, Topics, Words};

fn files(rows: &[(&str, f64)]) -> Dataset {
    let paths = Column::from_texts("path", rows.iter().map(|row| Some(row.0)));
    let lines = Column::from_numbers("lines", rows.iter().map(|row| Some(row.1)));
    Dataset::new("demo", Table::from_columns([paths, lines]).unwrap())
}

fn join(snapshots: impl IntoIterator<Item = Snapshot>) -> Dataset {
    let mut snapshots = snapshots.into_iter();
    let mut series = Series::new(snapshots.next().unwrap()).unwrap();
    snapshots.for_each(|snapshot| series.push(snapshot).unwrap());
    series.finish().unwrap()
}

fn pair(former: Dataset, latter: Dataset) -> Dataset {
    join([Snapshot::new("old", former), Snapshot::new("new", latter)])
}

fn cells(table: &Table, column: &str) -> Vec<String> {
    let column = table.column(column).unwrap();
    table.ids().map(|item| column.label(item).unwrap_or("-".into()).into_owned()).collect()
}

#[test]
fn every_kind_of_change_is_told_apart() {
    let union = pair(
        files(&[("same", 1.0), ("edited", 2.0), ("gone", 3.0), ("a/moved", 100.0)]),
        files(&[("new", 0.0), ("b/moved", 90.0), ("edited", 5.0), ("same", 1.0)]),
    );
    assert_eq!(cells(union.items(), "path"), ["same", "edited", "gone", "b/moved", "new"]);
    assert_eq!(
        cells(union.items(), "change"),
        ["unchanged", "modified", "deleted", "renamed", "added"]
    );
    assert_eq!(cells(union.items(), "lines"), ["1", "5", "3", "90", "0"]);
    let [old, new] = union.revisions() else { panic!("two revisions are expected") };
    assert_eq!(cells(&old.items, "path"), ["same", "edited", "gone", "a/moved", "-"]);
    assert_eq!(cells(&new.items, "lines"), ["1", "5", "-", "90", "0"]);
    assert_eq!(new.present, [0, 1, 3, 4].map(ItemId::new).into_iter().collect());
}

#[test]
fn a_namesake_of_another_size_or_one_of_several_is_no_rename() {
    let union = pair(
        files(&[("a/mod.rs", 10.0), ("a/x.c", 5.0), ("b/x.c", 5.0)]),
        files(&[("b/mod.rs", 500.0), ("c/x.c", 5.0)]),
    );
    assert_eq!(cells(union.items(), "change"), ["deleted", "deleted", "deleted", "added", "added"]);
}

#[test]
fn equal_content_is_a_rename_and_other_content_of_equal_size_a_change() {
    let with_blobs = |paths: [&str; 2], blobs: [&str; 2]| {
        let mut dataset = files(&paths.map(|path| (path, 7.0)));
        dataset.set_column(Column::from_texts("blob", blobs.map(Some))).unwrap();
        dataset
    };
    let union =
        pair(with_blobs(["old.c", "b"], ["aa", "bb"]), with_blobs(["new.c", "b"], ["aa", "cc"]));
    assert_eq!(cells(union.items(), "change"), ["renamed", "modified"]);
}

#[test]
fn a_reused_path_is_new_after_a_rename_but_keeps_its_row_after_a_deletion() {
    let union = join([
        Snapshot::new("1", files(&[("a", 1.0), ("z", 9.0)])),
        Snapshot::new("2", files(&[("a", 2.0), ("b", 1.0)]))
            .with_renames(vec![("a".into(), "b".into())]),
        Snapshot::new("3", files(&[("a", 2.0), ("b", 1.0), ("z", 4.0)])),
    ]);
    assert_eq!(cells(union.items(), "path"), ["b", "z", "a"]);
    assert_eq!(cells(&union.revisions()[1].items, "change"), ["renamed", "deleted", "added"]);
    assert_eq!(cells(&union.revisions()[2].items, "change"), ["unchanged", "added", "unchanged"]);
}

#[test]
fn repeated_keys_pair_up_in_order() {
    let union =
        pair(files(&[("a", 1.0), ("a", 2.0)]), files(&[("a", 1.0), ("a", 3.0), ("a", 4.0)]));
    assert_eq!(cells(union.items(), "change"), ["unchanged", "modified", "added"]);
}

#[test]
fn columns_of_only_one_snapshot_or_of_mixed_type_lose_nothing() {
    let (mut former, mut latter) = (files(&[("a", 1.0)]), files(&[("a", 1.0)]));
    former.set_column(Column::from_numbers("old", [Some(4.0)])).unwrap();
    former.set_column(Column::from_numbers("change", [Some(1.5)])).unwrap();
    latter.set_column(Column::from_texts("change", [Some("n/a")])).unwrap();
    let union = pair(former, latter);
    let over_time = |name| {
        union.revisions().iter().flat_map(|state| cells(&state.items, name)).collect::<Vec<_>>()
    };
    assert_eq!(over_time("old"), ["4", "-"]);
    assert_eq!(over_time("change"), ["1.5", "n/a"]);
    assert_eq!(over_time("change_"), ["unchanged", "modified"]);
}

#[test]
fn tables_that_name_their_items_differently_are_refused() {
    let cities = Dataset::new(
        "",
        Table::from_columns([Column::from_texts("name", [Some("Oslo")])]).unwrap(),
    );
    let mut series = Series::new(Snapshot::new("old", files(&[("a", 1.0)]))).unwrap();
    assert!(
        series.push(Snapshot::new("new", cities)).unwrap_err().to_string().contains("\"path\"")
    );
}

fn modeled(paths: [&str; 2], word: &str, probability: f32, x: f64) -> Dataset {
    let mut dataset = files(&paths.map(|path| (path, 1.0)));
    dataset.set_column(Column::from_numbers("x", [Some(x); 2])).unwrap();
    dataset.set_words(Words::new(vec![word.into()], [[(0, 3)]; 2]).unwrap()).unwrap();
    let topics = vec![Topic::new("only", vec![probability])];
    dataset.set_topics(Topics::new(vec!["word".into()], topics, vec![1.0; 2]).unwrap()).unwrap();
    dataset.add_edges(vec![Edge::new(ItemId::new(0), ItemId::new(1), "import", 1.0)]).unwrap();
    dataset
}

#[test]
fn deleted_items_keep_their_words_topics_and_places() {
    let union = pair(
        modeled(["gone", "kept"], "oak", 1.0, 0.25),
        modeled(["new", "kept"], "elm", 1.0, 0.5),
    );
    assert_eq!(union.select_word("oak"), [ItemId::new(0)].into_iter().collect());
    assert_eq!(union.select_topic(0).len(), 3);
    assert_eq!(cells(union.items(), "x"), ["0.25", "0.5", "0.5"]);
    assert_eq!(union.edges(), [Edge::new(ItemId::new(2), ItemId::new(1), "import", 1.0)]);
}

#[test]
fn places_from_another_topic_model_are_not_mixed_in() {
    let union = pair(
        modeled(["gone", "kept"], "oak", 0.5, 0.25),
        modeled(["new", "kept"], "elm", 1.0, 0.5),
    );
    assert_eq!(cells(&union.revisions()[0].items, "x"), ["-", "0.5", "-"]);
    assert_eq!(union.select_topic(0).len(), 2);
}
