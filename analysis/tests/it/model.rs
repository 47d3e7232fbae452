use std::collections::BTreeSet;
use std::sync::{Arc, Mutex, OnceLock};

use sylva_analysis::{Error, Layout, Monitor, Stage, TopicCount, analyze};

use crate::folder::*;
use crate::history::repo::cells;

#[test]
fn planted_themes_become_topics_and_neighborhoods_in_both_layouts() {
    let folder = Folder::themed();
    for layout in [Layout::Neighbors, Layout::Mds] {
        let map = folder.map(three_topics().with_layout(layout));
        for (name, _) in THEMES {
            let label = |number| cells(&map, &format!("{name}/{number}.py"), &["topic_label"]);
            let labels: BTreeSet<String> = (0..10).map(label).collect();
            assert_eq!(labels.len(), 1, "{labels:?}");
            assert_eq!(labels.first().unwrap().to_lowercase(), name);
        }
        for path in paths(&map) {
            assert_eq!(nearest(&map, path).split('/').next(), path.split('/').next());
        }
    }
}

#[test]
fn the_seed_alone_decides_the_map() {
    let folder = Folder::themed();
    let map = |threads, seed| folder.map(uncached().with_threads(threads).with_seed(seed));
    assert!(map(1, 7) == map(3, 7));
    assert!(map(1, 7) != map(1, 8));
}

#[test]
fn a_prefix_on_every_identifier_is_in_no_topic() {
    let folder = Folder::themed();
    for path in paths(&folder.map(quick())) {
        let text = std::fs::read_to_string(folder.path.join(path)).unwrap();
        folder.write(path, text.replace("= ", "= acme_"));
    }
    let map = folder.map(three_topics());
    assert_eq!(bag(&map, "wire/0.py")["acme"], 8);
    assert!(!map.topics().unwrap().vocabulary().contains(&"acme".into()));
}

#[test]
fn a_wordless_file_is_shown_without_a_topic() {
    let folder = Folder::themed();
    folder.write("__init__.py", "");
    let map = folder.map(three_topics());
    assert_eq!(cells(&map, "__init__.py", &["lines", "topic", "topic_label"]), "0, -, -");
    assert!(point(&map, "__init__.py").iter().all(|value| value.is_finite()));
}

#[test]
fn tiny_and_wordless_sources_give_a_map() {
    for texts in [&["wallet"][..], &["wallet", "wallet"], &["wallet", "", "brush"], &["", "1"]] {
        let folder = Folder::named("project");
        texts.iter().zip(0..).for_each(|(text, n)| drop(folder.write(format!("{n}.py"), text)));
        for count in [TopicCount::Auto, TopicCount::Fixed(50), TopicCount::Search] {
            let map = folder.map(uncached().with_topics(count));
            assert!(map.topics().map_or(0, |model| model.topics().len()) <= texts.len());
            assert_eq!(paths(&map).len(), texts.len());
            assert!(paths(&map).iter().flat_map(|path| point(&map, path)).all(f64::is_finite));
        }
    }
}

#[test]
fn an_empty_or_missing_source_is_a_clear_error() {
    let folder = Folder::named("empty");
    assert_fails(folder.analyze(uncached()), "it has no files");
    assert_fails(run(&folder.path.join("nowhere"), uncached()), "nowhere");
    folder.write("vendor/a.c", "int theirs;");
    assert_fails(folder.analyze(uncached()), "--keep-all");
    assert_fails(folder.analyze(uncached().with_topics(TopicCount::Fixed(0))), "from 1 to 1000");
}

#[test]
fn a_search_prefers_few_topics_where_there_are_few_themes() {
    let map = Folder::themed().map(uncached().with_topics(TopicCount::Search));
    assert!((3..=5).contains(&map.topics().unwrap().topics().len()));
}

#[test]
fn each_stage_reports_in_turn_and_can_be_canceled() {
    let folder = Folder::themed();
    let stages = [Stage::Files, Stage::Words, Stage::Metrics, Stage::Topics, Stage::Layout];
    for (index, last) in stages.into_iter().enumerate() {
        let seen = Arc::new(Mutex::new(Vec::new()));
        let handle: Arc<OnceLock<Monitor>> = Arc::default();
        let (log, own) = (seen.clone(), handle.clone());
        let monitor = handle.get_or_init(|| {
            Monitor::new(move |progress| {
                log.lock().unwrap().push(progress.stage);
                if progress.stage == last {
                    own.get().unwrap().cancel();
                }
            })
        });
        assert!(matches!(analyze(&[&folder.path], &uncached(), monitor), Err(Error::Canceled)));
        let mut seen = seen.lock().unwrap().clone();
        seen.dedup();
        assert_eq!(seen, stages[..=index]);
    }
}
