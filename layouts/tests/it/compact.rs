use proptest::prelude::*;
use sylva_layouts::{CompactTree, Direction, Graph, Rect};

use crate::support::*;

const DIRECTIONS: [Direction; 4] =
    [Direction::Down, Direction::Up, Direction::Right, Direction::Left];

/// The left and right end of the subtree's nodes relative to its root, found by comparing all
/// pairs. Siblings are packed to the left, which changes nothing on the outline.
fn slow_subtree(graph: &Graph, node: usize, top: f64) -> Vec<Rect> {
    let [width, height] = graph.sizes()[node];
    let (mut placed, mut roots): (Vec<Rect>, Vec<Rect>) = Default::default();
    for child in children(graph, node) {
        let subtree = slow_subtree(graph, child, top + height + 1.0);
        let level = |a: &Rect, b: &Rect| a.y < b.bottom() && b.y < a.bottom();
        let shift = (placed.iter())
            .flat_map(|a| subtree.iter().filter(|b| level(a, b)).map(|b| a.right() - b.x))
            .reduce(f64::max)
            .unwrap_or(0.0);
        roots.push(Rect { x: subtree[0].x + shift, ..subtree[0] });
        placed.extend(subtree.iter().map(|rect| Rect { x: rect.x + shift, ..*rect }));
    }
    let middle = roots.last().map_or(0.0, |last| (roots[0].x + last.right()) / 2.0);
    let own = Rect::new(-width / 2.0, top, width, height + 1.0);
    [own]
        .into_iter()
        .chain(placed.iter().map(|rect| Rect { x: rect.x - middle, ..*rect }))
        .collect()
}

proptest! {
    #![proptest_config(cases(200))]

    #[test]
    fn no_option_makes_any_graph_overlap(
        graph in prop_oneof![graph(40), tree(80)], direction in 0..4_usize, [aligned, reorder, stagger]: [bool; 3],
    ) {
        let options = CompactTree::default().with_gaps(3.0, 5.0).with_direction(DIRECTIONS[direction]);
        let options = options.with_aligned_levels(aligned).with_reordering(reorder).with_staggering(stagger);
        assert_sound(&graph, &options.layout(&graph), 3.0);
    }

    #[test]
    fn parents_are_centered_above_children_in_order(graph in tree(80)) {
        let layout = CompactTree::default().with_gaps(2.0, 7.0).layout(&graph);
        for (node, parent) in layout.rects().iter().enumerate() {
            let row: Vec<Rect> = children(&graph, node).iter().map(|&child| layout.rects()[child]).collect();
            prop_assert!(row.is_sorted_by(|a, b| a.right() < b.x));
            prop_assert!(row.iter().all(|child| (child.y - parent.bottom() - 7.0).abs() < EPSILON));
            if let Some(last) = row.last() {
                prop_assert!(((row[0].x + last.right()) / 2.0 - parent.center()[0]).abs() < EPSILON);
            }
        }
    }

    #[test]
    fn the_tree_is_as_narrow_as_comparing_all_pairs_makes_it(graph in tree(60)) {
        let bounds = CompactTree::default().with_gaps(0.0, 1.0).layout(&graph).bounds();
        let slow = slow_subtree(&graph, 0, 0.0).into_iter().reduce(|a, b| a.union(&b)).unwrap();
        prop_assert!((bounds.x - slow.x).abs() < EPSILON && (bounds.width - slow.width).abs() < EPSILON);
    }

    #[test]
    fn reordering_and_staggering_never_widen(graph in tree(80)) {
        let width = |options: CompactTree| options.layout(&graph).bounds().width;
        prop_assert!(width(CompactTree::default().with_reordering(true)) <= width(CompactTree::default()));
        prop_assert!(width(CompactTree::default().with_staggering(true)) <= width(CompactTree::default()));
    }
}

#[test]
fn each_direction_puts_the_child_on_its_side() {
    let graph = uniform(2, [10.0, 20.0], |_| 0);
    let offsets = DIRECTIONS.map(|direction| {
        let layout =
            CompactTree::default().with_gaps(0.0, 5.0).with_direction(direction).layout(&graph);
        [layout.rects()[1].x - layout.rects()[0].x, layout.rects()[1].y - layout.rects()[0].y]
    });
    assert_eq!(offsets, [[0.0, 25.0], [0.0, -25.0], [15.0, 0.0], [-15.0, 0.0]]);
}

#[test]
fn small_siblings_spread_evenly_between_wide_grandchildren() {
    let mut sizes = [[10.0, 10.0]; 7];
    sizes[5..].fill([300.0, 10.0]);
    let graph = Graph::new(&sizes, &[[0, 1], [0, 2], [0, 3], [0, 4], [1, 5], [4, 6]]).unwrap();
    let layout = CompactTree::default().with_gaps(0.0, 0.0).layout(&graph);
    let centers: Vec<f64> = layout.centers().map(|[x, _]| x.round()).collect();
    assert_eq!(centers[1..5], [-150.0, -50.0, 50.0, 150.0]);
}

#[test]
fn reordering_tucks_leaves_between_wide_subtrees() {
    let mut sizes = [[50.0, 10.0]; 9];
    sizes[7..].fill([300.0, 10.0]);
    let edges = [[0, 1], [0, 2], [0, 3], [0, 4], [0, 5], [0, 6], [1, 7], [2, 8]];
    let graph = Graph::new(&sizes, &edges).unwrap();
    let options = CompactTree::default().with_gaps(0.0, 0.0);
    assert_eq!(options.layout(&graph).bounds().width, 675.0);
    assert_eq!(options.with_reordering(true).layout(&graph).bounds().width, 600.0);
}

#[test]
fn staggering_nearly_halves_a_row_of_wide_leaves() {
    let graph = uniform(41, [100.0, 10.0], |_| 0);
    let options = CompactTree::default().with_gaps(2.0, 10.0);
    let plain = options.layout(&graph).bounds().width;
    assert!(options.with_staggering(true).layout(&graph).bounds().width < 0.55 * plain);
}

#[test]
fn aligned_levels_start_cousins_on_one_line() {
    let sizes = [[10.0, 10.0], [10.0, 90.0], [10.0, 10.0], [10.0, 10.0], [10.0, 10.0]];
    let graph = Graph::new(&sizes, &[[0, 1], [0, 2], [1, 3], [2, 4]]).unwrap();
    let layout = CompactTree::default().with_aligned_levels(true).layout(&graph);
    assert_eq!(layout.rects()[3].y, layout.rects()[4].y);
}

#[test]
fn a_long_chain_and_a_large_star_fit_the_default_stack() {
    let options = CompactTree::default().with_gaps(0.0, 0.0);
    let chain = options.layout(&uniform(100_000, [2.0, 3.0], |node| node - 1)).bounds();
    assert_eq!([chain.width, chain.height], [2.0, 300_000.0]);
    let star = options.layout(&uniform(100_001, [2.0, 3.0], |_| 0)).bounds();
    assert_eq!([star.width, star.height], [200_000.0, 6.0]);
}
