//! Dragging nodes in the force layout.

use glam::Vec2;

use super::picture::{GraphView, Viewport};
use crate::Frame;

impl GraphView {
    pub(super) fn node_of(&self, pick: u32) -> Option<usize> {
        (0..self.colors.len()).find(|&node| self.pick(node) == pick)
    }

    pub(super) fn pin(&mut self, frame: &Frame, pick: u32, point: [f32; 2]) -> Option<()> {
        let (node, placement) = (self.node_of(pick)?, &self.arrangement.placement);
        let (force, graph, layout) = placement.forces.as_ref()?;
        let Viewport { scale, spread, offset } = self.viewport(frame);
        let center =
            (Vec2::from(point) - placement.slots[node].mark_offset * scale - offset) / spread;
        if self.simulation.is_none() {
            self.simulation = force.simulate(graph, layout).ok();
        }
        self.simulation.as_mut()?.pin(node, center.to_array().map(f64::from)).ok()
    }
}
