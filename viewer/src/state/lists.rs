//! The overview, and the lists of parts, topics, folders, hotspots, people and changes.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use sylva_dataset::{Hierarchy, ItemId, schema};
use sylva_questions::{Expert, Hotspot, Overview, Step, TopicSummary};

use super::Session;
use super::jobs::{Outcome, Same, describe};
use super::scope::Scope;

const LISTED: usize = 200;
const READ_FIRST: usize = 7;

pub struct Lists {
    /// `None` for data that is no code base.
    pub overview: Option<Overview>,
    pub parts: Vec<Part>,
    pub topics: Vec<TopicSummary>,
    pub folders: Hierarchy,
    /// The number of items at or below each node of `folders`.
    pub folder_sizes: Vec<usize>,
    pub hotspots: Outcome<Vec<Hotspot>>,
    pub people: Outcome<Vec<Expert>>,
    /// In a series, the step that leads to the revision.
    pub step: Option<Step>,
    pub revision: Option<usize>,
}

pub struct Part {
    pub name: String,
    /// Its items by their main topic, the most important first in both.
    pub topics: Vec<(Option<usize>, Vec<ItemId>)>,
}

impl Part {
    pub fn size(&self) -> usize {
        self.topics.iter().map(|(_, items)| items.len()).sum()
    }
}

impl Lists {
    pub(super) fn gather(scope: &Same<Scope>) -> Outcome<Self> {
        let index = scope.index.within(scope.present.clone());
        let dataset = index.dataset();
        let is_code =
            dataset.items().column(schema::ROLE).is_some() && !dataset.origins().is_empty();
        // An overview tells of the newest revision only.
        let overview = (is_code && scope.is_newest()).then(|| index.overview(READ_FIRST));
        let folders = Hierarchy::new(dataset, &scope.present);
        Ok(Self {
            parts: parts(scope, overview.as_ref()),
            overview,
            topics: index.topics().unwrap_or_default(),
            folder_sizes: folder_sizes(&folders),
            folders,
            hotspots: index.hotspots(LISTED).map_err(describe),
            people: index.experts_of(&scope.present, LISTED).map_err(describe),
            step: step(scope),
            revision: scope.revision,
        })
    }
}

impl Session {
    /// `None` until they are gathered.
    pub fn lists(&self) -> Option<Result<&Lists, &str>> {
        let (scope, lists) = self.lists.latest()?;
        self.is_current(scope).then_some(lists)
    }
}

/// With the changes to the product before those to its tests and docs.
fn step(scope: &Scope) -> Option<Step> {
    let mut step = scope.index.step(scope.revision?.checked_sub(1)?)?;
    let product = scope.project.dataset.product();
    step.changes.sort_by_key(|change| !product.contains(change.item));
    Some(step)
}

/// In the overview's order, and then those with none of the product.
fn parts(scope: &Scope, overview: Option<&Overview>) -> Vec<Part> {
    let dataset = &scope.project.dataset;
    let Some(names) = dataset.items().column(schema::PART) else { return Vec::new() };
    let mut members: BTreeMap<&str, BTreeMap<Option<usize>, Vec<ItemId>>> = BTreeMap::new();
    for item in scope.index.by_importance(&scope.present) {
        let Some(name) = names.text(item) else { continue };
        let topic = dataset.topics().and_then(|model| model.dominant(item));
        members.entry(name).or_default().entry(topic).or_default().push(item);
    }
    let product = dataset.product();
    let part = |(name, topics): (&str, BTreeMap<_, Vec<ItemId>>)| {
        let mut topics = Vec::from_iter(topics);
        topics.sort_by_cached_key(|(topic, items): &(Option<usize>, _)| {
            let own = items.iter().filter(|&&item| product.contains(item)).count();
            Reverse((topic.is_some(), own, items.len()))
        });
        Part { name: name.into(), topics }
    };
    let mut parts: Vec<Part> = members.into_iter().map(part).collect();
    parts.sort_by_cached_key(|part| {
        let rank = overview.and_then(|all| all.parts.iter().position(|own| own.name == part.name));
        (rank.unwrap_or(usize::MAX), Reverse(part.size()))
    });
    parts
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
