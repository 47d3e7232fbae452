//! The actions that change specs and panes, all of which can be undone.

use sylva_dataset::ItemId;
use sylva_views::{Preset, Spec, TagAction, ViewKind};

use super::selection::filter_for;
use super::{Edit, MAX_PANES, PaneId, Restriction, Session, Subject};

/// The cloud's option for cutting tags short.
const TRUNCATE: &str = "truncate";
/// The graph's option for the nodes that give way to their items.
const OPEN: &str = "open";

impl Session {
    /// The active view's presets that suit the data.
    pub fn presets(&self) -> impl Iterator<Item = &'static Preset> {
        let presets = self.spec().view().description().presets().iter();
        presets.filter(|preset| {
            self.project.as_ref().is_some_and(|project| preset.fits(&project.dataset))
        })
    }

    /// An option of the active pane: as the user set it, or else as its view resolved it.
    pub fn option(&self, name: &str) -> Option<&str> {
        let set = self.spec().options().find(|(other, _)| *other == name.replace('-', "_"));
        set.map(|(_, value)| value).or_else(|| self.pane().view()?.option(name))
    }

    /// A channel of the active pane: as the user set it, or else as its view resolved it.
    pub fn encoding(&self, channel: &str) -> Option<&str> {
        let set = self.spec().encodings().find(|(other, _)| *other == channel);
        set.map(|(_, value)| value).or_else(|| self.pane().view()?.encoding(channel))
    }

    pub(super) fn set_spec(&mut self, spec: Spec) {
        self.history.change(|document| document.specs.extend([(self.active, spec)]));
    }

    pub(super) fn adjust(&mut self, edit: &Edit) {
        let spec = edit.applied_to(self.spec().clone());
        self.history.merge(|document| document.specs.extend([(self.active, spec)]));
    }

    pub(super) fn show(&mut self, kind: ViewKind) {
        self.remembered.insert(self.spec().view(), self.spec().clone());
        self.set_spec(self.spec_for(kind));
    }

    /// Adds a pane with the first view that is not on the screen, starting with the cloud.
    pub(super) fn split(&mut self) {
        let kinds =
            [ViewKind::Cloud, ViewKind::Treemap].into_iter().chain(ViewKind::ALL.iter().copied());
        let mut unseen = kinds.filter(|&kind| self.panes().all(|(_, _, spec)| spec.view() != kind));
        let kind = unseen.next().unwrap_or_default();
        drop(unseen);
        self.add_pane(self.spec_for(kind));
    }

    pub(super) fn close(&mut self, pane: PaneId) {
        if self.panes.len() > 1 {
            self.history.change(|document| document.specs.retain(|id, _| *id != pane));
        }
    }

    pub(super) fn next_preset(&mut self) {
        let mut names = self.presets().map(|preset| preset.name).collect::<Vec<_>>().into_iter();
        if let Some(current) = self.spec().preset() {
            names.find(|name| *name == current);
        }
        self.set_spec(Edit::Preset(names.next()).applied_to(self.spec().clone()));
    }

    pub(super) fn truncate(&mut self, levels: i32) {
        let Some((shown, most)) = self.pane().view().and_then(|view| view.truncation()) else {
            return;
        };
        // The view lags behind the spec while the wheel turns.
        let level =
            self.option(TRUNCATE).and_then(|level| level.parse().ok()).unwrap_or(shown).min(most);
        let next = level.saturating_add_signed(levels as isize).min(most);
        if next != level {
            self.set_spec(self.spec().clone().with_option(TRUNCATE, &next.to_string()));
        }
    }

    /// If the active pane is a graph that has rolled up some of the selection: the selected folder
    /// or node, or the node that holds the selected item.
    pub fn folded(&self) -> Option<String> {
        let (selected, pane) = (self.selected()?, self.pane());
        let view = pane.view().filter(|view| view.spec().view() == ViewKind::Graph)?;
        let (items, groups): (Vec<u32>, Vec<u32>) =
            pane.picks()?.iter().partition(|&&pick| (pick as usize) < view.dataset().len());
        let drawn = items.into_iter().map(|pick| ItemId::new(pick as usize)).collect();
        let rolled = Some(selected.items.difference(&drawn)).filter(|items| !items.is_empty())?;
        let nodes = groups.into_iter().filter_map(|pick| view.target(pick));
        let mut holders = nodes.filter(|node| !node.items.intersection(&rolled).is_empty());
        let name = match (&selected.subject, selected.item()) {
            (Subject::Folder(path), _) => holders.next().map(|_| path.clone())?,
            (_, Some(_)) => holders.min_by_key(|node| node.items.len())?.label,
            _ => {
                selected.group().and_then(|own| holders.find(|node| node.label == own.label))?.label
            }
        };
        let is_open = self.option(OPEN).is_some_and(|open| open.split(',').any(|one| one == name));
        (!is_open).then_some(name)
    }

    pub(super) fn unfold(&mut self) {
        let Some(name) = self.folded() else { return };
        let name = name.replace('\\', r"\\").replace(',', r"\,");
        let names = self.option(OPEN).filter(|open| !open.is_empty());
        let names = names.map_or_else(|| name.clone(), |open| format!("{open},{name}"));
        self.set_spec(self.spec().clone().with_option(OPEN, &names));
    }

    pub(super) fn restrict(&mut self, restriction: Restriction) {
        let Some(spec) =
            self.restricted_by_tags(restriction).or_else(|| self.restricted_by_items(restriction))
        else {
            return;
        };
        if restriction == Restriction::NewCloud {
            self.add_pane(spec)
        } else {
            self.set_spec(spec)
        }
        self.select(None);
    }

    /// `None` unless the selection is tags of the active cloud.
    fn restricted_by_tags(&self, restriction: Restriction) -> Option<Spec> {
        let Subject::Marks(marks) = &self.selected()?.subject else { return None };
        let view = self.pane().view().filter(|view| view.spec().view() == ViewKind::Cloud)?;
        let action = match restriction {
            Restriction::Keep => TagAction::Keep,
            Restriction::Remove => TagAction::Remove,
            Restriction::NewCloud => TagAction::NewCloud,
        };
        let spec = view.spec_after(action, &self.pane().picks_of(marks)?)?;
        let follows_window = self.spec().options().all(|(name, _)| name != "theme");
        Some(if follows_window { spec.without_option("theme") } else { spec })
    }

    fn restricted_by_items(&self, restriction: Restriction) -> Option<Spec> {
        let items = Some(&self.selected()?.items).filter(|items| !items.is_empty())?;
        let (spec, filter) =
            (self.spec().clone(), filter_for(items, &self.project.as_ref()?.dataset));
        Some(match restriction {
            Restriction::Remove => narrowed(spec, &format!("not {filter}")),
            Restriction::NewCloud if spec.view() != ViewKind::Cloud => {
                narrowed(self.spec_for(ViewKind::Cloud), &filter)
            }
            Restriction::Keep | Restriction::NewCloud => narrowed(spec, &filter),
        })
    }

    /// The settings that this kind of view last had, with the active pane's filter.
    fn spec_for(&self, kind: ViewKind) -> Spec {
        let spec = self.remembered.get(&kind).cloned().unwrap_or_else(|| Spec::new(kind));
        spec.with_filter(self.spec().filter().unwrap_or_default())
    }

    fn add_pane(&mut self, spec: Spec) {
        if self.panes.len() == MAX_PANES {
            self.error = Some(format!("There is room for {MAX_PANES} views; close one first."));
            return;
        }
        self.active =
            self.panes.keys().next_back().map_or_else(PaneId::default, |last| last.next());
        self.set_spec(spec);
    }
}

fn narrowed(spec: Spec, condition: &str) -> Spec {
    let filter = spec
        .filter()
        .map_or_else(|| condition.to_owned(), |old| format!("({old}) and {condition}"));
    spec.with_filter(&filter)
}
