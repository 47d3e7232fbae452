//! No work is lost.

use std::fs;

use eframe::egui::{Key, Modifiers};
use sylva_analysis::{Monitor, Options};
use sylva_views::{Spec, ViewKind};

use super::rig::{Rig, session};
use super::town::{Town, text};
use crate::state::{Action, Memory, Subject};

fn topic_of(rig: &Rig, path: &str) -> usize {
    let dataset = &rig.project().dataset;
    dataset.topics().unwrap().dominant(dataset.select_path(path).iter().next().unwrap()).unwrap()
}

fn topic_name(rig: &Rig, path: &str) -> String {
    rig.project().topic_label(topic_of(rig, path)).into()
}

fn rename(rig: &mut Rig, path: &str, name: &str) {
    rig.apply(Action::Select(Subject::Topic(topic_of(rig, path))));
    rig.click("Rename topic");
    rig.type_text(name);
    rig.key(Key::Enter);
}

#[test]
fn saving_over_a_file_asks_first() {
    let (mut rig, folder) =
        (Rig::showing([Spec::new(ViewKind::Cloud)]), tempfile::tempdir().unwrap());
    for (modifiers, key, name) in [
        (Modifiers::COMMAND, Key::S, "mine.toml"),
        (Modifiers::COMMAND | Modifiers::SHIFT, Key::S, "mine.sylva"),
        (Modifiers::COMMAND, Key::E, "mine.svg"),
    ] {
        let file = folder.path().join(name);
        fs::write(&file, "precious").unwrap();
        rig.press(modifiers, key);
        rig.type_text(text(&file));
        rig.key(Key::Enter);
        rig.key(Key::Enter);
        assert!(rig.shows(&format!("Replace {name}?")));
        rig.click("Choose another name");
        rig.key(Key::Enter);
        assert_eq!(fs::read(&file).unwrap(), b"precious");
        rig.click("Replace");
        assert_ne!(fs::read(&file).unwrap(), b"precious");
    }
}

#[test]
fn names_views_and_filters_outlast_a_comparison_another_file_and_the_window() {
    let Some(town) = Town::new() else { return };
    let mut rig = town.viewer();
    rig.apply(Action::Select(Subject::Topic(topic_of(&rig, "harbor/boats.py"))));
    rig.click("Keep");
    let kept = rig.view().shown().clone();
    rename(&mut rig, "harbor/boats.py", "Shipping");
    assert_eq!(*rig.view().shown(), kept, "the filter has lost its topic");
    rig.click("Treemap");
    rig.click("Add a view");
    let specs =
        |rig: &Rig| rig.session().panes().map(|(_, _, spec)| spec.clone()).collect::<Vec<_>>();
    let before = specs(&rig);

    rig.compare("v1", "v3", "None");
    assert_eq!(topic_name(&rig, "harbor/boats.py"), "Shipping");
    rename(&mut rig, "bakery/oven.py", "Baking");
    fs::write(town.beside("fruit.csv"), "name,weight\napple,3\n").unwrap();
    rig.open(&town.beside("fruit.csv"));
    assert!(rig.session().spec().filter().is_none() && !rig.session().can_undo());
    rig.open(&town.path());

    for rig in [rig, town.viewer()] {
        assert_eq!(specs(&rig), before);
        let names = ["harbor/boats.py", "bakery/oven.py"].map(|path| topic_name(&rig, path));
        assert_eq!(names, ["Shipping", "Baking"]);
    }
}

#[test]
fn two_windows_keep_each_others_names_and_no_name_is_given_twice() {
    let Some(town) = Town::new() else { return };
    let [mut one, mut other] = [town.viewer(), town.viewer()];
    rename(&mut one, "harbor/boats.py", "Shipping");
    rename(&mut other, "bakery/oven.py", "Baking");
    let mut rig = town.viewer();
    rename(&mut rig, "bakery/oven.py", "Shipping");
    assert!(rig.shows("belongs to another topic"));
    let names = ["harbor/boats.py", "bakery/oven.py"].map(|path| topic_name(&rig, path));
    assert_eq!(names, ["Shipping", "Baking"]);
}

#[test]
fn a_name_whose_topic_is_gone_goes_to_no_other_and_is_kept() {
    let Some(town) = Town::new() else { return };
    rename(&mut town.viewer(), "harbor/boats.py", "Shipping");
    town.write("sylva.toml", "exclude = ['harbor']");
    let mut rig = town.viewer();
    assert_eq!(rig.project().unplaced_names, ["Shipping"]);
    rig.click("Cloud");
    town.write("sylva.toml", "");
    assert_eq!(topic_name(&town.viewer(), "harbor/boats.py"), "Shipping");
}

#[test]
fn names_are_written_to_the_settings_and_the_rest_of_them_stays() {
    let Some(town) = Town::new() else { return };
    let settings = "# Ours.\nseed = 1  # lucky\n";
    town.write("sylva.toml", settings);
    let mut rig = town.viewer();
    for name in ["Shipping", "Sea \"trade\""] {
        rename(&mut rig, "harbor/boats.py", name);
        assert!(rig.shows("Only you see your 1 topic name."));
        rig.click("Write names to sylva.toml…");
        rig.click("Write");
        rig.wait_for("the settings to take over", |rig| rig.session().names_to_write().is_none());
        rig.settle();
        assert_eq!(topic_name(&rig, "harbor/boats.py"), name);
    }
    let written = town.read("sylva.toml");
    assert!(written.starts_with(settings) && !written.contains("Shipping"), "{written}");
    let options = Options::default().with_cache(false);
    let map = sylva_analysis::open(town.path(), &options, &Monitor::default()).unwrap().dataset;
    let topic = topic_of(&rig, "harbor/boats.py");
    assert_eq!(map.topics().unwrap().topics()[topic].label, "Sea \"trade\"");
}

#[test]
fn a_memory_that_cannot_be_read_or_written_is_reported_and_not_destroyed() {
    let Some(town) = Town::new() else { return };
    town.viewer().click("Cloud");
    let file = fs::read_dir(town.beside("memory")).unwrap().next().unwrap().unwrap().path();
    fs::write(&file, "version = 2").unwrap();
    let start = |folder| {
        let mut rig = Rig::of(session(Vec::new(), &[]).with_memory(Memory::in_folder(folder)));
        rig.apply(Action::Open(town.path()));
        rig
    };
    let mut rig = start(town.beside("memory"));
    assert!(rig.shows("needs a newer Sylva") && rig.shows(text(&file)));
    rig.click("Cloud");
    assert_eq!(fs::read_to_string(file.with_extension("toml.old")).unwrap(), "version = 2");

    let mut rig = start(file);
    rig.click("Cloud");
    assert!(rig.shows("cannot be remembered"));
}
