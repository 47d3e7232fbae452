//! Sizes, colors and line widths, and the legend that explains them.

use std::collections::BTreeSet;

use sylva_dataset::{Column, Table, schema};
use sylva_render::{Color, Drawing, Rect, Shape, Stroke};

use super::Arrangement;
use super::edges::Relation;
use super::links::{LinkStyle, Tone, arrowhead};
use super::network::Network;
use super::placement::Form;
use crate::Error;
use crate::chrome::Legend;
use crate::context::Context;
use crate::encoding::Encoding;
use crate::scale::{ColorScale, NumberScale, Palette, Sample};

/// The least and the greatest side of a node, in the units of the layout.
const SIDES: [f32; 2] = [7.0, 46.0];
/// The side of a node whose channel is off.
const PLAIN_SIDE: f32 = 13.0;
/// The side of a folder whose contents are all drawn.
const JOINT_SIDE: f32 = 7.0;
/// With more nodes in layers, names on cards would be too small to read.
const MOST_CARDS: usize = 200;
const PLAIN_COLOR: Color = Color::hex(0x5b9bb5);

pub(super) struct Sizes {
    /// The scales of width and height.
    scales: [Option<NumberScale>; 2],
    pub of_nodes: Vec<[f32; 2]>,
    /// Whether the layout sizes the nodes itself: as cards that hold their names, or as cells.
    pub are_uniform: bool,
}

impl Sizes {
    pub fn new(context: &Context, network: &Network, layout: &str) -> Result<Self, Error> {
        let table = &network.table;
        let are_set = is_set(context, "width") || is_set(context, "height");
        let are_uniform = layout == "matrix"
            || (layout == "layers" && !are_set && network.nodes.len() <= MOST_CARDS);
        if are_uniform && are_set {
            context.warn("width and height have no effect on the matrix layout; use color");
        }
        let scale = |channel| {
            let fit = |encoding| NumberScale::fit(&encoding, &Sample::of_table(table));
            Ok::<_, Error>(
                context
                    .encoding_in(channel, table)?
                    .map(fit)
                    .filter(|scale| !are_uniform && is_telling(context, channel, scale)),
            )
        };
        let scales = [scale("width")?, scale("height")?];
        let size = |row| {
            let side = |scale: &NumberScale| side(scale.of(table, row).unwrap_or(0.0));
            scales.each_ref().map(|scale| scale.as_ref().map_or(PLAIN_SIDE, side))
        };
        let of_nodes = network.rows.iter().map(|row| row.map_or([JOINT_SIDE; 2], size)).collect();
        Ok(Self { scales, of_nodes, are_uniform })
    }

    pub fn columns(&self) -> impl Iterator<Item = &str> {
        self.scales.iter().flatten().map(|scale| scale.column.as_str())
    }
}

/// Whether the user or the preset chose a channel's column.
fn is_set(context: &Context, channel: &str) -> bool {
    context.spec.encodings().any(|(set, _)| set == channel)
        || context.preset.is_some_and(|preset| !preset.candidates(channel).is_empty())
}

/// Where the size of nodes shows nothing, their color shows their size.
pub(super) fn own_color(context: &Context, arrangement: &Arrangement) -> Option<&'static str> {
    let is_free = arrangement.sizes.are_uniform && !is_set(context, "color");
    Encoding::first_with_data(&[schema::CODE_LINES], &arrangement.network.table).filter(|_| is_free)
}

/// A default column in which all nodes are equal would only clutter the legend.
fn is_telling(context: &Context, channel: &str, scale: &NumberScale) -> bool {
    scale.domain[0] < scale.domain[1] || context.spec.encodings().any(|(set, _)| set == channel)
}

/// Small nodes stay small, so that the large ones stand out and many fit.
fn side(amount: f32) -> f32 {
    SIDES[0] + (SIDES[1] - SIDES[0]) * amount.powf(1.4)
}

pub(super) fn weight_scale(network: &Network) -> Option<NumberScale> {
    let name = if network.relation.is(schema::edge::IMPORT) { "imports" } else { "weight" };
    let weights = Column::from_numbers(name, network.links.iter().map(|link| Some(link.weight)));
    let encoding = Encoding { column: name.into(), ..Encoding::default() };
    let scale =
        NumberScale::fit(&encoding, &Sample::of_table(&Table::from_columns([weights]).ok()?));
    (scale.domain[0] < scale.domain[1]).then_some(scale)
}

pub(super) fn color_scale(
    context: &Context,
    arrangement: &Arrangement,
) -> Result<Option<ColorScale>, Error> {
    let network = &arrangement.network;
    let ramp = Palette::of_hex(if context.theme.is_dark {
        &[0x2f5d7c, 0x3a9a9b, 0x9fd08a, 0xfbe56a]
    } else {
        &[0xdcecc0, 0x7cc6b4, 0x3388b3, 0x2b2f7d]
    });
    let fit = |encoding| {
        ColorScale::fit(&encoding, &Sample::of_table(&network.table), ramp, context.theme)
    };
    let encoding = match own_color(context, arrangement) {
        Some(column) => Some(Encoding { column: column.into(), ..Encoding::default() }),
        None => context.encoding_in("color", &network.table)?,
    };
    Ok(encoding.map(fit).filter(|scale| match scale {
        ColorScale::Ramp { amounts, .. } => is_telling(context, "color", amounts),
        ColorScale::Kinds { .. } => true,
    }))
}

pub(super) fn colors(
    context: &Context,
    network: &Network,
    scale: Option<&ColorScale>,
) -> Vec<Color> {
    let color = |row| scale.map_or(PLAIN_COLOR, |scale| scale.of(&network.table, row));
    network.rows.iter().map(|row| row.map_or(context.theme.muted, color)).collect()
}

/// A node's box, with an outline that keeps pale colors visible.
pub(super) fn node_shape(context: &Context, rect: Rect, color: Color, line_width: f32) -> Shape {
    let outline = Stroke::new(color.mix(context.theme.text, 0.3), line_width);
    let rounding = (0.16 * rect.width().min(rect.height())).min(3.0 * line_width);
    Shape::rounded_rect(rect, rounding).with_fill(color).with_stroke(outline)
}

pub(super) fn legend<'a>(
    context: &'a Context,
    arrangement: &Arrangement,
    colors: Option<&ColorScale>,
) -> Legend<'a> {
    let mut legend = Legend::new(context);
    let symbol = |size: [f32; 2]| {
        let mut symbol = Drawing::new(size);
        symbol.push(node_shape(context, Rect::new([0.0; 2], size), context.theme.line, 0.8));
        symbol
    };
    match &arrangement.sizes.scales {
        [Some(width), Some(height)]
            if width.ticks(4) == height.ticks(4) && width.column == height.column =>
        {
            legend.amounts("size", width, |amount| symbol([side(amount); 2]));
        }
        [width, height] => {
            width
                .iter()
                .for_each(|scale| legend.amounts("width", scale, |at| symbol([side(at), 12.0])));
            height
                .iter()
                .for_each(|scale| legend.amounts("height", scale, |at| symbol([12.0, side(at)])));
        }
    }
    colors.into_iter().for_each(|scale| legend.colors("color", scale));
    match arrangement.placement.form {
        Form::Pack => {}
        Form::Matrix => arrangement.explain_cells(context, &mut legend),
        _ => explain_links(context, arrangement, &mut legend),
    }
    legend
}

fn explain_links(context: &Context, arrangement: &Arrangement, legend: &mut Legend<'_>) {
    let network = &arrangement.network;
    if network.links.is_empty() || network.relation == Relation::Folders {
        return;
    }
    let is_directed = network.links.iter().any(|link| link.is_directed);
    let sample = |amount: Option<f32>, tone: Tone| {
        let style = LinkStyle::new(context.theme, amount, tone, 0.0);
        let style = if arrangement.placement.routing.is_some() { style.firmer() } else { style };
        let mut symbol = Drawing::new([36.0, 12.0]);
        let end = if is_directed { 36.0 - style.head_length() } else { 36.0 };
        symbol.push(Shape::line([0.0, 6.0], [end, 6.0]).with_stroke(style.stroke()));
        symbol.extend(is_directed.then(|| arrowhead([36.0, 6.0].into(), glam::Vec2::X, &style)));
        symbol
    };
    let entries =
        arrangement.tones(context).map(|(tone, words)| (sample(None, tone), words.into()));
    legend.list("links", "", entries.collect());
    if let Some(weights) = &arrangement.weights {
        legend.amounts("line", weights, |amount| sample(Some(amount), Tone::Plain));
    }
    if let Some(omitted) =
        arrangement.placement.routing.as_ref().and_then(|routing| routing.omitted())
    {
        legend.note("not drawn", "", &omitted);
    }
}

impl Arrangement {
    /// The tones that are drawn, each with what it says.
    pub(super) fn tones(&self, context: &Context) -> impl Iterator<Item = (Tone, &str)> {
        let shown = (0..self.network.links.len()).filter(|&link| self.shows_link(link));
        let used: BTreeSet<Tone> = shown.map(|link| self.tone(context, link)).collect();
        [
            (Tone::Plain, self.network.relation.wording()[1]),
            (Tone::TypesOnly, "imports only types"),
            (Tone::Implied, "implied by a longer path"),
            (Tone::Upward, "against the layers"),
            (Tone::Cycle, "closes a cycle"),
        ]
        .into_iter()
        .filter(move |(tone, _)| *tone == Tone::Plain || used.contains(tone))
    }
}
