//! The dependency structure matrix: nodes on the diagonal, and a cell for each link.

use std::f32::consts::FRAC_PI_4;

use glam::{Vec2, vec2};
use sylva_layouts::{Error, Graph, Layout, Matrix, MatrixLayout};
use sylva_render::{Anchor, Baseline, Color, Drawing, Rect, Shape, Stroke, Text};

use super::Arrangement;
use super::captions::ink_on;
use super::links::Tone;
use super::picture::{DIMMED, GraphView, Stage};
use super::placement::{Caption, Form, LABEL_SIZE, Placement, Planner, Slot};
use crate::chrome::Legend;
use crate::context::Context;
use crate::scale::format_number;
use crate::theme::Theme;

const CELL: f32 = 22.0;
/// The share of a cell's side that is filled.
const FILL: f32 = 0.88;
const LONGEST_LABEL: f32 = 20.0 * LABEL_SIZE;
const LABEL_GAP: f32 = 7.0;
/// The room at the right for the numbers of the layers.
const LAYER_MARGIN: f32 = 56.0;
/// Smaller text is not drawn, in text-scaled pixels.
const LEAST_TEXT: f32 = 6.0;

pub(super) struct Grid {
    matrix: MatrixLayout,
    labels: Vec<String>,
    /// The room for the names of the rows.
    label_width: f32,
}

impl Grid {
    fn cell(&self, [source, target]: [usize; 2]) -> Vec2 {
        let center = self.matrix.cell(source, target).unwrap_or_default().center();
        center.map(|at| at as f32).into()
    }
}

impl Planner<'_> {
    pub fn matrix(&self) -> Result<Placement, Error> {
        let (nodes, fonts) = (&self.network.nodes, &self.context.fonts);
        let ends = Vec::from_iter(self.network.links.iter().map(|link| link.ends));
        let mut options = Matrix::default().with_cell_size(CELL.into());
        if let Some(layers) = &self.network.layers {
            options = options.with_layers(layers);
        }
        let matrix = options.layout(&Graph::new(&vec![[0.0; 2]; nodes.len()], &ends)?)?;
        let labels: Vec<String> = nodes
            .iter()
            .map(|node| fonts.ellipsize(&node.label, LABEL_SIZE, LONGEST_LABEL))
            .collect();
        let widths = labels.iter().map(|label| fonts.measure(label, LABEL_SIZE).width);
        let label_width = widths.fold(0.0, f32::max) + LABEL_GAP;
        let grid = Grid { matrix, labels, label_width };

        let (side, slanted) =
            (nodes.len() as f32 * CELL, (label_width + LABEL_SIZE) * FRAC_PI_4.sin());
        let slots = vec![Slot::bare(Vec2::splat(FILL * CELL), Caption::Own); nodes.len()];
        Ok(Placement {
            centers: (0..nodes.len()).map(|node| grid.cell([node; 2])).collect(),
            bounds: Rect::from_corners(
                [-label_width, -slanted],
                [side + slanted.max(LAYER_MARGIN), side],
            ),
            grid: Some(grid),
            ..Placement::of(Form::Matrix, slots, &Layout::default())
        })
    }
}

/// A link's cell, darker the more it weighs, and the color for text on it.
fn cell_shape(theme: &Theme, rect: Rect, tone: Tone, amount: Option<f32>) -> (Shape, Color) {
    let shape = Shape::rounded_rect(rect, 0.14 * rect.width());
    let amount = amount.unwrap_or(0.6);
    let fill = match tone {
        Tone::TypesOnly => {
            let dot = 0.06 * rect.width();
            let outline =
                Stroke::new(theme.muted.with_alpha(170), 0.8 * dot).with_dashes(dot, 2.0 * dot);
            return (shape.with_fill(theme.background).with_stroke(outline), theme.muted);
        }
        Tone::Cycle => theme.accent,
        Tone::Upward => theme.background.mix(theme.accent, 0.45),
        Tone::Plain | Tone::Implied => {
            theme.line.mix(theme.muted.mix(theme.text, 0.5), amount * amount)
        }
    };
    (shape.with_fill(fill), ink_on(fill))
}

impl Arrangement {
    pub(super) fn explain_cells(&self, context: &Context, legend: &mut Legend<'_>) {
        let sample = |tone: Tone, amount: Option<f32>| {
            let mut symbol = Drawing::new([14.0; 2]);
            symbol.push(cell_shape(context.theme, Rect::new([0.0; 2], [14.0; 2]), tone, amount).0);
            symbol
        };
        let entries = self.tones(context).map(|(tone, words)| {
            (
                sample(tone, None),
                if tone == Tone::Plain {
                    format!("the row {words} the column")
                } else {
                    words.into()
                },
            )
        });
        legend.list("cells", "", entries.collect());
        if let Some(weights) = &self.weights {
            legend.amounts("shade", weights, |amount| sample(Tone::Plain, Some(amount)));
        }
    }
}

impl GraphView {
    /// All but the nodes on the diagonal.
    pub(super) fn draw_matrix(&self, grid: &Grid, stage: &Stage<'_>, drawing: &mut Drawing) {
        self.draw_layers(grid, stage, drawing);
        self.draw_cells(grid, stage, drawing);
        let size = LABEL_SIZE * stage.scale;
        if size < LEAST_TEXT * stage.frame.text_scale() {
            return;
        }
        for &node in
            grid.matrix.order().iter().take(self.context.count("labels").unwrap_or_default())
        {
            let along = grid.cell([node; 2]).x;
            let name = |at: Vec2| {
                Text::new(&grid.labels[node], (at * stage.scale + stage.offset).into(), size)
                    .with_baseline(Baseline::Middle)
                    .with_color(self.context.theme.text)
                    .with_opacity(if stage.is_lit(node) { 1.0 } else { DIMMED })
                    .with_id(self.pick(node))
            };
            drawing.push(name(vec2(-LABEL_GAP, along)).with_anchor(Anchor::End));
            drawing.push(name(vec2(along, -LABEL_GAP)).with_rotation(-FRAC_PI_4));
        }
    }

    /// A band across and a band down for every second layer, and the layers' numbers.
    fn draw_layers(&self, grid: &Grid, stage: &Stage<'_>, drawing: &mut Drawing) {
        let (theme, layers) = (self.context.theme, grid.matrix.layers());
        let side = layers.len() as f32 * CELL;
        let shown = |x: f32, y: f32| (vec2(x, y) * stage.scale + stage.offset).into();
        let mut start = 0.0;
        for nodes in grid.matrix.order().chunk_by(|&a, &b| layers[a] == layers[b]) {
            let (layer, end) = (layers[nodes[0]], start + nodes.len() as f32 * CELL);
            let bands = [
                Rect::from_corners(shown(-grid.label_width - LABEL_GAP, start), shown(side, end)),
                Rect::from_corners(shown(start, 0.0), shown(end, side)),
            ];
            let shade = |band: Rect| Shape::rect(band).with_fill(theme.muted.with_alpha(16));
            drawing.extend(bands.into_iter().filter(|_| layer % 2 == 0).map(shade));
            let size = 0.9 * LABEL_SIZE * stage.scale;
            if size >= LEAST_TEXT * stage.frame.text_scale() {
                let text = Text::new(
                    format!("layer {layer}"),
                    shown(side + LABEL_GAP, start.midpoint(end)),
                    size,
                );
                drawing.push(text.with_baseline(Baseline::Middle).with_color(theme.muted));
            }
            start = end;
        }
        let frame = Rect::from_corners(shown(0.0, 0.0), shown(side, side));
        drawing.push(
            Shape::rect(frame).with_stroke(Stroke::new(theme.line, stage.frame.text_scale())),
        );
    }

    fn draw_cells(&self, grid: &Grid, stage: &Stage<'_>, drawing: &mut Drawing) {
        let Arrangement { network, weights, .. } = &*self.arrangement;
        let (side, visible) = (FILL * CELL * stage.scale, Rect::new([0.0; 2], stage.frame.size));
        for (index, link) in network.links.iter().enumerate() {
            let tone = self.arrangement.tone(&self.context, index);
            let amount = weights.as_ref().map(|scale| scale.at(link.weight));
            let opacity = if stage.is_link_lit(link.ends) { 1.0 } else { DIMMED };
            let [source, target] = link.ends;
            for ends in [[source, target], [target, source]].into_iter().take(if link.is_directed {
                1
            } else {
                2
            }) {
                let center = (grid.cell(ends) * stage.scale + stage.offset).into();
                // In a large matrix, a cell outgrows its row rather than vanish.
                let rect = Rect::from_center(center, [side.max(1.5); 2]);
                if !rect.overlaps(visible) {
                    continue;
                }
                let (shape, ink) = cell_shape(self.context.theme, rect, tone, amount);
                let [from, to] = ends.map(|end| &network.nodes[end].key);
                let weight = format_number(link.weight);
                let tooltip =
                    format!("{from} {} {to}\nweight: {weight}", network.relation.wording()[1]);
                drawing.push(shape.with_opacity(opacity).with_tooltip(tooltip));
                let size = side * (1.6 / weight.len() as f32).min(0.52);
                if weights.is_some() && size >= LEAST_TEXT * stage.frame.text_scale() {
                    drawing.push(
                        Text::new(weight, center, size)
                            .centered()
                            .with_color(ink)
                            .with_opacity(opacity),
                    );
                }
            }
        }
    }
}
