//! Random graphs, and checks by brute force.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use sylva_layouts::{Graph, Layout};

pub const EPSILON: f64 = 1e-6;

pub fn cases(cases: u32) -> ProptestConfig {
    ProptestConfig {
        cases,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..Default::default()
    }
}

/// Ordinary sizes, with many ties and some zeros.
pub fn size() -> impl Strategy<Value = [f64; 2]> {
    let side = || prop_oneof![6 => 1.0..100.0, 3 => Just(10.0), 1 => Just(0.0)];
    [side(), side()]
}

/// A tree of any shape from a chain to a star.
pub fn tree(most: usize) -> impl Strategy<Value = Graph> {
    (prop::collection::vec((size(), 0.0..1.0_f64), 1..most), -2.0..2.0_f64).prop_map(
        |(nodes, bias)| {
            let sizes: Vec<_> = nodes.iter().map(|node| node.0).collect();
            let parent = |node: usize| (nodes[node].1.powf(bias.exp()) * node as f64) as usize;
            let edges: Vec<_> = (1..nodes.len()).map(|node| [parent(node), node]).collect();
            Graph::new(&sizes, &edges).unwrap()
        },
    )
}

/// Any graph: loops, cycles, repeated edges and several components included.
pub fn graph(most: usize) -> impl Strategy<Value = Graph> {
    prop::collection::vec(size(), 1..most).prop_flat_map(|sizes| {
        prop::collection::vec([0..sizes.len(), 0..sizes.len()], 0..2 * sizes.len())
            .prop_map(move |edges| Graph::new(&sizes, &edges).unwrap())
    })
}

pub fn uniform(count: usize, size: [f64; 2], parent: impl Fn(usize) -> usize) -> Graph {
    let edges: Vec<_> = (1..count).map(|node| [parent(node), node]).collect();
    Graph::new(&vec![size; count], &edges).unwrap()
}

pub fn children(graph: &Graph, parent: usize) -> Vec<usize> {
    graph.edges().filter(|edge| edge[0] == parent).map(|edge| edge[1]).collect()
}

pub fn distance(layout: &Layout, a: usize, b: usize) -> f64 {
    let [a, b] = [a, b].map(|node| layout.rects()[node].center());
    (a[0] - b[0]).hypot(a[1] - b[1])
}

/// Every node has its own size, a finite place, and `gap` between it and every other.
#[track_caller]
pub fn assert_sound(graph: &Graph, layout: &Layout, gap: f64) {
    let rects = layout.rects();
    assert_eq!(Vec::from_iter(rects.iter().map(|r| [r.width, r.height])), graph.sizes());
    for (node, a) in rects.iter().enumerate() {
        assert!(a.x.is_finite() && a.y.is_finite(), "node {node} is at {a:?}");
        for b in &rects[..node] {
            let x = (a.x - b.right()).max(b.x - a.right());
            let y = (a.y - b.bottom()).max(b.y - a.bottom());
            let room = if x > 0.0 && y > 0.0 { x.hypot(y) } else { x.max(y) };
            assert!(room >= gap - EPSILON, "{a:?} and {b:?} are {room} apart");
        }
    }
}
