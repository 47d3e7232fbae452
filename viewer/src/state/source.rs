//! Where data comes from, and how it is read.

use std::path::PathBuf;
use std::sync::Arc;

use sylva_analysis::{Analysis, Monitor, Options, Timeline};
use sylva_dataset::Dataset;

use super::Project;
use super::jobs::{Outcome, describe};
use super::settings_file::SettingsFile;

/// The revisions to compare. An empty end is the start or the end of the history.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Range {
    pub from: String,
    pub to: String,
    /// `tags`, `months`, `years` or a number; empty for the two ends alone.
    pub steps: String,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Source {
    pub path: PathBuf,
    /// The map or data file; `None` for a folder of sources.
    pub file: Option<PathBuf>,
    pub range: Option<Range>,
    /// Tables and coverage reports. They tell of today, so a comparison does without them.
    pub joins: Vec<PathBuf>,
}

impl Source {
    pub fn new(path: PathBuf) -> Self {
        let file = match path.is_dir() {
            true => Some(path.join(Dataset::FILE_NAME)).filter(|map| map.is_file()),
            false => Some(path.clone()).filter(|file| file.exists()),
        };
        Self { path, file, range: None, joins: Vec::new() }
    }

    /// Whether it can be read again, as a pipe cannot.
    pub fn lasts(&self) -> bool {
        self.file.as_ref().is_none_or(|file| file.is_file())
    }

    /// Reads the data. An `earlier` map lends its topics and places, unless the settings have
    /// changed since. A join that fails is a warning, unless it is the `needed` one.
    pub(super) fn load(
        self,
        earlier: Option<&Project>,
        needed: Option<&PathBuf>,
        options: &Options,
        monitor: &Monitor,
    ) -> Outcome<Project> {
        let settings = self.file.is_none().then(|| SettingsFile::of(&self.path)).flatten();
        let like = earlier
            .filter(|earlier| self.file.is_none() && earlier.settings == settings)
            .map(|earlier| Arc::clone(&earlier.as_loaded))
            .filter(|dataset| dataset.topics().is_some());
        let options = like.iter().cloned().fold(options.clone(), Options::with_like);
        let with_joins = |joins: &[&PathBuf]| {
            self.analyze(
                &joins.iter().fold(options.clone(), |all, file| all.with_join(file)),
                monitor,
            )
        };
        let mut joins: Vec<&PathBuf> = self.joins.iter().filter(|_| self.range.is_none()).collect();
        let mut failures = Vec::new();
        let mut analysis = loop {
            let error = match with_joins(&joins) {
                Ok(analysis) => break analysis,
                Err(error) => error,
            };
            let is_at_fault =
                |file: &&PathBuf| Some(*file) != needed && error.contains(&*file.to_string_lossy());
            let Some(faulty) = joins.iter().position(is_at_fault) else { return Err(error) };
            joins.remove(faulty);
            failures.push(format!("not joined: {error}"));
        };
        analysis.warnings.append(&mut failures);
        let mut project = Project::new(self.clone(), analysis.dataset, analysis.warnings);
        (project.settings, project.keeps_layout) = (settings, like.is_some());
        Ok(project)
    }

    fn analyze(&self, options: &Options, monitor: &Monitor) -> Outcome<Analysis> {
        match (&self.range, &self.file) {
            (Some(range), _) => timeline(range)?.analyze(&self.path, options, monitor),
            // A map that has been saved into the folder since must not take the sources' place.
            (None, None) => sylva_analysis::analyze(&[&self.path], options, monitor),
            (None, Some(_)) => sylva_analysis::open(&self.path, options, monitor),
        }
        .map_err(describe)
    }
}

fn timeline(Range { from, to, steps }: &Range) -> Outcome<Timeline> {
    let mut timeline = Timeline::new();
    if !from.is_empty() {
        timeline = timeline.with_from(from);
    }
    if !to.is_empty() {
        timeline = timeline.with_to(to);
    }
    if !steps.is_empty() {
        timeline = timeline.with_steps(steps.parse().map_err(describe)?);
    }
    Ok(timeline)
}
