//! The user's own word on parts: which files make one up, and what one is called.

use std::collections::BTreeMap;

use sylva_dataset::Dataset;

use super::Parts;
use crate::Result;
use crate::globs::Globs;
use crate::settings::Settings;

/// The tables `[parts]` and `[part_names]` of the settings.
pub(crate) struct Pins<'a> {
    parts: Vec<(&'a str, Globs)>,
    names: Vec<(&'a str, &'a [String], Globs)>,
}

impl<'a> Pins<'a> {
    pub fn new(settings: &'a Settings) -> Result<Self> {
        let read = |table: &'a BTreeMap<String, Vec<String>>| -> Result<Vec<_>> {
            table
                .iter()
                .map(|(name, globs)| Ok((name.as_str(), globs.as_slice(), Globs::new(globs)?)))
                .collect()
        };
        let mut parts = read(&settings.parts)?;
        // The longer glob is the more particular, so `src/net/tls` can be cut out of `src/net`.
        parts.sort_by_key(|(_, globs, _)| std::cmp::Reverse(globs.iter().map(String::len).max()));
        let parts = parts.into_iter().map(|(name, _, globs)| (name, globs)).collect();
        Ok(Self { parts, names: read(&settings.part_names)? })
    }

    pub(super) fn part_of(&self, path: &str) -> Option<&str> {
        self.parts.iter().find(|(_, globs)| globs.matches(path)).map(|(name, _)| *name)
    }

    /// Gives each name to the part that has the listed name now, or else most of the listed files.
    pub fn rename(&self, dataset: &Dataset, parts: &mut Parts, warnings: &mut Vec<String>) {
        for (name, _) in
            self.parts.iter().filter(|(name, _)| !parts.names.iter().any(|own| own == name))
        {
            warnings.push(format!("no file matches the globs of the part {name:?}"));
        }
        let found = parts.names.clone();
        for (name, listed, globs) in &self.names {
            let mut counts = vec![0; found.len()];
            for item in dataset.items().ids().filter(|&item| globs.matches(dataset.key(item))) {
                counts[parts.of_item[item.index()]] += 1;
            }
            let is_listed = |own: &String| own == name || listed.contains(own);
            let by_files = || {
                (0..found.len()).filter(|&part| counts[part] > 0).max_by_key(|&part| counts[part])
            };
            match found.iter().position(is_listed).or_else(by_files) {
                Some(part) if parts.names[part] == found[part] => {
                    parts.names[part] = (*name).into()
                }
                Some(part) => warnings.push(format!(
                    "{name:?} and {:?} name the same part; pin them in [parts] to have both",
                    parts.names[part]
                )),
                None => warnings.push(format!("no part has the name or the files of {name:?}")),
            }
        }
    }
}
