//! Tries every way in which a pattern can lie over a node.

use tree_sitter::Tree;

use super::pattern::{Child, Kind, Pattern, Shape};
use super::tree::{Node, flatten};
use super::{Capture, Query};

/// Two children of a pattern can pair up in the square of a node's children. Ordinary code needs
/// about five steps a node.
const STEPS_PER_NODE: usize = 200;
const FREE_STEPS: usize = 100_000;

impl Query {
    /// Visits the captures of each match. Returns false if that takes too much work.
    pub fn for_each_match(
        &self,
        tree: &Tree,
        text: &str,
        visit: &mut dyn FnMut(&[Capture]),
    ) -> bool {
        let nodes = &flatten(tree, self.error());
        let steps_left = FREE_STEPS + STEPS_PER_NODE * nodes.len();
        let mut search =
            Search { query: self, nodes, text, visit, captures: Vec::new(), steps_left };
        for (at, node) in nodes.iter().enumerate() {
            for &(pattern, choice) in &self.starts[usize::from(node.kind)] {
                let pattern = &self.patterns[pattern];
                search.enter(&pattern.roots[choice], at, &Rest::Done(pattern));
            }
        }
        search.steps_left > 0
    }
}

/// What is still to be matched.
enum Rest<'a> {
    Done(&'a Pattern),
    /// Children, among the siblings from `first` up to `end`.
    Children {
        wanted: &'a [Child],
        first: usize,
        end: usize,
        then: &'a Rest<'a>,
    },
}

struct Search<'a> {
    query: &'a Query,
    nodes: &'a [Node],
    text: &'a str,
    visit: &'a mut dyn FnMut(&[Capture]),
    captures: Vec<Capture>,
    steps_left: usize,
}

impl<'a> Search<'a> {
    fn siblings(&self, first: usize, end: usize) -> impl Iterator<Item = usize> + use<'a> {
        let nodes = self.nodes;
        let within = move |at: usize| (at < end).then_some(at);
        std::iter::successors(within(first), move |&at| within(nodes[at].after as usize))
    }

    fn is_named(&self, at: usize) -> bool {
        self.query.is_named[usize::from(self.nodes[at].kind)]
    }

    fn is_of(&self, at: usize, wanted: Kind) -> bool {
        let kind = self.nodes[at].kind;
        match wanted {
            Kind::Exactly(wanted) => kind == wanted,
            Kind::Named => kind != self.query.error() && self.is_named(at),
            Kind::Any => kind != self.query.error(),
        }
    }

    /// Goes on from a node of the right kind.
    fn enter(&mut self, shape: &Shape, at: usize, then: &Rest) {
        let Node { after, bytes, .. } = &self.nodes[at];
        let (first, end) = (at + 1, *after as usize);
        let has = |&field| self.siblings(first, end).any(|child| self.nodes[child].field == field);
        if first == end && !shape.children.is_empty() || shape.absent_fields.iter().any(has) {
            return;
        }
        let before = self.captures.len();
        let bytes = bytes.start as usize..bytes.end as usize;
        self.captures.extend(shape.captures.iter().map(|&capture| (capture, bytes.clone())));
        self.go_on(&Rest::Children { wanted: &shape.children, first, end, then });
        self.captures.truncate(before);
    }

    fn go_on(&mut self, rest: &Rest) {
        match *rest {
            Rest::Done(pattern) => self.finish(pattern),
            Rest::Children { wanted: [], then, .. } => self.go_on(then),
            Rest::Children { wanted: [child, wanted @ ..], first, end, then } => {
                for at in self.siblings(first, end) {
                    let Some(steps_left) = self.steps_left.checked_sub(1) else { return };
                    self.steps_left = steps_left;
                    let (field, first) = (self.nodes[at].field, self.nodes[at].after as usize);
                    if !(child.is_last && self.siblings(first, end).any(|at| self.is_named(at))) {
                        for shape in &child.choices {
                            if shape.field.is_none_or(|wanted| wanted == field)
                                && self.is_of(at, shape.kind)
                            {
                                self.enter(shape, at, &Rest::Children { wanted, first, end, then });
                            }
                        }
                    }
                    if child.is_next && self.is_named(at) {
                        return;
                    }
                }
            }
        }
    }

    fn finish(&mut self, pattern: &Pattern) {
        let passes = pattern.tests.iter().all(|(tested, test)| {
            let mut own = self.captures.iter().filter(|(capture, _)| capture == tested);
            own.all(|(_, bytes)| test.passes(self.text.get(bytes.clone()).unwrap_or_default()))
        });
        if passes {
            (self.visit)(&self.captures);
        }
    }
}
