//! Parts, their names, and their islands.

use std::collections::BTreeSet;
use std::sync::Arc;

use sylva_analysis::{TopicCount, topics};
use sylva_dataset::Dataset;

use crate::folder::*;
use crate::history::repo::cells;

fn part(map: &Dataset, path: &str) -> String {
    cells(map, path, &["part"])
}

fn labels(map: &Dataset) -> BTreeSet<String> {
    topics(map).unwrap().into_iter().map(|topic| topic.label).collect()
}

#[test]
fn tests_join_their_subject_and_the_manual_gets_a_part_of_its_own() {
    let folder = Folder::themed();
    folder.write("wire/relay.py", themed_text(2, 50));
    folder.write("tests/test_relay.py", themed_text(0, 51) + "mock = assertion\n");
    folder.write("docs/guide.md", "How to mock an assertion about a wallet.");
    let map = folder.map(three_topics());
    let parts = ["money/3.py", "paint/3.py", "wire/3.py", "tests/test_relay.py", "docs/guide.md"]
        .map(|path| part(&map, path));
    assert_eq!(parts, ["Money", "Paint", "Wire", "Wire", "Docs"]);
    assert_eq!(cells(&map, "tests/test_relay.py", &["topic_label"]), "Wire");
    assert!(!map.topics().unwrap().vocabulary().contains(&"mock".into()));
    assert_eq!(map.select_part("wire").len(), 12);
}

#[test]
fn files_without_words_stay_with_their_folders() {
    let folder = Folder::themed();
    let markers = |theme: &'static str| (0..8).map(move |n| format!("{theme}/p{n}/__init__.py"));
    for (theme, _) in THEMES {
        markers(theme).for_each(|path| drop(folder.write(path, "")));
    }
    let map = folder.map(three_topics());
    for (theme, _) in THEMES {
        let parts: BTreeSet<String> = markers(theme).map(|path| part(&map, &path)).collect();
        assert_eq!(parts, [part(&map, &format!("{theme}/3.py"))].into(), "{theme}");
    }
}

#[test]
fn there_is_sea_between_the_parts_and_a_cell_for_each_item() {
    let map = Folder::themed().map(three_topics());
    for (a, b) in paths(&map).into_iter().flat_map(|a| paths(&map).into_iter().map(move |b| (a, b)))
    {
        let (from, to) = (point(&map, a), point(&map, b));
        let distance = (from[0] - to[0]).hypot(from[1] - to[1]);
        let least = if a == b {
            0.0
        } else if part(&map, a) == part(&map, b) {
            0.99
        } else {
            1.9
        };
        assert!(distance >= least, "{a} is {distance} from {b}");
    }
}

#[test]
fn names_keep_the_projects_word_order_and_spelling() {
    let folder = Folder::named("acme");
    let subjects = [
        ("reverseproxy", "the reverse proxy"),
        ("acmetls", "a TLS session"),
        ("syncplay", "a SyncPlay group"),
    ];
    for (theme, (name, prose)) in subjects.into_iter().enumerate() {
        for number in 0..8 {
            let text = format!("# Serves {prose} of acme.\n{}", themed_text(theme, number));
            folder.write(format!("{name}/{number}.py"), text);
        }
    }
    let map = folder.map(three_topics());
    assert_eq!(labels(&map), ["Reverse proxy", "SyncPlay", "TLS"].map(String::from).into());
    assert_eq!(part(&map, "acmetls/1.py"), "TLS");

    let elsewhere = tempfile::tempdir().unwrap();
    let saved = elsewhere.path().join("map.sylva");
    map.save(&saved).unwrap();
    let again = sylva_analysis::analyze(&[saved], &three_topics(), &Default::default()).unwrap();
    assert_eq!(labels(&again.dataset), labels(&map), "a map that is made from a map keeps them");
}

#[test]
fn a_name_is_not_shouted_and_an_acronym_is_in_capitals() {
    let folder = Folder::named("acme");
    let subjects = [("LiveTv", "live tv"), ("MISC", "MISC"), ("TextField", "a TEXTFIELD")];
    for (theme, (name, prose)) in subjects.into_iter().enumerate() {
        for number in 0..8 {
            let text = format!("# Serves {prose} of acme.\n{}", themed_text(theme, number));
            folder.write(format!("{name}/{number}.py"), text);
        }
    }
    folder.write("asv_bench/speed.py", themed_text(0, 9));
    let map = folder.map(three_topics());
    assert_eq!(labels(&map), ["Live TV", "Misc", "Text field"].map(String::from).into());
    assert_eq!(cells(&map, "asv_bench/speed.py", &["role"]), "test");
}

#[test]
fn there_are_at_most_twelve_parts_with_distinct_names() {
    let folder = Folder::named("project");
    let word = |number: usize| {
        format!(
            "{}{}",
            ["bal", "cor", "dun", "fen", "gal"][number % 5],
            ["mist", "rock", "vale", "wood"][number / 5]
        )
    };
    for number in 0..80 {
        let own = word(number / 4);
        folder.write(format!("{own}/{number}.py"), format!("{own}ine = {own}ette + {own}arium\n"));
    }
    folder.write("README.md", "All about stones.");
    let map = folder.map(uncached());
    let parts: BTreeSet<String> = paths(&map).into_iter().map(|path| part(&map, path)).collect();
    assert!((4..=12).contains(&parts.len()), "{parts:?}");
}

#[test]
fn settings_pin_and_rename_parts() {
    let folder = Folder::themed();
    let settings = "[parts]\nFees = ['money/1.py', 'wire/1.py']\nGhost = ['nowhere']\n\
                    [part_names]\nNetwork = ['wire']\nArt = ['Paint']\n";
    folder.write("sylva.toml", settings);
    let analysis = folder.analyze(three_topics()).unwrap();
    let parts = ["money/1.py", "wire/1.py", "wire/2.py", "paint/2.py"]
        .map(|path| part(&analysis.dataset, path));
    assert_eq!(parts, ["Fees", "Fees", "Network", "Art"]);
    assert_warns(&analysis, "Ghost");
}

#[test]
fn a_new_subsystem_gets_a_topic_and_an_island_and_the_rest_stays_put() {
    let folder = Folder::themed();
    let old = Arc::new(folder.map(three_topics()));
    for number in 0..9 {
        folder.write(
            format!("glacier/{number}.py"),
            "moraine = crevasse + glacier + serac * wallet\n",
        );
    }
    let new = folder.map(uncached().with_like(old.clone()));
    assert_eq!(
        cells(&new, "glacier/1.py", &["part", "topic", "topic_label"]),
        "Glacier, 3, Glacier"
    );
    assert!(nearest(&new, "glacier/1.py").starts_with("glacier/"));
    let columns = ["part", "topic_label", "x", "y", "z3"];
    for path in paths(&old) {
        assert_eq!(cells(&new, path, &columns), cells(&old, path, &columns), "{path}");
    }
    let fixed = folder.map(uncached().with_like(old).with_topics(TopicCount::Fixed(3)));
    assert_eq!(labels(&fixed).len(), 3);
}

#[test]
fn a_repository_of_prose_still_gets_topics_and_parts() {
    let folder = Folder::named("book");
    for (theme, (name, _)) in THEMES.iter().enumerate() {
        (0..10).for_each(|number| {
            drop(folder.write(format!("{name}/{number}.md"), themed_text(theme, number)))
        });
    }
    folder.write("count.py", "pages = 1\n");
    let map = folder.map(three_topics());
    assert_eq!(map.product().len(), 31);
    assert_eq!(labels(&map), ["Money", "Paint", "Wire"].map(String::from).into());
}
