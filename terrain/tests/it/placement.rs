use proptest::prelude::*;
use sylva_terrain::{Placement, spread};

use crate::{distance, points, seeded};

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn no_disc_is_lost_or_overlaps_another(points in points(), spacing in 0.2f32..4.0) {
        let placed = Placement::new(&spread(&points, spacing).unwrap(), spacing).unwrap();
        prop_assert_eq!(placed.centers().len(), points.len());
        let radius = |index: usize| spacing * (index % 6) as f32 / 10.0;
        for a in 0..points.len() {
            for b in 0..a {
                let apart = distance(placed.jittered(a, radius(a)), placed.jittered(b, radius(b)));
                prop_assert!(apart >= radius(a) + radius(b) - 1e-4);
            }
        }
    }
}

#[test]
fn a_pile_fills_the_nearest_cells_first() {
    let placed = Placement::new(&[[0.0, 0.0]; 500], 1.0).unwrap();
    let distances: Vec<f32> =
        placed.centers().iter().map(|&center| distance(center, [0.0, 0.0])).collect();
    assert!(distances.windows(2).all(|pair| pair[0] <= pair[1] + 1e-4));
    assert!(distances[499] < 12.2, "500 cells fill a disc of radius 11.7");
}

#[test]
fn jitter_follows_the_place_and_not_the_order() {
    let (a, b) = ([0.0, 0.0], [7.0, 3.0]);
    let (forward, backward) =
        (Placement::new(&[a, b], 1.0).unwrap(), Placement::new(&[b, a], 1.0).unwrap());
    assert_eq!(forward.jittered(1, 0.1), backward.jittered(0, 0.1));
    assert_ne!(forward.jittered(1, 0.1), forward.centers()[1]);
}

#[test]
fn spreading_keeps_the_halves_of_a_crowd_apart() {
    let mut random = fastrand::Rng::with_seed(3);
    let crowd: Vec<[f32; 2]> =
        (0..2000).map(|_| [random.f32() * 12.0 - 6.0, random.f32() * 12.0 - 6.0]).collect();
    let strays = |points: &[[f32; 2]]| {
        let placed = Placement::new(points, 1.0).unwrap();
        crowd.iter().zip(placed.centers()).filter(|(was, is)| was[0] * is[0] < 0.0).count()
    };
    assert!(strays(&spread(&crowd, 1.0).unwrap()) < 80);
}

#[test]
fn bad_input_is_named() {
    let error = Placement::new(&[[0.0, 0.0], [f32::NAN, 0.0]], 1.0).unwrap_err();
    assert!(error.to_string().starts_with("point 1 is not finite"));
    assert!(
        Placement::new(&[[1e21, 0.0]], 1.0)
            .unwrap_err()
            .to_string()
            .starts_with("the spacing is 1")
    );
}
