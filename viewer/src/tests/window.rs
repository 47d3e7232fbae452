//! Narrow windows and other systems.

use eframe::egui::os::OperatingSystem;
use eframe::egui::{Key, Modifiers, Rect, Role};
use egui_kittest::Harness;
use egui_kittest::kittest::Queryable;
use sylva_views::{Spec, ViewKind};

use super::rig::{FILES, Rig, session_of};
use super::town::Town;
use crate::sample;

const WIDTH: f32 = 720.0;

#[track_caller]
fn assert_all_fits(rig: &Rig) {
    let controls = [Role::Button, Role::RadioButton, Role::ComboBox, Role::TextInput];
    for node in controls.into_iter().flat_map(|role| rig.harness.query_all_by_role(role)) {
        assert!(node.rect().left() >= 0.0 && node.rect().right() <= WIDTH, "{node:?} is cut off");
    }
    let toolbar = ["File", "Compare…", "View", "Add a view", "Help"];
    let places: Vec<Rect> = toolbar.map(|name| rig.harness.get_by_label(name).rect()).into();
    assert!(places.windows(2).all(|pair| pair[0].right() <= pair[1].left()), "{places:?}");
}

#[test]
fn at_720_points_everything_is_within_reach_and_the_map_has_room() {
    let Some(town) = Town::new() else { return };
    let mut rig = town.viewer();
    rig.harness.set_size([WIDTH, 700.0].into());
    rig.settle();
    assert!(rig.session().pane().size()[0] > 420.0);
    for tab in ["Hotspots", "Overview", "Design", "Browse"] {
        rig.click(tab);
        assert_all_fits(&rig);
    }
    let (place, _) = rig.find(|target| target.label == "bakery/oven.py");
    rig.click_at(place, Modifiers::NONE);
    assert!(rig.shows("IMPORTED BY"));
    rig.enter(Key::F, "knead_dough");
    assert!(rig.shows("def knead_dough"));
    assert_all_fits(&rig);
    rig.click("Clear search");
    rig.click("View");
    rig.click("Cloud");
    assert_eq!(rig.view().spec().view(), ViewKind::Cloud);
    rig.compare("v1", "v3", "None");
    assert_all_fits(&rig);
    rig.key(Key::F1);
    assert!(rig.harness.get_by_label_contains("Undo: ").rect().right() < WIDTH);
}

#[test]
fn backspace_removes_the_selection_on_a_mac_only_and_never_while_typing() {
    for (system, left) in [(OperatingSystem::Mac, FILES * 3 / 4), (OperatingSystem::Nix, FILES)] {
        let session = session_of(sample::code_base(FILES, 1.0), vec![Spec::new(ViewKind::Cloud)]);
        let mut rig = Rig::built(Harness::builder().with_os(system), session);
        rig.click("parser");
        rig.click("Filter expression");
        rig.key(Key::Backspace);
        assert_eq!(rig.view().shown().len(), FILES);
        rig.key(Key::Enter);
        rig.key(Key::Backspace);
        assert_eq!(rig.view().shown().len(), left);
    }
}
