//! The values of the nodes, for the channels to read.

use sylva_dataset::{Column, ItemId, Table};

use super::network::Network;
use crate::context::Context;
use crate::summary::{self, Members};

impl Network {
    pub(super) fn tabulate(
        &mut self,
        context: &Context,
        cycles: &[Vec<usize>],
    ) -> Result<(), sylva_dataset::Error> {
        let marks: Vec<usize> =
            (0..self.nodes.len()).filter(|&node| !self.nodes[node].items.is_empty()).collect();
        self.rows = vec![None; self.nodes.len()];
        marks.iter().enumerate().for_each(|(row, &node)| self.rows[node] = Some(ItemId::new(row)));
        let groups: Vec<Members> = marks
            .iter()
            .map(|&node| self.nodes[node].items.iter().map(|&item| (item, 1.0)).collect())
            .collect();
        let is_rolled = groups.iter().any(|group| group.len() > 1);
        self.table = Table::new(marks.len());
        for column in context.dataset.items().columns() {
            let firsts = groups.iter().map(|group| Some(group[0].0));
            self.table.set_column(if is_rolled {
                summary::totals(column, &groups)
            } else {
                column.gather(firsts)
            })?;
        }

        let mut degrees = vec![[0.0; 3]; self.nodes.len()];
        for link in &self.links {
            for (side, &end) in link.ends.iter().enumerate() {
                degrees[end][side] += 1.0;
                degrees[end][1 - side] += f64::from(!link.is_directed);
                degrees[end][2] += 1.0;
            }
        }
        let mut cycle = vec![None; self.nodes.len()];
        for (members, number) in cycles.iter().zip(1..) {
            members.iter().for_each(|&node| cycle[node] = Some(format!("cycle {number}")));
        }
        let counts = |name, count: &dyn Fn(usize) -> f64| {
            Column::from_numbers(name, marks.iter().map(|&n| Some(count(n))))
        };
        let derived = [
            counts("items", &|node| self.nodes[node].items.len() as f64),
            counts("links_out", &|node| degrees[node][0]),
            counts("links_in", &|node| degrees[node][1]),
            counts("links", &|node| degrees[node][2]),
            Column::from_texts(
                "cycle",
                marks.iter().map(|&node| Some(cycle[node].as_deref().unwrap_or("no cycle"))),
            ),
        ];
        let layers =
            self.layers.as_ref().map(|layers| counts("layer", &|node| layers[node] as f64));
        let is_new = |column: &Column| context.dataset.items().column(column.name()).is_none();
        derived
            .into_iter()
            .chain(layers)
            .filter(is_new)
            .try_for_each(|column| self.table.set_column(column))
    }
}
