//! The items that lead a picture, and what they are called on it.

use std::cmp::Reverse;

use sylva_dataset::{ItemId, Selection, schema};

use super::ShortNames;
use crate::Error;
use crate::context::Context;
use crate::description::SIZES;

/// The shown items of the product; all that are shown if the filter leaves none of it. The others,
/// such as tests and docs, are drawn as lesser.
pub(crate) fn leading(context: &Context) -> Selection {
    let product = context.dataset.product().intersection(&context.shown);
    if product.is_empty() { context.shown.clone() } else { product }
}

/// The shown items in the order that they are named.
pub(crate) struct Landmarks {
    /// The leading items first, and among them the most important.
    pub items: Vec<ItemId>,
    pub names: ShortNames,
}

impl Landmarks {
    pub fn new(context: &Context) -> Result<Self, Error> {
        let (importance, leading) = (context.numbers("importance")?, leading(context));
        let amount = |item| importance.as_ref()?.of(context.dataset.items(), item);
        // Length alone would put tables of constants first.
        let is_by_length =
            context.encoding_text("importance").is_some_and(|by| SIZES.contains(&by));
        let complexity =
            context.dataset.items().column(schema::COMPLEXITY).filter(|_| is_by_length);
        let has_logic = |item| complexity.and_then(|column| column.number(item)) != Some(0.0);
        let mut items: Vec<ItemId> = context.shown.iter().collect();
        // Amounts are from 0 to 1, where a float's bits rise with its value.
        items.sort_by_cached_key(|&item| {
            Reverse((leading.contains(item), has_logic(item), amount(item).map(f32::to_bits)))
        });
        Ok(Self { items, names: ShortNames::new(&context.dataset, &context.shown) })
    }
}
