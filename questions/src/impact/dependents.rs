//! What depends on the changed items, directly and further.

use std::collections::VecDeque;

use rustc_hash::{FxHashMap, FxHashSet};
use sylva_dataset::schema::edge;
use sylva_dataset::{Dataset, ItemId, Selection};

use crate::Patch;

const KINDS: [&str; 5] = [edge::IMPORT, edge::TYPE_IMPORT, edge::INHERIT, edge::USE, edge::CALL];

/// The shortest way from an item to the change.
#[derive(Clone, Copy)]
pub(super) struct Way<'a> {
    /// 1 for a direct dependent.
    pub steps: u32,
    /// The kind of its first edge, and the path at that edge's end.
    pub kind: &'a str,
    pub next: &'a str,
    /// The path of the changed item at its end.
    pub end: &'a str,
    /// That item has been deleted or renamed.
    pub is_broken: bool,
    /// From 0 to 1: how few others depend on the items along the way.
    pub exclusivity: f64,
}

pub(super) struct Dependents<'a> {
    ways: FxHashMap<ItemId, Way<'a>>,
    /// What the changed items depend on themselves.
    pub dependencies: FxHashSet<ItemId>,
    /// The subject of each test whose subject is changed, or else depends directly on the change.
    pub subjects: FxHashMap<ItemId, ItemId>,
}

impl<'a> Dependents<'a> {
    pub fn of(dataset: &'a Dataset, patch: &'a Patch, changed: &Selection) -> Self {
        let mut incoming: Vec<Vec<(ItemId, &str)>> = vec![Vec::new(); dataset.len()];
        let mut dependencies = FxHashSet::default();
        for edge in dataset.edges().iter().filter(|edge| KINDS.contains(&&*edge.kind)) {
            incoming[edge.target.index()].push((edge.source, &edge.kind));
            dependencies.extend(changed.contains(edge.source).then_some(edge.target));
        }
        let start = |path| Way {
            steps: 0,
            kind: edge::IMPORT,
            next: path,
            end: path,
            is_broken: false,
            exclusivity: 1.0,
        };
        let mut queue: VecDeque<_> =
            changed.iter().map(|item| (item, start(dataset.key(item)))).collect();

        let mut ways: FxHashMap<ItemId, Way> = FxHashMap::default();
        for file in &patch.files {
            let importers = file
                .former_importers
                .iter()
                .flat_map(|path| Vec::from_iter(dataset.select_path(path).iter()));
            for importer in importers.filter(|&item| !changed.contains(item)) {
                // A module that became a folder, or that got another ending, is imported as before.
                let is_mended = dataset.select_path(&file.path).iter().any(|item| {
                    incoming[item.index()].iter().any(|(source, _)| *source == importer)
                });
                let way = Way {
                    steps: 1,
                    is_broken: true,
                    ..start(file.old_path.as_ref().unwrap_or(&file.path))
                };
                if !is_mended && ways.insert(importer, way).is_none() {
                    queue.push_back((importer, way));
                }
            }
        }
        while let Some((item, way)) = queue.pop_front() {
            let (way, sources) = (ways.get(&item).copied().unwrap_or(way), &incoming[item.index()]);
            let exclusivity = way.exclusivity / (sources.len() as f64).sqrt();
            for &(source, kind) in sources.iter().filter(|(source, _)| !changed.contains(*source)) {
                let further = Way {
                    steps: way.steps + 1,
                    kind,
                    next: dataset.key(item),
                    is_broken: false,
                    exclusivity,
                    ..way
                };
                let known = ways.entry(source).or_insert_with(|| {
                    queue.push_back((source, further));
                    further
                });
                if known.steps == further.steps && known.exclusivity < exclusivity {
                    *known = further;
                }
            }
        }

        let mut subjects = FxHashMap::default();
        for edge in dataset.edges().iter().filter(|edge| &*edge.kind == edge::TESTS) {
            if changed.contains(edge.target) {
                subjects.insert(edge.source, edge.target);
            } else if ways.get(&edge.target).is_some_and(|way| way.steps == 1) {
                subjects.entry(edge.source).or_insert(edge.target);
            }
        }
        Self { ways, dependencies, subjects }
    }

    pub fn items(&self) -> impl Iterator<Item = ItemId> {
        self.ways.keys().copied()
    }

    pub fn way(&self, item: ItemId) -> Option<&Way<'a>> {
        self.ways.get(&item)
    }
}
