//! Makes room for rectangles while keeping the picture: spread out, push apart, then evict.

use super::grid::Grid;
use crate::Rect;

const MOST_SPREADS: usize = 80;
const PUSH_ROUNDS: usize = 40;
/// Spreading stops at this many overlapping pairs for each node; pushing handles the rest.
const TOLERATED_OVERLAPS: f64 = 0.75;

/// Scales the free nodes away from the middle until most of them have room.
pub(super) fn spread(rects: &mut [Rect], pinned: &[bool], gap: f64) {
    if are_points(rects) {
        return;
    }
    let tolerated = (TOLERATED_OVERLAPS * rects.len() as f64) as usize;
    let (middle, mut grid) = (middle(rects), Grid::suited_to(rects, gap));
    for _ in 0..MOST_SPREADS {
        let pairs = overlapping(rects, pinned, gap, &mut grid, tolerated);
        if pairs.len() <= tolerated {
            return;
        }
        for (rect, _) in rects.iter_mut().zip(pinned).filter(|(_, pinned)| !**pinned) {
            let [x, y] = rect.center();
            rect.x += 0.1 * (x - middle[0]);
            rect.y += 0.1 * (y - middle[1]);
        }
    }
}

/// Leaves at least `gap` around every node that is not pinned.
pub(super) fn remove(rects: &mut [Rect], pinned: &[bool], gap: f64) {
    if !are_points(rects) && !push_apart(rects, pinned, gap, PUSH_ROUNDS) {
        evict(rects, pinned, gap);
    }
}

/// Pushes overlapping nodes apart the shortest way. Returns whether none are left.
pub(super) fn push_apart(rects: &mut [Rect], pinned: &[bool], gap: f64, rounds: usize) -> bool {
    if are_points(rects) {
        return true;
    }
    let mut grid = Grid::suited_to(rects, gap);
    for _ in 0..rounds {
        let pairs = overlapping(rects, pinned, gap, &mut grid, 8 * rects.len());
        if pairs.is_empty() {
            return true;
        }
        for [a, b] in pairs {
            let (first, second) = (rects[a], rects[b]);
            let offset = [0, 1].map(|axis| second.center()[axis] - first.center()[axis]);
            let depth = [
                (first.width + second.width) / 2.0 + gap - offset[0].abs(),
                (first.height + second.height) / 2.0 + gap - offset[1].abs(),
            ];
            let axis = usize::from(depth[1] < depth[0]);
            // Going a little too far ends the pushing much sooner.
            let push = (1.3 * depth[axis].max(0.0)).copysign(offset[axis]);
            let share = if pinned[a] {
                0.0
            } else if pinned[b] {
                1.0
            } else {
                0.5
            };
            for (node, by) in [(a, -share * push), (b, (1.0 - share) * push)] {
                *(if axis == 0 { &mut rects[node].x } else { &mut rects[node].y }) += by;
            }
        }
    }
    false
}

/// The pairs that are closer than `gap` and not both pinned; it stops once there are over `most`.
fn overlapping(
    rects: &[Rect],
    pinned: &[bool],
    gap: f64,
    grid: &mut Grid,
    most: usize,
) -> Vec<[usize; 2]> {
    grid.clear();
    let mut pairs = Vec::new();
    let mut last_met = vec![usize::MAX; rects.len()];
    for (node, rect) in rects.iter().enumerate() {
        let room = rect.expanded(gap);
        for other in grid.near(&room) {
            let is_new = std::mem::replace(&mut last_met[other], node) != node;
            if is_new && intrudes(&rects[other], &room) && !(pinned[node] && pinned[other]) {
                pairs.push([other, node]);
            }
        }
        if pairs.len() > most {
            break;
        }
        grid.insert(node, rect);
    }
    pairs
}

/// Settles the nodes from the middle outward, each at the first free spot on a spiral around it.
fn evict(rects: &mut [Rect], pinned: &[bool], gap: f64) {
    const GOLDEN_ANGLE: f64 = 2.399_963_229_728_653;
    let middle = middle(rects);
    let distance = |rect: &Rect| (rect.center()[0] - middle[0]).hypot(rect.center()[1] - middle[1]);
    let mut order: Vec<(bool, f64, usize)> = rects
        .iter()
        .enumerate()
        .map(|(node, rect)| (!pinned[node], distance(rect), node))
        .collect();
    order.sort_by(|a, b| a.0.cmp(&b.0).then(a.1.total_cmp(&b.1)));
    let mut grid = Grid::suited_to(rects, gap);
    for (is_free, _, node) in order {
        let home = rects[node];
        let mut radius = (home.width.min(home.height) + gap).max(1e-100) / 8.0;
        let mut angle = 0.0_f64;
        let is_taken = |rects: &[Rect]| {
            let room = rects[node].expanded(gap);
            grid.near(&room).any(|other| intrudes(&rects[other], &room))
        };
        while is_free && is_taken(rects) {
            (radius, angle) = (radius * 1.03, angle + GOLDEN_ANGLE);
            rects[node].x = home.x + radius * angle.cos();
            rects[node].y = home.y + radius * angle.sin();
        }
        grid.insert(node, &rects[node]);
    }
}

/// Unlike [`Rect::overlaps`], this also holds for a point or a line inside `room`.
fn intrudes(rect: &Rect, room: &Rect) -> bool {
    rect.x < room.right()
        && room.x < rect.right()
        && rect.y < room.bottom()
        && room.y < rect.bottom()
}

fn are_points(rects: &[Rect]) -> bool {
    rects.iter().all(|rect| rect.width == 0.0 && rect.height == 0.0)
}

fn middle(rects: &[Rect]) -> [f64; 2] {
    [0, 1]
        .map(|axis| rects.iter().map(|rect| rect.center()[axis]).sum::<f64>() / rects.len() as f64)
}
