//! The strengths of links that were given none.
//!
//! In a web with hubs, most shortest paths run through the links between them. If those are stiffer,
//! the hubs gather in the middle, and distances follow the paths better. A tree's hubs need room for
//! their branches instead, so what hangs on by a single path is left as it is.

use crate::Graph;
use crate::graph::Lists;

/// The power of the product of the degrees at a link's ends.
const POWER: f64 = 0.25;

/// A strength for each edge, 1 on average.
pub(super) fn strengths(graph: &Graph) -> Vec<f64> {
    let degrees = degrees_without_trees(graph);
    let raw = graph.edges().map(|[a, b]| (degrees[a] as f64 * degrees[b] as f64).powf(POWER));
    let raw: Vec<f64> = raw.collect();
    let mean = raw.iter().sum::<f64>() / raw.iter().filter(|&&one| one > 0.0).count() as f64;
    raw.into_iter().map(|one| if one > 0.0 { one / mean } else { 1.0 }).collect()
}

/// What is left of each degree when leaves are plucked until there are none.
fn degrees_without_trees(graph: &Graph) -> Vec<usize> {
    let count = graph.sizes.len();
    let ends = graph.edges.iter().filter(|[a, b]| a != b).flat_map(|&[a, b]| [(a, b), (b, a)]);
    let neighbors = Lists::new(count, ends);
    let mut degrees: Vec<usize> = (0..count).map(|node| neighbors.of(node).len()).collect();
    let mut leaves: Vec<usize> = (0..count).filter(|&node| degrees[node] == 1).collect();
    while let Some(leaf) = leaves.pop() {
        degrees[leaf] = 0;
        for other in neighbors.of(leaf).iter().map(|&other| other as usize) {
            degrees[other] = degrees[other].saturating_sub(1);
            leaves.extend((degrees[other] == 1).then_some(other));
        }
    }
    degrees
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_links_between_the_hubs_of_a_web_are_stiffer() {
        let edges = [[0, 1], [0, 2], [1, 2], [0, 3], [1, 3], [3, 4], [4, 5], [4, 6]];
        let strengths = strengths(&Graph::new(&[[0.0; 2]; 7], &edges).unwrap());
        assert!(strengths[0] > 1.0 && strengths[1] < 1.0);
        assert_eq!(strengths[5..], [1.0; 3]);
    }
}
