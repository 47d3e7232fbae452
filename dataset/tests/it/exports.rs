use proptest::prelude::*;
use sylva_dataset::{
    Column, Dataset, Edge, Export, ExportTable, Format, ItemId, ReadOptions, Selection, Table,
};

use crate::samples::{complete, csv, edges, read, try_read, written};

fn table(dataset: &Dataset, table: ExportTable) -> String {
    written(&Export::new(dataset).with_table(table), Format::Csv)
}

#[test]
fn each_table_has_its_documented_columns() {
    let dataset = complete();
    assert_eq!(
        table(&dataset, ExportTable::Files),
        "path,lines,x,y,last_changed,risk,main_author\nsrc/oak.rs,120,0.25,1,2024-01-31,high,Ada\n\
         src/élm.rs,,-1.5,2,2024-01-31T00:01:01Z,low,Grace\nREADME,0,1e21,0.1,,,\n"
    );
    assert_eq!(
        table(&dataset, ExportTable::Topics),
        "topic,label,weight,items,words,x,y\n0,crown,0.3,1,leaf root,1,2\n1,soil,0,1,,0,0\n"
    );
    assert_eq!(
        table(&dataset, ExportTable::DocTopics),
        "path,t0,t1\nsrc/oak.rs,0.75,0.25\nsrc/élm.rs,0,1\nREADME,0.5,0.5\n"
    );
    assert_eq!(table(&dataset, ExportTable::TopicWords), "topic,leaf,root\n0,0.9,0.1\n1,0.2,0.8\n");
    assert_eq!(
        table(&dataset, ExportTable::Edges),
        "source,target,kind,weight\nsrc/oak.rs,src/élm.rs,import,2\nsrc/élm.rs,README,cochange,0.5\n"
    );
    assert_eq!(table(&dataset, ExportTable::Skipped), "path,reason\nvendor/x.js,vendored\n");
}

#[test]
fn a_selection_keeps_only_the_edges_inside_it() {
    let dataset = complete();
    let part = read(
        "g.dot",
        written(&Export::new(&dataset).with_selection(Selection::all(2)), Format::Dot),
    );
    assert_eq!((part.len(), edges(&part)), (2, vec!["src/oak.rs>src/élm.rs import 2".to_owned()]));
}

#[test]
fn every_ending_reads_back_with_the_same_cells() {
    let (folder, dataset) = (tempfile::tempdir().unwrap(), complete());
    for name in
        ["a.csv", "a.TSV", "a.json.gz", "a.jsonl", "a.xml", "a.dot", "a.graphml", "a.sylva.gz"]
    {
        let path = folder.path().join(name);
        Export::new(&dataset).save(&path).unwrap();
        let back = sylva_dataset::read(&path, &ReadOptions::default()).unwrap().dataset;
        assert_eq!(back.items().columns().len(), dataset.items().columns().len(), "{name}");
        for column in dataset.items().columns() {
            assert_eq!(back.items().column(column.name()), Some(column), "{name}");
        }
    }
}

#[test]
fn text_cannot_run_in_a_spreadsheet_but_numbers_keep_their_sign() {
    let names = Column::from_texts("=name", ["=1+1", "@x", "\t-2", "'plain"].map(Some));
    let dataset = Dataset::new(
        "",
        Table::from_columns([names, Column::from_numbers("n", [Some(-2.0); 4])]).unwrap(),
    );
    assert_eq!(csv(&dataset), "'=name,n\n'=1+1,-2\n'@x,-2\n'\t-2,-2\n'plain,-2\n");
}

#[test]
fn text_cannot_run_in_a_spreadsheet_that_splits_at_semicolons() {
    let names = Column::from_texts("name", ["a;=1+1", "b\n@x", "c;d"].map(Some));
    let dataset = Dataset::new("", Table::from_columns([names]).unwrap());
    assert_eq!(csv(&dataset), "name\na;'=1+1\n\"b\n'@x\"\nc;d\n");
}

#[test]
fn items_of_one_name_stay_apart_in_a_graph() {
    let dataset = read("t.csv", "name,size\noak,1\noak,2\n");
    assert_eq!(read("g.dot", written(&Export::new(&dataset), Format::Dot)).len(), 2);
}

proptest! {
    #![proptest_config(ProptestConfig { failure_persistence: None, rng_seed: proptest::test_runner::RngSeed::Fixed(1), ..Default::default() })]

    #[test]
    fn any_text_and_number_comes_back_from_every_format(
        rows in prop::collection::btree_map("[-=@'\" ,;|\t\r\n<&>\\\\#{N0é語]{1,6}", prop::num::f64::NORMAL, 2..6),
    ) {
        let columns = [Column::from_texts("language", rows.keys().map(Some)), Column::from_numbers("size", rows.values().copied().map(Some))];
        let mut dataset = Dataset::new("a \"name\"", Table::from_columns(columns.clone()).unwrap());
        dataset.add_edges(vec![Edge::new(ItemId::new(1), ItemId::new(0), "a\\\"<", 0.5)]).unwrap();
        for (name, format) in [("t.csv", Format::Csv), ("t.tsv", Format::Tsv), ("t.json", Format::Json), ("t.xml", Format::Xml), ("t.dot", Format::Dot), ("t.graphml", Format::GraphMl)] {
            let back = try_read(name, written(&Export::new(&dataset), format)).unwrap().dataset;
            for column in &columns {
                prop_assert_eq!(back.items().column(column.name()), Some(column), "{}", name);
            }
            if !matches!(format, Format::Csv | Format::Tsv | Format::Json) {
                prop_assert_eq!(back.edges(), dataset.edges());
            }
        }
    }
}
