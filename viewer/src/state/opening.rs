//! Opening data, following it as it changes, comparing revisions and joining tables.

use std::collections::BTreeMap;
use std::fs::File;
use std::io::Read;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, PoisonError};

use sylva_analysis::{Monitor, Options, Progress, Timeline};
use sylva_views::{Spec, ViewKind};

use super::document::{Document, History};
use super::jobs::{Job, describe};
use super::playback::Playback;
use super::saving::ending;
use super::watch::{State, Watch};
use super::{Project, Range, Session, Source};

/// The forest's option that names a model set.
const MODELS_OPTION: &str = "models";

#[derive(Clone, PartialEq)]
enum Cause {
    Open,
    Compare,
    /// The source has changed.
    Update,
    Join(PathBuf),
    Unjoin,
}

/// An analysis under way. Dropping it cancels it.
pub struct Loading {
    pub source: Source,
    cause: Cause,
    monitor: Monitor,
    progress: Arc<Mutex<Option<Progress>>>,
    job: Job<(Project, Option<State>)>,
}

impl Loading {
    pub fn progress(&self) -> Option<Progress> {
        *self.progress.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Whether it was not asked for, and so must not get in the way.
    pub fn is_update(&self) -> bool {
        self.cause == Cause::Update
    }
}

impl Drop for Loading {
    fn drop(&mut self) {
        self.monitor.cancel();
    }
}

/// What a comparison has taken the place of.
pub(super) struct Before {
    project: Arc<Project>,
    pub history: History,
    pub remembered: BTreeMap<ViewKind, Spec>,
}

pub(super) struct Opening {
    options: Options,
    /// Whether the user chose the specs before any data came.
    keeps_specs: bool,
    loading: Option<Loading>,
    watch: Option<Watch>,
    /// Whether the source has changed since the map was made.
    is_behind: bool,
    before: Option<Before>,
    tags: Vec<String>,
    tags_job: Job<Vec<String>>,
}

impl Opening {
    pub fn new(options: Options, keeps_specs: bool) -> Self {
        Self {
            options,
            keeps_specs,
            loading: None,
            watch: None,
            is_behind: false,
            before: None,
            tags: Vec::new(),
            tags_job: Job::default(),
        }
    }

    pub fn is_busy(&self) -> bool {
        self.loading.is_some() || self.tags_job.is_running()
    }

    pub fn before_comparison(&self) -> Option<&Before> {
        self.before.as_ref()
    }
}

impl Session {
    pub fn loading(&self) -> Option<&Loading> {
        self.opening.loading.as_ref()
    }

    /// The repository's tags, oldest first, once they have been asked for.
    pub fn tags(&self) -> &[String] {
        &self.opening.tags
    }

    pub fn is_comparing(&self) -> bool {
        self.opening.before.is_some()
    }

    /// Shows other data. The same source keeps its panes, camera, search and selection.
    pub fn adopt(&mut self, project: Project) {
        let old = self.project.clone().filter(|old| old.source.path == project.source.path);
        match old {
            None => self.arrive_at(&project),
            Some(old) if project.source.range.is_some() => self.start_comparison(old, &project),
            Some(_) => self.leave_comparison(),
        }
        self.replace_project(Arc::new(project));
    }

    /// Brings back the work that was done on this input before.
    fn arrive_at(&mut self, project: &Project) {
        self.keep_work();
        self.error = None;
        let work = self.report(self.memory.recall(&project.source.path)).unwrap_or_default();
        let known = work.other_views.iter().chain(&work.views);
        self.remembered = known.map(|spec| (spec.view(), spec.clone())).collect();
        self.status = None;
        let specs = if std::mem::take(&mut self.opening.keeps_specs) {
            self.history.present().specs.values().cloned().collect()
        } else if work.views.is_empty() {
            vec![project.first_spec()]
        } else {
            self.status = Some("The views are as you left them".into());
            work.views
        };
        self.history = History::new(Document::new(specs, work.topic_names));
        self.memory.start_over();
        self.playback = Playback::at_start_of(&project.dataset);
        (self.project, self.opening.before, self.opening.tags) = Default::default();
        (self.panes, self.interaction, self.search) = Default::default();
    }

    fn start_comparison(&mut self, old: Arc<Project>, project: &Project) {
        (self.playback, self.status) = (Playback::at_start_of(&project.dataset), None);
        if self.opening.before.is_none() {
            let spec = project.first_spec().with_filter(self.spec().filter().unwrap_or_default());
            let document = Document::new(vec![spec], self.history.present().topic_names.clone());
            self.opening.before = Some(Before {
                project: old,
                history: std::mem::replace(&mut self.history, History::new(document)),
                remembered: self.remembered.clone(),
            });
            self.panes.clear();
        }
    }

    pub(super) fn leave_comparison(&mut self) {
        let Some(Before { project, history, remembered }) = self.opening.before.take() else {
            return;
        };
        let names = self.history.present().topic_names.clone();
        (self.history, self.remembered, self.opening.loading) = (history, remembered, None);
        self.history.change(|document| document.topic_names = names);
        self.playback = Playback::at_start_of(&project.dataset);
        self.panes.clear();
        self.replace_project(project);
    }

    fn replace_project(&mut self, project: Arc<Project>) {
        let old = self.project.replace(project);
        self.keep_work();
        self.drop_written_names();
        self.apply_topic_names();
        self.match_panes();
        if let Some(old) = old {
            self.carry_selection_from(&old);
        }
    }

    pub(super) fn open(&mut self, path: &Path) {
        let path = absolute(path);
        match ending(&path).as_str() {
            "toml" => {
                if let Some(spec) = self.report(Spec::open(&path).map_err(describe)) {
                    self.opening.keeps_specs |= self.project.is_none();
                    self.set_spec(spec);
                }
            }
            "gltf" | "glb" => self.use_models(&path),
            "json" if is_model_set(&path) => self.use_models(&path),
            _ => {
                let joins = self.memory.recall(&path).unwrap_or_default().joins;
                self.load(Source { joins, ..Source::new(path) }, Cause::Open);
            }
        }
    }

    /// Whether a file might as well be joined to the open map as opened in its place.
    pub fn could_join(&self, path: &Path) -> bool {
        const TABLES: [&str; 9] =
            ["csv", "tsv", "json", "jsonl", "xlsx", "xml", "info", "lcov", "out"];
        let is_map = self.project.as_ref().is_some_and(|project| project.has_source_text());
        is_map && !self.is_comparing() && TABLES.contains(&&*ending(path)) && !is_model_set(path)
    }

    pub(super) fn compare(&mut self, range: Range) {
        if let Some(project) = &self.project {
            self.load(Source { range: Some(range), ..project.source.clone() }, Cause::Compare);
        }
    }

    pub(super) fn set_joined(&mut self, file: &Path, is_joined: bool) {
        let Some(project) = &self.project else { return };
        let (mut source, file) = (project.source.clone(), absolute(file));
        source.joins.retain(|other| *other != file);
        source.joins.extend(is_joined.then(|| file.clone()));
        self.load(source, if is_joined { Cause::Join(file) } else { Cause::Unjoin });
    }

    pub(super) fn list_tags(&mut self) {
        if let Some(project) = self.project.clone() {
            self.opening.tags_job = Job::start(&self.waker, move || {
                Timeline::tags(&project.source.path).map_err(describe)
            });
        }
    }

    pub(super) fn cancel_loading(&mut self) {
        self.opening.loading = None;
    }

    pub(super) fn advance_opening(&mut self) {
        if let Some(tags) = self.opening.tags_job.take() {
            self.opening.tags = tags.unwrap_or_default();
        }
        let finished =
            self.opening.loading.as_mut().and_then(|loading| {
                loading.job.take().map(|outcome| (loading.cause.clone(), outcome))
            });
        if let Some((cause, outcome)) = finished {
            self.opening.loading = None;
            self.opening.is_behind &= cause != Cause::Update;
            match outcome {
                Ok((project, state)) => self.finish_loading(&cause, project, state),
                Err(error) if cause == Cause::Update => {
                    self.update_failure = Some(format!("The map is out of date: {error}"));
                    self.status = None;
                }
                Err(error) => self.error = Some(error),
            }
        }
        let opening = &mut self.opening;
        if opening.loading.is_none() && opening.before.is_none() {
            opening.is_behind |= opening.watch.as_ref().is_some_and(Watch::take_change);
            if let Some(project) = self.project.as_ref().filter(|_| opening.is_behind) {
                self.load(project.source.clone(), Cause::Update);
            }
        }
    }

    fn finish_loading(&mut self, cause: &Cause, project: Project, state: Option<State>) {
        if !matches!(cause, Cause::Compare | Cause::Update) {
            self.opening.watch = state.map(|state| Watch::start(state, self.waker.clone()));
            self.opening.is_behind = false;
        }
        if *cause != Cause::Compare {
            self.update_failure = None;
        }
        if *cause != Cause::Update {
            self.error = None;
        }
        self.status = match (cause, &self.project) {
            (Cause::Update, _) => Some("Updated".into()),
            (Cause::Join(_), Some(old)) => {
                let names = project.dataset.items().columns().iter().map(|column| column.name());
                let is_new = |name: &&str| old.dataset.items().column(name).is_none();
                let new: Vec<&str> = names.filter(is_new).collect();
                (!new.is_empty()).then(|| format!("New columns under Design: {}", new.join(", ")))
            }
            _ => None,
        };
        self.adopt(project);
    }

    fn load(&mut self, source: Source, cause: Cause) {
        let progress = Arc::new(Mutex::new(None));
        let latest = Arc::clone(&progress);
        let monitor = Monitor::new(move |step| {
            *latest.lock().unwrap_or_else(PoisonError::into_inner) = Some(step)
        });
        let present = self.opening.before.as_ref().map(|before| &before.project);
        let earlier = present.or(self.project.as_ref()).cloned().filter(|present| match cause {
            Cause::Open => false,
            Cause::Compare | Cause::Update => true,
            // Unchanged sources give the same map anyway, and then so does the copied command.
            Cause::Join(_) | Cause::Unjoin => present.keeps_layout || self.opening.is_behind,
        });
        let needed = if let Cause::Join(file) = &cause { Some(file.clone()) } else { None };
        let starts_watch = source.lasts() && !matches!(cause, Cause::Compare | Cause::Update);
        let (wanted, options, watched) =
            (source.clone(), self.opening.options.clone(), monitor.clone());
        let job = Job::start(&self.waker, move || {
            let state = starts_watch.then(|| State::take(wanted.clone(), options.clone()));
            Ok((wanted.load(earlier.as_deref(), needed.as_ref(), &options, &watched)?, state))
        });
        self.opening.loading = Some(Loading { source, cause, monitor, progress, job });
    }

    fn use_models(&mut self, path: &Path) {
        let forest = if self.spec().view() == ViewKind::Forest {
            self.spec().clone()
        } else {
            Spec::new(ViewKind::Forest)
        };
        self.opening.keeps_specs |= self.project.is_none();
        self.set_spec(forest.with_option(MODELS_OPTION, &path.to_string_lossy()));
    }
}

fn absolute(path: &Path) -> PathBuf {
    let real = path.is_dir().then(|| dunce::canonicalize(path).ok()).flatten();
    // `..` would hide the folder's name, and the settings above it.
    let real = real.filter(|_| path.components().any(|part| part.as_os_str() == ".."));
    real.or_else(|| std::path::absolute(path).ok()).unwrap_or_else(|| path.into())
}

/// Tells a model set from data in JSON by the keys that it must have.
fn is_model_set(path: &Path) -> bool {
    let mut start = Vec::new();
    let is_read =
        File::open(path).and_then(|file| file.take(1 << 16).read_to_end(&mut start)).is_ok();
    is_read
        && [r#""types""#, r#""variants""#]
            .iter()
            .all(|key| String::from_utf8_lossy(&start).contains(key))
}
