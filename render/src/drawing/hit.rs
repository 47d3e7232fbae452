//! Finds what lies under a point or inside a rectangle.

use std::collections::BTreeSet;

use super::canvas::{Content, Drawing, Mark};
use super::geometry::Rect;
use super::shape::{Outline, Shape};

/// The element under a point.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct DrawingHit<'a> {
    /// Its id.
    pub id: Option<u32>,
    /// Its tooltip.
    pub tooltip: Option<&'a str>,
    /// A rectangle around it.
    pub bounds: Rect,
}

impl Drawing {
    /// The topmost element under the point, among those with an id or a tooltip.
    ///
    /// A shape is hit on its fill and its stroke, gaps between dashes included; text anywhere in
    /// the box around its ink.
    pub fn hit(&self, point: [f32; 2]) -> Option<DrawingHit<'_>> {
        self.hit_near(point, 0.0)
    }

    /// As [`hit`](Self::hit), but if nothing is under the point, the nearest element within
    /// `reach` pixels. This makes small marks easy to point at.
    pub fn hit_near(&self, point: [f32; 2], reach: f32) -> Option<DrawingHit<'_>> {
        let mut nearest: Option<(f32, &Mark)> = None;
        for mark in self.marks.iter().rev() {
            let Rect { min, max } = mark.bounds;
            let is_far = (0..2)
                .any(|axis| point[axis] < min[axis] - reach || point[axis] > max[axis] + reach);
            if is_far || !mark.attributes().is_interactive() {
                continue;
            }
            let distance = match &mark.content {
                Content::Shape(shape) => distance_to_paint(shape, point),
                Content::Text(shaped) => signed_distance(shaped.ink(), 0.0, shaped.to_local(point)),
            };
            if distance <= reach && nearest.is_none_or(|(least, _)| distance < least) {
                nearest = Some((distance, mark));
                if distance <= 0.0 {
                    break;
                }
            }
        }
        let (_, mark) = nearest.filter(|_| point.iter().all(|value| value.is_finite()))?;
        let attributes = mark.attributes();
        Some(DrawingHit {
            id: attributes.id,
            tooltip: attributes.tooltip.as_deref(),
            bounds: mark.bounds,
        })
    }

    /// The ids of the elements whose center is in the rectangle, in ascending order.
    pub fn ids_in(&self, rect: Rect) -> Vec<u32> {
        let inside = self.marks.iter().filter(|mark| rect.contains(mark.bounds.center()));
        inside
            .filter_map(|mark| mark.attributes().id)
            .collect::<BTreeSet<_>>()
            .into_iter()
            .collect()
    }

    /// Each id with a rectangle around its element, from bottom to top.
    pub fn ids(&self) -> impl Iterator<Item = (u32, Rect)> {
        self.marks.iter().filter_map(|mark| Some((mark.attributes().id?, mark.bounds)))
    }
}

/// How far the point is from the shape's fill and stroke; not positive on them.
fn distance_to_paint(shape: &Shape, point: [f32; 2]) -> f32 {
    let to_outline = match &shape.outline {
        Outline::Circle { center, radius } => {
            (point[0] - center[0]).hypot(point[1] - center[1]) - radius
        }
        Outline::Rect { rect, corner_radius } => signed_distance(*rect, *corner_radius, point),
        Outline::Path(path) => {
            let parts = path.flattened();
            let edges = parts.iter().flat_map(|part| part.windows(2));
            let distance = edges
                .map(|edge| distance_to_edge(edge[0], edge[1], point))
                .fold(f32::INFINITY, f32::min);
            let turns: i32 = parts.iter().map(|part| winding_number(part, point)).sum();
            let is_inside = if shape.even_odd { turns % 2 != 0 } else { turns != 0 };
            if is_inside { -distance } else { distance }
        }
    };
    let to_fill = shape.fill.as_ref().map_or(f32::INFINITY, |_| to_outline);
    let to_stroke =
        shape.stroke.as_ref().map_or(f32::INFINITY, |stroke| to_outline.abs() - stroke.width / 2.0);
    to_fill.min(to_stroke)
}

/// The distance to the edge of a rounded rectangle, negative inside.
fn signed_distance(rect: Rect, corner_radius: f32, point: [f32; 2]) -> f32 {
    let (center, size) = (rect.center(), rect.size());
    let [x, y] =
        [0, 1].map(|axis| (point[axis] - center[axis]).abs() - size[axis] / 2.0 + corner_radius);
    x.max(0.0).hypot(y.max(0.0)) + x.max(y).min(0.0) - corner_radius
}

fn distance_to_edge(a: [f32; 2], b: [f32; 2], point: [f32; 2]) -> f32 {
    let (edge, offset) = ([b[0] - a[0], b[1] - a[1]], [point[0] - a[0], point[1] - a[1]]);
    let length_squared = (edge[0] * edge[0] + edge[1] * edge[1]).max(f32::MIN_POSITIVE);
    let along = ((offset[0] * edge[0] + offset[1] * edge[1]) / length_squared).clamp(0.0, 1.0);
    (offset[0] - along * edge[0]).hypot(offset[1] - along * edge[1])
}

fn winding_number(ring: &[[f32; 2]], [x, y]: [f32; 2]) -> i32 {
    let edges = ring.iter().zip(ring.iter().cycle().skip(1));
    edges
        .filter(|(a, b)| {
            (a[1] <= y) != (b[1] <= y) && x < a[0] + (y - a[1]) / (b[1] - a[1]) * (b[0] - a[0])
        })
        .map(|(a, b)| if a[1] < b[1] { 1 } else { -1 })
        .sum()
}
