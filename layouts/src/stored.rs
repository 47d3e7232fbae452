//! Stored values pass the same checks as those given to a constructor.

use serde::{Deserialize, Deserializer, Serialize};

use crate::graph::valid_length;
use crate::{Error, Graph, Tiling, Treemap};

pub(crate) fn length<'de, D: Deserializer<'de>>(from: D) -> Result<f64, D::Error> {
    f64::deserialize(from).map(valid_length)
}

pub(crate) fn ratio<'de, D: Deserializer<'de>>(from: D) -> Result<f64, D::Error> {
    f64::deserialize(from).map(crate::packing::valid_ratio)
}

pub(crate) fn gravity<'de, D: Deserializer<'de>>(from: D) -> Result<f64, D::Error> {
    f64::deserialize(from).map(crate::force::valid_gravity)
}

#[derive(Deserialize)]
pub(crate) struct StoredGraph {
    sizes: Vec<[f64; 2]>,
    edges: Vec<[u32; 2]>,
}

impl TryFrom<StoredGraph> for Graph {
    type Error = Error;

    fn try_from(graph: StoredGraph) -> Result<Self, Error> {
        Self::checked(graph.sizes, graph.edges.iter().map(|ends| ends.map(|end| end as usize)))
    }
}

#[derive(Serialize, Deserialize)]
pub(crate) struct StoredTiling {
    options: Treemap,
    parents: Vec<Option<usize>>,
    weights: Vec<f64>,
}

impl From<Tiling> for StoredTiling {
    fn from(tiling: Tiling) -> Self {
        let (options, parents, weights) = tiling.into_inputs();
        Self { options, parents, weights }
    }
}

impl TryFrom<StoredTiling> for Tiling {
    type Error = Error;

    fn try_from(tiling: StoredTiling) -> Result<Self, Error> {
        tiling.options.layout(&tiling.parents, &tiling.weights)
    }
}
