use sylva_analysis::{Layout, Options, TopicCount};

use crate::folder::*;
use crate::history::repo::{ADA, BOB, Repo, cells};

#[test]
fn a_file_of_version_1_means_what_the_options_mean() {
    let folder = Folder::themed();
    folder.write("vendor/a.py", themed_text(1, 50));
    folder.write("owners.csv", "path,team\nmoney/0.py,Till\n");
    let options = three_topics().with_seed(7).with_layout(Layout::Mds).with_include(["*.py"]);
    let options = options.with_exclude(["wire/9.py"]).with_keep(["vendor"]);
    let by_options = folder.map(options.with_stop_words(["refund"]));
    folder.write("sylva.toml", include_str!("../fixtures/sylva-v1.toml"));
    let map = folder.map(Options::default());
    assert_eq!((map.name(), paths(&map)), ("Shop", paths(&by_options)));
    assert_eq!(point(&map, "vendor/a.py"), point(&by_options, "vendor/a.py"));
    assert_eq!(cells(&map, "money/0.py", &["topic_label", "team"]), "Billing, Till");
}

#[test]
fn options_overrule_the_file_and_add_to_its_lists() {
    let folder = Folder::themed();
    folder.write("sylva.toml", "\u{feff}topics = 5\r\nexclude = 'wire'\r\n");
    let map = folder.map(uncached().with_topics(TopicCount::Fixed(2)).with_exclude(["0.py"]));
    assert_eq!((map.len(), map.topics().unwrap().topics().len()), (18, 2));
}

#[test]
fn topic_names_survive_a_refit() {
    let folder = Folder::themed();
    let names = "[topic_names]\nArt = ['brushes', 'canvas']\nNet = ['socket']\nLost = ['unicorn']";
    folder.write("sylva.toml", names);
    for seed in 1..=3 {
        let analysis = folder.analyze(three_topics().with_seed(seed)).unwrap();
        assert_eq!(cells(&analysis.dataset, "paint/0.py", &["topic_label"]), "Art");
        assert_eq!(cells(&analysis.dataset, "wire/0.py", &["topic_label"]), "Net");
        assert_warns(&analysis, "Lost");
    }
}

#[test]
fn a_bare_repository_has_its_committed_settings() {
    let Some(mut repo) = Repo::new() else { return };
    repo.write("sylva.toml", "exclude = ['b.c']\n[authors]\n'Ada Lovelace' = ['bob@example.org']");
    repo.change(ADA, &["a.c", "b.c"]);
    repo.change(BOB, &["a.c"]);
    let map = repo.clone_with("--bare").map();
    assert_eq!(paths(&map), ["a.c"]);
    assert_eq!(cells(&map, "a.c", &["commits", "authors"]), "2, 1");
}

#[test]
fn a_faulty_file_is_refused_with_the_place_and_the_cause() {
    let folder = Folder::with(&[("a.c", "int widget;")]);
    for (text, expected) in [
        ("seed = 1\nexclud = []", "line 2"),
        ("exclud = []", "`exclude`"),
        ("layout = 'round'", "neighbors or mds"),
        ("topics = 0", "from 1 to 1000"),
        ("exclude = 3", "a list of strings"),
        ("exclude = [", "sylva.toml"),
        ("version = 2\nnew_key = 1", "newer"),
    ] {
        folder.write("sylva.toml", text);
        assert_fails(folder.analyze(quick()), expected);
    }
}
