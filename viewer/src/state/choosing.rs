//! Searching, selecting and hovering.

use std::sync::Arc;

use sylva_analysis::Match;
use sylva_dataset::{Dataset, ItemId, Selection};
use sylva_render::Rect;
use sylva_views::Target;

use super::jobs::Job;
use super::selection::Marks;
use super::{Chosen, Details, Pane, PaneId, Session, Subject};

const MATCHES: usize = 30;
const MOST_OUTLINED: usize = 300;

/// The pointer must rest this long before the map dims, or crossing it would make it flicker.
const DWELL_SECONDS: f32 = 0.25;

/// An item that a search found, and why.
#[derive(Clone, Debug)]
pub struct Found {
    pub item: ItemId,
    pub reason: String,
}

#[derive(Default)]
pub(super) struct Choosing {
    chosen: Option<Chosen>,
    details: Option<Details>,
    details_job: Job<Details>,

    query: String,
    /// The query that is being answered, or that `found` answers.
    asked: String,
    found: Vec<Found>,
    search_job: Job<Vec<Found>>,
    accepts_best: bool,

    hovered: Option<(PaneId, Target)>,
    /// What hovering lights up, and what it will after so many more seconds.
    lit: Option<Selection>,
    pending_light: Option<(Option<Selection>, f32)>,
}

impl Choosing {
    pub fn is_busy(&self) -> bool {
        self.details_job.is_running() || self.search_job.is_running()
    }

    pub fn is_dwelling(&self) -> bool {
        self.pending_light.is_some()
    }
}

impl Session {
    pub fn chosen(&self) -> Option<&Chosen> {
        self.choosing.chosen.as_ref()
    }

    /// `None` until they are gathered.
    pub fn details(&self) -> Option<&Details> {
        self.choosing.details.as_ref()
    }

    pub fn query(&self) -> &str {
        &self.choosing.query
    }

    /// The best matches first; `None` while there are none yet but the search goes on.
    pub fn found(&self) -> Option<&[Found]> {
        let Choosing { found, search_job, .. } = &self.choosing;
        (!found.is_empty() || !search_job.is_running()).then_some(found)
    }

    pub fn hovered(&self) -> Option<(PaneId, &Target)> {
        self.choosing.hovered.as_ref().map(|(pane, target)| (*pane, target))
    }

    /// The items that stand out in every pane: the selection, or else what hovering lights up.
    pub fn highlight(&self) -> Option<Selection> {
        let chosen = self.chosen().map(|chosen| &chosen.items);
        let items = match (chosen, &self.choosing.lit) {
            (Some(chosen), Some(lit)) if chosen.len() == 1 => chosen.union(lit),
            (chosen, lit) => chosen.or(lit.as_ref())?.clone(),
        };
        (!items.is_empty()).then_some(items)
    }

    /// The rectangles around the picked marks, if a pane's drawing has them all.
    pub fn marked(&self, id: PaneId) -> Vec<Rect> {
        let bounds = || {
            let Subject::Marks(marks) = &self.chosen()?.subject else { return None };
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
        let chosen = subject.map(|subject| Chosen::new(subject, &project));
        self.choosing.details = None;
        self.choosing.details_job = chosen.clone().map_or_else(Job::default, |chosen| {
            Job::start(&self.waker, move || Ok(Details::gather(&chosen, &project)))
        });
        self.choosing.chosen = chosen;
    }

    pub(super) fn reveal(&mut self, subject: Subject) {
        self.select(Some(subject));
        self.fly_to_selection();
    }

    pub(super) fn fly_to_selection(&mut self) {
        if let Some((chosen, project)) = self.choosing.chosen.as_ref().zip(self.project.as_ref()) {
            self.panes
                .values_mut()
                .filter(|pane| pane.shows(&project.dataset))
                .for_each(|pane| pane.fly_to(&chosen.items));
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
        match self.chosen().filter(|_| extend) {
            Some(Chosen { subject: Subject::Marks(marks), .. }) => marks.clone(),
            Some(chosen) => Marks { items: chosen.items.clone(), groups: Vec::new() },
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
        if hovered == self.choosing.hovered {
            return;
        }
        let light = hovered.as_ref().and_then(|(_, target)| self.companions(target)).cloned();
        let choosing = &mut self.choosing;
        choosing.hovered = hovered;
        if light == choosing.lit {
            choosing.pending_light = None;
        } else if choosing.pending_light.as_ref().is_none_or(|(pending, _)| *pending != light) {
            choosing.pending_light = Some((light, DWELL_SECONDS));
        }
    }

    /// The items of an item's topic, or those of a group.
    fn companions<'a>(&'a self, target: &'a Target) -> Option<&'a Selection> {
        let Some(item) = target.item else { return Some(&target.items) };
        let project = self.project.as_ref()?;
        project.topic_members.get(project.dataset.topics()?.dominant(item)?)
    }

    pub(super) fn search(&mut self, query: String) {
        self.choosing.query = query;
        self.choosing.accepts_best = false;
    }

    pub(super) fn accept_search(&mut self) {
        self.choosing.accepts_best = true;
    }

    pub(super) fn advance_choosing(&mut self, seconds: f32) {
        let choosing = &mut self.choosing;
        if let Some((_, wait)) = &mut choosing.pending_light {
            *wait -= seconds;
        }
        if let Some((light, _)) = choosing.pending_light.take_if(|(_, wait)| *wait <= 0.0) {
            choosing.lit = light;
        }
        if let Some(details) = choosing.details_job.take() {
            self.choosing.details = self.report(details);
        }
        self.advance_search();
    }

    /// Runs one search at a time, always for the latest query.
    fn advance_search(&mut self) {
        if let Some(found) = self.choosing.search_job.take() {
            self.choosing.found = self.report(found).unwrap_or_default();
            if self.choosing.asked == self.choosing.query {
                self.select_matches();
            }
        }
        let choosing = &mut self.choosing;
        let Some(project) = self.project.as_ref().filter(|_| !choosing.search_job.is_running())
        else {
            return;
        };
        if choosing.asked != choosing.query {
            choosing.asked.clone_from(&choosing.query);
            let (dataset, query) = (Arc::clone(&project.dataset), choosing.query.clone());
            choosing.search_job = Job::start(&self.waker, move || Ok(find(&dataset, query.trim())));
        } else if std::mem::take(&mut choosing.accepts_best)
            && let Some(best) = choosing.found.first()
        {
            let best = Subject::Item(best.item);
            self.reveal(best);
        }
    }

    fn select_matches(&mut self) {
        let items: Selection = self.choosing.found.iter().map(|found| found.item).collect();
        if !items.is_empty() {
            self.select(Some(Subject::Matches(self.query().trim().into(), items)));
        } else if matches!(self.chosen(), Some(Chosen { subject: Subject::Matches(..), .. })) {
            self.select(None);
        }
    }
}

/// The matches by meaning, then items that merely have the query in their name, so that half a
/// word, or a table with no words, still finds something.
fn find(dataset: &Dataset, query: &str) -> Vec<Found> {
    if query.is_empty() {
        return Vec::new();
    }
    let ranked = sylva_analysis::find(dataset, query, MATCHES).unwrap_or_default();
    let mut found: Vec<Found> =
        ranked.into_iter().map(|Match { item, reason, .. }| Found { item, reason }).collect();
    let needle = query.to_lowercase();
    let named =
        dataset.items().ids().filter(|&item| dataset.key(item).to_lowercase().contains(&needle));
    let more: Vec<ItemId> =
        named.filter(|&item| found.iter().all(|found| found.item != item)).take(MATCHES).collect();
    found.extend(more.into_iter().map(|item| Found { item, reason: "in its name".into() }));
    found
}
