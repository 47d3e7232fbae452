//! The drawn marks as data.

use sylva_dataset::{Column, Dataset, Edge, Error, ItemId, Table};
use sylva_render::Rect;

use super::edges::{Link, Relation};
use super::picture::GraphView;
use crate::cloud::CloudView;
use crate::{Frame, View};

impl View {
    /// The nodes of a graph or the tags of a cloud as they appear in a frame; `None` for other views.
    ///
    /// Each has an `id`, a `label`, its center `x` and `y`, its `width` and `height` in pixels, and
    /// its values. Tags have a `font_size`, and no place if they are left out. A graph has its links.
    pub fn layout(&self, frame: &Frame) -> Option<Dataset> {
        match self.encoded::<GraphView>() {
            Some(graph) => graph.export(frame).ok(),
            None => self.encoded::<CloudView>()?.export(frame).ok(),
        }
    }
}

/// The columns that say what and where marks are.
pub(crate) fn mark_columns(marks: &[(&str, &str, Option<Rect>)]) -> Vec<Column> {
    let pixels = |name: &str, of: fn(Rect) -> f32| {
        Column::from_numbers(
            name,
            marks.iter().map(|mark| Some((f64::from(of(mark.2?)) * 100.0).round() / 100.0)),
        )
    };
    vec![
        Column::from_texts("id", marks.iter().map(|mark| Some(mark.0))),
        Column::from_texts("label", marks.iter().map(|mark| Some(mark.1))),
        pixels("x", |rect| rect.center()[0]),
        pixels("y", |rect| rect.center()[1]),
        pixels("width", Rect::width),
        pixels("height", Rect::height),
    ]
}

/// A dataset of `columns`, followed by the given rows of those `values` that have other names.
pub(crate) fn mark_dataset(
    source: &Dataset,
    columns: Vec<Column>,
    values: &Table,
    rows: &[Option<ItemId>],
) -> Result<Dataset, Error> {
    let mut table = Table::from_columns(columns)?;
    for column in
        values.columns().iter().filter(|column| column.name() != source.key_column().name())
    {
        if table.column(column.name()).is_none() {
            table.set_column(column.gather(rows.iter().copied()))?;
        }
    }
    Dataset::with_key(source.name(), table, "id")
}

impl GraphView {
    fn export(&self, frame: &Frame) -> Result<Dataset, Error> {
        let network = &self.arrangement.network;
        let marks = network.nodes.iter().zip(self.stage(frame).marks);
        let marks: Vec<_> = marks
            .map(|(node, rect)| (node.key.as_str(), node.label.as_str(), Some(rect)))
            .collect();
        let mut dataset = mark_dataset(
            &self.context.dataset,
            mark_columns(&marks),
            &network.table,
            &network.rows,
        )?;
        let edge = |link: &Link| {
            let kind = match &network.relation {
                Relation::Kind(kind) => kind,
                Relation::All if !link.is_directed => "undirected",
                Relation::All | Relation::Folders => "link",
            };
            Edge::new(ItemId::new(link.ends[0]), ItemId::new(link.ends[1]), kind, link.weight)
        };
        dataset.add_edges(network.links.iter().map(edge).collect())?;
        Ok(dataset)
    }
}
