//! The `sylva.toml` that governs a source.

use std::fs;
use std::io::ErrorKind;
use std::path::{Path, PathBuf};

use sylva_dataset::write_atomically;
use toml_edit::{Array, DocumentMut, table, value};

use super::jobs::{Outcome, describe};

const FILE_NAME: &str = "sylva.toml";
const TOPIC_NAMES: &str = "topic_names";
/// The analysis refuses a larger file.
const MOST_BYTES: u64 = 1 << 20;

#[derive(Clone, PartialEq)]
pub struct SettingsFile {
    pub path: PathBuf,
    /// As it was when the source was analyzed.
    text: String,
}

impl SettingsFile {
    /// The folder's own file, or the one that it inherits within its work tree, or else the place
    /// for a new one. `None` for a bare repository.
    pub fn of(folder: &Path) -> Option<Self> {
        if folder.join("HEAD").is_file() && folder.join("objects").is_dir() {
            return None;
        }
        let above = folder.ancestors().position(|top| top.join(".git").exists()).unwrap_or(0);
        let mut places = folder.ancestors().take(above + 1).map(|folder| folder.join(FILE_NAME));
        let path = places.find(|path| path.symlink_metadata().is_ok());
        let path = path.unwrap_or_else(|| folder.join(FILE_NAME));
        Some(Self { text: read(&path).unwrap_or_default(), path })
    }

    pub fn topic_names(&self) -> Vec<String> {
        let document = self.text.parse::<DocumentMut>().unwrap_or_default();
        let names = document.get(TOPIC_NAMES).and_then(|names| names.as_table_like());
        names.iter().flat_map(|names| names.iter()).map(|(name, _)| name.into()).collect()
    }

    /// For each entry, replaces the first name by the second with its words. The rest of the file
    /// stays as it is, comments included.
    pub fn write_topic_names<'a>(
        &self,
        entries: impl Iterator<Item = (&'a str, &'a str, Vec<String>)>,
    ) -> Outcome<()> {
        let refuse = |cause: &dyn std::fmt::Display| {
            format!("{}: {cause}\nMend the file, then write the names again.", self.path.display())
        };
        let text = read(&self.path).map_err(|cause| refuse(&cause))?;
        let mut document: DocumentMut = text.parse().map_err(|cause| refuse(&cause))?;
        let names = document.entry(TOPIC_NAMES).or_insert_with(table).as_table_like_mut();
        let names = names.ok_or_else(|| refuse(&"topic_names is not a table"))?;
        for (old, name, words) in entries {
            names.remove(old);
            names.insert(name, value(Array::from_iter(words)));
        }
        let mut edited = document.to_string();
        if text.contains("\r\n") {
            edited = edited.replace("\r\n", "\n").replace('\n', "\r\n");
        }
        write_atomically(&self.path, |out| out.write_all(edited.as_bytes())).map_err(describe)
    }
}

/// The text, which is empty if there is no file. A link is not followed, as it may lead anywhere.
fn read(path: &Path) -> Outcome<String> {
    match path.symlink_metadata() {
        Err(error) if error.kind() == ErrorKind::NotFound => Ok(String::new()),
        Ok(found) if !found.is_file() => Err("this is not a regular file".into()),
        Ok(found) if found.len() > MOST_BYTES => Err("settings may take at most 1 MiB".into()),
        _ => fs::read_to_string(path).map_err(describe),
    }
}
