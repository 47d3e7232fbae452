//! The serialized forms, which are checked when they are read.

use serde::Deserialize;

use crate::field::Field;
use crate::{Ground, GroundOptions, Placement, Voxels};

#[derive(Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct SavedOptions {
    bandwidth: Option<f32>,
    resolution: usize,
    roughness: f32,
}

impl Default for SavedOptions {
    fn default() -> Self {
        let GroundOptions { bandwidth, resolution, roughness } = GroundOptions::default();
        Self { bandwidth, resolution, roughness }
    }
}

impl From<SavedOptions> for GroundOptions {
    fn from(SavedOptions { bandwidth, resolution, roughness }: SavedOptions) -> Self {
        Self { bandwidth, ..Self::default() }.with_resolution(resolution).with_roughness(roughness)
    }
}

#[derive(Deserialize)]
pub(crate) struct SavedGround {
    heights: Field,
}

impl TryFrom<SavedGround> for Ground {
    type Error = String;

    fn try_from(SavedGround { heights }: SavedGround) -> Result<Self, String> {
        check_grid(&[heights.columns, heights.rows], heights.step.into(), &heights.values)?;
        Ok(Self { heights })
    }
}

#[derive(Deserialize)]
pub(crate) struct SavedVoxels {
    origin: [f64; 3],
    side: f64,
    counts: [usize; 3],
    coverage: Vec<f32>,
}

impl TryFrom<SavedVoxels> for Voxels {
    type Error = String;

    fn try_from(
        SavedVoxels { origin, side, counts, coverage }: SavedVoxels,
    ) -> Result<Self, String> {
        check_grid(&counts, side, &coverage)?;
        Ok(Self { origin, side, counts, coverage })
    }
}

#[derive(Deserialize)]
pub(crate) struct SavedPlacement {
    spacing: f32,
    centers: Vec<[f32; 2]>,
    jitters: Vec<[f32; 2]>,
}

impl TryFrom<SavedPlacement> for Placement {
    type Error = String;

    fn try_from(
        SavedPlacement { spacing, centers, jitters }: SavedPlacement,
    ) -> Result<Self, String> {
        if centers.len() != jitters.len() {
            return Err(format!(
                "there are {} centers, but {} jitters",
                centers.len(),
                jitters.len()
            ));
        }
        Ok(Self { spacing, centers, jitters })
    }
}

fn check_grid(sides: &[usize], step: f64, values: &[f32]) -> Result<(), String> {
    let cells =
        sides.iter().try_fold(1_usize, |cells, &side| cells.checked_mul(side).filter(|_| side > 1));
    if cells != Some(values.len()) {
        Err(format!(
            "{} values do not fill a grid of {sides:?}, with at least 2 a side",
            values.len()
        ))
    } else if !(step > 0.0 && step.is_finite() && values.iter().all(|value| value.is_finite())) {
        Err("a grid needs a step above 0, and finite values".into())
    } else {
        Ok(())
    }
}
