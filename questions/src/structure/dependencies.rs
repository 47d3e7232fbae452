//! The graph of groups, with its layers and its true cycles. Answers and pictures all read this.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use rustc_hash::FxHashSet;
use sylva_dataset::schema::edge;
use sylva_dataset::{Dataset, Edge, ItemId, Selection};
use sylva_layouts::Graph;

use super::groups::go_package;
use super::{Group, Grouping};
use crate::Index;

/// Sums of weights up to this stay within what a layering accepts.
const HEAVIEST: f64 = 1e80;

/// A group's heaviest link matters, though implied, if it weighs this many times its other drawn links,
/// and this share of all.
const MAIN_FACTOR: f64 = 4.0;
const MAIN_SHARE: f64 = 0.02;
/// Fewer imports are no group's main link, however small the graph.
const MAIN_WEIGHT: f64 = 10.0;

/// A link with a smaller share of the weight that leaves its source can be light.
const LIGHT_SHARE: f64 = 0.15;

/// How groups of items depend on each other.
///
/// A cycle is one that items, or declared packages, really form. Two folders that import each other
/// are none unless some of their files do, and imports of types alone close none. Nor do the files
/// of one Go package, which are one unit to the language.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Dependencies {
    /// The nodes.
    pub groups: Vec<Group>,
    /// One for each pair of groups of which the first depends on the second, in the order of the groups.
    pub links: Vec<Dependency>,
    /// The layer of each group, counted from 0 at the bottom. Links lead down, as far as they can.
    pub layers: Vec<usize>,
    /// The sets of groups that cycles tie together, the largest first.
    pub cycles: Vec<Vec<usize>>,
}

/// All edges from one group to another.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Dependency {
    /// The index of the group that depends.
    pub source: usize,
    /// The index of the group that it depends on.
    pub target: usize,
    /// Each edge as `[source, target]`, but for those in `type_edges`.
    pub edges: Vec<[ItemId; 2]>,
    /// The imports that take only types.
    pub type_edges: Vec<[ItemId; 2]>,
    /// Whether a cycle runs through it.
    pub is_in_cycle: bool,
    /// Whether it is among the links, of little weight together, without which no cycle is left.
    pub is_cut: bool,
    /// Whether it is too light to count for the layers. Only a link of a part or folder can be, among
    /// groups that all depend on each other.
    pub is_light: bool,
    /// Whether a diagram can do without it: it is light, or a longer path down joins the same groups and
    /// it is not its source's main link. Links of types alone imply only others like them.
    pub is_minor: bool,
    weight: f64,
}

impl Dependencies {
    /// The graph that directed `edges` make of `groups`; those to other items are passed over. An edge
    /// of kind `type_import` marks the one beside it as an import of types alone.
    pub fn new<'a>(
        dataset: &Dataset,
        groups: Vec<Group>,
        edges: impl IntoIterator<Item = &'a Edge>,
    ) -> Self {
        let mut group_of = Vec::new();
        for (index, item) in groups
            .iter()
            .enumerate()
            .flat_map(|(index, group)| group.items.iter().map(move |item| (index, item)))
        {
            group_of.resize(group_of.len().max(item.index() + 1), None);
            group_of[item.index()] = Some(index);
        }
        let group = |item: ItemId| group_of.get(item.index()).copied().flatten();
        let (marks, edges): (Vec<&Edge>, Vec<&Edge>) = (edges.into_iter())
            .filter(|edge| group(edge.source).is_some() && group(edge.target).is_some())
            .partition(|edge| &*edge.kind == edge::TYPE_IMPORT);
        let marks: FxHashSet<_> = marks.iter().map(|mark| [mark.source, mark.target]).collect();
        let is_of_types = |edge: &Edge| {
            &*edge.kind == edge::IMPORT && marks.contains(&[edge.source, edge.target])
        };

        let go_package = go_package(dataset);
        let is_within_go_package = |edge: &Edge| {
            &*edge.kind == edge::IMPORT
                && go_package(edge.source).is_some_and(|own| go_package(edge.target) == Some(own))
        };
        let running = edges.iter().filter(|edge| !is_of_types(edge) && !is_within_go_package(edge));
        let of_items = CycleIndex::new(
            group_of.len(),
            running.map(|edge| [edge.source, edge.target].map(ItemId::index)),
        );
        let mut links: BTreeMap<[usize; 2], Dependency> = BTreeMap::new();
        for edge in edges {
            let ends = [edge.source, edge.target];
            let [Some(source), Some(target)] = ends.map(group) else { continue };
            if source == target {
                continue;
            }
            let link = links.entry([source, target]).or_insert_with(|| Dependency {
                source,
                target,
                ..Dependency::default()
            });
            if is_of_types(edge) {
                link.type_edges.push(ends);
            } else {
                link.edges.push(ends);
                link.weight += edge.weight.abs().min(HEAVIEST);
                link.is_in_cycle |= of_items.joins(ends.map(ItemId::index));
            }
        }
        Self::layered(groups, links.into_values().collect())
    }

    fn layered(groups: Vec<Group>, mut links: Vec<Dependency>) -> Self {
        let is_declared = |link: &Dependency| {
            !link.is_type_only() && link.ends().iter().all(|&end| groups[end].is_package)
        };
        let declared = links.iter().filter(|link| is_declared(link)).map(Dependency::ends);
        let of_packages = CycleIndex::new(groups.len(), declared);
        for link in &mut links {
            link.is_in_cycle |= is_declared(link) && of_packages.joins(link.ends());
        }

        // A link of types alone counts for the layers only where it cannot make another lead up.
        let tangles = CycleIndex::new(groups.len(), links.iter().map(Dependency::ends));
        mark_light_links(&groups, &tangles, &mut links);
        let counted = (links.iter())
            .filter(|link| !(link.is_light || link.is_type_only()) || !tangles.joins(link.ends()));
        let weights: Vec<f64> = counted.clone().map(|link| link.weight).collect();
        let layers = graph(groups.len(), counted.map(Dependency::ends)).weighted_layers(&weights);
        let layers = layers.expect("each link has a weight within range");
        let [by_any, by_full] = [true, false].map(|takes_types| {
            let is_taken = |link: &Dependency| {
                layers[link.source] > layers[link.target]
                    && !link.is_light
                    && (takes_types || !link.is_type_only())
            };
            let ends = links
                .iter()
                .map(|link| if is_taken(link) { link.ends() } else { [link.source; 2] });
            graph(groups.len(), ends).implied_edges()
        });
        for (index, link) in links.iter_mut().enumerate() {
            link.is_cut = link.is_in_cycle && layers[link.source] <= layers[link.target];
            let is_implied = if link.is_type_only() { by_any[index] } else { by_full[index] };
            link.is_minor = is_implied || link.is_light;
        }
        keep_main_links(&mut links);

        let in_cycles = links.iter().filter(|link| link.is_in_cycle).map(Dependency::ends);
        let mut cycles = graph(groups.len(), in_cycles).cycles();
        cycles.sort_by_key(|cycle| Reverse(cycle.len()));
        Self { groups, links, layers, cycles }
    }

    /// The link from one group to another, if there is one.
    pub fn link(&self, source: usize, target: usize) -> Option<&Dependency> {
        let found = self.links.binary_search_by_key(&[source, target], Dependency::ends);
        found.ok().map(|index| &self.links[index])
    }

    /// The links from one group.
    pub(crate) fn links_from(&self, source: usize) -> &[Dependency] {
        let start = self.links.partition_point(|link| link.source < source);
        &self.links[start..self.links.partition_point(|link| link.source <= source)]
    }
}

impl Dependency {
    /// Whether all its imports take only types.
    pub fn is_type_only(&self) -> bool {
        self.edges.is_empty()
    }

    fn ends(&self) -> [usize; 2] {
        [self.source, self.target]
    }
}

impl Index<'_> {
    /// The imports between the [groups](Self::groups) of these items.
    pub fn dependencies(&self, grouping: Grouping, items: &Selection) -> Dependencies {
        let is_import = |edge: &&Edge| [edge::IMPORT, edge::TYPE_IMPORT].contains(&&*edge.kind);
        let imports = self.dataset().edges().iter().filter(is_import);
        Dependencies::new(self.dataset(), self.groups(grouping, items), imports)
    }
}

/// Parts nearly all import each other a little, which would put each in a layer of its own. The heaviest
/// link from a group, and the heaviest to it, are never light.
fn mark_light_links(groups: &[Group], tangles: &CycleIndex, links: &mut [Dependency]) {
    let (mut totals, mut heaviest) = (vec![0.0; groups.len()], vec![[0.0_f64; 2]; groups.len()]);
    for link in links.iter() {
        totals[link.source] += link.weight;
        for (side, end) in link.ends().into_iter().enumerate() {
            heaviest[end][side] = heaviest[end][side].max(link.weight);
        }
    }
    for link in links.iter_mut().filter(|link| !link.is_type_only() && tangles.joins(link.ends())) {
        let source = &groups[link.source];
        let bound = heaviest[link.source][0].min(heaviest[link.target][1]);
        link.is_light = !source.is_package
            && source.items.len() > 1
            && link.weight < bound.min(LIGHT_SHARE * totals[link.source]);
    }
}

/// Without its main link, a group would seem to rest on whatever it imports once or twice.
fn keep_main_links(links: &mut [Dependency]) {
    let least = MAIN_WEIGHT.max(MAIN_SHARE * links.iter().map(|link| link.weight).sum::<f64>());
    for own in links.chunk_by_mut(|a, b| a.source == b.source) {
        let drawn =
            own.iter().filter(|link| !link.is_minor).map(|link| link.weight).fold(0.0, f64::max);
        if let Some(heaviest) = own.iter_mut().max_by(|a, b| a.weight.total_cmp(&b.weight)) {
            heaviest.is_minor &= heaviest.weight < least.max(MAIN_FACTOR * drawn);
        }
    }
}

fn graph(nodes: usize, edges: impl Iterator<Item = [usize; 2]>) -> Graph {
    Graph::new(&vec![[0.0; 2]; nodes], &Vec::from_iter(edges)).expect("edges join known nodes")
}

/// For each node of a graph, the cycle that it is in.
struct CycleIndex(Vec<Option<usize>>);

impl CycleIndex {
    fn new(nodes: usize, edges: impl Iterator<Item = [usize; 2]>) -> Self {
        let mut cycle_of = vec![None; nodes];
        for (index, cycle) in graph(nodes, edges).cycles().into_iter().enumerate() {
            cycle.into_iter().for_each(|node| cycle_of[node] = Some(index));
        }
        Self(cycle_of)
    }

    fn joins(&self, [a, b]: [usize; 2]) -> bool {
        self.0[a].is_some() && self.0[a] == self.0[b]
    }
}
