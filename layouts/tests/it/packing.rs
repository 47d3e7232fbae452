use proptest::prelude::*;
use sylva_layouts::{CompactTree, Graph, Packing};

use crate::support::*;

proptest! {
    #![proptest_config(cases(100))]

    #[test]
    fn all_rectangles_are_placed_apart(graph in graph(120), ratio in 0.05..20.0, gap in prop_oneof![Just(0.0), 0.0..9.0]) {
        assert_sound(&graph, &Packing::default().with_ratio(ratio).with_gap(gap).layout(&graph), gap);
    }

    #[test]
    fn packed_components_keep_their_own_layouts(graph in graph(60)) {
        let tree = CompactTree::default();
        let packed = Packing::default().with_gap(8.0).layout_components(&graph, |part| tree.layout(part));
        assert_sound(&graph, &packed, 8.0);
        for (child, parent) in graph.spanning_forest().into_iter().enumerate() {
            let drop = parent.map_or(24.0, |parent| packed.rects()[child].y - packed.rects()[parent].bottom());
            prop_assert!((drop - 24.0).abs() < EPSILON);
        }
    }
}

#[test]
fn many_rectangles_fill_the_wanted_shape() {
    let mut random = fastrand::Rng::with_seed(3);
    let sizes: Vec<_> = (0..2000).map(|_| [0, 1].map(|_| 1.0 + 50.0 * random.f64())).collect();
    let area: f64 = sizes.iter().map(|[width, height]| width * height).sum();
    let graph = Graph::new(&sizes, &[]).unwrap();
    for (options, ratio) in
        [(Packing::default(), 2.0 / 3.0), (Packing::default().with_ratio(3.0), 3.0)]
    {
        let bounds = options.layout(&graph).bounds();
        assert!((bounds.width / bounds.height / ratio - 1.0).abs() < 0.04, "{bounds:?}");
        assert!(area / bounds.area() > 0.96, "{bounds:?}");
    }
}

#[test]
fn one_long_rectangle_stretches_the_container_only_its_own_way() {
    let mut sizes = vec![[10.0, 10.0]; 100];
    sizes.push([1000.0, 10.0]);
    let bounds =
        Packing::default().with_ratio(1.0).layout(&Graph::new(&sizes, &[]).unwrap()).bounds();
    assert_eq!([bounds.width, bounds.height], [1000.0, 20.0]);
}

#[test]
fn shrinking_fits_an_outsized_node_and_leaves_the_others() {
    let mut sizes = vec![[10.0; 2]; 99];
    sizes.push([1000.0, 2.0]);
    let graph = Graph::new(&sizes, &[]).unwrap();
    let square = Packing::default().with_ratio(1.0);
    assert!(square.layout(&graph).bounds().width >= 1000.0);
    let layout = square.with_shrinking(true).layout(&graph);
    let (long, others) = layout.rects().split_last().unwrap();
    assert!(layout.bounds().width < 120.0 && (long.width / long.height - 500.0).abs() < 1e-9);
    assert!(others.iter().all(|rect| [rect.width, rect.height] == [10.0; 2]));
}
