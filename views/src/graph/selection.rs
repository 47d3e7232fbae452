//! A selection in the graph: the nodes that hold it, their neighbors, and its name.

use rustc_hash::FxHashMap;
use sylva_dataset::ItemId;
use sylva_render::{Drawing, Shape, Stroke};

use super::edges::{Link, Relation};
use super::network::Network;
use super::picture::{GraphView, Stage};
use super::placement::Caption;
use crate::Frame;
use crate::chrome::Labeler;
use crate::focus::{Focus, Setting};

/// The neighbors of more nodes than this would be most of the graph.
const MOST_WITH_NEIGHBORS: usize = 3;

/// How a node stands to the selection.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Standing {
    Dimmed,
    /// It is linked to a selected node, or nothing is selected.
    Plain,
    Selected,
}

impl Network {
    pub(super) fn standings(&self, frame: &Frame) -> Vec<Standing> {
        let Some(items) = &frame.highlight else { return vec![Standing::Plain; self.nodes.len()] };
        let holds =
            self.nodes.iter().map(|node| node.items.iter().any(|&item| items.contains(item)));
        let mut standings: Vec<Standing> =
            holds.map(|holds| if holds { Standing::Selected } else { Standing::Dimmed }).collect();
        let selected = standings.iter().filter(|&&standing| standing == Standing::Selected).count();
        // Folders' links run from parents to children in order, so this lights each way up to the root.
        for &Link { ends: [a, b], .. } in self.links.iter().rev() {
            if self.relation == Relation::Folders {
                standings[a] = standings[a].max(standings[b].min(Standing::Plain));
            } else if selected <= MOST_WITH_NEIGHBORS
                && [a, b].iter().any(|&end| standings[end] == Standing::Selected)
            {
                for end in [a, b] {
                    standings[end] = standings[end].max(Standing::Plain);
                }
            }
        }
        standings
    }
}

impl GraphView {
    /// Outlines the selected nodes, and names a single item unless its node does. Returns the node
    /// that needs no other label.
    pub(super) fn draw_selection(
        &self,
        stage: &Stage<'_>,
        labeler: &mut Labeler,
        drawing: &mut Drawing,
    ) -> Option<usize> {
        let focus = Focus::new(&self.context, stage.frame)?;
        let (nodes, unit) = (&self.arrangement.network.nodes, stage.frame.text_scale());
        let mut node_of: FxHashMap<ItemId, usize> = FxHashMap::default();
        for node in (0..nodes.len()).filter(|&node| stage.is_selected(node)) {
            node_of.extend(nodes[node].items.iter().map(|&item| (item, node)));
            let outline = Shape::rounded_rect(stage.marks[node].expanded(2.5 * unit), 4.0 * unit);
            drawing.push(outline.with_stroke(Stroke::new(self.context.theme.accent, 2.4 * unit)));
        }
        let own = focus.item.and_then(|item| node_of.get(&item).copied());
        let own = own.filter(|&node| nodes[node].only_item().is_some());
        let names_itself = |node: usize| {
            self.arrangement.placement.slots[node].caption == Caption::Own
                && stage.scale >= 0.6 * unit
                && labeler.is_in_sight(stage.marks[node].center())
        };
        let selected = || (0..nodes.len()).filter(|&node| stage.is_selected(node));
        let is_one_node = selected().count() == 1
            && selected().all(|node| focus.is_group(&nodes[node].items.iter().copied().collect()));
        if own.is_some_and(names_itself) || (is_one_node && selected().all(names_itself)) {
            return None;
        }
        // The top of a node, so that the card leaves its name clear.
        let top = |node: usize| [stage.marks[node].center()[0], stage.marks[node].min[1], 0.0];
        let setting = Setting {
            chrome: &self.chrome,
            names: &self.arrangement.names,
            position: &|item| node_of.get(&item).copied().map(top),
            project: &|[x, y, _]| Some([x, y]),
            obstacle: &|item| (!node_of.contains_key(&item)).then_some("not in this graph"),
            ring: 1.0,
            region: None,
        };
        if focus.item.is_some() {
            focus.draw(&setting, labeler, drawing);
        } else {
            // The outlines show a group's nodes, and a card in their middle would hide one.
            focus.draw(&Setting { position: &|_| None, ..setting }, labeler, drawing);
        }
        own
    }
}
