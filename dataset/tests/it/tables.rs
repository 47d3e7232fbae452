//! Tables as people save them.

use std::io::Write;

use sylva_dataset::{
    ColumnKind, Dataset, DateOrder, DecimalMark, FileErrorKind, ReadOptions, read_from,
};

use crate::samples::{csv, edges, error, read, try_read};

const CLEAN: &str = "name,size,share,opened\nCafé,1200,0.25,2024-03-15\n\"Oak, old\",35,1.5,2023-11-02\nElm,48000,0.75,2022-01-20\n";

fn kinds(dataset: &Dataset) -> Vec<&str> {
    dataset.items().columns().iter().map(|column| column.kind().name()).collect()
}

/// The table as clean CSV, and its only warning.
fn with_warning(content: &str) -> (String, String) {
    let reading = try_read("t.csv", content).unwrap();
    assert_eq!(reading.warnings.len(), 1, "{:?}", reading.warnings);
    (csv(&reading.dataset), reading.warnings.concat())
}

fn read_with(content: &str, options: ReadOptions) -> Dataset {
    read_from(content.as_bytes(), "t.csv", &options).unwrap().dataset
}

fn gzip(content: &[u8]) -> Vec<u8> {
    let mut encoder = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    encoder.write_all(content).unwrap();
    encoder.finish().unwrap()
}

#[test]
fn kinds_are_inferred() {
    let dataset = read(
        "t.csv",
        "name,zip,size,opened,risk,topic\na,01234,1,2024-01-01,high,3\nb,99999,NaN,,low,4\n",
    );
    assert_eq!(kinds(&dataset), ["nominal", "nominal", "ratio", "date", "ordinal", "nominal"]);
    assert_eq!(
        csv(&dataset),
        "name,zip,size,opened,risk,topic\na,01234,1,2024-01-01,high,3\nb,99999,,,low,4\n"
    );
}

#[test]
fn separators_number_styles_and_line_ends_make_no_difference() {
    for variant in [
        "name;size;share;opened\r\nCafé;1.200;0,25;15.03.2024\r\nOak, old;35;1,5;02.11.2023\r\nElm;48.000;0,75;20.01.2022\r\n;;;\r\n",
        "name\tsize\tshare\topened\rCafé\t1,200\t0.25\t3/15/2024\r\rOak, old\t35\t1.5\t11/2/2023\rElm\t48,000\t.75\t1/20/2022",
        "sep=|\nname |size|share|opened|\nCafe\u{301}|1 200|2.5e-1|15 Mar 2024|\nOak, old|35|1.5|2 Nov 2023|\nElm|48000|0.75|20 Jan 2022|\n",
        "```csv\nname, size, share, opened\nCafé, \"1,200\", 0.25, 2024/03/15\n \"Oak, old\" , 35, 1.5, 2023/11/02\nElm, 48000, 0.75, 2022/01/20\n```\n",
    ] {
        assert_eq!(csv(&read("t.csv", variant)), CLEAN, "{variant}");
    }
}

#[test]
fn encodings_and_gzip_make_no_difference() {
    let utf16 = |text: &str, bytes: fn(u16) -> [u8; 2]| {
        text.encode_utf16().flat_map(bytes).collect::<Vec<u8>>()
    };
    let marked = format!("\u{feff}{CLEAN}");
    let latin = CLEAN.chars().map(|c| c as u8).collect();
    for bytes in [
        utf16(&marked, u16::to_le_bytes),
        utf16(CLEAN, u16::to_be_bytes),
        latin,
        gzip(marked.as_bytes()),
        marked.into(),
    ] {
        assert_eq!(csv(&read("t.csv", bytes)), CLEAN);
    }
}

#[test]
fn titles_units_and_totals_are_left_out_with_a_warning() {
    for (variant, warning) in [
        (format!("Trees of 2024,,,\n\nExported:,today\n{CLEAN}"), "header is on line 4"),
        (CLEAN.replacen('\n', "\n,(cm),(%),\n", 1), "line 2 holds units"),
        (CLEAN.replacen('\n', "\n,-,-,\n", 1), "line 2 holds units"),
        (format!("{CLEAN}\nTotal,49235,2.5,\n"), "line 6 holds totals"),
    ] {
        let (table, message) = with_warning(&variant);
        assert_eq!(table, CLEAN);
        assert!(message.contains(warning), "{message}");
    }
    assert_eq!(read("t.csv", "word,count\noak,5\nelm,4\ntotal,3\n").len(), 3);
}

#[test]
fn a_stray_word_among_numbers_is_unknown_and_named() {
    let (table, warning) = with_warning("name,size\na,1\nb,about 2\nc,3\n");
    assert_eq!(table, "name,size\na,1\nb,\nc,3\n");
    assert!(warning.contains("`about 2` in column `size`, line 3"), "{warning}");
}

#[test]
fn what_can_be_read_in_two_ways_is_named_and_can_be_settled() {
    let (dates, numbers) = ("name,day\na,01/02/2024\n", "name;size\na;1,200\n");
    assert!(with_warning(dates).1.contains("day first or month first"));
    assert!(with_warning(numbers).1.contains("decimal mark"));
    assert_eq!(
        csv(&read_with(dates, ReadOptions::default().with_date_order(DateOrder::DayFirst))),
        "name,day\na,2024-02-01\n"
    );
    assert_eq!(
        csv(&read_with(numbers, ReadOptions::default().with_decimal_mark(DecimalMark::Comma))),
        "name,size\na,1.2\n"
    );
}

#[test]
fn likely_slips_are_read_as_they_are_and_pointed_out() {
    assert!(with_warning("name,kind\na,lib\nb,Lib.\n").1.contains("both `lib` and `Lib.`"));
    assert!(with_warning("name,Due Date\na,45322\n").1.contains("set its kind to date"));
}

#[test]
fn kinds_can_be_overridden() {
    let options = ReadOptions::default()
        .with_kind("Zip", ColumnKind::Nominal)
        .with_kind("day", ColumnKind::Date)
        .with_levels("cup", &["tall", "grande"]);
    let dataset = read_with("cup,zip,day\ngrande,12345,45322\ntall,54321,45323\n", options);
    assert_eq!(kinds(&dataset), ["ordinal", "nominal", "date"]);
    assert_eq!(dataset.items().columns()[0].categories(), ["tall", "grande"]);
    assert!(csv(&dataset).contains("2024-01-31"));
    let misspelt = read_from(
        CLEAN.as_bytes(),
        "t.csv",
        &ReadOptions::default().with_kind("sise", ColumnKind::Ratio),
    );
    assert!(misspelt.unwrap_err().to_string().contains("did you mean \"size\""));
}

#[test]
fn a_row_that_cannot_be_placed_is_an_error_with_its_line() {
    assert!(error("t.csv", "a,b\nx,1\n\"y,2\nz,3\n").starts_with("t.csv, line 3: the quote"));
    assert!(error("t.csv", "a,b\n\"y,2\n\"z\",3\n").starts_with("t.csv, line 2: the quote"));
    assert!(
        error("t.csv", "a,b\rx,1\r\ry,2,5\rz,3\r")
            .starts_with("t.csv, line 4: this row has 3 cells")
    );
    assert!(
        error("t.csv", "a,b\nx,1,5\ny,2,5\n").starts_with("t.csv, line 2: this row has 3 cells")
    );
}

#[test]
fn files_that_are_no_tables_are_named_for_what_they_are() {
    assert!(error("t.csv", " \n").contains("empty"));
    assert!(error("t.xlsx", "PK\x03\x04...").contains("save the sheet as CSV"));
    assert!(error("t.csv.gz", &gzip(CLEAN.as_bytes())[..40]).contains("cut short"));
}

#[test]
fn the_software_forest_authors_csv_gets_relative_paths_and_lines() {
    let dataset = read(
        "npp.csv",
        "Document,LoC,LoC_normalized,Comments,Comments_normalized,Comments_fraction,x,y
         C:\\Users\\me\\npp\\src\\a.cpp,10,0.1,1,0.5,0.1,-0.02,0.013
         C:\\Users\\me\\npp\\lib\\b.h,100,1,2,1,0.02,0.1,-1e-3",
    );
    assert_eq!(dataset.key_column().categories(), ["src/a.cpp", "lib/b.h"]);
    assert!(csv(&dataset).ends_with("0.1,-0.001,100\n"));
    assert!(dataset.items().column("lines").is_some());
}

#[test]
fn every_usual_shape_of_json_gives_the_same_table() {
    for variant in [
        r#"[{"name": "a", "size": 1}, {"size": null, "name": "b"}]"#,
        "{\"name\": \"a\", \"size\": \"1\"}\r\n\r\n{\"name\": \"b\", \"size\": NaN}\r\n",
        "// trees\n{\"total\": 2, \"data\": {\"items\": [{\"name\": \"a\", \"size\": 1,}, /* bare */ {\"name\": \"b\"},]}}",
        r#"{"name": ["a", "b"], "size": [1, null]}"#,
        r#"{"name": {"0": "a", "1": "b"}, "size": {"0": 1, "1": null}}"#,
        r#"{"columns": ["name", "size"], "data": [["a", 1], ["b", null]]}"#,
        r#"[["name", "size"], ["a", 1], ["b"]]"#,
        r#"{"a": {"size": 1}, "b": {}}"#,
    ] {
        assert_eq!(csv(&read("t.json", variant)), "name,size\na,1\nb,\n", "{variant}");
    }
}

#[test]
fn nested_json_is_flattened() {
    let issue = r#"[{"title": "a // b", "user": {"login": "ada"}, "labels": [{"name": "bug"}, {"name": "ui"}]}]"#;
    assert_eq!(csv(&read("t.json", issue)), "title,user.login,labels\na // b,ada,\"bug, ui\"\n");
    let point = r#"{"features": [{"type": "Feature", "properties": {"name": "Oslo"}, "geometry": {"type": "Point", "coordinates": [10.7, 59.9]}}]}"#;
    assert_eq!(csv(&read("t.geojson", point)), "name,longitude,latitude\nOslo,10.7,59.9\n");
    let tree = r#"{"name": "root", "children": [{"name": "src", "children": [{"name": "a", "value": 3}]}]}"#;
    assert_eq!(csv(&read("t.json", tree)), "path,name,value\nsrc/a,a,3\n");
    assert!(error("t.jsonl", "{\"a\": 1}\n{\"a\" 2}\n").starts_with("t.jsonl, line 2:"));
}

#[test]
fn xml_records_are_found_in_every_usual_form() {
    for variant in [
        r#"<trees><tree name="a &amp; b" size="1"/><tree name="c"/></trees>"#,
        "<?xml version='1.0'?><export xmlns='urn:x'><by>me</by><list><t><name>a &amp; b</name><size> 1 </size></t><t><name><![CDATA[c]]></name></t></list></export>",
        r#"<records><record><field name="name">a &#38; b</field><field name="size" value="1"/></record><record name="c"/></records>"#,
    ] {
        assert_eq!(csv(&read("t.xml", variant)), "name,size\na & b,1\nc,\n", "{variant}");
    }
}

#[test]
fn xml_relationships_become_edges() {
    let dataset = read(
        "t.xml",
        r#"<records><record id="a"><relationship target="b" weight="2.5"/></record><record id="b"/>
           <relationship source="b" target="a" kind="uses"/></records>"#,
    );
    assert_eq!(edges(&dataset), ["a>b link 2.5", "b>a uses 1"]);
}

#[test]
fn xml_entities_are_never_expanded() {
    let message = error("t.xml", "<!DOCTYPE r [<!ENTITY big \"boom\">]>\n<r><a>&big;</a></r>");
    assert!(message.starts_with("t.xml, line 2:") && message.contains("`big`"), "{message}");
}

#[test]
fn input_past_a_limit_is_refused() {
    let sparse: String = (0..11_000).map(|key| format!("{{\"k{key}\":1}}\n")).collect();
    for (name, content) in [
        ("t.json", "[".repeat(100_000).into_bytes()),
        ("t.xml", "<a>".repeat(100_000).into_bytes()),
        ("t.dot", format!("graph {}", "{".repeat(100_000)).into_bytes()),
        ("t.csv", "a,".repeat(20_000).into_bytes()),
        ("t.csv", format!("a,b\n1{}", ",".repeat(20_000)).into_bytes()),
        ("t.csv", format!("path\n{}", "a/".repeat(20_000)).into_bytes()),
        ("t.jsonl", sparse.into_bytes()),
    ] {
        assert_eq!(try_read(name, content).unwrap_err().kind(), FileErrorKind::TooLarge, "{name}");
    }
}

#[test]
fn a_small_file_that_unpacks_past_the_limit_is_refused() {
    let bomb = gzip(&vec![b'a'; 1 << 20]).repeat(600);
    assert_eq!(try_read("t.csv.gz", bomb).unwrap_err().kind(), FileErrorKind::TooLarge);
}

#[test]
fn years_can_name_columns() {
    let (table, _) = with_warning("Harvest\nname,2020,2021\noak,1,2\nelm,3,4\n");
    assert_eq!(table, "name,2020,2021\noak,1,2\nelm,3,4\n");
    let table = csv(&read("t.csv", ",2020,2021\noak,1,2\nelm,3,4\n"));
    assert_eq!(table, "column_1,2020,2021\noak,1,2\nelm,3,4\n");
}

#[test]
fn a_header_that_may_be_an_item_is_warned_of() {
    let (_, warning) = with_warning("a.c,10,3\nb.c,20,4\nc.c,30,5\n");
    assert!(warning.contains("line 1 is read as the header"), "{warning}");
}

#[test]
fn columns_that_an_edge_list_loses_are_warned_of() {
    let (_, warning) = with_warning("from,to,subject\nAda,Bob,lunch\n");
    assert!(warning.contains("read as edges") && warning.contains("`subject`"), "{warning}");
}

#[test]
fn xml_is_read_in_the_encoding_that_it_declares() {
    let xml = b"<?xml version='1.0' encoding='ISO-8859-15'?><r><record name='\xa4'/></r>";
    assert_eq!(csv(&read("t.xml", xml)), "name\n€\n");
}
