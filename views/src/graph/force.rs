//! The force layout, tuned to the graph at hand.

use sylva_dataset::ItemId;
use sylva_layouts::{Error, Force, Graph};

use super::edges::Link;
use super::placement::{Form, LABEL_SIZE, Placement, Planner, sizes};
use crate::scale::NumberScale;

/// The greatest charge of a node over the least.
const CHARGE_RANGE: f64 = 25.0;

impl Planner<'_> {
    pub fn force(
        &self,
        weights: Option<&NumberScale>,
        charges: Option<&NumberScale>,
    ) -> Result<Placement, Error> {
        let slots = self.slots_with_labels_below();
        let links = &self.network.links;
        let graph =
            Graph::new(&sizes(&slots), &Vec::from_iter(links.iter().map(|link| link.ends)))?;
        let mut degrees = vec![0.0_f64; slots.len()];
        links.iter().flat_map(|link| link.ends).for_each(|end| degrees[end] += 1.0);
        // Links between well-linked nodes pull less, or a dense core would collapse.
        let strength = |&Link { ends: [a, b], weight, .. }: &Link| {
            weights.map_or(1.0, |scale| 0.5 + f64::from(scale.at(weight)))
                / degrees[a].min(degrees[b]).powi(2)
        };
        // The more links a node has, the longer they must be to be told apart.
        let density = links.len() as f64 / slots.len().max(1) as f64;
        let [charge, pull, gravity] = ["charge", "link_strength", "gravity"]
            .map(|option| f64::from(self.context.number(option).unwrap_or(1.0)));
        let own_charge = |row: &Option<ItemId>| {
            let amount =
                charges.zip(*row).and_then(|(scale, row)| scale.of(&self.network.table, row));
            amount.map_or(1.0, |amount| CHARGE_RANGE.powf(f64::from(amount) - 0.5))
        };
        // Links pull with the square of their length, and nodes repel with its inverse.
        let force = Force::default()
            .with_charges(&Vec::from_iter(self.network.rows.iter().map(own_charge)))
            .with_link_strengths(&Vec::from_iter(links.iter().map(strength)))
            .with_link_length((18.0 * density).clamp(28.0, 70.0) * (charge / pull).cbrt())
            .with_gravity(gravity)
            .with_gap(9.0)
            .with_ratio(self.ratio.into())
            .with_seed(self.context.count("seed").unwrap_or_default() as u64);
        let layout = force.layout(&graph)?;
        let placement = Placement::of(Form::Force, slots, &layout);
        // Leaves room for the labels of the outermost nodes.
        let bounds = placement.bounds.expanded(1.5 * LABEL_SIZE);
        Ok(Placement { bounds, forces: Some((force, graph, layout)), ..placement })
    }
}
