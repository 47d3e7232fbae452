//! The option `open`: rolled-up nodes that give way to their items.

use sylva_dataset::{ItemId, Selection, suggest};
use sylva_questions::Group;

use super::edges::{Link, Relation};
use super::network::{Network, Node};
use crate::context::Context;
use crate::list::parse_list;

impl Network {
    /// Gives each item that `open` asks for a node of its own. `groups` stay in step with the nodes.
    pub(super) fn open(&mut self, context: &Context, groups: &mut Option<Vec<Group>>) {
        let (dataset, opened) = (&*context.dataset, self.items_to_open(context));
        if opened.is_empty() {
            return;
        }
        for holder in 0..self.nodes.len() {
            let Node { key, item: own, items, .. } = &mut self.nodes[holder];
            let leaves = |item: &mut ItemId| opened.contains(*item) && Some(*item) != *own;
            let freed: Vec<ItemId> = items.extract_if(.., leaves).collect();
            let home = if key == "." { dataset.name().into() } else { key.clone() };
            for item in freed {
                if self.relation == Relation::Folders {
                    self.links.push(Link::undirected([holder, self.nodes.len()]));
                }
                self.nodes.push(Node { home: Some(home.clone()), ..Node::of_item(dataset, item) });
            }
        }
        if let Some(groups) = groups {
            groups.resize_with(self.nodes.len(), || Group::new("", Vec::new()));
            for (group, node) in groups.iter_mut().zip(&self.nodes) {
                (group.name, group.items) = (node.key.clone(), node.items.clone());
            }
            groups.retain(|group| !group.items.is_empty());
        }
        // In the tree of folders, an emptied folder still joins its files.
        if self.relation != Relation::Folders {
            self.nodes.retain(|node| !node.items.is_empty());
        }
    }

    /// A name means a node if there is one that holds items, and otherwise a folder.
    fn items_to_open(&self, context: &Context) -> Selection {
        let mut opened = Selection::new();
        for name in parse_list(context.choice("open")) {
            let is_meant = |node: &&Node| {
                node.key.trim_end_matches('/') == name.trim_end_matches('/')
                    && !node.items.is_empty()
            };
            let items = match self.nodes.iter().find(is_meant) {
                Some(node) => node.items.iter().copied().collect(),
                None => context.dataset.select_path(&name),
            };
            if items.is_empty() {
                let hint = suggest(&name, self.nodes.iter().map(|node| node.key.as_str()));
                context.warn(format!("there is no node or folder {name:?} to open; {hint}"));
            }
            opened = opened.union(&items);
        }
        opened
    }
}
