use petgraph::visit::{IntoNodeReferences, NodeRef};

use crate::Rect;

/// Where a layout has put each node. The y axis points down, and units are those of the sizes.
#[derive(Debug, Clone, PartialEq, Default)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Layout {
    rects: Vec<Rect>,
}

impl Layout {
    pub(crate) fn new(rects: Vec<Rect>) -> Self {
        Self { rects }
    }

    pub(crate) fn rects_mut(&mut self) -> &mut [Rect] {
        &mut self.rects
    }

    /// The rectangle of each node, in the order of the graph's nodes.
    pub fn rects(&self) -> &[Rect] {
        &self.rects
    }

    /// Each node of the petgraph graph that went into [`Graph::from_petgraph`](crate::Graph::from_petgraph),
    /// with its rectangle.
    ///
    /// ```
    /// use std::collections::HashMap;
    /// use sylva_layouts::{Graph, Packing};
    ///
    /// let mut crates = petgraph::stable_graph::StableDiGraph::<f64, ()>::new();
    /// let [small, large] = [10.0, 30.0].map(|side| crates.add_node(side));
    /// crates.remove_node(small);
    ///
    /// let layout = Packing::default().layout(&Graph::from_petgraph(&crates, |&side| [side; 2])?);
    /// let rects: HashMap<_, _> = layout.by_node(&crates).collect();
    /// assert_eq!(rects[&large].width, 30.0);
    /// # Ok::<(), sylva_layouts::Error>(())
    /// ```
    pub fn by_node<G: IntoNodeReferences>(
        &self,
        graph: G,
    ) -> impl Iterator<Item = (G::NodeId, Rect)> {
        graph.node_references().map(|node| node.id()).zip(self.rects.iter().copied())
    }

    /// The center of each node, in the order of the graph's nodes.
    pub fn centers(&self) -> impl ExactSizeIterator<Item = [f64; 2]> + '_ {
        self.rects.iter().map(Rect::center)
    }

    /// The smallest rectangle around all nodes; an empty one at the origin if there are none.
    pub fn bounds(&self) -> Rect {
        self.rects.iter().copied().reduce(|all, rect| all.union(&rect)).unwrap_or_default()
    }

    /// Moves every node by `offset`.
    pub fn translate(&mut self, offset: [f64; 2]) {
        for rect in &mut self.rects {
            rect.x += offset[0];
            rect.y += offset[1];
        }
    }
}
