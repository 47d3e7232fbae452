//! Builds repositories with the `git` program, which is also the oracle.

use std::io::Write;
use std::path::Path;
use std::process::Command;

use sylva_analysis::{Analysis, Monitor, Options, analyze};
use sylva_dataset::Dataset;
use tempfile::TempDir;

pub const ADA: &str = "Ada Lovelace <ada@example.org>";
pub const BOB: &str = "Bob Noyce <bob@example.org>";
pub const CYD: &str = "Cyd Charisse <cyd@example.org>";
pub const DAY: i64 = 86_400;

pub struct Repo {
    folder: TempDir,
    /// The date of the next commit; the first is on 2020-01-01, and each is a day later.
    pub time: i64,
}

impl Repo {
    /// `None` where git is not installed.
    pub fn new() -> Option<Self> {
        Self::with(&["init", "-b", "main"])
    }

    /// The repository that a git command makes in a new folder.
    pub fn with(command: &[&str]) -> Option<Self> {
        if Command::new("git").arg("--version").output().is_err() {
            let required = std::env::var("SYLVA_REQUIRE").unwrap_or_default();
            assert!(!required.split(',').any(|need| need == "git"), "git is required");
            writeln!(std::io::stderr().lock(), "skipped: git is not installed").unwrap();
            return None;
        }
        let repo = Self { folder: tempfile::tempdir().unwrap(), time: 1_577_880_000 };
        repo.git(&[command, &["."]].concat());
        Some(repo)
    }

    pub fn clone_with(&self, flag: &str) -> Self {
        self.git(&["config", "uploadpack.allowFilter", "true"]);
        Self::with(&["clone", flag, &format!("file://{}", self.path().display())]).unwrap()
    }

    pub fn path(&self) -> &Path {
        self.folder.path()
    }

    pub fn git(&self, arguments: &[&str]) -> String {
        let date = format!("@{} +0000", self.time);
        let output = Command::new("git")
            .current_dir(self.path())
            .envs([("GIT_CONFIG_GLOBAL", "/dev/null"), ("GIT_CONFIG_NOSYSTEM", "1")])
            .envs([("GIT_AUTHOR_DATE", &date), ("GIT_COMMITTER_DATE", &date)])
            .args(["-c", "user.name=Max Maintainer", "-c", "user.email=max@example.org"])
            .args(["-c", "maintenance.auto=false"])
            .args(arguments)
            .output()
            .unwrap();
        assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
        String::from_utf8(output.stdout).unwrap()
    }

    pub fn write(&self, path: &str, text: &str) {
        let path = self.path().join(path);
        std::fs::create_dir_all(path.parent().unwrap()).unwrap();
        std::fs::write(path, text).unwrap();
    }

    /// Adds a function to a file, which starts with twenty that are its own.
    pub fn grow(&self, path: &str) {
        let stem: String = path.chars().filter(char::is_ascii_alphanumeric).collect();
        let function =
            |number: i64| format!("int {stem}{number}(int a) {{ return a ? {number} : 0; }}\n");
        let text = std::fs::read_to_string(self.path().join(path))
            .unwrap_or_else(|_| (0..20).map(function).collect());
        self.write(path, &(text + &function(self.time)));
    }

    pub fn commit(&mut self, author: &str) {
        self.commit_as(author, "Change something");
    }

    pub fn commit_as(&mut self, author: &str, message: &str) {
        self.git(&["add", "-A"]);
        self.git(&["commit", "-m", message, "--author", author]);
        self.time += DAY;
    }

    pub fn change(&mut self, author: &str, paths: &[&str]) {
        paths.iter().for_each(|path| self.grow(path));
        self.commit(author);
    }

    pub fn analyze(&self, options: Options) -> Analysis {
        analyze(&[self.path()], &options.with_topic_model(false), &Monitor::default()).unwrap()
    }

    pub fn map(&self) -> Dataset {
        self.analyze(Options::default().with_cache(false)).dataset
    }
}

/// A file's cells, joined by commas, with `-` for unknown.
pub fn cells(dataset: &Dataset, path: &str, columns: &[&str]) -> String {
    let item = dataset.select_path(path).iter().next().unwrap_or_else(|| panic!("no {path}"));
    let cell =
        |name: &&str| dataset.items().require(name).unwrap().label(item).unwrap_or("-".into());
    columns.iter().map(cell).collect::<Vec<_>>().join(", ")
}
