//! New items in an old layout.

use std::array::from_fn;
use std::ops::ControlFlow;

use rayon::prelude::*;

use crate::neighbors::keep_best;
use crate::{Error, Features, Neighbor, Neighbors, Options, point};

/// The placed neighbors that decide where an item goes.
const VOTERS: usize = 10;
/// Up to this many new items, comparing each with all items is quicker than [`Neighbors::find`].
const MAX_SCANS: usize = 300;
/// A neighbor that is this much less similar than the best has 1/e of its vote.
const SIMILARITY_SCALE: f32 = 0.1;

/// Completes a layout: items with a `fixed` position keep it exactly, and each of the others goes
/// beside the placed items that are most like it. The layout may have any scale.
///
/// An item whose neighbors lie in two places joins the stronger group, rather than the gap between
/// them, and new items that resemble each other stay together.
///
/// # Errors
/// [`Error::WrongLength`], [`Error::InvalidPoint`], or [`Error::NothingFixed`].
pub fn place<const D: usize>(
    features: &Features,
    fixed: &[Option<[f32; D]>],
    options: &Options,
) -> Result<Vec<[f32; D]>, Error> {
    Error::check_size(features.len(), fixed.len())?;
    Error::check_points::<D>(fixed)?;
    let old: Vec<[f32; D]> = fixed.iter().flatten().copied().collect();
    if old.len() == fixed.len() {
        return Ok(old);
    }
    if old.is_empty() {
        return Err(Error::NothingFixed);
    }
    let spacing = typical_spacing(&old);
    let mut random = fastrand::Rng::with_seed(options.seed);
    let mut points = fixed.to_vec();
    for (item, neighbors) in new_items_best_anchored_first(features, fixed, options)? {
        let mut voters = voters(&neighbors, &points);
        if voters.is_empty() {
            voters = self::voters(&scan(features, item, VOTERS, |i| points[i].is_some()), &points);
        }
        let (spot, jitter) = (consensus(&voters, spacing), point::jitter::<D>(&mut random));
        points[item] = Some(from_fn(|axis| spot[axis] + 0.25 * spacing * jitter[axis]));
    }
    Ok(points.into_iter().flatten().collect())
}

fn new_items_best_anchored_first<const D: usize>(
    features: &Features,
    fixed: &[Option<[f32; D]>],
    options: &Options,
) -> Result<Vec<(usize, Vec<Neighbor>)>, Error> {
    let new: Vec<usize> = (0..fixed.len()).filter(|&item| fixed[item].is_none()).collect();
    let mut items: Vec<(usize, Vec<Neighbor>)> = if new.len() <= MAX_SCANS {
        let others = |item| scan(features, item, options.neighbors, |other| other != item);
        new.par_iter().map(|&item| (item, others(item))).collect()
    } else {
        let all = Neighbors::find(features, options, |_| ControlFlow::Continue(()))?;
        new.iter().map(|&item| (item, all.of(item).to_vec())).collect()
    };
    let anchoring = |neighbors: &[Neighbor]| {
        neighbors.iter().find(|n| fixed[n.item as usize].is_some()).map_or(-1.0, |n| n.similarity)
    };
    items.sort_by(|a, b| anchoring(&b.1).total_cmp(&anchoring(&a.1)));
    Ok(items)
}

/// The exact nearest neighbors of an item among those that are `eligible`.
fn scan(
    features: &Features,
    item: usize,
    count: usize,
    eligible: impl Fn(usize) -> bool,
) -> Vec<Neighbor> {
    let mut neighbors: Vec<Neighbor> = (0..)
        .zip(features.similarities(item))
        .filter(|&(other, _)| eligible(other as usize))
        .map(|(item, similarity)| Neighbor { item, similarity })
        .collect();
    keep_best(&mut neighbors, count, item as u32);
    neighbors.shrink_to_fit();
    neighbors
}

/// The positions and votes of the best neighbors that have been placed.
fn voters<const D: usize>(
    neighbors: &[Neighbor],
    points: &[Option<[f32; D]>],
) -> Vec<([f32; D], f32)> {
    let vote = |neighbor: &Neighbor| (neighbor.similarity / SIMILARITY_SCALE).exp();
    let voter = |neighbor: &Neighbor| Some((points[neighbor.item as usize]?, vote(neighbor)));
    neighbors.iter().filter_map(voter).take(VOTERS).collect()
}

/// The middle of the group of voters with the most votes.
fn consensus<const D: usize>(voters: &[([f32; D], f32)], spacing: f32) -> [f32; D] {
    let seen_from = |spot: [f32; D]| {
        voters.iter().map(move |&(point, vote)| {
            let falloff = 1.0 + point::distance_squared(point, spot) / (spacing * spacing);
            (point, vote / (falloff * falloff))
        })
    };
    let support = |spot: &[f32; D]| seen_from(*spot).map(|(_, vote)| vote).sum::<f32>();
    let spots = voters.iter().map(|&(point, _)| point);
    let best = spots.max_by(|a, b| support(a).total_cmp(&support(b))).unwrap_or([0.0; D]);
    point::weighted_mean(seen_from(best)).unwrap_or(best)
}

/// The gap between points if they were spread evenly over their part of space.
fn typical_spacing<const D: usize>(points: &[[f32; D]]) -> f32 {
    let center = point::mean(points);
    let squares: f32 = points.iter().map(|&point| point::distance_squared(point, center)).sum();
    let count = points.len() as f32;
    let spacing = 2.0 * (squares / count).sqrt() / count.powf(1.0 / D as f32);
    if (spacing * spacing).is_normal() { spacing } else { 1.0 }
}
