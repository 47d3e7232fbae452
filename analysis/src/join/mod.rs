//! Adds columns to the items from a table or a coverage report, matched by path.

mod lcov;
mod matching;

use std::fs::File;
use std::io::Read;
use std::path::Path;

use sylva_dataset::{Column, Dataset, ItemId};

use crate::pipeline::file_column;
use crate::{Error, Options, Result};

const PATH_NAMES: [&str; 6] = ["path", "file", "filename", "file_name", "file_path", "document"];
const SNIFFED_BYTES: u64 = 4096;

pub(crate) fn join(
    dataset: &mut Dataset,
    file: &Path,
    options: &Options,
    warnings: &mut Vec<String>,
) -> Result<()> {
    // Opened only once, since it may be a pipe.
    let failed = |cause| Error::io(file, cause);
    let (mut rest, mut head) = (File::open(file).map_err(failed)?, Vec::new());
    rest.by_ref().take(SNIFFED_BYTES).read_to_end(&mut head).map_err(failed)?;
    let columns = if lcov::Report::starts_with(&head) {
        let report = lcov::Report::read(&head, rest, file, warnings)?;
        let rows = match_rows(file_column(dataset), &report.paths(), file, warnings)?;
        report.columns(dataset, &rows)
    } else {
        let reading = sylva_dataset::read_from(head.as_slice().chain(rest), file, &options.reading);
        let mut reading = reading.map_err(sylva_dataset::Error::from)?;
        warnings.append(&mut reading.warnings);
        table_columns(dataset, &reading.dataset, file, warnings)?
    };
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
    let rows = match_rows(dataset.key_column(), &paths, file, warnings)
        .or_else(|_| match_rows(file_column(dataset), &paths, file, warnings))?;
    let values = table.columns().iter().filter(|column| column.name() != key.name());
    Ok(values.map(|column| column.gather(rows.iter().map(|row| row.map(ItemId::new)))).collect())
}

/// For each item, which of `paths` names its value of `keys`.
fn match_rows(
    keys: &Column,
    paths: &[&str],
    file: &Path,
    warnings: &mut Vec<String>,
) -> Result<Vec<Option<usize>>> {
    let found = matching::match_paths(keys.categories(), paths);
    let mut row_of_key = vec![None; keys.categories().len()];
    let (mut unmatched, mut repeated) = (Vec::new(), Vec::new());
    for (row, key) in found.into_iter().enumerate() {
        match key.map(|key| &mut row_of_key[key]) {
            Some(slot @ None) => *slot = Some(row),
            Some(Some(_)) => repeated.push(paths[row]),
            None => unmatched.push(paths[row]),
        }
    }
    if unmatched.len() == paths.len() {
        let theirs = paths.first().ok_or_else(|| Error::content(file, "it has no rows"))?;
        let ours = keys.categories().first().map_or("", String::as_str);
        let cause = format!("none of its paths, such as {theirs:?}, is on the map, as {ours:?} is");
        return Err(Error::content(file, cause));
    }
    for (rows, fault) in [(unmatched, "are not on the map"), (repeated, "repeat an earlier one")] {
        warnings.extend(rows.first().map(|first| {
            let (file, count, all) = (file.display(), rows.len(), paths.len());
            format!("{file}: {count} of {all} paths {fault} and are left out, such as {first}")
        }));
    }
    Ok((0..keys.len()).map(|item| row_of_key[keys.category(ItemId::new(item))?]).collect())
}
