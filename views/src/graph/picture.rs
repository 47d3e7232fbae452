//! One frame of the graph.

use std::sync::Arc;

use glam::Vec2;
use sylva_dataset::{Dataset, ItemId, Selection, Table, counted, schema};
use sylva_layouts::Simulation;
use sylva_render::{Color, Rect, Shape};

use super::edges::Relation;
use super::placement::{Form, centers, growth};
use super::selection::Standing;
use super::{Arrangement, styling};
use crate::chrome::Chrome;
use crate::context::Context;
use crate::view::Encoded;
use crate::{Error, Frame, Picture, Target};

pub(super) const DIMMED: f32 = 0.18;

pub(super) struct GraphView {
    pub context: Arc<Context>,
    pub arrangement: Arc<Arrangement>,
    pub colors: Vec<Color>,
    /// The columns that channels show, for the tooltips.
    columns: Vec<String>,
    pub chrome: Chrome,
    /// The force layout in motion, once a node has been dragged.
    pub simulation: Option<Simulation>,
}

/// From the layout's units to the frame's pixels.
#[derive(Clone, Copy)]
pub(super) struct Viewport {
    /// The factor on sizes.
    pub scale: f32,
    /// The factors on positions. They are at least `scale`, so no overlap arises.
    pub spread: Vec2,
    pub offset: Vec2,
}

/// The nodes as they appear in one frame.
pub(super) struct Stage<'a> {
    pub frame: &'a Frame,
    pub scale: f32,
    /// Where the layout's origin is.
    pub offset: Vec2,
    pub marks: Vec<Rect>,
    /// Each mark together with the room for its label.
    pub boxes: Vec<Rect>,
    pub standings: Vec<Standing>,
}

impl Stage<'_> {
    pub fn is_lit(&self, node: usize) -> bool {
        self.standings[node] != Standing::Dimmed
    }

    pub fn is_selected(&self, node: usize) -> bool {
        self.standings[node] == Standing::Selected
    }

    /// Whether a link stands out: it joins two lit nodes and touches the selection, if there is one.
    pub fn is_link_lit(&self, ends: [usize; 2]) -> bool {
        self.frame.highlight.is_none()
            || (ends.iter().any(|&end| self.is_selected(end))
                && ends.iter().all(|&end| self.is_lit(end)))
    }
}

impl GraphView {
    pub fn new(context: &Arc<Context>, arrangement: Arc<Arrangement>) -> Result<Self, Error> {
        let network = &arrangement.network;
        let scale = styling::color_scale(context, &arrangement)?;
        let mut columns: Vec<String> = arrangement
            .sizes
            .columns()
            .chain(scale.iter().map(|scale| scale.column()))
            .map(String::from)
            .collect();
        columns.sort_unstable();
        columns.dedup();
        let colors = styling::colors(context, network, scale.as_ref());
        let chrome = Chrome::new(
            context,
            &network.subtitle,
            styling::legend(context, &arrangement, scale.as_ref()),
        );
        Ok(Self {
            context: Arc::clone(context),
            arrangement,
            colors,
            columns,
            chrome,
            simulation: None,
        })
    }

    pub fn pick(&self, node: usize) -> u32 {
        let item = self.arrangement.network.nodes[node].only_item();
        item.map_or(self.context.dataset.len() + node, ItemId::index) as u32
    }

    /// Fits the layout into the frame, and spreads it somewhat into the room that is left.
    pub fn viewport(&self, frame: &Frame) -> Viewport {
        let area = match &self.arrangement.placement.routing {
            Some(_) => self.chrome.roomiest_area(frame, |area| self.covered(self.fit(frame, area))),
            None => self.chrome.area(frame),
        };
        let Viewport { scale, spread, offset } = self.fit(frame, area);
        Viewport {
            scale: scale * frame.zoom,
            spread: spread * frame.zoom,
            offset: frame.zoomed(offset.into()).into(),
        }
    }

    fn fit(&self, frame: &Frame, area: Rect) -> Viewport {
        let placement = &self.arrangement.placement;
        let (largest, most_spread) = match placement.form {
            Form::Tree(_) => (1.7, 1.8),
            Form::Force => (1.7, 1.6),
            Form::Radial => (1.9, 1.0),
            Form::Pack => (8.0, 1.0),
            Form::Layers(_) => (1.6, 1.0),
            Form::Matrix => (1.9, 1.0),
        };
        let fit = Vec2::from(area.size()) / Vec2::from(placement.bounds.size()).max(Vec2::ONE);
        let scale = fit.min_element().min(largest * frame.text_scale());
        let spread = fit.min(Vec2::splat(scale * most_spread));
        let offset = Vec2::from(area.center()) - Vec2::from(placement.bounds.center()) * spread;
        Viewport { scale, spread, offset }
    }

    pub fn stage<'a>(&self, frame: &'a Frame) -> Stage<'a> {
        let Arrangement { placement, network, .. } = &*self.arrangement;
        let Viewport { scale, spread, offset } = self.viewport(frame);
        // Siblings line up on the side of their parent, so that side is what is spread.
        let anchor = if let Form::Tree(direction) = placement.form {
            -growth(direction) / 2.0
        } else {
            Vec2::ZERO
        };
        let place = |(node, center): (usize, &Vec2)| {
            let slot = placement.slots[node];
            let center = center * spread + offset + anchor * slot.size * (spread - scale);
            let mark = Rect::from_center(
                (center + slot.mark_offset * scale).into(),
                (slot.mark * scale).into(),
            );
            (mark, Rect::from_center(center.into(), (slot.size * scale).into()))
        };
        let moved = self.simulation.as_ref().map(|simulation| centers(simulation.layout()));
        let (marks, boxes) =
            moved.as_ref().unwrap_or(&placement.centers).iter().enumerate().map(place).unzip();
        Stage { frame, scale, offset, marks, boxes, standings: network.standings(frame) }
    }

    /// A dimmed node is pale but opaque, so that no link runs through its name.
    pub fn fill(&self, stage: &Stage<'_>, node: usize) -> Color {
        let share = if stage.is_lit(node) { 1.0 } else { DIMMED };
        self.context.theme.background.mix(self.colors[node], share)
    }

    fn node_shape(&self, stage: &Stage<'_>, node: usize) -> Shape {
        let (rect, color) = (stage.marks[node], self.fill(stage, node));
        let shape = match self.arrangement.network.rows[node] {
            Some(_) => styling::node_shape(
                &self.context,
                rect,
                color,
                (0.8 * stage.scale).min(stage.frame.text_scale()),
            ),
            None => Shape::circle(rect.center(), rect.width() / 2.0).with_fill(color),
        };
        shape.with_id(self.pick(node)).with_tooltip(self.tooltip(node))
    }

    fn tooltip(&self, index: usize) -> String {
        let network = &self.arrangement.network;
        let node = &network.nodes[index];
        let mut lines = vec![node.key.clone()];
        if node.only_item().is_none() && !node.items.is_empty() {
            lines.push(counted(node.items.len(), self.context.dataset.unit()));
        }
        lines.extend(self.columns.iter().filter_map(|name| {
            Some(format!(
                "{}: {}",
                schema::title(name),
                network.table.column(name)?.label(network.rows[index]?)?
            ))
        }));
        lines.join("\n")
    }
}

impl Encoded for GraphView {
    fn marks(&self) -> Option<&Table> {
        Some(&self.arrangement.network.table)
    }

    fn own_column(&self, channel: &str) -> Option<&str> {
        styling::own_color(&self.context, &self.arrangement).filter(|_| channel == "color")
    }

    fn picture(&self, frame: &Frame) -> Picture {
        let stage = self.stage(frame);
        let mut drawing = self.chrome.canvas(frame).with_background(self.context.theme.background);
        match &self.arrangement.placement.grid {
            Some(grid) => self.draw_matrix(grid, &stage, &mut drawing),
            None => self.draw_links(&stage, &mut drawing),
        }
        let visible = Rect::new([0.0; 2], frame.size);
        let nodes = (0..stage.marks.len()).filter(|&node| stage.marks[node].overlaps(visible));
        drawing.extend(nodes.map(|node| self.node_shape(&stage, node)));
        let mut labeler = self.chrome.labeler(frame);
        let cards =
            self.arrangement.placement.routing.as_ref().map_or(&[][..], |routing| &routing.cards);
        self.draw_cards(cards, &stage, &mut drawing);
        let named = self.draw_selection(&stage, &mut labeler, &mut drawing);
        if cards.is_empty() {
            self.draw_captions(&stage, named, labeler, &mut drawing);
        }
        self.chrome.draw(&mut drawing, frame);
        Picture::flat(drawing)
    }

    fn chrome(&self) -> &Chrome {
        &self.chrome
    }

    fn group(&self, pick: u32) -> Option<Target> {
        let (dataset, network) = (&self.context.dataset, &self.arrangement.network);
        let node = network.nodes.get((pick as usize).checked_sub(dataset.len())?)?;
        let items: Selection = match network.relation {
            Relation::Folders if node.key == "." => self.context.shown.clone(),
            Relation::Folders => dataset.select_path(&node.key).intersection(&self.context.shown),
            _ => node.items.iter().copied().collect(),
        };
        Some(Target::group(&node.key, items))
    }

    fn layout(&self, frame: &Frame) -> Option<Dataset> {
        self.export(frame).ok()
    }

    fn joined_picks(&self) -> Vec<[u32; 2]> {
        let links = self.arrangement.network.links.iter();
        links.map(|link| link.ends.map(|node| self.pick(node))).collect()
    }

    fn drag(&mut self, frame: &Frame, pick: u32, point: [f32; 2]) -> bool {
        self.pin(frame, pick, point).is_some()
    }

    fn release(&mut self, pick: u32) {
        if let (Some(node), Some(simulation)) = (self.node_of(pick), &mut self.simulation) {
            simulation.release(node);
        }
    }

    fn tick(&mut self) -> bool {
        self.simulation.as_mut().is_some_and(Simulation::step)
    }
}
