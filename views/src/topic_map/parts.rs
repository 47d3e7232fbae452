//! The topics gathered around the parts that hold most of them.

use std::collections::BTreeMap;

use sylva_dataset::{Selection, schema};

use crate::context::Context;
use crate::regions::leading;

/// A part that is the home of some topics.
pub(super) struct Hub {
    pub name: String,
    pub items: Selection,
    /// The middle of its items on the forest's map.
    pub position: [f32; 2],
    pub topics: Vec<usize>,
}

/// The largest first; none if the data has no parts.
pub(super) fn hubs(context: &Context) -> Vec<Hub> {
    let table = context.dataset.items();
    let (Some(parts), Some(model)) = (table.column(schema::PART), context.dataset.topics()) else {
        return Vec::new();
    };
    // For each topic, its weight in each part.
    let mut weights = vec![BTreeMap::new(); model.topics().len()];
    for item in leading(context).iter() {
        let Some((part, mixture)) = parts.category(item).zip(model.mixture(item)) else { continue };
        for (weights, share) in weights.iter_mut().zip(mixture) {
            *weights.entry(part).or_insert(0.0) += share * share;
        }
    }
    let mut topics: BTreeMap<usize, Vec<usize>> = BTreeMap::new();
    for (topic, weights) in weights.into_iter().enumerate() {
        let home = weights.into_iter().max_by(|a: &(usize, f32), b| a.1.total_cmp(&b.1));
        home.inspect(|&(part, _)| topics.entry(part).or_default().push(topic));
    }
    let hub = |(part, topics): (usize, Vec<usize>)| {
        let items: Selection =
            context.shown.iter().filter(|&item| parts.category(item) == Some(part)).collect();
        let position = [schema::X, schema::Y].map(|axis| {
            let values = items.iter().filter_map(|item| table.column(axis)?.number(item));
            (values.sum::<f64>() / items.len() as f64) as f32
        });
        Hub { name: parts.categories()[part].clone(), items, position, topics }
    };
    let mut hubs: Vec<Hub> = topics.into_iter().map(hub).collect();
    hubs.sort_by_key(|hub| std::cmp::Reverse(hub.items.len()));
    hubs
}
