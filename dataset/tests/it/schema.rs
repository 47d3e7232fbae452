//! The declared columns, and the page of the manual that lists them.

use std::collections::BTreeSet;
use std::path::Path;

use sylva_dataset::schema::{self, Rollup};

#[test]
fn no_column_is_declared_twice() {
    let names: BTreeSet<_> = schema::fields().map(|field| field.name).collect();
    assert_eq!(names.len(), schema::fields().count());
}

#[test]
fn rollups_combine_known_values() {
    let of = |name| schema::field(name).unwrap().rollup.apply([2.0, 5.0]);
    let names = [schema::LINES, schema::NESTING, schema::FIRST_CHANGED, schema::COMMITS];
    assert_eq!(names.map(of), [Some(7.0), Some(5.0), Some(2.0), None]);
    assert_eq!(Rollup::Sum.apply([]), None);
}

/// Each `<!-- Group -->` of the page is followed by that group's table. `SYLVA_UPDATE=1` rewrites them.
#[test]
fn the_manual_lists_the_declared_columns() {
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("../docs/columns.md");
    let Ok(page) = std::fs::read_to_string(&path) else {
        return eprintln!("skipped: the manual is not part of the packaged crate");
    };
    let (mut expected, mut listed, mut in_table) = (String::new(), 0, false);
    for line in page.lines() {
        in_table &= line.starts_with('|');
        if !in_table {
            expected += &format!("{line}\n");
        }
        if let Some(group) = line.strip_prefix("<!-- ").and_then(|rest| rest.strip_suffix(" -->")) {
            in_table = true;
            expected += "| Column | Meaning |\n|---|---|\n";
            for field in schema::fields().filter(|field| format!("{:?}", field.group) == group) {
                expected += &format!("| `{}` | {} |\n", field.name, field.meaning);
                listed += 1;
            }
        }
    }
    assert_eq!(listed, schema::fields().count(), "a group has no table");
    if std::env::var_os("SYLVA_UPDATE").is_some() {
        std::fs::write(&path, &expected).unwrap();
    } else {
        assert!(page.lines().eq(expected.lines()), "run this test with SYLVA_UPDATE=1");
    }
}
