//! Each item's point in the plane and in space.

use serde::{Deserialize, Serialize};
use sylva_dataset::{Column, Topic, schema};

use crate::{Error, Result};

pub(crate) const FLAT_AXES: [&str; 2] = [schema::X, schema::Y];
pub(crate) const SOLID_AXES: [&str; 3] = [schema::X3, schema::Y3, schema::Z3];

#[derive(Serialize, Deserialize)]
pub(crate) struct Places<Flat = [f32; 2], Solid = [f32; 3]> {
    pub flat: Vec<Flat>,
    pub solid: Vec<Solid>,
}

/// Places of which some are still to be found.
pub(crate) type SomePlaces = Places<Option<[f32; 2]>, Option<[f32; 3]>>;

impl Places {
    /// The Software Forest paper's layout: each item at the weighted mean of its topics.
    pub fn blend(topics: &[Topic], mixtures: &[f32]) -> Result<Self> {
        let flat: Vec<_> = topics.iter().map(|topic| topic.position).collect();
        let solid: Vec<_> = topics.iter().map(|topic| topic.position_3d).collect();
        Ok(Self {
            flat: sylva_projection::blend(&flat, mixtures).map_err(layout_error)?,
            solid: sylva_projection::blend(&solid, mixtures).map_err(layout_error)?,
        })
    }

    /// Places for items that nothing tells apart.
    pub fn grid(items: usize) -> Self {
        let side = (items as f64).sqrt().ceil() as usize;
        let flat: Vec<_> =
            (0..items).map(|item| [(item % side) as f32, (item / side) as f32]).collect();
        Self { solid: flat.iter().map(|&[x, y]| [x, 0.0, y]).collect(), flat }
    }

    pub fn columns(&self) -> impl Iterator<Item = Column> {
        axis_columns(FLAT_AXES, &self.flat).chain(axis_columns(SOLID_AXES, &self.solid))
    }
}

fn axis_columns<const D: usize>(
    names: [&'static str; D],
    points: &[[f32; D]],
) -> impl Iterator<Item = Column> {
    // By way of the shortest decimal, so that a table shows 0.1 and not 0.10000000149011612.
    let widen = |value: f32| value.to_string().parse().ok();
    let column = move |(axis, name)| {
        Column::from_numbers(name, points.iter().map(|point: &[f32; D]| widen(point[axis])))
    };
    (0..D).zip(names).map(column)
}

pub(crate) fn layout_error(error: sylva_projection::Error) -> Error {
    match error {
        sylva_projection::Error::Canceled => Error::Canceled,
        other => Error::Invalid(format!("cannot place the items: {other}")),
    }
}
