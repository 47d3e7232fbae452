use crate::{Error, point};

/// Places each item at the weighted mean of the anchors: their convex combination.
///
/// `weights` has a row an item and a column an anchor. An item whose weights are all 0 lies at the
/// plain mean.
///
/// # Errors
/// [`Error::RaggedMatrix`], [`Error::InvalidWeight`] or [`Error::InvalidPoint`].
pub fn blend<const D: usize>(
    anchors: &[[f32; D]],
    weights: &[f32],
) -> Result<Vec<[f32; D]>, Error> {
    Error::check_points::<D>(anchors)?;
    Error::check_weights(weights, anchors.len())?;
    let center = point::mean(anchors);
    let blend_row = |row: &[f32]| {
        point::weighted_mean(anchors.iter().copied().zip(row.iter().copied())).unwrap_or(center)
    };
    Ok(weights.chunks(anchors.len().max(1)).map(blend_row).collect())
}
