use std::sync::Arc;
use std::time::Duration;

use eframe::egui::{Key, Modifiers};
use sylva_dataset::{Series, Snapshot};
use sylva_views::{Frame, Spec, ViewKind};

use super::rig::{FILES, Rig, session_of};
use crate::sample;

fn forest() -> Rig {
    Rig::showing([Spec::new(ViewKind::Forest)])
}

#[test]
fn every_view_can_be_shown_and_comes_to_rest() {
    let mut rig = forest();
    for (name, kind) in ["Galaxy", "Treemap", "Graph", "Cloud", "Topic map", "Forest"]
        .into_iter()
        .zip(ViewKind::ALL.iter().cycle().skip(1))
    {
        rig.click(name);
        assert_eq!(rig.view().spec().view(), *kind);
        let picture = Arc::clone(rig.session().pane().picture().unwrap());
        rig.harness.run_steps(8);
        assert_eq!(rig.repaint_delay(), Duration::MAX, "{kind} asks for redraws at rest");
        assert!(Arc::ptr_eq(&picture, rig.session().pane().picture().unwrap()));
    }
}

#[test]
fn a_topic_a_folder_and_an_author_light_up_their_files_in_every_pane() {
    let mut rig = Rig::showing([ViewKind::Forest, ViewKind::Treemap].map(Spec::new));
    let lights_up = |rig: &Rig, theme: u32| {
        assert_eq!(rig.selected().len(), FILES / 4);
        for (_, pane, _) in rig.session().panes() {
            let (_, shot) = pane.picture().unwrap().scene.as_ref().unwrap();
            let lit: Vec<u32> =
                (0..8).filter(|&file| shot.highlight.as_ref().unwrap().contains(file)).collect();
            assert_eq!(lit, [theme, theme + 4]);
        }
    };
    rig.click("parser");
    lights_up(&rig, 1);
    rig.click("Folders");
    rig.click("Expand src");
    rig.click("render");
    lights_up(&rig, 2);
    rig.click("People");
    rig.click("Margaret");
    lights_up(&rig, 3);
    rig.key(Key::Escape);
    assert_eq!(rig.session().highlight(), None);
}

#[test]
fn a_search_lights_up_its_matches_and_enter_flies_to_the_best() {
    let mut rig = forest();
    rig.press(Modifiers::COMMAND, Key::F);
    rig.type_text("storage");
    assert!(rig.selected().len() > 1 && rig.selected().iter().all(|path| path.contains("storage")));
    rig.type_text("ile17.");
    rig.key(Key::Enter);
    assert_eq!(rig.selected(), ["src/parser/part0/file17.rs"]);
    let (pane, best) = (rig.session().pane(), &rig.session().selected().unwrap().items);
    let goal = rig.view().camera_on(&Frame::new(pane.size()), best);
    assert!(goal.is_some() && pane.viewpoint().camera == goal);
    rig.press(Modifiers::COMMAND, Key::F);
    rig.type_text("zebra");
    assert!(rig.shows("Nothing matches"));
}

#[test]
fn hovering_lights_up_the_topic_and_tells_more_from_closer() {
    let mut rig = forest();
    let (place, target) = rig.find(|target| target.item.is_some());
    rig.hover(place);
    let topic = rig.view().dataset().select_topic(target.item.unwrap().index() % 4);
    assert_eq!(rig.session().highlight(), Some(topic));
    assert!(rig.shows("Topic: ") && !rig.shows("Commits: "));
    rig.wheel(place, 8.0);
    assert!(rig.shows("Commits: "));
    rig.harness.remove_cursor();
    rig.settle();
    assert_eq!(rig.session().highlight(), None);
}

#[test]
fn a_click_opens_details_that_lead_on() {
    let mut rig = forest();
    let (place, target) = rig.find(|target| target.item.is_some());
    rig.click_at(place, Modifiers::NONE);
    let file = target.item.unwrap().index();
    assert_eq!(rig.selected(), [target.label]);
    assert!(rig.shows(&format!("Lines: {}", 10 + file)) && rig.shows("TOPIC MIX"));
    let similar = &rig.session().details().unwrap().unwrap().links.last().unwrap().links;
    assert!(
        !similar.is_empty()
            && similar.iter().take(5).all(|other| other.item.index() % 4 == file % 4)
    );
    rig.click(sample::AUTHORS[file % 4]);
    assert_eq!(rig.selected().len(), FILES / 4);
}

#[test]
fn a_hotspot_is_selected_from_its_list() {
    let mut rig = forest();
    rig.click("Hotspots");
    let worst = rig.session().lists().unwrap().unwrap().hotspots.as_ref().unwrap()[0].path.clone();
    rig.click(worst.rsplit('/').next().unwrap());
    assert_eq!(rig.selected(), [worst]);
}

#[test]
fn a_renamed_topic_is_renamed_on_the_map_until_it_is_undone() {
    let mut rig = Rig::showing([Spec::new(ViewKind::Topics)]);
    let is_on_map = |rig: &Rig| rig.texts().iter().any(|text| text.contains("Grammar"));
    rig.click("parser");
    rig.click("Rename topic");
    rig.type_text("Grammar");
    rig.key(Key::Enter);
    assert!(is_on_map(&rig) && rig.session().needs_saved_map());
    rig.click("Undo");
    assert!(!is_on_map(&rig) && !rig.shows("Grammar"));
}

#[test]
fn panes_are_added_and_closed() {
    let mut rig = forest();
    let kinds =
        |rig: &Rig| rig.session().panes().map(|(_, _, spec)| spec.view()).collect::<Vec<_>>();
    let width = rig.session().pane().size()[0];
    rig.click("Add a view");
    assert_eq!(kinds(&rig), [ViewKind::Forest, ViewKind::Cloud]);
    assert!(rig.session().pane().size()[0] < width / 2.0);
    rig.key(Key::Num4);
    assert_eq!(kinds(&rig), [ViewKind::Forest, ViewKind::Graph]);
    rig.click("Close this view");
    assert_eq!((kinds(&rig), rig.session().pane().size()[0]), (vec![ViewKind::Forest], width));
}

#[test]
fn the_timeline_scrubs_steps_and_plays() {
    let mut series = Series::new(Snapshot::new("v1", sample::code_base(20, 1.0))).unwrap();
    series.push(Snapshot::new("v2", sample::code_base(30, 2.0))).unwrap();
    series.push(Snapshot::new("v3", sample::code_base(40, 3.0))).unwrap();
    let mut rig = Rig::of(session_of(series.finish().unwrap(), Vec::new()));
    assert_eq!(rig.session().spec().view(), ViewKind::Treemap);
    rig.click("Timeline");
    assert_eq!(rig.session().playback().time, 0.5);
    rig.enter(Key::F, "ile17.");
    assert!(rig.shows("Lines: 27 to 54"));
    rig.key(Key::Comma);
    assert!(rig.shows("Lines: 27") && !rig.shows("to 54"));
    assert_eq!(rig.session().playback().time, 0.0);
    rig.harness.key_press(Key::Space);
    rig.wait_for("the first step", |rig| rig.session().playback().time > 0.0);
    assert!(rig.session().playback().time < 1.0 && rig.shows("Pause"));
    rig.settle();
    assert_eq!((rig.session().playback().time, rig.session().playback().is_playing), (1.0, false));
}

#[test]
fn help_opens_and_closes_without_clearing_the_selection() {
    let mut rig = forest();
    rig.click("parser");
    rig.key(Key::F1);
    assert!(rig.shows("Undo: Ctrl+Z"));
    rig.key(Key::Escape);
    assert!(!rig.shows("Undo: Ctrl+Z") && !rig.selected().is_empty());
}
