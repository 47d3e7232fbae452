//! How strongly neighbors attract each other in t-SNE.

use rayon::prelude::*;

use crate::{Neighbor, Neighbors};

/// An item's pull on another.
#[derive(Clone, Copy)]
pub(crate) struct Link {
    pub item: u32,
    pub weight: f32,
}

/// Each item's links. They are symmetric, and an item's weights sum to 1 on average.
pub(crate) fn links(neighbors: &Neighbors) -> Vec<Vec<Link>> {
    let conditional: Vec<Vec<f32>> =
        (0..neighbors.len()).into_par_iter().map(|item| calibrate(neighbors.of(item))).collect();
    let mut links = vec![Vec::new(); neighbors.len()];
    for (item, weights) in conditional.iter().enumerate() {
        for (neighbor, weight) in neighbors.of(item).iter().zip(weights) {
            let weight = weight / 2.0;
            links[item].push(Link { item: neighbor.item, weight });
            links[neighbor.item as usize].push(Link { item: item as u32, weight });
        }
    }
    links.par_iter_mut().for_each(|links| {
        links.sort_unstable_by_key(|link| link.item);
        links.dedup_by(|next, kept| {
            let mutual = next.item == kept.item;
            if mutual {
                kept.weight += next.weight;
            }
            mutual
        });
        links.retain(|link| link.weight > 1e-4);
    });
    links
}

/// Gaussian weights that sum to 1, as wide as makes half of the neighbors count.
fn calibrate(neighbors: &[Neighbor]) -> Vec<f32> {
    let Some(nearest) = neighbors.first() else { return Vec::new() };
    let wanted_entropy = (neighbors.len() as f32 / 2.0).max(1.0).ln();
    // For unit vectors, squared distance is linear in similarity.
    let gaps = || neighbors.iter().map(|neighbor| nearest.similarity - neighbor.similarity);
    let mut weights = vec![0.0; neighbors.len()];
    // Bisects the binary logarithm of the precision.
    let (mut low, mut high) = (-2f32, 18f32);
    for _ in 0..10 {
        let middle = (low + high) / 2.0;
        let precision = middle.exp2();
        let (mut sum, mut energy) = (0.0, 0.0);
        for (weight, gap) in weights.iter_mut().zip(gaps()) {
            *weight = (-precision * gap).max(-30.0).exp();
            sum += *weight;
            energy += *weight * precision * gap;
        }
        weights.iter_mut().for_each(|weight| *weight /= sum);
        if sum.ln() + energy / sum > wanted_entropy { low = middle } else { high = middle }
    }
    weights
}
