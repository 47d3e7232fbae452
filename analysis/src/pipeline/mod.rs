//! From sources to a dataset.
//!
//! Each source first becomes a dataset of its own, with words but no topics: [`files`] for a
//! folder or repository, [`table`] for a table of texts, and a saved map as it is. These are
//! [`merge`]d, and only then does [`model`](crate::model) find topics and places for all items.

mod code;
mod contents;
mod files;
mod gaps;
mod history;
mod merge;
mod projects;
mod read;
mod table;
mod text;
mod texts;
mod units;
mod words;

use std::path::{Path, PathBuf};
use std::sync::Arc;

use rustc_hash::FxHashMap;
use sylva_dataset::{Dataset, schema};

use crate::atlas::Texts;
use crate::cache::Memo;
use crate::input::{self, Input};
use crate::settings::{self, Settings};
use crate::source::{Repository, Source};
use crate::unused::{self, UnmatchedGlobs};
use crate::warnings::{WarningKind, Warnings};
use crate::{Error, Monitor, Options, Result, Stage, Unit, join, model, stale};

/// Some of the parser's functions recurse once for each level of nesting.
const STACK_BYTES: usize = 64 << 20;

/// A dataset, and what the user should know about how it came about.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Analysis {
    /// The items, with all that was found out about them.
    pub dataset: Dataset,
    /// Such as that a clone is shallow. Each is a sentence without a final stop, and has a
    /// [kind](Self::warning_kind).
    pub warnings: Vec<String>,
    pub(crate) kinds: FxHashMap<String, WarningKind>,
}

/// Analyzes one or more sources into one dataset.
///
/// A source is a folder, a git work tree or bare repository, a single file, a saved map, or a CSV
/// or JSON Lines file with a column of text. With several, each path starts with its project's
/// name. Each source's `sylva.toml` governs its own files, and the first one's the whole map.
pub fn analyze(
    sources: &[impl AsRef<Path>],
    options: &Options,
    monitor: &Monitor,
) -> Result<Analysis> {
    let mut warnings = Warnings::default();
    let mut globs = UnmatchedGlobs::new(options);
    let jobs = sources
        .iter()
        .map(|path| Job::new(path.as_ref(), options, monitor, &mut globs, &mut warnings));
    let jobs: Vec<Job> = jobs.collect::<Result<_>>()?;
    let first = jobs.first().ok_or_else(|| Error::Invalid("no source was given".into()))?;
    let (asked, mut options) = (options, first.options.clone());
    let mut inputs: Vec<&Input> = jobs.iter().map(|job| &job.input).collect();
    inputs.extend((!options.settings.join.is_empty()).then_some(&Input::Table));
    warnings.of(WarningKind::Settings).extend(unused::in_analysis(asked, &inputs));
    options.settings.topics.unwrap_or_default().checked()?;
    options.settings.topic_options()?;
    if options.settings.rev.is_some() && jobs.iter().all(|job| job.source.is_none()) {
        return Err(Error::NotARepository(first.path.clone()));
    }
    if let (None, Some(file)) = (&options.like, &options.settings.like) {
        options.like = Some(Arc::new(input::load(file, &options, warnings.of(WarningKind::Data))?));
    }
    let memo = match &jobs[..] {
        [Job { source: Some(source), .. }] if options.keeps_memo && options.like.is_none() => {
            Memo::of(source, &options)
        }
        _ => None,
    };
    let (mut dataset, notes) = match memo.as_ref().and_then(Memo::recall) {
        Some(recalled) => recalled,
        None => {
            let mut notes = Warnings::default();
            let run = || run(jobs, &options, monitor, &mut globs, &mut notes);
            let (dataset, notes) = (thread_pool(&options)?.install(run)?, notes.into_list());
            memo.and_then(|memo| memo.keep(&dataset, &notes));
            (dataset, notes)
        }
    };
    notes.into_iter().for_each(|(kind, text)| warnings.of(kind).push(text));
    join::join(&mut dataset, &options, warnings.of(WarningKind::Data))?;
    monitor.check()?;
    warnings.of(WarningKind::Settings).extend(globs.warnings());
    options.cache().prune();
    Ok(warnings.with(dataset))
}

pub(crate) fn thread_pool(options: &Options) -> Result<rayon::ThreadPool> {
    let threads = options.settings.threads.filter(|&threads| threads > 0);
    let builder = rayon::ThreadPoolBuilder::new().stack_size(STACK_BYTES);
    let pool = builder.num_threads(threads.unwrap_or_else(rayon::current_num_threads)).build();
    pool.map_err(|cause| Error::Invalid(format!("cannot start the worker threads: {cause}")))
}

fn run(
    mut jobs: Vec<Job>,
    options: &Options,
    monitor: &Monitor,
    globs: &mut UnmatchedGlobs,
    warnings: &mut Warnings,
) -> Result<Dataset> {
    let mut parts = Vec::new();
    for job in &mut jobs {
        job.options.settings.unit = options.settings.unit;
        let mut part = job.collect(monitor, globs, warnings)?;
        if options.unit() == Unit::Project {
            let repository = job.source.as_ref().and_then(|source| source.repository.as_ref());
            let whole = repository.filter(|r| r.prefix.is_empty() && part.authorship().is_some());
            part = projects::summarize(&part, whole.and_then(Repository::commit_count))?;
        }
        parts.push(part);
    }
    let mut dataset = merge::merge(parts)?;
    if let Some(name) = &options.settings.name {
        dataset.set_name(name);
    }
    if !options.without_topics && dataset.words().is_some() {
        let sources: Vec<Option<&Source>> = jobs.iter().map(|job| job.source.as_ref()).collect();
        let fingerprint =
            jobs.iter().fold(0, |all: u128, job| all.rotate_left(1) ^ job.fingerprint);
        let read = |dataset: &Dataset, item| texts::read(&sources, dataset, item);
        let named = [schema::PART, schema::TOPIC_LABEL].map(|name| dataset.items().column(name));
        let former_names: Vec<String> =
            named.into_iter().flatten().flat_map(|column| column.categories().to_vec()).collect();
        model::add(
            &mut dataset,
            Texts { read: &read, fingerprint, former_names: &former_names },
            options,
            monitor,
            warnings.of(WarningKind::Model),
        )?;
    }
    monitor.check()?;
    Ok(dataset)
}

/// One source, with its own settings under the caller's.
struct Job {
    path: PathBuf,
    input: Input,
    /// The listing, if the input is [`Input::Files`].
    source: Option<Source>,
    /// A hash of the texts of its files, once they are read.
    fingerprint: u128,
    options: Options,
}

impl Job {
    fn new(
        path: &Path,
        options: &Options,
        monitor: &Monitor,
        globs: &mut UnmatchedGlobs,
        warnings: &mut Warnings,
    ) -> Result<Self> {
        monitor.report(Stage::Files, 0, 0);
        let (input, mut options) = (Input::of(path)?, options.clone());
        let mut source = None;
        if let Input::Files = input {
            let on_disk = Settings::on_disk(path, warnings.of(WarningKind::Settings))?;
            let own_revision = on_disk.as_ref().and_then(|settings| settings.rev.as_deref());
            let revision = options.settings.rev.as_deref().or(own_revision);
            let listed = source.insert(Source::open(path, revision, monitor)?);
            warnings.of(WarningKind::Source).append(&mut listed.warnings);
            let paths: Vec<&str> = listed.entries.iter().map(|entry| entry.path.as_str()).collect();
            globs.try_on(&mut options.settings, path, &listed.name, &paths);
            let own = match on_disk {
                Some(own) => own,
                None if listed.entry(settings::FILE_NAME).is_some() => {
                    Settings::committed(listed, warnings.of(WarningKind::Settings))?
                }
                None => Settings::inherited(listed, warnings.of(WarningKind::Settings))?
                    .unwrap_or_default(),
            };
            options.settings = options.settings.or(own);
        }
        Ok(Self { path: path.to_owned(), input, source, fingerprint: 0, options })
    }

    fn collect(
        &mut self,
        monitor: &Monitor,
        globs: &mut UnmatchedGlobs,
        warnings: &mut Warnings,
    ) -> Result<Dataset> {
        let mut dataset = match (&self.source, &self.input) {
            (Some(source), _) => {
                self.options.project_cache = Some(self.options.cache().for_project(&source.name));
                let (dataset, fingerprint) =
                    files::collect(source, &self.options, monitor, warnings)?;
                self.fingerprint = fingerprint;
                return Ok(dataset);
            }
            (None, Input::Map(file)) => {
                let map = input::load(file, &self.options, warnings.of(WarningKind::Data))?;
                warnings.of(WarningKind::Stale).extend(stale::warnings(&map, file));
                map
            }
            (None, _) => {
                table::collect(&self.path, &self.options, monitor, warnings.of(WarningKind::Data))?
            }
        };
        let is_map = matches!(self.input, Input::Map(_));
        let mut flags = unused::of_sources(&self.options, &dataset);
        let is_summed = self.options.unit() == Unit::Project;
        flags
            .retain(|&flag| (is_map || flag != "--stop-words") && !(is_summed && flag == "--unit"));
        warnings.of(WarningKind::Settings).extend(unused::warning(
            &flags,
            &format!("{} is no folder or repository", self.path.display()),
        ));
        input::apply_globs(&mut dataset, &self.path, &self.options, globs)?;
        Ok(dataset)
    }
}
