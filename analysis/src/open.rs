//! Opens whatever a path stands for: a source is analyzed, and anything else is loaded.

use std::path::Path;

use sylva_dataset::Dataset;

use crate::input::{Input, apply_globs, holds_map, is_code, load};
use crate::unused::{self, UnmatchedGlobs};
use crate::warnings::{WarningKind, Warnings};
use crate::{Analysis, Monitor, Options, Result, Stage, analyze, join, stale};

/// Opens anything that can be drawn or questioned.
///
/// A folder or repository is [analyzed](analyze) on the spot. A saved map, the folder that holds
/// one, or a data file is loaded as it is; of the options, only the name, the globs and the joins
/// apply to it, and a warning names the others, or says that the map is out of date. With
/// [`Options::with_text_column`], a data file is analyzed too.
pub fn open(input: impl AsRef<Path>, options: &Options, monitor: &Monitor) -> Result<Analysis> {
    let input = input.as_ref();
    let mut warnings = Warnings::default();
    let file = match Input::of(input)? {
        Input::Map(file) => file,
        Input::Table if options.settings.text_column.is_none() => input.to_owned(),
        Input::Files if input.is_file() && !is_code(input) => input.to_owned(),
        Input::Files if holds_map(input) && options.settings.rev.is_none() => {
            let file = input.join(Dataset::FILE_NAME);
            warnings
                .of(WarningKind::Stale)
                .push(format!("this is the saved {}, not the files beside it", file.display()));
            file
        }
        Input::Table | Input::Files => {
            return analyze(&[input], &Options { keeps_memo: true, ..options.clone() }, monitor);
        }
    };
    monitor.report(Stage::Files, 0, 0);
    let mut dataset = load(&file, options, warnings.of(WarningKind::Data))?;
    warnings.of(WarningKind::Stale).extend(stale::warnings(&dataset, &file));
    warnings.of(WarningKind::Settings).extend(unused::on_loaded(options, &dataset, &file));
    let mut globs = UnmatchedGlobs::new(options);
    apply_globs(&mut dataset, &file, options, &mut globs)?;
    warnings.of(WarningKind::Settings).extend(globs.warnings());
    if let Some(name) = &options.settings.name {
        dataset.set_name(name);
    }
    join::join(&mut dataset, options, warnings.of(WarningKind::Data))?;
    monitor.check()?;
    Ok(warnings.with(dataset))
}
