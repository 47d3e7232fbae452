use std::array::from_fn;

use nalgebra::DMatrix;

use crate::{Error, point};

/// Centers points and turns them to their principal axes, the longest first, so that they fill a
/// landscape frame. Along each axis, the longer tail points the positive way, which may mirror them.
///
/// # Errors
/// [`Error::InvalidPoint`].
pub fn orient<const D: usize>(points: &mut [[f32; D]]) -> Result<(), Error> {
    Error::check_points::<D>(points)?;
    if points.is_empty() || D == 0 {
        return Ok(());
    }
    let turned = to_principal_axes(&point::centered(points, point::mean(points)));
    for (i, point) in points.iter_mut().enumerate() {
        *point = from_fn(|axis| turned[(axis, i)] as f32);
    }
    Ok(())
}

fn to_principal_axes(points: &DMatrix<f64>) -> DMatrix<f64> {
    let eigen = (points * points.transpose()).symmetric_eigen();
    let mut order: Vec<usize> = (0..points.nrows()).collect();
    order.sort_by(|&a, &b| eigen.eigenvalues[b].total_cmp(&eigen.eigenvalues[a]));
    let mut turned = eigen.eigenvectors.select_columns(&order).transpose() * points;
    for mut axis in turned.row_iter_mut() {
        axis *= axis.iter().map(|x| x.powi(3)).sum::<f64>().signum();
    }
    turned
}
