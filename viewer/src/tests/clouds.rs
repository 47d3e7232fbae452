use std::collections::BTreeMap;

use eframe::egui::{Key, Modifiers, PointerButton, Pos2};
use sylva_views::{Spec, ViewKind};

use super::rig::{FILES, Rig};

fn words() -> Rig {
    Rig::showing([Spec::new(ViewKind::Cloud)])
}

fn files() -> Rig {
    Rig::showing([Spec::new(ViewKind::Cloud).with_option("tags", "items")])
}

fn tags(rig: &Rig) -> Vec<String> {
    let picks = rig.session().pane().picture().unwrap().drawing.ids();
    let mut tags: Vec<String> =
        picks.filter_map(|(pick, _)| Some(rig.view().target(pick)?.label)).collect();
    tags.sort();
    tags.dedup();
    tags
}

fn click_tag(rig: &mut Rig, name: &str, modifiers: Modifiers) {
    let (place, _) = rig.find(|target| target.label == name);
    rig.click_at(place, modifiers);
}

#[test]
fn the_wheel_truncates_and_expands_tags() {
    let mut rig = files();
    let has = |rig: &Rig, tag: &str| rig.texts().iter().any(|text| text == tag);
    rig.wheel([20.0, 300.0], 20.0);
    assert!(has(&rig, "src/parser/part0/file1.rs"));
    rig.wheel([20.0, 300.0], -1.0);
    assert!(has(&rig, "parser/part0/file1.rs"));
    assert_eq!(rig.session().pane().magnification(), 1.0);
}

#[test]
fn words_are_selected_one_by_one_then_kept_or_removed() {
    let mut rig = words();
    click_tag(&mut rig, "parser", Modifiers::NONE);
    click_tag(&mut rig, "render", Modifiers::COMMAND);
    assert_eq!(rig.selected().len(), FILES / 2);
    assert_eq!(rig.session().marked(rig.session().active()).len(), 2);
    rig.click("Keep");
    assert_eq!(tags(&rig), ["parser", "render"]);
    rig.click("Undo");
    for word in ["network", "storage"] {
        click_tag(&mut rig, word, Modifiers::NONE);
        rig.key(Key::Delete);
    }
    assert_eq!(tags(&rig), ["parser", "render"]);
}

#[test]
fn a_rectangle_makes_a_new_cloud_that_is_linked_to_the_first() {
    let mut rig = files();
    let [width, height] = rig.session().pane().size();
    rig.drag(
        PointerButton::Primary,
        Modifiers::SHIFT,
        [5.0, height / 2.0],
        [width - 5.0, height - 5.0],
    );
    let mut selected = rig.selected();
    selected.sort();
    assert!((5..FILES).contains(&selected.len()));
    rig.click("New cloud");
    assert_eq!((rig.session().panes().len(), tags(&rig)), (2, selected.clone()));

    let first =
        |rig: &Rig| rig.session().panes().next().unwrap().1.picture().unwrap().drawing.clone();
    let before = first(&rig);
    click_tag(&mut rig, &selected[0], Modifiers::NONE);
    assert!(first(&rig) != before);
}

#[test]
fn the_magnifier_paints_a_lens_at_the_pointer() {
    let mut rig = words();
    let has_lens = |rig: &Rig| {
        rig.harness.ctx.tex_manager().read().allocated().any(|(_, texture)| texture.name == "lens")
    };
    rig.hover([300.0, 400.0]);
    assert!(!has_lens(&rig));
    rig.key(Key::M);
    assert!(has_lens(&rig));
}

#[test]
fn tags_glide_to_their_new_places_when_the_window_is_resized() {
    let mut rig = files();
    let places = |rig: &Rig| -> BTreeMap<u32, Pos2> {
        let picks = rig.session().pane().picture().unwrap().drawing.ids();
        picks.map(|(pick, bounds)| (pick, bounds.center().into())).collect()
    };
    let start = places(&rig);
    rig.harness.set_size([1500.0, 600.0].into()).run_steps(2);
    let between = places(&rig);
    rig.settle();
    let end = places(&rig);
    assert!(start != between && between != end && end.len() == FILES);
    for (pick, place) in between {
        let detour = start[&pick].distance(place) + place.distance(end[&pick])
            - start[&pick].distance(end[&pick]);
        assert!(detour < 0.5);
    }
}
