//! The transitive reduction.

/// For each edge, whether it leads down and a longer way down joins its ends.
pub(super) fn implied(edges: &[[u32; 2]], heights: &[usize]) -> Vec<bool> {
    let ends = |edge: usize| edges[edge].map(|end| heights[end as usize]);
    let mut downward: Vec<([usize; 2], usize)> =
        (0..edges.len()).map(|edge| (ends(edge), edge)).filter(|([a, b], _)| a > b).collect();
    downward.sort_unstable();

    // Only an edge that shares its source with one edge and its target with another can be implied.
    let mut arrivals = vec![0; heights.len()];
    downward.iter().for_each(|&([_, lower], _)| arrivals[lower] += 1);
    let fans = || downward.chunk_by(|a, b| a.0[0] == b.0[0]);
    let mut targets: Vec<usize> =
        fans().filter(|fan| fan.len() > 1).flatten().map(|&([_, lower], _)| lower).collect();
    targets.retain(|&target| arrivals[target] > 1);
    targets.sort_unstable();
    targets.dedup();

    let mut implied = vec![false; edges.len()];
    let (mut own, mut reached) = (vec![0_u128; heights.len()], vec![0_u128; heights.len()]);
    // A batch of targets at a time, a bit for each, so that memory stays linear.
    for batch in targets.chunks(u128::BITS as usize) {
        batch.iter().enumerate().for_each(|(bit, &target)| own[target] = 1 << bit);
        for fan in fans() {
            let beyond = fan.iter().fold(0, |all, &([_, lower], _)| all | reached[lower]);
            let mut all = beyond;
            for &([_, lower], edge) in fan {
                implied[edge] |= beyond & own[lower] != 0;
                all |= own[lower];
            }
            reached[fan[0].0[0]] = all;
        }
        batch.iter().for_each(|&target| own[target] = 0);
    }
    implied
}

/// As [`implied`], for nodes that can share a layer. An edge within one does not lead down.
pub(super) fn implied_in_layers(edges: &[[u32; 2]], layers: &[usize]) -> Vec<bool> {
    let mut order: Vec<usize> = (0..layers.len()).collect();
    order.sort_by_key(|&node| layers[node]);
    let mut heights = vec![0; layers.len()];
    order.iter().enumerate().for_each(|(height, &node)| heights[node] = height);
    let between_layers =
        |&[a, b]: &[u32; 2]| if layers[a as usize] == layers[b as usize] { [a, a] } else { [a, b] };
    implied(&Vec::from_iter(edges.iter().map(between_layers)), &heights)
}
