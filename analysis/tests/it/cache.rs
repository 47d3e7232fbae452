use std::fs;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use sylva_analysis::{Monitor, Options, Stage, analyze};

use crate::folder::*;

fn files_in(folder: &Path) -> Vec<PathBuf> {
    let children = fs::read_dir(folder).unwrap().map(|child| child.unwrap().path());
    children.flat_map(|path| if path.is_dir() { files_in(&path) } else { vec![path] }).collect()
}

#[test]
fn cold_warm_and_damaged_caches_give_the_same_map() {
    let (folder, cache) = (Folder::themed(), Folder::named("cache"));
    let run = || {
        let fitted = Arc::new(AtomicBool::new(false));
        let flag = fitted.clone();
        let monitor = Monitor::new(move |progress| {
            flag.fetch_or(progress.stage == Stage::Topics, Ordering::Relaxed);
        });
        let options = Options::default().with_cache_folder(&cache.path);
        let map = analyze(&[&folder.path], &options, &monitor).unwrap().dataset;
        (map, fitted.load(Ordering::Relaxed))
    };
    let expected = folder.map(uncached());
    assert!(run() == (expected.clone(), true));
    assert!(run() == (expected.clone(), false));
    for file in files_in(&cache.path) {
        let mut bytes = fs::read(&file).unwrap();
        bytes.iter_mut().rev().take(1).for_each(|byte| *byte ^= 1);
        fs::write(file, bytes).unwrap();
    }
    assert!(run() == (expected, true));
}

#[test]
fn a_change_of_content_or_options_is_never_answered_from_the_cache() {
    let (folder, cache) = (Folder::themed(), Folder::named("cache"));
    let cached = || Options::default().with_cache_folder(&cache.path);
    folder.map(cached());
    assert!(folder.map(cached().with_seed(2)) == folder.map(uncached().with_seed(2)));
    folder.write("wire/0.py", "def pay(wallet):\n    if wallet:\n        return coin\n");
    assert!(folder.map(cached()) == folder.map(uncached()));
}

#[test]
fn a_cache_that_is_off_or_cannot_be_written_does_no_harm() {
    let (folder, cache) = (Folder::themed(), Folder::named("cache"));
    let expected = folder.map(uncached().with_cache_folder(&cache.path));
    assert!(files_in(&cache.path).is_empty());
    let not_a_folder = cache.write("file", "");
    assert!(folder.map(Options::default().with_cache_folder(not_a_folder)) == expected);
}
