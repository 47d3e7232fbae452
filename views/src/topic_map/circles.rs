//! Circles by weight, pushed apart no further than they must be.

use glam::Vec2;

/// The share of the map that the circles cover.
const FILL: f32 = 0.62;
const ASPECT: f32 = 1.6;
const GAP: f32 = 0.006;
const PULLED_ROUNDS: usize = 120;
const MOST_ROUNDS: usize = 600;

#[derive(Clone, Copy, Debug)]
pub(super) struct Circle {
    pub center: Vec2,
    pub radius: f32,
}

/// `shares` add up to at most 1. The circles lie about the origin, with y down.
pub(super) fn place(positions: &[[f32; 2]], shares: &[f32], may_overlap: bool) -> Vec<Circle> {
    let points = || {
        positions
            .iter()
            .map(|&[x, y]| Vec2::new(x, -y))
            .map(|point| if point.is_finite() { point } else { Vec2::ZERO })
    };
    let (low, high) = (points().fold(Vec2::MAX, Vec2::min), points().fold(Vec2::MIN, Vec2::max));
    let extent = (high - low).max(Vec2::splat(1e-9));
    let stretch = if may_overlap {
        Vec2::splat(1.0 / extent.max_element())
    } else {
        Vec2::new(ASPECT, 1.0) * 0.85 / extent
    };
    let homes: Vec<Vec2> = points().map(|point| (point - low.midpoint(high)) * stretch).collect();
    let area = if may_overlap { 0.2 } else { FILL * ASPECT };
    let circle = |(&center, share): (&Vec2, &f32)| Circle {
        center,
        radius: (share * area / std::f32::consts::PI).sqrt(),
    };
    let mut circles: Vec<Circle> = homes.iter().zip(shares).map(circle).collect();
    for round in (0..MOST_ROUNDS).filter(|_| !may_overlap) {
        if round < PULLED_ROUNDS {
            let pull = 0.1 * (1.0 - round as f32 / PULLED_ROUNDS as f32);
            for (circle, home) in circles.iter_mut().zip(&homes) {
                let room = (Vec2::new(ASPECT, 1.0) / 2.0 - circle.radius).max(Vec2::ZERO);
                circle.center = circle.center.lerp(*home, pull).clamp(-room, room);
            }
        }
        if !push_apart(&mut circles) && round >= PULLED_ROUNDS {
            break;
        }
    }
    circles
}

/// Returns whether any two overlapped. The lighter of two gives way more.
fn push_apart(circles: &mut [Circle]) -> bool {
    let mut overlapped = false;
    for second in 1..circles.len() {
        for first in 0..second {
            let (a, b) = (circles[first], circles[second]);
            let missing = a.radius + b.radius + GAP - a.center.distance(b.center);
            if missing > 0.0 && a.radius > 0.0 && b.radius > 0.0 {
                overlapped |= missing > GAP / 2.0;
                let away = (b.center - a.center)
                    .try_normalize()
                    .unwrap_or_else(|| Vec2::from_angle(second as f32 * 2.4));
                let share = a.radius / (a.radius + b.radius);
                circles[first].center -= away * missing * (1.0 - share);
                circles[second].center += away * missing * share;
            }
        }
    }
    overlapped
}
