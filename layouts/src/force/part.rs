use super::system::{Body, Link, System};
use super::{Force, multilevel, overlap, stiffness};
use crate::graph::Component;
use crate::{Layout, Rect};

/// How far from its origin a system's pins and center may lie, in its own units.
const REACH: f64 = 1e4;

/// A component of the graph as a physical system, whose unit of length is about one link.
#[derive(Debug, Clone)]
pub(super) struct Part {
    /// The graph's index of each body.
    pub nodes: Vec<usize>,
    pub system: System,
    pub pins: Vec<Option<[f64; 2]>>,
    pub origin: [f64; 2],
    sizes: Vec<[f64; 2]>,
    unit: f64,
    gap: f64,
    seed: u64,
}

impl Part {
    pub fn new(options: &Force, component: Component, gap: f64) -> Self {
        let Component { graph, nodes, edges } = component;
        let value = |list: &Option<Vec<f64>>, at: usize| list.as_ref().map(|list| list[at]);
        let radius = |node: usize| (graph.sizes[node][0] + graph.sizes[node][1]) / 4.0;
        let lengths: Vec<f64> = (graph.edges().zip(&edges))
            .map(|([a, b], &edge)| {
                value(&options.lengths, edge).unwrap_or(options.link_length) + radius(a) + radius(b)
            })
            .collect();
        let typical = (lengths.iter().sum::<f64>() / lengths.len().max(1) as f64).max(1e-100);

        let pins: Vec<_> = nodes.iter().map(|node| options.pins.get(node).copied()).collect();
        let origin = pins.iter().flatten().next().copied().unwrap_or_default();
        let spread =
            pins.iter().flatten().map(|pin| (pin[0] - origin[0]).hypot(pin[1] - origin[1]));
        let unit = typical.max(spread.fold(0.0, f64::max) / REACH);

        // Two bodies of the default charge on a link of the default strength rest at its length.
        let mean_radius = (0..nodes.len()).map(radius).sum::<f64>() / nodes.len() as f64;
        let bulk =
            |body: usize| ((typical + 2.0 * radius(body)) / (typical + 2.0 * mean_radius)).powi(2);
        let bodies = nodes.iter().enumerate().map(|(body, &node)| Body {
            charge: (value(&options.charges, node).unwrap_or(1.0) * bulk(body)) as f32,
            pinned: pins[body].is_some(),
            members: 1.0,
        });
        let strengths = match &options.strengths {
            Some(given) => edges.iter().map(|&edge| given[edge]).collect(),
            None => stiffness::strengths(&graph),
        };
        let links =
            graph.edges.iter().zip(strengths).zip(&lengths).map(|((&ends, strength), length)| {
                let relative = (length / typical).clamp(0.05, 100.0);
                let neutral = bulk(ends[0] as usize) * bulk(ends[1] as usize) / relative.powi(4);
                let strength = (strength * neutral) as f32;
                Link { ends, strength, length: (relative * typical / unit).max(1e-3) as f32 }
            });
        let links = links.filter(|link| link.ends[0] != link.ends[1]).collect();
        let system = System::new(bodies.collect(), links, options.gravity as f32);
        let mut part =
            Self { nodes, system, pins, origin, sizes: graph.sizes, unit, gap, seed: options.seed };
        if part.has_pins() {
            part.system.center = Some(part.to_system(options.center));
            for body in 0..part.pins.len() {
                part.system.positions[body] = part.to_system(part.pins[body].unwrap_or(origin));
            }
        }
        part
    }

    pub fn has_pins(&self) -> bool {
        self.pins.iter().any(Option::is_some)
    }

    pub fn to_system(&self, point: [f64; 2]) -> [f32; 2] {
        [0, 1]
            .map(|axis| ((point[axis] - self.origin[axis]) / self.unit).clamp(-REACH, REACH) as f32)
    }

    /// The rectangle of a body whose system has it at `position`.
    pub fn rect(&self, body: usize, position: [f32; 2]) -> Rect {
        let free = [0, 1].map(|axis| self.origin[axis] + f64::from(position[axis]) * self.unit);
        Rect::from_center(self.pins[body].unwrap_or(free), self.sizes[body])
    }

    /// The finished layout of this part alone.
    pub fn solve(&self) -> Layout {
        let mut positions = multilevel::solve(self.system.clone(), self.seed);
        if !self.has_pins() {
            lay_flat(&mut positions);
        }
        let mut rects: Vec<Rect> =
            positions.iter().enumerate().map(|(body, &at)| self.rect(body, at)).collect();
        let pinned: Vec<bool> = self.pins.iter().map(Option::is_some).collect();
        overlap::spread(&mut rects, &pinned, self.gap);
        overlap::remove(&mut rects, &pinned, self.gap);
        Layout::new(rects)
    }
}

/// Turns points so that they spread most along the x axis, which packs well and suits a screen.
fn lay_flat(points: &mut [[f32; 2]]) {
    let mean = [0, 1].map(|i| points.iter().map(|at| at[i]).sum::<f32>() / points.len() as f32);
    let moment = |i: usize, j: usize| -> f32 {
        points.iter().map(|at| (at[i] - mean[i]) * (at[j] - mean[j])).sum()
    };
    let (sin, cos) = ((2.0 * moment(0, 1)).atan2(moment(0, 0) - moment(1, 1)) / 2.0).sin_cos();
    points.iter_mut().for_each(|at| *at = [at[0] * cos + at[1] * sin, at[1] * cos - at[0] * sin]);
}
