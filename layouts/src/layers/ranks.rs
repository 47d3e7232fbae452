//! Layers with the least total length of edges, by the network simplex method of Gansner, Koutsofios,
//! North and Vo, "A technique for drawing directed graphs" (1993).

use petgraph::unionfind::UnionFind;

use crate::graph::Lists;

/// How many nodes and edges may be visited in all. The layers are valid after any step.
const MOST_WORK: usize = 60_000_000;

/// The layer of each node. An edge's end with the greater height gets the higher layer.
pub(super) fn ranks(edges: &[[u32; 2]], heights: &[usize]) -> Vec<usize> {
    let downward = |&[a, b]: &[u32; 2]| {
        (a != b).then(|| if heights[a as usize] > heights[b as usize] { [a, b] } else { [b, a] })
    };
    let mut edges: Vec<[u32; 2]> = edges.iter().filter_map(downward).collect();
    edges.sort_by_key(|edge| heights[edge[0] as usize]);
    let mut simplex = Simplex::new(&edges, heights.len());
    for _ in 0..(MOST_WORK / (heights.len() + edges.len() + 1)).min(10 * heights.len()) {
        if simplex.pivot().is_none() {
            break;
        }
    }

    let mut sets = UnionFind::<u32>::new(heights.len());
    for &[upper, lower] in &edges {
        sets.union(upper, lower);
    }
    let components = sets.into_labeling().into_iter().map(|set| set as usize).zip(simplex.ranks);
    let mut floors = vec![i64::MAX; heights.len()];
    components.clone().for_each(|(set, rank)| floors[set] = floors[set].min(rank));
    components.map(|(set, rank)| (rank - floors[set]) as usize).collect()
}

/// Valid ranks, and a spanning tree of edges that are as short as they can be.
struct Simplex {
    /// As `[upper, lower]`. After the graph's own come weightless ones, from each node to a root below all.
    edges: Vec<[u32; 2]>,
    ranks: Vec<i64>,
    /// For each node, by how much the edges grow when it rises by one layer.
    pulls: Vec<i64>,
    /// The edges of the tree.
    tree: Vec<u32>,
}

impl Simplex {
    /// Puts each node as low as it can go. `edges` must be sorted by their upper ends, lowest first.
    fn new(edges: &[[u32; 2]], nodes: usize) -> Self {
        let (mut ranks, mut pulls) = (vec![1; nodes + 1], vec![0; nodes + 1]);
        ranks[nodes] = 0;
        let mut tree: Vec<u32> = (edges.len() as u32..).take(nodes).collect();
        for (edge, ends) in (0..).zip(edges) {
            let [upper, lower] = ends.map(|end| end as usize);
            pulls[upper] += 1;
            pulls[lower] -= 1;
            if ranks[upper] <= ranks[lower] {
                (ranks[upper], tree[upper]) = (ranks[lower] + 1, edge);
            }
        }
        let to_root = (0..nodes as u32).map(|node| [node, nodes as u32]);
        Self { edges: edges.iter().copied().chain(to_root).collect(), ranks, pulls, tree }
    }

    /// Stretches the tree edge that shortens the others most, until another edge is tight and takes
    /// its place. `None` if the ranks are optimal.
    fn pivot(&mut self) -> Option<()> {
        let walk = self.walk();
        let mut pulls = self.pulls.clone();
        let mut leaving = None;
        let mut best_cut = 0;
        for (index, step) in walk.iter().enumerate().skip(1).rev() {
            pulls[step.parent] += pulls[step.node];
            let is_upper = self.edges[self.tree[step.slot] as usize][0] as usize == step.node;
            let rise = if is_upper { 1 } else { -1 };
            if rise * pulls[step.node] < best_cut {
                (best_cut, leaving) = (rise * pulls[step.node], Some((index, rise)));
            }
        }
        let (index, rise) = leaving?;

        let mut is_moved = vec![false; self.ranks.len()];
        is_moved[walk[index].node] = true;
        walk[index + 1..].iter().for_each(|step| is_moved[step.node] = is_moved[step.parent]);
        let shrinking = (0..).zip(&self.edges).filter_map(|(edge, ends)| {
            let [upper, lower] = ends.map(|end| end as usize);
            (is_moved[upper] != is_moved[lower] && is_moved[lower] == (rise > 0))
                .then(|| (self.ranks[upper] - self.ranks[lower] - 1, edge))
        });
        let (slack, entering) = shrinking.min()?;
        for (rank, _) in self.ranks.iter_mut().zip(is_moved).filter(|(_, is_moved)| *is_moved) {
            *rank += rise * slack;
        }
        self.tree[walk[index].slot] = entering;
        Some(())
    }

    /// The tree from its root, parents first.
    fn walk(&self) -> Vec<Step> {
        let ends = (0_u32..).zip(&self.tree).flat_map(|(slot, &edge)| {
            let [upper, lower] = self.edges[edge as usize];
            [(upper, (lower, slot)), (lower, (upper, slot))]
        });
        let neighbors = Lists::new(self.ranks.len(), ends);
        let root = self.tree.len();
        let mut walk = Vec::with_capacity(self.ranks.len());
        walk.push(Step { node: root, parent: root, slot: 0 });
        for index in 0..self.ranks.len() {
            let Step { node, parent, .. } = walk[index];
            for &(child, slot) in neighbors.of(node) {
                if child as usize != parent {
                    walk.push(Step { node: child as usize, parent: node, slot: slot as usize });
                }
            }
        }
        walk
    }
}

#[derive(Clone, Copy)]
struct Step {
    node: usize,
    parent: usize,
    /// Where the edge between them is in the tree's list.
    slot: usize,
}
