use std::array::from_fn;

use nalgebra::DMatrix;

use crate::Error;
use crate::point::{self, centered};

/// Shifts, turns, mirrors and scales `points` as a whole, to bring them as close as possible to
/// their `targets` (Procrustes analysis). A point with no target moves along with the others.
///
/// If the targets do not fix a turn and a scale, as a single one does not, the points only shift.
///
/// # Errors
/// [`Error::WrongLength`] or [`Error::InvalidPoint`].
pub fn align<const D: usize>(
    points: &mut [[f32; D]],
    targets: &[Option<[f32; D]>],
) -> Result<(), Error> {
    Error::check_size(points.len(), targets.len())?;
    Error::check_points::<D>(points)?;
    Error::check_points::<D>(targets)?;
    let (from, to): (Vec<_>, Vec<_>) =
        points.iter().zip(targets).filter_map(|(&point, &target)| Some((point, target?))).unzip();
    let (from_center, to_center) = (point::mean(&from), point::mean(&to));
    let linear = best_linear_map(&centered(&from, from_center), &centered(&to, to_center));
    let moved = linear * centered(points, from_center);
    for (i, point) in points.iter_mut().enumerate() {
        *point = from_fn(|axis| moved[(axis, i)] as f32 + to_center[axis]);
    }
    Ok(())
}

/// The scaled orthogonal matrix that best maps the columns of `from` to those of `to`.
fn best_linear_map(from: &DMatrix<f64>, to: &DMatrix<f64>) -> DMatrix<f64> {
    let svd = (to * from.transpose()).svd(true, true);
    let scale = svd.singular_values.sum() / from.norm_squared();
    match (svd.u, svd.v_t) {
        (Some(u), Some(v_t)) if scale.is_normal() => u * v_t * scale,
        _ => DMatrix::identity(from.nrows(), from.nrows()),
    }
}
