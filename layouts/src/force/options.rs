use std::collections::BTreeMap;

use rayon::prelude::*;

use super::Simulation;
use super::part::Part;
use crate::graph::{resolvable_gap, valid_length};
use crate::{Error, Graph, Layout, Packing, Rect};

/// A force-directed layout, for graphs of any shape. The direction of an edge does not matter.
///
/// The graph is coarsened step by step, laid out small, and refined (Hu, "Efficient, high-quality
/// force-directed graph drawing", 2005), with a Barnes-Hut quadtree for the repulsion. Overlaps are
/// then removed, and the components packed. A seed gives one result on any number of threads.
///
/// The repulsion adjusts itself so that links have about their wanted length on average, whatever
/// the size of the graph. Charges and strengths are therefore relative to each other.
#[derive(Debug, Clone, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(default))]
pub struct Force {
    #[cfg_attr(feature = "serde", serde(deserialize_with = "crate::stored::length"))]
    pub(super) link_length: f64,
    #[cfg_attr(feature = "serde", serde(deserialize_with = "crate::stored::length"))]
    pub(super) gap: f64,
    pub(super) center: [f64; 2],
    #[cfg_attr(feature = "serde", serde(deserialize_with = "crate::stored::gravity"))]
    pub(super) gravity: f64,
    pub(super) seed: u64,
    ratio: f64,
    pub(super) charges: Option<Vec<f64>>,
    pub(super) strengths: Option<Vec<f64>>,
    pub(super) lengths: Option<Vec<f64>>,
    pub(super) pins: BTreeMap<usize, [f64; 2]>,
}

impl Default for Force {
    fn default() -> Self {
        Self {
            link_length: 40.0,
            gap: 4.0,
            center: [0.0; 2],
            gravity: 0.0,
            seed: 1,
            ratio: 1.0,
            charges: None,
            strengths: None,
            lengths: None,
            pins: BTreeMap::new(),
        }
    }
}

impl Force {
    /// Sets the wanted length of all links, from border to border. The default is 40.
    #[must_use]
    pub fn with_link_length(self, length: f64) -> Self {
        Self { link_length: valid_length(length), ..self }
    }

    /// Sets the wanted length of each link, in the order of the graph's edges.
    #[must_use]
    pub fn with_link_lengths(self, lengths: &[f64]) -> Self {
        Self { lengths: Some(lengths.to_vec()), ..self }
    }

    /// Sets how hard each link pulls, from 0 to 10⁶, in the order of the edges. The default is 1 on
    /// average, and more between the hubs of a graph with cycles.
    #[must_use]
    pub fn with_link_strengths(self, strengths: &[f64]) -> Self {
        Self { strengths: Some(strengths.to_vec()), ..self }
    }

    /// Sets how hard each node repels the others, from 0 to 10⁶. The default is 1.
    #[must_use]
    pub fn with_charges(self, charges: &[f64]) -> Self {
        Self { charges: Some(charges.to_vec()), ..self }
    }

    /// Sets the center of gravity, around which the layout forms. The default is the origin.
    #[must_use]
    pub fn with_center(self, center: [f64; 2]) -> Self {
        Self { center, ..self }
    }

    /// Sets how hard gravity pulls, from 0 (the default) to 100; at 1 it does as much as all links
    /// together. It makes a component rounder, and draws one with pins toward the center.
    #[must_use]
    pub fn with_gravity(self, gravity: f64) -> Self {
        Self { gravity: valid_gravity(gravity), ..self }
    }

    /// Fixes the center of a node. Only two pinned nodes can end up overlapping.
    #[must_use]
    pub fn with_pin(mut self, node: usize, center: [f64; 2]) -> Self {
        self.pins.insert(node, center);
        self
    }

    /// Sets the least room between two nodes. The default is 4. It does not apply if all nodes are
    /// points.
    #[must_use]
    pub fn with_gap(self, gap: f64) -> Self {
        Self { gap: valid_length(gap), ..self }
    }

    /// Sets the width divided by the height of the area into which components are packed (1).
    #[must_use]
    pub fn with_ratio(self, ratio: f64) -> Self {
        Self { ratio, ..self }
    }

    /// Sets the seed of the starting positions.
    #[must_use]
    pub fn with_seed(self, seed: u64) -> Self {
        Self { seed, ..self }
    }

    /// Places the nodes of `graph`.
    ///
    /// # Errors
    /// If the charges, strengths, lengths or pins do not fit the graph, or one is out of range.
    pub fn layout(&self, graph: &Graph) -> Result<Layout, Error> {
        let parts = self.parts(graph)?;
        let mut layouts: Vec<Layout> = parts.par_iter().map(Part::solve).collect();
        let pinned = parts.iter().position(Part::has_pins).map(|at| (at, layouts.remove(at)));
        let gap = resolvable_gap(self.gap, &graph.sizes).max(self.link_length / 2.0);
        let mut layouts =
            Packing::default().with_ratio(self.ratio).with_gap(gap).side_by_side(layouts);

        let free =
            layouts.iter().map(Layout::bounds).reduce(|a, b| a.union(&b)).unwrap_or_default();
        let mut target = Rect::from_center(self.center, [free.width, free.height]);
        if let Some(taken) = pinned.as_ref().map(|(_, layout)| layout.bounds().expanded(gap))
            && taken.overlaps(&target)
        {
            target.x = taken.right();
        }
        layouts.iter_mut().for_each(|part| part.translate([target.x - free.x, target.y - free.y]));
        if let Some((at, layout)) = pinned {
            layouts.insert(at, layout);
        }
        let mut rects = vec![Rect::default(); graph.sizes.len()];
        for (part, layout) in parts.iter().zip(&layouts) {
            part.nodes.iter().zip(layout.rects()).for_each(|(&node, &rect)| rects[node] = rect);
        }
        Ok(Layout::new(rects))
    }

    /// A simulation that starts at rest in `layout`, to be stepped while nodes are dragged.
    ///
    /// # Errors
    /// As [`Force::layout`], and if `layout` has another number of nodes than `graph`.
    pub fn simulate(&self, graph: &Graph, layout: &Layout) -> Result<Simulation, Error> {
        Error::check_length("positions", graph.sizes.len(), layout.rects().len())?;
        let gap = resolvable_gap(self.gap, &graph.sizes);
        Ok(Simulation::new(self.parts(graph)?, layout.clone(), gap))
    }

    /// The components of `graph`. All that have pins are one part, as they cannot be moved apart.
    fn parts(&self, graph: &Graph) -> Result<Vec<Part>, Error> {
        let (nodes, edges) = (graph.sizes.len(), graph.edges.len());
        let weights = (1e6, "from 0 to 1e6");
        check_list(["charge", "charges"], self.charges.as_deref(), nodes, weights)?;
        check_list(["link strength", "link strengths"], self.strengths.as_deref(), edges, weights)?;
        let lengths = (1e100, "from 0 to 1e100");
        check_list(["link length", "link lengths"], self.lengths.as_deref(), edges, lengths)?;
        for (axis, &value) in self.center.iter().enumerate() {
            check_coordinate("center coordinate", axis, value)?;
        }
        for (&node, &center) in &self.pins {
            check_pin(node, center, nodes)?;
        }
        let pinned: Vec<usize> = self.pins.keys().copied().collect();
        let gap = resolvable_gap(self.gap, &graph.sizes);
        Ok(graph.components(&pinned).into_iter().map(|part| Part::new(self, part, gap)).collect())
    }
}

pub(crate) fn valid_gravity(gravity: f64) -> f64 {
    valid_length(gravity).min(100.0)
}

fn check_list(
    [what, plural]: [&'static str; 2],
    values: Option<&[f64]>,
    count: usize,
    (most, expected): (f64, &'static str),
) -> Result<(), Error> {
    let Some(values) = values else { return Ok(()) };
    Error::check_length(plural, count, values.len())?;
    match values.iter().position(|value| !(0.0..=most).contains(value)) {
        Some(index) => Err(Error::InvalidValue { what, index, value: values[index], expected }),
        None => Ok(()),
    }
}

pub(super) fn check_pin(node: usize, center: [f64; 2], nodes: usize) -> Result<(), Error> {
    if node >= nodes {
        return Err(Error::UnknownNode { node, nodes });
    }
    center
        .iter()
        .try_for_each(|&value| check_coordinate("a coordinate of pinned node", node, value))
}

fn check_coordinate(what: &'static str, index: usize, value: f64) -> Result<(), Error> {
    if value.abs() <= 1e100 {
        return Ok(());
    }
    Err(Error::InvalidValue { what, index, value, expected: "from -1e100 to 1e100" })
}
