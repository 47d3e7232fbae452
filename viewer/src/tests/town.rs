//! A small repository with imports, a test, two authors and three tags.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use eframe::egui::{Key, Role};
use egui_kittest::kittest::Queryable;
use tempfile::TempDir;

use super::rig::{Rig, session, skip};
use crate::state::Memory;

/// Where `knead_dough` is defined in the last revision of `bakery/oven.py`.
pub const KNEAD_LINE: u32 = 205;

pub struct Town(TempDir);

/// A function that says its words often enough to make a topic of them.
fn function(name: &str, words: &str) -> String {
    let tests = words.split(' ').map(|word| format!("    if {word}:\n        return \"{word}\"\n"));
    format!("def {name}({}):\n{}", words.replace(' ', ", "), String::from_iter(tests))
}

fn oven(heat: u32) -> String {
    let (padding, bake) = ("\n".repeat(201), function("knead_dough", "dough yeast bread crust"));
    format!("from bakery import flour\n# The oven.\nHEAT = {heat}\n{padding}{bake}")
}

impl Town {
    /// `None` without git. From `v1` to `v2` a file comes, one goes and one is renamed; from there to
    /// `v3` the oven gets hotter.
    pub fn new() -> Option<Self> {
        if Command::new("git").arg("--version").output().is_err() {
            skip("git", "git is not installed");
            return None;
        }
        let town = Self(tempfile::tempdir().unwrap());
        town.write("bakery/oven.py", &oven(180));
        town.write("bakery/flour.py", &function("sift_flour", "flour dough yeast wheat"));
        town.write(
            "bakery/app.py",
            &format!("from bakery import oven\n{}", function("sell", "bread crust wheat")),
        );
        town.write(
            "tests/test_oven.py",
            &format!("from bakery import oven\n{}", function("test_it", "bread crust")),
        );
        town.write(
            "harbor/app.py",
            &format!("from harbor import boats\n{}", function("moor", "anchor sail rope")),
        );
        town.write("harbor/boats.py", &function("row", "anchor sail hull mast"));
        town.write("harbor/pier.py", &function("tie", "rope hull tide mast"));
        town.write("harbor/raft.py", &function("drift", "tide sail"));
        town.git("init");
        town.commit("Ada");
        town.git("tag v1");
        town.git("mv harbor/pier.py harbor/quay.py");
        town.git("rm harbor/raft.py");
        town.write("bakery/cake.py", &function("frost", "sugar flour dough crust cream"));
        town.commit("Ada");
        town.git("tag v2");
        for heat in 197..=200 {
            town.write("bakery/oven.py", &oven(heat));
            town.append("bakery/flour.py", &format!("GRADE = {heat}\n"));
            town.commit("Grace");
        }
        town.git("tag v3");
        Some(town)
    }

    pub fn path(&self) -> PathBuf {
        self.beside("town")
    }

    /// A place outside the repository.
    pub fn beside(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, text: &str) {
        let file = self.path().join(name);
        fs::create_dir_all(file.parent().unwrap()).unwrap();
        fs::write(file, text).unwrap();
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path().join(name)).unwrap()
    }

    pub fn append(&self, name: &str, text: &str) {
        self.write(name, &(self.read(name) + text));
    }

    pub fn commit(&self, author: &str) {
        self.git("add .");
        self.git(&format!(
            "-c user.name={author} -c user.email={author}@example.org commit -m work"
        ));
    }

    fn git(&self, arguments: &str) {
        let mut git = Command::new("git");
        git.args(arguments.split(' ')).env("GIT_CONFIG_GLOBAL", self.beside("no-config"));
        assert!(git.current_dir(self.path()).output().unwrap().status.success(), "git {arguments}");
    }

    /// A viewer on the repository, which remembers what the earlier ones did.
    pub fn viewer(&self) -> Rig {
        self.viewer_with(&[])
    }

    pub fn viewer_with(&self, editor: &[&str]) -> Rig {
        let memory = Memory::in_folder(self.beside("memory"));
        let mut rig = Rig::of(session(Vec::new(), editor).with_memory(memory));
        rig.open(&self.path());
        rig
    }
}

pub fn text(path: &Path) -> &str {
    path.to_str().unwrap()
}

impl Rig {
    /// Selects a file by searching for its path, and leaves the search box empty.
    pub fn go_to(&mut self, path: &str) {
        self.enter(Key::F, path);
        self.click("Clear search");
        assert_eq!(self.selected(), [path]);
    }

    pub fn compare(&mut self, from: &str, to: &str, steps: &str) {
        self.click("Compare…");
        for (field, revision) in [("From revision", from), ("To revision", to)] {
            self.click(field);
            self.type_text(revision);
        }
        self.harness.get_by_role_and_label(Role::RadioButton, steps).click();
        self.settle();
        self.click("Compare");
        assert_eq!(self.session().error(), None);
    }
}
