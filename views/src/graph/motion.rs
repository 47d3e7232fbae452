//! Dragging nodes in the force layout.

use glam::Vec2;

use super::picture::{GraphView, Viewport};
use crate::{Frame, View};

impl GraphView {
    fn node_of(&self, pick: u32) -> Option<usize> {
        (0..self.colors.len()).find(|&node| self.pick(node) == pick)
    }

    fn drag(&mut self, frame: &Frame, pick: u32, point: [f32; 2]) -> Option<()> {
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

impl View {
    /// Holds the node with this pick id at a point of the frame, for the others to follow at each
    /// [`tick`](Self::tick). Returns `false` unless it is a node of a graph in the force layout.
    pub fn drag(&mut self, frame: &Frame, pick: u32, point: [f32; 2]) -> bool {
        self.encoded_mut::<GraphView>().and_then(|graph| graph.drag(frame, pick, point)).is_some()
    }

    /// Lets go of a dragged node. One that is not released stays pinned.
    pub fn release(&mut self, pick: u32) {
        if let Some(graph) = self.encoded_mut::<GraphView>()
            && let (Some(node), Some(simulation)) = (graph.node_of(pick), &mut graph.simulation)
        {
            simulation.release(node);
        }
    }

    /// Advances the force layout after a drag by one step, and returns whether it is still moving.
    pub fn tick(&mut self) -> bool {
        let simulation =
            self.encoded_mut::<GraphView>().and_then(|graph| graph.simulation.as_mut());
        simulation.is_some_and(|simulation| simulation.step())
    }
}
