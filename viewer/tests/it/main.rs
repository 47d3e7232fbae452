//! Runs the real program: in a window on a display of its own, and with no display at all.
#![cfg(target_os = "linux")]

mod desktop;
mod services;

use std::fs;
use std::path::Path;

use desktop::{Display, User, viewer, wait_for};

fn write_town(home: &Path) {
    fs::create_dir(home.join("town")).unwrap();
    for (name, verb, noun) in
        [("oven", "bake", "bread"), ("garden", "water", "roses"), ("harbor", "moor", "boats")]
    {
        let source = format!("def {verb}_{noun}({noun}):\n    if {noun}:\n        return {noun}\n");
        fs::write(home.join(format!("town/{name}.py")), source).unwrap();
    }
}

#[test]
fn a_real_window_opens_searches_selects_remaps_and_exports() {
    let Some(display) = Display::start() else { return };
    let home = tempfile::tempdir().unwrap();
    let file = |name: &str| home.path().join(name);
    write_town(home.path());
    let Some(user) = User::start(&display, &mut viewer(home.path())) else { return };

    user.enter("ctrl+o", "town");
    wait_for("the analysis", || !display.window("^town - Sylva$").is_empty());
    user.enter("ctrl+f", "bread");
    wait_for("the best match", || !display.window("^oven.py - town").is_empty());

    user.act(&["key", "Escape"]);
    wait_for("no selection", || !display.window("^town - Sylva$").is_empty());
    user.act(&["mousemove", "100", "110"]);
    wait_for("a click on the first match", || {
        user.act(&["click", "1"]);
        !display.window("^oven.py - town").is_empty()
    });

    user.act(&["key", "p"]);
    user.enter("ctrl+s", "mine.toml");
    wait_for("the spec", || file("mine.toml").exists());
    assert!(sylva_views::Spec::open(file("mine.toml")).unwrap().preset().is_some());

    user.enter("ctrl+e", "town.png");
    wait_for("the picture", || file("town.png").exists());
    let picture = fs::read(file("town.png")).unwrap();
    assert!(picture.starts_with(b"\x89PNG") && picture.len() > 20_000);

    // Killed, it still comes back with the same view.
    drop(user);
    let user = User::start(&display, viewer(home.path()).arg("town")).unwrap();
    user.wait_for_title("^town - Sylva$");
    user.enter("ctrl+s", "again.toml");
    wait_for("the second spec", || file("again.toml").exists());
    assert_eq!(fs::read(file("again.toml")).unwrap(), fs::read(file("mine.toml")).unwrap());
}

#[test]
fn with_no_display_it_says_what_works_instead() {
    let home = tempfile::tempdir().unwrap();
    let output = viewer(home.path()).arg("my project").output().unwrap();
    let message = String::from_utf8_lossy(&output.stderr);
    assert_eq!(output.status.code(), Some(1));
    assert!(
        message.contains("libxkbcommon-x11-0")
            && message.contains("sylva draw forest 'my project'"),
        "{message}"
    );
}

#[test]
fn with_no_adapter_it_says_what_to_install() {
    let (Some(display), home) = (Display::start(), tempfile::tempdir().unwrap()) else { return };
    let output = viewer(home.path())
        .env("DISPLAY", &display.name)
        .env("WGPU_BACKEND", "metal")
        .output()
        .unwrap();
    let message = String::from_utf8_lossy(&output.stderr);
    assert!(
        message.contains("mesa-vulkan-drivers") && message.contains("sylva map ."),
        "{message}"
    );
}
