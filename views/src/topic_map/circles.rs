//! Circles by weight, pushed apart no further than they must be.

use glam::Vec2;

use super::parts::Hub;

/// The share of the map that the circles cover.
const FILL: f32 = 0.62;
const ASPECT: f32 = 1.6;
const GAP: f32 = 0.006;
pub(super) const GROUP_GAP: f32 = 0.036;
const PULLED_ROUNDS: usize = 120;
const MOST_ROUNDS: usize = 600;

#[derive(Clone, Copy, Debug)]
pub(super) struct Circle {
    pub center: Vec2,
    pub radius: f32,
    /// Its hub, if there are any.
    pub group: usize,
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
        group: 0,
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

/// A circle for each topic and then for each hub, with each hub's topics around it.
pub(super) fn gather(hubs: &[Hub], shares: &[f32]) -> Vec<Circle> {
    const HUB_SHARE: f32 = 0.028;
    /// Drawn this far toward the middle, the groups close ranks, and the picture can be larger.
    const CLOSENESS: f32 = 0.55;
    // A long name needs a larger circle.
    let hub_share =
        |hub: &Hub| HUB_SHARE * (hub.name.chars().count() as f32 / 10.0).clamp(1.0, 2.2);
    let total =
        |hub: &Hub| hub_share(hub) + hub.topics.iter().map(|&topic| shares[topic]).sum::<f32>();
    let all: f32 = hubs.iter().map(total).sum();
    let positions: Vec<_> = hubs.iter().map(|hub| hub.position).collect();
    let homes =
        place(&positions, &hubs.iter().map(|hub| total(hub) / all).collect::<Vec<_>>(), false);
    let radius = |share: f32| (0.8 * share / all * FILL * ASPECT / std::f32::consts::PI).sqrt();
    let mut circles = vec![Circle { center: Vec2::ZERO, radius: 0.0, group: 0 }; shares.len()];
    for (group, (hub, home)) in hubs.iter().zip(&homes).enumerate() {
        for (rank, &topic) in hub.topics.iter().enumerate() {
            let center = home.center + 0.6 * home.radius * Vec2::from_angle(rank as f32 * 2.4);
            circles[topic] = Circle { center, radius: radius(shares[topic]), group };
        }
    }
    let hub = |(group, home): (usize, &Circle)| Circle {
        radius: radius(hub_share(&hubs[group])),
        group,
        ..*home
    };
    circles.extend(homes.iter().enumerate().map(hub));
    for round in 0..MOST_ROUNDS {
        if round < 3 * PULLED_ROUNDS {
            let pull = 0.12 * (1.0 - round as f32 / (3 * PULLED_ROUNDS) as f32);
            let (topics, centers) = circles.split_at_mut(shares.len());
            topics.iter_mut().for_each(|topic| {
                topic.center = topic.center.lerp(centers[topic.group].center, pull)
            });
            centers.iter_mut().zip(&homes).for_each(|(hub, home)| {
                hub.center =
                    hub.center.lerp(home.center * Vec2::new(CLOSENESS * 1.4, CLOSENESS), 0.5 * pull)
            });
        }
        if !push_apart(&mut circles) && round >= 3 * PULLED_ROUNDS {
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
            let gap = if a.group == b.group { GAP } else { GROUP_GAP };
            let missing = a.radius + b.radius + gap - a.center.distance(b.center);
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
