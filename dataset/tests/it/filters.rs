use proptest::prelude::*;
use sylva_dataset::{Column, Dataset, Filter, FilterError, Selection, Table};

use crate::samples::read;

fn files() -> Dataset {
    read(
        "files.csv",
        "path,lines,comment lines,language,changed,risk,generated
         src/main.rs,100,120,Rust,2024-01-31T18:00:00Z,high,no
         src/ui/Menu.cpp,900,10,C++,2024-02-01,low,no
         test/ui/menu.py,,0,Python,2023-06-01,medium,yes
         Makefile,0,,,,,",
    )
}

/// The rows that pass, as digits.
fn rows(filter: &str) -> Result<String, FilterError> {
    Ok(Filter::parse(filter)?
        .select(files().items())?
        .iter()
        .map(|item| item.index().to_string())
        .collect())
}

#[track_caller]
fn check(cases: &[(&str, &str)]) {
    for (filter, expected) in cases {
        assert_eq!(rows(filter).unwrap(), *expected, "{filter}");
    }
}

#[test]
fn numbers_compare_with_values_and_columns() {
    check(&[
        ("lines>100", "1"),
        ("lines >= 1e2", "01"),
        ("lines == 0", "3"),
        ("lines in (0, 900)", "13"),
        ("`comment lines` > lines", "0"),
    ]);
}

#[test]
fn unknown_is_not_zero_and_negation_takes_the_rest() {
    check(&[
        ("lines < 1", "3"),
        ("not lines < 1", "012"),
        ("lines != 100", "123"),
        ("lines is unknown", "2"),
        ("lines is not unknown", "013"),
    ]);
}

#[test]
fn and_binds_tighter_than_or() {
    check(&[
        ("lines = 0 or lines > 0 and language = rust", "03"),
        ("(lines = 0 || lines > 0) && !(language = rust)", "13"),
    ]);
}

#[test]
fn globs_follow_gitignore() {
    check(&[
        ("path ~ *.{rs,py}", "02"),
        ("path ~ ui", "12"),
        ("path ~ src/*.rs", "0"),
        ("path ~ 'src/'", "01"),
        ("path ~ /ui", ""),
        ("path !~ test/**", "013"),
    ]);
}

#[test]
fn text_tests_ignore_case_but_regular_expressions_do_not() {
    check(&[
        ("path contains MENU", "12"),
        (r#"path matches "/M\w+\.""#, "1"),
        ("language in [c++, “Python”]", "12"),
        ("language not in ()", "0123"),
    ]);
}

#[test]
fn a_day_month_or_year_is_a_span_of_time() {
    check(&[
        ("changed = 2024-01-31", "0"),
        ("changed > 2024-01-31", "1"),
        ("changed <= 2024-01", "02"),
        ("changed = 2024", "01"),
    ]);
}

#[test]
fn levels_compare_by_rank_and_a_lone_column_by_truth() {
    check(&[("risk >= medium", "02"), ("generated", "2"), ("lines and not generated", "01")]);
}

#[test]
fn an_error_points_at_the_place_and_suggests_a_column() {
    assert_eq!(
        rows("path ~ é and linse > 3").unwrap_err().to_string(),
        "there is no column \"linse\"; did you mean \"lines\"?\n  path ~ é and linse > 3\n               ^^^^^"
    );
    for (filter, fault) in [
        ("lines > many", "many"),
        ("(lines > 1", "("),
        ("lines > 1)", ")"),
        ("path ~ 'a", "'a"),
        ("lines >", ""),
        ("path > 3", "3"),
        ("path matches '('", "'('"),
    ] {
        assert_eq!(&filter[rows(filter).unwrap_err().span()], fault, "{filter}");
    }
}

#[test]
fn deep_nesting_is_refused_and_long_chains_are_not() {
    assert!(rows(&"(".repeat(100_000)).unwrap_err().message().contains("limit"));
    assert_eq!(rows(&vec!["lines > 100"; 5000].join(" or ")).unwrap(), "1");
}

proptest! {
    #![proptest_config(ProptestConfig { failure_persistence: None, rng_seed: proptest::test_runner::RngSeed::Fixed(1), ..Default::default() })]

    #[test]
    fn a_quoted_text_selects_exactly_its_item(texts in prop::collection::hash_set("[aA\"'\\\\ (,é]{0,4}", 1..6)) {
        let table = Table::from_columns([Column::from_texts("name", texts.iter().map(Some))]).unwrap();
        for (item, text) in table.ids().zip(&texts) {
            let filter = Filter::parse(&format!("name in [{}]", Filter::quote(text))).unwrap();
            prop_assert_eq!(filter.select(&table).unwrap(), Selection::from_iter([item]));
        }
    }

    #[test]
    fn a_filter_and_its_negation_split_the_items(filter in "(lines|changed|risk|path) ?(<|=|!=|>=|~|in|is) ?[-0-9a-z*({\"é]{0,5}") {
        match (rows(&filter), rows(&format!("not {filter}"))) {
            (Ok(passing), Ok(failing)) => prop_assert!("0123".chars().all(|row| passing.contains(row) != failing.contains(row))),
            (Err(error), Err(_)) => prop_assert!(error.to_string().contains('^')),
            _ => prop_assert!(false, "only one of the two is valid"),
        }
    }
}
