//! What the lists, the search and the details are about: the data, the filter and the revision.

use std::sync::Arc;

use sylva_dataset::{Filter, Selection};
use sylva_questions::Index;
use sylva_views::Frame;

use super::jobs::Same;
use super::{Project, Session};

pub struct Scope {
    pub project: Arc<Project>,
    filter: Option<String>,
    /// In a series, the revision at the end of the step that is shown.
    pub revision: Option<usize>,
    /// The items that pass the filter, in any revision.
    pub passing: Selection,
    /// Those of them that the revision has.
    pub present: Selection,
    /// Its answers keep to the filter.
    pub index: Index<'static>,
}

impl Scope {
    fn new(project: &Arc<Project>, filter: Option<&str>, revision: Option<usize>) -> Self {
        let dataset = &project.dataset;
        // The pane reports a wrong filter, and a cloud's may be about words.
        let passing = filter
            .and_then(|text| Filter::parse(text).ok()?.select(dataset.items()).ok())
            .unwrap_or_else(|| Selection::all(dataset.len()));
        Self {
            project: Arc::clone(project),
            filter: filter.map(String::from),
            revision,
            present: match revision {
                Some(revision) => passing.intersection(&dataset.revisions()[revision].present),
                None => passing.clone(),
            },
            index: project.index.within(passing.clone()),
            passing,
        }
    }

    pub fn is_filtered(&self) -> bool {
        self.passing.len() < self.project.dataset.len()
    }

    /// Whether it is about the newest state, the only one whose links, people and words are known.
    pub fn is_newest(&self) -> bool {
        self.revision.is_none_or(|shown| shown + 1 == self.project.dataset.revisions().len())
    }
}

impl Session {
    pub fn scope(&self) -> Option<&Scope> {
        self.scope.as_deref()
    }

    /// In a series, the revision that the pictures have reached or are on their way to.
    pub fn revision(&self) -> Option<usize> {
        let count = self.project.as_ref()?.dataset.revisions().len();
        (count > 1).then(|| Frame::default().with_time(self.playback.time).revision(count))
    }

    /// Whether an answer from this scope names items that still mean the same.
    pub(super) fn is_current(&self, scope: &Scope) -> bool {
        self.project.as_ref().is_some_and(|project| project.has_items_of(&scope.project))
    }

    pub(super) fn follow_scope(&mut self) -> Option<Same<Scope>> {
        let (project, filter, revision) =
            (self.project.as_ref()?, self.spec().filter(), self.revision());
        let holds = |old: &Same<Scope>| {
            Arc::ptr_eq(&old.project, project)
                && (old.filter.as_deref(), old.revision) == (filter, revision)
        };
        if !self.scope.as_ref().is_some_and(holds) {
            self.scope = Some(Same(Arc::new(Scope::new(project, filter, revision))));
        }
        self.scope.clone()
    }
}
