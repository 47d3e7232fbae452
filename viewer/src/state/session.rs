//! The whole state, and the two calls that change it.

use std::collections::BTreeMap;
use std::sync::Arc;

use sylva_analysis::Options;
use sylva_views::{Frame, Spec, ViewKind};

use super::document::{Document, History};
use super::interaction::Interaction;
use super::jobs::{Derived, Outcome, Same, Waker};
use super::names::Names;
use super::opening::Opening;
use super::playback::Playback;
use super::saving::Saving;
use super::scope::Scope;
use super::search::Search;
use super::{Action, Lists, Memory, Pane, PaneId, Project, Reader};

/// The option that the forest can change in a frame, without waiting for a new view.
const WATER_OPTION: &str = "water";

pub struct Session {
    pub(super) project: Option<Arc<Project>>,
    pub(super) history: History,
    pub(super) panes: BTreeMap<PaneId, Pane>,
    pub(super) active: PaneId,
    /// The spec that each kind of view had when it was last left.
    pub(super) remembered: BTreeMap<ViewKind, Spec>,
    pub(super) interaction: Interaction,
    pub(super) scope: Option<Same<Scope>>,
    pub(super) lists: Derived<Same<Scope>, Lists>,
    pub(super) search: Search,
    pub(super) reader: Reader,
    pub(super) opening: Opening,
    pub(super) saving: Saving,
    pub(super) memory: Memory,
    pub(super) memory_failure: Option<String>,
    pub(super) update_failure: Option<String>,
    pub(super) editor: Vec<String>,
    pub(super) playback: Playback,
    pub(super) error: Option<String>,
    pub(super) status: Option<String>,
    pub(super) waker: Waker,
    is_dark: bool,
}

impl Session {
    /// A session with no data yet. Without specs, the first data chooses a view.
    pub fn new(specs: Vec<Spec>, options: Options, editor: Vec<String>) -> Self {
        let mut session = Self {
            project: None,
            opening: Opening::new(options, !specs.is_empty()),
            history: History::new(Document::new(specs, Names::new())),
            scope: None,
            lists: Derived::default(),
            search: Search::default(),
            reader: Reader::default(),
            saving: Saving::default(),
            memory: Memory::default(),
            memory_failure: None,
            update_failure: None,
            editor,
            panes: BTreeMap::new(),
            active: PaneId::default(),
            remembered: BTreeMap::new(),
            interaction: Interaction::default(),
            playback: Playback::paused_at(1.0),
            error: None,
            status: None,
            waker: Waker::default(),
            is_dark: false,
        };
        session.match_panes();
        session
    }

    pub fn with_memory(self, memory: Memory) -> Self {
        Self { memory, ..self }
    }

    /// Does what the user asked. Anything slow is only started.
    pub fn apply(&mut self, action: Action) {
        match action {
            Action::Open(path) => self.open(&path),
            Action::Compare(range) => self.compare(range),
            Action::LeaveComparison => self.leave_comparison(),
            Action::Join(file) => self.set_joined(&file, true),
            Action::Unjoin(file) => self.set_joined(&file, false),
            Action::ListTags => self.list_tags(),
            Action::CancelLoading => self.cancel_loading(),
            Action::SaveSpec(path) => self.save_spec(&path),
            Action::SaveMap(path) => self.save_map(path),
            Action::Export(path, scale) => self.export(path, scale),
            Action::WriteNames => self.write_names(),
            Action::OpenInEditor => self.open_in_editor(),
            Action::DismissError => self.error = None,

            Action::Show(kind) => self.show(kind),
            Action::Split => self.split(),
            Action::Close(pane) => self.close(pane),
            Action::Activate(pane) => self.active = pane,
            Action::Edit(edit) => self.set_spec(edit.applied_to(self.spec().clone())),
            Action::Adjust(edit) => self.adjust(&edit),
            Action::EndAdjusting => self.history.end_merging(),
            Action::NextPreset => self.next_preset(),
            Action::Truncate(levels) => self.truncate(levels),
            Action::Restrict(restriction) => self.restrict(restriction),
            Action::Unfold => self.unfold(),
            Action::RenameTopic(topic, name) => self.rename_topic(topic, &name),
            Action::Undo => self.history.undo(),
            Action::Redo => self.history.redo(),
            Action::SetDark(is_dark) => self.is_dark = is_dark,

            Action::Search(query) => self.search(query),
            Action::AcceptSearch => self.accept_search(),
            Action::Select(subject) => self.choose(subject),
            Action::Reveal(subject) => self.reveal(subject),
            Action::Read(item, line) => self.read(item, line),
            Action::Back => self.go_back(),
            Action::Click { pane, point, extend } => self.click(pane, point, extend),
            Action::SelectRect { pane, rect, extend } => self.select_rect(pane, rect, extend),
            Action::ClearSelection => self.select(None),
            Action::Hover(place) => self.hover(place),

            Action::ShowSource(is_open) => self.reader.show(is_open),
            Action::PointAt(row) => self.reader.row = row,
            Action::Skip { forward } => self.reader.skip(forward),

            Action::Resize(pane, size) => {
                self.panes.get_mut(&pane).into_iter().for_each(|pane| pane.resize(size))
            }
            Action::Navigate(pane, gesture) => {
                self.panes.get_mut(&pane).into_iter().for_each(|pane| pane.navigate(gesture))
            }
            Action::FlyToSelection => self.fly_to_selection(),
            Action::ResetView => self.panes.values_mut().for_each(Pane::fly_home),
            Action::Scrub(time) => self.playback = Playback::paused_at(time),
            Action::TogglePlaying => self.playback.toggle(),
        }
        self.match_panes();
        self.apply_topic_names();
        self.keep_work();
    }

    /// Lets time pass: collects finished work, starts what is due, and brings pictures up to date.
    pub fn advance(&mut self, seconds: f32) {
        self.advance_opening();
        self.advance_saving();
        self.keep_work();
        self.playback.advance(seconds, self.duration());
        let Some(scope) = self.follow_scope() else { return };
        self.lists.follow(scope.clone(), &self.waker, Lists::gather);
        self.advance_search(&scope);
        self.advance_interaction(&scope, seconds);
        self.advance_reader(&scope);
        let project = &scope.project;
        let highlight = self.highlight();
        for (id, spec) in &self.history.present().specs {
            let themed = self.themed(spec);
            let Some(pane) = self.panes.get_mut(id) else { continue };
            pane.follow(&project.dataset, themed, &self.waker);
            pane.advance(seconds);
            let mut frame = pane.frame().with_time(self.playback.time);
            frame.highlight.clone_from(&highlight);
            frame.water_level = spec
                .options()
                .find(|(name, _)| *name == WATER_OPTION)
                .and_then(|(_, level)| level.parse().ok());
            pane.redraw(frame);
        }
    }

    /// Whether something moves, so that [`advance`](Self::advance) is due again at once.
    pub fn is_animating(&self) -> bool {
        self.playback.is_playing
            || self.interaction.is_dwelling()
            || self.panes.values().any(Pane::is_moving)
    }

    /// Whether background work is under way. The waker is called when it is done.
    pub fn is_busy(&self) -> bool {
        self.opening.is_busy()
            || self.saving.is_busy()
            || self.lists.is_running()
            || self.search.is_busy()
            || self.reader.is_busy()
            || self.interaction.is_busy()
            || self.panes.values().any(Pane::is_busy)
    }

    pub fn waker(&self) -> &Waker {
        &self.waker
    }

    pub fn project(&self) -> Option<&Arc<Project>> {
        self.project.as_ref()
    }

    /// The panes from left to right, each with the spec that it is to show.
    pub fn panes(&self) -> impl ExactSizeIterator<Item = (PaneId, &Pane, &Spec)> {
        self.history.present().specs.iter().map(|(id, spec)| (*id, &self.panes[id], spec))
    }

    pub fn active(&self) -> PaneId {
        self.active
    }

    /// The active pane.
    pub fn pane(&self) -> &Pane {
        &self.panes[&self.active]
    }

    /// The active pane's spec.
    pub fn spec(&self) -> &Spec {
        &self.history.present().specs[&self.active]
    }

    pub fn can_undo(&self) -> bool {
        self.history.can_undo()
    }

    pub fn can_redo(&self) -> bool {
        self.history.can_redo()
    }

    pub fn is_dark(&self) -> bool {
        self.is_dark
    }

    pub fn playback(&self) -> Playback {
        self.playback
    }

    /// The seconds that playing takes; `None` if no pane changes with time.
    pub fn duration(&self) -> Option<f32> {
        self.panes.values().filter_map(|pane| pane.view()?.duration()).reduce(f32::max)
    }

    /// A failure that the user has not yet dismissed.
    pub fn error(&self) -> Option<&str> {
        self.error.as_deref()
    }

    /// Why the map no longer follows its source.
    pub fn update_failure(&self) -> Option<&str> {
        self.update_failure.as_deref()
    }

    /// Keeps a failure for the user to see.
    pub(super) fn report<T>(&mut self, outcome: Outcome<T>) -> Option<T> {
        outcome.map_err(|message| self.error = Some(message)).ok()
    }

    /// What was last done, such as saving a file.
    pub fn status(&self) -> Option<&str> {
        self.status.as_deref()
    }

    /// The spec in the window's theme, unless it names its own.
    pub(super) fn themed(&self, spec: &Spec) -> Spec {
        let follows = self.is_dark && spec.options().all(|(name, _)| name != "theme");
        if follows { spec.clone().with_option("theme", "dark") } else { spec.clone() }
    }

    /// The active pane's frame without what the pointer adds to it.
    pub(super) fn still_frame(&self) -> Frame {
        let mut frame = self.pane().frame().with_time(self.playback.time);
        frame.highlight = self
            .selected()
            .map(|selected| selected.items.clone())
            .filter(|items| !items.is_empty());
        frame
    }

    /// Gives each spec of the document a pane, and drops the others.
    pub(super) fn match_panes(&mut self) {
        let specs = &self.history.present().specs;
        self.panes.retain(|id, _| specs.contains_key(id));
        for id in specs.keys() {
            self.panes.entry(*id).or_default();
        }
        if !specs.contains_key(&self.active) {
            self.active = specs.keys().next_back().copied().unwrap_or_default();
        }
    }
}
