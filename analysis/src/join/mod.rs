//! Adds columns to the items from tables and coverage reports, matched by path.

mod coverage;
mod matching;
mod reports;

use std::fs::File;
use std::io::Read;
use std::path::Path;

use coverage::{Format, Report};
use matching::Matcher;
use reports::Reports;
use sylva_dataset::{Column, Dataset, ItemId};

use crate::input::file_column;
use crate::{Error, Options, Result};

const PATH_NAMES: [&str; 6] = ["path", "file", "filename", "file_name", "file_path", "document"];
const SNIFFED_BYTES: u64 = 4096;

/// Joins each file that the options name. All coverage reports give one set of columns.
pub(crate) fn join(
    dataset: &mut Dataset,
    options: &Options,
    warnings: &mut Vec<String>,
) -> Result<()> {
    let mut reports = Reports::default();
    let mut joined: Vec<(&Path, Option<Vec<Column>>)> = Vec::new();
    for file in &options.settings.join {
        // Opened only once, since it may be a pipe.
        let failed = |cause| Error::io(file, cause);
        let (mut rest, mut head) = (File::open(file).map_err(failed)?, Vec::new());
        rest.by_ref().take(SNIFFED_BYTES).read_to_end(&mut head).map_err(failed)?;
        if let Some(format) = Format::of(&head) {
            reports.add(
                dataset,
                &Report::read(format, &head, rest, file, warnings)?,
                file,
                warnings,
            )?;
            if joined.iter().all(|(_, columns)| columns.is_some()) {
                joined.push((file, None));
            }
        } else {
            let reading =
                sylva_dataset::read_from(head.as_slice().chain(rest), file, &options.reading);
            let mut reading = reading.map_err(sylva_dataset::Error::from)?;
            warnings.append(&mut reading.warnings);
            joined.push((file, Some(table_columns(dataset, &reading.dataset, file, warnings)?)));
        }
    }
    for (file, columns) in joined {
        let columns = columns.unwrap_or_else(|| reports.columns(dataset));
        add_columns(dataset, columns, file, warnings)?;
    }
    Ok(())
}

fn add_columns(
    dataset: &mut Dataset,
    columns: Vec<Column>,
    file: &Path,
    warnings: &mut Vec<String>,
) -> Result<()> {
    let stem = file.file_stem().unwrap_or_default().to_string_lossy();
    for mut column in columns {
        let own_name = column.name().to_owned();
        while dataset.items().column(column.name()).is_some() {
            let name = format!("{stem}_{}", column.name());
            column = column.with_name(name);
        }
        if column.name() != own_name {
            let (file, name) = (file.display(), column.name());
            warnings.push(format!("{file}: there is a column {own_name}, so this one is {name}"));
        }
        dataset.set_column(column)?;
    }
    Ok(())
}

fn table_columns(
    dataset: &Dataset,
    other: &Dataset,
    file: &Path,
    warnings: &mut Vec<String>,
) -> Result<Vec<Column>> {
    let table = other.items();
    let key = PATH_NAMES.iter().find_map(|name| table.column(name)).unwrap_or(other.key_column());
    let paths: Vec<_> = table.ids().map(|row| key.label(row).unwrap_or_default()).collect();
    let paths: Vec<&str> = paths.iter().map(AsRef::as_ref).collect();
    // Rows may name the functions themselves, or their files.
    let rows = match_rows(dataset.name(), dataset.key_column(), &paths, file, warnings)
        .or_else(|_| match_rows(dataset.name(), file_column(dataset), &paths, file, warnings))?;
    let values = table.columns().iter().filter(|column| column.name() != key.name());
    Ok(values.map(|column| column.gather(rows.iter().map(|row| row.map(ItemId::new)))).collect())
}

/// For each item, which of `paths` names its value of `keys`.
fn match_rows(
    project: &str,
    keys: &Column,
    paths: &[&str],
    file: &Path,
    warnings: &mut Vec<String>,
) -> Result<Vec<Option<usize>>> {
    let found = Matcher::new(keys.categories(), project, "").find(paths, &|_, _| false);
    check_matches(keys, paths, &found, file, warnings)?;
    let mut row_of_key = vec![None; keys.categories().len()];
    let mut repeated = Vec::new();
    for (row, key) in found.into_iter().enumerate() {
        if key.is_some_and(|key| *row_of_key[key].get_or_insert(row) != row) {
            repeated.push(paths[row]);
        }
    }
    warnings.extend(some_paths(
        file,
        &repeated,
        paths.len(),
        "repeat an earlier one and are left out",
    ));
    Ok((0..keys.len()).map(|item| row_of_key[keys.category(ItemId::new(item))?]).collect())
}

/// Fails if no path was found, and warns if some were not.
fn check_matches(
    keys: &Column,
    paths: &[&str],
    found: &[Option<usize>],
    file: &Path,
    warnings: &mut Vec<String>,
) -> Result<()> {
    let lost = paths.iter().zip(found).filter(|(_, key)| key.is_none());
    let lost: Vec<&str> = lost.map(|(path, _)| *path).collect();
    if lost.len() == paths.len() {
        let theirs = paths.first().ok_or_else(|| Error::content(file, "it has no rows"))?;
        let ours = keys.categories().first().map_or("", String::as_str);
        let cause = format!("none of its paths, such as {theirs:?}, is on the map, as {ours:?} is");
        return Err(Error::content(file, cause));
    }
    warnings.extend(some_paths(file, &lost, paths.len(), "are not on the map and are left out"));
    Ok(())
}

fn some_paths(file: &Path, paths: &[&str], all: usize, fault: &str) -> Option<String> {
    let (first, count) = (paths.first()?, paths.len());
    Some(format!("{}: {count} of {all} paths {fault}, such as {first}", file.display()))
}
