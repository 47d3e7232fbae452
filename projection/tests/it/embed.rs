use std::ops::ControlFlow;

use sylva_projection::{Error, Features, Neighbors, Options, blend, embed};

use crate::clusters::{self, PARTS, carry_on, distance};

fn assert_keeps_neighbors<const D: usize>(items: usize) {
    let features = Features::new(&clusters::mixtures(items), PARTS).unwrap();
    let points = clusters::layout::<D>(&features);
    let mut kept = 0;
    for item in 0..items {
        let (near, similar) =
            (clusters::nearest(&points, item, 3), clusters::most_similar(&features, item, 10));
        assert!(near.iter().all(|other| other % PARTS == item % PARTS), "item {item}");
        kept += near.iter().filter(|other| similar.contains(other)).count();
    }
    assert!(kept as f32 > 0.75 * 3.0 * items as f32, "{kept}");
}

#[test]
fn neighbors_end_up_side_by_side_in_the_plane_and_in_space() {
    assert_keeps_neighbors::<2>(400);
    assert_keeps_neighbors::<3>(400);
}

#[test]
fn a_few_dozen_items_still_form_their_groups() {
    assert_keeps_neighbors::<2>(32);
}

#[test]
fn clusters_keep_the_arrangement_of_the_start() {
    let mixtures = clusters::mixtures(400);
    let ring: [[f32; 2]; PARTS] = std::array::from_fn(|part| {
        (part as f32 * std::f32::consts::TAU / PARTS as f32).sin_cos().into()
    });
    let neighbors = clusters::neighbors(&Features::new(&mixtures, PARTS).unwrap());
    let start = blend(&ring, &mixtures).unwrap();
    let points = embed(&neighbors, &start, &Options::default(), carry_on).unwrap();
    for (item, point) in points.into_iter().enumerate() {
        let direction = point.map(|x| x / distance(point, [0.0; 2]));
        assert!(distance(direction, ring[item % PARTS]) < 0.7, "item {item}");
    }
}

#[test]
fn the_layout_is_the_same_at_any_thread_count() {
    let features = Features::new(&clusters::mixtures(2200), PARTS).unwrap();
    let options = Options::default().with_iterations(10);
    let run = |threads| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        pool.install(|| {
            embed(&clusters::neighbors(&features), &[[0.0; 2]; 2200], &options, carry_on)
        })
    };
    assert!(run(1).unwrap() == run(3).unwrap());
}

#[test]
fn identical_items_get_finite_points() {
    for len in [0, 1, 2, 3, 17, 100] {
        let points = clusters::layout::<3>(&Features::new(&vec![1.0; len], 1).unwrap());
        assert_eq!(points.len(), len);
        assert!(points.as_flattened().iter().all(|x| x.abs() < 1e3), "{points:?}");
    }
}

#[test]
fn both_stages_can_be_canceled() {
    let (features, options) = (Features::new(&[1.0; 3], 1).unwrap(), Options::default());
    let stop = |_| ControlFlow::Break(());
    assert_eq!(Neighbors::find(&features, &options, stop), Err(Error::Canceled));
    let neighbors = clusters::neighbors(&features);
    assert_eq!(embed(&neighbors, &[[0.0; 2]; 3], &options, stop), Err(Error::Canceled));
}
