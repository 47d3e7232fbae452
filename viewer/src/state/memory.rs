//! Keeps the user's work on each input from one run to the next: names, views, filters and joins.

use std::fs;
use std::io::ErrorKind;
use std::path::{Path, PathBuf};

use etcetera::BaseStrategy;
use serde::{Deserialize, Serialize};
use sylva_dataset::write_atomically;
use sylva_views::Spec;
use xxhash_rust::xxh3::xxh3_64;

use super::Session;
use super::jobs::{Outcome, describe};
use super::names::Names;

const VERSION: u32 = 1;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub(super) struct Work {
    pub joins: Vec<PathBuf>,
    pub topic_names: Names,
    /// The panes, from left to right.
    pub views: Vec<Spec>,
    /// The settings with which other kinds of view were last left.
    pub other_views: Vec<Spec>,
}

#[derive(Serialize)]
struct Stored {
    version: u32,
    /// Only for someone who looks into the folder.
    input: String,
    #[serde(flatten)]
    work: Work,
}

/// A folder with a file for each input. The default keeps nothing.
#[derive(Default)]
pub struct Memory {
    folder: Option<PathBuf>,
    /// The work as it was last read or written.
    kept: Option<Work>,
}

impl Memory {
    pub fn in_folder(folder: PathBuf) -> Self {
        Self { folder: Some(folder), kept: None }
    }

    pub fn of_user() -> Self {
        let home = etcetera::choose_base_strategy().ok();
        let folder = home.map(|home| home.state_dir().unwrap_or_else(|| home.data_dir()));
        folder.map_or_else(Self::default, |folder| Self::in_folder(folder.join("sylva/viewer")))
    }

    fn file(&self, input: &Path) -> Option<PathBuf> {
        let real = fs::canonicalize(input).unwrap_or_else(|_| input.into());
        let name = real.file_name().unwrap_or_default().to_string_lossy();
        let name: String = name.chars().filter(char::is_ascii_alphanumeric).take(40).collect();
        let hash = xxh3_64(real.as_os_str().as_encoded_bytes());
        Some(self.folder.as_ref()?.join(format!("{name}-{hash:016x}.toml")))
    }

    pub(super) fn recall(&self, input: &Path) -> Outcome<Work> {
        let Some(file) = self.file(input) else { return Ok(Work::default()) };
        read(&file).map_err(|cause| {
            let aside = aside(&file);
            format!(
                "Your earlier names and views cannot be read: {}: {cause}\nMend that file and open \
                 this again, or go on; it will then be kept as {}.",
                file.display(),
                aside.display()
            )
        })
    }

    /// Takes the work that comes next as known, so that only a change of the user's is written.
    pub(super) fn start_over(&mut self) {
        self.kept = None;
    }

    fn keep(&mut self, input: &Path, work: Work) -> Outcome<()> {
        let Some(before) = self.kept.replace(work.clone()).filter(|before| *before != work) else {
            return Ok(());
        };
        let Some(file) = self.file(input) else { return Ok(()) };
        // Another window may have named other topics meanwhile.
        let mut topic_names = match read(&file) {
            Ok(stored) => stored.topic_names,
            Err(_) if !file.exists() => Names::new(),
            Err(_) => fs::rename(&file, aside(&file)).map(|()| Names::new()).map_err(describe)?,
        };
        topic_names.retain(|name, _| !before.topic_names.contains_key(name));
        topic_names.extend(work.topic_names.clone());
        let (input, work) = (input.to_string_lossy().into_owned(), Work { topic_names, ..work });
        let text = toml::to_string(&Stored { version: VERSION, input, work }).map_err(describe)?;
        write_atomically(&file, |out| out.write_all(text.as_bytes())).map_err(describe)
    }
}

fn aside(file: &Path) -> PathBuf {
    file.with_extension("toml.old")
}

fn read(file: &Path) -> Outcome<Work> {
    let text = match fs::read_to_string(file) {
        Err(error) if matches!(error.kind(), ErrorKind::NotFound | ErrorKind::NotADirectory) => {
            return Ok(Work::default());
        }
        text => text.map_err(describe)?,
    };
    let describe = |error: toml::de::Error| error.message().to_owned();
    let table: toml::Table = text.parse().map_err(describe)?;
    match table.get("version").and_then(toml::Value::as_integer) {
        Some(newer) if newer > VERSION.into() => {
            Err(format!("version {newer} needs a newer Sylva"))
        }
        _ => table.try_into().map_err(describe),
    }
}

impl Session {
    /// Why the latest change will not outlast this window.
    pub fn memory_failure(&self) -> Option<&str> {
        self.memory_failure.as_deref()
    }

    /// Writes each change at once, so that not even a crash loses it.
    pub(super) fn keep_work(&mut self) {
        let Some(project) = self.project.as_ref().filter(|_| !self.history.is_merging()) else {
            return;
        };
        let (history, remembered) = match self.opening.before_comparison() {
            Some(before) => (&before.history, &before.remembered),
            None => (&self.history, &self.remembered),
        };
        let work = Work {
            joins: project.source.joins.clone(),
            topic_names: self.history.present().topic_names.clone(),
            views: history.present().specs.values().cloned().collect(),
            other_views: remembered.values().cloned().collect(),
        };
        if self.memory.kept.as_ref() != Some(&work) && project.source.lasts() {
            let failure = self.memory.keep(&project.source.path, work).err().map(|cause| {
                format!("Your names and views cannot be remembered: {cause}\nSave the map and the spec to keep them.")
            });
            if self.memory_failure.is_none() && failure.is_some() {
                self.error.clone_from(&failure);
            }
            self.memory_failure = failure;
        }
    }
}
