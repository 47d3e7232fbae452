//! Selecting and hovering.

use std::collections::BTreeMap;
use std::sync::Arc;

use sylva_dataset::Selection;
use sylva_render::Rect;
use sylva_views::Target;

use super::jobs::{Derived, Same};
use super::scope::Scope;
use super::selection::Marks;
use super::{Details, Pane, PaneId, Project, Selected, Session, Subject, Viewpoint};

const MOST_OUTLINED: usize = 300;
const MOST_STEPS_BACK: usize = 30;

/// The pointer must rest this long before the map dims, or crossing it would make it flicker.
const DWELL_SECONDS: f32 = 0.25;

#[derive(Default)]
pub(super) struct Interaction {
    pub selected: Option<Same<Selected>>,
    pub details: Derived<(Same<Scope>, Same<Selected>), Details>,
    /// The earlier selections, the latest last.
    trail: Vec<Subject>,
    /// Counts the user's selections.
    turn: u64,

    hovered: Option<(PaneId, Target)>,
    /// What hovering lights up, and what it will after so many more seconds.
    lit: Option<Selection>,
    pending_light: Option<(Option<Selection>, f32)>,
}

impl Interaction {
    pub fn is_busy(&self) -> bool {
        self.details.is_running()
    }

    pub fn is_dwelling(&self) -> bool {
        self.pending_light.is_some()
    }
}

impl Session {
    pub fn selected(&self) -> Option<&Selected> {
        self.interaction.selected.as_deref()
    }

    /// Changes with each selection of the user's, but not when the data changes under one.
    pub fn turn(&self) -> u64 {
        self.interaction.turn
    }

    pub fn can_go_back(&self) -> bool {
        !self.interaction.trail.is_empty()
    }

    pub fn hovered(&self) -> Option<(PaneId, &Target)> {
        self.interaction.hovered.as_ref().map(|(pane, target)| (*pane, target))
    }

    /// The items that stand out in every pane: the selection, or else what hovering lights up.
    pub fn highlight(&self) -> Option<Selection> {
        let selected = self.selected().map(|selected| &selected.items);
        let items = selected.or(self.interaction.lit.as_ref())?.clone();
        (!items.is_empty()).then_some(items)
    }

    /// The rectangles around several picked marks, if a pane's drawing has them all. A view shows
    /// a single one by itself.
    pub fn marked(&self, id: PaneId) -> Vec<Rect> {
        let bounds = || {
            let Subject::Marks(marks) = &self.selected()?.subject else { return None };
            let pane =
                self.current_pane(id).filter(|_| (2..=MOST_OUTLINED).contains(&marks.len()))?;
            let (picks, picture) =
                (pane.picks_of(marks)?, pane.picture().filter(|picture| picture.scene.is_none())?);
            let mut marked = BTreeMap::new();
            for (pick, bounds) in
                picture.drawing.ids().filter(|(pick, _)| picks.binary_search(pick).is_ok())
            {
                marked
                    .entry(pick)
                    .and_modify(|all: &mut Rect| *all = all.union(bounds))
                    .or_insert(bounds);
            }
            Some(marked.into_values().collect())
        };
        bounds().unwrap_or_default()
    }

    pub(super) fn select(&mut self, subject: Option<Subject>) {
        let old = self.selected().map(|selected| selected.subject.clone());
        if old == subject {
            return;
        }
        // Each letter of a query is no step of its own.
        let is_typing =
            [&old, &subject].iter().all(|one| matches!(one, Some(Subject::Matches(..))));
        let trail = &mut self.interaction.trail;
        trail.extend(old.filter(|_| !is_typing));
        trail.drain(..trail.len().saturating_sub(MOST_STEPS_BACK));
        self.turn_to(subject);
    }

    pub(super) fn go_back(&mut self) {
        if let Some(earlier) = self.interaction.trail.pop() {
            self.turn_to(Some(earlier));
            self.fly_to_selection();
        }
    }

    fn turn_to(&mut self, subject: Option<Subject>) {
        self.set_selected(subject);
        self.interaction.turn += 1;
        self.status = None;
        self.reader.aim_at(None);
    }

    fn set_selected(&mut self, subject: Option<Subject>) {
        self.interaction.selected = (subject.zip(self.project.as_ref()))
            .map(|(subject, project)| Same(Arc::new(Selected::new(subject, project))));
    }

    /// Finds the selection and those before it again in new data, whose items may have other rows.
    pub(super) fn carry_selection_from(&mut self, old: &Project) {
        let Some(project) = self.project.clone() else { return };
        let carry = |subject: Subject| subject.carried_over(old, &project);
        let Interaction { selected, trail, turn, .. } = std::mem::take(&mut self.interaction);
        let kept = selected.as_ref().and_then(|selected| carry(selected.subject.clone()));
        if let Some(lost) = selected.filter(|_| kept.is_none()) {
            self.status = Some(format!("{} is not on this map", lost.label(old)));
        }
        self.interaction.trail = trail.into_iter().filter_map(carry).collect();
        self.interaction.turn = turn;
        self.set_selected(kept);
    }

    pub(super) fn reveal(&mut self, subject: Subject) {
        self.select(Some(subject));
        self.fly_to_selection();
    }

    pub(super) fn choose(&mut self, subject: Subject) {
        self.select(Some(subject));
        self.fly_in(|pane| pane.viewpoint() != Viewpoint::default());
    }

    pub(super) fn fly_to_selection(&mut self) {
        self.fly_in(|_| true);
    }

    fn fly_in(&mut self, is_meant: fn(&Pane) -> bool) {
        if let Some((selected, project)) =
            self.interaction.selected.as_ref().zip(self.project.as_ref())
        {
            self.panes
                .values_mut()
                .filter(|pane| pane.shows(&project.dataset) && is_meant(pane))
                .for_each(|pane| pane.fly_to(&selected.items));
        }
    }

    pub(super) fn click(&mut self, pane: PaneId, point: [f32; 2], extend: bool) {
        let mut marks = self.kept_marks(extend);
        if let Some(target) = self.current_pane(pane).and_then(|pane| pane.pick(point)) {
            marks.toggle(target);
        }
        // A second click unfolds, however long the first took to draw.
        let is_again = self
            .selected()
            .and_then(Selected::group)
            .is_some_and(|group| marks.len() == 1 && marks.groups.first() == Some(group));
        if is_again {
            self.unfold();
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

    pub(super) fn advance_interaction(&mut self, scope: &Same<Scope>, seconds: f32) {
        let interaction = &mut self.interaction;
        if let Some((_, wait)) = &mut interaction.pending_light {
            *wait -= seconds;
        }
        if let Some((light, _)) = interaction.pending_light.take_if(|(_, wait)| *wait <= 0.0) {
            interaction.lit = light;
        }
        match interaction.selected.clone() {
            Some(selected) => {
                interaction.details.follow((scope.clone(), selected), &self.waker, Details::gather);
            }
            None => interaction.details = Derived::default(),
        }
    }
}
