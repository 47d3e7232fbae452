//! The lines between nodes.

use glam::Vec2;
use sylva_render::{Color, Drawing, Path, Rect, Shape, Stroke};

use super::Arrangement;
use super::edges::{Link, Relation};
use super::picture::{DIMMED, GraphView, Stage};
use super::placement::{Form, growth};
use crate::context::Context;
use crate::theme::Theme;

/// How far a link that may have a twin in the other direction bows out, as a share of its length.
const BOW: f32 = 0.12;

/// A start, then two control points and an end for each cubic Bézier piece.
pub(super) type Curve = Vec<Vec2>;

/// What a link's look says of it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Tone {
    /// A longer path joins the same nodes.
    Implied,
    TypesOnly,
    Plain,
    /// It leads against the layers, though no cycle runs through it.
    Upward,
    Cycle,
}

pub(super) struct LinkStyle {
    pub color: Color,
    pub width: f32,
    pub tone: Tone,
}

impl LinkStyle {
    /// `amount` is the link's weight, if weights differ. With `crowding`, up to 1, light links fade.
    pub fn new(theme: &Theme, amount: Option<f32>, tone: Tone, crowding: f32) -> Self {
        let weight = amount.map_or(0.06, |amount| amount * amount);
        let (color, base, fading) = match tone {
            Tone::Cycle => (theme.accent, 0.85, 0.3),
            Tone::Upward => (theme.muted.mix(theme.accent, 0.5), 0.65, 0.5),
            Tone::Implied => (theme.muted, 0.17, 0.5),
            Tone::TypesOnly | Tone::Plain => (theme.muted, 0.55, 0.65),
        };
        let gain = if tone == Tone::Implied { 0.0 } else { 0.15 * weight };
        let opacity = base * (1.0 - fading * crowding * (1.0 - amount.unwrap_or(0.1))) + gain;
        let width = 0.9 + if tone == Tone::TypesOnly { 1.2 } else { 3.6 } * weight;
        Self { color: color.with_alpha((255.0 * opacity) as u8), width, tone }
    }

    /// For links that have routes of their own, and so need not fade where they meet.
    pub fn firmer(self) -> Self {
        let color = self.color.with_alpha(self.color.a.saturating_add(self.color.a / 3));
        Self { color, width: self.width + 0.45, ..self }
    }

    pub fn stroke(&self) -> Stroke {
        let (stroke, unit) = (Stroke::new(self.color, self.width), 1.0 + self.width);
        match self.tone {
            Tone::TypesOnly => stroke.with_dashes(0.5 * unit, 1.5 * unit),
            Tone::Upward => stroke.with_dashes(2.6 * unit, 1.7 * unit),
            _ => stroke,
        }
    }

    pub fn head_length(&self) -> f32 {
        4.0 * self.width.min(1.0) + 2.0 * self.width
    }
}

pub(super) fn arrowhead(tip: Vec2, direction: Vec2, style: &LinkStyle) -> Shape {
    let (base, side) =
        (tip - direction * style.head_length(), direction.perp() * 0.42 * style.head_length());
    Shape::polygon([tip, base + side, base - side].map(Into::into)).with_fill(style.color)
}

impl Arrangement {
    /// Whether a link is drawn when nothing is selected.
    pub(super) fn shows_link(&self, link: usize) -> bool {
        let routing = self.placement.routing.as_ref();
        self.placement.form != Form::Pack
            && routing.is_none_or(|routing| routing.omissions[link].is_none())
    }

    pub(super) fn tone(&self, context: &Context, index: usize) -> Tone {
        let link = &self.network.links[index];
        // In layers, the link to cut stands out by its direction, and the rest of its cycle need not.
        let is_layered = matches!(self.placement.form, Form::Layers(_) | Form::Matrix);
        let closes_cycle = if is_layered { link.is_cut } else { link.closes_cycle };
        if closes_cycle && context.flag("cycles") {
            Tone::Cycle
        } else if self.placement.routing.as_ref().is_some_and(|routing| routing.are_faint[index]) {
            Tone::Implied
        } else if link.is_type_only {
            Tone::TypesOnly
        } else if is_layered && self.network.leads_up(link) {
            Tone::Upward
        } else {
            Tone::Plain
        }
    }
}

impl GraphView {
    /// Draws the light links first, and over them the heavy ones and those that close cycles.
    pub(super) fn draw_links(&self, stage: &Stage<'_>, drawing: &mut Drawing) {
        let Arrangement { network, placement, weights, .. } = &*self.arrangement;
        let has_focus = stage.frame.highlight.is_some();
        let is_lit = |link: &Link| {
            let leads_to_root = network.relation == Relation::Folders && stage.is_lit(link.ends[1]);
            leads_to_root || stage.is_link_lit(link.ends)
        };
        let mut links: Vec<(usize, &Link, Tone)> = (network.links.iter().enumerate())
            // A link that has no room is drawn only for a selection.
            .filter(|&(index, link)| {
                self.arrangement.shows_link(index) || (has_focus && is_lit(link))
            })
            .map(|(index, link)| (index, link, self.arrangement.tone(&self.context, index)))
            .collect();
        links.sort_by(|a, b| a.2.cmp(&b.2).then(a.1.weight.total_cmp(&b.1.weight)));
        let density = links.len() as f32 / network.nodes.len().max(1) as f32;
        let unit = stage.frame.text_scale();
        for (index, link, tone) in links {
            let routed = placement.routing.as_ref().and_then(|routing| routing.curve(index, stage));
            let (curve, is_branch) =
                routed.map_or_else(|| self.curve(stage, link), |curve| (curve, false));
            let crowding = if is_branch || (has_focus && is_lit(link)) {
                0.0
            } else {
                ((density - 1.0) / 4.0).clamp(0.0, 1.0)
            };
            let amount = weights.as_ref().map(|scale| scale.at(link.weight));
            let mut style = LinkStyle::new(self.context.theme, amount, tone, crowding);
            if placement.routing.is_some() {
                style = style.firmer();
            }
            style.width *= stage.scale.clamp(0.5 * unit, 1.2 * unit);
            if !is_lit(link) {
                style.color.a = (f32::from(style.color.a) * DIMMED) as u8;
            }
            draw_curve(drawing, curve, &style, link.is_directed);
        }
    }

    /// The link's way from its source to its target, and whether it is a branch of a tree.
    fn curve(&self, stage: &Stage<'_>, link: &Link) -> (Curve, bool) {
        let placement = &self.arrangement.placement;
        let [source, target] = link.ends;
        let branch = |parent: usize, child: usize| {
            placement.parents.get(child).copied().flatten().filter(|&above| above == parent)?;
            Some(match placement.form {
                Form::Tree(direction) => {
                    tree_branch(stage.boxes[parent], stage.marks[child], growth(direction))
                }
                _ => radial_branch(
                    [parent, child, placement.roots[child]].map(|node| stage.marks[node]),
                ),
            })
        };
        match branch(source, target)
            .or_else(|| branch(target, source).map(|curve| curve.into_iter().rev().collect()))
        {
            Some(curve) => (curve, true),
            None if source == target => (self_loop(stage.marks[source], 16.0 * stage.scale), false),
            None => {
                let is_straight = placement.form == Form::Force
                    && !link.closes_cycle
                    && self.arrangement.network.is_sparse();
                (
                    bow(
                        stage.marks[source],
                        stage.marks[target],
                        if is_straight { 0.0 } else { BOW },
                    ),
                    false,
                )
            }
        }
    }
}

fn draw_curve(drawing: &mut Drawing, mut curve: Curve, style: &LinkStyle, has_head: bool) {
    let start = curve[0];
    if let (true, [.., control, end]) = (has_head, curve.as_mut_slice())
        && start.distance(*end) > 1.2 * style.head_length()
    {
        let direction = (*end - *control).normalize_or((*end - start).normalize());
        drawing.push(arrowhead(*end, direction, style));
        *end -= direction * style.head_length();
        *control -= direction * style.head_length() / 2.0;
    }
    let mut path = Path::new();
    path.move_to(start.into());
    for &[first, second, end] in curve[1..].as_chunks().0 {
        path.cubic_to(first.into(), second.into(), end.into());
    }
    drawing.push(Shape::path(path).with_stroke(style.stroke()));
}

/// Where a ray from the center of a rectangle leaves it.
pub(super) fn border(rect: Rect, direction: Vec2) -> Vec2 {
    let reach =
        (Vec2::from(rect.size()) / 2.0 / direction.abs().max(Vec2::splat(1e-6))).min_element();
    Vec2::from(rect.center()) + direction * reach
}

fn tree_branch(parent: Rect, child: Rect, growth: Vec2) -> Curve {
    let (start, end) = (border(parent, growth), border(child, -growth));
    let half = growth * (end - start).dot(growth) / 2.0;
    vec![start, start + half, end - half, end]
}

/// A branch that turns about the root, so that it stays between the rings of its ends.
fn radial_branch([parent, child, root]: [Rect; 3]) -> Curve {
    let center = Vec2::from(root.center());
    let arriving = (Vec2::from(child.center()) - center).normalize_or(Vec2::X);
    let leaving = if parent == root {
        arriving
    } else {
        (Vec2::from(parent.center()) - center).normalize_or(arriving)
    };
    let [inner, outer] =
        [border(parent, leaving), border(child, -arriving)].map(|end| end.distance(center));
    let turn = leaving.angle_to(arriving);
    let pieces = (2.0 * turn.abs()).floor() + 1.0;
    // A point on the way, and a third of the tangent of a piece there.
    let at = |piece: f32| {
        let t = piece / pieces;
        let (outward, radius) = (
            Vec2::from_angle(turn * t * t * (3.0 - 2.0 * t)).rotate(leaving),
            inner + (outer - inner) * t,
        );
        let tangent =
            outward * (outer - inner) + outward.perp() * radius * turn * 6.0 * t * (1.0 - t);
        (center + outward * radius, tangent / (3.0 * pieces))
    };
    let mut curve = vec![at(0.0).0];
    for piece in 0..pieces as u8 {
        let [(start, leaving), (end, arriving)] = [piece, piece + 1].map(|piece| at(piece.into()));
        curve.extend([start + leaving, end - arriving, end]);
    }
    curve
}

fn bow(source: Rect, target: Rect, bow: f32) -> Curve {
    let (from, to) = (Vec2::from(source.center()), Vec2::from(target.center()));
    let apex = from.midpoint(to) + (to - from).perp() * bow;
    let start = border(source, (apex - from).normalize_or(Vec2::X));
    let end = border(target, (apex - to).normalize_or(Vec2::X));
    let apex = start.midpoint(end) + (end - start).perp() * bow;
    vec![start, start.lerp(apex, 2.0 / 3.0), end.lerp(apex, 2.0 / 3.0), end]
}

fn self_loop(mark: Rect, reach: f32) -> Curve {
    let (start, end) = (border(mark, Vec2::X), border(mark, Vec2::NEG_Y));
    vec![start, start + Vec2::new(1.5, -0.4) * reach, end + Vec2::new(0.4, -1.5) * reach, end]
}
