use petgraph::visit::{EdgeRef, IntoEdgeReferences, IntoNodeReferences, NodeIndexable, NodeRef};

use crate::Error;
use crate::tree::Forest;

/// Sums and squares of sides up to this length stay finite.
const LONGEST_SIDE: f64 = 1e100;
/// Leaves room in a `u32` for both ends of each edge and for a layout's helper nodes.
const MOST_ELEMENTS: usize = 1 << 30;
/// Stands for "no node".
pub(crate) const NONE: u32 = u32::MAX;

/// Nodes, each with a width and a height, and directed edges between them.
///
/// Any shape will do: cycles, loops, repeated edges, several components, no nodes at all. The tree
/// layouts read an edge as `[parent, child]`, and keep children in the order of their edges.
#[derive(Debug, Clone, PartialEq, Default)]
#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize, serde::Deserialize),
    serde(try_from = "crate::stored::StoredGraph")
)]
pub struct Graph {
    pub(crate) sizes: Vec<[f64; 2]>,
    pub(crate) edges: Vec<[u32; 2]>,
}

impl Graph {
    /// A graph from the `[width, height]` of each node, and edges as `[source, target]` indices.
    ///
    /// # Errors
    /// If a size is negative or not finite, or an edge names a node that is not there.
    pub fn new(sizes: &[[f64; 2]], edges: &[[usize; 2]]) -> Result<Self, Error> {
        Self::checked(sizes.to_vec(), edges.iter().copied())
    }

    /// A graph from the `[width, height]` and the parent of each node.
    ///
    /// # Errors
    /// As [`Graph::new`], and if the slices differ in length.
    pub fn from_parents(sizes: &[[f64; 2]], parents: &[Option<usize>]) -> Result<Self, Error> {
        Error::check_length("parents", sizes.len(), parents.len())?;
        let edges = parents.iter().enumerate().filter_map(|(node, &up)| Some([up?, node]));
        Self::checked(sizes.to_vec(), edges)
    }

    /// A graph from any petgraph graph; `size` gives a node's `[width, height]` from its weight.
    ///
    /// Nodes and edges are numbered as petgraph iterates over them. For a `petgraph::Graph` those
    /// are its own indices; the holes of a `StableGraph` are skipped.
    /// [`Layout::by_node`](crate::Layout::by_node) gives each rectangle its node back.
    ///
    /// # Errors
    /// If a size is negative or not finite.
    pub fn from_petgraph<G>(
        graph: G,
        mut size: impl FnMut(&G::NodeWeight) -> [f64; 2],
    ) -> Result<Self, Error>
    where
        G: IntoNodeReferences + IntoEdgeReferences + NodeIndexable,
    {
        let mut numbers = vec![0; graph.node_bound()];
        let mut sizes = Vec::new();
        for node in graph.node_references() {
            numbers[graph.to_index(node.id())] = sizes.len();
            sizes.push(size(node.weight()));
        }
        let edges = graph.edge_references().map(|edge| [edge.source(), edge.target()]);
        Self::checked(sizes, edges.map(|ends| ends.map(|end| numbers[graph.to_index(end)])))
    }

    pub(crate) fn checked(
        sizes: Vec<[f64; 2]>,
        ends: impl Iterator<Item = [usize; 2]>,
    ) -> Result<Self, Error> {
        let is_valid = |size: &[f64; 2]| size.iter().all(|s| (0.0..=LONGEST_SIDE).contains(s));
        if let Some(node) = sizes.iter().position(|size| !is_valid(size)) {
            return Err(Error::InvalidSize { node, size: sizes[node] });
        }
        let nodes = sizes.len();
        let mut edges = Vec::with_capacity(ends.size_hint().1.unwrap_or(0));
        for [source, target] in ends {
            if source.max(target) >= nodes {
                return Err(Error::UnknownNode { node: source.max(target), nodes });
            }
            edges.push([source as u32, target as u32]);
        }
        if nodes.max(edges.len()) > MOST_ELEMENTS {
            return Err(Error::TooLarge);
        }
        Ok(Self { sizes, edges })
    }

    /// The `[width, height]` of each node.
    pub fn sizes(&self) -> &[[f64; 2]] {
        &self.sizes
    }

    /// Each edge as `[source, target]`.
    pub fn edges(&self) -> impl ExactSizeIterator<Item = [usize; 2]> + '_ {
        self.edges.iter().map(|ends| ends.map(|end| end as usize))
    }

    /// The parent of each node in the spanning forest that the tree layouts arrange.
    ///
    /// The roots are the nodes that no edge leads to, and one node of each cycle that those do not
    /// reach. Every other node hangs as near to a root as it can.
    pub fn spanning_forest(&self) -> Vec<Option<usize>> {
        Forest::spanning(self).parents(self.sizes.len())
    }

    /// The sets of two or more nodes that can all reach each other: the strongly connected
    /// components. Each set is sorted, and so is their list.
    pub fn cycles(&self) -> Vec<Vec<usize>> {
        let mut cycles = self.strong_components();
        cycles.retain(|nodes| nodes.len() > 1);
        cycles.sort_unstable();
        cycles
    }

    /// The strongly connected components, each sorted. No edge leads to a later one.
    pub(crate) fn strong_components(&self) -> Vec<Vec<usize>> {
        let mut graph = petgraph::graph::DiGraph::<(), ()>::new();
        (0..self.sizes.len()).for_each(|_| _ = graph.add_node(()));
        graph.extend_with_edges(self.edges.iter().map(|&[a, b]| (a, b)));
        let mut components: Vec<Vec<usize>> = (petgraph::algo::kosaraju_scc(&graph).iter())
            .map(|nodes| nodes.iter().map(|node| node.index()).collect())
            .collect();
        components.iter_mut().for_each(|nodes| nodes.sort_unstable());
        components
    }

    /// The connected components, whatever the direction of the edges, in order of their first node.
    /// The `joined` nodes count as connected.
    pub(crate) fn components(&self, joined: &[usize]) -> Vec<Component> {
        let mut sets = petgraph::unionfind::UnionFind::<u32>::new(self.sizes.len());
        for &[source, target] in &self.edges {
            sets.union(source, target);
        }
        for pair in joined.windows(2) {
            sets.union(pair[0] as u32, pair[1] as u32);
        }
        let sets = sets.into_labeling();
        let mut component_of_set = vec![NONE; sets.len()];
        let mut local = Vec::with_capacity(sets.len());
        let mut components: Vec<Component> = Vec::new();
        for (node, &set) in sets.iter().enumerate() {
            if component_of_set[set as usize] == NONE {
                component_of_set[set as usize] = components.len() as u32;
                components.push(Component::default());
            }
            let component = &mut components[component_of_set[set as usize] as usize];
            local.push(component.nodes.len() as u32);
            component.nodes.push(node);
            component.graph.sizes.push(self.sizes[node]);
        }
        for (edge, ends) in self.edges().enumerate() {
            let component = &mut components[component_of_set[sets[ends[0]] as usize] as usize];
            component.edges.push(edge);
            component.graph.edges.push(ends.map(|end| local[end]));
        }
        components
    }
}

/// A connected part of a graph, with the indices that its nodes and edges have in the whole.
#[derive(Default)]
pub(crate) struct Component {
    pub graph: Graph,
    pub nodes: Vec<usize>,
    pub edges: Vec<usize>,
}

/// A length that a user has set, forced into the range in which the layouts stay finite.
pub(crate) fn valid_length(length: f64) -> f64 {
    if length > 0.0 { length.min(LONGEST_SIDE) } else { 0.0 }
}

/// `gap`, widened if the nodes differ so much in size that rounding would merge the small ones.
pub(crate) fn resolvable_gap(gap: f64, sizes: &[[f64; 2]]) -> f64 {
    let (shortest, longest) =
        sizes.as_flattened().iter().fold((f64::MAX, 0.0), |(shortest, longest), &side| {
            (
                if side > 0.0 && side < shortest { side } else { shortest },
                if side > longest { side } else { longest },
            )
        });
    if longest > shortest * 1e9 { gap.max(longest * 1e-9) } else { gap }
}

/// For each node, a list of values, all in one allocation.
#[derive(Debug, Clone)]
pub(crate) struct Lists<T> {
    starts: Vec<u32>,
    values: Vec<T>,
}

impl<T: Copy + Default> Lists<T> {
    /// Groups `(node, value)` pairs by node, keeping their order.
    pub fn new(nodes: usize, pairs: impl Iterator<Item = (u32, T)> + Clone) -> Self {
        let mut starts = vec![0_u32; nodes + 2];
        pairs.clone().for_each(|(node, _)| starts[node as usize + 2] += 1);
        let mut total = 0;
        for start in &mut starts {
            total += *start;
            *start = total;
        }
        let mut values = vec![T::default(); total as usize];
        pairs.for_each(|(node, value)| {
            let next = &mut starts[node as usize + 1];
            values[*next as usize] = value;
            *next += 1;
        });
        Self { starts, values }
    }

    pub fn of(&self, node: usize) -> &[T] {
        &self.values[self.starts[node] as usize..self.starts[node + 1] as usize]
    }
}
