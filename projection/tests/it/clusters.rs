//! Mixtures that fall into known groups.

use std::ops::ControlFlow;

use sylva_projection::{Features, Neighbors, Options, embed};

pub const PARTS: usize = 8;

/// Item `i` is mostly part `i % PARTS`.
pub fn mixtures(items: usize) -> Vec<f32> {
    let mut random = fastrand::Rng::with_seed(1);
    let weight = |cell: usize| {
        let is_main = cell % PARTS == cell / PARTS % PARTS;
        random.f32().powi(4) + if is_main { 4.0 } else { 0.0 }
    };
    (0..items * PARTS).map(weight).collect()
}

pub fn carry_on(_: f32) -> ControlFlow<()> {
    ControlFlow::Continue(())
}

pub fn neighbors(features: &Features) -> Neighbors {
    Neighbors::find(features, &Options::default(), carry_on).unwrap()
}

/// Embeds from a start that says nothing.
pub fn layout<const D: usize>(features: &Features) -> Vec<[f32; D]> {
    let start = vec![[0.0; D]; features.len()];
    embed(&neighbors(features), &start, &Options::default(), carry_on).unwrap()
}

pub fn distance<const D: usize>(a: [f32; D], b: [f32; D]) -> f32 {
    a.iter().zip(b).map(|(a, b)| (a - b).powi(2)).sum::<f32>().sqrt()
}

/// The `count` other items of the lowest `cost`.
pub fn best(len: usize, item: usize, count: usize, cost: impl Fn(usize) -> f32) -> Vec<usize> {
    let mut others: Vec<(f32, usize)> = (0..len).map(|other| (cost(other), other)).collect();
    others.remove(item);
    others.select_nth_unstable_by(count, |a, b| a.0.total_cmp(&b.0));
    others[..count].iter().map(|&(_, other)| other).collect()
}

pub fn nearest<const D: usize>(points: &[[f32; D]], item: usize, count: usize) -> Vec<usize> {
    best(points.len(), item, count, |other| distance(points[item], points[other]))
}

pub fn most_similar(features: &Features, item: usize, count: usize) -> Vec<usize> {
    let similarities = features.similarities(item);
    best(features.len(), item, count, |other| -similarities[other])
}
