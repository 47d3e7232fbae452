//! The layered layout of Sugiyama, Tagawa and Toda (1981), one file for each of its steps.

mod coordinates;
mod feedback;
mod implied;
mod levels;
mod options;
mod order;
mod ranks;
mod routes;
mod sifting;

pub use options::{LayeredLayout, Layers};

use crate::{Error, Graph};

impl Graph {
    /// The layer of each node, counted from 0 at the bottom.
    ///
    /// Every edge leads to a lower layer, and as few layers down as the others allow. Where there
    /// are cycles, a few edges must lead up instead: removing those leaves no cycle. They are the
    /// fewest possible in cycles of up to 12 nodes, and found by local search in larger ones.
    ///
    /// ```
    /// use sylva_layouts::Graph;
    ///
    /// let graph = Graph::new(&[[0.0; 2]; 3], &[[0, 1], [1, 2], [0, 2]])?;
    /// assert_eq!(graph.layers(), [2, 1, 0]);
    /// # Ok::<(), sylva_layouts::Error>(())
    /// ```
    pub fn layers(&self) -> Vec<usize> {
        self.layers_by(&vec![1.0; self.edges.len()])
    }

    /// As [`layers`](Self::layers), but the edges that lead up are those with the least total weight.
    ///
    /// # Errors
    /// If there is not one weight for each edge, or one is not from 0 to 10¹⁰⁰.
    pub fn weighted_layers(&self, weights: &[f64]) -> Result<Vec<usize>, Error> {
        Error::check_length("edge weights", self.edges.len(), weights.len())?;
        Error::check_amounts("edge weight", weights)?;
        Ok(self.layers_by(weights))
    }

    /// For each edge, whether a longer path joins the same two nodes, so that a transitive reduction
    /// drops it. Edges that lead up in the [`layers`](Self::layers) are neither implied nor followed.
    pub fn implied_edges(&self) -> Vec<bool> {
        implied::implied(&self.edges, &feedback::heights(self, &vec![1.0; self.edges.len()]))
    }

    fn layers_by(&self, weights: &[f64]) -> Vec<usize> {
        ranks::ranks(&self.edges, &feedback::heights(self, weights))
    }

    /// The layers that a caller has given, numbered without gaps, or else the graph's own.
    pub(crate) fn layers_or(&self, given: Option<&[usize]>) -> Result<Vec<usize>, Error> {
        let Some(given) = given else { return Ok(self.layers()) };
        Error::check_length("layers", self.sizes.len(), given.len())?;
        let mut used = given.to_vec();
        used.sort_unstable();
        used.dedup();
        Ok(given.iter().map(|layer| used.partition_point(|other| other < layer)).collect())
    }
}
