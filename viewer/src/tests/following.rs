//! The map follows its repository, and takes in tables.

use std::fs;

use eframe::egui::Key;
use sylva_dataset::schema;

use super::files::drop_file;
use super::reading::current_line;
use super::rig::Rig;
use super::town::{Town, text};
use crate::state::draw_command;

fn value(rig: &Rig, path: &str, column: &str) -> Option<f64> {
    let dataset = rig.view().dataset();
    dataset.items().column(column)?.number(dataset.select_path(path).iter().next()?)
}

#[test]
fn a_saved_file_and_a_commit_update_the_map_in_place() {
    let Some(town) = Town::new() else { return };
    let mut rig = town.viewer();
    rig.enter(Key::F, "knead_dough");
    let state = |rig: &Rig| {
        let place = [schema::X, schema::Y].map(|axis| value(rig, "harbor/boats.py", axis));
        let (session, line) = (rig.session(), current_line(rig).to_owned());
        (place, session.pane().viewpoint(), session.query().to_owned(), rig.selected(), line)
    };
    let before = state(&rig);

    town.append("bakery/oven.py", "COOL = 20\n");
    town.write("bakery/aaa.py", "def first(bread):\n    return bread\n");
    rig.wait_for("the new file", |rig| {
        assert!(!rig.shows("Opening"), "an update gets in the way");
        value(rig, "bakery/aaa.py", schema::LINES) == Some(2.0)
    });
    rig.settle();
    assert!(rig.shows("COOL = 20") && rig.shows("Lines: 214"));
    assert_eq!(state(&rig), before);

    town.commit("Linus");
    rig.wait_for("the commit", |rig| value(rig, "bakery/oven.py", schema::COMMITS) == Some(6.0));
    rig.settle();
    assert!(rig.shows("Linus"));
    assert_eq!(state(&rig), before);

    assert!(rig.session().needs_saved_map());
    rig.choose("Lay the map out anew");
    assert!(!rig.session().needs_saved_map() && rig.selected() == ["bakery/oven.py"]);
}

#[test]
fn a_failed_update_keeps_the_map_says_why_and_is_made_up_for() {
    let Some(town) = Town::new() else { return };
    let mut rig = town.viewer();
    town.write("sylva.toml", "exclude = [");
    rig.wait_for("the failure", |rig| rig.shows("The map is out of date"));
    assert!(rig.shows("sylva.toml") && value(&rig, "harbor/boats.py", schema::LINES).is_some());
    town.write("sylva.toml", "exclude = ['boats.py']");
    rig.wait_for("the new settings", |rig| value(rig, "harbor/boats.py", schema::LINES).is_none());
    assert!(!rig.shows("out of date"));
}

#[test]
fn a_table_is_joined_followed_remembered_and_taken_out() {
    let Some(town) = Town::new() else { return };
    let (table, stranger) = (town.beside("bugs.csv"), town.beside("other.csv"));
    fs::write(&table, "path,bugs\nbakery/oven.py,7\nharbor/boats.py,2\n").unwrap();
    fs::write(&stranger, "path,size\nelse/where.c,1\n").unwrap();
    let mut rig = town.viewer();
    rig.enter(Key::J, text(&stranger));
    assert!(rig.shows("none of its paths") && rig.project().source.joins.is_empty());

    drop_file(&mut rig, &table);
    rig.click("Join");
    assert!(rig.shows("New columns under Design: bugs"));
    assert!(draw_command(rig.session()).unwrap().contains("--join"));
    rig.click("Design");
    rig.click("color column");
    rig.click("bugs");
    assert_eq!(rig.view().encoding("color"), Some("bugs"));
    fs::write(&table, "path,bugs\nbakery/oven.py,12\n").unwrap();
    rig.wait_for("the new count", |rig| value(rig, "bakery/oven.py", "bugs") == Some(12.0));

    let mut rig = town.viewer();
    assert_eq!(value(&rig, "bakery/oven.py", "bugs"), Some(12.0));
    fs::remove_file(&table).unwrap();
    rig.wait_for("the warning", |rig| {
        rig.project().warnings.iter().any(|text| text.contains("bugs.csv"))
    });
    rig.choose("Take out bugs.csv");
    assert!(town.viewer().project().source.joins.is_empty());
}

#[cfg(target_os = "linux")]
#[test]
fn a_table_from_a_pipe_is_read_once() {
    use std::io::Write;
    use std::os::fd::AsRawFd;

    let (reader, mut writer) = std::io::pipe().unwrap();
    writer.write_all(b"name,weight\napple,3\npear,5\n").unwrap();
    drop(writer);
    let mut rig = Rig::showing([]);
    rig.open(format!("/dev/fd/{}", reader.as_raw_fd()).as_ref());
    assert!(rig.texts().contains(&"pear".into()) && !rig.project().source.lasts());
}
