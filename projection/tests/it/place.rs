use sylva_projection::{Error, Features, Options, place};

use crate::clusters::{self, PARTS, distance};

#[test]
fn new_items_join_their_group_and_old_ones_stay() {
    // A few new items are compared with all others; many go through the approximate search.
    for (items, old) in [(240, 220), (600, 200)] {
        let features = Features::new(&clusters::mixtures(items), PARTS).unwrap();
        let before =
            clusters::layout::<2>(&Features::new(&clusters::mixtures(old), PARTS).unwrap());
        let fixed: Vec<_> = (0..items).map(|item| before.get(item).copied()).collect();
        let points = place(&features, &fixed, &Options::default()).unwrap();
        assert_eq!(points[..old], before);
        for item in old..items {
            let nearest = clusters::nearest(&points, item, 1)[0];
            assert_eq!(nearest % PARTS, item % PARTS);
            assert_ne!(points[nearest], points[item]);
        }
    }
}

#[test]
fn an_item_between_two_groups_joins_one_of_them() {
    let mixtures = [[1.0, 0.0].repeat(20), [0.0, 1.0].repeat(20), vec![1.0, 1.0]].concat();
    let mut fixed = [[Some([0.0, 0.0]); 20], [Some([100.0, 0.0]); 20]].concat();
    fixed.push(None);
    let points = place(&Features::new(&mixtures, 2).unwrap(), &fixed, &Options::default()).unwrap();
    assert!(distance(points[40], [50.0, 0.0]) > 40.0);
}

#[test]
fn a_new_group_unlike_anything_old_is_still_placed() {
    let mixtures = [vec![1.0, 0.0], [0.0, 1.0].repeat(50)].concat();
    let mut fixed = vec![None; 51];
    fixed[0] = Some([7.0, 7.0]);
    let points = place(&Features::new(&mixtures, 2).unwrap(), &fixed, &Options::default()).unwrap();
    assert_eq!(points.len(), 51);
    assert!(points.iter().all(|&point| distance(point, [7.0, 7.0]) < 5.0));
}

#[test]
fn placing_needs_a_fixed_point() {
    let features = Features::new(&[1.0], 1).unwrap();
    assert_eq!(place::<2>(&features, &[None], &Options::default()), Err(Error::NothingFixed));
}
