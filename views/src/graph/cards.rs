//! Nodes as the boxes of an architecture diagram: a name, and a smaller line over or under it.

use glam::{Vec2, vec2};
use sylva_dataset::counted;
use sylva_questions::Grouping;
use sylva_render::{Drawing, Rect, Text, TextStyle};

use super::captions::ink_on;
use super::names::last_parts;
use super::network::{Network, Node};
use super::picture::{GraphView, Stage};
use super::rollup::Merging;
use crate::context::Context;

const TITLE_SIZE: f32 = 14.0;
const DETAIL_SIZE: f32 = 10.5;
const WIDEST_TEXT: f32 = 240.0;
/// A dotted name is split where what follows is at most this wide.
const WIDEST_ENDING: f32 = 190.0;
const PADDING: Vec2 = vec2(9.0, 4.0);
const LEAST_WIDTH: f32 = 64.0;
/// Up to this many packages have room for their whole names and their sizes.
const FEW_CARDS: usize = 16;
/// Smaller text is not drawn, in text-scaled pixels.
const LEAST_TEXT: f32 = 4.5;

#[derive(Default)]
pub(super) struct Card {
    /// The folder or namespace, over the title.
    prefix: String,
    title: String,
    /// The number of items or the opened node, under the title of a card without a prefix.
    amount: String,
    pub size: Vec2,
}

fn title_style(scale: f32) -> TextStyle {
    TextStyle::new(TITLE_SIZE * scale).with_bold(true)
}

impl Card {
    pub fn of_nodes(context: &Context, network: &Network) -> Vec<Self> {
        let names: Vec<_> =
            network.nodes.iter().map(|node| split(context, network, node)).collect();
        let has_prefixes = names.iter().any(|(prefix, _)| !prefix.is_empty());
        let has_amounts = !has_prefixes && network.merging.is_some();
        let height =
            1.25 * (TITLE_SIZE + if has_prefixes || has_amounts { DETAIL_SIZE } else { 0.0 });
        let fonts = &context.fonts;
        let card = |(node, (prefix, title)): (&Node, (&str, &str))| {
            let amount = has_amounts.then(|| match &node.home {
                Some(home) => fonts.ellipsize(&format!("in {home}"), DETAIL_SIZE, WIDEST_TEXT),
                None => counted(node.items.len(), context.dataset.unit()),
            });
            let mut card = Self {
                prefix: fonts.ellipsize(prefix, DETAIL_SIZE, WIDEST_TEXT),
                title: fonts.ellipsize(title, title_style(1.0), WIDEST_TEXT),
                amount: amount.unwrap_or_default(),
                ..Self::default()
            };
            let details =
                [&card.prefix, &card.amount].map(|line| fonts.measure(line, DETAIL_SIZE).width);
            let width = details
                .into_iter()
                .fold(fonts.measure(&card.title, title_style(1.0)).width, f32::max);
            card.size = (vec2(width, height) + 2.0 * PADDING).max(vec2(LEAST_WIDTH, 0.0));
            card
        };
        network.nodes.iter().zip(names).map(card).collect()
    }
}

/// A node's name as a prefix and a title: `modules/` and `tls`, or `Kiln.` and `Server`.
fn split<'a>(context: &Context, network: &Network, node: &'a Node) -> (&'a str, &'a str) {
    let key = node.key.as_str();
    let is_package = network.merging == Some(Merging::Declared(Grouping::Packages));
    if !key.ends_with(&node.label)
        || network.merging == Some(Merging::Declared(Grouping::Parts))
        || (is_package && network.nodes.len() <= FEW_CARDS)
    {
        return ("", &node.label);
    }
    if let Some((folder, name)) = key.rsplit_once('/').filter(|(_, name)| !name.is_empty()) {
        let parent = last_parts(folder, 1);
        return (&key[folder.len() - parent.len()..=folder.len()], name);
    }
    let endings = key.match_indices(['.', ':']).map(|(dot, _)| key.split_at(dot + 1));
    let fits =
        |ending: &str| context.fonts.measure(ending, title_style(1.0)).width <= WIDEST_ENDING;
    let is_dotted = is_package && node.item.is_none();
    let mut endings =
        endings.filter(|&(prefix, ending)| is_dotted && prefix.len() > 1 && ending.len() > 2);
    endings.find(|(_, ending)| fits(ending)).unwrap_or(("", &node.label))
}

impl GraphView {
    pub(super) fn draw_cards(&self, cards: &[Card], stage: &Stage<'_>, drawing: &mut Drawing) {
        let (scale, visible) = (stage.scale, Rect::new([0.0; 2], stage.frame.size));
        let in_view =
            cards.iter().enumerate().filter(|&(node, _)| stage.marks[node].overlaps(visible));
        for (node, card) in in_view.take(self.context.count("labels").unwrap_or_default()) {
            let [x, y] = stage.marks[node].center();
            let ink = if stage.is_lit(node) {
                ink_on(self.colors[node])
            } else {
                self.context.theme.muted.mix(self.fill(stage, node), 0.3)
            };
            let shift = f32::from(!card.prefix.is_empty()) - f32::from(!card.amount.is_empty());
            let (detail, faded) = (TextStyle::new(DETAIL_SIZE * scale), ink.with_alpha(215));
            let lines = [
                (&card.prefix, detail, -0.62 * TITLE_SIZE, faded),
                (&card.title, title_style(scale), 0.56 * DETAIL_SIZE * shift, ink),
                (&card.amount, detail, 0.62 * TITLE_SIZE, faded),
            ];
            for (content, style, down, color) in lines {
                if !content.is_empty() && style.size() >= LEAST_TEXT * stage.frame.text_scale() {
                    let text = Text::new(content, [x, y + down * scale], style)
                        .centered()
                        .with_color(color);
                    drawing.push(text.with_id(self.pick(node)));
                }
            }
        }
    }
}
