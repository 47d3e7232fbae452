//! Strip packing by best fit on a skyline (after Burke, Kendall and Whitwell, 2004).
//!
//! The lowest ledge of the skyline takes the tallest box that fits it, against its higher neighbor.
//! If none fits, the ledge is given up and raised to its lower neighbor. The flat boxes come last,
//! and level the top.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// Boxes, ready to be packed into strips of several widths.
pub(crate) struct Boxes {
    /// The size and original index of each box, tallest first.
    sorted: Vec<([f64; 2], usize)>,
    narrowest: Narrowest,
}

pub(crate) struct Packed {
    pub corners: Vec<[f64; 2]>,
    pub extent: [f64; 2],
}

impl Boxes {
    pub fn new(sizes: impl Iterator<Item = [f64; 2]>) -> Self {
        let mut sorted: Vec<([f64; 2], usize)> = sizes.zip(0..).collect();
        sorted.sort_by(|(a, _), (b, _)| b[1].total_cmp(&a[1]).then(b[0].total_cmp(&a[0])));
        let narrowest = Narrowest::new(sorted.iter().map(|(size, _)| size[0]));
        Self { sorted, narrowest }
    }

    pub fn area(&self) -> f64 {
        self.sorted.iter().map(|([width, height], _)| width * height).sum()
    }

    pub fn widest(&self) -> f64 {
        self.sorted.iter().map(|(size, _)| size[0]).fold(0.0, f64::max)
    }

    /// Packs into a strip, which must be at least as wide as the widest box.
    pub fn pack(&self, width: f64) -> Packed {
        let mut packed = Packed { corners: vec![[0.0; 2]; self.sorted.len()], extent: [0.0; 2] };
        let mut waiting = self.narrowest.clone();
        let mut skyline = Skyline::new(width);
        while !waiting.is_empty() {
            let ledge = skyline.lowest();
            let Ledge { left, right, top, .. } = skyline.ledges[ledge];
            let Some(rank) = waiting.take_first_within(right - left) else {
                skyline.give_up(ledge);
                continue;
            };
            let (size, index) = self.sorted[rank];
            let left = skyline.put(ledge, size);
            packed.corners[index] = [left, top];
            packed.extent =
                [packed.extent[0].max(left + size[0]), packed.extent[1].max(top + size[1])];
        }
        packed
    }
}

/// A tournament tree over the widths of the boxes that are not yet placed.
#[derive(Clone)]
struct Narrowest(Vec<f64>);

impl Narrowest {
    fn new(widths: impl ExactSizeIterator<Item = f64>) -> Self {
        let leaves = widths.len().next_power_of_two();
        let mut tree = vec![f64::INFINITY; 2 * leaves];
        tree[leaves..].iter_mut().zip(widths).for_each(|(leaf, width)| *leaf = width);
        for parent in (1..leaves).rev() {
            tree[parent] = tree[2 * parent].min(tree[2 * parent + 1]);
        }
        Self(tree)
    }

    fn is_empty(&self) -> bool {
        self.0[1] == f64::INFINITY
    }

    fn take_first_within(&mut self, room: f64) -> Option<usize> {
        let tree = &mut self.0;
        if tree[1] > room {
            return None;
        }
        let (leaves, mut at) = (tree.len() / 2, 1);
        while at < leaves {
            at = 2 * at + usize::from(tree[2 * at] > room);
        }
        let rank = at - leaves;
        tree[at] = f64::INFINITY;
        let mut least = f64::INFINITY;
        while at > 1 {
            least = if tree[at ^ 1] < least { tree[at ^ 1] } else { least };
            at /= 2;
            tree[at] = least;
        }
        Some(rank)
    }
}

/// A level stretch of the skyline, linked to its neighbors.
#[derive(Clone, Copy)]
struct Ledge {
    left: f64,
    right: f64,
    top: f64,
    before: usize,
    after: usize,
}

/// The ledge that stands for both walls of the strip.
const WALL: usize = 0;

struct Skyline {
    ledges: Vec<Ledge>,
    /// The bits of each ledge's top, which sort as the numbers do, above its number. Stale entries are skipped.
    queue: BinaryHeap<Reverse<u128>>,
}

impl Skyline {
    fn new(width: f64) -> Self {
        let floor = Ledge { left: 0.0, right: width, top: 0.0, before: WALL, after: WALL };
        let ledges = vec![Ledge { top: f64::INFINITY, ..floor }, floor];
        Self { ledges, queue: BinaryHeap::from([Reverse(1)]) }
    }

    fn lowest(&mut self) -> usize {
        while let Some(&Reverse(entry)) = self.queue.peek() {
            let (top, ledge) = ((entry >> 64) as u64, entry as u64 as usize);
            if self.ledges[ledge].top.to_bits() == top {
                return ledge;
            }
            self.queue.pop();
        }
        unreachable!("every ledge is queued, and one always remains")
    }

    /// Puts a box on a ledge, against the higher neighbor, and returns its left side.
    fn put(&mut self, ledge: usize, [width, height]: [f64; 2]) -> f64 {
        let old = self.ledges[ledge];
        if old.left + width >= old.right {
            self.raise(ledge, old.top + height);
            return old.left;
        }
        let new = self.ledges.len();
        let is_higher =
            old.after != WALL && self.ledges[old.after].top > self.ledges[old.before].top;
        let from_right = old.right - width;
        let left = if is_higher && from_right > old.left {
            let left =
                if from_right + width > old.right { from_right.next_down() } else { from_right };
            self.ledges.push(Ledge { left, before: ledge, ..old });
            self.ledges[old.after].before = new;
            (self.ledges[ledge].right, self.ledges[ledge].after) = (left, new);
            left
        } else {
            self.ledges.push(Ledge { right: old.left + width, after: ledge, ..old });
            self.ledges[old.before].after = new;
            (self.ledges[ledge].left, self.ledges[ledge].before) = (old.left + width, new);
            old.left
        };
        self.raise(new, old.top + height);
        left
    }

    fn give_up(&mut self, ledge: usize) {
        let Ledge { before, after, .. } = self.ledges[ledge];
        self.raise(ledge, self.ledges[before].top.min(self.ledges[after].top));
    }

    /// Raises a ledge, and merges it with the neighbors that are then level with it.
    fn raise(&mut self, ledge: usize, top: f64) {
        let mut merged = Ledge { top, ..self.ledges[ledge] };
        let (before, after) = (self.ledges[merged.before], self.ledges[merged.after]);
        if before.top == top {
            self.ledges[merged.before].top = f64::NAN;
            (merged.left, merged.before) = (before.left, before.before);
        }
        if after.top == top {
            self.ledges[merged.after].top = f64::NAN;
            (merged.right, merged.after) = (after.right, after.after);
        }
        self.ledges[merged.before].after = ledge;
        self.ledges[merged.after].before = ledge;
        self.ledges[ledge] = merged;
        let entry = Reverse(u128::from(top.to_bits()) << 64 | ledge as u128);
        if let Some(mut own) = self.queue.peek_mut().filter(|own| own.0 as u64 == ledge as u64) {
            *own = entry;
            return;
        }
        self.queue.push(entry);
    }
}
