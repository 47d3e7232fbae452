//! A desktop of a test's own, and a user at it.

use std::fs;
use std::io::{BufRead, BufReader, Write};
use std::path::Path;
use std::process::{Child, Command, Stdio};
use std::time::{Duration, Instant};

/// A process that ends with the test.
pub struct Running(pub Child);

impl Drop for Running {
    fn drop(&mut self) {
        let _ = self.0.kill();
        let _ = self.0.wait();
    }
}

pub struct Display {
    pub name: String,
    _server: Running,
}

impl Display {
    /// A virtual screen, or `None` if this machine lacks the tools.
    pub fn start() -> Option<Self> {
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
    pub fn window(&self, title: &str) -> String {
        self.xdotool(&["search", "--onlyvisible", "--name", title])
    }
}

/// A user at the keyboard, who waits for the viewer after each step.
pub struct User<'a> {
    display: &'a Display,
    pub viewer: Running,
}

impl<'a> User<'a> {
    /// Starts the viewer and gives it the keyboard. `None` if it cannot run on this machine.
    pub fn start(display: &'a Display, viewer: &mut Command) -> Option<Self> {
        let mut viewer = Running(viewer.env("DISPLAY", &display.name).spawn().unwrap());
        let mut has_quit = || viewer.0.try_wait().unwrap().is_some();
        wait_for("the window", || has_quit() || !display.window("Sylva$").is_empty());
        if has_quit() {
            return skip("display", "the viewer found no adapter or keyboard library");
        }
        let user = Self { display, viewer };
        user.act(&["windowfocus", "--sync", &display.window("Sylva$")]);
        Some(user)
    }

    pub fn wait_for_title(&self, title: &str) {
        wait_for(title, || !self.display.window(title).is_empty());
    }

    pub fn act(&self, arguments: &[&str]) {
        self.display.xdotool(arguments);
        let mut before = None;
        wait_for("the viewer to use no processor time", || {
            let now = self.ticks_if_asleep();
            std::mem::replace(&mut before, now) == now && now.is_some()
        });
    }

    /// Opens a field or dialog by its shortcut, and enters text in place of what is there.
    pub fn enter(&self, shortcut: &str, text: &str) {
        for step in [["key", shortcut], ["key", "ctrl+a"], ["type", text], ["key", "Return"]] {
            self.act(&step);
        }
    }

    /// The viewer's processor time so far, unless one of its threads is running or waiting to.
    fn ticks_if_asleep(&self) -> Option<u64> {
        let threads = fs::read_dir(format!("/proc/{}/task", self.viewer.0.id())).unwrap();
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

pub fn skip<T>(need: &str, reason: &str) -> Option<T> {
    let required = std::env::var("SYLVA_REQUIRE").unwrap_or_default();
    assert!(!required.split(',').any(|name| name.trim() == need), "{reason}");
    writeln!(std::io::stderr().lock(), "skipped: {reason}").unwrap();
    None
}

/// A bus of the test's own, so that no chooser opens on the developer's desktop.
pub fn bus_address(home: &Path) -> String {
    format!("unix:path={}", home.join("bus").display())
}

pub fn viewer(home: &Path) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_sylva-viewer"));
    command
        .current_dir(home)
        .env("SYLVA_CACHE_DIR", home.join("cache"))
        .env("XDG_STATE_HOME", home.join("state"))
        .env("XDG_RUNTIME_DIR", home)
        .env("DBUS_SESSION_BUS_ADDRESS", bus_address(home));
    command.env_remove("DISPLAY").env_remove("WAYLAND_DISPLAY").env_remove("WAYLAND_SOCKET");
    command
}

pub fn wait_for(what: &str, mut is_done: impl FnMut() -> bool) {
    let start = Instant::now();
    while !is_done() {
        assert!(start.elapsed() < Duration::from_secs(120), "waited in vain for {what}");
        std::thread::sleep(Duration::from_millis(200));
    }
}
