use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use sylva_projection::{Distances, Error, align, blend, mds, orient};

use crate::clusters::distance;

fn plain_jensen_shannon(p: &[f32], q: &[f32]) -> f64 {
    let shares = |row: &[f32]| -> Vec<f64> {
        row.iter().map(|&x| f64::from(x) / f64::from(row.iter().sum::<f32>())).collect()
    };
    let term = |p: f64, q: f64| if p > 0.0 { p * (2.0 * p / (p + q)).log2() / 2.0 } else { 0.0 };
    shares(p).iter().zip(shares(q)).map(|(&p, q)| term(p, q) + term(q, p)).sum::<f64>().sqrt()
}

#[test]
fn jensen_shannon_matches_its_definition() {
    let mut random = fastrand::Rng::with_seed(1);
    let weights: Vec<f32> = (0..4 * 1001).map(|_| (random.f32() - 0.3).max(0.0).powi(6)).collect();
    let distances = Distances::jensen_shannon(&weights, 1001).unwrap();
    for (i, p) in weights.chunks(1001).enumerate() {
        for (j, q) in weights.chunks(1001).enumerate() {
            assert!((f64::from(distances.get(i, j)) - plain_jensen_shannon(p, q)).abs() < 1e-5);
        }
    }
}

#[test]
fn equal_distributions_are_at_zero_and_disjoint_ones_at_one() {
    let distances = Distances::jensen_shannon(&[1.0, 3.0, 0.0, 2.0, 6.0, 0.0, 0.0, 0.0, 5.0], 3);
    let distances = distances.unwrap();
    assert_eq!(distances.get(0, 1), 0.0);
    assert!((distances.get(0, 2) - 1.0).abs() < 1e-6);
}

#[test]
fn bad_numbers_and_shapes_are_refused() {
    assert!(matches!(
        Distances::from_fn(2, |_, _| f32::NAN),
        Err(Error::InvalidWeight { item: 1, .. })
    ));
    assert!(matches!(
        Distances::jensen_shannon(&[1.0, -1.0], 1),
        Err(Error::InvalidWeight { item: 1, .. })
    ));
    assert!(matches!(
        blend::<2>(&[], &[1.0]),
        Err(Error::RaggedMatrix { values: 1, columns: 0, .. })
    ));
    assert!(matches!(blend(&[[f32::NAN]], &[1.0]), Err(Error::InvalidPoint { item: 0, .. })));
    assert!(matches!(
        align(&mut [[0.0]], &[]),
        Err(Error::WrongLength { expected: 1, found: 0, .. })
    ));
}

#[test]
fn four_equidistant_items_become_the_square_of_least_stress() {
    let points = mds::<2>(&Distances::from_fn(4, |_, _| 1.0).unwrap());
    let radius = (1.0 + 2f32.sqrt()) / 4.0;
    for point in points {
        assert!((distance(point, [0.0; 2]) - radius).abs() < 0.01, "{point:?}");
    }
}

#[test]
fn items_at_no_distance_share_the_origin() {
    for len in 0..4 {
        assert_eq!(mds::<3>(&Distances::from_fn(len, |_, _| 0.0).unwrap()), vec![[0.0; 3]; len]);
    }
}

#[test]
fn a_blend_is_the_weighted_mean_of_the_anchors() {
    let points = blend(&[[0.0, 0.0], [4.0, 8.0]], &[1.0, 0.0, 1.0, 3.0, 0.0, 0.0]).unwrap();
    assert_eq!(points, [[0.0, 0.0], [3.0, 6.0], [2.0, 4.0]]);
}

#[test]
fn one_target_shifts_the_points_and_none_leaves_them() {
    let mut points = [[1.0, 1.0], [2.0, 3.0]];
    align(&mut points, &[Some([0.0, 0.0]), None]).unwrap();
    align(&mut points, &[None, None]).unwrap();
    assert_eq!(points, [[0.0, 0.0], [1.0, 2.0]]);
}

#[test]
fn orienting_lays_points_along_the_first_axis_with_their_tail_to_the_right() {
    let mut points = [[0.0, 0.0], [-0.6, -0.8], [-3.0, -4.0]];
    orient(&mut points).unwrap();
    for (point, x) in points.into_iter().zip([-2.0, -1.0, 3.0]) {
        assert!(distance(point, [x, 0.0]) < 1e-5, "{point:?}");
    }
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 48, rng_seed: RngSeed::Fixed(1), ..Default::default() })]

    #[test]
    fn scaling_recovers_distances_in_space(
        truth in prop::collection::vec(prop::array::uniform3(-9f32..9.0), 2..20),
    ) {
        let distances = Distances::from_fn(truth.len(), |i, j| distance(truth[i], truth[j])).unwrap();
        let points = mds::<3>(&distances);
        for i in 0..truth.len() {
            for j in 0..i {
                prop_assert!((distance(points[i], points[j]) - distances.get(i, j)).abs() < 0.01);
            }
        }
    }

    #[test]
    fn alignment_undoes_a_turn_a_mirror_a_scale_and_a_shift(
        truth in prop::collection::vec(prop::array::uniform2(-9f32..9.0), 6..20),
        angle in 0f32..6.3,
        scale in 0.1f32..10.0,
    ) {
        let (sin, cos) = angle.sin_cos();
        let moved = |&[x, y]: &[f32; 2]| [scale * (x * cos + y * sin) + 5.0, scale * (x * sin - y * cos)];
        let mut points: Vec<_> = truth.iter().map(moved).collect();
        let mut targets: Vec<_> = truth.iter().copied().map(Some).collect();
        targets[0] = None;
        align(&mut points, &targets).unwrap();
        prop_assert!(points.iter().zip(&truth).all(|(&a, &b)| distance(a, b) < 0.01));
    }
}
