use std::fs;
use std::sync::Arc;

use sylva_dataset::Dataset;

use crate::folder::*;
use crate::history::repo::cells;

fn saved_and_opened(map: &Dataset) -> Arc<Dataset> {
    let folder = Folder::named("map");
    map.save(folder.path.join("old.sylva")).unwrap();
    Arc::new(Dataset::open(folder.path.join("old.sylva")).unwrap())
}

#[test]
fn old_files_keep_their_topics_and_places_and_new_ones_join_their_kind() {
    let folder = Folder::themed();
    let old = saved_and_opened(&folder.map(three_topics()));
    folder.write("added.py", themed_text(1, 99));
    folder.write("money/1.py", themed_text(0, 99));
    folder.write("money/2.py", themed_text(2, 99));
    fs::rename(folder.path.join("wire/3.py"), folder.path.join("renamed.py")).unwrap();
    let new = folder.map(uncached().with_like(old.clone()));

    let columns = ["topic", "topic_label", "x", "y", "x3", "y3", "z3"];
    for path in paths(&old).into_iter().filter(|path| !["money/2.py", "wire/3.py"].contains(path)) {
        assert_eq!(cells(&new, path, &columns), cells(&old, path, &columns), "{path}");
    }
    assert_eq!(point(&new, "renamed.py"), point(&old, "wire/3.py"));
    assert!(nearest(&new, "added.py").starts_with("paint/"));
    assert_eq!(cells(&new, "money/2.py", &["topic"]), cells(&old, "wire/0.py", &["topic"]));
    assert!(!nearest(&new, "money/2.py").starts_with("money/"));
}

#[test]
fn a_map_of_other_code_is_a_warning_and_one_without_topics_an_error() {
    let old = Arc::new(Folder::themed().map(three_topics()));
    let other = Folder::with(&[("a.py", "bread = flour + yeast"), ("b.py", "wallet = oven")]);
    assert_warns(&other.analyze(uncached().with_like(old)).unwrap(), "consider a new map");
    let bare = Arc::new(other.map(quick()));
    assert_fails(other.analyze(uncached().with_like(bare)), "no topics");
}
