//! Charged bodies on springs, and one step of their motion.
//!
//! A link of length `d` pulls with `strength · d²`. At rest, the work of all forces in a
//! uniform expansion sums to zero (the virial theorem). Each step scales the repulsion so that this
//! holds when the links have their wanted lengths, which sets the size of the whole.

use super::quadtree::Quadtree;

/// The share of its last move that a body keeps.
const MOMENTUM: f32 = 0.85;

#[derive(Debug, Clone, Copy, Default)]
pub(super) struct Body {
    pub charge: f32,
    pub pinned: bool,
    /// How many of the graph's nodes the body stands for.
    pub members: f32,
}

#[derive(Debug, Clone, Copy)]
pub(super) struct Link {
    pub ends: [u32; 2],
    pub strength: f32,
    pub length: f32,
}

/// The force on a body, and how fast it changes as the body moves.
#[derive(Debug, Clone, Copy, Default)]
pub(super) struct Load {
    pub force: [f32; 2],
    pub stiffness: f32,
}

#[derive(Debug, Clone)]
pub(super) struct System {
    pub bodies: Vec<Body>,
    pub links: Vec<Link>,
    pub gravity: f32,
    /// The center of gravity; the bodies' own if there is none.
    pub center: Option<[f32; 2]>,
    pub positions: Vec<[f32; 2]>,
    velocities: Vec<[f32; 2]>,
    quadtree: Quadtree,
}

impl System {
    pub fn new(bodies: Vec<Body>, links: Vec<Link>, gravity: f32) -> Self {
        let (positions, velocities) = (vec![[0.0; 2]; bodies.len()], vec![[0.0; 2]; bodies.len()]);
        let quadtree = Quadtree::default();
        Self { bodies, links, gravity, center: None, positions, velocities, quadtree }
    }

    /// The mean wanted length of the links.
    pub fn typical_length(&self) -> f32 {
        self.links.iter().map(|link| link.length).sum::<f32>() / self.links.len().max(1) as f32
    }

    /// The inward work of the links at their wanted lengths.
    fn wanted_work(&self) -> f32 {
        self.links.iter().map(|link| link.strength * link.length.powi(3)).sum()
    }

    fn span(&self, link: &Link) -> ([f32; 2], f32) {
        let [a, b] = link.ends.map(|end| self.positions[end as usize]);
        let offset = [b[0] - a[0], b[1] - a[1]];
        (offset, (offset[0] * offset[0] + offset[1] * offset[1]).sqrt())
    }

    /// How much larger the system is than it would become by itself.
    fn excess(&self) -> f32 {
        let work = |link: &Link| link.strength * self.span(link).1.powi(3);
        let excess = (self.links.iter().map(work).sum::<f32>() / self.wanted_work()).cbrt();
        if excess.is_normal() && !self.bodies.iter().any(|body| body.pinned) { excess } else { 1.0 }
    }

    /// Scales a system without pins to the size that it would reach by itself.
    pub fn rescale(&mut self) {
        let excess = self.excess();
        self.positions.as_flattened_mut().iter_mut().for_each(|value| *value /= excess);
    }

    /// Scales the wanted lengths so that a system without pins stays as large as it is.
    pub fn keep_size(&mut self) {
        let excess = self.excess();
        self.links.iter_mut().for_each(|link| link.length *= excess);
    }

    /// Moves each free body along its force, by at most `limit`.
    pub fn step(&mut self, limit: f32) {
        let loads = self.loads();
        for (body, load) in loads.iter().enumerate() {
            let velocity = &mut self.velocities[body];
            let next = [0, 1].map(|i| MOMENTUM * velocity[i] + load.force[i] / load.stiffness);
            let speed = (next[0] * next[0] + next[1] * next[1]).sqrt();
            let is_free = !self.bodies[body].pinned && speed.is_normal();
            *velocity = if is_free { next.map(|v| v * (limit / speed).min(1.0)) } else { [0.0; 2] };
            self.positions[body][0] += velocity[0];
            self.positions[body][1] += velocity[1];
        }
    }

    fn loads(&mut self) -> Vec<Load> {
        let mut loads = self.quadtree.repulsion(&self.positions, &self.bodies);
        let count = self.positions.len() as f32;
        let middle = [0, 1].map(|i| self.positions.iter().map(|at| at[i]).sum::<f32>() / count);
        let center = self.center.unwrap_or(middle);
        let (mut outward, mut inertia) = (0.0, 0.0);
        for ((at, load), body) in self.positions.iter().zip(&loads).zip(&self.bodies) {
            outward += (at[0] - middle[0]) * load.force[0] + (at[1] - middle[1]) * load.force[1];
            inertia += body.members * ((at[0] - middle[0]).powi(2) + (at[1] - middle[1]).powi(2));
        }
        let share = |work: f32, of: f32| if of > 1e-20 { work / of } else { 0.0 };
        let work = self.wanted_work();
        let repulsion = share((1.0 + self.gravity) * work, outward);
        let gravity = share(self.gravity * work, inertia);
        for ((at, load), body) in self.positions.iter().zip(&mut loads).zip(&self.bodies) {
            let pull = gravity * body.members;
            load.force = [0, 1].map(|i| repulsion * load.force[i] + pull * (center[i] - at[i]));
            load.stiffness = repulsion * load.stiffness + pull;
        }
        for link in &self.links {
            let (offset, distance) = self.span(link);
            let pull = link.strength * distance;
            for (end, sign) in link.ends.into_iter().zip([pull, -pull]) {
                let load = &mut loads[end as usize];
                load.force = [0, 1].map(|i| load.force[i] + sign * offset[i]);
                load.stiffness += 2.0 * pull;
            }
        }
        loads
    }
}
