use petgraph::stable_graph::StableGraph;
use proptest::prelude::*;
use sylva_layouts::{CompactTree, Error, Force, Graph, Layout, Packing, RadialTree};

use crate::support::*;

fn all_layouts(graph: &Graph) -> [Layout; 5] {
    [
        CompactTree::default().layout(graph),
        RadialTree::default().layout(graph),
        RadialTree::reversed().layout(graph),
        Force::default().layout(graph).unwrap(),
        Packing::default().layout(graph),
    ]
}

proptest! {
    #![proptest_config(cases(200))]

    #[test]
    fn the_spanning_forest_uses_real_edges_and_has_no_cycle(graph in graph(30)) {
        let parents = graph.spanning_forest();
        for (node, parent) in parents.iter().enumerate() {
            prop_assert!(parent.is_none_or(|parent| graph.edges().any(|edge| edge == [parent, node])));
            prop_assert!(std::iter::successors(Some(node), |&up| parents[up]).nth(parents.len()).is_none());
        }
    }
}

#[test]
fn a_cycle_is_entered_once_and_what_it_reaches_hangs_below() {
    let graph = Graph::new(&[[1.0; 2]; 4], &[[1, 2], [2, 3], [3, 1], [3, 0], [0, 0]]).unwrap();
    assert_eq!(graph.spanning_forest(), [Some(3), None, Some(1), Some(2)]);
    assert_eq!(graph.cycles(), [[1, 2, 3]]);
}

#[test]
fn degenerate_sizes_give_finite_layouts_without_overlap() {
    for count in 0..6 {
        for size in [[0.0, 0.0], [0.0, 5.0], [1e-30, 1e-30], [1e3, 1e3], [1e100, 1e100]] {
            let graph = uniform(count, size, |node| node / 2);
            for layout in all_layouts(&graph) {
                assert_sound(&graph, &layout, -size[0] * 1e-12);
            }
        }
    }
}

#[test]
fn small_nodes_stay_apart_beside_an_enormous_one() {
    let mut sizes = [[1e3, 1e3]; 12];
    sizes[3] = [1e21, 1e21];
    let edges: Vec<_> = (1..11).map(|node| [node / 3, node]).collect();
    let graph = Graph::new(&sizes, &edges).unwrap();
    all_layouts(&graph).iter().for_each(|layout| assert_sound(&graph, layout, 1.0));
}

#[test]
fn bad_input_is_named() {
    for side in [-1.0, f64::NAN, f64::INFINITY] {
        let error = Graph::new(&[[1.0, 1.0], [2.0, side]], &[]).unwrap_err();
        assert!(matches!(error, Error::InvalidSize { node: 1, .. }));
    }
    assert!(matches!(
        Graph::new(&[[1.0; 2]], &[[0, 4]]),
        Err(Error::UnknownNode { node: 4, nodes: 1, .. })
    ));
    let error = Graph::from_parents(&[[1.0; 2]; 2], &[None]).unwrap_err();
    assert_eq!(error.to_string(), "2 parents are needed, but 1 were given");
}

#[test]
fn a_petgraph_with_holes_is_numbered_in_order() {
    let mut source = StableGraph::<f64, ()>::new();
    let [a, gone, b] = [1.0, 2.0, 3.0].map(|side| source.add_node(side));
    source.add_edge(b, a, ());
    source.remove_node(gone);
    let graph = Graph::from_petgraph(&source, |&side| [side, side]);
    assert_eq!(graph, Graph::new(&[[1.0; 2], [3.0; 2]], &[[1, 0]]));
}
