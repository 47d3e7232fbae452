//! The open data, with the lists that are made of it once.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use sylva_analysis::{Expert, Hotspot, Monitor, Options, SourceText, Timeline, TopicSummary};
use sylva_dataset::{Dataset, Hierarchy, ItemId, Selection, schema};
use sylva_questions::Index;
use sylva_views::{Spec, ViewKind};

use super::jobs::{Outcome, describe};

const LISTED: usize = 200;

/// The revisions to compare. An empty end is the start or the end of the history.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Range {
    pub from: String,
    pub to: String,
    /// `tags`, `months`, `years` or a number; empty for the two ends alone.
    pub steps: String,
}

/// Where data comes from.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Source {
    pub path: PathBuf,
    pub range: Option<Range>,
}

impl Source {
    /// The map or data file; `None` for a folder of sources.
    pub fn file(&self) -> Option<PathBuf> {
        [self.path.clone(), self.path.join("map.sylva")].into_iter().find(|path| path.is_file())
    }

    pub(super) fn load(self, options: &Options, monitor: &Monitor) -> Outcome<Project> {
        let analysis = match &self.range {
            None => sylva_analysis::open(&self.path, options, monitor),
            Some(range) => timeline(range)?.analyze(&self.path, options, monitor),
        }
        .map_err(describe)?;
        Ok(Project::new(self, analysis.dataset, analysis.warnings))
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

pub struct Project {
    pub source: Source,
    /// Whether the data was analyzed here, not read from a file.
    pub is_from_sources: bool,
    pub dataset: Arc<Dataset>,
    pub index: Index<'static>,
    pub warnings: Vec<String>,
    pub folders: Hierarchy,
    /// The number of items at or below each node of `folders`.
    pub folder_sizes: Vec<usize>,
    pub topics: Vec<TopicSummary>,
    pub hotspots: Outcome<Vec<Hotspot>>,
    pub people: Outcome<Vec<Expert>>,
    /// The characters beyond ASCII in names, for which the interface needs fonts.
    pub characters: BTreeSet<char>,
    /// The names that the user has given to topics in `dataset`.
    pub(super) topic_names: BTreeMap<usize, String>,
    /// The items of each topic, so that hovering scans nothing.
    pub(super) topic_members: Vec<Selection>,
    as_loaded: Arc<Dataset>,
}

impl Project {
    pub fn new(source: Source, dataset: impl Into<Arc<Dataset>>, warnings: Vec<String>) -> Self {
        let dataset: Arc<Dataset> = dataset.into();
        let index = Index::shared(Arc::clone(&dataset));
        let everything = Selection::all(dataset.len());
        let folders = Hierarchy::new(&dataset, &everything);
        let topic_count = dataset.topics().map_or(0, |model| model.topics().len());
        Self {
            is_from_sources: source.file().is_none(),
            source,
            warnings,
            folder_sizes: folder_sizes(&folders),
            folders,
            topics: index.topics().unwrap_or_default(),
            hotspots: index.hotspots(LISTED).map_err(describe),
            people: index.experts_of(&everything, LISTED).map_err(describe),
            characters: characters(&dataset),
            topic_names: BTreeMap::new(),
            topic_members: (0..topic_count).map(|topic| dataset.select_topic(topic)).collect(),
            as_loaded: Arc::clone(&dataset),
            dataset,
            index,
        }
    }

    /// The same data with exactly these topics renamed.
    pub(super) fn renamed(&self, topic_names: BTreeMap<usize, String>) -> Self {
        let mut dataset = Dataset::clone(&self.as_loaded);
        let mut warnings = self.warnings.clone();
        for (&topic, name) in &topic_names {
            warnings.extend(dataset.rename_topic(topic, name).err().map(describe));
        }
        Self {
            topic_names,
            as_loaded: Arc::clone(&self.as_loaded),
            ..Self::new(self.source.clone(), dataset, warnings)
        }
    }

    /// An item's source. For a saved map it is looked for in the folders above the map, where
    /// `sylva map` leaves it.
    pub(super) fn read_source(&self, item: ItemId) -> Outcome<SourceText> {
        let read = |folder: &Path| sylva_analysis::read_source(folder, &self.dataset, item);
        let Some(map) = self.source.file() else {
            return read(&self.source.path).map_err(describe);
        };
        let found = map.ancestors().skip(1).take(2).find_map(|folder| read(folder).ok());
        found.ok_or_else(|| "A saved map holds no source. Open the repository to see it.".into())
    }

    pub fn topic_label(&self, topic: usize) -> &str {
        self.dataset
            .topics()
            .and_then(|model| model.topics().get(topic))
            .map_or("", |topic| &topic.label)
    }

    /// A count with the dataset's unit, such as `3 files`.
    pub fn count(&self, items: usize) -> String {
        let unit = self.dataset.unit();
        format!("{items} {}", sylva_dataset::plural(items, unit))
    }

    /// The view that shows this kind of data best.
    pub(super) fn first_spec(&self) -> Spec {
        let has = |column| self.dataset.items().column(column).is_some();
        if self.dataset.revisions().len() > 1 && has(schema::CHANGE) {
            return Spec::new(ViewKind::Treemap).with_preset("changes");
        }
        Spec::new(if has(schema::X) && has(schema::Y) {
            ViewKind::Forest
        } else if !self.dataset.edges().is_empty() {
            ViewKind::Graph
        } else if self.folders.nodes().len() > self.dataset.len() + 1 {
            ViewKind::Treemap
        } else {
            ViewKind::Cloud
        })
    }
}

fn folder_sizes(folders: &Hierarchy) -> Vec<usize> {
    let mut sizes: Vec<usize> =
        folders.nodes().iter().map(|node| usize::from(node.item.is_some())).collect();
    for (index, node) in folders.nodes().iter().enumerate().rev() {
        if let Some(parent) = node.parent {
            sizes[parent] += sizes[index];
        }
    }
    sizes
}

fn characters(dataset: &Dataset) -> BTreeSet<char> {
    let keys = dataset.items().ids().map(|item| dataset.key(item));
    let columns = dataset.items().columns().iter().map(|column| column.name());
    let authors = dataset.authorship().into_iter().flat_map(|people| people.authors());
    let topics = dataset.topics().into_iter().flat_map(|model| model.topics());
    let words = topics.flat_map(|topic| topic.top_words.iter().chain([&topic.label]));
    let names =
        keys.chain(columns).chain(authors.chain(words).map(String::as_str)).chain([dataset.name()]);
    names.flat_map(str::chars).filter(|character| !character.is_ascii()).collect()
}
