//! Breaking cycles: an order of the nodes in which little weight runs backward.

use std::collections::BTreeSet;

use crate::Graph;
use crate::graph::{Lists, NONE};

/// Up to this many nodes, every order of a cycle is considered.
const MOST_EXACT: usize = 12;
const MOST_ROUNDS: usize = 30;

/// An edge within one strongly connected component, between its own node numbers.
type Arc = ([u32; 2], f64);

/// A different height for each node. Only edges within cycles lead to a greater one.
pub(super) fn heights(graph: &Graph, weights: &[f64]) -> Vec<usize> {
    let components = graph.strong_components();
    let mut places = vec![(NONE, NONE); graph.sizes.len()];
    for (component, nodes) in (0..).zip(&components) {
        (0..).zip(nodes).for_each(|(local, &node)| places[node] = (component, local));
    }
    let inner = graph.edges().zip(weights).filter_map(|(ends, &weight)| {
        let [(component, source), (other, target)] = ends.map(|end| places[end]);
        let arc = ([source, target], weight.abs());
        (component == other && source != target).then_some((component, arc))
    });
    let arcs = Lists::new(components.len(), Vec::from_iter(inner).into_iter());

    let (mut heights, mut below) = (vec![0; graph.sizes.len()], 0);
    for (component, nodes) in components.iter().enumerate() {
        let order = match nodes.len() {
            1 => vec![0],
            count if count <= MOST_EXACT => best_order(count, arcs.of(component)),
            count => good_order(count, arcs.of(component)),
        };
        for local in order.into_iter().rev() {
            heights[nodes[local]] = below;
            below += 1;
        }
    }
    heights
}

/// Dynamic programming over the sets of nodes that can come first.
fn best_order(count: usize, arcs: &[Arc]) -> Vec<usize> {
    let mut weights = [[0.0; MOST_EXACT]; MOST_EXACT];
    arcs.iter().for_each(|&([from, to], weight)| weights[from as usize][to as usize] += weight);
    let members = |set: usize| (0..count).filter(move |node| set >> node & 1 == 1);
    // For each set, its least backward weight and the node that then comes last.
    let mut best = vec![(0.0, 0); 1 << count];
    for set in 1..best.len() {
        let ending_in = |last: usize| {
            let backward: f64 = members(set).map(|other| weights[last][other]).sum();
            (best[set ^ 1 << last].0 + backward, last)
        };
        let choices = members(set).rev().map(ending_in);
        best[set] = choices.min_by(|a, b| a.0.total_cmp(&b.0)).unwrap_or_default();
    }
    let (mut order, mut set) = (vec![0; count], best.len() - 1);
    for place in order.iter_mut().rev() {
        *place = best[set].1;
        set ^= 1 << *place;
    }
    order
}

/// The best of four greedy orders, each improved by local search.
fn good_order(count: usize, arcs: &[Arc]) -> Vec<usize> {
    // What a node gains by standing after a neighbor rather than before it.
    let ends = arcs.iter().flat_map(|&([from, to], w)| [(from, (to, -w)), (to, (from, w))]);
    let neighbors = Lists::new(count, ends);
    let backward = |keys: &[f64]| -> f64 {
        let backward =
            arcs.iter().filter(|([from, to], _)| keys[*from as usize] >= keys[*to as usize]);
        backward.map(|(_, weight)| weight).sum()
    };
    let merits: [Merit; 2] =
        [|out, into| out - into, |out, into| out / (out + into).max(f64::MIN_POSITIVE)];
    let starts = merits
        .into_iter()
        .flat_map(|merit| [0, 1].map(|side| greedy(count, &neighbors, merit, side)));
    let improved = starts.map(|keys| improved(keys, &neighbors));
    let keys = improved.min_by(|a, b| backward(a).total_cmp(&backward(b))).unwrap_or_default();
    let mut order: Vec<usize> = (0..count).collect();
    order.sort_by(|&a, &b| keys[a].total_cmp(&keys[b]));
    order
}

/// How well a node suits an end of the order, from the weight that would then run forward and backward.
type Merit = fn(f64, f64) -> f64;

/// Each node's place after Eades, Lin and Smyth (1993): sources go to the front and sinks to the back,
/// and when there are none, the node with the most merit goes to the front (`side` 0) or the back.
fn greedy(count: usize, neighbors: &Lists<(u32, f64)>, merit: Merit, side: usize) -> Vec<f64> {
    // For each node, the number and the weight of the arcs that remain: outward, then inward.
    let mut flows = vec![[(0, 0.0); 2]; count];
    for (node, flow) in flows.iter_mut().enumerate() {
        for &(_, gain) in neighbors.of(node) {
            let way = &mut flow[usize::from(gain.is_sign_positive())];
            *way = (way.0 + 1, way.1 + gain.abs());
        }
    }
    let priority = |flow: [(u32, f64); 2]| {
        let is_free = flow[0].0 == 0 || flow[1].0 == 0;
        let bits =
            if is_free { f64::MAX } else { merit(flow[side].1, flow[1 - side].1) }.to_bits() as i64;
        // Integers that sort as the numbers do.
        if bits < 0 { bits ^ i64::MAX } else { bits }
    };
    let mut queue: BTreeSet<(i64, usize)> =
        (0..count).map(|node| (priority(flows[node]), node)).collect();
    let (mut keys, mut ends) = (vec![0.0; count], [0.0, count as f64]);
    while let Some((_, node)) = queue.pop_last() {
        let end = (0..2).find(|&end| flows[node][1 - end].0 == 0).unwrap_or(side);
        keys[node] = ends[end];
        ends[end] += [1.0, -1.0][end];
        for (other, gain) in neighbors.of(node).iter().map(|&(other, gain)| (other as usize, gain))
        {
            if queue.remove(&(priority(flows[other]), other)) {
                let way = &mut flows[other][usize::from(gain.is_sign_negative())];
                *way = (way.0 - 1, way.1 - gain.abs());
                queue.insert((priority(flows[other]), other));
            }
        }
    }
    keys
}

/// Moves each node to its best place, until none gains.
fn improved(mut keys: Vec<f64>, neighbors: &Lists<(u32, f64)>) -> Vec<f64> {
    let mut order: Vec<usize> = (0..keys.len()).collect();
    let mut around: Vec<(f64, f64)> = Vec::new();
    for _ in 0..MOST_ROUNDS {
        order.sort_by(|&a, &b| keys[a].total_cmp(&keys[b]));
        order.iter().enumerate().for_each(|(place, &node)| keys[node] = place as f64);
        let mut has_moved = false;
        for &node in &order {
            around.clear();
            around.extend(neighbors.of(node).iter().map(|&(to, gain)| (keys[to as usize], gain)));
            around.sort_by(|a, b| a.0.total_cmp(&b.0));
            if let Some(key) = better_key(keys[node], &around) {
                (keys[node], has_moved) = (key, true);
            }
        }
        if !has_moved {
            break;
        }
    }
    keys
}

/// A place among the sorted `(key, gain)` of a node's neighbors that gains more than its own.
fn better_key(own: f64, around: &[(f64, f64)]) -> Option<f64> {
    let present: f64 = around.iter().take_while(|(key, _)| *key < own).map(|(_, gain)| gain).sum();
    let (mut best, mut gain) = ((0.0, around.first()?.0 - 0.5), 0.0);
    for (index, &(key, step)) in around.iter().enumerate() {
        gain += step;
        let next = around.get(index + 1).map_or(key + 1.0, |next| next.0);
        if gain > best.0 && next > key {
            best = (gain, key.midpoint(next));
        }
    }
    (best.0 > present).then_some(best.1)
}
