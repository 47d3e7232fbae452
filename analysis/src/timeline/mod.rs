//! Several revisions of a repository as one dataset, and what changed between two of them.

mod changes;
mod repository;
mod steps;
mod stops;
mod unread;
mod verdicts;

use std::path::Path;
use std::sync::Arc;

pub use changes::{
    AuthorChange, Changes, FileChange, PartChange, TopicChange, changes, changes_matching,
};
use repository::Past;
pub use steps::Steps;
use stops::Stop;
use sylva_dataset::{Column, Dataset, Series, Snapshot, Table, schema};
use verdicts::Verdicts;

use crate::tree::Tree;
use crate::{Analysis, Error, Monitor, Options, Result, Unit, WarningKind, analyze};

/// A longer series is thinned out evenly.
const MOST_REVISIONS: usize = 120;

/// A span of a repository's history, to be analyzed as one dataset with revisions.
///
/// A revision is a tag, a branch, a hash, or a date such as `2019`, `2019-03` or `2019-03-02`, which
/// stands for the last commit on the main line by the end of that time in UTC. The oldest revision
/// may also be a range, `A..B`, `A...B` or `X^!`, which gives both ends.
///
/// ```no_run
/// use sylva_analysis::{Monitor, Options, Steps, Timeline};
///
/// let timeline = Timeline::new().with_from("v1.0").with_steps(Steps::Months);
/// let analysis = timeline.analyze(".", &Options::default(), &Monitor::default())?;
/// println!("{} revisions", analysis.dataset.revisions().len());
/// # Ok::<(), sylva_analysis::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Timeline {
    from: Option<String>,
    to: Option<String>,
    steps: Steps,
}

impl Timeline {
    /// The first commit and `HEAD`.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets the oldest revision.
    #[must_use]
    pub fn with_from(self, revision: impl Into<String>) -> Self {
        Self { from: Some(revision.into()), ..self }
    }

    /// Sets the newest revision. By default it is that of the options, or else `HEAD`.
    #[must_use]
    pub fn with_to(self, revision: impl Into<String>) -> Self {
        Self { to: Some(revision.into()), ..self }
    }

    /// Sets the revisions in between. There are at most 120 in all.
    #[must_use]
    pub fn with_steps(self, steps: Steps) -> Self {
        Self { steps, ..self }
    }

    /// Analyzes every revision, with no checkout.
    ///
    /// Topics and places are fitted to the newest and only inferred for the others, so that the
    /// map stays put. Each item keeps its row through renames, and gets a `change` column.
    pub fn analyze(
        &self,
        source: impl AsRef<Path>,
        options: &Options,
        monitor: &Monitor,
    ) -> Result<Analysis> {
        let past = Past::open(source.as_ref(), options, monitor)?;
        let (stops, mut warnings) = self.stops(&past)?;
        let (last, earlier) = stops.split_last().expect("a plan ends at its last revision");
        let mut analysis = past.analyze(last, options)?;
        let newest = Arc::new(analysis.dataset);
        let mut alike = if newest.topics().is_some() {
            Options { is_past: true, ..options.clone().with_like(Arc::clone(&newest)) }
        } else {
            options.clone()
        };

        let mut series: Option<Series> = None;
        let mut first_lacking = None;
        let mut verdicts = Verdicts::new(&newest, options.unit());
        for (index, stop) in stops.iter().enumerate() {
            let mut dataset = if index < earlier.len() {
                let mut dataset = earlier_dataset(&past, stop, &alike, &newest)?;
                if verdicts.keep_missed(&dataset, &mut alike) {
                    dataset = earlier_dataset(&past, stop, &alike, &newest)?;
                }
                verdicts.apply(dataset)
            } else {
                Dataset::clone(&newest)
            };
            let tree = past.tree(stop.commit)?;
            let mut unread = unread::paths(&past, &tree, &dataset);
            if index < earlier.len() && !unread.is_empty() {
                first_lacking.get_or_insert(&stop.name);
            }
            // Some files cannot be kept, such as one that was binary then.
            unread.extend(verdicts.missed(&dataset));
            unread.sort_unstable();
            unread.dedup();
            if index < earlier.len() && !unread.is_empty() {
                dataset = unread::add(&dataset, &unread, &newest)?;
            }
            let before = index.checked_sub(1).map(|before| &stops[before]);
            let snapshot = snapshot(&past, dataset, &tree, stop, before)?;
            match &mut series {
                Some(series) => series.push(snapshot)?,
                None => series = Some(Series::new(snapshot)?),
            }
        }
        analysis.dataset = series.expect("there is a stop").finish()?;
        warnings.extend(first_lacking.map(|name| {
            format!(
                "blobs of {name} are missing, as in a partial clone, so the former values of \
                 their files are unknown, and deleted files, classes and functions are left out; \
                 clone without --filter to get them"
            )
        }));
        analysis.warn(WarningKind::History, warnings);
        Ok(analysis)
    }

    /// The names of the tags that a series of [`Steps::Tags`] would visit, oldest first.
    pub fn tags(source: impl AsRef<Path>) -> Result<Vec<String>> {
        let (options, monitor) = (Options::default(), Monitor::default());
        let past = Past::open(source.as_ref(), &options, &monitor)?;
        let tags = stops::tags(&past.repository, "*", None, &past.resolve_end(None)?)?;
        Ok(tags.into_iter().map(|tag| tag.name).collect())
    }

    fn stops(&self, past: &Past) -> Result<(Vec<Stop>, Vec<String>)> {
        let span = self.from.as_deref().map(|from| past.resolve_span(from, self.to.as_deref()));
        let (from, to) = span.transpose()?.unzip();
        let to = to.flatten().map_or_else(|| past.resolve_end(self.to.as_deref()), Ok)?;
        let mut warnings = Vec::new();
        if let Some(from) = &from {
            if from.commit == to.commit {
                warnings.push(format!("{} and {} are the same commit", from.name, to.name));
            } else if from.time > to.time {
                warnings.push(format!(
                    "{} is newer than {}, so time runs backwards",
                    from.name, to.name
                ));
            }
        }
        let stops = stops::plan(&past.repository, from, to, &self.steps)?;
        if stops.len() > MOST_REVISIONS {
            warnings.push(format!(
                "of {} revisions, {MOST_REVISIONS} evenly spaced ones are shown",
                stops.len()
            ));
        }
        Ok((stops::spread(&stops, MOST_REVISIONS).collect(), warnings))
    }
}

/// An early revision may have nothing to map, which is no error in a series.
fn earlier_dataset(
    past: &Past,
    stop: &Stop,
    options: &Options,
    newest: &Dataset,
) -> Result<Dataset> {
    match past.analyze(stop, options) {
        Err(Error::NothingToMap { .. }) => {
            let keys = Column::from_texts::<&str>(newest.key_column().name(), []);
            Ok(Dataset::new(newest.name(), Table::from_columns([keys])?))
        }
        analysis => Ok(analysis?.dataset),
    }
}

fn snapshot(
    past: &Past,
    mut dataset: Dataset,
    tree: &Tree,
    stop: &Stop,
    before: Option<&Stop>,
) -> Result<Snapshot> {
    let mut origins = dataset.origins().to_vec();
    origins.resize_with(origins.len().max(1), Default::default);
    (origins[0].commit, origins[0].time) = (Some(stop.commit.to_string()), Some(stop.time));
    dataset.set_origins(origins);
    if past.options.unit() != Unit::File {
        return Ok(Snapshot::new(&stop.name, dataset));
    }
    let blobs = dataset
        .items()
        .ids()
        .map(|item| Some(tree.blob(dataset.key(item))?.to_hex_with_len(16).to_string()));
    dataset.set_column(Column::from_texts(schema::BLOB, blobs.collect::<Vec<_>>()))?;
    let snapshot = Snapshot::new(&stop.name, dataset);
    let renames = match before.filter(|_| past.options.settings.history != Some(false)) {
        Some(before) => past.renames(&past.between(before.commit, stop.commit)?),
        None => Vec::new(),
    };
    // Between diverged revisions the commits tell of no rename, but content still can.
    Ok(if renames.is_empty() { snapshot } else { snapshot.with_renames(renames) })
}

impl Past<'_> {
    fn analyze(&self, stop: &Stop, options: &Options) -> Result<Analysis> {
        let mut options = options.clone().with_revision(stop.commit.to_string());
        options.as_of = stop.is_dated.then_some(stop.time);
        analyze(&[self.source], &options, self.monitor)
    }
}
