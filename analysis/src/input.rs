//! What a path that the user gives stands for.

use std::fs;
use std::path::{Path, PathBuf};

use sylva_dataset::{Dataset, Format};
use sylva_text::Language;

use crate::{Analysis, Error, Monitor, Options, Result, Stage, analyze, join};

/// Opens anything that can be drawn or questioned.
///
/// A folder or repository is [analyzed](analyze) on the spot. A saved map, the folder that holds
/// one, or a data file is loaded as it is; of the options, only the joins apply to it. With
/// [`Options::with_text_column`], a data file is analyzed too.
pub fn open(input: impl AsRef<Path>, options: &Options, monitor: &Monitor) -> Result<Analysis> {
    let input = input.as_ref();
    let mut warnings = Vec::new();
    let file = match Input::of(input)? {
        Input::Map(file) => file,
        Input::Table if options.settings.text_column.is_none() => input.to_owned(),
        Input::Files if input.is_file() && !is_code(input) => input.to_owned(),
        Input::Files if holds_map(input) && options.settings.rev.is_none() => {
            let file = input.join(Dataset::FILE_NAME);
            warnings.push(format!("this is the saved {}, not the files beside it", file.display()));
            file
        }
        Input::Table | Input::Files => return analyze(&[input], options, monitor),
    };
    monitor.report(Stage::Files, 0, 0);
    let mut dataset = load(&file, options, &mut warnings)?;
    if options.shapes_map() {
        warnings.push(format!(
            "{} is shown as it was saved; give the source to analyze it with other options",
            file.display()
        ));
    }
    for report in &options.settings.join {
        join::join(&mut dataset, report, options, &mut warnings)?;
    }
    monitor.check()?;
    Ok(Analysis { dataset, warnings })
}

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
fn holds_map(folder: &Path) -> bool {
    fs::symlink_metadata(folder.join(Dataset::FILE_NAME)).is_ok_and(|found| found.is_file())
}

fn is_code(file: &Path) -> bool {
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
