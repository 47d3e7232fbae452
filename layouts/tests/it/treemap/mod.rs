use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use sylva_layouts::{Error, Rect, Treemap};

fn spaced() -> Treemap {
    Treemap::new([400.0, 300.0]).with_padding(4.0).with_gap(1.5).with_header(10.0)
}

fn is_leaf(parents: &[Option<usize>], node: usize) -> bool {
    !parents.contains(&Some(node))
}

/// Parents, and two sets of weights of which some are 0.
fn forests() -> impl Strategy<Value = (Vec<Option<usize>>, Vec<f64>, Vec<f64>)> {
    let weight = || prop_oneof![1 => Just(0.0), 6 => 1.0..1000.0];
    prop::collection::vec((0..1000_usize, weight(), weight()), 0..60).prop_map(|nodes| {
        let parents =
            nodes.iter().enumerate().map(|(index, node)| (node.0 % (index / 3 + 1)).checked_sub(1));
        (
            parents.collect(),
            nodes.iter().map(|node| node.1).collect(),
            nodes.iter().map(|node| node.2).collect(),
        )
    })
}

fn assert_nested(parents: &[Option<usize>], rects: &[Rect]) {
    for (node, rect) in rects.iter().enumerate() {
        assert!(rect.width >= 0.0 && rect.height >= 0.0, "{rect:?}");
        let outer = parents[node].map_or(Rect::new(0.0, 0.0, 400.0, 300.0), |parent| rects[parent]);
        let outer = outer.expanded(1e-9);
        assert!(rect.x >= outer.x && rect.y >= outer.y);
        assert!(rect.right() <= outer.right() && rect.bottom() <= outer.bottom());
        for sibling in (0..node).filter(|&other| parents[other] == parents[node]) {
            assert!(!rect.expanded(-1e-9).overlaps(&rects[sibling]));
        }
    }
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 100, rng_seed: RngSeed::Fixed(1), ..Default::default() })]

    #[test]
    fn children_lie_inside_their_parents_and_apart((parents, first, second) in forests()) {
        let tiling = spaced().layout(&parents, &first).unwrap();
        assert_nested(&parents, tiling.rects());
        assert_nested(&parents, &tiling.refill(&second).unwrap());
        assert_nested(&parents, &tiling.shrink(&second).unwrap());
    }

    #[test]
    fn areas_follow_any_weights((parents, first, second) in forests()) {
        let rects = Treemap::new([4.0, 3.0]).layout(&parents, &first).unwrap().refill(&second).unwrap();
        let leaves = (0..parents.len()).filter(|&node| is_leaf(&parents, node));
        let total: f64 = leaves.clone().map(|leaf| second[leaf]).sum();
        for leaf in leaves {
            prop_assert!((rects[leaf].area() * total - 12.0 * second[leaf]).abs() < 1e-6);
        }
    }

    #[test]
    fn a_small_change_moves_nothing_far((parents, weights, noise) in forests()) {
        let tiling = spaced().layout(&parents, &weights).unwrap();
        let nudged: Vec<f64> = weights.iter().zip(noise).map(|(weight, n)| weight * (1.0 + n * 1e-5)).collect();
        for (before, after) in tiling.rects().iter().zip(tiling.refill(&nudged).unwrap()) {
            prop_assert!((before.x - after.x).abs().max((before.y - after.y).abs()) < 4.0);
        }
    }
}

#[test]
fn the_example_of_bruls_et_al_gives_their_rows() {
    let tiling =
        Treemap::new([6.0, 4.0]).layout(&[None; 7], &[6.0, 6.0, 4.0, 3.0, 2.0, 2.0, 1.0]).unwrap();
    let (high, low) = (7.0 / 3.0, 5.0 / 3.0);
    let expected = [
        [3.0, 2.0],
        [3.0, 2.0],
        [12.0 / 7.0, high],
        [9.0 / 7.0, high],
        [1.2, low],
        [1.2, low],
        [0.6, low],
    ];
    for (rect, [width, height]) in tiling.rects().iter().zip(expected) {
        assert!((rect.width - width).abs() + (rect.height - height).abs() < 1e-9, "{rect:?}");
    }
}

#[test]
fn shrinking_keeps_centers_and_the_scale_of_area() {
    let tiling =
        spaced().layout(&[None, Some(0), Some(0), Some(0)], &[0.0, 8.0, 4.0, 4.0]).unwrap();
    let (before, after) = (tiling.rects(), tiling.shrink(&[0.0, 2.0, 4.0, 0.0]).unwrap());
    assert!((after[1].area() * 4.0 - before[1].area()).abs() < 1e-6);
    assert!((after[1].center()[0] - before[1].center()[0]).abs() < 1e-9);
    assert_eq!((after[0], after[2], after[3].area()), (before[0], before[2], 0.0));
}

#[test]
fn padding_does_not_make_a_nested_leaf_smaller_than_its_equal() {
    let parents = [None, None, Some(1), Some(2), Some(3)];
    let tiling = spaced().layout(&parents, &[5.0, 0.0, 0.0, 0.0, 5.0]).unwrap();
    let ratio = tiling.rects()[4].area() / tiling.rects()[0].area();
    assert!((ratio - 1.0).abs() < 0.01, "{ratio}");
}

#[test]
fn only_large_parents_get_a_header_and_it_is_free() {
    let parents = [None, Some(0), None, Some(2)];
    let tiling = spaced().layout(&parents, &[0.0, 1000.0, 0.0, 1.0]).unwrap();
    let header = |node: usize| tiling.header(node, tiling.rects()[node]);
    assert!(
        header(0).is_some_and(|band| band.height >= 10.0 && !band.overlaps(&tiling.rects()[1]))
    );
    assert_eq!((header(1), header(2)), (None, None));
    let below =
        spaced().with_header_below(true).layout(&parents, &[0.0, 1000.0, 0.0, 1.0]).unwrap();
    assert!(
        below.header(0, below.rects()[0]).is_some_and(|band| band.y >= below.rects()[1].bottom())
    );
}

#[test]
fn extreme_weights_depth_and_padding_leave_every_leaf_some_area() {
    let uneven =
        spaced().with_padding(1e6).layout(&[None, Some(0), Some(0)], &[0.0, 1e21, 1e3]).unwrap();
    assert!(uneven.rects()[2].area() > 0.0);
    let chain: Vec<Option<usize>> = (0..100_000_usize).map(|node| node.checked_sub(1)).collect();
    let deep = spaced().layout(&chain, &vec![1.0; chain.len()]).unwrap();
    assert!(deep.rects()[chain.len() - 1].area() > 100.0);
}

#[test]
fn a_star_of_equal_leaves_is_nearly_square_everywhere() {
    let star = Treemap::default().layout(&vec![None; 100_000], &vec![1.0; 100_000]).unwrap();
    assert!(star.rects().iter().all(|rect| (rect.width / rect.height).ln().abs() < 1.0));
}

#[test]
fn bad_input_is_refused() {
    let arrange =
        |parents: &[Option<usize>], weights: &[f64]| spaced().layout(parents, weights).unwrap_err();
    assert!(matches!(arrange(&[Some(0)], &[1.0]), Error::InvalidValue { index: 0, .. }));
    assert!(matches!(
        arrange(&[None, None], &[1.0, f64::NAN]),
        Error::InvalidValue { index: 1, .. }
    ));
    assert!(matches!(arrange(&[None], &[-1.0]), Error::InvalidValue { .. }));
    assert!(matches!(arrange(&[None], &[]), Error::WrongLength { .. }));
}
