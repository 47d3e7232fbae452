//! Comparisons and series.

use eframe::egui::Key;
use sylva_views::ViewKind;

use super::reading::current_line;
use super::town::Town;

#[test]
fn a_comparison_offers_the_latest_tags_lists_the_changes_and_shows_their_diff() {
    let Some(town) = Town::new() else { return };
    let mut rig = town.viewer();
    rig.click("Compare…");
    rig.click("Compare");
    assert_eq!(
        rig.read_after("2 modified", 2),
        ["flour.py: bakery; +4 lines; modified", "oven.py: bakery; modified"]
    );
    rig.click_listed("oven.py");
    rig.assert_shows(&["+1 -1 from v2 to v3", "Change: modified"]);
    assert_eq!(current_line(&rig), "HEAT = 180");
    assert_eq!(rig.read_after("Removed line 3", 3), ["HEAT = 180", "Added line 3", "HEAT = 200"]);
}

#[test]
fn picture_list_counts_details_and_diff_tell_of_one_step() {
    let Some(town) = Town::new() else { return };
    let mut rig = town.viewer();
    rig.compare("v1", "v3", "Tags");
    rig.go_to("bakery/flour.py");
    rig.assert_shows(&["FROM V2 TO V3", "Lines: 9 to 13"]);
    assert!(!rig.shows("raft.py"));

    rig.key(Key::Comma);
    assert!(rig.texts().iter().any(|text| text.contains("from v1 to v2")), "{:?}", rig.texts());
    assert!(rig.shows("FROM V1 TO V2") && !rig.shows("v2 to v3") && !rig.shows("9 to 13"));
    rig.assert_shows(&["8 files in v2", "What follows is as of v3."]);
    assert_eq!(
        rig.read_after("1 added, 1 renamed, 1 deleted", 3),
        [
            "cake.py: bakery; +11 lines; added",
            "raft.py: harbor; -5 lines; deleted",
            "quay.py: harbor; renamed from harbor/pier.py"
        ]
    );
    rig.click_listed("raft.py");
    rig.assert_shows(&[
        "It is not in v2.",
        "Change: deleted",
        "+0 -5 from v1 to v2",
        "Removed line 5",
    ]);

    rig.key(Key::Comma);
    rig.assert_shows(&["This is the first revision", "def drift"]);
    assert!(!rig.shows("Removed line"));
}

#[test]
fn leaving_a_comparison_brings_back_the_map_as_it_was() {
    let Some(town) = Town::new() else { return };
    let mut rig = town.viewer();
    rig.click("Cloud");
    rig.enter(Key::L, "lines > 6");
    rig.go_to("bakery/oven.py");
    let spec = rig.session().spec().clone();
    rig.compare("v1", "v3", "None");
    assert_eq!(
        (rig.view().spec().view(), rig.view().spec().filter()),
        (ViewKind::Treemap, spec.filter())
    );
    rig.click("Leave the comparison");
    assert!(rig.view().dataset().revisions().is_empty() && !rig.shows("Timeline"));
    assert_eq!((rig.view().spec(), rig.selected()), (&spec, vec!["bakery/oven.py".to_owned()]));
}
