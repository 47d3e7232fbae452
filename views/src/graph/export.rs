//! The drawn nodes and links as data.

use sylva_dataset::schema::edge;
use sylva_dataset::{Dataset, Edge, Error, ItemId};

use super::edges::{Link, Relation};
use super::picture::GraphView;
use crate::Frame;
use crate::marks::{mark_columns, mark_dataset};

impl GraphView {
    pub(super) fn export(&self, frame: &Frame) -> Result<Dataset, Error> {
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
        let of_types = network.links.iter().filter(|link| link.is_type_only).map(edge);
        let marks = of_types
            .map(|link| Edge::new(link.source, link.target, edge::TYPE_IMPORT, link.weight));
        dataset.add_edges(network.links.iter().map(edge).chain(marks).collect())?;
        Ok(dataset)
    }
}
