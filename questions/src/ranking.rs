//! The best of some scores.

use sylva_dataset::ItemId;

/// The places and values of the `top` scores above 0, best first; ties keep their order.
pub(crate) fn best(scores: impl IntoIterator<Item = f32>, top: usize) -> Vec<(usize, f32)> {
    let mut ranked: Vec<_> = scores.into_iter().enumerate().filter(|pair| pair.1 > 0.0).collect();
    ranked.sort_by(|a, b| b.1.total_cmp(&a.1));
    ranked.truncate(top);
    ranked
}

/// [`best`] of one score for each item.
pub(crate) fn best_items(scores: impl IntoIterator<Item = f32>, top: usize) -> Vec<(ItemId, f32)> {
    best(scores, top).into_iter().map(|(row, score)| (ItemId::new(row), score)).collect()
}
