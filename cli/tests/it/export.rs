use std::fs::File;

use crate::sandbox::{CITIES, Sandbox, outcome};

#[test]
fn a_table_passes_through_every_format() {
    let sandbox = Sandbox::with_cities();
    for name in ["t.tsv", "t.json", "t.jsonl.gz", "t.xml", "t.dot", "t.graphml", "t.sylva"] {
        assert_eq!(sandbox.ok(&format!("export cities.csv -o {name}")), "");
        assert_eq!(sandbox.ok(&format!("export {name} -o -")), CITIES, "{name}");
    }
}

#[test]
fn standard_input_is_read_and_filtered() {
    let sandbox = Sandbox::with_cities();
    let mut command =
        sandbox.command("export - --format jsonl --filter 'country = france and population > 4e5'");
    let outcome = outcome(command.stdin(File::open(sandbox.path("cities.csv")).unwrap()));
    assert_eq!(
        outcome.stdout,
        "{\"name\":\"Lyon\",\"longitude\":4.8,\"latitude\":45.8,\"population\":522000,\"country\":\"France\"}\n"
    );
}

#[test]
fn each_table_of_a_source_has_its_header() {
    let sandbox = Sandbox::with_project();
    for (table, header) in [
        ("files", "path,project,language,bytes,lines,"),
        ("topics", "topic,label,"),
        ("doc-topics", "path,t0,t1,t2\n"),
        ("topic-words", "topic,"),
        ("edges", "source,target,kind,weight\nsrc/"),
        ("skipped", "path,reason\n"),
    ] {
        let text = sandbox.ok(&format!("export --topics 3 --table {table}"));
        assert!(text.starts_with(header), "{table}: {text}");
    }
}

#[test]
fn what_was_not_measured_is_an_empty_cell_and_not_a_missing_column() {
    let rows = Sandbox::with_project().json("export --no-metrics --format json");
    for column in ["commits", "main_author", "complexity"] {
        assert_eq!(rows[0].get(column), Some(&serde_json::Value::Null), "{column}");
    }
}

#[test]
fn codecharta_keeps_the_metrics_and_edges_of_a_source() {
    let sandbox = Sandbox::with_project();
    let sorted_edges = |input: &str| {
        let mut lines: Vec<String> =
            sandbox.ok(&format!("export {input} --table edges")).lines().map(Into::into).collect();
        lines.sort();
        lines
    };
    for format in ["codecharta", "codecharta2"] {
        sandbox.ok(&format!("export src -o p.cc.json.gz --format {format}"));
        assert_eq!(sorted_edges("p.cc.json.gz"), sorted_edges("src"));
        let rows =
            sandbox.json("export p.cc.json.gz --format json --filter 'path = net/socket.py'");
        assert_eq!((&rows[0]["loc"], &rows[0]["number_of_functions"]), (&11.into(), &2.into()));
    }
}

#[test]
fn doubts_are_warnings_that_flags_settle() {
    let sandbox = Sandbox::new();
    sandbox.write("t.csv", "name;day;size\na;01/02/2024;1,200\n");
    assert_eq!(sandbox.run("export t.csv").stderr.matches("warning: t.csv: ").count(), 2);
    let settled =
        sandbox.run("export t.csv --dates month-first --decimal comma --kind size=ordinal");
    assert_eq!(
        (settled.stdout.as_str(), settled.stderr.as_str()),
        ("name,day,size\na,2024-01-02,1.2\n", "")
    );
}

#[test]
fn two_tables_become_revisions() {
    let sandbox = Sandbox::new();
    sandbox.write("old.csv", "path,lines\na,1\nb,2\n");
    sandbox.write("new.csv", "path,lines\na,5\nc,900\n");
    let rows = sandbox
        .json("export --from old.csv --to new.csv --format json --filter 'change = deleted'");
    assert_eq!((rows.as_array().unwrap().len(), &rows[0]["path"]), (1, &"b".into()));
}

#[test]
fn mistakes_are_misuse_and_bad_files_are_failures() {
    let sandbox = Sandbox::with_cities();
    sandbox.fails("export cities.csv -o t.png", 2, "sylva draw");
    sandbox.fails(
        "export cities.csv --filter 'populaton > 1'",
        2,
        "did you mean \"population\"?\n  populaton > 1\n  ^^^^^^^^^",
    );
    sandbox.fails("export cities.csv --kind name=nomnal", 2, "did you mean \"nominal\"");
    sandbox.fails("export cities.csv --table topics -o t.csv", 1, "no topics");
    sandbox.fails("export cities.csv -o cities.csv/t.csv", 1, "t.csv");
    assert!(!sandbox.path("t.csv").exists());
}

#[test]
fn flags_that_standard_input_cannot_heed_are_refused() {
    Sandbox::with_cities().fails("export - --join cities.csv", 2, "need INPUT to be a file");
}
