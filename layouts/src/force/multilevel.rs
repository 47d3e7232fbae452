//! Finds the overall shape on ever smaller copies of a graph, where it is cheap to untangle.

use fastrand::Rng;

use super::system::{Body, Link, System};
use crate::graph::{Lists, NONE};

/// The positions in which `system` comes to rest.
pub(super) fn solve(mut system: System, seed: u64) -> Vec<[f32; 2]> {
    let mut random = Rng::with_seed(seed);
    let mut finer = Vec::new();
    while system.bodies.len() > 3 {
        let (groups, count) = group(&system, &mut random);
        if count * 10 > system.bodies.len() * 9 {
            break;
        }
        let coarse = contract(&system, &groups, count);
        finer.push((std::mem::replace(&mut system, coarse), groups));
    }
    let reach = system.typical_length() * (system.bodies.len() as f32).sqrt();
    scatter(&mut system, reach, &mut random);
    relax(&mut system);
    while let Some((mut fine, groups)) = finer.pop() {
        for (body, &group) in groups.iter().enumerate() {
            if !fine.bodies[body].pinned {
                fine.positions[body] = system.positions[group as usize];
            }
        }
        smooth(&mut fine);
        let reach = 0.2 * fine.typical_length();
        scatter(&mut fine, reach, &mut random);
        relax(&mut fine);
        system = fine;
    }
    system.positions
}

fn relax(system: &mut System) {
    if system.links.is_empty() {
        return;
    }
    system.rescale();
    let steps = match system.bodies.len() {
        0..=8 => 60,
        9..=1000 => 200,
        _ => 100,
    };
    let (first, last) = (1.0_f32, 0.02_f32);
    let length = system.typical_length();
    for step in 0..steps {
        system.step(length * first * (last / first).powf(step as f32 / steps as f32));
    }
}

fn scatter(system: &mut System, reach: f32, random: &mut Rng) {
    for (at, _) in system.positions.iter_mut().zip(&system.bodies).filter(|(_, body)| !body.pinned)
    {
        *at = at.map(|value| value + reach * (random.f32() - 0.5));
    }
}

/// Moves each body halfway to its neighbors, which puts the members of a group on the right sides.
fn smooth(system: &mut System) {
    let mut sums = vec![([0.0; 2], 0.0); system.bodies.len()];
    for &Link { ends: [a, b], .. } in &system.links {
        for (body, other) in [(a, b), (b, a)] {
            let ((sum, count), at) = (&mut sums[body as usize], system.positions[other as usize]);
            (*sum, *count) = ([sum[0] + at[0], sum[1] + at[1]], *count + 1.0);
        }
    }
    for ((at, body), (sum, count)) in system.positions.iter_mut().zip(&system.bodies).zip(sums) {
        if !body.pinned && count > 0.0 {
            *at = [0, 1].map(|axis| (at[axis] + sum[axis] / count) / 2.0);
        }
    }
}

/// Pairs each body with its lightest free neighbor; one that finds none joins a neighbor's group.
/// Returns the group of each body and the number of groups. No group has two pins.
fn group(system: &System, random: &mut Rng) -> (Vec<u32>, usize) {
    let bodies = &system.bodies;
    let both_ways = (system.links.iter())
        .flat_map(|&Link { ends: [a, b], strength, .. }| [(a, (b, strength)), (b, (a, strength))]);
    let neighbors = Lists::new(bodies.len(), both_ways);
    let mut order: Vec<usize> = (0..bodies.len()).collect();
    random.shuffle(&mut order);
    order.sort_by_key(|&body| neighbors.of(body).len());

    let mut groups = vec![NONE; bodies.len()];
    let mut members: Vec<f32> = Vec::new();
    for body in order {
        if groups[body] != NONE {
            continue;
        }
        let weight = |other: usize| match groups[other] {
            NONE => bodies[other].members,
            taken => 4.0 * members[taken as usize],
        };
        let partner = (neighbors.of(body).iter())
            .filter(|_| !bodies[body].pinned)
            .map(|&(other, strength)| (other as usize, strength / weight(other as usize)))
            .max_by(|a, b| a.1.total_cmp(&b.1))
            .map_or(body, |(other, _)| other);
        if groups[partner] == NONE {
            groups[partner] = members.len() as u32;
            members.push(bodies[partner].members);
        }
        if partner != body {
            groups[body] = groups[partner];
            members[groups[body] as usize] += bodies[body].members;
        }
    }
    (groups, members.len())
}

/// The system in which each group is one body, with links as long as its members need.
fn contract(fine: &System, groups: &[u32], count: usize) -> System {
    let mut bodies = vec![Body::default(); count];
    let mut positions = vec![[0.0; 2]; count];
    for ((body, &at), &group) in fine.bodies.iter().zip(&fine.positions).zip(groups) {
        let merged = &mut bodies[group as usize];
        if !merged.pinned {
            positions[group as usize] = at;
        }
        merged.charge += body.charge;
        merged.members += body.members;
        merged.pinned |= body.pinned;
    }
    let breadth = |bodies: &[Body], ends: [u32; 2]| -> f32 {
        ends.iter().map(|&end| bodies[end as usize].members.sqrt()).sum()
    };
    let mut links: Vec<Link> = (fine.links.iter())
        .filter_map(|link| {
            let [a, b] = link.ends.map(|end| groups[end as usize]);
            let growth = breadth(&bodies, [a, b]) / breadth(&fine.bodies, link.ends);
            (a != b).then_some(Link {
                ends: [a.min(b), a.max(b)],
                length: link.length * growth,
                ..*link
            })
        })
        .collect();
    links.sort_by_key(|link| link.ends);
    links.dedup_by(|repeat, kept| {
        let is_repeat = repeat.ends == kept.ends;
        kept.strength += if is_repeat { repeat.strength } else { 0.0 };
        is_repeat
    });
    let mut coarse = System::new(bodies, links, fine.gravity);
    (coarse.positions, coarse.center) = (positions, fine.center);
    coarse
}
