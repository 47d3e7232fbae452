//! Opening, reloading, saving and exporting.

use std::fs::File;
use std::io::Read;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, PoisonError};

use sylva_analysis::{Monitor, Options, Progress, Timeline};
use sylva_dataset::write_atomically;
use sylva_render::{Backend, Renderer};
use sylva_views::{Frame, Spec, View, ViewKind};

use super::document::{Document, History};
use super::interaction::Interaction;
use super::jobs::{Job, Outcome, describe};
use super::playback::Playback;
use super::watch::Watch;
use super::{Project, Range, Session, Source, editor};

/// The forest's option that names a model set.
const MODELS_OPTION: &str = "models";

/// An analysis under way. Dropping it cancels it.
pub struct Loading {
    pub source: Source,
    monitor: Monitor,
    progress: Arc<Mutex<Option<Progress>>>,
    job: Job<Project>,
}

impl Loading {
    pub fn progress(&self) -> Option<Progress> {
        *self.progress.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Drop for Loading {
    fn drop(&mut self) {
        self.monitor.cancel();
    }
}

pub(super) struct Files {
    options: Options,
    editor: Vec<String>,
    /// Whether the user chose the specs before any data came.
    keeps_specs: bool,
    loading: Option<Loading>,
    renaming: Job<Project>,
    watch: Option<Watch>,
    tags: Vec<String>,
    tags_job: Job<Vec<String>>,
    /// Each ends with a line for the status bar.
    errands: Vec<Job<String>>,
    /// The project that was last saved as a map, and where.
    saved: Option<(Arc<Project>, PathBuf)>,
    saving: Job<(Arc<Project>, PathBuf)>,
}

impl Files {
    pub fn new(options: Options, editor: Vec<String>, keeps_specs: bool) -> Self {
        Self {
            options,
            editor,
            keeps_specs,
            loading: None,
            renaming: Job::default(),
            watch: None,
            tags: Vec::new(),
            tags_job: Job::default(),
            errands: Vec::new(),
            saved: None,
            saving: Job::default(),
        }
    }

    pub fn is_busy(&self) -> bool {
        self.loading.is_some()
            || self.renaming.is_running()
            || self.saving.is_running()
            || self.tags_job.is_running()
            || !self.errands.is_empty()
    }
}

impl Session {
    pub fn loading(&self) -> Option<&Loading> {
        self.files.loading.as_ref()
    }

    /// The repository's tags, oldest first, once they have been asked for.
    pub fn tags(&self) -> &[String] {
        &self.files.tags
    }

    /// The map file that holds the data as it is now, topic names included.
    pub fn saved_map(&self) -> Option<&Path> {
        let (saved, path) = self.files.saved.as_ref()?;
        (Arc::ptr_eq(saved, self.project.as_ref()?) && path.is_file()).then_some(path)
    }

    /// Whether topics have names that a command could not know.
    pub fn has_unsaved_names(&self) -> bool {
        !self.history.present().topic_names.is_empty() && self.saved_map().is_none()
    }

    /// Shows other data. Reloaded data keeps the panes and the selection.
    pub fn adopt(&mut self, project: Project) {
        let is_reload = self.project.as_ref().is_some_and(|old| old.source == project.source);
        if is_reload {
            self.status = Some(format!("Reloaded {}", project.source.path.display()));
        } else {
            self.panes.clear();
            self.remembered.clear();
            self.status = None;
            self.files.tags.clear();
            self.files.watch =
                project.source.file().map(|file| Watch::start(file, self.waker.clone()));
            // Halfway between two revisions, the treemap's patterns show what changed.
            self.playback =
                Playback::paused_at(if project.dataset.revisions().len() == 2 { 0.5 } else { 1.0 });
            if !std::mem::take(&mut self.files.keeps_specs) {
                self.start_with(project.first_spec());
            }
        }
        let kept = self.selected().zip(self.project.as_ref()).filter(|_| is_reload);
        let kept = kept.and_then(|(selected, old)| {
            selected.subject.clone().carried_over(&old.dataset, &project.dataset)
        });
        let old = self.project.replace(Arc::new(project));
        let topics = |project: &Option<Arc<Project>>| {
            project.as_ref().map(|project| project.topic_members.clone())
        };
        if topics(&old) != topics(&self.project) {
            self.history.forget_topic_names();
        }
        (self.interaction, self.files.renaming, self.error) =
            (Interaction::default(), Job::default(), None);
        self.select(kept);
        self.match_panes();
    }

    /// Keeps a failure for the user to see.
    pub(super) fn report<T>(&mut self, outcome: Outcome<T>) -> Option<T> {
        outcome.map_err(|message| self.error = Some(message)).ok()
    }

    pub(super) fn open(&mut self, path: &Path) {
        let path = std::path::absolute(path).unwrap_or_else(|_| path.into());
        match ending(&path).as_str() {
            "toml" => {
                if let Some(spec) = self.report(Spec::open(&path).map_err(describe)) {
                    self.files.keeps_specs |= self.project.is_none();
                    self.set_spec(spec);
                }
            }
            "gltf" | "glb" => self.use_models(&path),
            "json" if is_model_set(&path) => self.use_models(&path),
            _ => self.load(Source { path, range: None }),
        }
    }

    pub(super) fn compare(&mut self, range: Range) {
        if let Some(project) = &self.project {
            self.load(Source { path: project.source.path.clone(), range: Some(range) });
        }
    }

    pub(super) fn list_tags(&mut self) {
        if let Some(project) = self.project.clone() {
            self.files.tags_job = Job::start(&self.waker, move || {
                Timeline::tags(&project.source.path).map_err(describe)
            });
        }
    }

    pub(super) fn cancel_loading(&mut self) {
        self.files.loading = None;
    }

    pub(super) fn save_spec(&mut self, path: &Path) {
        if self.report(self.themed(self.spec()).save(path).map_err(describe)).is_some() {
            self.status = Some(format!("Saved {}", path.display()));
        }
    }

    pub(super) fn save_map(&mut self, path: PathBuf) {
        let Some(project) = self.project.clone() else { return };
        self.files.saving = Job::start(&self.waker, move || {
            project.dataset.save(&path).map_err(describe)?;
            Ok((project, path))
        });
    }

    pub(super) fn export(&mut self, path: PathBuf, scale: f32) {
        let Some(view) = self.pane().view().cloned() else {
            self.error = Some("There is no picture to export yet.".into());
            return;
        };
        let frame = self.still_frame();
        self.run_errand(move || {
            let file = encode(&view, &frame, &path, scale)?;
            write_atomically(&path, |out| out.write_all(&file)).map_err(describe)?;
            Ok(format!("Exported {}", path.display()))
        });
    }

    pub(super) fn open_in_editor(&mut self) {
        let Some((project, item)) =
            self.project.clone().zip(self.selected().and_then(|selected| selected.item()))
        else {
            return;
        };
        let editor = self.files.editor.clone();
        self.run_errand(move || {
            let key = project.dataset.key(item);
            let file = project.read_source(item)?.file.ok_or(format!(
                "{key} is not checked out; open a clone with a work tree to edit it"
            ))?;
            editor::open(&editor, &file)?;
            Ok(format!("Opened {key}"))
        });
    }

    pub(super) fn collect_files(&mut self) {
        if let Some(outcome) = self.files.loading.as_mut().and_then(|loading| loading.job.take()) {
            self.files.loading = None;
            if let Some(project) = self.report(outcome) {
                self.adopt(project);
            }
        }
        if let Some(tags) = self.files.tags_job.take() {
            self.files.tags = tags.unwrap_or_default();
        }
        if let Some(saved) = self.files.saving.take().and_then(|outcome| self.report(outcome)) {
            self.status = Some(format!("Saved {}", saved.1.display()));
            self.files.saved = Some(saved);
        }
        let finished: Vec<_> = self.files.errands.iter_mut().filter_map(Job::take).collect();
        self.files.errands.retain(Job::is_running);
        for outcome in finished {
            self.status = self.report(outcome);
        }
        self.follow_topic_names();
        if let Some(project) = &self.project
            && self.files.loading.is_none()
            && self.files.watch.as_ref().is_some_and(Watch::take_change)
        {
            self.load(project.source.clone());
        }
    }

    fn follow_topic_names(&mut self) {
        match self.files.renaming.take().map(|outcome| self.report(outcome)) {
            Some(Some(renamed)) => self.project = Some(Arc::new(renamed)),
            Some(None) => self.history.forget_topic_names(),
            None => {}
        }
        let names = &self.history.present().topic_names;
        if let Some(project) = self.project.clone()
            && project.topic_names != *names
            && !self.files.renaming.is_running()
        {
            let names = names.clone();
            self.files.renaming = Job::start(&self.waker, move || Ok(project.renamed(names)));
        }
    }

    fn load(&mut self, source: Source) {
        let progress = Arc::new(Mutex::new(None));
        let latest = Arc::clone(&progress);
        let monitor = Monitor::new(move |step| {
            *latest.lock().unwrap_or_else(PoisonError::into_inner) = Some(step)
        });
        let (wanted, options, watched) =
            (source.clone(), self.files.options.clone(), monitor.clone());
        let job = Job::start(&self.waker, move || wanted.load(&options, &watched));
        self.files.loading = Some(Loading { source, monitor, progress, job });
    }

    /// Leaves one pane with this spec. After the first data it is a step that can be undone.
    fn start_with(&mut self, spec: Spec) {
        let fresh = Document::new(vec![spec]);
        match self.project {
            Some(_) => self.history.change(|document| document.specs = fresh.specs),
            None => self.history = History::new(fresh),
        }
    }

    fn use_models(&mut self, path: &Path) {
        let forest = if self.spec().view() == ViewKind::Forest {
            self.spec().clone()
        } else {
            Spec::new(ViewKind::Forest)
        };
        self.files.keeps_specs |= self.project.is_none();
        self.set_spec(forest.with_option(MODELS_OPTION, &path.to_string_lossy()));
    }

    fn run_errand(&mut self, errand: impl FnOnce() -> Outcome<String> + Send + 'static) {
        self.files.errands.push(Job::start(&self.waker, errand));
    }
}

fn ending(path: &Path) -> String {
    path.extension().unwrap_or_default().to_string_lossy().to_lowercase()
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

/// The contents of a picture file of the kind that the path's ending names.
fn encode(view: &View, frame: &Frame, path: &Path, scale: f32) -> Outcome<Vec<u8>> {
    let picture = view.picture(frame);
    match (ending(path).as_str(), &picture.scene) {
        ("svg", None) => Ok(picture.drawing.to_svg().into_bytes()),
        ("svg", Some(_)) if view.option("flat").is_some() => {
            Err("Only a flat view can be SVG. Turn on Flat, or name a .png file.".into())
        }
        ("svg", Some(_)) => Err("Only a flat view can be SVG; name a .png file.".into()),
        ("png", scene) => {
            let mut renderer =
                Renderer::new(if scene.is_some() { Backend::Auto } else { Backend::Cpu })
                    .map_err(describe)?;
            picture.to_image(&mut renderer, scale).map_err(describe)?.to_png().map_err(describe)
        }
        _ => Err(format!("{}: name a .png or .svg file.", path.display())),
    }
}
