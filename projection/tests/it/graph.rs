//! Communities and embeddings of weighted graphs.

use std::ops::ControlFlow;

use sylva_projection::{Error, Graph, Options};

/// Groups of 20 items, with two in five pairs linked inside and one in a hundred between.
fn planted(groups: usize) -> Graph {
    let mut random = fastrand::Rng::with_seed(7);
    let pairs = (0..20 * groups).flat_map(|a| (0..a).map(move |b| (a, b)));
    let links = pairs.filter(|(a, b)| random.f32() < if a / 20 == b / 20 { 0.4 } else { 0.01 });
    Graph::new(20 * groups, links.map(|(a, b)| (a, b, 1.0))).unwrap()
}

/// The best modularity of all partitions that start with `groups`.
fn best_of_all(graph: &Graph, groups: &mut Vec<usize>) -> f64 {
    if groups.len() == graph.len() {
        return graph.modularity(groups, 1.0);
    }
    let mut best = f64::MIN;
    for group in 0..=groups.iter().max().map_or(0, |last| last + 1) {
        groups.push(group);
        best = best.max(best_of_all(graph, groups));
        groups.pop();
    }
    best
}

#[test]
fn planted_groups_are_found() {
    let expected: Vec<usize> = (0..100).map(|item| item / 20).collect();
    assert_eq!(planted(5).communities(1.0, &Options::default()), expected);
}

#[test]
fn small_graphs_get_nearly_the_best_of_all_partitions() {
    let mut random = fastrand::Rng::with_seed(1);
    for _ in 0..30 {
        let link = |_| (random.usize(..7), random.usize(..7), random.f32());
        let graph = Graph::new(7, (0..10).map(link)).unwrap();
        let found = graph.modularity(&graph.communities(1.0, &Options::default()), 1.0);
        assert!(found > best_of_all(&graph, &mut Vec::new()) - 0.01, "{graph:?}");
    }
}

#[test]
fn a_graph_without_links_has_a_community_for_each_item() {
    let of = |len| Graph::new(len, []).unwrap().communities(1.0, &Options::default());
    assert_eq!((of(0), of(3)), (vec![], vec![0, 1, 2]));
}

#[test]
fn bad_links_are_refused() {
    assert!(matches!(Graph::new(2, [(0, 2, 1.0)]), Err(Error::WrongLength { .. })));
    assert!(matches!(Graph::new(2, [(0, 1, f32::NAN)]), Err(Error::InvalidWeight { .. })));
}

#[test]
fn an_embedding_keeps_groups_together() {
    let start = vec![[0.0; 2]; 60];
    let points =
        planted(3).embed(&start, &Options::default(), |_| ControlFlow::Continue(())).unwrap();
    let distance =
        |a: usize, b: usize| (points[a][0] - points[b][0]).hypot(points[a][1] - points[b][1]);
    for item in 0..60 {
        let others = (0..60).filter(|&other| other != item);
        let nearest = others.min_by(|&a, &b| distance(item, a).total_cmp(&distance(item, b)));
        assert_eq!(nearest.unwrap() / 20, item / 20);
    }
}
