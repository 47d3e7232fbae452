//! A folder of one file, through the whole analysis but the topics: the C preprocessor, the search
//! for secrets, manifests and rules. The first byte picks the file's name.
#![no_main]

use std::sync::LazyLock;

use sylva_analysis::{Monitor, Options, analyze};

const NAMES: [&str; 16] = [
    "a.c", "a.c", "a.c", "a.cpp", "a.cpp", "a.h", "a.cs", "a.py", "a.rs", "a.ts", "a.yml", "a.sh",
    "go.mod", "package.json", ".gitattributes", ".gitignore",
];

static FOLDER: LazyLock<tempfile::TempDir> = LazyLock::new(|| {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("notes.txt"), "kiln").unwrap();
    folder
});

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let [choice, content @ ..] = bytes else { return };
    let file = FOLDER.path().join(NAMES[usize::from(*choice) % NAMES.len()]);
    std::fs::write(&file, content).unwrap();
    let options = Options::default().with_cache(false).with_topic_model(false).with_threads(1);
    analyze(&[FOLDER.path()], &options, &Monitor::default()).ok();
    std::fs::remove_file(file).unwrap();
});
