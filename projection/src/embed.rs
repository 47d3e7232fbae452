//! t-SNE (van der Maaten and Hinton 2008): neighbors attract each other, and all points repel.

use std::array::from_fn;
use std::ops::ControlFlow;

use fearless_simd::{Level, dispatch};
use rayon::prelude::*;

use crate::affinities::Affinities;
use crate::repulsion::{Push, Repulsion};
use crate::{Error, Neighbors, Options, point};

/// Attraction starts this many times too strong, which gathers clusters before they spread.
const EARLY_EXAGGERATION: f32 = 8.0;
/// The shares of the steps after which exaggeration starts to fade, and is gone.
const FADE: [f32; 2] = [0.15, 0.3];
const MOMENTUM: f32 = 0.8;
const MAX_STEP: f32 = 5.0;
/// The points that one task moves.
const BATCH: usize = 256;

/// Moves the points of `start` until each item lies beside its neighbors, and tells `progress` the
/// share of the work that is done.
///
/// The start decides where the clusters end up, and its scale does not matter. The result is
/// centered on the origin, and neighbors in it are about a unit apart or less.
///
/// # Errors
/// [`Error::WrongLength`], [`Error::InvalidPoint`], or [`Error::Canceled`] if `progress` breaks.
pub fn embed<const D: usize>(
    neighbors: &Neighbors,
    start: &[[f32; D]],
    options: &Options,
    progress: impl FnMut(f32) -> ControlFlow<()>,
) -> Result<Vec<[f32; D]>, Error> {
    Error::check_size(neighbors.len(), start.len())?;
    descend(|| Affinities::new(neighbors), start, options, progress)
}

pub(crate) fn descend<const D: usize>(
    affinities: impl FnOnce() -> Affinities,
    start: &[[f32; D]],
    options: &Options,
    mut progress: impl FnMut(f32) -> ControlFlow<()>,
) -> Result<Vec<[f32; D]>, Error> {
    Error::check_points::<D>(start)?;
    if start.len() < 2 {
        return Ok(vec![[0.0; D]; start.len()]);
    }
    let mut descent = Descent::new(affinities(), standardize(start, options.seed));
    for step in 0..options.iterations {
        let done = step as f32 / options.iterations as f32;
        progress(done).continue_value().ok_or(Error::Canceled)?;
        let faded = ((done - FADE[0]) / (FADE[1] - FADE[0])).clamp(0.0, 1.0);
        descent.step(EARLY_EXAGGERATION.powf(1.0 - faded));
    }
    progress(1.0).continue_value().ok_or(Error::Canceled)?;
    let center = point::mean(&descent.points);
    Ok(descent.points.iter().map(|point| from_fn(|axis| point[axis] - center[axis])).collect())
}

/// Centers the points, scales them to a radius of about 1, and parts equal ones.
fn standardize<const D: usize>(points: &[[f32; D]], seed: u64) -> Vec<[f32; D]> {
    let center = point::mean(points);
    let offset = |point: &[f32; D], axis: usize| f64::from(point[axis]) - f64::from(center[axis]);
    let squares: f64 = points.iter().flat_map(|p| (0..D).map(|axis| offset(p, axis).powi(2))).sum();
    let radius = (squares / points.len() as f64).sqrt().max(f64::MIN_POSITIVE);
    let mut random = fastrand::Rng::with_seed(seed);
    let standard = |point: &[f32; D]| {
        let jitter: [f32; D] = point::jitter(&mut random);
        from_fn(|axis| (offset(point, axis) / radius) as f32 + 0.01 * jitter[axis])
    };
    points.iter().map(standard).collect()
}

/// How one point is moving.
#[derive(Clone, Copy)]
struct Motion<const D: usize> {
    velocity: [f32; D],
    /// Grows while a coordinate keeps its direction (Jacobs 1988).
    gain: [f32; D],
}

impl<const D: usize> Motion<D> {
    #[inline(always)]
    fn accelerate(&mut self, force: [f32; D]) {
        for ((velocity, gain), force) in self.velocity.iter_mut().zip(&mut self.gain).zip(force) {
            *gain = if force * *velocity > 0.0 { *gain + 0.2 } else { (*gain * 0.8).max(0.01) };
            *velocity = (MOMENTUM * *velocity + *gain * force).clamp(-MAX_STEP, MAX_STEP);
        }
    }
}

/// Gradient descent with momentum.
struct Descent<const D: usize> {
    points: Vec<[f32; D]>,
    motions: Vec<Motion<D>>,
    affinities: Affinities,
    repulsion: Repulsion<D>,
    pushes: Vec<Push<D>>,
}

impl<const D: usize> Descent<D> {
    fn new(affinities: Affinities, points: Vec<[f32; D]>) -> Self {
        let len = points.len();
        Self {
            points,
            motions: vec![Motion { velocity: [0.0; D], gain: [1.0; D] }; len],
            affinities,
            repulsion: Repulsion::new(len),
            pushes: vec![Push { force: [0.0; D], closeness: 0.0 }; len],
        }
    }

    fn step(&mut self, exaggeration: f32) {
        self.repulsion.update(&self.points);
        self.repulsion.pushes(&mut self.pushes);
        let closeness: f64 = self.pushes.iter().map(|push| f64::from(push.closeness)).sum();
        let push_scale = (self.points.len() as f64 / closeness.max(1e-6)) as f32 / exaggeration;
        self.motions.par_chunks_mut(BATCH).enumerate().for_each(|(batch, motions)| {
            dispatch!(Level::new(), simd => for (item, motion) in (batch * BATCH..).zip(motions) {
                let pull = self.affinities.pull(simd, item, &self.points);
                let push = self.pushes[item].force;
                motion.accelerate(from_fn(|axis| pull[axis] + push_scale * push[axis]));
            });
        });
        for (point, motion) in self.points.iter_mut().zip(&self.motions) {
            *point = from_fn(|axis| point[axis] + motion.velocity[axis]);
        }
    }
}
