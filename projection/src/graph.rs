//! Items with weighted links, for when nearness is known directly and not from features.

use std::ops::ControlFlow;

use crate::affinities::Affinities;
use crate::{Error, Options, embed};

/// An undirected graph with weighted links.
///
/// ```
/// use sylva_projection::{Graph, Options};
///
/// let triangles = [(0, 1), (1, 2), (0, 2), (3, 4), (4, 5), (3, 5), (2, 3)];
/// let graph = Graph::new(6, triangles.map(|(a, b)| (a, b, 1.0)))?;
/// assert_eq!(graph.communities(1.0, &Options::default()), [0, 0, 0, 1, 1, 1]);
/// # Ok::<(), sylva_projection::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Graph {
    /// Each link stands at both its ends, sorted. A loop stands once, with twice its weight.
    links: Vec<Vec<(usize, f32)>>,
}

impl Graph {
    /// A graph of `len` items. Links between the same items add up, and a link may be a loop.
    ///
    /// # Errors
    /// [`Error::WrongLength`] if a link ends at no item, or [`Error::InvalidWeight`].
    pub fn new(
        len: usize,
        links: impl IntoIterator<Item = (usize, usize, f32)>,
    ) -> Result<Self, Error> {
        let mut lists = vec![Vec::new(); len];
        for (a, b, weight) in links {
            if a.max(b) >= len {
                return Err(Error::WrongLength { expected: a.max(b) + 1, found: len });
            }
            if !(0.0..f32::INFINITY).contains(&weight) {
                return Err(Error::InvalidWeight { item: a });
            }
            if weight > 0.0 {
                lists[a].push((b, weight));
                lists[b].push((a, weight));
            }
        }
        Ok(Self::from_lists(lists))
    }

    pub(crate) fn from_lists(mut links: Vec<Vec<(usize, f32)>>) -> Self {
        for list in &mut links {
            list.sort_by_key(|&(other, _)| other);
            list.dedup_by(|next, kept| {
                let is_same = next.0 == kept.0;
                if is_same {
                    kept.1 += next.1;
                }
                is_same
            });
        }
        Self { links }
    }

    /// The number of items.
    pub fn len(&self) -> usize {
        self.links.len()
    }

    /// Whether there are no items.
    pub fn is_empty(&self) -> bool {
        self.links.is_empty()
    }

    /// The items that an item is linked to, in order, with the weights. A loop's is doubled, as it is
    /// in the item's [`degree`](Self::degree).
    ///
    /// # Panics
    /// If there is no such item.
    pub fn links(&self, item: usize) -> &[(usize, f32)] {
        &self.links[item]
    }

    /// The sum of an item's weights.
    ///
    /// # Panics
    /// If there is no such item.
    pub fn degree(&self, item: usize) -> f32 {
        self.links[item].iter().map(|&(_, weight)| weight).sum()
    }

    /// Like [`embed`](crate::embed()), with the links as the neighbors. Each item's pull is shared
    /// among its links by their weights.
    ///
    /// # Errors
    /// Those of [`embed`](crate::embed()).
    pub fn embed<const D: usize>(
        &self,
        start: &[[f32; D]],
        options: &Options,
        progress: impl FnMut(f32) -> ControlFlow<()>,
    ) -> Result<Vec<[f32; D]>, Error> {
        Error::check_size(self.len(), start.len())?;
        embed::descend(|| Affinities::of_graph(self), start, options, progress)
    }
}
