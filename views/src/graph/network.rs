//! The nodes and links to draw, and a table of the nodes' values.

use rustc_hash::FxHashMap;
use sylva_dataset::{Column, Dataset, ItemId, Selection, Table, counted, schema::edge};
use sylva_layouts::Graph;

use super::edges::{self, Link, Relation};
use super::rollup::{self, Opening};
use crate::Error;
use crate::context::Context;
use crate::summary::{self, Members};

/// The most nodes that can be read, and how many a graph with more is rolled up to.
const READABLE_TREE: [usize; 2] = [420, 130];
const READABLE_NETWORK: [usize; 2] = [200, 30];
/// In a knot of cycles with more nodes, only the links against its main flow are marked.
const SMALL_KNOT: usize = 5;

#[derive(Clone, Debug)]
pub(super) struct Node {
    pub key: String,
    pub label: String,
    /// The item that it is named after.
    pub item: Option<ItemId>,
    /// The items that it stands for; none for a folder whose contents are all drawn.
    pub items: Vec<ItemId>,
}

impl Node {
    pub fn of_item(dataset: &Dataset, item: ItemId) -> Self {
        let key = dataset.key(item);
        let label = key.rsplit('/').find(|part| !part.is_empty()).unwrap_or(key);
        Self { key: key.into(), label: label.into(), item: Some(item), items: vec![item] }
    }

    pub fn group(key: String, label: String) -> Self {
        Self { key, label, item: None, items: Vec::new() }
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
    /// A row for each node that has items.
    pub table: Table,
    pub rows: Vec<Option<ItemId>>,
    pub subtitle: String,
}

impl Network {
    pub fn new(context: &Context) -> Result<Self, Error> {
        let relation = Relation::chosen(context)?;
        let mut links = relation.links(context);
        let items = chosen_items(context, &relation, &links)?;
        links.retain(|link| link.ends.iter().all(|&end| items.contains(ItemId::new(end))));
        let mut count = counted(context.dataset.len(), context.dataset.unit());
        if items.len() < context.dataset.len() {
            let some = counted(items.len(), "");
            count = format!("{} of {count}", some.trim_end_matches(['s', ' ']));
        }
        let subtitle = format!("{} · {count}", relation.wording()[0]);
        let mut network = Self {
            relation,
            nodes: Vec::new(),
            links,
            table: Table::new(0),
            rows: Vec::new(),
            subtitle,
        };
        network.make_nodes(context, &items);
        if let Some(least) = context.text("min_weight").and_then(|text| text.parse::<f64>().ok()) {
            network
                .links
                .retain(|link| link.weight >= least || network.relation == Relation::Folders);
        }
        let knots = network.mark_cycles()?;
        network.tabulate(context, &knots).map_err(Error::data)?;
        network.name_nodes(context)?;
        Ok(network)
    }

    /// Whether the links are, or are meant to be, a forest.
    pub fn is_hierarchy(&self) -> bool {
        let mut children: Vec<usize> = self.links.iter().map(|link| link.ends[1]).collect();
        children.sort_unstable();
        let is_forest = children.windows(2).all(|pair| pair[0] != pair[1])
            && self.links.iter().all(|link| link.is_directed && !link.closes_cycle);
        is_forest || self.relation == Relation::Folders || self.relation.is(edge::INHERIT)
    }

    pub fn is_sparse(&self) -> bool {
        2 * self.links.len() < 3 * self.nodes.len()
    }

    /// Makes the nodes, rolled up if need be, and turns links between items into links between them.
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
            self.link_nodes(dataset.len(), is_rolled);
        }
        if is_rolled {
            let noun =
                if by_hubs && self.relation != Relation::Folders { "group" } else { "folder" };
            let result = counted(self.nodes.len(), noun);
            self.subtitle += &format!(", rolled up to {result}");
            if is_forced {
                let all = counted(items.len(), dataset.unit());
                context.warn(format!(
                    "{all} are too many to read, so they are rolled up to {result}; set max_nodes, a filter or rollup=none to see more"
                ));
            }
        }
    }

    fn link_nodes(&mut self, item_count: usize, is_rolled: bool) {
        let mut node_of = vec![0; item_count];
        for (index, node) in self.nodes.iter().enumerate() {
            node.items.iter().for_each(|item| node_of[item.index()] = index);
        }
        let links =
            self.links.iter().map(|link| Link { ends: link.ends.map(|end| node_of[end]), ..*link });
        self.links = edges::merged(links.filter(|link| !is_rolled || link.ends[0] != link.ends[1]));
    }

    /// Marks the links that close cycles, and returns the knots: the sets of nodes that all reach each other.
    fn mark_cycles(&mut self) -> Result<Vec<Vec<usize>>, Error> {
        let directed = self.links.iter().filter(|link| link.is_directed).map(|link| link.ends);
        let graph = Graph::new(&vec![[0.0; 2]; self.nodes.len()], &Vec::from_iter(directed));
        let knots = graph.map_err(Error::data)?.cycles();
        let mut knot_of = vec![None; self.nodes.len()];
        for (index, knot) in knots.iter().enumerate() {
            knot.iter().for_each(|&node| knot_of[node] = Some(index));
        }
        let knot = |link: &Link| {
            knot_of[link.ends[0]].filter(|&k| link.is_directed && knot_of[link.ends[1]] == Some(k))
        };
        let mut flow = vec![[0.0; 2]; self.nodes.len()];
        for link in self.links.iter().filter(|link| knot(link).is_some()) {
            [0, 1].into_iter().for_each(|end| flow[link.ends[end]][end] += link.weight.abs());
        }
        let inward_share =
            |node: usize| flow[node][1] / (flow[node][0] + flow[node][1]).max(1e-300);
        for link in &mut self.links {
            let is_against = inward_share(link.ends[0]) >= inward_share(link.ends[1]);
            link.closes_cycle =
                knot(link).is_some_and(|knot| is_against || knots[knot].len() <= SMALL_KNOT);
        }
        Ok(knots)
    }

    fn tabulate(
        &mut self,
        context: &Context,
        knots: &[Vec<usize>],
    ) -> Result<(), sylva_dataset::Error> {
        let marks: Vec<usize> =
            (0..self.nodes.len()).filter(|&node| !self.nodes[node].items.is_empty()).collect();
        self.rows = vec![None; self.nodes.len()];
        marks.iter().enumerate().for_each(|(row, &node)| self.rows[node] = Some(ItemId::new(row)));
        let groups: Vec<Members> = marks
            .iter()
            .map(|&node| self.nodes[node].items.iter().map(|&item| (item, 1.0)).collect())
            .collect();
        let is_rolled = groups.iter().any(|group| group.len() > 1);
        self.table = Table::new(marks.len());
        for column in context.dataset.items().columns() {
            let firsts = groups.iter().map(|group| Some(group[0].0));
            self.table.set_column(if is_rolled {
                summary::totals(column, &groups)
            } else {
                column.gather(firsts)
            })?;
        }

        let mut degrees = vec![[0.0; 3]; self.nodes.len()];
        for link in &self.links {
            for (side, &end) in link.ends.iter().enumerate() {
                degrees[end][side] += 1.0;
                degrees[end][1 - side] += f64::from(!link.is_directed);
                degrees[end][2] += 1.0;
            }
        }
        let mut cycle = vec![None; self.nodes.len()];
        for (knot, number) in knots.iter().zip(1..) {
            knot.iter().for_each(|&node| cycle[node] = Some(format!("cycle {number}")));
        }
        let counts = |name, count: &dyn Fn(usize) -> f64| {
            Column::from_numbers(name, marks.iter().map(|&n| Some(count(n))))
        };
        let derived = [
            counts("items", &|node| self.nodes[node].items.len() as f64),
            counts("links_out", &|node| degrees[node][0]),
            counts("links_in", &|node| degrees[node][1]),
            counts("links", &|node| degrees[node][2]),
            Column::from_texts(
                "cycle",
                marks.iter().map(|&node| Some(cycle[node].as_deref().unwrap_or("no cycle"))),
            ),
        ];
        let is_new = |column: &Column| context.dataset.items().column(column.name()).is_none();
        derived.into_iter().filter(is_new).try_for_each(|column| self.table.set_column(column))
    }

    fn name_nodes(&mut self, context: &Context) -> Result<(), Error> {
        let column = context.column("label")?;
        let above = shared_folder(self.nodes.iter().map(|node| node.key.as_str())).len();
        let mut uses: FxHashMap<String, usize> = FxHashMap::default();
        self.nodes.iter().for_each(|node| *uses.entry(node.label.clone()).or_default() += 1);
        for node in &mut self.nodes {
            if let Some(label) = node.item.and_then(|item| column?.label(item)) {
                node.label = label.into();
            } else if self.relation != Relation::Folders {
                // Outside their tree, folders and namesakes need more of their paths.
                if node.key == "." {
                    node.label = "(the rest)".into();
                } else if node.key.contains('/') && (node.item.is_none() || uses[&node.label] > 1) {
                    node.label = last_parts(&node.key[above..], 2).into();
                }
            }
            if node.item.is_some() && node.items.len() > 1 {
                node.label += &format!(" +{}", node.items.len() - 1);
            }
        }
        Ok(())
    }
}

/// The items to draw: the shown ones below the root, without the unlinked if those are hidden.
fn chosen_items(
    context: &Context,
    relation: &Relation,
    links: &[Link],
) -> Result<Selection, Error> {
    if let Some(root) = context.text("root") {
        return below_root(context, relation, links, root);
    }
    let hides_unlinked = match context.choice("unlinked") {
        "auto" => relation.is_of_code() && !links.is_empty(),
        choice => choice == "hide" && *relation != Relation::Folders,
    };
    let linked = || links.iter().flat_map(|link| link.ends).map(ItemId::new).collect();
    Ok(if hides_unlinked { linked() } else { context.shown.clone() })
}

fn below_root(
    context: &Context,
    relation: &Relation,
    links: &[Link],
    root: &str,
) -> Result<Selection, Error> {
    let (dataset, names) = (&context.dataset, context.column("label")?);
    let name =
        |item| names.and_then(|names| names.text(item)).unwrap_or(last_parts(dataset.key(item), 1));
    let named = context.shown.iter().filter(|&item| name(item) == root).collect();
    let mut reached = dataset.select_path(root).intersection(&context.shown).union(&named);
    if reached.is_empty() {
        return Err(Error::unknown("root", root, context.shown.iter().map(name)));
    }
    let mut children = vec![Vec::new(); dataset.len()];
    for link in links {
        let [parent, child] = relation.downward(link);
        children[parent].push(ItemId::new(child));
        children[child].extend((!link.is_directed).then_some(ItemId::new(parent)));
    }
    let mut pending: Vec<ItemId> = reached.iter().collect();
    while let Some(item) = pending.pop() {
        for &child in &children[item.index()] {
            if !reached.contains(child) {
                reached.insert(child);
                pending.push(child);
            }
        }
    }
    Ok(reached)
}

fn last_parts(path: &str, count: usize) -> &str {
    path.rmatch_indices('/').nth(count - 1).map_or(path, |(slash, _)| &path[slash + 1..])
}

/// The first folder, with its slash, if all the paths that have one start with it.
fn shared_folder<'a>(paths: impl Iterator<Item = &'a str>) -> &'a str {
    let mut firsts = paths.filter_map(|path| path.find('/').map(|slash| &path[..=slash]));
    firsts.next().filter(|first| firsts.all(|other| other == *first)).unwrap_or_default()
}
