//! Merges items into fewer nodes: by package, part or folder, or around the best-linked ones.

use std::cmp::Reverse;
use std::collections::VecDeque;

use sylva_dataset::schema::edge;
use sylva_dataset::{Dataset, Hierarchy, ItemId, Selection};
use sylva_questions::{Grouping, Index};

use super::edges::{Link, Relation};
use super::network::Node;
use crate::Error;
use crate::context::Context;

/// Up to this many files say more than their parts would.
const FEW_FILES: usize = 40;

/// How items were merged into nodes.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Merging {
    /// By a column of the data.
    Declared(Grouping),
    Folders,
    Hubs,
}

impl Merging {
    pub fn noun(self) -> &'static str {
        match self {
            Self::Declared(Grouping::Packages) => "package",
            Self::Declared(_) => "part",
            Self::Folders => "folder",
            Self::Hubs => "group",
        }
    }
}

/// Whether the nodes are packages or parts.
pub(super) fn grouping(
    context: &Context,
    relation: &Relation,
    items: &Selection,
) -> Result<Option<Grouping>, Error> {
    let (way, index) = (context.choice("rollup"), Index::new(&context.dataset));
    if let "packages" | "parts" = way {
        let grouping = if way == "parts" { Grouping::Parts } else { Grouping::Packages };
        let refusal = if *relation == Relation::Folders {
            "a graph of folders is rolled up by folders; set edges=import as well".into()
        } else if !items.is_empty() && index.groups(grouping, items).is_empty() {
            format!("this data has no {way}; map the source anew, or set rollup=folders")
        } else {
            return Ok(Some(grouping));
        };
        return Err(Error::setting("rollup", way, refusal));
    }
    let most = context.count("max_nodes");
    if way != "auto"
        || !relation.is(edge::IMPORT)
        || ["depth", "root"].iter().any(|option| context.text(option).is_some())
        || most.is_some_and(|most| items.len() <= most)
    {
        return Ok(None);
    }
    Ok(index.outline(items).filter(|&grouping| {
        (grouping == Grouping::Packages || items.len() > FEW_FILES)
            && most.is_none_or(|most| index.groups(grouping, items).len() <= most)
    }))
}

/// How far folders are opened.
#[derive(Clone, Copy)]
pub(super) enum Opening {
    /// Every item is a node of its own.
    Items,
    Depth(usize),
    /// The largest folders, up to this many.
    Largest(usize),
}

/// The nodes of the folder tree, parents first, each with the index of its parent. A folder's node
/// holds the items below it that no deeper node holds.
pub(super) fn folders(
    dataset: &Dataset,
    items: &Selection,
    opening: Opening,
) -> Vec<(Node, Option<usize>)> {
    let hierarchy = Hierarchy::new(dataset, items);
    let entries = hierarchy.nodes();
    let kept = kept_entries(&hierarchy, opening);
    let mut nodes: Vec<(Node, Option<usize>)> = Vec::new();
    let mut node_of = vec![0; entries.len()];
    for (index, entry) in entries.iter().enumerate() {
        let parent = entry.parent.map(|parent| node_of[parent]);
        node_of[index] = if kept[index] { nodes.len() } else { parent.unwrap_or(0) };
        match (kept[index], entry.item) {
            (true, Some(item)) => nodes.push((Node::of_item(dataset, item), parent)),
            (true, None) => {
                let key = if index == 0 { ".".into() } else { hierarchy.path(index) };
                nodes.push((Node::group(key, entry.name.clone()), parent));
            }
            (false, item) => nodes[node_of[index]].0.items.extend(item),
        }
    }
    nodes
}

fn kept_entries(hierarchy: &Hierarchy, opening: Opening) -> Vec<bool> {
    let entries = hierarchy.nodes();
    let (mut sizes, mut depths) = (vec![0_usize; entries.len()], vec![0; entries.len()]);
    for (index, entry) in entries.iter().enumerate().rev() {
        sizes[index] += usize::from(entry.item.is_some());
        entry.parent.into_iter().for_each(|parent| sizes[parent] += sizes[index]);
    }
    for (index, entry) in entries.iter().enumerate() {
        depths[index] = entry.parent.map_or(0, |parent| depths[parent] + 1);
    }
    let mut folders: Vec<usize> =
        (0..entries.len()).filter(|&i| entries[i].item.is_none()).collect();
    match opening {
        Opening::Items => return vec![true; entries.len()],
        Opening::Depth(most) => folders.retain(|&folder| depths[folder] <= most),
        Opening::Largest(count) => {
            // A folder is at least as large as any inside it and comes earlier, so it is kept first.
            folders.sort_by_key(|&folder| Reverse(sizes[folder]));
            let (mut holders, mut left) = (0, sizes.clone());
            folders.retain(|&folder| {
                let Some(parent) = entries[folder].parent else { return true };
                let is_kept = holders + 1 < count;
                left[parent] -= sizes[folder];
                holders += usize::from(is_kept && left[parent] > 0);
                is_kept
            });
        }
    }
    let mut kept = vec![false; entries.len()];
    folders.into_iter().for_each(|folder| kept[folder] = true);
    kept
}

/// At most `count` nodes: the best-linked items, each with all that are nearest to it, and one node
/// for those that reach none of them.
pub(super) fn hubs(
    dataset: &Dataset,
    items: &Selection,
    links: &[Link],
    count: usize,
) -> Vec<Node> {
    let mut neighbors = vec![Vec::new(); dataset.len()];
    for &Link { ends: [a, b], .. } in links {
        neighbors[a].push(b);
        neighbors[b].push(a);
    }
    let mut hubs: Vec<ItemId> = items.iter().collect();
    hubs.sort_by_key(|item| Reverse(neighbors[item.index()].len()));
    if hubs.len() > count {
        hubs.truncate(count - 1);
    }
    hubs.sort_unstable();

    let mut nodes: Vec<Node> = hubs.iter().map(|&hub| Node::of_item(dataset, hub)).collect();
    let mut unclaimed = items.difference(&hubs.iter().copied().collect());
    let mut queue: VecDeque<(ItemId, usize)> = hubs.into_iter().zip(0..).collect();
    while let Some((item, node)) = queue.pop_front() {
        for next in neighbors[item.index()].iter().map(|&next| ItemId::new(next)) {
            if unclaimed.contains(next) {
                unclaimed.remove(next);
                nodes[node].items.push(next);
                queue.push_back((next, node));
            }
        }
    }
    if !unclaimed.is_empty() {
        let others = Node::group("(others)".into(), format!("{} others", unclaimed.len()));
        nodes.push(Node { items: unclaimed.iter().collect(), ..others });
    }
    nodes
}
