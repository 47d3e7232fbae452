//! How to analyze.

use std::path::PathBuf;
use std::sync::Arc;

use sylva_dataset::{Dataset, ReadOptions};

use crate::cache::Cache;
use crate::settings::Settings;
use crate::{Layout, TopicCount, TopicMethod, Unit};

/// The options of an analysis.
///
/// What is not set here comes from the source's `sylva.toml`, and failing that has a default.
/// Lists, such as the globs to exclude, add to those of that file.
#[derive(Clone, Debug, Default)]
pub struct Options {
    pub(crate) settings: Settings,
    pub(crate) like: Option<Arc<Dataset>>,
    pub(crate) cache_folder: Option<PathBuf>,
    pub(crate) reading: ReadOptions,
    pub(crate) as_of: Option<i64>,
    pub(crate) without_topics: bool,
    pub(crate) without_index: bool,
    /// This is one of several revisions, which must all have the topics of `like` and no others.
    pub(crate) is_past: bool,
    /// The whole result goes into the cache too, since it is not going to be saved.
    pub(crate) keeps_memo: bool,
    /// The cache of the source that is being read.
    pub(crate) project_cache: Option<Cache>,
}

fn strings(texts: impl IntoIterator<Item = impl Into<String>>) -> impl Iterator<Item = String> {
    texts.into_iter().map(Into::into)
}

impl Options {
    /// A JSON Schema (draft 7) of `sylva.toml`, with which editors complete and check that file.
    pub fn json_schema() -> String {
        let generator = schemars::generate::SchemaSettings::draft07().into_generator();
        format!("{:#}", generator.into_root_schema_for::<Settings>().to_value())
    }

    pub(crate) fn with_settings(self, settings: Settings) -> Self {
        Self { settings, ..self }
    }

    /// Names the map. By default it is named after its sources.
    pub fn with_name(mut self, name: impl Into<String>) -> Self {
        self.settings.name = Some(name.into());
        self
    }

    /// Reads this commit, with no checkout, rather than the files on disk.
    pub fn with_revision(mut self, revision: impl Into<String>) -> Self {
        self.settings.rev = Some(revision.into());
        self
    }

    /// Sets what one item is. By default it is a file.
    pub fn with_unit(mut self, unit: Unit) -> Self {
        self.settings.unit = Some(unit);
        self
    }

    /// Sets the number of topics.
    pub fn with_topics(mut self, count: TopicCount) -> Self {
        self.settings.topics = Some(count);
        self
    }

    /// Sets how topics are found. The default is LDA.
    pub fn with_topic_method(mut self, method: TopicMethod) -> Self {
        self.settings.topic_method = Some(method);
        self
    }

    /// Sets the prior of an item's topics, from 0.000001 to 1,000. With less, an item has fewer topics.
    pub fn with_alpha(mut self, alpha: f32) -> Self {
        self.settings.alpha = Some(alpha);
        self
    }

    /// Sets the prior of a topic's words, from 0.000001 to 1,000. With less, a topic has fewer words.
    pub fn with_beta(mut self, beta: f32) -> Self {
        self.settings.beta = Some(beta);
        self
    }

    /// Whether to find topics and place the items, which a treemap or a graph can do without.
    /// On by default.
    pub fn with_topic_model(mut self, on: bool) -> Self {
        self.without_topics = !on;
        self
    }

    /// Whether to keep passages and whole identifiers. Without them a search still ranks the files
    /// by their words, but less well, and nothing else changes. On by default.
    pub fn with_search_index(mut self, on: bool) -> Self {
        self.without_index = !on;
        self
    }

    /// Sets the seed. The same input and seed give the same map at any number of threads.
    pub fn with_seed(mut self, seed: u64) -> Self {
        self.settings.seed = Some(seed);
        self
    }

    /// Sets how items are placed.
    pub fn with_layout(mut self, layout: Layout) -> Self {
        self.settings.layout = Some(layout);
        self
    }

    /// Keeps the topics and parts of an earlier map, and the places of the items that it has. A new
    /// subsystem gets a new topic, unless [`with_topics`](Self::with_topics) asks for the old number.
    pub fn with_like(mut self, earlier: Arc<Dataset>) -> Self {
        self.like = Some(earlier);
        self
    }

    /// Reads only the files that match one of these globs, which are written as in `.gitignore`.
    pub fn with_include(mut self, globs: impl IntoIterator<Item = impl Into<String>>) -> Self {
        self.settings.include.extend(strings(globs));
        self
    }

    /// Leaves out the files that match one of these globs.
    pub fn with_exclude(mut self, globs: impl IntoIterator<Item = impl Into<String>>) -> Self {
        self.settings.exclude.extend(strings(globs));
        self
    }

    /// Keeps the files that match one of these globs, even if they look vendored or generated.
    pub fn with_keep(mut self, globs: impl IntoIterator<Item = impl Into<String>>) -> Self {
        self.settings.keep.extend(strings(globs));
        self
    }

    /// Whether to keep every text file, however it looks. Off by default.
    pub fn with_keep_all(mut self, on: bool) -> Self {
        self.settings.keep_all = Some(on);
        self
    }

    /// Drops these words, in all their forms.
    pub fn with_stop_words(mut self, words: impl IntoIterator<Item = impl Into<String>>) -> Self {
        self.settings.stop_words.extend(strings(words));
        self
    }

    /// Whether to parse the code for functions, complexity and imports. On by default.
    pub fn with_metrics(mut self, on: bool) -> Self {
        self.settings.metrics = Some(on);
        self
    }

    /// Whether to read the commits. On by default.
    pub fn with_history(mut self, on: bool) -> Self {
        self.settings.history = Some(on);
        self
    }

    /// Sets the days that the `recent_commits` column looks back. The default is 365.
    pub fn with_recent_days(mut self, days: u32) -> Self {
        self.settings.recent_days = Some(days);
        self
    }

    /// Adds the columns of a table or an LCOV coverage report, matched by path.
    pub fn with_join(mut self, file: impl Into<PathBuf>) -> Self {
        self.settings.join.push(file.into());
        self
    }

    /// Names the column that holds the text of a table that is a source. By default, every column
    /// of free text is read.
    pub fn with_text_column(mut self, name: impl Into<String>) -> Self {
        self.settings.text_column = Some(name.into());
        self
    }

    /// Settles how data files are read, where their content leaves it in doubt.
    pub fn with_read_options(mut self, reading: ReadOptions) -> Self {
        self.reading = reading;
        self
    }

    /// Whether to reuse and store results in the cache, which never changes a map. On by default.
    pub fn with_cache(mut self, on: bool) -> Self {
        self.settings.cache = Some(on);
        self
    }

    /// Moves the cache. By default it is `$SYLVA_CACHE_DIR`, or `sylva` in the user's cache folder.
    pub fn with_cache_folder(mut self, folder: impl Into<PathBuf>) -> Self {
        self.cache_folder = Some(folder.into());
        self
    }

    /// Sets the number of worker threads. 0, the default, is as many as rayon would use.
    pub fn with_threads(mut self, threads: usize) -> Self {
        self.settings.threads = Some(threads);
        self
    }

    pub(crate) fn unit(&self) -> Unit {
        self.settings.unit.unwrap_or_default()
    }

    pub(crate) fn cache(&self) -> Cache {
        let folder = || self.cache_folder.clone().or_else(Cache::default_folder);
        let general = || Cache::at(self.settings.cache.unwrap_or(true).then(folder).flatten());
        self.project_cache.clone().unwrap_or_else(general)
    }

    /// Pairs of a name or address, and the name to show for it.
    pub(crate) fn aliases(&self) -> Vec<(String, String)> {
        let pairs = self.settings.authors.iter().flat_map(|(shown, others)| {
            others.iter().map(move |other| (other.clone(), shown.clone()))
        });
        pairs.collect()
    }
}
