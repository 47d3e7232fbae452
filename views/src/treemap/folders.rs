//! One tree of folders for all revisions. An item that moved has a leaf in each of its folders.

use rustc_hash::{FxHashMap, FxHashSet};
use sylva_dataset::{Dataset, ItemId, Selection, Table};

/// The values of one revision, or of a dataset that has none.
pub(super) struct State<'a> {
    pub table: &'a Table,
    present: Option<&'a Selection>,
}

impl<'a> State<'a> {
    pub fn count(dataset: &Dataset) -> usize {
        dataset.revisions().len().max(1)
    }

    pub fn of(dataset: &'a Dataset, index: usize) -> Self {
        match dataset.revisions().get(index) {
            Some(revision) => Self { table: &revision.items, present: Some(&revision.present) },
            None => Self { table: dataset.items(), present: None },
        }
    }

    fn has(&self, item: ItemId) -> bool {
        self.present.is_none_or(|present| present.contains(item))
    }
}

/// Folders come first, each after its parent, and then the leaves. Node 0 is the root.
pub(super) struct Folders {
    pub parents: Vec<Option<usize>>,
    /// One for each folder. A folder that holds only a folder shares its node, as in `src/main`.
    pub names: Vec<String>,
    /// One for each folder.
    pub depths: Vec<u32>,
    /// The item of each leaf.
    items: Vec<ItemId>,
    /// For each state, every item's leaf, counted from the first leaf.
    leaves: Vec<Vec<Option<u32>>>,
}

struct RawFolder<'a> {
    parent: usize,
    name: &'a str,
    children: usize,
}

impl Folders {
    pub fn new(dataset: &Dataset, shown: &Selection) -> Self {
        let mut raw = vec![RawFolder { parent: 0, name: "", children: 0 }];
        let mut by_name: FxHashMap<(usize, &str), usize> = FxHashMap::default();
        let mut by_place: FxHashMap<(usize, ItemId), u32> = FxHashMap::default();
        let mut places = Vec::new();
        let mut leaves = vec![vec![None; dataset.len()]; State::count(dataset)];
        for (index, leaves) in leaves.iter_mut().enumerate() {
            let state = State::of(dataset, index);
            let keys = state.table.column(dataset.key_column().name());
            for item in shown.iter().filter(|&item| state.has(item)) {
                let key = keys.and_then(|keys| keys.text(item)).unwrap_or(dataset.key(item));
                let parts = key.split(SEPARATORS).filter(|part| !part.is_empty());
                let depth = parts.clone().count().saturating_sub(1);
                let folder = parts.take(depth).fold(0, |parent, name| {
                    *by_name.entry((parent, name)).or_insert_with(|| {
                        raw[parent].children += 1;
                        raw.push(RawFolder { parent, name, children: 0 });
                        raw.len() - 1
                    })
                });
                leaves[item.index()] = Some(*by_place.entry((folder, item)).or_insert_with(|| {
                    raw[folder].children += 1;
                    places.push((folder, item));
                    places.len() as u32 - 1
                }));
            }
        }
        let items = places.iter().map(|&(_, item)| item).collect();
        let mut folders = Self {
            parents: vec![None],
            names: vec![String::new()],
            depths: vec![0],
            items,
            leaves,
        };
        let nodes = folders.add_merged(&raw);
        folders.parents.extend(places.iter().map(|&(folder, _)| Some(nodes[folder])));
        folders
    }

    /// Returns the node of each raw folder.
    fn add_merged(&mut self, raw: &[RawFolder]) -> Vec<usize> {
        let mut nodes = vec![0];
        for folder in &raw[1..] {
            let parent = nodes[folder.parent];
            if raw[folder.parent].children == 1 {
                let name = &mut self.names[parent];
                name.extend([if name.is_empty() { "" } else { "/" }, folder.name]);
                nodes.push(parent);
            } else {
                nodes.push(self.parents.len());
                self.parents.push(Some(parent));
                self.names.push(folder.name.into());
                self.depths.push(self.depths[parent] + 1);
            }
        }
        nodes
    }

    pub fn folder_count(&self) -> usize {
        self.names.len()
    }

    /// The node of an item in a state that has it.
    pub fn leaf(&self, state: usize, item: ItemId) -> Option<usize> {
        Some(self.folder_count() + (*self.leaves[state].get(item.index())?)? as usize)
    }

    /// The folders that hold any of the items, in any state.
    pub fn holding(&self, items: &Selection) -> FxHashSet<usize> {
        let mut folders = FxHashSet::default();
        for state in 0..self.leaves.len() {
            for leaf in items.iter().filter_map(|item| self.leaf(state, item)) {
                let mut folder = self.parent(leaf);
                while folders.insert(folder) {
                    folder = self.parent(folder);
                }
            }
        }
        folders
    }

    pub fn parent(&self, node: usize) -> usize {
        self.parents[node].unwrap_or(0)
    }

    pub fn path(&self, folder: usize) -> String {
        let upward = std::iter::successors(Some(folder), |&folder| self.parents[folder]);
        let mut names: Vec<&str> =
            upward.map(|folder| &*self.names[folder]).filter(|name| !name.is_empty()).collect();
        names.reverse();
        names.join("/")
    }

    /// The items that lie in or below a folder in any state.
    pub fn items_below(&self, folder: usize) -> Selection {
        let mut inside = vec![false; self.parents.len()];
        for node in folder..inside.len() {
            inside[node] = node == folder || inside[self.parent(node)];
        }
        self.items
            .iter()
            .zip(&inside[self.folder_count()..])
            .filter(|(_, inside)| **inside)
            .map(|(&item, _)| item)
            .collect()
    }
}

/// Tables from Windows spell paths with backslashes.
const SEPARATORS: [char; 2] = ['/', '\\'];

pub(super) fn file_name(key: &str) -> &str {
    key.rsplit(SEPARATORS).find(|part| !part.is_empty()).unwrap_or(key)
}
