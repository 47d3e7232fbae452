//! The coverage of the map's files, from any number of reports.

use std::path::Path;

use rustc_hash::{FxHashMap, FxHashSet};
use sylva_dataset::{Column, Dataset, schema};

use super::coverage::{self, Coverage, Report};
use super::matching::{Matcher, cuts, is_absolute};
use super::{check_matches, some_paths};
use crate::Result;
use crate::input::file_column;

/// This many of the map's files are looked for on disk, to tell where its top is.
const PROBES: usize = 9;
/// Each path is tried below at most this many of a report's source folders.
const MAX_SOURCES: usize = 64;

/// By each file's place among the categories of the column of files.
#[derive(Default)]
pub(super) struct Reports(FxHashMap<usize, Coverage>);

impl Reports {
    pub fn add(
        &mut self,
        dataset: &Dataset,
        report: &Report,
        file: &Path,
        warnings: &mut Vec<String>,
    ) -> Result<()> {
        let keys = file_column(dataset);
        let (paths, records): (Vec<&str>, Vec<&Coverage>) =
            report.files.iter().map(|(path, record)| (path.as_str(), record)).unzip();
        let matcher = Matcher::new(
            keys.categories(),
            dataset.name(),
            &folder_on_map(file, keys.categories()),
        );
        let find = |paths: &[&str]| matcher.find(paths, &|a, b| records[a].is_like(records[b]));

        let mut found = find(&paths);
        let mut is_from_source = vec![false; paths.len()];
        for source in report.sources.iter().take(MAX_SOURCES) {
            let whole = |path: &&str| {
                if is_absolute(path) { (*path).to_owned() } else { format!("{source}/{path}") }
            };
            let wholes: Vec<String> = paths.iter().map(whole).collect();
            let wholes: Vec<&str> = wholes.iter().map(String::as_str).collect();
            for (row, key) in find(&wholes).into_iter().enumerate().filter(|(_, key)| key.is_some())
            {
                // A path that two source folders have could be either file.
                let is_first = !std::mem::replace(&mut is_from_source[row], true);
                found[row] = key.filter(|_| is_first || found[row] == key);
            }
        }
        check_matches(keys, &paths, &found, file, warnings)?;

        let lengths = lengths(dataset);
        let mut overlong = Vec::new();
        for ((path, record), key) in paths.iter().zip(&records).zip(found) {
            let Some(key) = key else { continue };
            // Some tools count the place after the last line break as a line.
            if record
                .last_line()
                .zip(lengths.get(&key))
                .is_some_and(|(last, lines)| last > lines + 1)
            {
                overlong.push(*path);
            }
            self.0.entry(key).or_default().merge(record);
        }
        let fault = "have more lines than their files, so the report may be of another revision";
        warnings.extend(some_paths(file, &overlong, paths.len(), fault));
        Ok(())
    }

    pub fn columns(&self, dataset: &Dataset) -> Vec<Column> {
        let keys = file_column(dataset);
        coverage::columns(dataset, |item| self.0.get(&keys.category(item)?))
    }
}

/// The lines of each file, if the items are files.
fn lengths(dataset: &Dataset) -> FxHashMap<usize, u64> {
    let lines = dataset.items().column(schema::LINES).filter(|_| dataset.unit() == "file");
    let length = |item| Some((dataset.key_column().category(item)?, lines?.number(item)? as u64));
    dataset.items().ids().filter_map(length).collect()
}

/// The folder of a report as the map would spell it, or nothing if it lies outside.
fn folder_on_map(report: &Path, keys: &[String]) -> String {
    let Ok(report) = report.canonicalize() else { return String::new() };
    let below = |top: &Path| {
        let names = report.parent()?.strip_prefix(top).ok()?.iter();
        Some(names.map(|name| format!("{}/", name.to_string_lossy())).collect::<String>())
    };
    let probes = || keys.iter().step_by(keys.len().div_ceil(PROBES).max(1));
    let on_disk = |top: &&Path| probes().filter(|key| top.join(key).is_file()).count();
    let tops = || report.ancestors().skip(1);
    if let Some(top) = tops().filter(|top| 2 * on_disk(top) > probes().count()).max_by_key(on_disk)
    {
        return below(top).unwrap_or_default();
    }
    // Reports that were copied elsewhere, as between the jobs of a build, often keep their folders.
    let folders: FxHashSet<&str> =
        keys.iter().flat_map(|key| cuts(key).skip(1).map(|(head, _)| head)).collect();
    let known = |folder: &String| cuts(folder).filter(|(head, _)| folders.contains(head)).count();
    tops()
        .filter_map(below)
        .filter(|folder| known(folder) > 0)
        .max_by_key(known)
        .unwrap_or_default()
}
