//! Tidy trees for nodes of any size, in linear time (van der Ploeg, "Drawing non-layered tidy
//! trees in linear time", 2014, after Reingold, Tilford and Walker).
//!
//! Working up from the leaves, each subtree is pushed against its left siblings until their
//! contours touch. A contour is a linked list of the nodes seen from one side, from the top down,
//! and each link holds a relative offset, so moving a subtree costs nothing. Joining two subtrees
//! walks only as deep as the shallower one, and hides all the nodes that it passes.

use std::collections::VecDeque;
use std::ops::Range;

use super::Forest;
use crate::graph::NONE;

const LEFT: usize = 0;
const RIGHT: usize = 1;

/// The room that a slot takes, gaps included. It reaches up to its parent's `bottom`.
#[derive(Debug, Clone, Copy)]
pub(super) struct Cell {
    half_breadth: f64,
    pub bottom: f64,
    /// The center: relative to the parent's at first, absolute once [`arrange`] returns.
    pub x: f64,
    /// The next slot down the left and the right contour, and how far right of this one it is.
    next: [u32; 2],
    next_offset: [f64; 2],
}

impl Cell {
    pub fn new(breadth: f64, bottom: f64) -> Self {
        Self { half_breadth: breadth / 2.0, bottom, x: 0.0, next: [NONE; 2], next_offset: [0.0; 2] }
    }

    pub fn left(&self) -> f64 {
        self.x - self.half_breadth
    }

    pub fn right(&self) -> f64 {
        self.x + self.half_breadth
    }
}

/// A slot on a contour, and where its center is.
#[derive(Clone, Copy)]
struct Cursor {
    slot: u32,
    x: f64,
}

impl Cursor {
    fn shifted(self, by: f64) -> Self {
        Self { x: self.x + by, ..self }
    }

    fn step(self, cell: &Cell, side: usize) -> Self {
        Self { slot: cell.next[side], x: self.x + cell.next_offset[side] }
    }
}

/// The last slots of the left and the right contour.
type Ends = [Cursor; 2];

/// Sets `x` in every cell, with slot 0 at 0.
pub(super) fn arrange(forest: &Forest, cells: &mut [Cell]) {
    arrange_families(forest, cells);
    for slot in 0..forest.len() {
        let x = cells[slot].x;
        cells[forest.children(slot)].iter_mut().for_each(|child| child.x += x);
    }
}

/// Sets `x` in every cell, relative to its parent's.
pub(super) fn arrange_families(forest: &Forest, cells: &mut [Cell]) {
    let mut family = Family::default();
    for slot in forest.inner_slots().into_iter().rev() {
        family.arrange(forest, slot as usize, forest.children(slot as usize), cells);
    }
}

/// The width of all cells together.
pub(super) fn span(cells: &[Cell]) -> Range<f64> {
    let left = cells.iter().map(Cell::left).fold(f64::MAX, f64::min);
    left..cells.iter().map(Cell::right).fold(f64::MIN, f64::max)
}

/// Working memory for placing the children of one slot.
#[derive(Default)]
struct Family {
    /// The contour ends of the subtrees that wait for their parent, in slot order. Leaves have none.
    waiting: VecDeque<Ends>,
    /// The siblings seen from the right, with their lowest points; the nearest is last.
    visible: Vec<(usize, f64)>,
    /// For each sibling, the change in slope and the jump of the shift that spreads siblings out.
    spread: Vec<[f64; 2]>,
}

impl Family {
    fn arrange(
        &mut self,
        forest: &Forest,
        slot: usize,
        children: Range<usize>,
        cells: &mut [Cell],
    ) {
        let (first, last) = (children.start, children.end - 1);
        let inner = children.clone().filter(|&child| !forest.children(child).is_empty()).count();
        let mut taken = self.waiting.len() - inner;
        let kept = taken;
        let mut ends_of = |child: usize, waiting: &VecDeque<Ends>| {
            if forest.children(child).is_empty() {
                [Cursor { slot: child as u32, x: 0.0 }; 2]
            } else {
                taken += 1;
                waiting[taken - 1]
            }
        };

        let mut ends = ends_of(first, &self.waiting);
        self.visible.clear();
        self.visible.push((first, cells[ends[LEFT].slot as usize].bottom));
        self.spread.clear();
        for child in first + 1..=last {
            let own = ends_of(child, &self.waiting);
            ends = self.join(&children, child, ends, own, cells);
            let lowest = cells[own[LEFT].slot as usize].bottom;
            while self.visible.pop_if(|(_, bottom)| *bottom <= lowest).is_some() {}
            self.visible.push((child, lowest));
        }
        self.waiting.truncate(kept);

        let (mut slope, mut shift) = (0.0, 0.0);
        for (cell, [bend, jump]) in cells[first..last].iter_mut().zip(&self.spread) {
            slope += bend;
            shift += slope + jump;
            cell.x += shift;
        }
        let middle = (cells[first].left() + cells[last].right()) / 2.0;
        cells[children].iter_mut().for_each(|child| child.x -= middle);
        cells[slot].next = [first as u32, last as u32];
        cells[slot].next_offset = [cells[first].x, cells[last].x];
        self.waiting.push_front(ends.map(|end| end.shifted(-middle)));
    }

    /// Puts `child` against its left siblings, and returns the contour ends of them all.
    fn join(
        &mut self,
        family: &Range<usize>,
        child: usize,
        siblings: Ends,
        own: Ends,
        cells: &mut [Cell],
    ) -> Ends {
        let mut wall = Cursor { slot: child as u32 - 1, x: cells[child - 1].x };
        let mut front = Cursor { slot: child as u32, x: 0.0 };
        let mut owner = self.visible.len() - 1;
        let mut x = f64::MIN;
        while wall.slot != NONE && front.slot != NONE {
            let (left, right) = (&cells[wall.slot as usize], &cells[front.slot as usize]);
            while owner > 0 && left.bottom > self.visible[owner].1 {
                owner -= 1;
            }
            let needed = wall.x + left.half_breadth + right.half_breadth - front.x;
            if needed > x {
                self.spread_between(family, self.visible[owner].0, child, needed - x);
                x = needed;
            }
            if left.bottom <= right.bottom {
                wall = wall.step(left, RIGHT);
            }
            if left.bottom >= right.bottom {
                front = front.step(right, LEFT);
            }
        }
        cells[child].x = x;

        let own = own.map(|end| end.shifted(x));
        let mut thread = |from: Cursor, side: usize, to: Cursor| {
            let cell = &mut cells[from.slot as usize];
            (cell.next[side], cell.next_offset[side]) = (to.slot, to.x - from.x);
        };
        if front.slot != NONE {
            thread(siblings[LEFT], LEFT, front.shifted(x));
            own
        } else if wall.slot != NONE {
            thread(own[RIGHT], RIGHT, wall);
            siblings
        } else {
            [siblings[LEFT], own[RIGHT]]
        }
    }

    /// Shares the room that has opened between two siblings among those in between.
    fn spread_between(&mut self, family: &Range<usize>, left: usize, right: usize, room: f64) {
        if right - left > 1 {
            let share = room / (right - left) as f64;
            self.spread.resize(family.len(), [0.0; 2]);
            self.spread[left + 1 - family.start][0] += share;
            self.spread[right - family.start][0] -= share;
            self.spread[right - family.start][1] -= room - share;
        }
    }
}
