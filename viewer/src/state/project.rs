//! The open data.

use std::collections::BTreeSet;
use std::path::Path;
use std::sync::Arc;

use sylva_analysis::SourceText;
use sylva_dataset::{Dataset, Hierarchy, ItemId, Revision, Selection, schema};
use sylva_questions::Index;
use sylva_views::{Spec, ViewKind};

use super::Source;
use super::jobs::{Outcome, describe};
use super::names::{self, Names};
use super::settings_file::SettingsFile;

pub struct Project {
    pub source: Source,
    pub dataset: Arc<Dataset>,
    pub index: Index<'static>,
    pub warnings: Vec<String>,
    /// The characters beyond ASCII in names, for which the interface needs fonts.
    pub characters: BTreeSet<char>,
    /// The `sylva.toml` of a work tree or folder, whether it exists or not.
    pub(super) settings: Option<SettingsFile>,
    /// Whether topics and places are those of an earlier map, and so not those of a fresh one.
    pub keeps_layout: bool,
    /// The user's names that were applied to `dataset`, and those of them that fit no topic.
    pub(super) topic_names: Names,
    pub unplaced_names: Vec<String>,
    /// The items of each topic, so that hovering scans nothing.
    pub(super) topic_members: Vec<Selection>,
    pub(super) as_loaded: Arc<Dataset>,
}

impl Project {
    pub fn new(source: Source, dataset: impl Into<Arc<Dataset>>, warnings: Vec<String>) -> Self {
        let dataset: Arc<Dataset> = dataset.into();
        let topic_count = dataset.topics().map_or(0, |model| model.topics().len());
        Self {
            source,
            warnings,
            index: Index::shared(Arc::clone(&dataset)),
            characters: characters(&dataset),
            settings: None,
            keeps_layout: false,
            topic_names: Names::new(),
            unplaced_names: Vec::new(),
            topic_members: (0..topic_count).map(|topic| dataset.select_topic(topic)).collect(),
            as_loaded: Arc::clone(&dataset),
            dataset,
        }
    }

    /// The same data with exactly these names of the user's.
    pub(super) fn renamed(&self, topic_names: Names) -> Self {
        let mut dataset = Dataset::clone(&self.as_loaded);
        let mut warnings = self.warnings.clone();
        let placed = names::place(&topic_names, &self.as_loaded);
        for (&topic, name) in &placed {
            warnings.extend(dataset.rename_topic(topic, name).err().map(describe));
        }
        let unplaced = topic_names.keys().filter(|name| !placed.values().any(|own| own == name));
        Self {
            unplaced_names: unplaced.cloned().collect(),
            topic_names,
            settings: self.settings.clone(),
            keeps_layout: self.keeps_layout,
            as_loaded: Arc::clone(&self.as_loaded),
            ..Self::new(self.source.clone(), dataset, warnings)
        }
    }

    /// Whether the data was analyzed here from a repository, which has other revisions.
    pub fn has_commits(&self) -> bool {
        self.source.file.is_none()
            && self.dataset.origins().iter().any(|origin| origin.commit.is_some())
    }

    /// Whether the items are files, or lie in files.
    pub fn has_source_text(&self) -> bool {
        !self.dataset.origins().is_empty() && self.dataset.unit() != "project"
    }

    /// Whether an item id means the same in both.
    pub(super) fn has_items_of(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.as_loaded, &other.as_loaded)
    }

    pub(super) fn read_source(&self, item: ItemId) -> Outcome<SourceText> {
        self.read(|folder| sylva_analysis::read_source(folder, &self.dataset, item))
    }

    /// `None` if the item is not in the revision.
    pub(super) fn read_source_at(
        &self,
        revision: &Revision,
        item: ItemId,
    ) -> Outcome<Option<SourceText>> {
        self.read(|folder| sylva_analysis::read_source_at(folder, &self.dataset, revision, item))
    }

    /// The sources of a saved map are looked for in the folders above it, where `sylva map` leaves it.
    fn read<T>(&self, read: impl Fn(&Path) -> Result<T, sylva_analysis::Error>) -> Outcome<T> {
        let Some(map) = &self.source.file else {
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

    /// An item's key in a revision, or else its last known one.
    pub fn key_at(&self, item: ItemId, revision: Option<usize>) -> &str {
        let state = revision.and_then(|revision| self.dataset.revisions().get(revision));
        let keys = state.and_then(|state| state.items.column(self.dataset.key_column().name()));
        keys.and_then(|keys| keys.text(item)).unwrap_or(self.dataset.key(item))
    }

    /// A count with the dataset's unit, such as `3 files`.
    pub fn count(&self, items: usize) -> String {
        sylva_dataset::counted(items, self.dataset.unit())
    }

    /// The view that shows this kind of data best.
    pub(super) fn first_spec(&self) -> Spec {
        let dataset = &self.dataset;
        let has = |column| dataset.items().column(column).is_some();
        if dataset.revisions().len() > 1 && has(schema::CHANGE) {
            return Spec::new(ViewKind::Treemap).with_preset("changes");
        }
        let has_folders = || {
            let folders = Hierarchy::new(dataset, &Selection::all(dataset.len()));
            folders.nodes().len() > dataset.len() + 1
        };
        Spec::new(if has(schema::X) && has(schema::Y) {
            ViewKind::Forest
        } else if !dataset.edges().is_empty() {
            ViewKind::Graph
        } else if has_folders() {
            ViewKind::Treemap
        } else {
            ViewKind::Cloud
        })
    }
}

fn characters(dataset: &Dataset) -> BTreeSet<char> {
    let keys = dataset.items().ids().map(|item| dataset.key(item));
    let columns = dataset.items().columns().iter().map(|column| column.name());
    let authors = dataset.authorship().into_iter().flat_map(|people| people.authors());
    let topics = dataset.topics().into_iter().flat_map(|model| model.topics());
    let words = topics.flat_map(|topic| topic.top_words.iter().chain([&topic.label]));
    let parts =
        dataset.items().column(schema::PART).into_iter().flat_map(|parts| parts.categories());
    let words = words.chain(parts);
    let names =
        keys.chain(columns).chain(authors.chain(words).map(String::as_str)).chain([dataset.name()]);
    names.flat_map(str::chars).filter(|character| !character.is_ascii()).collect()
}
