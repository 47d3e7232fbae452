//! The right panel: the overview or the details of the selection, or the design of the view.

use eframe::egui::{ScrollArea, Ui};

use super::app::Shell;
use super::details::Sheet;
use super::widgets::{hint, tabs};
use super::{design, overview};
use crate::state::{Project, Session};

#[derive(Default)]
pub struct Inspector {
    /// `None` until there is a selection or a choice of the user's.
    shows_design: Option<bool>,
    /// The selection's turn when it was last seen. A new one brings up its details, from the top.
    turn: u64,
    is_due_at_top: bool,
    sheet: Sheet,
}

impl Inspector {
    /// What the first tab shows.
    pub fn first_tab(session: &Session) -> &'static str {
        if session.selected().is_some() { "Details" } else { "Overview" }
    }

    pub fn shows_design(&mut self, session: &Session, project: &Project) -> bool {
        if self.turn != session.turn() {
            (self.turn, self.is_due_at_top) = (session.turn(), true);
            self.sheet.start_over();
            if session.selected().is_some() {
                self.shows_design = Some(false);
            }
        }
        self.shows_design.unwrap_or(!project.has_source_text())
    }

    pub fn choose(&mut self, shows_design: bool) {
        self.shows_design = Some(shows_design);
    }

    pub fn show_tabs(&mut self, ui: &mut Ui, session: &Session, project: &Project) {
        let current = self.shows_design(session, project);
        let choices = [(false, Self::first_tab(session)), (true, "Design")];
        self.shows_design = tabs(ui, ui.available_width(), current, &choices).or(self.shows_design);
    }

    pub fn show(&mut self, ui: &mut Ui, session: &Session, project: &Project, shell: &mut Shell) {
        let area = |name| ScrollArea::vertical().id_salt(name).auto_shrink(false);
        if self.shows_design(session, project) {
            area("design").show(ui, |ui| design::show(ui, session, project, shell));
            return;
        }
        let Some(selected) = session.selected() else {
            area("overview").show(ui, |ui| overview::show(ui, session, project, shell));
            return;
        };
        self.sheet.header(ui, session, project, selected, shell);
        let details = match session.details() {
            None => return,
            Some(Err(reason)) => return hint(ui, reason),
            Some(Ok(details)) => details,
        };
        let area = match std::mem::take(&mut self.is_due_at_top) {
            true => area("details").vertical_scroll_offset(0.0),
            false => area("details"),
        };
        area.show(ui, |ui| self.sheet.body(ui, session, project, selected, details, shell));
    }
}
