//! The desktop's services: the clipboard, screen readers and the file chooser.

use std::io::Write;
use std::path::Path;
use std::process::{Command, Stdio};

use crate::desktop::{Display, Running, User, bus_address, skip, viewer, wait_for};
use crate::write_town;

/// Debian's, which has the screen readers' library.
const PYTHON: &str = "/usr/bin/python3";
const LAUNCHER: &str = "/usr/libexec/at-spi-bus-launcher";

fn runs(program: &str, arguments: &[&str]) -> bool {
    Command::new(program).args(arguments).output().is_ok_and(|output| output.status.success())
}

#[test]
fn the_system_clipboard_gets_the_command_and_gives_a_query() {
    let Some(display) = Display::start() else { return };
    if !runs("xclip", &["-version"]) {
        return skip("display", "xclip is not installed").unwrap_or(());
    }
    let xclip = |way: &str| {
        let mut xclip = Command::new("xclip");
        xclip.args(["-selection", "clipboard", way]).env("DISPLAY", &display.name);
        xclip
    };
    let home = tempfile::tempdir().unwrap();
    write_town(home.path());
    let mut command = viewer(home.path());
    let Some(user) = User::start(&display, command.args(["town", "--view", "cloud"])) else {
        return;
    };
    user.wait_for_title("^town - Sylva$");

    user.act(&["key", "ctrl+k"]);
    let copied = String::from_utf8(xclip("-out").output().unwrap().stdout).unwrap();
    assert!(
        copied.starts_with("sylva draw cloud ") && copied.ends_with("-o cloud.png"),
        "{copied}"
    );

    let mut owner =
        Running(xclip("-quiet").stdin(Stdio::piped()).stderr(Stdio::null()).spawn().unwrap());
    owner.0.stdin.take().unwrap().write_all(b"roses").unwrap();
    wait_for("the other program's text", || xclip("-out").output().unwrap().stdout == b"roses");
    for key in ["ctrl+f", "ctrl+v", "Return"] {
        user.act(&["key", key]);
    }
    user.wait_for_title("^garden.py - town");
}

#[test]
fn a_screen_reader_works_the_window_and_hears_that_there_is_no_file_chooser() {
    let Some(display) = Display::start() else { return };
    let has_bus = runs("dbus-daemon", &["--version"]) && Path::new(LAUNCHER).exists();
    if !has_bus || !runs(PYTHON, &["-c", "import pyatspi"]) {
        return skip("display", "dbus-daemon or python3-pyatspi is not installed").unwrap_or(());
    }
    let folder = tempfile::tempdir().unwrap();
    let home = folder.path();
    write_town(home);
    let on_bus = |program: &str| {
        let mut command = Command::new(program);
        command.env("DBUS_SESSION_BUS_ADDRESS", bus_address(home)).env("DISPLAY", &display.name);
        command.env("XDG_RUNTIME_DIR", home).env("GSETTINGS_BACKEND", "memory");
        command.env_remove("AT_SPI_BUS_ADDRESS").stderr(Stdio::null());
        command
    };
    // This bus knows of no service, and so of no file chooser.
    let policy = r#"<allow own="*"/><allow send_destination="*"/><allow receive_sender="*"/>"#;
    let (address, file) = (bus_address(home), home.join("bus.xml"));
    let settings =
        format!(r#"<listen>{address}</listen><policy context="default">{policy}</policy>"#);
    std::fs::write(&file, format!("<busconfig>{settings}</busconfig>")).unwrap();
    let bus = Running(on_bus("dbus-daemon").arg("--config-file").arg(file).spawn().unwrap());
    wait_for("the bus", || home.join("bus").exists());
    let flags = ["--launch-immediately", "--a11y=1", "--screen-reader=1"];
    let mut launcher = Running(on_bus(LAUNCHER).args(flags).stdout(Stdio::null()).spawn().unwrap());
    wait_for("the screen readers' bus", || home.join("at-spi").exists());

    let mut command = viewer(home);
    command.args(["town", "--view", "cloud"]).env("PATH", home).env_remove("AT_SPI_BUS_ADDRESS");
    if let Some(user) = User::start(&display, &mut command) {
        let hear = |wanted: &str, press: &[&str]| {
            wait_for(wanted, || {
                let mut reader = on_bus(PYTHON);
                let heard = reader.args(["-c", include_str!("screen_reader.py")]).args(press);
                String::from_utf8_lossy(&heard.output().unwrap().stdout).contains(wanted)
            });
        };
        hear("pressed", &["oven.py"]);
        user.wait_for_title("^oven.py - town");
        user.act(&["key", "ctrl+o"]);
        hear("pressed", &["Browse files…"]);
        hear("No file chooser could be opened", &[]);
    }
    // The launcher takes its own bus down when this one goes.
    drop(bus);
    wait_for("the launcher to end", || launcher.0.try_wait().unwrap().is_some());
}
