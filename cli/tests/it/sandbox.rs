//! A scratch folder with a small project in it, and the binary to run there.

use std::ffi::OsStr;
use std::fs;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use serde_json::Value;
use tempfile::TempDir;

pub const SYLVA: &str = env!("CARGO_BIN_EXE_sylva");
pub const FILES_PER_FOLDER: usize = 6;
pub const CITIES: &str = "name,longitude,latitude,population,country\n\
    Oslo,10.7,59.9,709000,Norway\nBergen,5.3,60.4,291000,Norway\nLyon,4.8,45.8,522000,France\nNice,7.3,43.7,348000,France\n";

/// Each folder of the project, who writes it, and the words of its files.
const FOLDERS: [(&str, &str, [&str; 6]); 3] = [
    ("src/net", "Ada", ["socket", "packet", "timeout", "retry", "connect", "proxy"]),
    ("src/ui", "Grace", ["button", "dark", "theme", "window", "menu", "icon"]),
    ("src/store", "Linus", ["backup", "save", "journal", "disk", "restore", "snapshot"]),
];

pub struct Sandbox(TempDir);

pub struct Outcome {
    pub code: Option<i32>,
    pub stdout: String,
    pub stderr: String,
}

impl Sandbox {
    pub fn new() -> Self {
        let sandbox = Self(tempfile::tempdir().unwrap());
        fs::create_dir(sandbox.path("")).unwrap();
        sandbox
    }

    /// Holds `cities.csv`.
    pub fn with_cities() -> Self {
        let sandbox = Self::new();
        sandbox.write("cities.csv", CITIES);
        sandbox
    }

    /// Holds Python files such as `src/net/socket.py`, in three folders with words of their own.
    pub fn with_project() -> Self {
        let sandbox = Self::new();
        for (folder, _, words) in FOLDERS {
            for (index, word) in words.iter().enumerate() {
                sandbox.write(&format!("{folder}/{word}.py"), module(&words, index));
            }
        }
        sandbox
    }

    /// The project with a history: the tag `v1.0`, then `v2.0`, in which `src/net/retry.py` has grown.
    /// `None` if there is no git.
    pub fn with_repository() -> Option<Self> {
        if !has_program("git", "--version", "git") {
            return None;
        }
        let sandbox = Self::with_project();
        sandbox.git(&["init", "--initial-branch=main"]);
        for (day, (folder, author, words)) in (1..).zip(FOLDERS) {
            sandbox.commit(folder, author, day, &format!("Add {}", words[0]));
        }
        sandbox.git(&["tag", "v1.0"]);
        for day in 11..15 {
            let branches = "    if packet.late:\n        retry(packet)\n".repeat(day as usize);
            sandbox.write(
                "src/net/retry.py",
                format!("{}def resend(packet):\n{branches}", module(&FOLDERS[0].2, 3)),
            );
            sandbox.commit("src/net", "Ada", day, "Retry late packets");
        }
        sandbox.git(&["tag", "v2.0"]);
        Some(sandbox)
    }

    pub fn commit(&self, path: &str, author: &str, day: u32, message: &str) {
        self.git(&["add", path]);
        let (author, date) = (
            format!("--author={author} <{author}@example.org>"),
            format!("2024-01-{day:02}T12:00:00Z"),
        );
        let mut git = self.program("git");
        git.env("GIT_AUTHOR_DATE", &date)
            .env("GIT_COMMITTER_DATE", &date)
            .args(["commit", &author, "-m", message]);
        assert_eq!(outcome(&mut git).code, Some(0));
    }

    pub fn git(&self, args: &[&str]) {
        let outcome = outcome(self.program("git").args(args));
        assert_eq!(outcome.code, Some(0), "{}", outcome.stderr);
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join("project").join(name)
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), content).unwrap();
    }

    pub fn bytes(&self, name: &str) -> Vec<u8> {
        fs::read(self.path(name)).unwrap()
    }

    pub fn text(&self, name: &str) -> String {
        String::from_utf8(self.bytes(name)).unwrap()
    }

    /// A program that runs in the sandbox, apart from the user's cache and git settings.
    pub fn program(&self, program: impl AsRef<OsStr>) -> Command {
        let mut command = Command::new(program);
        command
            .current_dir(self.path(""))
            .stdin(Stdio::null())
            .env("SYLVA_CACHE_DIR", self.0.path().join("cache"));
        command
            .env("GIT_CONFIG_GLOBAL", self.path("../gitconfig"))
            .env("XDG_CONFIG_HOME", self.path("../config"))
            .env("GIT_CONFIG_NOSYSTEM", "1");
        command.env("GIT_COMMITTER_NAME", "Robot").env("GIT_COMMITTER_EMAIL", "robot@example.org");
        command.env_remove("GIT_DIR").env_remove("GIT_INDEX_FILE").env_remove("GIT_WORK_TREE");
        command
    }

    /// `line` is split at spaces outside single quotes.
    pub fn command(&self, line: &str) -> Command {
        let mut command = self.program(SYLVA);
        for (index, part) in line.split('\'').enumerate() {
            if index % 2 == 1 {
                command.arg(part)
            } else {
                command.args(part.split_whitespace())
            };
        }
        command
    }

    pub fn run(&self, line: &str) -> Outcome {
        outcome(&mut self.command(line))
    }

    /// Standard output of a command that must succeed.
    #[track_caller]
    pub fn ok(&self, line: &str) -> String {
        let outcome = self.run(line);
        assert_eq!(outcome.code, Some(0), "sylva {line}\n{}", outcome.stderr);
        outcome.stdout
    }

    #[track_caller]
    pub fn json(&self, line: &str) -> Value {
        serde_json::from_str(&self.ok(line)).unwrap()
    }

    /// Checks that a command ends with this code and message, and prints no result.
    #[track_caller]
    pub fn fails(&self, line: &str, code: i32, message: &str) {
        let outcome = self.run(line);
        assert_eq!(
            (outcome.code, outcome.stdout.as_str()),
            (Some(code), ""),
            "sylva {line}\n{}",
            outcome.stderr
        );
        assert!(outcome.stderr.contains(message), "sylva {line}\n{}", outcome.stderr);
    }
}

fn module(words: &[&str; 6], index: usize) -> String {
    let word = |offset: usize| words[(index + offset) % words.len()];
    let function = |step: usize| {
        let (own, a, b) = (word(0), word(step + 1), word(step + 2));
        format!(
            "    def {own}_{a}(self, {b}):\n        if {b}.{a}:\n            return {a}_{b}({b})\n\n"
        )
    };
    let functions: String = (0..index + 2).map(function).collect();
    let (own, next) = (word(0), word(1));
    // The last class of a folder is the base of the others.
    let base = if index + 1 < words.len() { next } else { "object" };
    format!("from .{next} import {next}\n\nclass {own}({base}):\n{functions}")
}

pub fn outcome(command: &mut Command) -> Outcome {
    let output = command.output().unwrap();
    let [stdout, stderr] =
        [output.stdout, output.stderr].map(|bytes| String::from_utf8_lossy(&bytes).into_owned());
    Outcome { code: output.status.code(), stdout, stderr }
}

/// Says that a test is skipped if the program is missing, or fails if `SYLVA_REQUIRE` lists `need`.
pub fn has_program(program: &str, harmless_flag: &str, need: &str) -> bool {
    let found = Command::new(program).arg(harmless_flag).stdin(Stdio::null()).output().is_ok();
    if !found {
        let required = std::env::var("SYLVA_REQUIRE")
            .is_ok_and(|list| list.split(',').any(|name| name == need));
        assert!(!required, "{program} is missing");
        writeln!(std::io::stderr().lock(), "skipped: there is no {program}").unwrap();
    }
    found
}

pub fn repository_root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap()
}

/// Width, height and number of frames.
pub fn png_shape(bytes: &[u8]) -> [u32; 3] {
    let reader = png::Decoder::new(std::io::Cursor::new(bytes)).read_info().unwrap();
    let info = reader.info();
    [info.width, info.height, info.animation_control.map_or(1, |control| control.num_frames)]
}
