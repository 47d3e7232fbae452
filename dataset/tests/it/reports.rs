//! Other programs' reports and trees: totals, pages, paths, parents and workbooks.

use std::io::{Cursor, Write};

use sylva_dataset::{Dataset, Export, FileErrorKind, Format, ItemId};

use crate::samples::{csv, edges, read, try_read, written};

fn warned(name: &str, content: impl AsRef<[u8]>, warning: &str) -> Dataset {
    let reading = try_read(name, content).unwrap();
    assert!(reading.warnings.concat().contains(warning), "{:?}", reading.warnings);
    reading.dataset
}

#[test]
fn outline_numbers_keep_their_spelling() {
    let tree = "id,parent\n1,\n1.1,1\n1.10,1\n1.10.1,1.10\n";
    assert_eq!(csv(&read("t.csv", tree)), tree);
    assert_eq!(edges(&read("t.csv", tree))[2], "1.10>1.10.1 link 1");
    let versions = "name,version,price\na,1.1,1.5\nb,1.10,2.50\n";
    assert_eq!(csv(&read("t.csv", versions)), versions.replace("2.50", "2.5"));
}

#[test]
fn ids_match_as_a_data_frame_writes_them() {
    assert_eq!(
        edges(&read("t.csv", "id,parent\n1,\n2,1.0\n3,2.0\n")),
        ["1>2 link 1", "2>3 link 1"]
    );
    assert_eq!(edges(&read("t.csv", "id,parent\n1.0,\n1.1,1.0\n")), ["1.0>1.1 link 1"]);
    assert_eq!(read("t.csv", "source,target\n1,2.0\n2,1.0\n3,\n").len(), 3);
}

#[test]
fn a_parent_may_be_a_name_and_a_missing_one_is_named() {
    let by_name = read("t.csv", "id,name,Parent\n1,oak,oak\n2,twig,oak\n");
    assert_eq!(edges(&by_name), ["oak>twig link 1"]);
    let tree = warned("t.csv", "id,parent\na,\nb,a\nc,x\n", "the parent `x`, line 4");
    assert_eq!(tree.parents(), Some(vec![None, Some(ItemId::new(0)), None]));
    warned("t.csv", "id,parent\na,\nb,x\n", "the parent `x`, line 3");
    warned("t.csv", "id,parent\na,\nb,a\na,b\n", "line 4 repeats the id `a`");
}

#[test]
fn a_cycle_of_parents_is_cut_once() {
    let parents = read("t.csv", "id,parent\nd,a\na,c\nb,a\nc,b\n").parents().unwrap();
    assert_eq!(parents.iter().flatten().count(), 3);
}

#[test]
fn pages_of_records_are_one_table() {
    for pages in [
        r#"[[{"id": "a"}, {"id": "b"}], [{"id": "c"}], []]"#,
        r#"[{"id": "a"}, {"id": "b"}][{"id": "c"}]"#,
        r#"[{"total_count": 3, "items": [{"id": "a"}, {"id": "b"}]}, {"items": [{"id": "c"}]}]"#,
        r#"{"data": {"issues": {"nodes": [{"id": "a"}, {"id": "b"}], "pageInfo": {}}}}
           {"data": {"issues": {"nodes": [{"id": "c"}], "pageInfo": {}}}}"#,
    ] {
        assert_eq!(csv(&read("t.json", pages)), "id\na\nb\nc\n", "{pages}");
    }
    let orders = r#"[{"id": "a", "items": [{"name": "jug"}, {"name": "cup"}]}]"#;
    assert_eq!(csv(&read("t.json", orders)), "id,items\na,\"jug, cup\"\n");
}

#[test]
fn totals_are_no_items_wherever_they_stand() {
    for (name, report) in [
        (
            "cloc.json",
            r#"{"header": {"n_files": 2}, "a": {"code": 1}, "b": {"code": 2}, "SUM": {"code": 3, "nFiles": 2}}"#,
        ),
        ("summary.json", r#"{"total": {"code": 3}, "a": {"code": 1}, "b": {"code": 2}}"#),
        (
            "t.jsonl",
            r#"{"name": "a", "code": 1} {"name": "b", "code": 2} {"name": "TOTAL", "code": 3}"#,
        ),
        ("t.csv", "name,code\na,1\nb,2\nWare Total,3\nGrand Total,3\n"),
    ] {
        assert_eq!(csv(&warned(name, report, "totals")), "name,code\na,1\nb,2\n", "{report}");
    }
    assert_eq!(read("t.json", r#"{"header": {"code": 5}, "sum": {"code": 5}}"#).len(), 2);
}

#[test]
fn paths_name_the_items_under_any_heading() {
    for table in [
        "Project,File Name,Lines\nshop,src\\cart\\Cart.pas,1\nshop,src\\Yard.pas,2\n",
        "Language,Provider,Filename\nPascal,src/cart/Cart.pas,Cart.pas\nDelphi,src/Yard.pas,Yard.pas\n",
        "id,name,entity\n1,Cart.pas,src/cart/Cart.pas\n2,Yard.pas,src/Yard.pas\n",
    ] {
        let dataset = read("t.csv", table);
        assert_eq!((dataset.key(ItemId::new(0)), dataset.unit()), ("src/cart/Cart.pas", "file"));
    }
    let people = read("t.csv", "name,photo\nAda,img/1.png\nBob,img/2.png\n");
    assert_eq!(people.key(ItemId::new(0)), "Ada");
}

#[test]
fn dot_edges_point_as_graphviz_draws_them() {
    let graph = "digraph { a -> b [dir=back]; b -> c [dir=none]; edge [dir=both]; c -> d }";
    assert_eq!(
        edges(&read("g.dot", graph)),
        ["b>a link 1", "b>c undirected 1", "c>d link 1", "d>c link 1"]
    );
    assert_eq!(edges(&read("g.dot", "graph { a -- b [dir=forward] }")), ["a>b link 1"]);
}

#[test]
fn dot_labels_have_entities() {
    let graph = r#"digraph { a [label=<Vec&lt;T&gt;>]; b [label="R&D &eacute;&#33; &amp;lt;"] }"#;
    let dataset = read("g.dot", graph);
    assert_eq!(csv(&dataset), "id,label\na,Vec<T>\nb,R&D é! &lt;\n");
    let again = read("g.dot", written(&Export::new(&dataset), Format::Dot));
    assert_eq!(again.key_column().categories(), dataset.key_column().categories());
}

#[test]
fn control_characters_in_dot_are_visible_and_read_back() {
    let dataset = read("g.json", r#"[{"id": "\u0001\u0002\u0003"}, {"id": "\u0004\u0005\u0006"}]"#);
    let again = read("g.dot", written(&Export::new(&dataset), Format::Dot));
    assert_eq!(again.key_column().categories(), ["␁␂␃", "␄␅␆"]);
}

#[test]
fn graphml_has_numbers_for_truth_and_yed_has_corners() {
    let dataset = read(
        "g.graphml",
        r#"<graphml xmlns:y="urn:y"><graph edgedefault="undirected"><node id="a"><data key="g">
           <y:Geometry x="10" y="20" width="30" height="4"/></data></node>
           <edge source="a" target="a" directed="1"/></graph></graphml>"#,
    );
    assert_eq!(csv(&dataset), "id,x,y,width,height\na,25,22,30,4\n");
    assert_eq!(edges(&dataset), ["a>a link 1"]);
}

#[test]
fn codecharta_gets_no_metric_that_its_viewer_deletes() {
    let text = written(&Export::new(&read("t.csv", "path,authors\na.c,3\n")), Format::CodeCharta);
    assert!(text.contains(r#""number_of_authors":3"#) && !text.contains(r#""authors""#), "{text}");
}

/// A workbook with these names and contents of sheets. Style 1 is a date.
fn workbook(sheets: &[(&str, &str)]) -> Vec<u8> {
    let each = |entry: &dyn Fn(usize, &str) -> String| -> String {
        sheets.iter().enumerate().map(|(index, (name, _))| entry(index, name)).collect()
    };
    let schema = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    let relation = |id: &str, kind: &str, target: &str| {
        format!(r#"<Relationship Id="{id}" Type="{schema}/{kind}" Target="{target}"/>"#)
    };
    let list = each(&|n, name| format!(r#"<sheet name="{name}" sheetId="{n}" r:id="s{n}"/>"#));
    let links =
        each(&|n, _| relation(&format!("s{n}"), "worksheet", &format!("worksheets/{n}.xml")));
    let main = relation("w", "officeDocument", "xl/workbook.xml");
    let styles =
        r#"<styleSheet><cellXfs><xf numFmtId="0"/><xf numFmtId="14"/></cellXfs></styleSheet>"#;
    let mut files = vec![
        ("_rels/.rels".to_owned(), format!("<Relationships>{main}</Relationships>")),
        (
            "xl/workbook.xml".into(),
            format!(r#"<workbook xmlns:r="{schema}"><sheets>{list}</sheets></workbook>"#),
        ),
        ("xl/_rels/workbook.xml.rels".into(), format!("<Relationships>{links}</Relationships>")),
        ("xl/styles.xml".into(), styles.into()),
    ];
    files.extend(sheets.iter().enumerate().map(|(n, (_, rows))| {
        (
            format!("xl/worksheets/{n}.xml"),
            format!("<worksheet><sheetData>{rows}</sheetData></worksheet>"),
        )
    }));
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, content) in files {
        archive.start_file(name, zip::write::SimpleFileOptions::default()).unwrap();
        archive.write_all(content.as_bytes()).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

fn text_cell(place: &str, text: &str) -> String {
    format!(r#"<c r="{place}" t="inlineStr"><is><t>{text}</t></is></c>"#)
}

#[test]
fn a_workbook_gives_the_table_of_its_largest_sheet() {
    let [title, name, size, day, oak, elm] = [
        ("B1", "Trees"),
        ("B3", "name"),
        ("C3", "size"),
        ("D3", "day"),
        ("B4", "Oak"),
        ("B6", "Elm"),
    ]
    .map(|(place, text)| text_cell(place, text));
    let rows = format!(
        r#"<row r="1">{title}</row><row r="3">{name}{size}{day}</row>
           <row r="4">{oak}<c r="C4"><v>1.234</v></c><c r="D4" s="1"><v>45322</v></c></row>
           <row r="6">{elm}<c r="C6" t="e"><v>#DIV/0!</v></c></row>"#
    );
    let book = workbook(&[("Cover", &format!("<row>{title}</row>")), ("Data", &rows)]);
    let dataset = warned("t.xlsx", book, "only the largest, `Data`");
    assert_eq!(csv(&dataset), "name,size,day\nOak,1.234,2024-01-31\nElm,,\n");
}

#[test]
fn a_workbook_past_the_limit_of_cells_is_refused() {
    let row =
        |n: usize| format!("<row>{}</row>", text_cell(&format!("{}{n}", ["A", "XFD"][n % 2]), "x"));
    let book = workbook(&[("Far", &(1..7000).map(row).collect::<String>())]);
    assert_eq!(try_read("t.xlsx", book).unwrap_err().kind(), FileErrorKind::TooLarge);
}
