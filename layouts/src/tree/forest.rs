use std::ops::Range;

use crate::Graph;
use crate::graph::{Lists, NONE};

/// A spanning forest, with its nodes in breadth-first *slots*.
///
/// Parents come before their children and siblings are adjacent, so a plain loop over the slots
/// replaces recursion. Slot 0 holds no node: it is the parent of all roots.
#[derive(Debug, Clone)]
pub(crate) struct Forest {
    /// The graph's node in each slot, or `NONE`.
    nodes: Vec<u32>,
    /// The first child of each slot, and one more entry to end the last range.
    first_child: Vec<u32>,
}

impl Forest {
    pub fn spanning(graph: &Graph) -> Self {
        let count = graph.sizes.len();
        let edges = graph.edges.iter().filter(|[from, to]| from != to);
        let successors = Lists::new(count, edges.clone().map(|&[from, to]| (from, to)));
        let mut has_parent = vec![false; count];
        edges.for_each(|&[_, to]| has_parent[to as usize] = true);
        let mut roots: Vec<u32> = (0..count as u32).filter(|&n| !has_parent[n as usize]).collect();

        let (forest, reached) = Self::breadth_first(&roots, &successors, count);
        if forest.len() > count {
            return forest;
        }
        roots.extend(roots_of_cycles(&successors, reached));
        roots.sort_unstable();
        Self::breadth_first(&roots, &successors, count).0
    }

    fn breadth_first(roots: &[u32], successors: &Lists<u32>, count: usize) -> (Self, Vec<bool>) {
        let mut reached = vec![false; count];
        roots.iter().for_each(|&root| reached[root as usize] = true);
        let mut nodes = Vec::with_capacity(count + 1);
        nodes.push(NONE);
        nodes.extend(roots);
        let mut first_child = Vec::with_capacity(count + 2);
        first_child.push(1);
        // Looking up a batch of lists before using any lets their cache misses overlap.
        const BATCH: usize = 256;
        let mut batch = Vec::with_capacity(BATCH);
        while first_child.len() < nodes.len() {
            let waiting = nodes[first_child.len()..].iter().take(BATCH);
            batch.extend(waiting.map(|&node| successors.of(node as usize)));
            for children in batch.drain(..) {
                first_child.push(nodes.len() as u32);
                for &child in children {
                    if !std::mem::replace(&mut reached[child as usize], true) {
                        nodes.push(child);
                    }
                }
            }
        }
        first_child.push(nodes.len() as u32);
        (Self { nodes, first_child }, reached)
    }

    /// The same forest with the children of each slot put in order by `arrange`.
    pub fn reordered(&self, mut arrange: impl FnMut(&mut [usize])) -> Self {
        let mut slots = vec![0];
        let mut first_child = Vec::with_capacity(self.len() + 1);
        while let Some(&slot) = slots.get(first_child.len()) {
            let first = slots.len();
            first_child.push(first as u32);
            slots.extend(self.children(slot));
            arrange(&mut slots[first..]);
        }
        first_child.push(slots.len() as u32);
        Self { nodes: slots.iter().map(|&slot| self.nodes[slot]).collect(), first_child }
    }

    /// The same forest with an empty slot above each slot for which `stem` gives a length, and
    /// that length for each new slot.
    pub fn with_stems(&self, stem: &[Option<f64>]) -> (Self, Vec<f64>) {
        let mut slots = vec![(0, None)];
        let mut first_child = Vec::with_capacity(self.len() + 1);
        while let Some(&(slot, length)) = slots.get(first_child.len()) {
            first_child.push(slots.len() as u32);
            match length {
                Some(_) => slots.push((slot, None)),
                None => slots.extend(self.children(slot).map(|child| (child, stem[child]))),
            }
        }
        first_child.push(slots.len() as u32);
        let nodes = slots.iter().map(|&(slot, stem)| stem.map_or(self.nodes[slot], |_| NONE));
        let lengths = slots.iter().map(|(_, length)| length.unwrap_or(0.0)).collect();
        (Self { nodes: nodes.collect(), first_child }, lengths)
    }

    /// The number of slots.
    pub fn len(&self) -> usize {
        self.nodes.len()
    }

    pub fn node(&self, slot: usize) -> Option<usize> {
        let node = self.nodes[slot];
        (node != NONE).then_some(node as usize)
    }

    pub fn children(&self, slot: usize) -> Range<usize> {
        self.first_child[slot] as usize..self.first_child[slot + 1] as usize
    }

    /// The slots that have children. Whether one has cannot be predicted, so this takes no branch.
    pub fn inner_slots(&self) -> Vec<u32> {
        let (mut slots, mut count) = (vec![0; self.len()], 0);
        for (slot, firsts) in (0..).zip(self.first_child.windows(2)) {
            slots[count] = slot;
            count += usize::from(firsts[0] != firsts[1]);
        }
        slots.truncate(count);
        slots
    }

    /// The parent of each slot after the first. It takes no branch either.
    pub fn parent_slots(&self) -> Vec<u32> {
        // A slot's parent is the last one whose children do not start after it.
        let mut parents = vec![0; self.len() + 1];
        (0..).zip(&self.first_child).for_each(|(slot, &first)| parents[first as usize] = slot);
        parents.pop();
        let mut latest = 0;
        for parent in &mut parents {
            latest = latest.max(*parent);
            *parent = latest;
        }
        parents
    }

    /// The slots of each depth, from the roots down.
    pub fn levels(&self) -> impl Iterator<Item = Range<usize>> + '_ {
        std::iter::successors(Some(self.children(0)), |level| {
            Some(self.first_child[level.start] as usize..self.first_child[level.end] as usize)
        })
        .take_while(|level| !level.is_empty())
    }

    /// For each slot, the most steps down to a leaf.
    pub fn heights(&self) -> Vec<usize> {
        let mut heights = vec![0; self.len()];
        for slot in (0..self.len()).rev() {
            heights[slot] = self.children(slot).map(|child| heights[child] + 1).max().unwrap_or(0);
        }
        heights
    }

    pub fn parents(&self, count: usize) -> Vec<Option<usize>> {
        let mut parents = vec![None; count];
        for slot in 0..self.len() {
            for child in self.children(slot).filter_map(|child| self.node(child)) {
                parents[child] = self.node(slot);
            }
        }
        parents
    }
}

/// As few nodes as will reach everything that is not yet `reached`.
///
/// A search from each unreached node in turn covers the rest. A later start may reach an earlier
/// one but not the reverse, so a second pass, latest first, drops the starts that are not needed.
fn roots_of_cycles(successors: &Lists<u32>, reached: Vec<bool>) -> Vec<u32> {
    let search = |start: u32, reached: &mut [bool]| {
        let is_new = !std::mem::replace(&mut reached[start as usize], true);
        let mut stack = if is_new { vec![start] } else { Vec::new() };
        while let Some(node) = stack.pop() {
            let next = successors.of(node as usize).iter();
            stack.extend(next.filter(|&&n| !std::mem::replace(&mut reached[n as usize], true)));
        }
        is_new
    };
    let (mut first, mut second) = (reached.clone(), reached);
    let starts: Vec<u32> = (0..first.len() as u32).filter(|&n| search(n, &mut first)).collect();
    starts.into_iter().rev().filter(|&start| search(start, &mut second)).collect()
}
