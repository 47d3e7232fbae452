//! What all questions about one dataset share.

use std::fmt;
use std::sync::{Arc, OnceLock};

use sylva_dataset::{Authorship, Dataset, Topics, Words};

use crate::similar::Comparison;
use crate::{Error, Result};

/// Answers questions about one dataset.
///
/// Making an index costs nothing. It builds what a question needs on first use and keeps it, so keep
/// the index for as long as the dataset.
pub struct Index<'a> {
    dataset: Held<'a>,
    pub(crate) comparison: OnceLock<Comparison>,
}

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
        Self { dataset, comparison: OnceLock::new() }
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
