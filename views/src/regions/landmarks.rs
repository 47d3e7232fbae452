//! The items that lead a picture, and what they are called on it.

use std::cmp::Reverse;

use rustc_hash::FxHashMap;
use sylva_dataset::{Dataset, ItemId, Selection};

use crate::Error;
use crate::context::Context;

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
    /// Those whose name alone would not say which is meant.
    namesakes: Selection,
}

impl Landmarks {
    pub fn new(context: &Context) -> Result<Self, Error> {
        let (importance, leading) = (context.numbers("importance")?, leading(context));
        let amount = |item| importance.as_ref()?.of(context.dataset.items(), item);
        let mut items: Vec<ItemId> = context.shown.iter().collect();
        // Amounts are from 0 to 1, where a float's bits rise with its value.
        items.sort_by_cached_key(|&item| {
            Reverse((leading.contains(item), amount(item).map(f32::to_bits)))
        });
        let name = |item| ending(context.dataset.key(item), 1);
        let mut uses: FxHashMap<&str, usize> = FxHashMap::default();
        leading.iter().for_each(|item| *uses.entry(name(item)).or_default() += 1);
        let namesakes = leading.iter().filter(|&item| uses[name(item)] > 1).collect();
        Ok(Self { items, namesakes })
    }

    /// The item's name, after its folder's if another item has it too.
    pub fn name<'a>(&self, dataset: &'a Dataset, item: ItemId) -> &'a str {
        ending(dataset.key(item), 1 + usize::from(self.namesakes.contains(item)))
    }
}

/// The last `names` names of a path.
fn ending(path: &str, names: usize) -> &str {
    path.rmatch_indices(['/', '\\']).nth(names - 1).map_or(path, |(slash, _)| &path[slash + 1..])
}
