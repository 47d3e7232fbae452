//! From the paths and revisions on the command line to a dataset.

use std::io;
use std::path::Path;

use anyhow::Result;
use sylva_analysis::{Analysis, Options, Steps, Timeline};
use sylva_dataset::{Dataset, Format, Series, Snapshot};

use crate::exit::misuse;
use crate::options::{AnalysisFlags, Given};
use crate::{console, ignored, progress};

pub(crate) const HELP: &str =
    "A folder or repository, a saved map or its folder, a data file, or - for standard input";

/// Opens an INPUT. `options` are those of `flags`, less any work that the command has no use for.
pub(crate) fn open(input: &Path, flags: &AnalysisFlags, options: &Options) -> Result<Dataset> {
    if input == "-" {
        if !flags.join.is_empty() || flags.text_column.is_some() {
            return Err(misuse("--join and --text-column need INPUT to be a file, and not -"));
        }
        ignored::warn_of_heading("Analysis", "standard input is read as it is; give a file");
        let reading = sylva_dataset::read_from(
            io::stdin().lock(),
            "standard input",
            &flags.reading.options(),
        )?;
        console::warn_all(&reading.warnings);
        return Ok(reading.dataset);
    }
    finish(sylva_analysis::open(input, options, progress::monitor()))
}

/// Shows the warnings of an analysis, and keeps its dataset.
pub(crate) fn finish(analysis: Result<Analysis, sylva_analysis::Error>) -> Result<Dataset> {
    progress::clear();
    let analysis = analysis?;
    console::warn_all(&analysis.warnings);
    Ok(analysis.dataset)
}

#[derive(clap::Args, Default)]
#[command(next_help_heading = "Change over time")]
pub(crate) struct TimeFlags {
    /// The earlier state: a tag, hash, branch or date, or a saved map or data file
    #[arg(long, value_name = "REV", conflicts_with = "rev")]
    pub from: Option<String>,
    /// The later state [default: HEAD, or INPUT if --from is a file]
    #[arg(long, value_name = "REV", conflicts_with = "rev")]
    pub to: Option<String>,
    /// Also take the states between: tags, tags:GLOB, months, years or a number of steps
    #[arg(long, value_name = "STEPS", conflicts_with = "rev")]
    pub series: Option<Steps>,
}

impl TimeFlags {
    pub fn are_given(&self) -> bool {
        self.from.is_some() || self.to.is_some() || self.series.is_some()
    }

    /// The states that may be files.
    pub fn files(&self) -> impl Iterator<Item = &Path> {
        self.from.iter().chain(&self.to).map(Path::new).filter(|state| is_saved(state))
    }

    /// Like [`open`], but with revisions if any flag asks for them.
    pub fn open(&self, input: &Path, flags: &AnalysisFlags, options: &Options) -> Result<Dataset> {
        if !self.are_given() {
            return open(input, flags, options);
        }
        let [from, to] = [&self.from, &self.to].map(|state| state.as_ref().map(Path::new));
        if let Some(from) = from.filter(|from| is_saved(from)) {
            if self.series.is_some() {
                return Err(misuse(
                    "--series needs revisions of a repository, but --from names a file",
                ));
            }
            let snapshot = |path: &Path| {
                open(path, flags, options).map(|dataset| Snapshot::new(state_name(path), dataset))
            };
            let mut series = Series::new(snapshot(from)?)?;
            series.push(snapshot(to.unwrap_or(input))?)?;
            return Ok(series.finish()?);
        }
        if to.is_some_and(is_saved) {
            return Err(misuse(
                "--to names a file, so --from must name a saved map or data file too",
            ));
        }
        let timeline = Timeline::new()
            .given(self.from.as_ref(), Timeline::with_from)
            .given(self.to.as_ref(), Timeline::with_to)
            .given(self.series.clone(), Timeline::with_steps);
        finish(timeline.analyze(input, options, progress::monitor()))
    }
}

/// Whether an INPUT is a folder or repository, which has yet to be analyzed.
pub(crate) fn is_source(input: &Path) -> bool {
    input.is_dir() && !is_saved(input)
}

/// Whether a state is a file, and not a revision. A missing `old.csv` is a missing file.
fn is_saved(path: &Path) -> bool {
    if path.is_dir() {
        path.join(Dataset::FILE_NAME).is_file()
    } else {
        Format::from_path(path).is_some()
    }
}

/// Maps all have one file name, so their folders name them.
fn state_name(path: &Path) -> String {
    let path =
        if path.ends_with(Dataset::FILE_NAME) { path.parent().unwrap_or(path) } else { path };
    let name = if path.is_dir() { path.file_name() } else { path.file_stem() };
    name.map_or("now".into(), |name| name.to_string_lossy().into_owned())
}
