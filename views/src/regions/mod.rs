//! The regions of a map: where their names go, and styles such that neighbors never look alike.

mod districts;
mod landmarks;
mod short_names;

pub(crate) use districts::{District, districts};
use glam::Vec3;
pub(crate) use landmarks::{Landmarks, leading};
pub(crate) use short_names::ShortNames;

/// Gives each region one of `styles` styles: the one whose other uses are farthest away. Regions come in
/// order of importance, so the first ones get a style each.
pub(crate) fn unlike_neighbors(centers: &[[f32; 3]], styles: usize) -> Vec<usize> {
    /// Beyond this many regions none is large enough to be told apart, and the search would be slow.
    const MOST_SEARCHED: usize = 2000;
    let mut chosen: Vec<usize> = Vec::with_capacity(centers.len());
    for (region, &center) in centers.iter().enumerate() {
        if region >= MOST_SEARCHED {
            chosen.push(region % styles);
            continue;
        }
        let mut nearest_use = vec![f32::INFINITY; styles];
        for (&other, &style) in centers.iter().zip(&chosen) {
            nearest_use[style] = nearest_use[style].min(Vec3::from(other).distance(center.into()));
        }
        chosen.push(
            (0..styles)
                .rev()
                .max_by(|&a, &b| nearest_use[a].total_cmp(&nearest_use[b]))
                .unwrap_or(0),
        );
    }
    chosen
}

/// The middle of the thickest part of a region, which may be scattered: a good place for its name.
pub(crate) fn heart(points: &[[f32; 3]]) -> [f32; 3] {
    const MOST_SAMPLES: usize = 96;
    let samples: Vec<Vec3> = points
        .iter()
        .step_by(points.len().div_ceil(MOST_SAMPLES).max(1))
        .map(|&p| p.into())
        .collect();
    let nearer_half = |center: Vec3| {
        let mut by_distance = samples.clone();
        let half = samples.len() / 2;
        by_distance.select_nth_unstable_by(half, |a, b| {
            a.distance_squared(center).total_cmp(&b.distance_squared(center))
        });
        by_distance.truncate(half + 1);
        by_distance
    };
    let scatter =
        |center: Vec3| nearer_half(center).iter().map(|point| point.distance(center)).sum::<f32>();
    let tightest =
        samples.iter().map(|&center| (scatter(center), center)).min_by(|a, b| a.0.total_cmp(&b.0));
    let Some((_, tightest)) = tightest else { return [0.0; 3] };
    let core = nearer_half(tightest);
    let mean = core.iter().sum::<Vec3>() / core.len() as f32;
    // The mean of two far groups lies between them, on neither.
    core.into_iter()
        .min_by(|a, b| a.distance(mean).total_cmp(&b.distance(mean)))
        .unwrap_or(mean)
        .into()
}
