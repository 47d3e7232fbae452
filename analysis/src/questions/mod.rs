//! Questions about what the items mean. They need only a dataset, so a saved map answers them.

mod find;
mod query;
mod similar;
mod topics;

pub use find::find;
pub(crate) use find::items_for_text;
use serde::Serialize;
pub use similar::similar;

use sylva_dataset::{Dataset, ItemId, Words};
pub use topics::{TopicSummary, topics};

use crate::{Error, Result};

/// An item that answers a question, and why.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Match {
    /// The item.
    #[serde(skip)]
    pub item: ItemId,
    /// Its path.
    pub path: String,
    /// Higher is better. For [`similar`], from 0 to 1; for [`find`], 1 is the best match.
    pub score: f32,
    /// The evidence, in a few words.
    pub reason: String,
}

fn words_of(dataset: &Dataset) -> Result<&Words> {
    dataset.words().ok_or_else(|| not_analyzed(dataset, "words"))
}

fn not_analyzed(dataset: &Dataset, lacks: &str) -> Error {
    let name = dataset.name();
    Error::Invalid(format!(
        "{name} has no {lacks}; ask this of a source, or a map from `sylva map`"
    ))
}

/// The `top` items with a score above 0, best first; ties keep the order of the rows.
fn best(scores: impl IntoIterator<Item = f32>, top: usize) -> Vec<(ItemId, f32)> {
    let mut ranked: Vec<_> = (0..).map(ItemId::new).zip(scores).filter(|r| r.1 > 0.0).collect();
    ranked.sort_by(|a, b| b.1.total_cmp(&a.1));
    ranked.truncate(top);
    ranked
}
