//! The names of nodes: each in the room kept for it, or else wherever it is free, never overlapping.

use std::f32::consts::{FRAC_PI_2, PI};

use glam::{Vec2, vec2};
use sylva_render::{Color, Drawing, Rect, Text, TextStyle};

use super::links::border;
use super::picture::{GraphView, Stage};
use super::placement::{Caption, LABEL_EMS, LABEL_GAP, LABEL_SIZE};
use crate::chrome::{Label, Labeler};

/// The least and the greatest size of a label, in text-scaled pixels.
const TEXT_SIZES: [f32; 2] = [8.5, 15.0];
/// With more nodes in view, labels may cover those that have none.
const MOST_AVOIDED: usize = 1500;

impl GraphView {
    /// `named` is a node that has its name already.
    pub(super) fn draw_captions(
        &self,
        stage: &Stage<'_>,
        named: Option<usize>,
        mut labeler: Labeler,
        drawing: &mut Drawing,
    ) {
        let (nodes, slots) = (&self.arrangement.network.nodes, &self.arrangement.placement.slots);
        let unit = stage.frame.text_scale();
        let size = (LABEL_SIZE * stage.scale).clamp(TEXT_SIZES[0] * unit, TEXT_SIZES[1] * unit);
        let mut order = self.by_importance(stage);
        order.truncate(MOST_AVOIDED);
        // The names of a selection matter more than the dimmed nodes that they may cover.
        order.retain(|&node| stage.is_lit(node));
        for &node in order.iter().filter(|&&node| slots[node].caption != Caption::Inside) {
            labeler.avoid(stage.marks[node]);
        }
        order.retain(|&node| Some(node) != named && !nodes[node].label.is_empty());
        order.truncate(self.context.count("labels").unwrap_or_default());

        let is_parent = self.parent_flags();
        let style = |node: usize| {
            TextStyle::new(size)
                .with_bold(is_parent[node] && slots[node].caption == Caption::Beside)
        };
        // Labels that have a place of their own go first, so that the others do not take it.
        order.retain(|&node| {
            let (label, mark) = (nodes[node].label.as_str(), stage.marks[node]);
            let text = match slots[node].caption {
                Caption::Along(angle) => {
                    self.along(&mut labeler, label, size, mark, Vec2::from_angle(angle))
                }
                Caption::Below => self.below(&mut labeler, label, size, mark),
                Caption::Inside => self.inside(&labeler, label, unit, mark, self.colors[node]),
                Caption::Beside | Caption::Own => None,
            };
            let is_left =
                text.is_none() && matches!(slots[node].caption, Caption::Beside | Caption::Below);
            drawing.extend(text.map(|text| text.with_id(self.pick(node))));
            is_left
        });
        for node in order {
            let mark = stage.marks[node];
            let clearance = mark.width().max(mark.height()) / 2.0 + 0.5;
            labeler.place(
                drawing,
                Label::beside(&nodes[node].label, mark.center(), clearance, style(node))
                    .with_id(self.pick(node)),
            );
        }
    }

    fn parent_flags(&self) -> Vec<bool> {
        let mut is_parent = vec![false; self.colors.len()];
        self.arrangement
            .placement
            .parents
            .iter()
            .flatten()
            .for_each(|&parent| is_parent[parent] = true);
        is_parent
    }

    /// The nodes in view, the large and well-linked ones first.
    fn by_importance(&self, stage: &Stage<'_>) -> Vec<usize> {
        let mut weights: Vec<f32> =
            self.arrangement.sizes.of_nodes.iter().map(|[w, h]| w * h).collect();
        self.arrangement
            .network
            .links
            .iter()
            .flat_map(|link| link.ends)
            .for_each(|end| weights[end] += 60.0);
        let visible = Rect::new([0.0; 2], stage.frame.size);
        let mut order: Vec<usize> =
            (0..weights.len()).filter(|&node| stage.marks[node].overlaps(visible)).collect();
        order.sort_by(|&a, &b| {
            stage.standings[b].cmp(&stage.standings[a]).then(weights[b].total_cmp(&weights[a]))
        });
        order
    }

    fn text(&self, content: String, center: Vec2, size: f32) -> Text {
        let theme = self.context.theme;
        Text::new(content, center.into(), size)
            .centered()
            .with_color(theme.text)
            .with_halo(theme.background.with_alpha(220), 0.12 * size)
    }

    /// A label that leads away from its mark, shortened if something is in its way. To the labeler,
    /// a slanted one is a chain of small squares.
    fn along(
        &self,
        labeler: &mut Labeler,
        label: &str,
        size: f32,
        mark: Rect,
        direction: Vec2,
    ) -> Option<Text> {
        let fonts = &self.context.fonts;
        let is_slanted = direction.abs().min_element() > 0.01;
        let start = border(mark, direction)
            + direction * size * if is_slanted { 0.5 } else { LABEL_GAP / LABEL_SIZE };
        let wanted = fonts.measure(label, size).width.min(LABEL_EMS * size);
        let step = 0.5 * size;
        let square = |index: usize| {
            let along = (index as f32 * step).min(wanted - size).max(0.0) + 0.5 * size;
            Rect::from_center(
                (start + direction * along).into(),
                [size * if is_slanted { 0.8 } else { 1.25 }; 2],
            )
        };
        let needed = (wanted / step).ceil().max(2.0) as usize - 1;
        let free = (0..needed).take_while(|&index| labeler.is_free(square(index))).count();
        let room = if free == needed { LABEL_EMS * size } else { (free + 1) as f32 * step };
        if room < 4.0 * size {
            return None;
        }
        (0..free).for_each(|index| labeler.avoid(square(index)));
        let content = fonts.ellipsize(label, size, room);
        let center = start + direction * fonts.measure(&content, size).width / 2.0;
        let upright = if direction.x < -0.01 { -direction } else { direction };
        let angle = upright.to_angle();
        Some(
            self.text(content, center, size).with_rotation(
                if angle.abs() < 1e-3 || angle.abs() > PI - 1e-3 { 0.0 } else { angle },
            ),
        )
    }

    fn below(&self, labeler: &mut Labeler, label: &str, size: f32, mark: Rect) -> Option<Text> {
        let content = self.context.fonts.ellipsize(label, size, LABEL_EMS * size);
        let center = vec2(mark.center()[0], mark.max[1] + 0.8 * size);
        let room = Rect::from_center(
            center.into(),
            [self.context.fonts.measure(&content, size).width + 2.0, 1.45 * size],
        );
        labeler.is_free(room).then(|| {
            labeler.avoid(room);
            self.text(content, center, size)
        })
    }

    /// A label on its mark, along the longer side.
    fn inside(
        &self,
        labeler: &Labeler,
        label: &str,
        unit: f32,
        mark: Rect,
        fill: Color,
    ) -> Option<Text> {
        let fonts = &self.context.fonts;
        let width = fonts.measure(label, 1.0).width;
        let is_upright = mark.height() > 1.15 * mark.width()
            && width * TEXT_SIZES[0] * unit * 1.3 > mark.width();
        let [length, breadth] =
            if is_upright { [mark.height(), mark.width()] } else { mark.size() };
        let room = length - 6.0 * unit;
        let size = (room / width * 0.999).clamp(TEXT_SIZES[0] * unit, TEXT_SIZES[1] * unit);
        let content = fonts.ellipsize(label, size, room);
        let is_legible = breadth > 1.4 * size && (content == label || content.chars().count() > 4);
        let color = ink_on(fill);
        let text = Text::new(content, mark.center(), size).centered().with_color(color);
        let is_clear = labeler.is_free(Rect::from_center(mark.center(), [size; 2]));
        (is_legible && is_clear)
            .then(|| text.with_rotation(if is_upright { -FRAC_PI_2 } else { 0.0 }))
    }
}

/// The color of text on a fill.
pub(super) fn ink_on(fill: Color) -> Color {
    if fill.luminance() > 0.28 { Color::hex(0x14202a) } else { Color::WHITE }
}
