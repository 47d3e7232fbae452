use proptest::prelude::*;
use sylva_layouts::{Error, Force, Graph};

use crate::support::*;

fn lattice(side: usize) -> Graph {
    let across = (0..side * side).filter(|node| node % side > 0).map(|node| [node - 1, node]);
    let edges: Vec<_> = across.chain((side..side * side).map(|node| [node - side, node])).collect();
    Graph::new(&vec![[0.0; 2]; side * side], &edges).unwrap()
}

proptest! {
    #![proptest_config(cases(40))]

    #[test]
    fn no_graph_overlaps(graph in graph(60), seed: u64, gravity in 0.0..3.0, length in 0.0..60.0) {
        prop_assume!(graph.sizes().iter().all(|size| size != &[0.0; 2]));
        let options = Force::default().with_seed(seed).with_gravity(gravity).with_link_length(length);
        assert_sound(&graph, &options.layout(&graph).unwrap(), 4.0);
    }

    #[test]
    fn pinned_nodes_stay_and_the_rest_make_room(graph in graph(40), x in 110.0..5000.0) {
        let last = graph.sizes().len() - 1;
        prop_assume!(last > 0);
        let options = Force::default().with_pin(0, [0.0, 7.0]).with_pin(last, [x, 7.0]);
        let layout = options.layout(&graph).unwrap();
        assert_sound(&graph, &layout, 0.0);
        for (node, x) in [(0, 0.0), (last, x)] {
            let center = layout.rects()[node].center();
            prop_assert!((center[0] - x).hypot(center[1] - 7.0) < EPSILON);
        }
    }

    #[test]
    fn a_drag_comes_to_rest_without_overlap(graph in graph(30), x in -300.0..300.0) {
        let mut simulation = Force::default().simulate(&graph, &Force::default().layout(&graph).unwrap()).unwrap();
        prop_assert!(!simulation.is_moving());
        simulation.pin(0, [x, 0.0]).unwrap();
        prop_assert!((0..80).any(|_| !simulation.step()));
        assert_sound(&graph, simulation.layout(), 0.0);
        prop_assert!((simulation.layout().rects()[0].center()[0] - x).abs() < EPSILON);
    }
}

#[test]
fn a_lattice_unfolds_with_links_of_about_the_wanted_length() {
    let graph = lattice(20);
    for seed in 0..4 {
        let layout =
            Force::default().with_seed(seed).with_link_length(10.0).layout(&graph).unwrap();
        assert!(graph.edges().all(|[a, b]| (5.0..15.0).contains(&distance(&layout, a, b))));
        for diagonal in [distance(&layout, 0, 399), distance(&layout, 19, 380)] {
            assert!(diagonal > 0.8 * 190.0 * 2_f64.sqrt(), "seed {seed}: {diagonal}");
        }
    }
}

#[test]
fn length_strength_and_charge_each_move_their_own_node() {
    let star = uniform(5, [0.0; 2], |_| 0);
    let first_over_last = |options: Force| {
        let layout = options.layout(&star).unwrap();
        distance(&layout, 0, 1) / distance(&layout, 0, 4)
    };
    assert!((first_over_last(Force::default()) - 1.0).abs() < 0.1);
    let longer = first_over_last(Force::default().with_link_lengths(&[120.0, 40.0, 40.0, 40.0]));
    assert!((2.0..4.0).contains(&longer), "{longer}");
    assert!(first_over_last(Force::default().with_link_strengths(&[9.0, 1.0, 1.0, 1.0])) < 0.8);
    assert!(first_over_last(Force::default().with_charges(&[1.0, 9.0, 1.0, 1.0, 1.0])) > 1.2);
}

#[test]
fn the_layout_forms_around_the_center_of_gravity() {
    let chain = uniform(6, [4.0; 2], |node| node - 1);
    let options = Force::default().with_center([900.0, -50.0]);
    let [x, y] = options.layout(&chain).unwrap().bounds().center();
    assert!((x - 900.0).hypot(y + 50.0) < EPSILON);
    let hanging = options.with_gravity(1.0).with_pin(0, [0.0, -50.0]).layout(&chain).unwrap();
    assert!(hanging.rects()[5].x > 150.0);
}

#[test]
fn a_seed_gives_one_layout_on_any_number_of_threads() {
    let edges: Vec<_> = (8..400).map(|node| [node / 16 * 8 + node % 8, node]).collect();
    let graph = Graph::new(&[[9.0, 4.0]; 400], &edges).unwrap();
    let on_threads = |threads| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        pool.install(|| Force::default().layout(&graph).unwrap())
    };
    assert_eq!(on_threads(1), on_threads(3));
    let small = lattice(4);
    assert_ne!(Force::default().layout(&small), Force::default().with_seed(2).layout(&small));
}

#[test]
fn many_components_are_packed_to_the_ratio() {
    let edges: Vec<_> = (0..200).map(|pair| [2 * pair, 2 * pair + 1]).collect();
    let graph = Graph::new(&[[10.0; 2]; 400], &edges).unwrap();
    let bounds = Force::default().with_ratio(2.0).layout(&graph).unwrap().bounds();
    assert!((1.8..2.2).contains(&(bounds.width / bounds.height)), "{bounds:?}");
    assert!(bounds.area() < 200.0 * 80.0 * 80.0);
}

#[test]
fn a_crowded_star_has_no_overlap_and_stays_compact() {
    let graph = uniform(1500, [30.0, 12.0], |_| 0);
    let layout = Force::default().layout(&graph).unwrap();
    assert_sound(&graph, &layout, 4.0);
    assert!(layout.bounds().area() < 5.0 * 1500.0 * 34.0 * 16.0, "{:?}", layout.bounds());
}

#[test]
fn forces_of_zero_still_give_a_sound_layout() {
    let graph = uniform(9, [5.0; 2], |node| node / 2);
    for options in
        [Force::default().with_charges(&[0.0; 9]), Force::default().with_link_strengths(&[0.0; 8])]
    {
        assert_sound(&graph, &options.layout(&graph).unwrap(), 4.0);
    }
}

#[test]
fn values_that_do_not_fit_the_graph_are_refused() {
    let graph = uniform(2, [1.0; 2], |_| 0);
    let error = |options: Force| options.layout(&graph).unwrap_err();
    assert!(matches!(
        error(Force::default().with_charges(&[1.0])),
        Error::WrongLength { expected: 2, .. }
    ));
    assert!(matches!(
        error(Force::default().with_pin(2, [0.0; 2])),
        Error::UnknownNode { node: 2, .. }
    ));
    assert!(matches!(
        error(Force::default().with_pin(1, [f64::NAN, 0.0])),
        Error::InvalidValue { index: 1, .. }
    ));
    let message = error(Force::default().with_link_strengths(&[-1.0])).to_string();
    assert_eq!(message, "link strength 0 is -1; it must be from 0 to 1e6");
}
