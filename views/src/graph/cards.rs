//! Nodes as the boxes of an architecture diagram: a name, and a smaller line under it.

use glam::{Vec2, vec2};
use sylva_dataset::counted;
use sylva_render::{Drawing, Rect, Text, TextStyle};

use super::captions::ink_on;
use super::network::{Network, Node};
use super::picture::{DIMMED, GraphView, Stage};
use super::rollup::Merging;
use crate::context::Context;

const TITLE_SIZE: f32 = 13.5;
const DETAIL_SIZE: f32 = 10.0;
const WIDEST_TEXT: f32 = 230.0;
const PADDING: Vec2 = vec2(11.0, 5.0);
const LEAST_WIDTH: f32 = 72.0;
/// Smaller text is not drawn, in text-scaled pixels.
const LEAST_TEXT: f32 = 4.5;

pub(super) struct Card {
    title: String,
    detail: String,
    pub size: Vec2,
}

fn title_style(scale: f32) -> TextStyle {
    TextStyle::new(TITLE_SIZE * scale).with_bold(true)
}

impl Card {
    pub fn of_nodes(context: &Context, network: &Network) -> Vec<Self> {
        let texts: Vec<[String; 2]> =
            network.nodes.iter().map(|node| texts(context, network, node)).collect();
        let has_details = texts.iter().any(|[_, detail]| !detail.is_empty());
        let height = 1.25 * (TITLE_SIZE + if has_details { DETAIL_SIZE } else { 0.0 });
        let fonts = &context.fonts;
        let card = |[title, detail]: [String; 2]| {
            let title = fonts.ellipsize(&title, title_style(1.0), WIDEST_TEXT);
            let detail = fonts.ellipsize(&detail, DETAIL_SIZE, WIDEST_TEXT);
            let width = fonts
                .measure(&title, title_style(1.0))
                .width
                .max(fonts.measure(&detail, DETAIL_SIZE).width);
            Self {
                title,
                detail,
                size: (vec2(width, height) + 2.0 * PADDING).max(vec2(LEAST_WIDTH, 0.0)),
            }
        };
        texts.into_iter().map(card).collect()
    }
}

/// A path is its last name over the folder that holds it. Any other group has its size under its name.
fn texts(context: &Context, network: &Network, node: &Node) -> [String; 2] {
    let dataset = &context.dataset;
    let is_path = node.key.ends_with(&node.label)
        && network.merging != Some(Merging::Declared(sylva_questions::Grouping::Parts))
        && node.items.first().is_some_and(|&item| dataset.key(item).starts_with(&node.key));
    match node.key.rsplit_once('/').filter(|(_, name)| is_path && !name.is_empty()) {
        Some((folder, name)) => [name.into(), format!("{}/", super::names::last_parts(folder, 2))],
        None if node.only_item().is_some() || node.items.is_empty() => {
            [node.label.clone(), String::new()]
        }
        None => [node.label.clone(), counted(node.items.len(), dataset.unit())],
    }
}

impl GraphView {
    pub(super) fn draw_cards(&self, cards: &[Card], stage: &Stage<'_>, drawing: &mut Drawing) {
        let (scale, visible) = (stage.scale, Rect::new([0.0; 2], stage.frame.size));
        let in_view =
            cards.iter().enumerate().filter(|&(node, _)| stage.marks[node].overlaps(visible));
        for (node, card) in in_view.take(self.context.count("labels").unwrap_or_default()) {
            let ([x, y], ink) = (stage.marks[node].center(), ink_on(self.colors[node]));
            let drop = if card.detail.is_empty() { 0.0 } else { 0.66 * DETAIL_SIZE };
            let lines = [
                (&card.title, title_style(scale), -drop, ink),
                (
                    &card.detail,
                    TextStyle::new(DETAIL_SIZE * scale),
                    0.66 * TITLE_SIZE,
                    ink.with_alpha(205),
                ),
            ];
            for (content, style, down, color) in lines {
                if !content.is_empty() && style.size() >= LEAST_TEXT * stage.frame.text_scale() {
                    let text = Text::new(content, [x, y + down * scale], style)
                        .centered()
                        .with_color(color);
                    let opacity = if stage.is_lit[node] { 1.0 } else { DIMMED };
                    drawing.push(text.with_opacity(opacity).with_id(self.pick(node)));
                }
            }
        }
    }
}
