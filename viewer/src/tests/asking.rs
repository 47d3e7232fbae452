//! From the overview to a file, and on from there.

use eframe::egui::{Key, Modifiers};
use egui_kittest::kittest::Queryable;
use sylva_dataset::{Filter, schema};
use sylva_questions::Index;
use sylva_views::{Spec, ViewKind};

use super::rig::Rig;
use super::town::Town;
use crate::state::{Action, Edit, Subject};

#[test]
fn it_opens_on_the_overview_and_a_part_unfolds_into_topics_and_files() {
    let Some(town) = Town::new() else { return };
    let mut rig = town.viewer();
    let dataset = rig.project().dataset.clone();
    let overview = Index::new(&dataset).overview(7);
    let first = &overview.reading_order[0];
    assert_eq!(rig.read_after("READ FIRST", 2)[1], first.reason);
    assert!(rig.shows(&overview.risks[0].reason));
    let part = &overview.parts[0].name;
    assert!(rig.read_after("People", 2).iter().any(|row| row.starts_with(&format!("{part}: "))));

    rig.click(&format!("Expand {part}"));
    let item = Index::new(&dataset).by_importance(&dataset.select_part(part))[0];
    let topic = dataset.items().column(schema::TOPIC_LABEL).unwrap().text(item).unwrap();
    rig.click(&format!("Expand {topic}"));
    let name = dataset.key(item).rsplit('/').next().unwrap();
    assert!(
        rig.read_after(&format!("Collapse {part}"), 30).iter().any(|row| row.starts_with(name))
    );
    rig.click_listed(name);
    assert_eq!(rig.selected(), [dataset.key(item)]);
}

#[test]
fn details_put_the_hotspot_first_and_link_to_all_that_a_file_is_tied_to() {
    let Some(town) = Town::new() else { return };
    let mut rig = town.viewer();
    rig.go_to("bakery/oven.py");
    let hottest = Index::new(&rig.project().dataset).hotspots(9).unwrap();
    let rank = hottest.iter().position(|one| one.path == "bakery/oven.py").unwrap();
    let top = rig.read_after("Remove", 2);
    assert!(top[0].starts_with(&format!("Hotspot no. {}", rank + 1)), "{top:?}");
    assert!(top[1].to_lowercase().starts_with(&hottest[rank].reason.to_lowercase()));
    for (heading, row) in [
        ("IMPORTS · 1", "flour.py: bakery; 13 lines"),
        ("IMPORTED BY · 1", "app.py: bakery; 8 lines"),
        ("TESTS · 1", "test_oven.py: tests; 6 lines"),
        ("CHANGES WITH", "flour.py: bakery; 5 commits"),
    ] {
        assert_eq!(rig.read_after(heading, 1), [row]);
    }
    assert!(rig.read_after("SIMILAR", 1)[0].ends_with('%'));

    let more = rig.read_after("METRICS", 6).pop().unwrap();
    rig.click_listed(&more);
    assert!(rig.shows("Language: Python"));
    for raw in ["Blob", "Doubtful", "X3", "Activity"] {
        assert!(!rig.shows(raw), "{raw} is shown");
    }

    rig.click("test_oven.py");
    assert_eq!(rig.selected(), ["tests/test_oven.py"]);
    rig.press(Modifiers::ALT, Key::ArrowLeft);
    assert_eq!(rig.selected(), ["bakery/oven.py"]);
}

#[test]
fn who_knows_it_is_the_answer_of_experts_with_its_reasons() {
    let Some(town) = Town::new() else { return };
    let mut rig = town.viewer();
    for path in ["bakery", "bakery/oven.py"] {
        if path == "bakery" {
            rig.apply(Action::Select(Subject::Folder(path.into())));
        } else {
            rig.go_to(path);
        }
        let experts = Index::new(&rig.project().dataset).experts(&[path], 10).unwrap();
        let said = experts.iter().flat_map(|expert| {
            [format!("{}: {:.0}%", expert.author, 100.0 * expert.score), expert.reason.clone()]
        });
        assert_eq!(rig.read_after("WHO KNOWS IT", 4), said.collect::<Vec<_>>());
    }
}

#[test]
fn the_search_ranks_as_find_does_and_the_arrows_go_through_it() {
    let Some(town) = Town::new() else { return };
    let mut rig = town.viewer();
    rig.press(Modifiers::COMMAND, Key::F);
    rig.type_text("dough and crust");
    let found = Index::new(&rig.project().dataset).find("dough and crust", 30).unwrap();
    assert!(found.len() > 3);
    for one in &found[..3] {
        rig.key(Key::ArrowDown);
        assert_eq!(rig.selected(), [&*one.path]);
    }
    rig.key(Key::ArrowUp);
    rig.key(Key::Enter);
    assert_eq!(rig.selected(), [&*found[1].path]);
}

#[test]
fn lists_search_and_details_keep_to_the_filter_and_say_what_it_hides() {
    let Some(town) = Town::new() else { return };
    let mut rig = town.viewer();
    rig.go_to("bakery/oven.py");
    let filter = r#"not path in ("bakery/flour.py", "bakery/oven.py")"#;
    rig.enter(Key::L, filter);
    assert!(rig.shows("The filter hides it.") && !rig.shows("flour.py"));
    assert!(rig.texts().iter().any(|text| text.contains("hidden by the filter")));
    assert_eq!(rig.read_after("IMPORTS · 0", 1), ["The filter hides 1 more."]);

    rig.key(Key::Escape);
    let dataset = rig.project().dataset.clone();
    let passing = Filter::parse(filter).unwrap().select(dataset.items()).unwrap();
    let hottest = Index::new(&dataset).within(passing).hotspots(1).unwrap();
    rig.click("Hotspots");
    let name = hottest[0].path.rsplit('/').next().unwrap();
    assert!(rig.read_after("Complex code", 1)[0].starts_with(name) && !rig.shows("flour.py"));
    rig.click("Folders");
    assert!(rig.read().contains(&"bakery: 2 files".into()));

    rig.enter(Key::F, "yeast");
    rig.click("Show 2 that the filter hides");
    assert!(rig.session().spec().filter().is_none() && rig.shows("flour.py"));
}

#[test]
fn a_clicked_file_shows_its_links_while_the_pointer_rests_on_it() {
    let Some(town) = Town::new() else { return };
    let mut rig = town.viewer();
    let (place, _) = rig.find(|target| target.label == "bakery/oven.py");
    rig.click_at(place, Modifiers::NONE);
    rig.hover(place);
    assert_eq!(rig.session().highlight().unwrap().len(), 1);
    assert!(rig.texts().iter().any(|text| text.contains("imported by")), "{:?}", rig.texts());
}

#[test]
fn a_folder_of_a_graph_lights_up_with_its_files_and_unfolds_into_them() {
    let Some(town) = Town::new() else { return };
    let mut rig = town.viewer();
    rig.click("Graph");
    for (name, value) in [("edges", "folders"), ("rollup", "folders"), ("depth", "1")] {
        rig.apply(Action::Edit(Edit::Set(name, Some(value.into()))));
    }
    let drawing = |rig: &Rig| rig.session().pane().picture().unwrap().drawing.clone();
    let plain = drawing(&rig);
    rig.apply(Action::Search("anchor".into()));
    assert!(drawing(&rig) != plain);
    rig.apply(Action::Search(String::new()));

    let (place, _) = rig.find(|target| target.label == "harbor");
    rig.click_at(place, Modifiers::NONE);
    assert!(!rig.texts().contains(&"boats.py".into()));
    rig.click_at(place, Modifiers::NONE);
    assert!(rig.texts().contains(&"boats.py".into()) && !rig.texts().contains(&"cake.py".into()));
    rig.go_to("bakery/oven.py");
    rig.click("Unfold");
    assert_eq!(rig.view().option("open"), Some("harbor,bakery"));
    assert!(!rig.shows("Unfold"), "{:?}", rig.read());
    rig.key(Key::Escape);
    rig.find(|target| target.label == "bakery/cake.py");
}

#[test]
fn details_start_at_the_top_for_each_selection() {
    let mut rig = Rig::showing([Spec::new(ViewKind::Cloud)]);
    rig.harness.set_size([1200.0, 420.0].into());
    rig.enter(Key::F, "ile17.");
    let top = |rig: &Rig| rig.harness.get_by_label("METRICS").rect().top();
    let at_rest = top(&rig);
    rig.harness.get_by_label("TOPIC MIX").scroll_to_me();
    rig.settle();
    assert!(top(&rig) < at_rest - 100.0);
    rig.enter(Key::F, "ile18.");
    assert_eq!(top(&rig), at_rest);
}

#[test]
fn a_filter_gives_no_tree_another_species() {
    let mut rig = Rig::showing([Spec::new(ViewKind::Forest).with_encoding("growth", "none")]);
    let looks = |rig: &Rig| {
        let (scene, _) = rig.session().pane().picture().unwrap().scene.as_ref().unwrap();
        let near = scene.batches().iter().filter(|batch| batch.zoom_range.end.is_infinite());
        let trees = near.flat_map(|batch| batch.instances.iter().map(|tree| (&batch.mesh, tree)));
        let mut storage = trees.filter(|(_, tree)| tree.id == Some(3));
        storage.next().map(|(mesh, tree)| format!("{mesh:?} {:?}", tree.color)).unwrap()
    };
    let before = looks(&rig);
    rig.click("storage");
    rig.click("Keep");
    assert!(rig.view().shown().len() == 10 && looks(&rig) == before);
    assert!(!rig.texts().contains(&"parser".into()), "the legend lists a species that is gone");
}

#[test]
fn a_topic_that_is_chosen_from_close_up_comes_into_view() {
    let mut rig = Rig::showing([Spec::new(ViewKind::Forest)]);
    rig.enter(Key::F, "ile16.");
    rig.click("Clear search");
    let [width, height] = rig.session().pane().size();
    rig.wheel([width / 2.0, height / 2.0], 12.0);
    rig.click_listed("storage");
    assert!(
        rig.texts().contains(&"storage".into()) && !rig.texts().contains(&"out of view".into())
    );
    rig.find(|target| target.label.starts_with("src/storage/"));
}
