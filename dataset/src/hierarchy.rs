//! The folder tree that the items' keys spell out.

use rustc_hash::FxHashMap;

use crate::{Dataset, ItemId, Selection, schema};

/// The names of a column that makes a table a tree.
pub(crate) const PARENT_COLUMNS: [&str; 3] = ["parent", "parent_id", "parentid"];

impl Dataset {
    /// Each item's parent, if the items are a tree: they have a column `parent`, and a `link` from
    /// each parent to its child. A cycle is cut, so that every item leads to a root.
    pub fn parents(&self) -> Option<Vec<Option<ItemId>>> {
        PARENT_COLUMNS.iter().find_map(|name| self.items().column(name))?;
        let mut parents = vec![None; self.len()];
        for edge in self.edges().iter().filter(|edge| &*edge.kind == schema::edge::LINK) {
            parents[edge.target.index()].get_or_insert(edge.source);
        }
        let mut reached_from = vec![None; self.len()];
        for start in 0..self.len() {
            let mut item = start;
            while reached_from[item].is_none() {
                reached_from[item] = Some(start);
                match parents[item].map(ItemId::index) {
                    Some(parent) if reached_from[parent] == Some(start) => parents[item] = None,
                    Some(parent) => item = parent,
                    None => {}
                }
            }
        }
        parents.iter().any(Option::is_some).then_some(parents)
    }
}

/// A folder or an item in a [`Hierarchy`].
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct HierarchyNode {
    /// The last part of its path; the dataset's name for the root.
    pub name: String,
    /// The index of its folder, which is lower than its own. `None` for the root.
    pub parent: Option<usize>,
    /// The indices of what it holds, ordered by key.
    pub children: Vec<usize>,
    /// The item, for a leaf.
    pub item: Option<ItemId>,
}

/// Items as the leaves of a tree, by splitting their keys at `/`. Node 0 is the root.
#[derive(Clone, Debug, PartialEq)]
pub struct Hierarchy {
    nodes: Vec<HierarchyNode>,
}

impl Hierarchy {
    /// The tree of the selected items.
    pub fn new(dataset: &Dataset, items: &Selection) -> Self {
        let root = HierarchyNode {
            name: dataset.name().into(),
            parent: None,
            children: Vec::new(),
            item: None,
        };
        let mut tree = Self { nodes: vec![root] };
        let mut keyed: Vec<(&str, ItemId)> =
            items.iter().map(|item| (dataset.key(item), item)).collect();
        keyed.sort_unstable();
        let mut folders: FxHashMap<(usize, &str), usize> = FxHashMap::default();
        for (key, item) in keyed {
            let (folder, name) = key.rsplit_once('/').unwrap_or(("", key));
            let parent = folder.split('/').filter(|part| !["", "."].contains(part)).fold(
                0,
                |parent, part| {
                    *folders.entry((parent, part)).or_insert_with(|| tree.add(parent, part, None))
                },
            );
            tree.add(parent, name, Some(item));
        }
        tree
    }

    fn add(&mut self, parent: usize, name: &str, item: Option<ItemId>) -> usize {
        let index = self.nodes.len();
        self.nodes.push(HierarchyNode {
            name: name.into(),
            parent: Some(parent),
            children: Vec::new(),
            item,
        });
        self.nodes[parent].children.push(index);
        index
    }

    /// All nodes, parents before their children.
    pub fn nodes(&self) -> &[HierarchyNode] {
        &self.nodes
    }

    /// A node's path from the root, with `/`. Panics if there is no such node.
    pub fn path(&self, node: usize) -> String {
        let upward = std::iter::successors(Some(node), |&node| self.nodes[node].parent);
        let mut parts: Vec<&str> =
            upward.filter(|&node| node != 0).map(|node| self.nodes[node].name.as_str()).collect();
        parts.reverse();
        parts.join("/")
    }

    /// The items at or below a node. Panics if there is no such node.
    pub fn items(&self, node: usize) -> Selection {
        let mut items = Selection::new();
        let mut pending = vec![node];
        while let Some(node) = pending.pop() {
            if let Some(item) = self.nodes[node].item {
                items.insert(item);
            }
            pending.extend(&self.nodes[node].children);
        }
        items
    }
}
