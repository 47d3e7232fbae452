use proptest::prelude::*;
use sylva_layouts::{Layout, RadialTree};

use crate::support::*;

fn radius(layout: &Layout, node: usize) -> f64 {
    let [x, y] = layout.rects()[node].center();
    x.hypot(y)
}

fn both() -> [RadialTree; 2] {
    [RadialTree::default(), RadialTree::reversed()]
}

proptest! {
    #![proptest_config(cases(100))]

    #[test]
    fn no_graph_overlaps(graph in prop_oneof![graph(60), tree(300)], lanes: bool, ring_gap in 0.0..30.0) {
        for options in both() {
            assert_sound(&graph, &options.with_gaps(6.0, ring_gap).with_lanes(lanes).layout(&graph), 6.0);
        }
    }

    #[test]
    fn children_lie_outside_their_parent_and_run_clockwise(graph in tree(200)) {
        for layout in both().map(|options| options.layout(&graph)) {
            prop_assert_eq!(radius(&layout, 0), 0.0);
            for [parent, child] in graph.edges() {
                prop_assert!(radius(&layout, child) > radius(&layout, parent));
            }
            let angles: Vec<f64> = layout.centers().map(|[x, y]| (-x).atan2(y)).collect();
            for node in 0..angles.len() {
                prop_assert!(children(&graph, node).is_sorted_by_key(|&child| angles[child]));
            }
        }
    }

    #[test]
    fn the_reversed_tree_has_its_leaves_outside_all_other_nodes(graph in tree(200), lanes: bool) {
        let layout = RadialTree::reversed().with_lanes(lanes).layout(&graph);
        let (leaves, inner): (Vec<usize>, Vec<usize>) =
            (0..graph.sizes().len()).partition(|&node| children(&graph, node).is_empty());
        let rim = leaves.iter().map(|&leaf| radius(&layout, leaf)).fold(f64::MAX, f64::min);
        prop_assert!(inner.iter().all(|&node| radius(&layout, node) < rim));
        prop_assert!(lanes || leaves.iter().all(|&leaf| radius(&layout, leaf) < rim + EPSILON));
    }
}

#[test]
fn a_crowded_ring_grows_with_the_square_root_of_its_nodes() {
    for options in both() {
        let width = |count| options.layout(&uniform(count, [10.0, 10.0], |_| 0)).bounds().width;
        assert!(width(100_000) < 11.0 * width(1000));
        let one_lane =
            options.clone().with_lanes(false).layout(&uniform(1000, [10.0, 10.0], |_| 0));
        assert!(width(1000) < one_lane.bounds().width / 4.0);
    }
}

#[test]
fn a_long_chain_is_a_ray() {
    let graph = uniform(100_000, [3.0, 4.0], |node| node - 1);
    for options in both() {
        assert!(
            (radius(&options.with_gaps(0.0, 5.0).layout(&graph), 99_999) - 999_990.0).abs() < 1.0
        );
    }
}
