//! The serialized forms, which are checked when they are read.

use serde::{Deserialize, Deserializer, Serialize};

use crate::{Distances, Error, Neighbor, Neighbors};

pub(crate) fn at_least_one<'de, D: Deserializer<'de>>(deserializer: D) -> Result<usize, D::Error> {
    Ok(usize::deserialize(deserializer)?.max(1))
}

/// Each item's distances to those before it.
#[derive(Serialize, Deserialize)]
#[serde(transparent)]
pub(crate) struct Triangle(Vec<Vec<f32>>);

impl From<Distances> for Triangle {
    fn from(distances: Distances) -> Self {
        let row = |item| (0..item).map(|other| distances.get(item, other)).collect();
        Self((0..distances.len()).map(row).collect())
    }
}

impl TryFrom<Triangle> for Distances {
    type Error = Error;

    fn try_from(Triangle(rows): Triangle) -> Result<Self, Error> {
        if let Some((expected, row)) =
            rows.iter().enumerate().find(|(item, row)| row.len() != *item)
        {
            return Err(Error::WrongLength { expected, found: row.len() });
        }
        Self::from_fn(rows.len(), |item, other| rows[item][other])
    }
}

/// Each item's neighbors.
#[derive(Serialize, Deserialize)]
#[serde(transparent)]
pub(crate) struct Lists(Vec<Vec<Neighbor>>);

impl From<Neighbors> for Lists {
    fn from(neighbors: Neighbors) -> Self {
        Self((0..neighbors.len()).map(|item| neighbors.of(item).to_vec()).collect())
    }
}

impl TryFrom<Lists> for Neighbors {
    type Error = String;

    fn try_from(Lists(lists): Lists) -> Result<Self, String> {
        let (len, each) = (lists.len(), lists.first().map_or(0, Vec::len));
        for (item, list) in lists.iter().enumerate() {
            let is_valid = |other: &Neighbor| {
                (other.item as usize) < len
                    && other.item as usize != item
                    && other.similarity.is_finite()
            };
            if list.len() != each || (each == 0 && len > 1) || !list.iter().all(is_valid) {
                return Err(format!(
                    "item {item} must have {} of the other items as neighbors",
                    each.max(1)
                ));
            }
        }
        Ok(Self { len, each, lists: lists.concat() })
    }
}
