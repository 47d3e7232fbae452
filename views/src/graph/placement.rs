//! Runs the layout on boxes that leave room for the labels.

use std::f32::consts::FRAC_PI_2;

use glam::{Vec2, vec2};
use sylva_layouts::{CompactTree, Direction, Error, Force, Graph, Layout, Packing, RadialTree};
use sylva_render::Rect;

use super::edges::{Link, Relation};
use super::network::Network;
use super::styling::Sizes;
use crate::context::Context;
use crate::scale::NumberScale;

/// The size of a label in the units of the layout, and the room between it and its node.
pub(super) const LABEL_SIZE: f32 = 12.0;
pub(super) const LABEL_GAP: f32 = 4.0;
/// The longest label, in ems.
pub(super) const LABEL_EMS: f32 = 13.0;
/// With more nodes, room for every label would leave the nodes too small to see.
const MOST_LABELED_BY_FORCE: usize = 120;
const MOST_LABELED: usize = 600;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Form {
    Tree(Direction),
    Radial,
    Force,
    Pack,
}

/// Where a node's label goes.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Caption {
    /// Leading away from the node, at this angle.
    Along(f32),
    Below,
    Inside,
    /// Wherever there is room.
    Beside,
}

/// A node's box in the layout, which holds its mark and perhaps its label.
#[derive(Clone, Copy, Debug)]
pub(super) struct Slot {
    pub size: Vec2,
    /// From the center of the box to that of the mark.
    pub mark_offset: Vec2,
    pub caption: Caption,
}

pub(super) struct Placement {
    pub form: Form,
    pub slots: Vec<Slot>,
    /// The center of each box.
    pub centers: Vec<Vec2>,
    /// Each node's parent and root in the spanning forest; empty unless the form is a tree.
    pub parents: Vec<Option<usize>>,
    pub roots: Vec<usize>,
    /// Around all boxes and labels.
    pub bounds: Rect,
    /// What is needed to set a force layout in motion again.
    pub forces: Option<(Force, Graph, Layout)>,
}

pub(super) struct Planner<'a> {
    context: &'a Context,
    network: &'a Network,
    marks: &'a [[f32; 2]],
    /// The length of each label with its gap; 0 if no room is kept for it.
    pub labels: Vec<f32>,
    ratio: f32,
}

impl Placement {
    pub fn new(
        context: &Context,
        network: &Network,
        sizes: &Sizes,
        weights: Option<&NumberScale>,
    ) -> Result<Self, Error> {
        let layout = match context.choice("layout") {
            "auto" if network.links.is_empty() => "pack",
            "auto" if network.relation == Relation::Folders && network.nodes.len() > 60 => "radial",
            "auto" if network.is_hierarchy() => "tree",
            "auto" => "force",
            chosen => chosen,
        };
        let has_labels = network.nodes.len()
            <= if layout == "force" { MOST_LABELED_BY_FORCE } else { MOST_LABELED };
        let length = |label: &str| {
            context.fonts.measure(label, LABEL_SIZE).width.min(LABEL_EMS * LABEL_SIZE) + LABEL_GAP
        };
        let labels = network
            .nodes
            .iter()
            .map(|node| if has_labels { length(&node.label) } else { 0.0 })
            .collect();
        let ratio = context.number("ratio").unwrap_or(1.0);
        let planner = Planner { context, network, marks: &sizes.of_nodes, labels, ratio };
        match layout {
            "tree" => planner.best_tree(),
            "radial" => planner.radial(RadialTree::default()),
            "reversed-radial" => planner.radial(RadialTree::reversed()),
            "force" => planner.force(weights),
            _ => planner.pack(),
        }
    }

    fn of(form: Form, slots: Vec<Slot>, layout: &Layout) -> Self {
        let (centers, bounds) = (centers(layout), bounds(layout));
        Self { form, slots, centers, parents: Vec::new(), roots: Vec::new(), bounds, forces: None }
    }
}

impl Planner<'_> {
    pub fn bare_slots(&self, caption: Caption) -> Vec<Slot> {
        self.marks
            .iter()
            .map(|&mark| Slot { size: mark.into(), mark_offset: Vec2::ZERO, caption })
            .collect()
    }

    /// Each node's parent in a spanning forest that prefers heavy links.
    pub fn parents(&self) -> Result<Vec<Option<usize>>, Error> {
        let mut links = self.network.links.clone();
        links.sort_by(|a, b| b.weight.total_cmp(&a.weight));
        let mut edges: Vec<[usize; 2]> =
            links.iter().map(|link| self.network.relation.downward(link)).collect();
        if self.network.relation != Relation::Folders {
            edges.extend(
                links
                    .iter()
                    .filter(|link| !link.is_directed)
                    .map(|link| [link.ends[1], link.ends[0]]),
            );
        }
        Ok(Graph::new(&vec![[0.0; 2]; self.marks.len()], &edges)?.spanning_forest())
    }

    fn best_tree(&self) -> Result<Placement, Error> {
        let direction = match self.context.choice("direction") {
            "down" => Direction::Down,
            "up" => Direction::Up,
            "right" => Direction::Right,
            "left" => Direction::Left,
            _ => {
                let [right, down] = [self.tree(Direction::Right)?, self.tree(Direction::Down)?];
                let extent =
                    |tree: &Placement| tree.bounds.height().max(tree.bounds.width() / self.ratio);
                // Level labels are worth a somewhat smaller picture.
                return Ok(if extent(&right) < (1.25 * extent(&down)).max(1100.0) {
                    right
                } else {
                    down
                });
            }
        };
        self.tree(direction)
    }

    fn tree(&self, direction: Direction) -> Result<Placement, Error> {
        let parents = self.parents()?;
        let (growth, is_leaf) = (growth(direction), leaves(&parents));
        let slot = |node: usize| {
            let (mark, label) = (Vec2::from(self.marks[node]), self.labels[node]);
            if label == 0.0 || (growth.y != 0.0 && !is_leaf[node]) {
                return Slot { size: mark, mark_offset: Vec2::ZERO, caption: Caption::Beside };
            }
            let size = (mark + growth.abs() * label).max(Vec2::splat(LABEL_SIZE));
            Slot {
                size,
                mark_offset: -growth * (size - mark) / 2.0,
                caption: Caption::Along(growth.to_angle()),
            }
        };
        let slots: Vec<Slot> = (0..parents.len()).map(slot).collect();
        let options = CompactTree::default()
            .with_direction(direction)
            .with_gaps(4.0, if growth.y == 0.0 { 30.0 } else { 48.0 })
            .with_reordering(self.context.flag("reorder"))
            .with_staggering(self.context.flag("stagger"));
        let layout = self
            .packing(22.0)
            .layout_components(&forest(&slots, &parents)?, |tree| options.layout(tree));
        Ok(Placement {
            roots: roots(&parents),
            parents,
            ..Placement::of(Form::Tree(direction), slots, &layout)
        })
    }

    fn force(&self, weights: Option<&NumberScale>) -> Result<Placement, Error> {
        let mut slots = self.bare_slots(Caption::Beside);
        for (slot, &label) in slots.iter_mut().zip(&self.labels).filter(|(_, label)| **label > 0.0)
        {
            let line = LABEL_SIZE + LABEL_GAP;
            let size = vec2(slot.size.x.max(label), slot.size.y + line);
            *slot = Slot { size, mark_offset: vec2(0.0, -line / 2.0), caption: Caption::Below };
        }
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
        let force = Force::default()
            .with_link_strengths(&Vec::from_iter(links.iter().map(strength)))
            .with_link_length((18.0 * density).clamp(28.0, 70.0))
            .with_gravity(0.6)
            .with_gap(9.0)
            .with_ratio(self.ratio.into())
            .with_seed(self.context.count("seed").unwrap_or_default() as u64);
        let layout = force.layout(&graph)?;
        let placement = Placement::of(Form::Force, slots, &layout);
        // Leaves room for the labels of the outermost nodes.
        let bounds = placement.bounds.expanded(1.5 * LABEL_SIZE);
        Ok(Placement { bounds, forces: Some((force, graph, layout)), ..placement })
    }

    fn pack(&self) -> Result<Placement, Error> {
        let slots = self.bare_slots(Caption::Inside);
        let layout = self.packing(1.2).layout(&Graph::new(&sizes(&slots), &[])?);
        Ok(Placement::of(Form::Pack, slots, &layout))
    }

    pub fn packing(&self, gap: f64) -> Packing {
        Packing::default().with_ratio(self.ratio.into()).with_gap(gap)
    }
}

pub(super) fn centers(layout: &Layout) -> Vec<Vec2> {
    layout.centers().map(|center| center.map(|at| at as f32).into()).collect()
}

pub(super) fn bounds(layout: &Layout) -> Rect {
    let all = layout.bounds();
    Rect::new([all.x as f32, all.y as f32], [all.width as f32, all.height as f32])
}

/// The unit vector from a parent toward its children.
pub(super) fn growth(direction: Direction) -> Vec2 {
    let quarters = match direction {
        Direction::Right => 0.0,
        Direction::Down => 1.0,
        Direction::Left => 2.0,
        Direction::Up => -1.0,
    };
    Vec2::from_angle(quarters * FRAC_PI_2).round()
}

fn sizes(slots: &[Slot]) -> Vec<[f64; 2]> {
    slots.iter().map(|slot| slot.size.to_array().map(f64::from)).collect()
}

pub(super) fn forest(slots: &[Slot], parents: &[Option<usize>]) -> Result<Graph, Error> {
    Graph::from_parents(&sizes(slots), parents)
}

pub(super) fn leaves(parents: &[Option<usize>]) -> Vec<bool> {
    let mut is_leaf = vec![true; parents.len()];
    parents.iter().flatten().for_each(|&parent| is_leaf[parent] = false);
    is_leaf
}

/// The root above each node, by jumping ever farther up.
pub(super) fn roots(parents: &[Option<usize>]) -> Vec<usize> {
    let mut roots: Vec<usize> =
        parents.iter().enumerate().map(|(node, up)| up.unwrap_or(node)).collect();
    while roots.iter().any(|&above| roots[above] != above) {
        roots = roots.iter().map(|&above| roots[above]).collect();
    }
    roots
}
