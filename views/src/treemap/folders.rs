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
    /// In a tree of items, one with children is a folder. It has a leaf as well if `size` gives it
    /// one of its own, which is not just their sum.
    pub fn new(dataset: &Dataset, shown: &Selection, size: impl Fn(ItemId) -> Option<f64>) -> Self {
        let mut raw = vec![RawFolder { parent: 0, name: "", children: 0 }];
        let mut by_name: FxHashMap<(usize, &str), usize> = FxHashMap::default();
        let mut by_place: FxHashMap<(usize, ItemId), u32> = FxHashMap::default();
        let mut places = Vec::new();
        let homes =
            dataset.parents().map(|parents| homes(dataset, shown, &parents, size, &mut raw));
        let mut leaves = vec![vec![None; dataset.len()]; State::count(dataset)];
        for (index, leaves) in leaves.iter_mut().enumerate() {
            let state = State::of(dataset, index);
            let keys = state.table.column(dataset.key_column().name());
            for item in shown.iter().filter(|&item| state.has(item)) {
                let key = keys.and_then(|keys| keys.text(item)).unwrap_or(dataset.key(item));
                let parts = key.split(SEPARATORS).filter(|part| !["", "."].contains(part));
                let depth = parts.clone().count().saturating_sub(1);
                let by_path = || {
                    parts.take(depth).fold(0, |parent, name| {
                        *by_name
                            .entry((parent, name))
                            .or_insert_with(|| add_folder(&mut raw, parent, name))
                    })
                };
                let folder =
                    homes.as_ref().map_or_else(|| Some(by_path()), |homes| homes[item.index()]);
                let Some(folder) = folder else { continue };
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

fn add_folder<'a>(raw: &mut Vec<RawFolder<'a>>, parent: usize, name: &'a str) -> usize {
    raw[parent].children += 1;
    raw.push(RawFolder { parent, name, children: 0 });
    raw.len() - 1
}

/// Adds a folder for each item that has shown items below it, and gives the folder of each leaf.
fn homes<'a>(
    dataset: &'a Dataset,
    shown: &Selection,
    parents: &[Option<ItemId>],
    size: impl Fn(ItemId) -> Option<f64>,
    raw: &mut Vec<RawFolder<'a>>,
) -> Vec<Option<usize>> {
    /// Deeper levels share one folder, since each folder's path is spelled out.
    const DEEPEST: usize = 256;
    let (mut children, mut is_folder) =
        (vec![Vec::new(); parents.len()], vec![false; parents.len()]);
    let mut pending = Vec::new();
    for item in dataset.items().ids().rev() {
        match parents[item.index()] {
            Some(parent) => children[parent.index()].push(item),
            None => pending.push((item, 0, 0)),
        }
    }
    for item in shown.iter() {
        let mut above = std::iter::successors(parents[item.index()], |item| parents[item.index()]);
        above.any(|folder| std::mem::replace(&mut is_folder[folder.index()], true));
    }
    let mut homes = vec![None; parents.len()];
    while let Some((item, outer, depth)) = pending.pop() {
        let children = &children[item.index()];
        let is_opened = is_folder[item.index()] && depth < DEEPEST;
        let folder = if is_opened { add_folder(raw, outer, dataset.key(item)) } else { outer };
        let sum: f64 = children.iter().filter_map(|&child| size(child)).sum();
        let has_own_size =
            size(item).is_some_and(|own| own > 0.0 && (own - sum).abs() > 1e-6 * own);
        homes[item.index()] = (!is_opened || has_own_size).then_some(folder);
        pending.extend(children.iter().map(|&child| (child, folder, depth + 1)));
    }
    homes
}

/// Tables from Windows spell paths with backslashes.
const SEPARATORS: [char; 2] = ['/', '\\'];

pub(super) fn file_name(key: &str) -> &str {
    key.rsplit(SEPARATORS).find(|part| !part.is_empty()).unwrap_or(key)
}
