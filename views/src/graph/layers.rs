//! The layered layout: which links to draw, which way to turn it, and the curves of its links.

use glam::Vec2;
use sylva_dataset::counted;
use sylva_dataset::schema::edge;
use sylva_layouts::{Direction, Error, Graph, LayeredLayout, Layers};
use sylva_render::Rect;

use super::cards::Card;
use super::edges::Link;
use super::links::Curve;
use super::picture::{GraphView, Stage, Viewport};
use super::placement::{Caption, Form, Placement, Planner, Slot, growth, sizes};

/// The least and the most room between two nodes of a layer, and between two layers.
const NODE_GAPS: [f32; 2] = [9.0, 56.0];
const LAYER_GAPS: [f32; 2] = [28.0, 100.0];
/// The room on a card's side for each of its links, and the most that they all get.
const PORT_GAP: f32 = 14.0;
const WIDEST_HUB: f32 = 280.0;
/// Layers stand side by side only if that makes the picture this much larger.
const SIDEWAYS_GAIN: f32 = 1.35;
/// Layouts of up to this height are shown at full size.
const FULL_SIZE: f32 = 620.0;
/// Up to this many links are all drawn.
const FEW_LINKS: usize = 20;

/// Why a link is not drawn.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Omission {
    Implied,
    Light,
    /// It takes only types, and does not lead down.
    Types,
}

/// What the layers layout has beside the places of nodes.
pub(super) struct Routing {
    /// For each link; empty if it has no route.
    routes: Vec<Vec<Vec2>>,
    pub omissions: Vec<Option<Omission>>,
    pub are_faint: Vec<bool>,
    /// For each node, unless they are plain marks.
    pub cards: Vec<Card>,
    /// The way from one layer to the next.
    flow: Vec2,
}

impl Planner<'_> {
    pub fn layers(&self, has_cards: bool) -> Result<Placement, Error> {
        let cards = if has_cards { Card::of_nodes(self.context, self.network) } else { Vec::new() };
        let slots: Vec<Slot> = if has_cards {
            cards.iter().map(|card| Slot::bare(card.size, Caption::Own)).collect()
        } else {
            self.slots_with_labels_below()
        };
        let (omissions, are_faint) = self.thinned();
        let ends: Vec<[usize; 2]> = (self.network.links.iter().zip(&omissions))
            .map(|(link, omission)| if omission.is_some() { [link.ends[0]; 2] } else { link.ends })
            .collect();
        let shaped = |direction: Direction| {
            if has_cards { self.widened(&slots, &ends, direction) } else { slots.clone() }
        };
        let (direction, drawn) =
            self.best_fit(|direction| Graph::new(&sizes(&shaped(direction)), &ends))?;
        let slots = shaped(direction);

        let point = |point: &[f64; 2]| Vec2::from(point.map(|at| at as f32));
        let routes: Vec<Vec<Vec2>> =
            drawn.routes().iter().map(|route| route.iter().map(point).collect()).collect();
        let placement = Placement::of(Form::Layers(direction), slots, drawn.layout());
        let around = Rect::around(routes.iter().flatten().map(|&point| point.into()));
        let bounds = around.into_iter().fold(placement.bounds, Rect::union);
        let routing = Routing { routes, omissions, are_faint, cards, flow: growth(direction) };
        Ok(Placement { bounds, routing: Some(routing), ..placement })
    }

    /// For each link, why it is left out, if it is, and whether it is faint.
    fn thinned(&self) -> (Vec<Option<Omission>>, Vec<bool>) {
        let (links, layers) = (&self.network.links, self.network.layers.as_ref());
        let leads_down =
            |link: &Link| layers.is_some_and(|layers| layers[link.ends[0]] > layers[link.ends[1]]);
        let way = match self.context.choice("implied") {
            "auto" if links.len() <= FEW_LINKS => "faint",
            "auto" => "hide",
            way => way,
        };
        let omission = |link: &Link| match way {
            "hide" if link.is_light => Some(Omission::Light),
            "hide" if link.is_minor => Some(Omission::Implied),
            "hide" if link.is_type_only && !leads_down(link) => Some(Omission::Types),
            _ => None,
        };
        let are_faint = links.iter().map(|link| way == "faint" && link.is_minor && !link.is_light);
        (links.iter().map(omission).collect(), are_faint.collect())
    }

    /// Cards with room for their links and, where layers stand side by side, one width in each.
    fn widened(&self, slots: &[Slot], ends: &[[usize; 2]], direction: Direction) -> Vec<Slot> {
        let mut ports = vec![[0.0_f32; 2]; slots.len()];
        for &[source, target] in ends.iter().filter(|ends| ends[0] != ends[1]) {
            ports[source][0] += 1.0;
            ports[target][1] += 1.0;
        }
        let flow = growth(direction).abs();
        let layer = |node: usize| self.network.layers.as_ref().map_or(node, |layers| layers[node]);
        let mut depths = vec![Vec2::ZERO; slots.len()];
        for (node, slot) in slots.iter().enumerate() {
            depths[layer(node)] = depths[layer(node)].max(slot.size * flow);
        }
        let widened = |(node, slot): (usize, &Slot)| {
            let breadth = (PORT_GAP * ports[node][0].max(ports[node][1])).min(WIDEST_HUB);
            Slot::bare(
                slot.size.max(depths[layer(node)] + (Vec2::ONE - flow) * breadth),
                slot.caption,
            )
        };
        slots.iter().enumerate().map(widened).collect()
    }

    /// The direction in which the graph comes out largest, with gaps that fill the wanted shape.
    fn best_fit(
        &self,
        graph: impl Fn(Direction) -> Result<Graph, Error>,
    ) -> Result<(Direction, LayeredLayout), Error> {
        let place = |direction: Direction, gaps: [f32; 2]| {
            let mut options = Layers::default()
                .with_direction(direction)
                .with_gaps(gaps[0].into(), gaps[1].into());
            if let Some(layers) = &self.network.layers {
                options = options.with_layers(layers);
            }
            options.with_edge_gap(9.0).layout(&graph(direction)?)
        };
        let size = |drawn: &LayeredLayout| super::placement::bounds(drawn.layout()).size();
        let extent = |[width, height]: [f32; 2]| height.max(width / self.ratio);
        // A superclass stands above the classes that point at it.
        let usual = match self.network.relation.is(edge::INHERIT) {
            true => [Direction::Up, Direction::Left],
            false => [Direction::Down, Direction::Right],
        };
        let tight = [NODE_GAPS[0], LAYER_GAPS[0]];
        let mut direction = self.direction().unwrap_or(usual[0]);
        let mut drawn = place(direction, tight)?;
        if self.direction().is_none() && extent(size(&drawn)) > FULL_SIZE {
            let sideways = place(usual[1], tight)?;
            if SIDEWAYS_GAIN * extent(size(&sideways)) < extent(size(&drawn)) {
                (direction, drawn) = (usual[1], sideways);
            }
        }

        let height = extent(size(&drawn)).max(0.75 * FULL_SIZE);
        let spare = Vec2::new(height * self.ratio, height) - Vec2::from(size(&drawn));
        let flow = growth(direction).abs();
        let mut counts = vec![0; drawn.layers().iter().max().map_or(0, |top| top + 1)];
        drawn.layers().iter().for_each(|&layer| counts[layer] += 1);
        let widened = |[least, most]: [f32; 2], spare: f32, count: usize| {
            (least + spare / count.saturating_sub(1).max(1) as f32).min(most)
        };
        // Nodes of different layers add to the breadth too, so only half of what is spare is handed out.
        let widest = counts.iter().copied().max().unwrap_or(0);
        let gaps = [
            widened(NODE_GAPS, spare.dot(Vec2::ONE - flow) / 2.0, widest),
            widened(LAYER_GAPS, spare.dot(flow), counts.len()),
        ];
        Ok((direction, place(direction, gaps)?))
    }
}

impl Routing {
    /// A link's route in a frame, with an S-curve between each two layers.
    pub fn curve(&self, link: usize, stage: &Stage<'_>) -> Option<Curve> {
        let mut points = self.routes[link].iter().map(|point| point * stage.scale + stage.offset);
        let mut curve = vec![points.next()?];
        for end in points {
            let start = curve[curve.len() - 1];
            let half = self.flow * (end - start).dot(self.flow) / 2.0;
            curve.extend([start + half, end - half, end]);
        }
        Some(curve)
    }

    /// What is not drawn, in words.
    pub fn omitted(&self) -> Option<String> {
        let reasons = [
            (Omission::Implied, "implied by longer paths"),
            (Omission::Light, "of little weight"),
            (Omission::Types, "of types that do not lead down"),
        ];
        let phrase = |(reason, words): (Omission, &str)| {
            let count = self.omissions.iter().filter(|&&omission| omission == Some(reason)).count();
            (count > 0).then(|| format!("{} {words}", counted(count, "link")))
        };
        reasons.into_iter().filter_map(phrase).reduce(|first, second| format!("{first}; {second}"))
    }
}

impl GraphView {
    /// Boxes around the nodes and the links, as a viewport shows them.
    pub(super) fn covered(&self, Viewport { scale, offset, .. }: Viewport) -> Vec<Rect> {
        let placement = &self.arrangement.placement;
        let nodes = placement.centers.iter().zip(&placement.slots);
        let nodes =
            nodes.map(|(center, slot)| [center - slot.size / 2.0, center + slot.size / 2.0]);
        let routes = placement.routing.iter().flat_map(|routing| &routing.routes);
        let pieces = routes.flat_map(|route| route.windows(2)).map(|pair| [pair[0], pair[1]]);
        let shown = |corners: [Vec2; 2]| corners.map(|corner| (corner * scale + offset).into());
        nodes.chain(pieces).map(shown).map(|[a, b]| Rect::from_corners(a, b)).collect()
    }
}
