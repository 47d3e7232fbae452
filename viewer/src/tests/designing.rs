use eframe::egui::{Key, Modifiers, PointerButton, vec2};
use egui_kittest::kittest::Queryable;
use sylva_views::{Spec, ViewKind};

use super::rig::{FILES, Rig};

#[test]
fn every_channel_and_option_of_every_view_has_a_control() {
    for &kind in ViewKind::ALL {
        let rig = Rig::showing([Spec::new(kind)]);
        let channels =
            kind.description().channels().iter().map(|channel| format!("{} column", channel.name));
        for name in channels
            .chain(kind.description().options().map(|option| format!("{} option", option.name)))
        {
            assert!(rig.shows(&name), "the {kind} has no control for its {name}");
        }
    }
}

#[test]
fn remapping_a_channel_is_live_and_can_be_undone_and_redone() {
    let mut rig = Rig::showing([Spec::new(ViewKind::Treemap)]);
    let before = rig.view().encoding("color").map(String::from);
    rig.click("color column");
    rig.click("main_author");
    assert!(rig.texts().contains(&"Margaret".into()));
    rig.press(Modifiers::COMMAND, Key::Z);
    assert_eq!(rig.view().encoding("color"), before.as_deref());
    rig.press(Modifiers::COMMAND | Modifiers::SHIFT, Key::Z);
    assert_eq!(rig.view().encoding("color"), Some("main_author"));
}

#[test]
fn a_scale_is_chosen_beside_its_column() {
    let mut rig =
        Rig::showing([Spec::new(ViewKind::Treemap).with_encoding("color", "commits:log")]);
    rig.click("Refine color");
    rig.click("Reverse");
    rig.click("Rank");
    assert_eq!(rig.view().encoding("color"), Some("commits:reverse:rank"));
}

#[test]
fn layouts_and_presets_are_chosen_and_remembered_for_each_view() {
    let mut rig = Rig::showing([Spec::new(ViewKind::Graph)]);
    rig.click("layout option");
    rig.click("radial");
    rig.click("Forest");
    let preset = rig.session().presets().next().unwrap().name;
    rig.click(&format!("Preset {preset}"));
    assert_eq!(rig.view().spec().preset(), Some(preset));
    rig.click("Graph");
    assert_eq!(rig.view().option("layout"), Some("radial"));
    rig.click("Back to defaults");
    assert_eq!(rig.view().spec(), &Spec::new(ViewKind::Graph));
}

#[test]
fn dragging_the_water_level_floods_the_forest_in_one_undo_step() {
    let mut rig = Rig::showing([Spec::new(ViewKind::Forest)]);
    let level =
        |rig: &Rig| rig.session().pane().picture().unwrap().scene.as_ref().unwrap().1.water_level;
    let before = level(&rig);
    let rail = rig.harness.get_all_by_label("water option").next().unwrap().rect();
    rig.drag_on_screen(
        PointerButton::Primary,
        Modifiers::NONE,
        rail.center(),
        rail.right_center() - vec2(15.0, 0.0),
    );
    assert!(level(&rig) > before);
    rig.click("Undo");
    assert_eq!((level(&rig), rig.session().can_undo()), (before, false));
}

#[test]
fn a_filter_narrows_the_view_and_a_wrong_one_costs_nothing() {
    let mut rig = Rig::showing([Spec::new(ViewKind::Treemap).with_encoding("color", "commits")]);
    rig.enter(Key::L, "lines < 20");
    assert!(rig.shows(&format!("10 of {FILES} files")));
    rig.enter(Key::L, "linez < 20");
    assert!(
        rig.shows("linez")
            && rig.shows("This cannot be drawn")
            && rig.session().pane().picture().is_some()
    );
    rig.click("Show all");
    assert_eq!((rig.view().shown().len(), rig.view().encoding("color")), (FILES, Some("commits")));
}

#[test]
fn the_theme_changes_window_and_picture_together() {
    let mut rig = Rig::showing([Spec::new(ViewKind::Cloud)]);
    rig.click("Light or dark");
    assert!(rig.harness.ctx.global_style().visuals.dark_mode);
    assert!(
        rig.session().pane().picture().unwrap().drawing.background().unwrap().luminance() < 0.1
    );
}
