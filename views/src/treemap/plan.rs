//! The ground plan, which all revisions share.

use std::sync::Arc;

use sylva_dataset::{Column, ColumnKind, Dataset, ItemId, counted};
use sylva_layouts::{Rect, Tiling, Treemap};

use super::folders::{Folders, State};
use super::marks::Marks;
use crate::Error;
use crate::context::Context;
use crate::regions::ShortNames;
use crate::scale::NumberScale;
use crate::view::{Arranged, Encoded};

/// Lengths are in units of the side of a square as large as the map.
const PADDING: f64 = 0.009;
const GAP: f64 = 0.009;
const HEADER: f64 = 0.022;
/// From above, blocks need less room to look separate.
const FLAT_SPACING: f64 = 0.3;
/// No footprint is smaller than these shares of the median one, of the mean and of the largest.
const LEAST_SHARES: [f64; 3] = [0.05, 0.02, 1e-5];

/// From the `area` channel to weights from 0 to 1.
pub(super) struct Area {
    pub scale: NumberScale,
    /// Whether weight is in proportion to the value. A scale that the user names bends it.
    pub is_proportional: bool,
}

impl Area {
    fn new(context: &Context) -> Result<Option<Self>, Error> {
        let Some(encoding) = context.encoding("area")? else { return Ok(None) };
        let is_ratio =
            context.column("area")?.is_some_and(|column| column.kind() == ColumnKind::Ratio);
        let is_plain =
            encoding.scale.is_none() && !encoding.reverse && encoding.domain == [None, None];
        Ok(Some(Self {
            scale: NumberScale::fit(&encoding, &context.sample()),
            is_proportional: is_ratio && is_plain,
        }))
    }

    fn weight(&self, column: &Column, item: ItemId) -> Option<f64> {
        if self.is_proportional {
            let value = column.number(item).filter(|&value| value >= 0.0)?;
            Some(value / self.scale.domain[1].max(f64::MIN_POSITIVE))
        } else {
            self.scale.read(column, item).map(f64::from)
        }
    }
}

pub(super) struct Plan {
    pub folders: Folders,
    pub names: ShortNames,
    pub tiling: Tiling,
    pub area: Option<Area>,
    pub size: [f32; 2],
    least_weight: f64,
}

impl Plan {
    pub fn new(context: &Context) -> Result<Self, Error> {
        let dataset = &*context.dataset;
        let sizes = context.column("area")?;
        let folders = Folders::new(dataset, &context.shown, |item| sizes?.number(item));
        let area = Area::new(context)?;
        let mut greatest = vec![None; folders.parents.len()];
        for state in 0..State::count(dataset) {
            for (leaf, weight) in leaf_weights(dataset, &folders, area.as_ref(), state) {
                greatest[leaf] = weight.into_iter().chain(greatest[leaf]).reduce(f64::max);
            }
        }
        let leaves = &greatest[folders.folder_count()..];
        let unknown = leaves.iter().filter(|weight| weight.is_none()).count();
        if let Some(area) = area.as_ref().filter(|_| unknown > 0) {
            let (items, column) = (counted(unknown, dataset.unit()), area.scale.title());
            context.warn(format!(
                "{column} is unknown or negative for {items}, drawn with the least area"
            ));
        }
        let mean = leaves.iter().flatten().sum::<f64>() / leaves.len().max(1) as f64;
        let least_weight = (LEAST_SHARES[0] * positive_median(leaves).unwrap_or(1.0))
            .max(LEAST_SHARES[1] * mean)
            .max(LEAST_SHARES[2]);
        let weights: Vec<f64> =
            greatest.iter().map(|weight| weight.unwrap_or(0.0).max(least_weight)).collect();

        let side = context.number("aspect").unwrap_or(1.0).sqrt();
        let size = [side, 1.0 / side];
        let spacing = f64::from(context.number("padding").unwrap_or(1.0))
            * if context.flag("flat") { FLAT_SPACING } else { 1.0 };
        let treemap = Treemap::new(size.map(f64::from))
            .with_padding(PADDING * spacing)
            .with_gap(GAP * spacing)
            .with_header(if context.flag("flat") { 0.7 * HEADER } else { HEADER })
            .with_header_below(!context.flag("flat"));
        let tiling = treemap.layout(&folders.parents, &weights).map_err(Error::data)?;
        let names = ShortNames::new(dataset, &context.shown);
        Ok(Self { folders, names, tiling, area, size, least_weight })
    }

    /// Every node's rectangle in one state. That of an absent leaf has no area.
    pub fn rects(&self, dataset: &Dataset, state: usize, fills: bool) -> Vec<Rect> {
        if State::count(dataset) == 1 {
            return self.tiling.rects().to_vec();
        }
        let mut weights = vec![0.0; self.folders.parents.len()];
        for (leaf, weight) in leaf_weights(dataset, &self.folders, self.area.as_ref(), state) {
            weights[leaf] = weight.unwrap_or(0.0).max(self.least_weight);
        }
        let rects = if fills { self.tiling.refill(&weights) } else { self.tiling.shrink(&weights) };
        rects.expect("there is a weight from 0 to 1 for each node")
    }
}

impl Arranged for Plan {
    fn encode(self: Arc<Self>, context: &Arc<Context>) -> Result<Box<dyn Encoded>, Error> {
        Ok(Box::new(Marks::new(self, Arc::clone(context))?))
    }
}

fn leaf_weights<'a>(
    dataset: &'a Dataset,
    folders: &'a Folders,
    area: Option<&'a Area>,
    state: usize,
) -> impl Iterator<Item = (usize, Option<f64>)> {
    let table = State::of(dataset, state).table;
    let column = area.and_then(|area| table.column(&area.scale.column));
    table.ids().filter_map(move |item| {
        let weight = area.map_or(Some(1.0), |area| area.weight(column?, item));
        Some((folders.leaf(state, item)?, weight))
    })
}

fn positive_median(weights: &[Option<f64>]) -> Option<f64> {
    let mut positive: Vec<f64> =
        weights.iter().flatten().copied().filter(|&weight| weight > 0.0).collect();
    let middle = positive.len().checked_sub(1)? / 2;
    Some(*positive.select_nth_unstable_by(middle, f64::total_cmp).1)
}
