//! Runs the real program: in a window on a display of its own, and with no display at all.
#![cfg(target_os = "linux")]

use std::fs;
use std::io::{BufRead, BufReader, Write};
use std::path::Path;
use std::process::{Child, Command, Stdio};
use std::time::{Duration, Instant};

/// A process that ends with the test.
struct Running(Child);

impl Drop for Running {
    fn drop(&mut self) {
        let _ = self.0.kill();
        let _ = self.0.wait();
    }
}

struct Display {
    name: String,
    _server: Running,
}

impl Display {
    /// A virtual screen, or `None` if this machine lacks the tools.
    fn start() -> Option<Self> {
        let has_xdotool = Command::new("xdotool").arg("version").output().is_ok();
        let arguments =
            ["-displayfd", "1", "-nolisten", "tcp", "-noreset", "-screen", "0", "1440x900x24"];
        let server = Command::new("Xvfb")
            .args(arguments)
            .stdout(Stdio::piped())
            .stderr(Stdio::null())
            .spawn();
        let Some(mut server) = server.ok().map(Running).filter(|_| has_xdotool) else {
            return skip("display", "Xvfb or xdotool is not installed");
        };
        let number = BufReader::new(server.0.stdout.take()?)
            .lines()
            .next()
            .expect("Xvfb did not start")
            .unwrap();
        Some(Self { name: format!(":{number}"), _server: server })
    }

    fn xdotool(&self, arguments: &[&str]) -> String {
        let output =
            Command::new("xdotool").args(arguments).env("DISPLAY", &self.name).output().unwrap();
        String::from_utf8_lossy(&output.stdout).trim().to_owned()
    }

    /// The id of the window whose title matches, or nothing.
    fn window(&self, title: &str) -> String {
        self.xdotool(&["search", "--onlyvisible", "--name", title])
    }
}

/// A user at the keyboard, who waits for the viewer after each step.
struct User<'a> {
    display: &'a Display,
    viewer: u32,
}

impl User<'_> {
    fn act(&self, arguments: &[&str]) {
        self.display.xdotool(arguments);
        let mut before = None;
        wait_for("the viewer to use no processor time", || {
            let now = self.ticks_if_asleep();
            std::mem::replace(&mut before, now) == now && now.is_some()
        });
    }

    /// Opens a field or dialog by its shortcut, and enters text in place of what is there.
    fn enter(&self, shortcut: &str, text: &str) {
        for step in [["key", shortcut], ["key", "ctrl+a"], ["type", text], ["key", "Return"]] {
            self.act(&step);
        }
    }

    /// The viewer's processor time so far, unless one of its threads is running or waiting to.
    fn ticks_if_asleep(&self) -> Option<u64> {
        let threads = fs::read_dir(format!("/proc/{}/task", self.viewer)).unwrap();
        let ticks = threads.map(|thread| {
            let status = fs::read_to_string(thread.ok()?.path().join("stat")).ok()?;
            let fields: Vec<&str> = status.rsplit_once(") ")?.1.split(' ').collect();
            let [user, system] =
                [fields[11], fields[12]].map(|ticks| ticks.parse::<u64>().unwrap());
            (!matches!(fields[0], "R" | "D")).then_some(user + system)
        });
        ticks.sum()
    }
}

fn skip<T>(need: &str, reason: &str) -> Option<T> {
    let required = std::env::var("SYLVA_REQUIRE").unwrap_or_default();
    assert!(!required.split(',').any(|name| name.trim() == need), "{reason}");
    writeln!(std::io::stderr().lock(), "skipped: {reason}").unwrap();
    None
}

fn viewer(home: &Path) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_sylva-viewer"));
    command
        .current_dir(home)
        .env("SYLVA_CACHE_DIR", home.join("cache"))
        .env("XDG_RUNTIME_DIR", home);
    command.env_remove("DISPLAY").env_remove("WAYLAND_DISPLAY").env_remove("WAYLAND_SOCKET");
    command
}

fn wait_for(what: &str, mut is_done: impl FnMut() -> bool) {
    let start = Instant::now();
    while !is_done() {
        assert!(start.elapsed() < Duration::from_secs(120), "waited in vain for {what}");
        std::thread::sleep(Duration::from_millis(200));
    }
}

#[test]
fn a_real_window_opens_searches_selects_remaps_and_exports() {
    let Some(display) = Display::start() else { return };
    let home = tempfile::tempdir().unwrap();
    let file = |name: &str| home.path().join(name);
    fs::create_dir(file("town")).unwrap();
    for (name, verb, noun) in
        [("oven", "bake", "bread"), ("garden", "water", "roses"), ("harbor", "moor", "boats")]
    {
        let source = format!("def {verb}_{noun}({noun}):\n    if {noun}:\n        return {noun}\n");
        fs::write(file(&format!("town/{name}.py")), source).unwrap();
    }
    let mut viewer = Running(viewer(home.path()).env("DISPLAY", &display.name).spawn().unwrap());
    let user = User { display: &display, viewer: viewer.0.id() };
    let mut has_quit = || viewer.0.try_wait().unwrap().is_some();
    wait_for("the window", || has_quit() || !display.window("^Sylva$").is_empty());
    if has_quit() {
        return skip("display", "the viewer found no adapter or keyboard library").unwrap_or(());
    }
    user.act(&["windowfocus", "--sync", &display.window("^Sylva$")]);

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
    assert!(!has_quit());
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
