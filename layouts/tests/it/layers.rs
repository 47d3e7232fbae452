//! The layered layout and the matrix, against brute force.

use proptest::prelude::*;
use sylva_layouts::{Direction, Error, Graph, Layers, Matrix, Rect};

use crate::support::{EPSILON, assert_sound, cases, graph, tree, uniform};

fn reaches(edges: &[[usize; 2]], from: usize, to: usize) -> bool {
    let mut reached = vec![from];
    while let Some(edge) = edges.iter().find(|[a, b]| reached.contains(a) && !reached.contains(b)) {
        reached.push(edge[1]);
    }
    reached.contains(&to)
}

/// Every way to give each of `nodes` nodes one of as many layers.
fn all_layerings(nodes: usize) -> impl Iterator<Item = Vec<usize>> {
    let digits =
        move |number: usize| (0..nodes).map(move |place| number / nodes.pow(place as u32) % nodes);
    (0..nodes.pow(nodes as u32)).map(move |number| digits(number).collect())
}

fn proper_edges(graph: &Graph) -> Vec<[usize; 2]> {
    graph.edges().filter(|[a, b]| a != b).collect()
}

fn pieces(route: &[[f64; 2]]) -> impl Iterator<Item = [[f64; 2]; 2]> {
    route.windows(2).map(|pair| [pair[0], pair[1]])
}

fn cross([a, b]: [[f64; 2]; 2], [c, d]: [[f64; 2]; 2]) -> bool {
    let side = |p: [f64; 2], q: [f64; 2], r: [f64; 2]| {
        (q[0] - p[0]) * (r[1] - p[1]) - (q[1] - p[1]) * (r[0] - p[0])
    };
    side(a, b, c) * side(a, b, d) < -EPSILON && side(c, d, a) * side(c, d, b) < -EPSILON
}

fn around([a, b]: [[f64; 2]; 2]) -> Rect {
    Rect::from_center(a, [1e-9; 2]).union(&Rect::from_center(b, [1e-9; 2]))
}

proptest! {
    #![proptest_config(cases(48))]

    #[test]
    fn only_an_edge_in_a_cycle_leads_up(graph in graph(40)) {
        let (layers, edges) = (graph.layers(), proper_edges(&graph));
        for &[source, target] in &edges {
            prop_assert_ne!(layers[source], layers[target]);
            prop_assert!(layers[source] > layers[target] || reaches(&edges, target, source));
        }
    }

    #[test]
    fn the_least_weight_leads_up_and_edges_are_as_short_as_can_be(graph in graph(6), seed in 1..99_usize) {
        let weights: Vec<f64> = (0..graph.edges().len()).map(|edge| (1 + edge * seed % 7) as f64).collect();
        let upward = |layers: &[usize]| -> f64 {
            let edges = graph.edges().zip(&weights);
            edges.filter(|([a, b], _)| a != b && layers[*a] <= layers[*b]).map(|(_, weight)| weight).sum()
        };
        let layers = graph.weighted_layers(&weights).unwrap();
        let least = all_layerings(layers.len()).map(|other| upward(&other)).fold(f64::MAX, f64::min);
        prop_assert_eq!(upward(&layers), least);

        let length = |layers: &[usize]| graph.edges().map(|[a, b]| layers[a].abs_diff(layers[b])).sum::<usize>();
        let is_alike = |other: &Vec<usize>| graph.edges().all(|[a, b]| other[a].cmp(&other[b]) == layers[a].cmp(&layers[b]));
        let shortest = all_layerings(layers.len()).filter(is_alike).map(|other| length(&other)).min();
        prop_assert_eq!(Some(length(&layers)), shortest);
    }

    #[test]
    fn an_edge_is_implied_if_a_longer_path_leads_down_to_its_target(graph in graph(25)) {
        let layers = graph.layers();
        let routes = Layers::default().with_implied_edges(false).layout(&graph).unwrap();
        for ((ends, is_implied), route) in graph.edges().zip(graph.implied_edges()).zip(routes.routes()) {
            let others: Vec<_> = graph.edges().filter(|&[a, b]| [a, b] != ends && layers[a] > layers[b]).collect();
            prop_assert_eq!(is_implied, ends[0] != ends[1] && reaches(&others, ends[0], ends[1]));
            prop_assert_eq!(route.is_empty(), is_implied || ends[0] == ends[1]);
        }
    }

    #[test]
    fn routes_join_their_nodes_and_pass_through_none(graph in graph(24), way in 0..4_usize) {
        let direction = [Direction::Down, Direction::Up, Direction::Right, Direction::Left][way];
        let drawn = Layers::default().with_direction(direction).layout(&graph).unwrap();
        assert_sound(&graph, drawn.layout(), 16.0);
        let rects = drawn.layout().rects();
        for ([source, target], route) in graph.edges().zip(drawn.routes()).filter(|([a, b], _)| a != b) {
            for (node, point) in [(source, route[0]), (target, route[route.len() - 1])] {
                prop_assert!(rects[node].expanded(EPSILON).overlaps(&around([point; 2])));
            }
            let is_clear = |piece| rects.iter().all(|rect| !rect.expanded(-EPSILON).overlaps(&around(piece)));
            prop_assert!(pieces(route).all(is_clear));
            let [axis, sign] = [[1.0, 1.0], [1.0, -1.0], [0.0, 1.0], [0.0, -1.0]][way];
            let advance = sign * (rects[target].center()[axis as usize] - rects[source].center()[axis as usize]);
            prop_assert_eq!(advance > 0.0, drawn.layers()[source] > drawn.layers()[target]);
        }
    }

    #[test]
    fn the_crossings_counted_are_those_of_the_routes(graph in graph(24)) {
        let graph = Graph::new(&vec![[40.0, 20.0]; graph.sizes().len()], &proper_edges(&graph)).unwrap();
        let drawn = Layers::default().layout(&graph).unwrap();
        let all: Vec<_> = drawn.routes().iter().flat_map(|route| pieces(route)).collect();
        let pairs = (0..all.len()).flat_map(|a| (0..a).map(move |b| (a, b)));
        prop_assert_eq!(pairs.filter(|&(a, b)| cross(all[a], all[b])).count() as u64, drawn.crossings());
    }

    #[test]
    fn a_tree_has_no_crossings(tree in tree(80)) {
        prop_assert_eq!(Layers::default().layout(&tree).unwrap().crossings(), 0);
    }

    #[test]
    fn only_an_edge_that_leads_up_is_below_the_diagonal(graph in graph(30)) {
        let matrix = Matrix::default().layout(&graph).unwrap();
        for [source, target] in graph.edges() {
            let cell = matrix.cell(source, target).unwrap();
            prop_assert_eq!([cell.y, cell.x].map(|at| matrix.order()[at as usize]), [source, target]);
            prop_assert_eq!(cell.y > cell.x, matrix.layers()[source] < matrix.layers()[target]);
        }
    }
}

#[test]
fn a_large_cycle_is_broken_at_its_one_light_edge() {
    let mut edges: Vec<_> = (0..60)
        .flat_map(|a| (a + 1..60.min(a + 4)).map(move |b| [a * 7 % 60, b * 7 % 60]))
        .collect();
    edges.push([59 * 7 % 60, 0]);
    let layers = Graph::new(&[[1.0; 2]; 60], &edges).unwrap().layers();
    assert_eq!(edges.iter().filter(|&&[a, b]| layers[a] < layers[b]).count(), 1);
}

#[test]
fn a_node_without_edges_stays_beside_the_others() {
    // A wide layer over one node, and a loner in that node's layer.
    let edges: Vec<_> = (2..12).map(|node| [node, 0]).chain([[12, 2], [13, 2]]).collect();
    let drawn =
        Layers::default().layout(&Graph::new(&[[50.0, 20.0]; 14], &edges).unwrap()).unwrap();
    assert!(drawn.layout().bounds().width < 11.0 * 66.0, "{:?}", drawn.layout().bounds());
}

#[test]
fn given_layers_are_kept_and_checked() {
    let graph = uniform(3, [10.0; 2], |_| 0);
    let drawn = Layers::default().with_layers(&[5, 5, usize::MAX]).layout(&graph).unwrap();
    assert_eq!((drawn.layers(), drawn.routes()[0].len()), (&[0, 0, 1][..], 0));
    assert!(matches!(
        Matrix::default().with_layers(&[0]).layout(&graph),
        Err(Error::WrongLength { .. })
    ));
    assert!(matches!(graph.weighted_layers(&[1.0, f64::NAN]), Err(Error::InvalidValue { .. })));
    assert_eq!(Layers::default().layout(&Graph::default()).unwrap().layout().rects(), []);
}

#[test]
fn edges_too_long_to_route_are_refused() {
    let edges: Vec<_> = (1..6000).flat_map(|node| [[node - 1, node], [0, node]]).collect();
    let graph = Graph::new(&vec![[1.0; 2]; 6000], &edges).unwrap();
    assert!(matches!(Layers::default().layout(&graph), Err(Error::TooManyLayers { .. })));
    assert_eq!(Layers::default().with_implied_edges(false).layout(&graph).unwrap().crossings(), 0);
}
