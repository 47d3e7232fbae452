//! The source pane and the editor.

use eframe::egui::{Key, Modifiers};
use egui_kittest::kittest::Queryable;

use super::rig::Rig;
use super::town::{KNEAD_LINE, Town};
use crate::state::Token;

pub fn current_line(rig: &Rig) -> &str {
    let reader = rig.session().reader().unwrap();
    &reader.listing().unwrap().unwrap().lines[reader.row].text
}

#[test]
fn the_source_opens_wide_numbered_and_colored_at_the_match() {
    let Some(town) = Town::new() else { return };
    let mut rig = town.viewer();
    rig.enter(Key::F, "knead_dough");
    assert!(current_line(&rig).starts_with("def knead_dough"));
    assert!(rig.read_after(&format!("Line {KNEAD_LINE}"), 1)[0].starts_with("def knead_dough"));
    assert!(!rig.shows("HEAT"), "the start of the file is out of sight");
    let left = rig.harness.get_by_label(&format!("Line {KNEAD_LINE}")).rect().left();
    assert!(rig.harness.get_by_label("Close the source").rect().right() - left > 550.0);

    let reader = rig.session().reader().unwrap();
    let tokens = |row| reader.spans(row).iter().map(|span| span.token).collect::<Vec<_>>();
    assert!(tokens(reader.row).starts_with(&[Token::Keyword, Token::Plain, Token::Function]));
    assert!(tokens(1).contains(&Token::Comment) && tokens(reader.row + 2).contains(&Token::Text));

    rig.key(Key::G);
    assert_eq!(current_line(&rig).trim(), "if dough:");
    rig.press(Modifiers::SHIFT, Key::G);
    assert!(current_line(&rig).starts_with("def knead_dough"));

    rig.key(Key::PageUp);
    assert!(!rig.shows("if crust:") && rig.shows(&format!("Line {}", KNEAD_LINE - 20)));

    rig.click("flour.py");
    assert!(rig.shows("def sift_flour"));
    rig.click("Close the source");
    rig.enter(Key::F, "anchor");
    assert!(rig.session().reader().is_none(), "a closed pane stays closed");
    rig.key(Key::C);
    assert!(current_line(&rig).contains("anchor"));
}

#[cfg(unix)]
#[test]
fn the_editor_opens_at_the_line_that_is_being_read() {
    let Some(town) = Town::new() else { return };
    let (editor, log) = (town.beside("code"), town.beside("code.log"));
    std::fs::write(&editor, r#"echo "$@" > "$0.part" && mv "$0.part" "$0.log""#).unwrap();
    let mut rig = town.viewer_with(&["sh", super::town::text(&editor)]);
    rig.enter(Key::F, "knead_dough");
    let edited_line = |rig: &mut Rig| {
        rig.click("Open in editor");
        rig.wait_for("the editor", |_| log.exists());
        let arguments = std::fs::read_to_string(&log).unwrap();
        std::fs::remove_file(&log).unwrap();
        assert!(arguments.starts_with("--goto /"));
        arguments.trim().split_once("/bakery/oven.py:").unwrap().1.parse::<u32>().unwrap()
    };
    assert_eq!(edited_line(&mut rig), KNEAD_LINE);
    rig.click(&format!("Line {}", KNEAD_LINE + 3));
    assert_eq!(edited_line(&mut rig), KNEAD_LINE + 3);

    rig.compare("v1", "v2", "None");
    rig.click(&format!("Line {KNEAD_LINE}"));
    town.write("bakery/oven.py", &format!("# Two\n# more\n{}", town.read("bakery/oven.py")));
    assert_eq!(edited_line(&mut rig), KNEAD_LINE + 2, "the file has moved on since v2");
}
