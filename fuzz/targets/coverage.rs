//! Coverage reports and tables, as they are joined to a map.
#![no_main]

use std::sync::LazyLock;

use sylva_analysis::{Monitor, Options, open};

static FOLDER: LazyLock<tempfile::TempDir> = LazyLock::new(|| {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("files.csv"), "path,lines\na.c,9\nsrc/b.go,9\n").unwrap();
    folder
});

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let report = FOLDER.path().join("report");
    std::fs::write(&report, bytes).unwrap();
    let options = Options::default().with_join(report);
    if let Ok(joined) = open(FOLDER.path().join("files.csv"), &options, &Monitor::default()) {
        assert_eq!(joined.dataset.len(), 2);
    }
});
