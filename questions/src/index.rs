//! What all questions about one dataset share.

use std::fmt;
use std::sync::{Arc, OnceLock};

use sylva_dataset::{Authorship, Dataset, ItemId, Selection, Topics, Words};

use crate::find::Names;
use crate::links::Ties;
use crate::ranking::best_items;
use crate::similar::Comparison;
use crate::{Error, Result};

/// Answers questions about one dataset.
///
/// Making an index costs nothing. It builds what a question needs on first use and keeps it, so keep
/// the index for as long as the dataset.
#[derive(Clone)]
pub struct Index<'a> {
    dataset: Held<'a>,
    /// The items that answers may name; `None` for all.
    scope: Option<Selection>,
    pub(crate) names: Arc<OnceLock<Names>>,
    pub(crate) comparison: Arc<OnceLock<Comparison>>,
    pub(crate) ties: Arc<OnceLock<Ties>>,
}

#[derive(Clone)]
enum Held<'a> {
    Borrowed(&'a Dataset),
    Shared(Arc<Dataset>),
}

impl<'a> Index<'a> {
    /// An index that borrows its dataset.
    pub fn new(dataset: &'a Dataset) -> Self {
        Self::holding(Held::Borrowed(dataset))
    }

    /// An index that keeps its dataset alive, for a program that stores it.
    pub fn shared(dataset: Arc<Dataset>) -> Self {
        Self::holding(Held::Shared(dataset))
    }

    fn holding(dataset: Held<'a>) -> Self {
        Self {
            dataset,
            scope: None,
            names: Arc::default(),
            comparison: Arc::default(),
            ties: Arc::default(),
        }
    }

    /// An index whose answers name only these items, such as those that a
    /// [`Filter`](sylva_dataset::Filter) selects. It shares all that this one has built.
    ///
    /// What is asked about may lie outside, and words are still as rare as in the whole dataset.
    #[must_use]
    pub fn within(&self, items: Selection) -> Self {
        let scope = self.scope.as_ref().map(|scope| scope.intersection(&items)).unwrap_or(items);
        let scope = Some(scope).filter(|scope| scope.len() < self.dataset().len());
        Self { scope, ..self.clone() }
    }

    /// Whether an answer may name this item.
    pub(crate) fn admits(&self, item: ItemId) -> bool {
        self.scope.as_ref().is_none_or(|scope| scope.contains(item))
    }

    /// The items that answers may name.
    pub(crate) fn items(&self) -> impl Iterator<Item = ItemId> {
        self.dataset().items().ids().filter(|&item| self.admits(item))
    }

    /// The `top` of those with a score above 0, best first. There is a score for every item.
    pub(crate) fn best_items(
        &self,
        scores: impl IntoIterator<Item = f32>,
        top: usize,
    ) -> Vec<(ItemId, f32)> {
        let scores = self.dataset().items().ids().zip(scores);
        best_items(scores.map(|(item, score)| if self.admits(item) { score } else { 0.0 }), top)
    }

    /// The dataset that the questions are about.
    pub fn dataset(&self) -> &Dataset {
        match &self.dataset {
            Held::Borrowed(dataset) => dataset,
            Held::Shared(dataset) => dataset,
        }
    }

    pub(crate) fn words(&self) -> Result<&Words> {
        self.dataset().words().ok_or_else(|| Error::NoWords(self.dataset().name().into()))
    }

    pub(crate) fn topic_model(&self) -> Result<&Topics> {
        self.dataset().topics().ok_or_else(|| Error::NoTopics(self.dataset().name().into()))
    }

    pub(crate) fn authorship(&self) -> Result<&Authorship> {
        self.dataset().authorship().ok_or(Error::NoHistory)
    }
}

impl fmt::Debug for Index<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Index").field("dataset", &self.dataset().name()).finish_non_exhaustive()
    }
}
