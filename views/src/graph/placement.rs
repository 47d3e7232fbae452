//! Runs the layout on boxes that leave room for the labels.

use std::f32::consts::FRAC_PI_2;

use glam::{Vec2, vec2};
use sylva_dataset::counted;
use sylva_dataset::schema::edge;
use sylva_layouts::{CompactTree, Direction, Error, Force, Graph, Layout, Packing, RadialTree};
use sylva_render::Rect;

use super::edges::Relation;
use super::layers::Routing;
use super::matrix::Grid;
use super::network::Network;
use super::styling::Sizes;
use crate::context::Context;
use crate::scale::{NumberScale, Sample};

/// The size of a label in the units of the layout, and the room between it and its node.
pub(super) const LABEL_SIZE: f32 = 12.0;
pub(super) const LABEL_GAP: f32 = 4.0;
/// The longest label, in ems.
pub(super) const LABEL_EMS: f32 = 13.0;
/// With more nodes, room for every label would leave the nodes too small to see.
const MOST_LABELED_BY_FORCE: usize = 120;
const MOST_LABELED: usize = 600;
/// With more nodes, imports are drawn by forces unless layers are asked for.
const MOST_LAYERED: usize = 200;
/// The options that only one layout reads.
const OWN_OPTIONS: [(&str, &str); 5] = [
    ("implied", "layers"),
    ("charge", "force"),
    ("link_strength", "force"),
    ("gravity", "force"),
    ("shrink", "pack"),
];

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Form {
    Tree(Direction),
    Radial,
    Force,
    Pack,
    Layers(Direction),
    Matrix,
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
    /// The form draws it with the node.
    Own,
}

/// A node's box in the layout, which holds its mark and perhaps its label.
#[derive(Clone, Copy, Debug)]
pub(super) struct Slot {
    pub size: Vec2,
    pub mark: Vec2,
    /// From the center of the box to that of the mark.
    pub mark_offset: Vec2,
    pub caption: Caption,
}

impl Slot {
    pub fn bare(mark: Vec2, caption: Caption) -> Self {
        Self { size: mark, mark, mark_offset: Vec2::ZERO, caption }
    }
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
    /// The ways of the links between layers.
    pub routing: Option<Routing>,
    /// The rows and columns of a matrix.
    pub grid: Option<Grid>,
}

pub(super) struct Planner<'a> {
    pub context: &'a Context,
    pub network: &'a Network,
    pub marks: &'a [[f32; 2]],
    /// The length of each label with its gap; 0 if no room is kept for it.
    pub labels: Vec<f32>,
    pub ratio: f32,
}

/// The name of the layout to use.
pub(super) fn chosen_layout<'a>(context: &'a Context, network: &Network) -> &'a str {
    let nodes = network.nodes.len();
    let layout = match context.choice("layout") {
        "auto"
            if network.relation.is(edge::IMPORT)
                && nodes <= MOST_LAYERED
                && !network.links.is_empty() =>
        {
            "layers"
        }
        "auto" if network.links.is_empty() => "pack",
        "auto" if network.relation == Relation::Folders && nodes > 60 => "radial",
        "auto" if network.is_hierarchy() => "tree",
        "auto" => "force",
        chosen => chosen,
    };
    for (option, own) in OWN_OPTIONS.into_iter().filter(|(_, own)| *own != layout) {
        if context.spec.options().any(|(set, _)| set == option) {
            context
                .warn(format!("{option} has no effect on the {layout} layout; set layout={own}"));
        }
    }
    layout
}

impl Placement {
    pub fn new(
        context: &Context,
        layout: &str,
        network: &Network,
        sizes: &Sizes,
        weights: Option<&NumberScale>,
    ) -> Result<Self, crate::Error> {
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
        let charges = context.encoding_in("charge", &network.table)?;
        let charges =
            charges.map(|encoding| NumberScale::fit(&encoding, &Sample::of_table(&network.table)));
        let placement = match layout {
            "tree" => planner.best_tree(),
            "radial" => planner.radial(RadialTree::default()),
            "reversed-radial" => planner.radial(RadialTree::reversed()),
            "force" => planner.force(weights, charges.as_ref()),
            "layers" => planner.layers(sizes.are_uniform),
            "matrix" => planner.matrix(),
            _ => planner.pack(),
        };
        placement.map_err(crate::Error::data)
    }

    pub fn of(form: Form, slots: Vec<Slot>, layout: &Layout) -> Self {
        let (centers, bounds) = (centers(layout), bounds(layout));
        Self {
            form,
            slots,
            centers,
            parents: Vec::new(),
            roots: Vec::new(),
            bounds,
            forces: None,
            routing: None,
            grid: None,
        }
    }
}

impl Planner<'_> {
    pub fn bare_slots(&self, caption: Caption) -> Vec<Slot> {
        self.marks.iter().map(|&mark| Slot::bare(mark.into(), caption)).collect()
    }

    pub fn slots_with_labels_below(&self) -> Vec<Slot> {
        let mut slots = self.bare_slots(Caption::Beside);
        for (slot, &label) in slots.iter_mut().zip(&self.labels).filter(|(_, label)| **label > 0.0)
        {
            let line = LABEL_SIZE + LABEL_GAP;
            let size = vec2(slot.size.x.max(label), slot.size.y + line);
            *slot = Slot {
                size,
                mark_offset: vec2(0.0, -line / 2.0),
                caption: Caption::Below,
                ..*slot
            };
        }
        slots
    }

    /// The direction that the user set, if any.
    pub fn direction(&self) -> Option<Direction> {
        match self.context.choice("direction") {
            "down" => Some(Direction::Down),
            "up" => Some(Direction::Up),
            "right" => Some(Direction::Right),
            "left" => Some(Direction::Left),
            _ => None,
        }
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
        if let Some(direction) = self.direction() {
            return self.tree(direction);
        }
        let [right, down] = [self.tree(Direction::Right)?, self.tree(Direction::Down)?];
        let extent = |tree: &Placement| tree.bounds.height().max(tree.bounds.width() / self.ratio);
        // Level labels are worth a somewhat smaller picture.
        Ok(if extent(&right) < (1.25 * extent(&down)).max(1100.0) { right } else { down })
    }

    fn tree(&self, direction: Direction) -> Result<Placement, Error> {
        let parents = self.parents()?;
        let (growth, is_leaf) = (growth(direction), leaves(&parents));
        let slot = |node: usize| {
            let (mark, label) = (Vec2::from(self.marks[node]), self.labels[node]);
            if label == 0.0 || (growth.y != 0.0 && !is_leaf[node]) {
                return Slot::bare(mark, Caption::Beside);
            }
            let size = (mark + growth.abs() * label).max(Vec2::splat(LABEL_SIZE));
            Slot {
                size,
                mark,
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

    fn pack(&self) -> Result<Placement, Error> {
        let graph = Graph::new(&sizes(&self.bare_slots(Caption::Inside)), &[])?;
        let layout = self.packing(1.2).with_shrinking(self.context.flag("shrink")).layout(&graph);
        let packed = layout.rects().iter().map(|rect| [rect.width, rect.height]);
        let shrunk =
            packed.clone().zip(graph.sizes()).filter(|(packed, size)| packed != *size).count();
        if shrunk > 0 {
            let nodes = counted(shrunk, "node");
            self.context.warn(format!(
                "{nodes} had to shrink to fit, and the legend's sizes do not hold for them"
            ));
        }
        let slot =
            |size: [f64; 2]| Slot::bare(size.map(|side| side as f32).into(), Caption::Inside);
        let slots = packed.map(slot).collect();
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

pub(super) fn sizes(slots: &[Slot]) -> Vec<[f64; 2]> {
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
