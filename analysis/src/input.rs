//! What a path that the user gives stands for.

use std::fs;
use std::path::{Path, PathBuf};

use sylva_dataset::{Column, Dataset, Format, Selection, schema};
use sylva_text::Language;

use crate::globs::Globs;
use crate::unused::UnmatchedGlobs;
use crate::{Error, Options, Result, Unit};

/// The kinds of source.
pub(crate) enum Input {
    /// A folder, a repository or a single file.
    Files,
    /// A saved map, with the path of its file.
    Map(PathBuf),
    /// A data file, or a pipe.
    Table,
}

impl Input {
    pub fn of(path: &Path) -> Result<Self> {
        let found = fs::metadata(path).map_err(|cause| Error::io(path, cause))?;
        let format = Format::from_path(path);
        Ok(match () {
            () if found.is_dir() && holds_only_a_map(path) => {
                Self::Map(path.join(Dataset::FILE_NAME))
            }
            () if found.is_dir() => Self::Files,
            () if format == Some(Format::Map) => Self::Map(path.to_owned()),
            () if format.is_some() || !found.is_file() => Self::Table,
            () => Self::Files,
        })
    }
}

/// A map may also have been written into the folder that it shows.
fn holds_only_a_map(folder: &Path) -> bool {
    let mut children = fs::read_dir(folder).into_iter().flatten().flatten().map(|c| c.path());
    holds_map(folder) && !children.any(|child| child.is_dir() || is_code(&child))
}

/// A link does not count, since a repository could point it anywhere.
pub(crate) fn holds_map(folder: &Path) -> bool {
    fs::symlink_metadata(folder.join(Dataset::FILE_NAME)).is_ok_and(|found| found.is_file())
}

pub(crate) fn is_code(file: &Path) -> bool {
    let name = file.file_name().unwrap_or_default().to_string_lossy();
    !name.ends_with(".svg") && Language::detect(&name, "").is_some_and(Language::is_code)
}

/// Reads a saved map or a data file.
pub(crate) fn load(file: &Path, options: &Options, warnings: &mut Vec<String>) -> Result<Dataset> {
    let reading =
        sylva_dataset::read(file, &options.reading).map_err(sylva_dataset::Error::from)?;
    warnings.extend(reading.warnings);
    Ok(reading.dataset)
}

/// The column that names each item's file: the key, unless items are parts of files.
pub(crate) fn file_column(dataset: &Dataset) -> &Column {
    let is_part = dataset.unit().parse().is_ok_and(Unit::is_within_file);
    dataset.items().column(schema::FILE).filter(|_| is_part).unwrap_or(dataset.key_column())
}

/// Keeps the items of a loaded dataset that `include` and `exclude` allow. The others are not
/// listed as set aside, so that their names stay out of what is shared.
pub(crate) fn apply_globs(
    dataset: &mut Dataset,
    file: &Path,
    options: &Options,
    unmatched: &mut UnmatchedGlobs,
) -> Result<()> {
    let mut settings = options.settings.clone();
    if settings.include.is_empty() && settings.exclude.is_empty() {
        return Ok(());
    }
    let files = file_column(dataset);
    let paths: Vec<&str> = files.categories().iter().map(String::as_str).collect();
    unmatched.try_on(&mut settings, file, dataset.name(), &paths);
    let (include, exclude) = (Globs::new(&settings.include)?, Globs::new(&settings.exclude)?);
    let is_allowed =
        |path: &str| !exclude.matches(path) && (include.is_empty() || include.matches(path));
    let kept: Selection = dataset
        .items()
        .ids()
        .filter(|&item| is_allowed(files.text(item).unwrap_or_default()))
        .collect();
    if kept.is_empty() {
        return Err(Error::nothing_to_map(file, "--include and --exclude leave no item"));
    }
    dataset.set_skipped(
        dataset.skipped().iter().filter(|left| is_allowed(&left.path)).cloned().collect(),
    );
    if kept.len() < dataset.len() {
        dataset.retain(&kept);
    }
    Ok(())
}
