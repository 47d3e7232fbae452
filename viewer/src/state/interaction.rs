//! Searching, selecting and hovering.

use std::sync::Arc;

use sylva_dataset::Selection;
use sylva_questions::Match;
use sylva_render::Rect;
use sylva_views::Target;

use super::jobs::Job;
use super::selection::Marks;
use super::{Details, Pane, PaneId, Selected, Session, Subject};

const MATCHES: usize = 30;
const MOST_OUTLINED: usize = 300;

/// The pointer must rest this long before the map dims, or crossing it would make it flicker.
const DWELL_SECONDS: f32 = 0.25;

#[derive(Default)]
pub(super) struct Interaction {
    selected: Option<Selected>,
    details: Option<Details>,
    details_job: Job<Details>,

    query: String,
    /// The query that is being answered, or that `found` answers.
    asked: String,
    found: Vec<Match>,
    search_job: Job<Vec<Match>>,
    accepts_best: bool,

    hovered: Option<(PaneId, Target)>,
    /// What hovering lights up, and what it will after so many more seconds.
    lit: Option<Selection>,
    pending_light: Option<(Option<Selection>, f32)>,
}

impl Interaction {
    pub fn is_busy(&self) -> bool {
        self.details_job.is_running() || self.search_job.is_running()
    }

    pub fn is_dwelling(&self) -> bool {
        self.pending_light.is_some()
    }
}

impl Session {
    pub fn selected(&self) -> Option<&Selected> {
        self.interaction.selected.as_ref()
    }

    /// `None` until they are gathered.
    pub fn details(&self) -> Option<&Details> {
        self.interaction.details.as_ref()
    }

    pub fn query(&self) -> &str {
        &self.interaction.query
    }

    /// The best matches first; `None` while there are none yet but the search goes on.
    pub fn found(&self) -> Option<&[Match]> {
        let Interaction { found, search_job, .. } = &self.interaction;
        (!found.is_empty() || !search_job.is_running()).then_some(found)
    }

    pub fn hovered(&self) -> Option<(PaneId, &Target)> {
        self.interaction.hovered.as_ref().map(|(pane, target)| (*pane, target))
    }

    /// The items that stand out in every pane: the selection, or else what hovering lights up.
    pub fn highlight(&self) -> Option<Selection> {
        let selected = self.selected().map(|selected| &selected.items);
        let items = match (selected, &self.interaction.lit) {
            (Some(selected), Some(lit)) if selected.len() == 1 => selected.union(lit),
            (selected, lit) => selected.or(lit.as_ref())?.clone(),
        };
        (!items.is_empty()).then_some(items)
    }

    /// The rectangles around the picked marks, if a pane's drawing has them all.
    pub fn marked(&self, id: PaneId) -> Vec<Rect> {
        let bounds = || {
            let Subject::Marks(marks) = &self.selected()?.subject else { return None };
            let pane = self.current_pane(id).filter(|_| marks.len() <= MOST_OUTLINED)?;
            let (picks, picture) =
                (pane.picks_of(marks)?, pane.picture().filter(|picture| picture.scene.is_none())?);
            let marked =
                picture.drawing.ids().filter(|(pick, _)| picks.binary_search(pick).is_ok());
            Some(marked.map(|(_, bounds)| bounds).collect())
        };
        bounds().unwrap_or_default()
    }

    pub(super) fn select(&mut self, subject: Option<Subject>) {
        let Some(project) = self.project.clone() else { return };
        let selected = subject.map(|subject| Selected::new(subject, &project));
        self.interaction.details = None;
        self.interaction.details_job = selected.clone().map_or_else(Job::default, |selected| {
            Job::start(&self.waker, move || Ok(Details::gather(&selected, &project)))
        });
        self.interaction.selected = selected;
    }

    pub(super) fn reveal(&mut self, subject: Subject) {
        self.select(Some(subject));
        self.fly_to_selection();
    }

    pub(super) fn fly_to_selection(&mut self) {
        if let Some((selected, project)) =
            self.interaction.selected.as_ref().zip(self.project.as_ref())
        {
            self.panes
                .values_mut()
                .filter(|pane| pane.shows(&project.dataset))
                .for_each(|pane| pane.fly_to(&selected.items));
        }
    }

    pub(super) fn click(&mut self, pane: PaneId, point: [f32; 2], extend: bool) {
        let mut marks = self.kept_marks(extend);
        if let Some(target) = self.current_pane(pane).and_then(|pane| pane.pick(point)) {
            marks.toggle(target);
        }
        self.select_marks(marks);
    }

    pub(super) fn select_rect(&mut self, pane: PaneId, rect: Rect, extend: bool) {
        let mut marks = self.kept_marks(extend);
        marks.add(self.current_pane(pane).map(|pane| pane.pick_in(rect)).unwrap_or_default());
        self.select_marks(marks);
    }

    fn kept_marks(&self, extend: bool) -> Marks {
        match self.selected().filter(|_| extend) {
            Some(Selected { subject: Subject::Marks(marks), .. }) => marks.clone(),
            Some(selected) => Marks { items: selected.items.clone(), groups: Vec::new() },
            None => Marks::default(),
        }
    }

    fn select_marks(&mut self, marks: Marks) {
        self.select((!marks.is_empty()).then_some(Subject::Marks(marks)));
    }

    /// The pane, unless it still shows older data, whose item ids mean something else.
    fn current_pane(&self, id: PaneId) -> Option<&Pane> {
        let dataset = &self.project.as_ref()?.dataset;
        self.panes.get(&id).filter(|pane| pane.shows(dataset))
    }

    pub(super) fn hover(&mut self, place: Option<(PaneId, [f32; 2])>) {
        let hovered = place.and_then(|(id, point)| Some((id, self.current_pane(id)?.pick(point)?)));
        if hovered == self.interaction.hovered {
            return;
        }
        let light = hovered.as_ref().and_then(|(_, target)| self.related_items(target)).cloned();
        let interaction = &mut self.interaction;
        interaction.hovered = hovered;
        if light == interaction.lit {
            interaction.pending_light = None;
        } else if interaction.pending_light.as_ref().is_none_or(|(pending, _)| *pending != light) {
            interaction.pending_light = Some((light, DWELL_SECONDS));
        }
    }

    /// The items of an item's topic, or those of a group.
    fn related_items<'a>(&'a self, target: &'a Target) -> Option<&'a Selection> {
        let Some(item) = target.item else { return Some(&target.items) };
        let project = self.project.as_ref()?;
        project.topic_members.get(project.dataset.topics()?.dominant(item)?)
    }

    pub(super) fn search(&mut self, query: String) {
        self.interaction.query = query;
        self.interaction.accepts_best = false;
    }

    pub(super) fn accept_search(&mut self) {
        self.interaction.accepts_best = true;
    }

    pub(super) fn advance_interaction(&mut self, seconds: f32) {
        let interaction = &mut self.interaction;
        if let Some((_, wait)) = &mut interaction.pending_light {
            *wait -= seconds;
        }
        if let Some((light, _)) = interaction.pending_light.take_if(|(_, wait)| *wait <= 0.0) {
            interaction.lit = light;
        }
        if let Some(details) = interaction.details_job.take() {
            self.interaction.details = self.report(details);
        }
        self.advance_search();
    }

    /// Runs one search at a time, always for the latest query.
    fn advance_search(&mut self) {
        if let Some(found) = self.interaction.search_job.take() {
            self.interaction.found = self.report(found).unwrap_or_default();
            if self.interaction.asked == self.interaction.query {
                self.select_matches();
            }
        }
        let interaction = &mut self.interaction;
        let Some(project) = self.project.as_ref().filter(|_| !interaction.search_job.is_running())
        else {
            return;
        };
        if interaction.asked != interaction.query {
            interaction.asked.clone_from(&interaction.query);
            let (project, query) = (Arc::clone(project), interaction.query.clone());
            interaction.search_job =
                Job::start(&self.waker, move || Ok(project.index.suggest(&query, MATCHES)));
        } else if std::mem::take(&mut interaction.accepts_best)
            && let Some(best) = interaction.found.first()
        {
            let best = Subject::Item(best.item);
            self.reveal(best);
        }
    }

    fn select_matches(&mut self) {
        let items: Selection = self.interaction.found.iter().map(|found| found.item).collect();
        if !items.is_empty() {
            self.select(Some(Subject::Matches(self.query().trim().into(), items)));
        } else if matches!(self.selected(), Some(Selected { subject: Subject::Matches(..), .. })) {
            self.select(None);
        }
    }
}
