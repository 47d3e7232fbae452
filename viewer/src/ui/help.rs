//! The overlay that lists gestures and keys.

use std::sync::LazyLock;

use eframe::egui::{Context, Id, Key, Modal, ScrollArea};

use super::keys::{SHORTCUTS, shortcut_text};
use super::widgets::{fact, section};

static LICENSES: LazyLock<String> = LazyLock::new(crate::state::syntax_licenses);

const MOVING: [(&str, &str); 7] = [
    ("Move", "Drag, two fingers, arrows"),
    ("Turn", "Right-drag, Alt+drag, Shift+arrows"),
    ("Zoom", "Wheel, pinch, + and -"),
    ("Fly to something", "Double-click"),
    ("Switch the view", "1 to 6"),
    ("Scroll the source", "Page Up, Page Down"),
    ("Step through revisions", "Comma and period"),
];

const SELECTING: [(&str, &str); 5] = [
    ("Select", "Click"),
    ("Go through matches", "Up, down, while searching"),
    ("Add or take out", "Ctrl+click"),
    ("Select a rectangle", "Shift+drag, in flat views"),
    ("Keep, remove, new cloud", "Right-click"),
];

const SPECIAL: [(&str, &str); 4] = [
    ("Unfold a node", "Click it again"),
    ("Shorten a cloud's tags", "Wheel"),
    ("Zoom a cloud", "Ctrl+wheel, pinch"),
    ("Move a node", "Drag, in a force layout"),
];

pub fn show(ctx: &Context, is_open: &mut bool) {
    if !*is_open {
        return;
    }
    let modal = Modal::new(Id::unique("help")).frame(super::dialogs::frame(ctx)).show(ctx, |ui| {
        ui.set_width((ctx.content_rect().width() - 80.0).clamp(200.0, 760.0));
        ui.heading("Finding your way");
        ScrollArea::vertical()
            .max_height(ctx.content_rect().height() - 140.0)
            .min_scrolled_height((ctx.content_rect().height() - 140.0).clamp(0.0, 680.0))
            .show(ui, |ui| {
                ui.spacing_mut().item_spacing = [28.0, 1.0].into();
                ui.columns(2, |columns| {
                    for (title, entries) in [
                        ("Moving", &MOVING[..]),
                        ("Selecting", &SELECTING),
                        ("Clouds and graphs", &SPECIAL),
                    ] {
                        section(&mut columns[0], title);
                        entries.iter().for_each(|(what, how)| fact(&mut columns[0], what, how));
                    }
                    section(&mut columns[1], "Keys");
                    for (command, ..) in SHORTCUTS {
                        fact(
                            &mut columns[1],
                            command.name().trim_end_matches('…'),
                            &shortcut_text(ctx, command),
                        );
                    }
                });
                ui.add_space(8.0);
                ui.collapsing("Licenses of the syntax definitions", |ui| ui.small(&*LICENSES));
            });
    });
    *is_open = !(modal.should_close() || ctx.input(|input| input.key_pressed(Key::F1)));
}
