//! How strongly neighbors attract each other in t-SNE.

use std::array::from_fn;

use fearless_simd::{f32x8, prelude::*};
use rayon::prelude::*;

use crate::{Graph, Neighbor, Neighbors};

/// An item's pull on another.
#[derive(Clone, Copy)]
struct Link {
    item: u32,
    weight: f32,
}

/// Eight links of one item; spare lanes have no weight.
struct Bundle {
    items: [u32; 8],
    weights: [f32; 8],
}

/// All links in one array, which a step reads from start to end.
pub(crate) struct Affinities {
    bundles: Vec<Bundle>,
    /// Item `i` has `bundles[bounds[i]..bounds[i + 1]]`.
    bounds: Vec<usize>,
}

impl Affinities {
    pub(crate) fn new(neighbors: &Neighbors) -> Self {
        Self::of_links(links(neighbors))
    }

    /// Each end of a link gives it half of its share of that end's weights.
    pub(crate) fn of_graph(graph: &Graph) -> Self {
        let degrees: Vec<f32> = (0..graph.len()).map(|item| graph.degree(item)).collect();
        let links = |item: usize| {
            let link = |&(other, weight): &(usize, f32)| Link {
                item: other as u32,
                weight: (weight / degrees[item]).midpoint(weight / degrees[other]),
            };
            graph.links(item).iter().map(link).collect()
        };
        Self::of_links((0..graph.len()).map(links).collect())
    }

    fn of_links(all: Vec<Vec<Link>>) -> Self {
        let bundle = |links: &[Link]| Bundle {
            items: from_fn(|lane| links.get(lane).map_or(0, |link| link.item)),
            weights: from_fn(|lane| links.get(lane).map_or(0.0, |link| link.weight)),
        };
        let mut affinities = Self { bundles: Vec::new(), bounds: vec![0] };
        for links in all {
            affinities.bundles.extend(links.chunks(8).map(bundle));
            affinities.bounds.push(affinities.bundles.len());
        }
        affinities
    }

    /// The pull of an item's neighbors on it.
    #[inline(always)]
    pub(crate) fn pull<S: Simd, const D: usize>(
        &self,
        simd: S,
        item: usize,
        points: &[[f32; D]],
    ) -> [f32; D] {
        let mut pull = [f32x8::splat(simd, 0.0); D];
        for bundle in &self.bundles[self.bounds[item]..self.bounds[item + 1]] {
            let others: [&[f32; D]; 8] = from_fn(|lane| &points[bundle.items[lane] as usize]);
            let mut offset = pull;
            let mut denominator = f32x8::splat(simd, 1.0);
            for (axis, offset) in offset.iter_mut().enumerate() {
                let coordinates = f32x8::load_array(simd, from_fn(|lane| others[lane][axis]));
                *offset = coordinates - points[item][axis];
                denominator = offset.mul_add(*offset, denominator);
            }
            let strength = f32x8::load_array_ref(simd, &bundle.weights) / denominator;
            for (pull, offset) in pull.iter_mut().zip(offset) {
                *pull = offset.mul_add(strength, *pull);
            }
        }
        let mut sums = [0.0; D];
        for (sum, pull) in sums.iter_mut().zip(pull) {
            *sum = pull.reduce_sum();
        }
        sums
    }
}

/// Each item's links. They are symmetric, and an item's weights sum to 1 on average.
fn links(neighbors: &Neighbors) -> Vec<Vec<Link>> {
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
