//! The map of the input, kept up to date.
//!
//! Nothing watches the files: each call first compares their times, so no answer is older than its
//! question.

use std::collections::HashSet;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use anyhow::Result;
use sylva_analysis::{Monitor, Options, Progress, Stamp};
use sylva_dataset::Dataset;
use sylva_questions::Index;

use crate::input;

/// With more edits than this, reading them alone saves little.
const MAX_QUICK_EDITS: usize = 100;

pub(super) struct Workspace {
    pub input: PathBuf,
    pub options: Options,
    pub monitor: Monitor,
    progress: Arc<Mutex<Option<Progress>>>,
    state: Mutex<Option<State>>,
}

struct State {
    stamp: Stamp,
    map: Arc<Map>,
    /// Whether only the words and symbols have followed the latest edits.
    is_patched: bool,
}

pub(super) struct Map {
    pub dataset: Arc<Dataset>,
    pub index: Index<'static>,
    pub warnings: Vec<String>,
}

impl Map {
    fn new(dataset: Dataset, warnings: Vec<String>) -> Arc<Self> {
        let dataset = Arc::new(dataset);
        Arc::new(Self { index: Index::shared(Arc::clone(&dataset)), dataset, warnings })
    }
}

impl Workspace {
    pub fn new(input: PathBuf, options: Options) -> Self {
        let progress = Arc::new(Mutex::new(None));
        let latest = Arc::clone(&progress);
        let monitor = Monitor::new(move |progress| *lock(&latest) = Some(progress));
        Self { input, options, monitor, progress, state: Mutex::new(None) }
    }

    /// A path as the map knows it. Clients often give absolute ones.
    pub fn relative(&self, path: &str) -> String {
        let tops = [std::path::absolute(&self.input), self.input.canonicalize()];
        let inside = tops.iter().flatten().find_map(|top| Path::new(path).strip_prefix(top).ok());
        inside.and_then(Path::to_str).unwrap_or(path).into()
    }

    /// The input, if it can have revisions.
    pub fn repository(&self) -> Result<&Path> {
        anyhow::ensure!(
            input::is_source(&self.input),
            "the server was started on a saved map; start it on the repository to compare revisions"
        );
        Ok(&self.input)
    }

    /// What the analysis is doing.
    pub fn status(&self) -> String {
        match *lock(&self.progress) {
            Some(Progress { stage, done, total: Some(total), .. }) => {
                format!("{stage}, {}%", 100 * done / total)
            }
            Some(Progress { stage, .. }) => stage.to_string(),
            None => "Answering".into(),
        }
    }

    /// The map of the input as it is now.
    pub fn map(&self) -> Result<Arc<Map>> {
        self.refresh(false)
    }

    /// A map whose words and symbols are those of now. Its metrics and edges may be older.
    pub fn map_of_text(&self) -> Result<Arc<Map>> {
        self.refresh(true)
    }

    fn refresh(&self, may_patch: bool) -> Result<Arc<Map>> {
        let mut state = lock(&self.state);
        *lock(&self.progress) = None;
        let usable = state.as_ref().filter(|state| may_patch || !state.is_patched);
        if let Some(state) = usable.filter(|state| state.stamp.is_current()) {
            return Ok(Arc::clone(&state.map));
        }
        let stamp = Stamp::take(&self.input, &self.options)?;
        let edits = usable.and_then(|old| Some((old, stamp.edits_since(&old.stamp)?)));
        let kept = edits.and_then(|(old, edits)| match edits.is_empty() {
            true => Some((Arc::clone(&old.map), old.is_patched)),
            false => Some((may_patch.then(|| self.patch(&old.map, &edits))??, true)),
        });
        let analyzed = || self.analyze(state.as_ref().map(|old| &*old.map)).map(|map| (map, false));
        let renewed = kept.map_or_else(analyzed, Ok);
        *lock(&self.progress) = None;
        let (map, is_patched) = renewed?;
        *state = Some(State { stamp, map: Arc::clone(&map), is_patched });
        Ok(map)
    }

    /// The earlier map lends its topics and places, which is quick and keeps their names.
    fn analyze(&self, earlier: Option<&Map>) -> Result<Arc<Map>> {
        let mut options = self.options.clone();
        let earlier = earlier.filter(|map| map.dataset.topics().is_some());
        if let Some(earlier) = earlier.filter(|_| input::is_source(&self.input)) {
            options = options.with_like(Arc::clone(&earlier.dataset));
        }
        let analysis = sylva_analysis::open(&self.input, &options, &self.monitor)?;
        Ok(Map::new(analysis.dataset, analysis.warnings))
    }

    /// Reads only the edited files. `None` if that will not do, as when one of them is not on the
    /// map, and so may be a setting.
    fn patch(&self, map: &Map, edits: &[&str]) -> Option<Arc<Map>> {
        let keys: HashSet<&str> = map.dataset.items().ids().map(|i| map.dataset.key(i)).collect();
        let is_plain = |path: &&str| {
            keys.contains(path)
                && !path.contains(['*', '?', '[', '{', '\\', '%'])
                && !is_setting(path)
        };
        if edits.len() > MAX_QUICK_EDITS || !edits.iter().all(is_plain) {
            return None;
        }
        let options = (self.options.clone())
            .with_include(edits.iter().map(|path| format!("/{path}")))
            .with_history(false)
            .with_topic_model(false)
            .with_cache(false);
        let edited = sylva_analysis::analyze(&[&self.input], &options, &self.monitor).ok()?.dataset;
        let is_whole = edits.iter().all(|path| !edited.select_path(path).is_empty());
        is_whole.then(|| Map::new(map.dataset.with_text_of(&edited), map.warnings.clone()))
    }
}

fn is_setting(path: &str) -> bool {
    path == "sylva.toml" || path.rsplit('/').next().is_some_and(|name| name.starts_with('.'))
}

/// A tool that has panicked leaves the state whole, since it is only ever replaced.
fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
