//! The part of a session that can be undone.

use std::collections::BTreeMap;

use sylva_views::Spec;

use super::names::Names;

/// More would be too small to read.
pub const MAX_PANES: usize = 4;

const MAX_UNDO_STEPS: usize = 200;

/// A pane keeps its id while others come and go.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct PaneId(u32);

impl PaneId {
    pub fn next(self) -> Self {
        Self(self.0 + 1)
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Document {
    /// Never empty.
    pub specs: BTreeMap<PaneId, Spec>,
    pub topic_names: Names,
}

impl Document {
    /// One pane for each spec, or a forest if there is none.
    pub fn new(mut specs: Vec<Spec>, topic_names: Names) -> Self {
        specs.resize(specs.len().clamp(1, MAX_PANES), Spec::default());
        Self { specs: (0..).map(PaneId).zip(specs).collect(), topic_names }
    }
}

/// A document with its past and its undone future.
#[derive(Debug)]
pub struct History {
    past: Vec<Document>,
    present: Document,
    future: Vec<Document>,
    is_merging: bool,
}

impl History {
    pub fn new(present: Document) -> Self {
        Self { past: Vec::new(), present, future: Vec::new(), is_merging: false }
    }

    pub fn present(&self) -> &Document {
        &self.present
    }

    /// Makes a step, unless nothing changes.
    pub fn change(&mut self, change: impl FnOnce(&mut Document)) {
        self.end_merging();
        self.merge(change);
        self.end_merging();
    }

    /// Changes the document, in one step with the merged changes just before.
    pub fn merge(&mut self, change: impl FnOnce(&mut Document)) {
        let before = self.present.clone();
        change(&mut self.present);
        if self.present != before && !self.is_merging {
            if self.past.len() == MAX_UNDO_STEPS {
                self.past.remove(0);
            }
            self.past.push(before);
            self.future.clear();
            self.is_merging = true;
        }
    }

    pub fn end_merging(&mut self) {
        self.is_merging = false;
    }

    /// Whether a drag is under way.
    pub fn is_merging(&self) -> bool {
        self.is_merging
    }

    /// Takes a name out of every step.
    pub fn forget_topic_name(&mut self, name: &str) {
        for document in self.past.iter_mut().chain([&mut self.present]).chain(&mut self.future) {
            document.topic_names.remove(name);
        }
    }

    pub fn can_undo(&self) -> bool {
        !self.past.is_empty()
    }

    pub fn can_redo(&self) -> bool {
        !self.future.is_empty()
    }

    pub fn undo(&mut self) {
        self.end_merging();
        if let Some(earlier) = self.past.pop() {
            self.future.push(std::mem::replace(&mut self.present, earlier));
        }
    }

    pub fn redo(&mut self) {
        if let Some(later) = self.future.pop() {
            self.past.push(std::mem::replace(&mut self.present, later));
        }
    }
}
