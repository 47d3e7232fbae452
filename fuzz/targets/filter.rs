//! Filter expressions.
#![no_main]

use std::sync::LazyLock;

use sylva_dataset::{Dataset, Filter, ReadOptions, Selection, read_from};

static FILES: LazyLock<Dataset> = LazyLock::new(|| {
    let table = "path,lines,changed,risk\nsrc/a.rs,10,2024-01-31,low\nb/é.c,,2023-05-06,high\n";
    read_from(table.as_bytes(), "files.csv", &ReadOptions::default()).unwrap().dataset
});

libfuzzer_sys::fuzz_target!(|text: &str| {
    let select = |text: &str| Filter::parse(text)?.select(FILES.items());
    match (select(text), select(&format!("not ({text})"))) {
        (Ok(passing), Ok(failing)) => {
            assert_eq!(Selection::all(FILES.len()).difference(&passing), failing)
        }
        (Err(error), _) | (_, Err(error)) => assert!(error.to_string().contains('^')),
    }
});
