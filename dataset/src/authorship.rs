//! Who worked on each item.

use crate::error::check_index;
use crate::{Error, ItemId};

/// One person's work on one item.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Contribution {
    /// An index into [`Authorship::authors`].
    pub author: u32,
    /// The number of commits, with nothing discounted.
    pub commits: u32,
    /// The person's share of all work on the item, from 0 to 1, with bulk commits discounted.
    pub share: f32,
    /// The amount of work, fading with age; comparable between items.
    pub recent: f32,
    /// When the person last changed the item, in seconds since 1970.
    pub last_changed: Option<i64>,
}

impl Contribution {
    /// A person's commits to an item; set the other fields as they are known.
    pub fn new(author: u32, commits: u32) -> Self {
        Self { author, commits, ..Self::default() }
    }
}

/// The people of a project, and their contributions to each item.
#[derive(Clone, Debug, PartialEq)]
pub struct Authorship {
    authors: Vec<String>,
    contributions: Vec<Vec<Contribution>>,
}

impl Authorship {
    /// Builds from a list of contributions for each item. Fails if an author is out of range.
    pub fn new(authors: Vec<String>, contributions: Vec<Vec<Contribution>>) -> Result<Self, Error> {
        for contribution in contributions.iter().flatten() {
            check_index("a contribution", contribution.author as usize, authors.len())?;
        }
        Ok(Self { authors, contributions })
    }

    /// The people's names, without addresses.
    pub fn authors(&self) -> &[String] {
        &self.authors
    }

    /// The number of items.
    pub fn item_count(&self) -> usize {
        self.contributions.len()
    }

    /// The contributions to an item. Empty for an item out of range.
    pub fn contributions(&self, item: ItemId) -> &[Contribution] {
        self.contributions.get(item.index()).map_or(&[], Vec::as_slice)
    }
}
