//! The nodes and links to draw, and a table of the nodes' values.

use rustc_hash::FxHashSet;
use sylva_dataset::schema::edge;
use sylva_dataset::{Dataset, Edge, ItemId, Selection, Table, counted};
use sylva_questions::{Dependencies, Group, Index};

use super::edges::{self, Link, Relation};
use super::rollup::{self, Merging, Opening};
use super::scope;
use crate::Error;
use crate::context::Context;

/// The most nodes that can be read, and how many a graph with more is rolled up to.
const READABLE_TREE: [usize; 2] = [420, 130];
const READABLE_NETWORK: [usize; 2] = [200, 30];
/// In a cycle with more nodes, only the links to cut are marked.
const SMALL_CYCLE: usize = 5;

#[derive(Clone, Debug)]
pub(super) struct Node {
    pub key: String,
    pub label: String,
    /// The item that it is named after.
    pub item: Option<ItemId>,
    /// The items that it stands for; none for a folder whose contents are all drawn.
    pub items: Vec<ItemId>,
    /// The node that was opened to show it.
    pub home: Option<String>,
}

impl Node {
    pub fn of_item(dataset: &Dataset, item: ItemId) -> Self {
        let key = dataset.key(item);
        let label = key.rsplit('/').find(|part| !part.is_empty()).unwrap_or(key);
        Self {
            key: key.into(),
            label: label.into(),
            item: Some(item),
            items: vec![item],
            home: None,
        }
    }

    pub fn group(key: String, label: String) -> Self {
        Self { key, label, item: None, items: Vec::new(), home: None }
    }

    fn of_group(group: &Group) -> Self {
        Self { items: group.items.clone(), ..Self::group(group.name.clone(), group.name.clone()) }
    }

    /// The item, if the node is that and nothing more.
    pub fn only_item(&self) -> Option<ItemId> {
        self.item.filter(|_| self.items.len() == 1)
    }
}

pub(super) struct Network {
    pub relation: Relation,
    pub nodes: Vec<Node>,
    pub links: Vec<Link>,
    /// How items were merged into nodes, if they were.
    pub merging: Option<Merging>,
    /// The layer of each node, if links have a direction.
    pub layers: Option<Vec<usize>>,
    /// A row for each node that has items.
    pub table: Table,
    pub rows: Vec<Option<ItemId>>,
    pub subtitle: String,
}

impl Network {
    pub fn new(context: &Context) -> Result<Self, Error> {
        let (dataset, relation) = (&context.dataset, Relation::chosen(context)?);
        let candidates = scope::candidates(context, &relation)?;
        let links = relation.links(dataset, &candidates);
        let grouping = rollup::grouping(context, &relation, &candidates)?;
        let mut items = scope::linked(context, &relation, &links, &candidates, grouping.is_some());
        let mut groups = grouping.map(|grouping| Index::new(dataset).groups(grouping, &items));
        if let Some(groups) = &mut groups {
            scope::drop_strays(context, &links, groups);
            items = groups.iter().flat_map(|group| group.items.iter().copied()).collect();
        }
        let mut network = Self {
            relation,
            nodes: Vec::new(),
            links,
            merging: grouping.map(Merging::Declared),
            layers: None,
            table: Table::new(0),
            rows: Vec::new(),
            subtitle: String::new(),
        };
        match &groups {
            Some(groups) => network.nodes = groups.iter().map(Node::of_group).collect(),
            None => network.make_nodes(context, &items),
        }
        let closed = network.nodes.len();
        network.open(context, &mut groups);
        let mut cycles = Vec::new();
        if network.relation != Relation::Folders {
            let node_of = network.node_of(dataset.len());
            let dropped = network.link_nodes(context, &node_of);
            let is_kept = |edge: &&Edge| {
                !dropped.contains(&[edge.source, edge.target].map(|end| node_of[end.index()]))
            };
            let edges = network.relation.directed_edges(dataset).filter(is_kept).collect();
            cycles = network.find_structure(dataset, groups, edges);
        }
        network.tabulate(context, &cycles).map_err(Error::data)?;
        network.name_nodes(context)?;
        network.subtitle = network.describe(context, &candidates, &items, closed);
        Ok(network)
    }

    /// `closed` is the number of nodes before any was opened.
    fn describe(
        &self,
        context: &Context,
        candidates: &Selection,
        items: &Selection,
        closed: usize,
    ) -> String {
        let dataset = &context.dataset;
        let mut text = format!("{} · ", self.relation.wording()[0]);
        if items.len() < dataset.len() {
            text += &format!("{} of ", counted(items.len(), "").trim_end_matches(['s', ' ']));
        }
        text += &counted(dataset.len(), dataset.unit());
        if let Some(merging) = self.merging {
            let joint =
                if matches!(merging, Merging::Declared(_)) { " in" } else { ", rolled up to" };
            text += &format!("{joint} {}", counted(closed, merging.noun()));
        }
        let homes: FxHashSet<_> = self.nodes.iter().filter_map(|node| node.home.as_ref()).collect();
        if !homes.is_empty() {
            text += &format!(", {} opened", homes.len());
        }
        if context.text("root").is_none() && candidates.len() < context.shown.len() {
            text += " · without tests";
        }
        let gaps =
            self.relation.is(edge::IMPORT).then(|| Index::new(dataset).import_gaps(candidates));
        if let Some(gaps) = gaps.filter(|gaps| !gaps.is_empty()) {
            text += &format!(" · {gaps}");
            context.warn(format!("the graph may lack links: {gaps}"));
        }
        text
    }

    /// Whether the links are, or are meant to be, a forest.
    pub fn is_hierarchy(&self) -> bool {
        let mut children: Vec<usize> = self.links.iter().map(|link| link.ends[1]).collect();
        children.sort_unstable();
        let is_forest = children.windows(2).all(|pair| pair[0] != pair[1])
            && self.links.iter().all(|link| link.is_directed && !link.is_in_cycle);
        is_forest || self.relation == Relation::Folders || self.relation.is(edge::INHERIT)
    }

    pub fn leads_up(&self, link: &Link) -> bool {
        let layers = self.layers.as_ref().filter(|_| link.is_directed);
        layers.is_some_and(|layers| layers[link.ends[0]] < layers[link.ends[1]])
    }

    pub fn is_sparse(&self) -> bool {
        2 * self.links.len() < 3 * self.nodes.len()
    }

    /// Makes the nodes, rolled up by folders or around hubs if need be.
    fn make_nodes(&mut self, context: &Context, items: &Selection) {
        let dataset = &context.dataset;
        let [most, budget] = context
            .count("max_nodes")
            .map_or(if self.is_hierarchy() { READABLE_TREE } else { READABLE_NETWORK }, |most| {
                [most; 2]
            });
        let (way, depth) = (context.choice("rollup"), context.count("depth"));
        let is_forced = way == "auto" && depth.is_none() && items.len() > most;
        let is_rolled = is_forced || (way != "none" && (way != "auto" || depth.is_some()));
        let opening = if is_rolled {
            depth.map_or(Opening::Largest(budget), Opening::Depth)
        } else {
            Opening::Items
        };
        let folders = rollup::folders(dataset, items, opening);
        let holders = folders.iter().filter(|(node, _)| !node.items.is_empty()).count();
        let by_hubs =
            way == "hubs" || (is_forced && (holders < 4 || self.relation.is(edge::INHERIT)));

        if self.relation == Relation::Folders {
            let links = folders
                .iter()
                .enumerate()
                .filter_map(|(node, (_, parent))| Some([(*parent)?, node]));
            self.links = links.map(Link::undirected).collect();
            self.nodes = folders.into_iter().map(|(node, _)| node).collect();
        } else {
            self.nodes = match (is_rolled, by_hubs) {
                (false, _) => items.iter().map(|item| Node::of_item(dataset, item)).collect(),
                (true, true) => rollup::hubs(dataset, items, &self.links, budget),
                (true, false) => folders
                    .into_iter()
                    .map(|(node, _)| node)
                    .filter(|node| !node.items.is_empty())
                    .collect(),
            };
        }
        if is_rolled {
            let by_hubs = by_hubs && self.relation != Relation::Folders;
            let merging =
                *self.merging.insert(if by_hubs { Merging::Hubs } else { Merging::Folders });
            let result = counted(self.nodes.len(), merging.noun());
            if is_forced {
                let all = counted(items.len(), dataset.unit());
                context.warn(format!(
                    "{all} are too many to read, so they are rolled up to {result}; set max_nodes, a filter or rollup=none to see more"
                ));
            }
        }
    }

    /// The node of each item that has one.
    fn node_of(&self, item_count: usize) -> Vec<usize> {
        let mut node_of = vec![0; item_count];
        for (index, node) in self.nodes.iter().enumerate() {
            node.items.iter().for_each(|item| node_of[item.index()] = index);
        }
        node_of
    }

    /// Turns links between items into links between nodes. Returns the ends of the directed ones that
    /// were too light to keep.
    fn link_nodes(&mut self, context: &Context, node_of: &[usize]) -> FxHashSet<[usize; 2]> {
        let links =
            self.links.iter().map(|link| Link { ends: link.ends.map(|end| node_of[end]), ..*link });
        let is_rolled = self.merging.is_some();
        self.links = edges::merged(links.filter(|link| !is_rolled || link.ends[0] != link.ends[1]));
        let least = context.text("min_weight").and_then(|text| text.parse::<f64>().ok());
        let light =
            self.links.extract_if(.., |link| least.is_some_and(|least| link.weight < least));
        light.filter(|link| link.is_directed).map(|link| link.ends).collect()
    }

    /// Finds the layers, marks the links of cycles, and returns the nodes of each cycle.
    fn find_structure(
        &mut self,
        dataset: &Dataset,
        groups: Option<Vec<Group>>,
        edges: Vec<&Edge>,
    ) -> Vec<Vec<usize>> {
        if self.links.iter().all(|link| !link.is_directed) {
            return Vec::new();
        }
        let plain = |node: &Node| Group::new(&node.key, node.items.clone());
        let groups = groups.unwrap_or_else(|| self.nodes.iter().map(plain).collect());
        let graph = Dependencies::new(dataset, groups, edges);
        let mut cycle_sizes = vec![0; self.nodes.len()];
        for cycle in &graph.cycles {
            cycle.iter().for_each(|&node| cycle_sizes[node] = cycle.len());
        }
        for link in self.links.iter_mut().filter(|link| link.is_directed) {
            let Some(found) = graph.link(link.ends[0], link.ends[1]) else { continue };
            (link.is_type_only, link.is_in_cycle) = (found.is_type_only(), found.is_in_cycle);
            (link.is_cut, link.is_light, link.is_minor) =
                (found.is_cut, found.is_light, found.is_minor);
            link.closes_cycle =
                found.is_cut || (found.is_in_cycle && cycle_sizes[found.source] <= SMALL_CYCLE);
        }
        self.layers = Some(graph.layers);
        graph.cycles
    }
}
