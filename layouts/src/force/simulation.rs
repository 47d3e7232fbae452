use super::options::check_pin;
use super::overlap;
use super::part::Part;
use crate::{Error, Layout};

/// The longest move in the first step after a change, in link lengths.
const WARM: f32 = 0.25;
/// The move below which a component is at rest.
const COLD: f32 = 0.002;
const COOLING: f32 = 0.94;

/// A force layout in motion, for dragging nodes. [`Force::simulate`](crate::Force::simulate)
/// makes one.
///
/// Pinning or releasing a node wakes its component, which comes to rest within 80 steps. At rest,
/// no free node overlaps another.
///
/// ```
/// use sylva_layouts::{Force, Graph};
///
/// let graph = Graph::new(&[[20.0, 10.0]; 3], &[[0, 1], [1, 2]])?;
/// let force = Force::default();
/// let mut simulation = force.simulate(&graph, &force.layout(&graph)?)?;
/// simulation.pin(0, [300.0, 0.0])?;
/// while simulation.step() {
///     // Draw simulation.layout() here.
/// }
/// assert!(simulation.layout().rects()[1].x > 200.0);
/// # Ok::<(), sylva_layouts::Error>(())
/// ```
#[derive(Debug, Clone)]
pub struct Simulation {
    /// Each part, with the longest move of its next step.
    parts: Vec<(Part, f32)>,
    /// The part and the body of each node.
    places: Vec<(usize, usize)>,
    layout: Layout,
    gap: f64,
}

impl Simulation {
    pub(super) fn new(mut parts: Vec<Part>, layout: Layout, gap: f64) -> Self {
        let mut places = vec![(0, 0); layout.rects().len()];
        for (index, part) in parts.iter_mut().enumerate() {
            let centers: Vec<_> = part.nodes.iter().map(|&n| layout.rects()[n].center()).collect();
            if !part.has_pins() {
                part.origin = centers[0];
            }
            part.system.positions = centers.iter().map(|&center| part.to_system(center)).collect();
            part.system.keep_size();
            part.nodes.iter().enumerate().for_each(|(body, &node)| places[node] = (index, body));
        }
        Self { parts: parts.into_iter().map(|part| (part, 0.0)).collect(), places, layout, gap }
    }

    /// Where the nodes are now.
    pub fn layout(&self) -> &Layout {
        &self.layout
    }

    /// Holds the center of `node` at a point until it is released.
    ///
    /// # Errors
    /// If there is no such node, or the point is not finite.
    pub fn pin(&mut self, node: usize, center: [f64; 2]) -> Result<(), Error> {
        check_pin(node, center, self.places.len())?;
        self.set_pin(node, Some(center));
        Ok(())
    }

    /// Lets `node` move freely again. A node that is not there is ignored.
    pub fn release(&mut self, node: usize) {
        if node < self.places.len() {
            self.set_pin(node, None);
        }
    }

    fn set_pin(&mut self, node: usize, pin: Option<[f64; 2]>) {
        let (index, body) = self.places[node];
        let (part, limit) = &mut self.parts[index];
        (part.pins[body], part.system.bodies[body].pinned, *limit) = (pin, pin.is_some(), WARM);
        if let Some(center) = pin {
            part.system.positions[body] = part.to_system(center);
            self.layout.rects_mut()[node] = part.rect(body, part.system.positions[body]);
        }
    }

    /// Whether a step would move anything.
    pub fn is_moving(&self) -> bool {
        self.parts.iter().any(|(_, limit)| *limit > COLD)
    }

    /// Advances by one step, and returns whether another is needed.
    pub fn step(&mut self) -> bool {
        if !self.is_moving() {
            return false;
        }
        let rects = self.layout.rects_mut();
        for (part, limit) in self.parts.iter_mut().filter(|(_, limit)| *limit > COLD) {
            part.system.step(*limit);
            *limit *= COOLING;
            for (body, &node) in part.nodes.iter().enumerate() {
                rects[node] = part.rect(body, part.system.positions[body]);
            }
        }
        let is_pinned = |&(part, body): &(usize, usize)| self.parts[part].0.pins[body].is_some();
        let pinned: Vec<bool> = self.places.iter().map(is_pinned).collect();
        let is_moving = self.is_moving();
        if is_moving {
            overlap::push_apart(self.layout.rects_mut(), &pinned, self.gap, 2);
        } else {
            overlap::remove(self.layout.rects_mut(), &pinned, self.gap);
        }
        for (rect, &(part, body)) in self.layout.rects().iter().zip(&self.places) {
            let part = &mut self.parts[part].0;
            part.system.positions[body] = part.to_system(rect.center());
        }
        is_moving
    }
}
